//! The coordinate Newton direction: the Newton step of one vertex, with all others held.

use crate::forces::{Arc, SHORTEST, Spring};
use crate::lanewise::{Lanewise, field_by_field};
use crate::vector::Vector;

/// The gradient and Hessian of one vertex's attraction energy.
///
/// An edge δ of length d adds tension·δ to the gradient, and across·I + (along − across)·δδᵀ/d²
/// to the Hessian. For Fruchterman–Reingold these are w·d·δ and w·d·I + w·δδᵀ/d.
#[derive(Clone, Copy)]
pub(crate) struct Quadratic<const D: usize> {
    pub(crate) gradient: Vector<D>,
    pub(crate) hessian: [Vector<D>; D],
}

field_by_field!(Quadratic { 0 gradient: Vector<D>, 1 hessian: [Vector<D>; D] });

impl<const D: usize> Quadratic<D> {
    pub(crate) const ZERO: Self = Self { gradient: Vector::ZERO, hessian: [Vector::ZERO; D] };

    /// Adds an edge, where `edge` points from the neighbour to the vertex.
    #[inline(always)]
    pub(crate) fn add(&mut self, spring: Spring, arc: Arc, edge: Vector<D>) {
        self.add_of_length(spring, arc, edge, edge.length());
    }

    /// The same for an edge whose length is known.
    #[inline(always)]
    pub(crate) fn add_of_length(&mut self, spring: Spring, arc: Arc, edge: Vector<D>, d: f32) {
        let d = if d > SHORTEST { d } else { SHORTEST };
        let [across, along] = spring.safe_curvatures(d, arc.rest);
        self.gradient += edge * (arc.weight * spring.tension(d, arc.rest));
        let extra = edge * (arc.weight * (along - across) / (d * d));
        for axis in 0..D {
            self.hessian[axis] += extra * edge[axis];
            self.hessian[axis][axis] += arc.weight * across;
        }
    }

    /// The same quadratic, expanded about a point `offset` further on.
    #[inline(always)]
    pub(crate) fn shifted(mut self, offset: Vector<D>) -> Self {
        self.gradient += Vector(self.hessian.map(|row| row.dot(offset)));
        self
    }

    /// −H⁻¹g, or zero for a vertex without edges. H is positive definite, so Gaussian
    /// elimination needs no pivoting.
    #[inline(always)]
    pub(crate) fn step(self) -> Vector<D> {
        let (mut rows, mut step) = (self.hessian, self.gradient * -1.0);
        let (mut inverses, mut is_held) = ([0.0; D], true);
        for pivot in 0..D {
            is_held &= rows[pivot][pivot] >= f32::MIN_POSITIVE;
            inverses[pivot] = rows[pivot][pivot].recip();
            for row in pivot + 1..D {
                let factor = rows[row][pivot] * inverses[pivot];
                let multiple = rows[pivot] * factor;
                rows[row] -= multiple;
                step[row] -= step[pivot] * factor;
            }
        }
        for row in (0..D).rev() {
            let known: f32 = (row + 1..D).map(|column| rows[row][column] * step[column]).sum();
            step[row] = (step[row] - known) * inverses[row];
        }
        Vector(step.0.map(|along| if is_held { along } else { 0.0 }))
    }
}
