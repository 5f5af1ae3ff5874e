//! Communities, by the Leiden method of Traag, Waltman and van Eck (2019).
//!
//! It maximises modularity: the share of the weight that lies within communities, less the
//! resolution times the share that a random graph with the same degrees would have there.
//!
//! A negative edge counts against the community that holds both its ends. A random graph would have
//! such edges there too, so the resolution falls by their weight over that of the positive ones.

mod choice;
mod moves;
mod partition;

use std::borrow::Cow;
use std::ops::ControlFlow;

use self::moves::Sweeps;
use self::partition::Volumes;
use crate::components::Components;
use crate::contraction::contract;
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::mix;
use crate::parallel::{follow, gather, highest};
use crate::watch::{Meter, Watch, unwatched};

/// A coarse graph with more edges than this is clustered like the input, and is not refined on the
/// way back: contraction hardly lowers the number of edges in a network.
const LARGE_EDGES: usize = 1 << 20;

/// A search visits each arc of the input about this many times, coarse levels included.
const USUAL_PASSES: usize = 8;

/// For each vertex, its community. Communities are connected by positive edges, and are numbered
/// from 0 in the order of their lowest vertices. A higher `resolution` gives smaller ones.
pub fn communities(graph: &Csr, resolution: f64) -> Vec<u32> {
    unwatched(|watch| watched_communities(graph, resolution, watch))
}

/// The same, unless `watch` stops the search.
pub fn watched_communities(
    graph: &Csr,
    resolution: f64,
    watch: Watch<'_>,
) -> ControlFlow<(), Vec<u32>> {
    let volumes = Volumes::new(graph, resolution);
    let meter = Meter::new(watch, USUAL_PASSES * graph.targets.len());
    let labels = improve(Cow::Borrowed(graph), &volumes, None, &meter, 0)?;
    ControlFlow::Continue(Components::within(graph, &labels))
}

/// Each vertex's community, numbered anew from 0 for the largest; and their sizes in that order.
pub fn ranked_by_size(labels: &[u32]) -> (Vec<u32>, Vec<usize>) {
    let mut sizes = vec![0u32; if labels.is_empty() { 0 } else { highest(labels) as usize + 1 }];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    let key = |(label, &size): (u64, &u32)| u64::from(!size) << 32 | label;
    let mut keys = Vec::from_iter((0..).zip(&sizes).map(key));
    keys.sort_unstable();
    let order = || keys.iter().map(|&key| key as u32 as usize);
    let mut rank_of = vec![0; sizes.len()];
    (0..).zip(order()).for_each(|(rank, label)| rank_of[label] = rank);
    (gather(&rank_of, labels), order().map(|label| sizes[label] as usize).collect())
}

/// Improves the labels `start`, or single vertices: moves vertices, splits each community into
/// connected parts, and does the same with the graph of the parts. On the way back the vertices
/// move again, as in Rotta and Noack's multilevel refinement (2011), which gains as much as a
/// second iteration for less work.
///
/// The parts are small, so on the input and on large graphs a few sweeps make clusters that are
/// contracted whole instead, as in the Louvain method. The way back mends their errors.
fn improve(
    graph: Cow<'_, Csr>,
    volumes: &Volumes,
    start: Option<Vec<u32>>,
    meter: &Meter<'_>,
    seed: u64,
) -> ControlFlow<(), Vec<u32>> {
    let (count, sweeps) = (graph.vertex_count(), Sweeps { graph: &graph, volumes, meter, seed });
    let (is_input, is_large) =
        (matches!(graph, Cow::Borrowed(_)), graph.edge_count() > LARGE_EDGES);
    let (parts, coarse_start) = if is_input || is_large {
        (Groups::from_labels(sweeps.cluster()?), None)
    } else {
        let labels = sweeps.move_vertices(start)?;
        let parts = Groups::from_labels(sweeps.merge_within(&labels)?);
        let of_parts = parts.firsts(&labels);
        (parts, Some(Groups::numbered(of_parts)))
    };
    if parts.count() == count {
        return ControlFlow::Continue(coarse_start.unwrap_or(parts.group_of));
    }
    let coarse = Cow::Owned(contract(&graph, &[], &parts));
    meter.count(graph.targets.len())?;
    let kept = Some(graph).filter(|_| is_input || !is_large);
    let above = improve(coarse, &volumes.of_groups(&parts), coarse_start, meter, mix(seed, 0))?;
    let mut labels = parts.group_of;
    follow(&mut labels, &above);
    match &kept {
        Some(graph) => Sweeps { graph, volumes, meter, seed: !seed }.move_vertices(Some(labels)),
        None => ControlFlow::Continue(labels),
    }
}
