//! Who is in which community, and what a move does to modularity.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use prefetch_index::prefetch_index;
use rayon::prelude::*;

use crate::csr::Csr;
use crate::groups::Groups;
use crate::parallel::{self, CHUNK, identity};

/// The sizes of all vertices add up to about this.
const WHOLE: f64 = (1u32 << 30) as f64;

/// However many edges are negative, the resolution keeps this share, so that it can still be raised.
const LEAST_NET: f64 = 0.1;

/// The target of a vertex that is better off alone.
pub(super) const ALONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) vertex: u32,
    pub(super) target: u32,
    /// The weight of its edges into the target, less that of those into its own community.
    pub(super) weight: f32,
}

/// The volumes (weighted degrees) of one level's vertices.
pub(super) struct Volumes {
    /// The summed weight of the input's positive edges at each vertex.
    each: Vec<f32>,
    pub(super) total: f64,
    /// The same as shares of [`WHOLE`], and at least 1. Sums of these are exact in any order.
    sizes: Vec<u32>,
    /// Modularity's null-model term, for a unit of volume and a unit of size.
    penalty: f32,
    /// Whether any edge is negative.
    pub(super) is_signed: bool,
}

impl Volumes {
    pub(super) fn new(graph: &Csr, resolution: f64) -> Self {
        let sum = |volumes: &[f32]| volumes.iter().copied().map(f64::from).sum::<f64>();
        let total = |each: &[f32]| parallel::map(each.chunks(16 * CHUNK), sum).iter().sum::<f64>();
        let is_signed = parallel::each(&graph.weights).any(|&weight| weight < 0.0);
        let mut each = graph.strengths();
        let net = total(&each);
        if is_signed {
            let positive = |v| graph.arcs(v).map(|(_, weight)| weight.max(0.0)).sum::<f32>();
            each = parallel::indices(each.len()).map(positive).collect();
        }
        let total = total(&each);
        let resolution = resolution * (net / total).max(LEAST_NET);
        let scale = WHOLE / total.max(1e-30);
        let size = |&volume: &f32| ((f64::from(volume) * scale) as u32).max(1);
        let sizes = parallel::each(&each).map(size).collect();
        Self { each, total, sizes, penalty: (resolution / WHOLE) as f32, is_signed }
    }

    pub(super) fn of_groups(&self, groups: &Groups) -> Self {
        Self { each: groups.sums(&self.each), sizes: groups.sums(&self.sizes), ..*self }
    }
}

pub(super) struct Partition<'a> {
    pub(super) volumes: &'a Volumes,
    /// Each vertex's community.
    pub(super) labels: Vec<u32>,
    /// The summed size of each community.
    pub(super) totals: Vec<u32>,
}

impl<'a> Partition<'a> {
    pub(super) fn singletons(volumes: &'a Volumes) -> Self {
        Self {
            volumes,
            labels: identity(volumes.sizes.len()),
            totals: parallel::copied(&volumes.sizes),
        }
    }

    pub(super) fn new(volumes: &'a Volumes, labels: Vec<u32>) -> Self {
        let totals: Vec<AtomicU32> = (0..=parallel::highest(&labels)).map(|_| 0.into()).collect();
        let pieces = labels.chunks(16 * CHUNK).zip(volumes.sizes.chunks(16 * CHUNK));
        parallel::for_each(pieces, |&mut (labels, sizes)| {
            // Threads would fight over the totals of a few large communities, so each first adds
            // up the sizes for the labels that it has seen last.
            let mut recent = [(0, 0); 256];
            let flush = |(label, sum): (u32, u32)| {
                totals[label as usize].fetch_add(sum, Relaxed);
            };
            for (&label, &size) in labels.iter().zip(sizes) {
                let entry = &mut recent[label as usize % 256];
                if entry.0 != label {
                    flush(std::mem::replace(entry, (label, 0)));
                }
                entry.1 += size;
            }
            recent.into_iter().for_each(flush);
        });
        Self { volumes, labels, totals: totals.into_iter().map(AtomicU32::into_inner).collect() }
    }

    /// The labels, all below the number of vertices.
    pub(super) fn into_labels(self) -> Vec<u32> {
        if self.totals.len() > self.labels.len() {
            Groups::numbered(self.labels)
        } else {
            self.labels
        }
    }

    /// The modularity penalty on `v` for each unit of size in its community.
    #[inline]
    pub(super) fn cost(&self, v: usize) -> f32 {
        self.volumes.penalty * self.volumes.each[v]
    }

    /// The summed size of the others in the community of `v`.
    #[inline]
    pub(super) fn company(&self, v: usize) -> u32 {
        self.totals[self.labels[v] as usize] - self.volumes.sizes[v]
    }

    /// Prefetches in two steps, for the move that is `far` ahead and for the `near` one.
    #[inline]
    pub(super) fn prefetch(&self, near: Move, far: Move) {
        prefetch_index(&self.labels, far.vertex as usize);
        prefetch_index(&self.volumes.sizes, far.vertex as usize);
        prefetch_index(&self.volumes.each, far.vertex as usize);
        prefetch_index(&self.totals, far.target as usize);
        prefetch_index(&self.totals, self.labels[near.vertex as usize] as usize);
    }

    /// Makes a move if it still gains, and says how much: the change of modularity, times half
    /// the total volume.
    #[inline]
    pub(super) fn make(&mut self, Move { vertex, mut target, weight }: Move) -> Option<f32> {
        let (v, joined) = (vertex as usize, self.totals.get(target as usize).copied());
        let growth = i64::from(joined.unwrap_or(0)) - i64::from(self.company(v));
        let gain = weight - self.cost(v) * growth as f32;
        // A community that has just emptied has lost the neighbours that drew the vertex.
        if gain <= 0.0 || joined == Some(0) {
            return None;
        }
        if target == ALONE {
            target = self.totals.len() as u32;
            self.totals.push(0);
        }
        let own = std::mem::replace(&mut self.labels[v], target);
        self.totals[own as usize] -= self.volumes.sizes[v];
        self.totals[target as usize] += self.volumes.sizes[v];
        Some(gain)
    }
}
