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
    /// These are named wherever they lie.
    pub always: Vec<u32>,
    /// These are named if there is room beside them.
    pub if_room: Vec<u32>,
}

impl Wanted {
    pub(crate) fn of(overview: &Overview) -> Self {
        let Overview { graph, dots, options, names, hierarchy, .. } = overview;
        // Sizes that stand for a value outrank those of the branches.
        let hierarchy = hierarchy.as_ref().filter(|_| !dots.is_measured());
        let precedence =
            |a, b| hierarchy.map_or_else(|| dots.precedence(graph, a, b), |it| it.precedence(a, b));
        // The inner vertices of a phylogeny have no names.
        let is_named =
            |vertex: u32| overview.hierarchy.is_none() || !names.of(vertex).trim().is_empty();
        let foremost = |count| least(graph.len(), count, &is_named, &precedence);
        match (options.labels, hierarchy) {
            (LabelCount::Auto, Some(hierarchy)) if !graph.style.names_all => {
                let mut always = foremost(CANDIDATES);
                let branches =
                    always.iter().take_while(|&&vertex| hierarchy.sizes[vertex as usize] > 1);
                let mut if_room = always.split_off(
                    branches.count().min(hierarchy.roots.len() + graph.style.named_hubs),
                );
                if_room.retain(|&vertex| is_worth_naming(overview, vertex));
                Self { always, if_room }
            }
            (LabelCount::Auto, None) if !graph.style.names_all => {
                Self::automatic(overview, foremost(CANDIDATES))
            }
            (LabelCount::Auto | LabelCount::All, _) => {
                Self { always: foremost(graph.len()), ..Self::default() }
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
                graph.by_degree(a).cmp(&graph.by_degree(b))
            }),
            false => first.to_vec(),
        };
        let least_degree = style.hub_degree * graph.mean_degree.max(1.0);
        always
            .extend(hubs.iter().filter(|&&v| f64::from(graph.degrees[v as usize]) >= least_degree));
        let large = communities.iter().flat_map(|found| found.large()).take(style.named_chiefs);
        always.extend(large.map(|community| community.chief).filter(|&v| !graph.is_in_crumb(v)));
        seldom::sort_by(&mut always, |&a, &b| dots.precedence(graph, a, b));
        always.dedup();
        let is_open =
            |&vertex: &u32| !always.contains(&vertex) && is_worth_naming(overview, vertex);
        Self { if_room: foremost.into_iter().filter(is_open).collect(), always }
    }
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
