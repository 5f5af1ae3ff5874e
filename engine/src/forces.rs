//! The energy of one level and its gradient. The refiners see nothing else of the model.
//!
//! Lengths are in units of the paper's k. A coarse vertex repels with its mass.

mod anchors;
mod attraction;
mod gravity;
mod spring;
mod stress;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use self::anchors::{Anchors, PINNED};
pub(crate) use self::attraction::{Arc, Attraction};
use self::gravity::Gravity;
pub(crate) use self::spring::{SHORTEST, Spring};
pub(crate) use self::stress::Distances;
use self::stress::Stress;
use crate::repulsion::{self, Field, Upkeep};
use crate::sweep;
use crate::vector::{Vector, rescale};

/// The core of a spring, in softening lengths of the repulsion.
const CORE: f32 = 1.5;

/// Points and the forces on them. Whoever moves the points calls [`update`](Self::update).
pub(crate) struct System<'a, const D: usize> {
    pub(crate) points: Vec<Vector<D>>,
    pub(crate) mass: &'a [f32],
    pub(crate) attraction: Attraction<'a>,
    pub(crate) field: Field<'a, D>,
    gravity: Option<Gravity<'a>>,
    stress: Option<Stress<'a>>,
    anchors: Option<Anchors<D>>,
}

impl<'a, const D: usize> System<'a, D> {
    /// Attraction and repulsion alone.
    pub(crate) fn new(
        points: Vec<Vector<D>>,
        mass: &'a [f32],
        attraction: Attraction<'a>,
        repulsion: repulsion::Settings,
    ) -> Self {
        let field = Field::new(repulsion, &points, mass, attraction.median_length(&points));
        let mut system =
            Self { points, mass, attraction, field, gravity: None, stress: None, anchors: None };
        system.fit_cores();
        system
    }

    /// Springs fade where the repulsion does.
    fn fit_cores(&mut self) {
        if self.attraction.spring.degree().is_some() {
            self.attraction.rest = (CORE * self.field.softening_length()).max(SHORTEST);
        }
    }

    /// Draws the components, if there are several, towards the origin.
    pub(crate) fn add_gravity(&mut self) {
        self.gravity = Gravity::new(self.attraction.graph, self.mass);
    }

    /// Adds `weight` times the mean squared stress, in units of the virial. The scale is final.
    pub(crate) fn add_stress(&mut self, distances: &'a Distances, weight: f64) {
        let weight = weight * self.field.virial();
        self.stress =
            (weight > 0.0).then(|| Stress::new(distances, self.mass, &self.points, weight));
    }

    /// Holds vertices at their targets. The scale is final.
    pub(crate) fn add_anchors(&mut self, mut anchors: Anchors<D>) {
        sweep::update(&mut anchors.holds, |vertices, holds| {
            let springs = vertices.zip(holds).filter(|(_, hold)| **hold > 0.0 && **hold != PINNED);
            springs.for_each(|(v, hold)| *hold *= self.attraction.stiffness(&self.points, v));
            []
        });
        self.anchors = Some(anchors);
    }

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
        self.gravity.iter().for_each(|gravity| gravity.add_gradient(&self.points, gradient));
        self.stress.iter().for_each(|stress| stress.add_gradient(&self.points, gradient));
        self.anchors.iter().for_each(|anchors| anchors.add_gradient(&self.points, gradient));
    }

    pub(crate) fn energy(&self) -> f64 {
        self.energy_in(&self.field)
    }

    /// The energy of points that have moved since the last update. Looking changes nothing.
    pub(crate) fn fresh_energy(&self) -> f64 {
        self.energy_in(&self.field.probe(&self.points))
    }

    fn energy_in(&self, field: &Field<'_, D>) -> f64 {
        let points = &self.points;
        self.attraction.energy(points)
            + field.energy()
            + self.gravity.as_ref().map_or(0.0, |gravity| gravity.energy(points))
            + self.stress.as_ref().map_or(0.0, |stress| stress.energy(points))
            + self.anchors.as_ref().map_or(0.0, |anchors| anchors.energy(points))
    }

    /// The stiffness with which `v` is held in place by other things than its edges.
    #[inline]
    pub(crate) fn grounding(&self, v: usize) -> f32 {
        self.gravity.as_ref().map_or(0.0, |_| self.mass[v])
            + self.stress.as_ref().map_or(0.0, |stress| stress.stiffness(v))
            + self.anchors.as_ref().map_or(0.0, |anchors| anchors.holds[v])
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
        let gravity =
            self.gravity.as_ref().map_or(0.0, |gravity| 2.0 * gravity.energy(&self.points));
        let (spring, repulsion, power) =
            (self.attraction.spring, self.field.virial(), self.field.power());
        if !(repulsion > 0.0 && moments[0] + gravity > 0.0) {
            return 1.0;
        }
        if let Some(degree) = spring.degree().filter(|_| gravity == 0.0) {
            return (repulsion / moments[0]).powf((power + degree - 1.0).recip());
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
        self.fit_cores();
    }
}
