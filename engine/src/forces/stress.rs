//! Sparse stress: a spring from every vertex to each pivot, whose rest length is their graph
//! distance.
//!
//! The energy is Σ m·w·(d − s·h)²/2 over vertices and pivots, with the vertex's mass m, the drawn
//! distance d, the graph distance h, the drawing's scale s and w = 1/(a·h² + b). As in Ortmann,
//! Klimenta and Brandes, "A Sparse Stress Model" (2016), a pivot stands for the vertices round it
//! and feels no force back. The forces are exact if every vertex is a pivot.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::prelude::*;
use hexfdp_coarsen::parallel::{self, ranges};

use super::pivots::Distances;
use crate::simd::{self, LANES, Lanes, inverse_root, reciprocal, vectorised};
use crate::vector::Vector;

/// √(b/a), in mean distances from a vertex to its nearest pivot. Below that, w stops growing.
const LEVELLING: f32 = 1.7;

/// Pairs of a vertex and a pivot in a task.
const TASK: usize = 1 << 16;

pub(crate) struct Stress<'a> {
    distances: &'a Distances,
    mass: &'a [f32],
    /// The s of the energy.
    scale: f32,
    /// The a and b of w.
    falloff: [f32; 2],
    /// For each vertex, the mean eigenvalue of its Hessian.
    stiffness: Vec<f32>,
}

/// The positions of a batch of pivots, by axis.
type Pivots<const D: usize> = [[f32; LANES]; D];

impl<'a> Stress<'a> {
    /// The usual stress, with w ∝ 1/h². The weight is bounded near a pivot, which stands for many
    /// vertices and would otherwise dent the drawing.
    pub(super) fn relative(distances: &'a Distances, mass: &'a [f32]) -> Self {
        let falloff = [1.0, (LEVELLING * distances.gap).powi(2) + 1e-14]
            .map(|term| term / distances.represented);
        Self { distances, mass, scale: 1.0, falloff, stiffness: Vec::new() }.with_stiffness()
    }

    /// Stress with a = 0, so that long distances dominate. s is fitted to `points`, and b makes the
    /// energy `weight` times the mean squared error over the mean squared distance.
    pub(super) fn absolute<const D: usize>(
        distances: &'a Distances,
        mass: &'a [f32],
        points: &[Vector<D>],
        weight: f64,
    ) -> Self {
        let unfitted =
            Self { distances, mass, scale: 1.0, falloff: [0.0, 1.0], stiffness: Vec::new() };
        let [squares, products, _] = unfitted.moments(points);
        let falloff = [0.0, (squares / (2.0 * weight)) as f32];
        Self { scale: (squares / products) as f32, falloff, ..unfitted }.with_stiffness()
    }

    fn with_stiffness(mut self) -> Self {
        let pieces = parallel::map(self.tasks(), |vertices| {
            let mut piece = Vec::with_capacity(vertices.len());
            vectorised!(simd::level(), simd => for v in vertices {
                let mut total = Lanes::splat(simd, 0.0);
                for batch in &self.distances.batches {
                    total += self.weights(simd, Lanes::simd_from(simd, batch.distances[v]));
                }
                piece.push(0.5 * self.mass[v] * total.reduce_sum());
            });
            piece
        });
        self.stiffness = pieces.concat();
        self
    }

    pub(super) fn stiffness(&self, v: usize) -> f32 {
        self.stiffness[v]
    }

    pub(super) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        self.moments(points)[2] / 2.0
    }

    pub(super) fn optimal_scale<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        let [squares, products, _] = self.moments(points);
        if squares > 0.0 && products > 0.0 { products / squares } else { 1.0 }
    }

    /// The sums of m·w times d², d·s·h and (d − s·h)².
    fn moments<const D: usize>(&self, points: &[Vector<D>]) -> [f64; 3] {
        let pivots = self.pivots(points);
        let parts = parallel::map(self.tasks(), |vertices| {
            let mut totals = [0.0; 3];
            vectorised!(simd::level(), simd => for v in vertices {
                let mut sums = [Lanes::splat(simd, 0.0); 3];
                for (batch, pivots) in self.distances.batches.iter().zip(&pivots) {
                    let path = Lanes::simd_from(simd, batch.distances[v]);
                    let (weight, rest) = (self.weights(simd, path), path * self.scale);
                    let d = offsets(simd, points[v], pivots).1.sqrt();
                    sums[0] += weight * d * d;
                    sums[1] += weight * d * rest;
                    sums[2] += weight * (d - rest) * (d - rest);
                }
                for (total, sum) in totals.iter_mut().zip(sums) {
                    *total += f64::from(self.mass[v] * sum.reduce_sum());
                }
            });
            totals
        });
        from_fn(|term| parts.iter().map(|part| part[term]).sum())
    }

    pub(super) fn add_gradient<const D: usize>(
        &self,
        points: &[Vector<D>],
        gradient: &mut [Vector<D>],
    ) {
        let (pivots, tasks) = (self.pivots(points), self.tasks());
        let pieces = parallel::split_mut(gradient, tasks.iter().map(Range::len));
        parallel::for_each(tasks.into_iter().zip(pieces), |(vertices, gradient)| {
            vectorised!(simd::level(), simd => for (v, slot) in vertices.clone().zip(gradient.iter_mut()) {
                let mut sums = [Lanes::splat(simd, 0.0); D];
                for (batch, pivots) in self.distances.batches.iter().zip(&pivots) {
                    let path = Lanes::simd_from(simd, batch.distances[v]);
                    let (offset, square) = offsets(simd, points[v], pivots);
                    let strain = (path * -self.scale).mul_add(inverse_root(simd, square), 1.0);
                    let tension = self.weights(simd, path) * strain;
                    for axis in 0..D {
                        sums[axis] = offset[axis].mul_add(tension, sums[axis]);
                    }
                }
                for axis in 0..D {
                    slot[axis] += self.mass[v] * sums[axis].reduce_sum();
                }
            });
        });
    }

    /// w for each lane's graph distance, or zero where that is zero.
    #[inline(always)]
    fn weights<S: Simd>(&self, simd: S, path: Lanes<S>) -> Lanes<S> {
        let weight = reciprocal(simd, (path * self.falloff[0]).mul_add(path, self.falloff[1]));
        path.simd_gt(0.0).select(weight, Lanes::splat(simd, 0.0))
    }

    fn pivots<const D: usize>(&self, points: &[Vector<D>]) -> Vec<Pivots<D>> {
        let positions =
            |pivots: [u32; LANES]| from_fn(|axis| pivots.map(|pivot| points[pivot as usize][axis]));
        self.distances.batches.iter().map(|batch| positions(batch.pivots)).collect()
    }

    fn tasks(&self) -> Vec<Range<usize>> {
        ranges(self.mass.len(), (TASK / (LANES * self.distances.batches.len())).max(1))
    }
}

/// The offsets of `point` from the pivots, and their squared lengths, which are never quite zero.
#[inline(always)]
fn offsets<S: Simd, const D: usize>(
    simd: S,
    point: Vector<D>,
    pivots: &Pivots<D>,
) -> ([Lanes<S>; D], Lanes<S>) {
    let (mut offset, mut square) = ([Lanes::splat(simd, 0.0); D], Lanes::splat(simd, 1e-16));
    for axis in 0..D {
        offset[axis] = Lanes::splat(simd, point[axis]) - Lanes::simd_from(simd, pivots[axis]);
        square = offset[axis].mul_add(offset[axis], square);
    }
    (offset, square)
}
