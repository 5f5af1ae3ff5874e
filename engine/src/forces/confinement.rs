//! A pull on every vertex towards the centre, with the energy c·Σ m·r⁴/4.
//!
//! It is next to nothing within the drawing and steep at its rim, so it keeps loosely tied groups
//! from flying off without pressing the others together.

use std::ops::Range;

use crate::simd::with_wide_vectors;
use crate::sweep;
use crate::vector::{Vector, centroid};

pub(crate) struct Confinement<'a, const D: usize> {
    mass: &'a [f32],
    centre: Vector<D>,
    constant: f32,
}

impl<'a, const D: usize> Confinement<'a, D> {
    /// As strong as it must be to have this `virial` at `points`.
    pub(super) fn new(points: &[Vector<D>], mass: &'a [f32], virial: f64) -> Self {
        let unit = Self { mass, centre: centroid(points, mass), constant: 1.0 };
        Self { constant: (virial / (4.0 * unit.energy(points)).max(1e-30)) as f32, ..unit }
    }

    pub(super) fn energy(&self, points: &[Vector<D>]) -> f64 {
        let of = |v: usize| {
            f64::from(self.mass[v]) * f64::from((points[v] - self.centre).length_squared()).powi(2)
        };
        f64::from(self.constant) * sweep::sum(points.len(), |vertices| [vertices.map(of).sum()])[0]
            / 4.0
    }

    #[inline]
    pub(super) fn stiffness(&self, v: usize, point: Vector<D>) -> f32 {
        2.0 * tension(self.constant * self.mass[v], point - self.centre)
    }

    /// `gradient` is that of `vertices`.
    pub(super) fn add_gradient(
        &self,
        points: &[Vector<D>],
        vertices: Range<usize>,
        gradient: &mut [Vector<D>],
    ) {
        let Self { centre, constant, mass } = *self;
        let own = points[vertices.clone()].iter().zip(&mass[vertices]);
        with_wide_vectors(
            #[inline(always)]
            || {
                for (slot, (&point, &mass)) in gradient.iter_mut().zip(own) {
                    *slot += (point - centre) * tension(constant * mass, point - centre);
                }
            },
        );
    }
}

/// The force at this `offset` from the centre, over its length.
#[inline(always)]
fn tension<const D: usize>(strength: f32, offset: Vector<D>) -> f32 {
    strength * offset.length_squared()
}
