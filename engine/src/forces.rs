//! The energy of one level and its gradient. The refiners see nothing else of the model.
//!
//! Lengths are in units of the paper's k. A coarse vertex repels with its mass.

mod attraction;
mod gravity;
mod spring;

pub(crate) use self::attraction::{Arc, Attraction};
pub(crate) use self::gravity::Gravity;
pub(crate) use self::spring::{SHORTEST, Spring};
use crate::repulsion::{Field, Upkeep};
use crate::sweep;
use crate::vector::{Vector, rescale};

/// Points and the forces on them. Whoever moves the points calls [`update`](Self::update).
pub(crate) struct System<'a, const D: usize> {
    pub(crate) points: Vec<Vector<D>>,
    pub(crate) mass: &'a [f32],
    pub(crate) attraction: Attraction<'a>,
    pub(crate) field: Field<'a, D>,
    pub(crate) gravity: Option<Gravity<'a>>,
}

impl<const D: usize> System<'_, D> {
    pub(crate) fn update(&mut self, upkeep: Upkeep) {
        self.field.update(&self.points, upkeep);
    }

    pub(crate) fn gradient(&self, gradient: &mut [Vector<D>]) {
        let repulsion = self.field.forces();
        sweep::update(gradient, |vertices, gradient| {
            self.attraction.gradient(&self.points, vertices.clone(), gradient);
            vertices.zip(gradient).for_each(|(v, slot)| *slot -= repulsion(v));
            []
        });
        if let Some(gravity) = &self.gravity {
            gravity.add_gradient(&self.points, gradient);
        }
    }

    pub(crate) fn energy(&self) -> f64 {
        self.energy_in(&self.field)
    }

    /// The energy of points that have moved since the last update. Looking changes nothing.
    pub(crate) fn fresh_energy(&self) -> f64 {
        self.energy_in(&self.field.probe(&self.points))
    }

    fn energy_in(&self, field: &Field<'_, D>) -> f64 {
        self.attraction.energy(&self.points) + field.energy() + self.gravity_energy()
    }

    fn gravity_energy(&self) -> f64 {
        self.gravity.as_ref().map_or(0.0, |gravity| gravity.energy(&self.points))
    }

    /// The stiffness with which `v` is held in place by other things than its edges.
    #[inline]
    pub(crate) fn grounding(&self, v: usize) -> f32 {
        if self.gravity.is_some() { self.mass[v] } else { 0.0 }
    }

    /// The factor s for which the points times s have the least energy.
    ///
    /// There the virials of attraction and gravity balance that of the repulsion, which varies
    /// as s¹⁻ᵖ. For Fruchterman–Reingold this is the paper's closed form.
    pub(crate) fn optimal_scale(&self) -> f64 {
        self.balancing_scale(self.attraction.moments(&self.points))
    }

    /// The optimal scale if the edges had these [moments](Spring::moments).
    pub(crate) fn balancing_scale(&self, moments: [f64; 2]) -> f64 {
        let spring = self.attraction.spring;
        let (gravity, repulsion) = (2.0 * self.gravity_energy(), self.field.virial());
        let power = self.field.power();
        if !(repulsion > 0.0 && moments[0] + gravity > 0.0) {
            return 1.0;
        }
        if spring == Spring::Cubic && gravity == 0.0 {
            return (repulsion / moments[0]).powf((power + 2.0).recip());
        }
        let too_large =
            |s: f64| spring.virial(moments, s) + s * s * gravity > repulsion * s.powf(1.0 - power);
        let (mut low, mut high) = (1e-12_f64, 1e12_f64);
        for _ in 0..32 {
            let middle = (low * high).sqrt();
            if too_large(middle) { high = middle } else { low = middle }
        }
        high
    }

    /// Scales the points about the origin.
    pub(crate) fn rescale(&mut self, factor: f64) {
        rescale(&mut self.points, Vector::ZERO, factor as f32);
        self.field.rescale(factor);
    }
}
