//! The sequence of ever smaller graphs.

use std::borrow::Cow;

use rayon::prelude::*;

use crate::contraction::{contract, sparsify};
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::mix;
use crate::matching::{match_vertices, match_within};
use crate::parallel::{CHUNK, accumulate, invert, ranges, split_rows};
use crate::strips;

/// Contraction hardly lowers the edge count of a network with hubs, so every level would cost as
/// much as the finest. A coarse graph with more edges than this may be thinned.
const DENSE_EDGES: usize = 50_000;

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

/// A level before renumbering, with the groups of the finer level that make it up.
struct Draft<'a> {
    graph: Cow<'a, Csr>,
    mass: Vec<f32>,
    /// Each vertex's community, or nothing once matching no longer keeps to them.
    communities: Vec<u32>,
    groups: Option<Groups>,
    is_strip: bool,
}

impl Hierarchy {
    /// Coarsens `graph`, whose vertices have the given positive masses. Unless `communities` is
    /// empty, only vertices with the same entry there are matched, for as long as that is possible.
    pub fn new(
        graph: Cow<'_, Csr>,
        mass: Vec<f32>,
        communities: Vec<u32>,
        coarsening: &Coarsening,
    ) -> Self {
        let mut drafts = Vec::new();
        let mut top =
            Draft { is_strip: strips::is_strip(&graph), graph, mass, communities, groups: None };
        let enough = |draft: &Draft| {
            coarsening.coarsest.clamp(1, if draft.is_strip { SHORTEST_STRIP } else { usize::MAX })
        };
        while top.mass.len() > enough(&top) && drafts.len() + 1 < coarsening.levels {
            let seed = mix(coarsening.seed, drafts.len() as u64);
            let mut next = top.coarsened(coarsening.thinned_degree, seed);
            if top.mass.len() > coarsening.twice_above {
                next = next.coarsened(coarsening.thinned_degree, mix(seed, 0)).skipping(next);
            }
            if next.mass.len() == top.mass.len() {
                break;
            }
            drafts.push(std::mem::replace(&mut top, next));
        }
        drafts.push(top);
        Self::renumbered(drafts)
    }

    fn renumbered(drafts: Vec<Draft<'_>>) -> Self {
        let coarsest = drafts.last().map_or(0, |draft| draft.mass.len());
        let mut order: Vec<u32> = (0..coarsest as u32).collect();
        let mut levels = Vec::with_capacity(drafts.len());
        for draft in drafts.into_iter().rev() {
            let mut rank = vec![0; order.len()];
            invert(&order, &mut rank);
            let graph = draft.graph.reordered(&order, &rank);
            let mass = order.par_iter().with_min_len(8 * CHUNK).map(|&v| draft.mass[v as usize]);
            let is_strip = draft.is_strip;
            let mut level = Level { graph, mass: mass.collect(), children: Vec::new(), is_strip };
            if let Some(groups) = draft.groups {
                (level.children, order) = members_in_order(&groups, &order);
            }
            levels.push(level);
        }
        levels.reverse();
        Self { levels, original: order }
    }
}

/// The members of the groups in `order`, one group after another, and where each group starts.
fn members_in_order(groups: &Groups, order: &[u32]) -> (Vec<u32>, Vec<u32>) {
    let mut offsets = vec![0];
    offsets.extend(order.iter().map(|&group| groups.members(group as usize).len() as u32));
    accumulate(&mut offsets);
    let mut members = vec![0; groups.group_of.len()];
    let tasks = ranges(order.len(), 2 * CHUNK);
    split_rows(&mut members, &offsets, &tasks).into_par_iter().zip(&tasks).for_each(
        |(piece, range)| {
            let sources = order[range.clone()].iter().flat_map(|&g| groups.members(g as usize));
            piece.iter_mut().zip(sources).for_each(|(slot, &v)| *slot = v);
        },
    );
    (offsets, members)
}

impl Draft<'_> {
    fn coarsened(&self, thinned_degree: usize, seed: u64) -> Draft<'static> {
        let Self { graph, mass, communities, .. } = self;
        let within =
            (!communities.is_empty()).then(|| match_within(graph, mass, communities, seed));
        let (groups, is_ladder, communities) = match within.flatten() {
            Some(groups) => {
                let of_group = |group| communities[groups.members(group)[0] as usize];
                let communities = (0..groups.count()).map(of_group).collect();
                (groups, false, communities)
            }
            None => {
                let (groups, is_ladder) = match_vertices(graph, mass, self.is_strip, seed);
                (groups, is_ladder, Vec::new())
            }
        };
        let mut graph = contract(&self.graph, &groups);
        if is_ladder {
            // Summed rungs would pull the sides together, and let them cross after all.
            graph.weights = Vec::new();
        } else if graph.edge_count() > DENSE_EDGES.max(2 * thinned_degree * graph.vertex_count()) {
            graph = sparsify(&graph, thinned_degree as f32, mix(seed, 1));
        }
        let mass = groups.sums(mass);
        let is_strip = self.is_strip || strips::is_strip(&graph);
        Draft { graph: Cow::Owned(graph), mass, communities, groups: Some(groups), is_strip }
    }

    /// This level, made up directly of the members of `between`.
    fn skipping(mut self, between: Draft<'_>) -> Self {
        if let (Some(upper), Some(lower)) = (&self.groups, between.groups) {
            let mut group_of = lower.group_of;
            (group_of.par_iter_mut().with_min_len(8 * CHUNK))
                .for_each(|group| *group = upper.group_of[*group as usize]);
            self.groups = Some(Groups::from_numbers(group_of, upper.count()));
        }
        self
    }
}
