//! The graph, in compressed sparse rows.

use std::ops::Range;

use rayon::prelude::*;

use crate::parallel::{self, CHUNK, accumulate, filled, row_tasks, split_rows};
use crate::rows::Rows;

/// An undirected graph without loops or repeated edges. Each edge is stored in the rows of both
/// its ends, as two *arcs* of equal weight.
#[derive(Clone, Debug, PartialEq)]
pub struct Csr {
    pub(crate) offsets: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    /// One for each arc, or none if all are 1.
    pub(crate) weights: Vec<f32>,
}

impl Csr {
    /// The most vertices, and the most edges, that 32-bit offsets can address.
    pub const LIMIT: usize = (u32::MAX / 2) as usize;

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    /// Where the row of `v` lies in [`targets`](Self::targets) and [`weights`](Self::weights).
    #[inline]
    pub fn row(&self, v: usize) -> Range<usize> {
        self.offsets[v] as usize..self.offsets[v + 1] as usize
    }

    /// The number of neighbours of `v`.
    #[inline]
    pub fn degree(&self, v: usize) -> usize {
        (self.offsets[v + 1] - self.offsets[v]) as usize
    }

    /// The neighbours of `v`.
    #[inline]
    pub fn neighbours(&self, v: usize) -> &[u32] {
        &self.targets[self.row(v)]
    }

    /// The weights of the edges to those, unless all of the graph's are 1.
    #[inline]
    pub fn row_weights(&self, v: usize) -> Option<&[f32]> {
        self.weights().map(|weights| &weights[self.row(v)])
    }

    /// The neighbours of `v`, each with its edge's weight.
    #[inline]
    pub fn arcs(&self, v: usize) -> impl Iterator<Item = (u32, f32)> + Clone {
        let weights = self.weights.get(self.row(v)).unwrap_or_default();
        let weight = move |index: usize| weights.get(index).copied().unwrap_or(1.0);
        self.neighbours(v).iter().enumerate().map(move |(index, &u)| (u, weight(index)))
    }

    /// The start of each row, and the end of the last.
    pub fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// The far end of every arc.
    pub fn targets(&self) -> &[u32] {
        &self.targets
    }

    /// The weight of every arc, unless all are 1.
    pub fn weights(&self) -> Option<&[f32]> {
        (!self.weights.is_empty()).then_some(&self.weights)
    }

    /// For each vertex, the summed weight of its edges.
    pub fn strengths(&self) -> Vec<f32> {
        let strength = |v: usize| match self.weights() {
            Some(weights) => weights[self.row(v)].iter().sum(),
            None => self.degree(v) as f32,
        };
        parallel::indices_in(self.vertex_count(), 2 * CHUNK).map(strength).collect()
    }

    /// The same edges, all of weight 1.
    pub fn unweighted(&self) -> Self {
        Self { offsets: self.offsets.clone(), targets: self.targets.clone(), weights: Vec::new() }
    }

    /// Replaces each arc's weight by `weight(from, to, old)`, which must be symmetric.
    pub fn reweigh(&mut self, weight: impl Fn(usize, usize, f32) -> f32 + Sync) {
        let mut weights = std::mem::take(&mut self.weights);
        let weighted = !weights.is_empty();
        if !weighted {
            weights = filled(0.0, self.targets.len());
        }
        let tasks = row_tasks(self.vertex_count(), self.targets.len());
        parallel::for_each(split_rows(&mut weights, &self.offsets, &tasks), |(piece, rows)| {
            let mut slots = piece.iter_mut();
            for v in rows.clone() {
                for (&u, slot) in self.neighbours(v).iter().zip(&mut slots) {
                    *slot = weight(v, u as usize, if weighted { *slot } else { 1.0 });
                }
            }
        });
        self.weights = weights;
    }

    /// The graph whose vertex `i` is this graph's `order[i]`. `rank` is the inverse of `order`,
    /// which must hold every neighbour of its vertices.
    pub fn reordered(&self, order: &[u32], rank: &[u32]) -> Self {
        let mut offsets = filled(0, order.len() + 1);
        parallel::update(&mut offsets[1..], 4 * CHUNK, |at, degree| {
            *degree = self.degree(order[at] as usize) as u32;
        });
        accumulate(&mut offsets);
        let targets = self.gather_rows(&self.targets, order, rank, &offsets, |u| rank[u as usize]);
        let weights = match self.weights() {
            Some(weights) => self.gather_rows(weights, order, &[], &offsets, |w| w),
            None => Vec::new(),
        };
        Self { offsets, targets, weights }
    }

    /// The graph among `vertices`, whose vertex `i` is this graph's `vertices[i]`.
    pub fn induced(&self, vertices: &[u32]) -> Self {
        let mut rank = vec![u32::MAX; self.vertex_count()];
        (0..).zip(vertices).for_each(|(index, &v)| rank[v as usize] = index);
        let keep = |vertices: &[u32]| {
            let mut rows = Rows::default();
            for &v in vertices {
                let start = rows.targets.len();
                for (u, weight) in
                    self.arcs(v as usize).filter(|&(u, _)| rank[u as usize] != u32::MAX)
                {
                    rows.targets.push(rank[u as usize]);
                    rows.weights.extend(self.weights().map(|_| weight));
                }
                rows.degrees.push((rows.targets.len() - start) as u32);
            }
            rows
        };
        Self::from_rows(parallel::map(vertices.chunks(CHUNK), keep))
    }

    /// The rows of `entries` in `order`, each entry passed through `map`. `table` is prefetched for
    /// it.
    fn gather_rows<T: Copy + Default + Send + Sync>(
        &self,
        entries: &[T],
        order: &[u32],
        table: &[u32],
        offsets: &[u32],
        map: impl Fn(T) -> T + Sync,
    ) -> Vec<T> {
        let mut result = filled(T::default(), offsets[order.len()] as usize);
        let tasks = row_tasks(order.len(), result.len());
        parallel::for_each(split_rows(&mut result, offsets, &tasks), |(piece, rows)| {
            let mut slots = piece.iter_mut();
            for index in rows.clone() {
                self.prefetch_rows(&order[index..], table);
                for (&entry, slot) in
                    entries[self.row(order[index] as usize)].iter().zip(&mut slots)
                {
                    *slot = map(entry);
                }
            }
        });
        result
    }
}
