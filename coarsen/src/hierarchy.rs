//! The sequence of ever smaller graphs.

mod step;

use std::borrow::Cow;
use std::ops::ControlFlow;

use self::step::{Step, apply_factors};
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::mix;
use crate::parallel::{
    self, CHUNK, accumulate, filled, gather, identity, invert, ranges, split_rows,
};
use crate::strips;
use crate::watch::{Meter, Watch, unwatched};

/// Coarsening visits each arc of the input about this many times, coarse levels included.
const USUAL_PASSES: usize = 6;

/// A strip is coarsened to this many vertices, which leaves no room for a twist.
const SHORTEST_STRIP: usize = 6;

/// How far and how fast to coarsen.
#[derive(Clone, Copy, Debug)]
pub struct Coarsening {
    /// Coarsening stops at this many vertices or fewer; a strip goes further.
    pub coarsest: usize,
    /// The most levels, the graph itself included.
    pub levels: usize,
    /// A level with more vertices than this is matched twice to give the next one.
    pub twice_above: usize,
    /// A large coarse graph with more than twice this many edges for each vertex is thinned to
    /// about this many.
    pub thinned_degree: usize,
    /// Decides ties.
    pub seed: u64,
}

/// One graph of a hierarchy.
#[derive(Clone, Debug)]
pub struct Level {
    /// An edge weighs as much as the edges of the finest graph that it stands for, except
    /// that a strip that is only being shortened has unit weights.
    pub graph: Csr,
    /// The summed mass of each vertex's members.
    pub mass: Vec<f32>,
    /// Vertex `v` stands for `children[v]..children[v + 1]` of the next finer level. Empty on
    /// the finest.
    pub children: Vec<u32>,
    /// Whether it is a long strip, only a few vertices wide.
    pub is_strip: bool,
}

/// A graph and its coarse versions, renumbered so that the members of every coarse vertex are
/// consecutive. That keeps neighbours close in memory however the input was ordered.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    /// Finest first.
    pub levels: Vec<Level>,
    /// For each vertex of the finest level, its number in the input.
    pub original: Vec<u32>,
}

/// A graph to be coarsened.
#[derive(Clone, Debug)]
pub struct Finest<'a> {
    /// Its weights say which vertices belong together.
    pub graph: Cow<'a, Csr>,
    /// Unless this is empty, an edge weighs its own weight times the sum of its ends' factors.
    /// That spares a large graph a copy with those weights.
    pub factors: Vec<f32>,
    /// Each vertex's, above zero.
    pub mass: Vec<f32>,
    /// Unless this is empty, only vertices with the same entry here are matched, for as long as
    /// that is possible.
    pub communities: Vec<u32>,
}

/// A level before renumbering, with the groups of the finer level that make it up.
struct Draft<'a> {
    level: Finest<'a>,
    groups: Option<Groups>,
    is_strip: bool,
}

impl Hierarchy {
    /// Coarsens `graph`. See [`Finest`] for the other arguments.
    pub fn new(
        graph: Cow<'_, Csr>,
        mass: Vec<f32>,
        communities: Vec<u32>,
        coarsening: &Coarsening,
    ) -> Self {
        let finest = Finest { graph, factors: Vec::new(), mass, communities };
        unwatched(|watch| Self::watched(finest, coarsening, watch))
    }

    /// The same, unless `watch` stops the work.
    pub fn watched(
        finest: Finest<'_>,
        coarsening: &Coarsening,
        watch: Watch<'_>,
    ) -> ControlFlow<(), Self> {
        let meter = Meter::new(watch, USUAL_PASSES * finest.graph.targets.len());
        let mut drafts = Vec::new();
        let mut top =
            Draft { is_strip: strips::is_strip(&finest.graph), level: finest, groups: None };
        let enough = |draft: &Draft| {
            coarsening.coarsest.clamp(1, if draft.is_strip { SHORTEST_STRIP } else { usize::MAX })
        };
        while top.count() > enough(&top) && drafts.len() + 1 < coarsening.levels {
            let step = Step {
                thinned_degree: coarsening.thinned_degree,
                is_double: top.count() > coarsening.twice_above,
                seed: mix(coarsening.seed, drafts.len() as u64),
                meter: &meter,
            };
            let next = match step.within_communities(&mut top)? {
                Some(next) => next,
                None => step.freely(&mut top)?,
            };
            if next.count() == top.count() {
                break;
            }
            drafts.push(std::mem::replace(&mut top, next));
        }
        drafts.push(top);
        Self::renumbered(drafts, &meter)
    }

    fn renumbered(drafts: Vec<Draft<'_>>, meter: &Meter<'_>) -> ControlFlow<(), Self> {
        let mut order = identity(drafts.last().map_or(0, Draft::count));
        let mut levels = Vec::with_capacity(drafts.len());
        for Draft { level, groups, is_strip } in drafts.into_iter().rev() {
            let mut rank = filled(0, order.len());
            invert(&order, &mut rank);
            let mut graph = level.graph.reordered(&order, &rank);
            drop((level.graph, rank));
            meter.count(graph.targets.len())?;
            if !level.factors.is_empty() {
                apply_factors(&mut graph, &gather(&level.factors, &order));
            }
            let mass = gather(&level.mass, &order);
            let mut level = Level { graph, mass, children: Vec::new(), is_strip };
            if let Some(groups) = groups {
                (level.children, order) = members_in_order(&groups, &order);
            }
            levels.push(level);
        }
        levels.reverse();
        ControlFlow::Continue(Self { levels, original: order })
    }
}

impl Draft<'_> {
    fn count(&self) -> usize {
        self.level.mass.len()
    }
}

/// The members of the groups in `order`, one group after another, and where each group starts.
fn members_in_order(groups: &Groups, order: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let mut offsets = filled(0, order.len() + 1);
    parallel::update(&mut offsets[1..], 8 * CHUNK, |at, size| {
        *size = groups.members(order[at] as usize).len() as u32;
    });
    accumulate(&mut offsets);
    let mut members = filled(0, groups.group_of.len());
    let tasks = ranges(order.len(), 2 * CHUNK);
    parallel::for_each(split_rows(&mut members, &offsets, &tasks), |(piece, range)| {
        let sources = order[range.clone()].iter().flat_map(|&g| groups.members(g as usize));
        piece.iter_mut().zip(sources).for_each(|(slot, &v)| *slot = v);
    });
    (offsets, members)
}
