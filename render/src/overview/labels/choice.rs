//! Which vertices are named.

use std::cmp::Ordering;

use hexfdp_coarsen::{parallel, seldom};

use crate::overview::Overview;
use crate::overview::options::LabelCount;

/// How many vertices of a large graph are tried for the room that is left.
const CANDIDATES: usize = 300;

/// Vertices, the most important first.
#[derive(Default)]
pub(crate) struct Wanted {
    /// These are named wherever they lie, unless the text is too large for that.
    pub always: Vec<u32>,
    /// So many of the first are named even then: those that were asked for, and roots.
    pub required: usize,
    /// These are named if there is room beside them.
    pub if_room: Vec<u32>,
}

impl Wanted {
    pub(crate) fn of(overview: &Overview) -> Self {
        let Self { always, mut if_room, .. } = Self::by_count(overview);
        let asked = &overview.options.named;
        let is_other = |vertex: &u32| asked.binary_search(vertex).is_err();
        if_room.retain(is_other);
        let (roots, others): (Vec<u32>, Vec<u32>) = always
            .into_iter()
            .filter(is_other)
            .partition(|it| overview.marked_roots().contains(it));
        let required = asked.len() + roots.len();
        Self {
            always: [overview.dots.ranked(&overview.graph, asked), roots, others].concat(),
            required,
            if_room,
        }
    }

    /// Leaves out `chiefs` whose names are on their regions. None of them is required.
    pub(super) fn without(mut self, chiefs: &[u32]) -> Self {
        self.always.retain(|vertex| !chiefs.contains(vertex));
        self.if_room.retain(|vertex| !chiefs.contains(vertex));
        self
    }

    /// Where few names have room, one in each community says more than many in the core.
    pub(super) fn put_chiefs_first(&mut self, overview: &Overview) {
        if !overview.dots.is_measured() && overview.hierarchy.is_none() {
            seldom::sort_by_key(&mut self.always[self.required..], |&v| !is_chief(overview, v));
        }
    }

    /// Those that the number of names calls for. With a highlight they are highlighted ones, unless
    /// all are named.
    fn by_count(overview: &Overview) -> Self {
        let Overview { graph, dots, options, names, hierarchy, .. } = overview;
        // Sizes that stand for a value outrank those of the branches.
        let hierarchy = hierarchy.as_ref().filter(|_| !dots.is_measured());
        let precedence =
            |a, b| hierarchy.map_or_else(|| dots.precedence(graph, a, b), |it| it.precedence(a, b));
        // The inner vertices of a phylogeny have no names.
        let is_named =
            |vertex: u32| overview.hierarchy.is_none() || !names.of(vertex).trim().is_empty();
        let foremost =
            |count| least(graph.len(), count, &|v| overview.is_lit(v) && is_named(v), &precedence);
        match (options.labels, hierarchy) {
            (LabelCount::Auto, _) if options.highlight.is_some() && !graph.style.names_all => {
                let mut always = foremost(CANDIDATES);
                let mut if_room = always.split_off(always.len().min(graph.style.named_hubs));
                if_room.retain(|&vertex| is_worth_naming(overview, vertex));
                Self { always, if_room, required: 0 }
            }
            (LabelCount::Auto, Some(hierarchy)) if !graph.style.names_all => {
                let mut always = foremost(CANDIDATES);
                let branches =
                    always.iter().take_while(|&&vertex| hierarchy.sizes[vertex as usize] > 1);
                let mut if_room = always.split_off(
                    branches.count().min(hierarchy.roots.len() + graph.style.named_hubs),
                );
                if_room.retain(|&vertex| is_worth_naming(overview, vertex));
                Self { always, if_room, required: 0 }
            }
            (LabelCount::Auto, None) if !graph.style.names_all => {
                Self::automatic(overview, foremost(CANDIDATES))
            }
            (LabelCount::Auto | LabelCount::All, _) => {
                let lit_first = |a, b| {
                    overview.is_lit(b).cmp(&overview.is_lit(a)).then_with(|| precedence(a, b))
                };
                Self {
                    always: least(graph.len(), graph.len(), &is_named, &lit_first),
                    ..Self::default()
                }
            }
            (LabelCount::Top(count), _) => Self { always: foremost(count), ..Self::default() },
        }
    }

    fn automatic(overview: &Overview, foremost: Vec<u32>) -> Self {
        let Overview { graph, dots, communities, .. } = overview;
        let (style, mut always) = (&graph.style, overview.marked_roots().to_vec());
        let first = &foremost[..style.named_hubs.min(foremost.len())];
        if dots.is_measured() {
            always.extend(first);
        }
        let hubs = match dots.is_measured() {
            true => least(graph.len(), first.len(), &|_| true, &|a, b| {
                graph.by_importance(a).cmp(&graph.by_importance(b))
            }),
            false => first.to_vec(),
        };
        let least_degree = style.hub_degree * graph.mean_degree.max(1.0);
        always.extend(hubs.iter().filter(|&&v| f64::from(graph.importance(v)) >= least_degree));
        let large = communities.iter().flat_map(|found| found.large()).take(style.named_chiefs);
        always.extend(large.map(|community| community.chief).filter(|&v| !graph.is_in_crumb(v)));
        seldom::sort_by(&mut always, |&a, &b| dots.precedence(graph, a, b));
        always.dedup();
        let is_open =
            |&vertex: &u32| !always.contains(&vertex) && is_worth_naming(overview, vertex);
        Self { if_room: foremost.into_iter().filter(is_open).collect(), always, required: 0 }
    }
}

fn is_chief(overview: &Overview, vertex: u32) -> bool {
    let communities = overview.communities.as_ref();
    communities.is_some_and(|it| it.ranked[it.ranks[vertex as usize] as usize].chief == vertex)
}

fn is_worth_naming(overview: &Overview, vertex: u32) -> bool {
    overview.names.of(vertex).parse::<f64>().is_err() && !overview.graph.is_in_crumb(vertex)
}

/// The first `count` of the numbers below `len` that are `allowed`, in this `order`.
fn least(
    len: usize,
    count: usize,
    allowed: &(dyn Fn(u32) -> bool + Sync),
    order: &(dyn Fn(u32, u32) -> Ordering + Sync),
) -> Vec<u32> {
    let keep_best = |mut vertices: Vec<u32>| {
        if vertices.len() > count {
            vertices.select_nth_unstable_by(count, |&a, &b| order(a, b));
            vertices.truncate(count);
        }
        vertices
    };
    let mut vertices = keep_best(
        parallel::map(parallel::ranges(len, 1 << 16), |range| {
            keep_best(range.map(|v| v as u32).filter(|&v| allowed(v)).collect())
        })
        .concat(),
    );
    seldom::sort_by(&mut vertices, |&a, &b| order(a, b));
    vertices
}
