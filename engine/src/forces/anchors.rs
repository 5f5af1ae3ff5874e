//! Springs that hold vertices at given places, and pins that fix them there.

use crate::sweep;
use crate::vector::Vector;

/// The hold of a pin.
pub(crate) const PINNED: f32 = f32::INFINITY;

/// Where the vertices of one level belong.
#[derive(Clone)]
pub(crate) struct Anchors<const D: usize> {
    pub(crate) targets: Vec<Vector<D>>,
    /// 0 for a free vertex and [`PINNED`] for a fixed one. Otherwise the stiffness of its spring:
    /// absolute within a [`System`](super::System), and elsewhere relative to that of its edges.
    pub(crate) holds: Vec<f32>,
}

impl<const D: usize> Anchors<D> {
    pub(crate) fn held(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.holds.len()).filter(|&v| self.holds[v] > 0.0)
    }

    pub(super) fn energy(&self, points: &[Vector<D>]) -> f64 {
        let springs = self.held().filter(|&v| self.holds[v] != PINNED);
        let of = |v: usize| self.holds[v] * (points[v] - self.targets[v]).length_squared() / 2.0;
        springs.map(|v| f64::from(of(v))).sum()
    }

    /// Comes last, as it clears the gradient of pinned vertices: that is what holds them.
    pub(super) fn add_gradient(&self, points: &[Vector<D>], gradient: &mut [Vector<D>]) {
        sweep::update(gradient, |vertices, gradient| {
            for (v, slot) in vertices.zip(gradient) {
                *slot = match self.holds[v] {
                    PINNED => Vector::ZERO,
                    hold => *slot + (points[v] - self.targets[v]) * hold,
                };
            }
            []
        });
    }
}
