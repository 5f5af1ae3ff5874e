//! A read-only view of vertices in space.

use hexfdp_coarsen::{Csr, parallel};

use super::CHUNK;
use super::rect::{Pair, Rect};

/// A graph with a position, and perhaps a size, for each vertex.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) graph: &'a Csr,
    pub(super) coordinates: &'a [f64],
    pub(super) dim: usize,
    pub(super) sizes: Option<&'a [Pair]>,
}

impl View<'_> {
    /// A vertex's place in the plane of the first two axes.
    fn position(&self, vertex: u32) -> Pair {
        let at = vertex as usize * self.dim;
        [self.coordinates[at], if self.dim > 1 { self.coordinates[at + 1] } else { 0.0 }]
    }

    pub(super) fn rect(&self, vertex: u32) -> Rect {
        let size = self.sizes.map_or([0.0; 2], |sizes| sizes[vertex as usize]);
        Rect::around(self.position(vertex), size)
    }

    pub(super) fn bounds(&self, vertices: &[u32]) -> Rect {
        let bounds = |chunk: &[u32]| {
            chunk.iter().map(|&vertex| self.rect(vertex)).fold(Rect::EMPTY, Rect::union)
        };
        fold_chunks(vertices, bounds, Rect::union)
    }

    /// Visits the ends of the edges that do not lie within `skipped`. Each edge belongs to one of
    /// its ends, and is visited if that is among `vertices`.
    pub(super) fn edges_beyond(
        &self,
        skipped: Rect,
        vertices: &[u32],
        mut visit: impl FnMut(Pair, Pair),
    ) {
        for &vertex in vertices {
            let from = self.position(vertex);
            if skipped.contains(from) {
                continue;
            }
            for &other in self.graph.neighbours(vertex as usize) {
                let to = self.position(other);
                if other > vertex || skipped.contains(to) {
                    visit(from, to);
                }
            }
        }
    }

    /// The mean length of the edges at `vertices`, unless there are none or all have length 0.
    pub(super) fn mean_edge_length(&self, vertices: &[u32]) -> Option<f64> {
        let part = |chunk: &[u32]| match self.dim {
            // A constant lets the compiler unroll the usual case.
            2 => self.edge_lengths(chunk, 2),
            dim => self.edge_lengths(chunk, dim),
        };
        let (total, count) = fold_chunks(vertices, part, |a, b| (a.0 + b.0, a.1 + b.1));
        Some(total / count as f64).filter(|mean| mean.is_normal())
    }

    #[inline(always)]
    fn edge_lengths(&self, vertices: &[u32], dim: usize) -> (f64, usize) {
        let point = |vertex: u32| &self.coordinates[vertex as usize * dim..][..dim];
        let (mut total, mut count) = (0.0, 0);
        for &vertex in vertices {
            let (from, neighbours) = (point(vertex), self.graph.neighbours(vertex as usize));
            count += neighbours.len();
            if dim == 2 {
                self.graph.prefetch(vertex as usize, self.coordinates.as_chunks::<2>().0);
            }
            for &other in neighbours {
                let squares = from.iter().zip(point(other)).map(|(a, b)| (a - b) * (a - b));
                total += squares.sum::<f64>().sqrt();
            }
        }
        (total, count)
    }
}

/// Combines the results for fixed chunks in order, so that threads do not change the rounding.
pub(super) fn fold_chunks<I: Sync, T: Send>(
    items: &[I],
    part: impl Fn(&[I]) -> T + Sync,
    combine: impl Fn(T, T) -> T,
) -> T {
    if items.len() <= CHUNK {
        return part(items);
    }
    parallel::map(items.chunks(CHUNK), &part).into_iter().fold(part(&[]), combine)
}
