//! Communities, by the Leiden method of Traag, Waltman and van Eck (2019).
//!
//! It maximises modularity: the share of the weight that lies within communities, less the
//! resolution times the share that a random graph with the same degrees would have there.

mod moves;
mod tally;

use std::borrow::Cow;

use rayon::prelude::*;

use self::moves::{Partition, Search};
use self::tally::Tallies;
use crate::components::Components;
use crate::contraction::contract;
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::mix;
use crate::parallel::CHUNK;

/// Contraction hardly lowers the number of edges in a network, so a coarse graph with more than
/// these is not kept for the way back.
const MOST_KEPT_EDGES: usize = 1 << 20;

/// For each vertex, its community. Communities are connected, and are numbered from 0 in the
/// order of their lowest vertices. A higher `resolution` gives smaller ones.
pub fn communities(graph: &Csr, resolution: f64) -> Vec<u32> {
    let volumes = graph.strengths();
    let total: f64 = volumes.iter().map(|&volume| f64::from(volume)).sum();
    let penalty = resolution / total.max(f64::MIN_POSITIVE);
    let search = Search { penalty, tallies: Tallies::new(graph.vertex_count()) };
    let labels =
        improve(&search, Cow::Borrowed(graph), &volumes, singletons(graph.vertex_count()), 0);
    Components::joined_by(graph, |u, v, _| labels[u] == labels[v]).into_labels()
}

/// Improves `labels`: moves single vertices, splits each community into connected parts, and does
/// the same with the graph of the parts. On the way back the vertices move again, as in Rotta and
/// Noack's multilevel refinement (2011), which gains as much as a second iteration for less work.
fn improve(
    search: &Search,
    graph: Cow<'_, Csr>,
    volumes: &[f32],
    labels: Vec<u32>,
    seed: u64,
) -> Vec<u32> {
    let count = labels.len();
    let labels = Partition::new(search, &graph, volumes, labels, seed).move_vertices();
    let parts =
        Partition::new(search, &graph, volumes, singletons(count), seed).merge_within(&labels);
    let parts = Groups::from_labels(parts);
    if parts.count() == count {
        return labels;
    }
    let of_parts = (0..parts.count()).map(|part| labels[parts.members(part)[0] as usize]);
    let (coarse, coarse_labels) =
        (contract(&graph, &parts), Groups::numbered(of_parts.collect(), count).0);
    let graph = Some(graph)
        .filter(|graph| matches!(graph, Cow::Borrowed(_)) || graph.edge_count() <= MOST_KEPT_EDGES);
    let above =
        improve(search, Cow::Owned(coarse), &parts.sums(volumes), coarse_labels, mix(seed, 0));
    let mut labels = parts.group_of;
    follow(&mut labels, &above);
    match graph {
        Some(graph) => Partition::new(search, &graph, volumes, labels, !seed).move_vertices(),
        None => labels,
    }
}

fn singletons(count: usize) -> Vec<u32> {
    (0..count as u32).collect()
}

/// Replaces each of `indices` by its entry in `table`.
fn follow(indices: &mut [u32], table: &[u32]) {
    indices
        .par_iter_mut()
        .with_min_len(8 * CHUNK)
        .for_each(|index| *index = table[*index as usize]);
}
