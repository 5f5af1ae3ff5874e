//! From one level to the next: matching, once or twice, then contraction and thinning.

use std::borrow::Cow;
use std::mem::take;
use std::ops::{ControlFlow, Range};

use super::{Draft, Finest};
use crate::contraction::{contract, sparsify};
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::mix;
use crate::matching::{match_connected, match_vertices};
use crate::parallel::{filled, follow, gather, invert};
use crate::rows::RowWriter;
use crate::strips;
use crate::watch::Meter;

/// Contraction hardly lowers the edge count of a network with hubs, so every level would cost as
/// much as the finest. A coarse graph with more edges than this may be thinned.
const DENSE_EDGES: usize = 50_000;

#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) thinned_degree: usize,
    /// Whether the groups of a first matching are matched again.
    pub(super) is_double: bool,
    pub(super) seed: u64,
    pub(super) meter: &'a Meter<'a>,
}

impl Step<'_> {
    /// The next level, if `fine` has communities and matching within them still shrinks it.
    ///
    /// Matching sees only the edges within communities, with the vertices numbered community by
    /// community. So it works within the cache, however large the graph is.
    pub(super) fn within_communities(
        self,
        fine: &mut Draft<'_>,
    ) -> ControlFlow<(), Option<Draft<'static>>> {
        if fine.level.communities.is_empty() {
            return ControlFlow::Continue(None);
        }
        let communities = Groups::from_labels(take(&mut fine.level.communities));
        let (order, mut rank) = (&communities.members, filled(0, fine.count()));
        invert(order, &mut rank);
        let (inner, mass) =
            (inner_edges(&fine.level, &communities, &rank), gather(&fine.level.mass, order));
        self.meter.count(inner.targets.len())?;
        let Some(mut groups) = match_connected(&inner, &mass, self.seed) else {
            return ControlFlow::Continue(None);
        };
        self.meter.count(inner.targets.len())?;
        let between = self.is_double.then(|| contract(&inner, &[], &groups));
        drop(inner);
        if let Some(between) = between {
            self.meter.count(between.targets.len())?;
            if let Some(upper) = match_connected(&between, &groups.sums(&mass), mix(self.seed, 0)) {
                groups = composed(groups, &upper);
            }
            self.meter.count(between.targets.len())?;
        }
        follow(&mut groups.members, order);
        groups.group_of = gather(&groups.group_of, &rank);
        let of_groups = groups.firsts(&communities.group_of);
        drop((communities, rank, mass));
        let mut next = self.contracted(fine, groups, false)?;
        next.level.communities = of_groups;
        ControlFlow::Continue(Some(next))
    }

    /// The next level, by matching along any edges.
    pub(super) fn freely(self, fine: &mut Draft<'_>) -> ControlFlow<(), Draft<'static>> {
        if !fine.level.factors.is_empty() {
            apply_factors(fine.level.graph.to_mut(), &take(&mut fine.level.factors));
        }
        let between = self.matched(fine)?;
        if !self.is_double {
            return ControlFlow::Continue(between);
        }
        let mut next = Self { seed: mix(self.seed, 0), ..self }.matched(&between)?;
        next.groups = between.groups.zip(next.groups).map(|(lower, upper)| composed(lower, &upper));
        ControlFlow::Continue(next)
    }

    fn matched(self, fine: &Draft<'_>) -> ControlFlow<(), Draft<'static>> {
        let Finest { graph, mass, .. } = &fine.level;
        let (groups, is_ladder) = match_vertices(graph, mass, fine.is_strip, self.seed);
        self.meter.count(graph.targets.len())?;
        self.contracted(fine, groups, is_ladder)
    }

    fn contracted(
        self,
        fine: &Draft<'_>,
        groups: Groups,
        is_ladder: bool,
    ) -> ControlFlow<(), Draft<'static>> {
        let mut graph = contract(&fine.level.graph, &fine.level.factors, &groups);
        self.meter.count(fine.level.graph.targets.len())?;
        if is_ladder {
            // With summed weights, the edges across the strip would pull its sides through each
            // other.
            graph.weights = Vec::new();
        } else if graph.edge_count()
            > DENSE_EDGES.max(2 * self.thinned_degree * graph.vertex_count())
        {
            graph = sparsify(&graph, self.thinned_degree as f32, mix(self.seed, 1));
        }
        let (mass, is_strip) =
            (groups.sums(&fine.level.mass), fine.is_strip || strips::is_strip(&graph));
        let level =
            Finest { graph: Cow::Owned(graph), factors: Vec::new(), mass, communities: Vec::new() };
        ControlFlow::Continue(Draft { level, groups: Some(groups), is_strip })
    }
}

/// See [`Finest::factors`].
pub(super) fn apply_factors(graph: &mut Csr, factors: &[f32]) {
    graph.reweigh(|u, v, weight| weight * (factors[u] + factors[v]));
}

/// The groups of `upper`, made up directly of the members of `lower`.
fn composed(lower: Groups, upper: &Groups) -> Groups {
    let mut group_of = lower.group_of;
    follow(&mut group_of, &upper.group_of);
    Groups::from_numbers(group_of, upper.count())
}

/// The graph of the edges within `communities`, whose vertices are their members in order. `rank`
/// is each vertex's place among those.
fn inner_edges(level: &Finest<'_>, communities: &Groups, rank: &[u32]) -> Csr {
    let (graph, order) = (&*level.graph, &communities.members[..]);
    let factors = if level.factors.is_empty() { Vec::new() } else { gather(&level.factors, order) };
    let rows = |range: Range<usize>| {
        let arcs = order[range.clone()].iter().map(|&v| graph.degree(v as usize)).sum();
        let mut rows = RowWriter::new(range.len(), arcs);
        let mut community = communities.group_of[order[range.start] as usize] as usize;
        for index in range.clone() {
            community += usize::from(communities.offsets[community + 1] as usize == index);
            let (first, size) =
                (communities.offsets[community], communities.members(community).len());
            graph.prefetch_rows(&order[index..range.end], rank);
            rows.push(graph.arcs(order[index] as usize).map(|(u, weight)| {
                let place = rank[u as usize];
                ((place.wrapping_sub(first) as usize) < size, place, weight)
            }));
        }
        rows.finish()
    };
    let mut inner = Csr::from_tasks(order.len(), graph.targets.len(), rows);
    if !factors.is_empty() {
        apply_factors(&mut inner, &factors);
    }
    inner
}
