//! The energy of one level and its gradient. The refiners see nothing else of the model.
//!
//! Lengths are in units of the paper's k. A coarse vertex repels with its mass.

mod anchors;
mod attraction;
mod confinement;
mod enmity;
mod gravity;
mod pivots;
mod slices;
mod spring;
mod stress;
#[cfg(test)]
pub(crate) mod tests;

use std::ops::Range;

use hexfdp_coarsen::Csr;

pub(crate) use self::anchors::{Anchors, PINNED};
pub(crate) use self::attraction::{Arc, Attraction};
use self::confinement::Confinement;
use self::enmity::Enmity;
pub(crate) use self::enmity::negative_ties;
use self::gravity::Gravity;
pub(crate) use self::pivots::Distances;
use self::slices::Slices;
pub(crate) use self::slices::{Edge, Window};
pub(crate) use self::spring::{SHORTEST, Spring};
use self::stress::Stress;
use crate::repulsion::{self, Field, Upkeep};
use crate::vector::{Vector, radius, rescale, zeros};
use crate::{room, sweep};

/// The length below which a [`Spring`] fades, in softening lengths of the repulsion.
const CORE: f32 = 1.5;

/// The forces on one level, as a focus chooses them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Forces {
    pub(crate) spring: Spring,
    pub(crate) repulsion: repulsion::Settings,
    pub(crate) length: TypicalLength,
    /// Whether separate components are drawn towards the origin.
    pub(crate) gravity: bool,
    pub(crate) confinement: Confining,
    /// The virial of the negative ties, over that of the repulsion.
    pub(crate) enmity: f64,
    pub(crate) stress: Option<StressRole>,
}

/// How hard all vertices are pulled towards the centre.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Confining {
    /// The virial (Σ force·distance) of that pull, over that of the springs.
    pub(crate) share: f64,
    /// The springs' virial counts as at least this.
    pub(crate) least: f64,
}

/// What the range of the repulsion and the cores of the springs are measured in.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TypicalLength {
    MedianEdge,
    /// The root mean square distance of the vertices from their centre, times this.
    OfRadius(f32),
}

impl TypicalLength {
    pub(crate) fn measure<const D: usize>(
        self,
        points: &[Vector<D>],
        mass: &[f32],
        attraction: &Attraction<'_>,
    ) -> f32 {
        match self {
            Self::MedianEdge => attraction.median_length(points),
            Self::OfRadius(share) => (share * radius(points, mass)).max(1e-6),
        }
    }
}

/// The part that sparse stress plays.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StressRole {
    /// It straightens what the other forces draw. The energy gains `weight` times the relative mean
    /// squared error, in units of the repulsion's virial.
    Guide { weight: f64 },
    /// It is the objective. The repulsion stands in for the near pairs that have no spring, and is
    /// just strong enough to lengthen the edges by the share `stretch`. Its virial grows by
    /// `per_alike_pair` for each pair that is [alike](Distances::alike_pairs).
    Goal { stretch: f64, per_alike_pair: f64 },
}

/// Points and the forces on them. Whoever moves the points calls [`update`](Self::update).
pub(crate) struct System<'a, const D: usize> {
    pub(crate) points: Vec<Vector<D>>,
    pub(crate) mass: &'a [f32],
    pub(crate) attraction: Attraction<'a>,
    pub(crate) field: Field<'a, D>,
    slices: Slices,
    forces: Forces,
    /// The [typical length](TypicalLength), which is scaled with the points.
    length: f32,
    distances: Option<&'a Distances>,
    negative_ties: Option<&'a Csr>,
    enmity: Option<Enmity<'a>>,
    gravity: Option<Gravity<'a>>,
    confinement: Option<Confinement<'a, D>>,
    stress: Option<Stress<'a>>,
    anchors: Option<Anchors<D>>,
}

impl<'a, const D: usize> System<'a, D> {
    /// With the forces that set the scale; [`complete`](Self::complete) adds the others. There is
    /// no stress without `distances`.
    pub(crate) fn new(
        points: Vec<Vector<D>>,
        mass: &'a [f32],
        attraction: Attraction<'a>,
        distances: Option<&'a Distances>,
        forces: Forces,
    ) -> Self {
        let length = forces.length.measure(&points, mass, &attraction);
        let is_goal = matches!(forces.stress, Some(StressRole::Goal { .. }));
        let mut system = Self {
            field: Field::new(forces.repulsion, &points, mass, length),
            slices: Slices::new(&attraction),
            gravity: forces.gravity.then(|| Gravity::new(attraction.graph, mass)).flatten(),
            stress: distances
                .filter(|_| is_goal)
                .map(|distances| Stress::relative(distances, mass)),
            negative_ties: None,
            enmity: None,
            confinement: None,
            anchors: None,
            points,
            mass,
            attraction,
            forces,
            length,
            distances,
        };
        system.fit_cores();
        system
    }

    pub(crate) fn with_negative_ties(self, negative_ties: Option<&'a Csr>) -> Self {
        Self { negative_ties, ..self }
    }

    /// Sets the ℓ of the springs that have no rest length, so that they fade where the repulsion
    /// does.
    fn fit_cores(&mut self) {
        self.attraction.rest = match self.attraction.spring {
            Spring::Cauchy { .. } => self.length,
            spring if spring.has_rest_length() => self.attraction.rest,
            _ => (CORE * self.field.softening_length()).max(SHORTEST),
        };
    }

    /// Adds the forces whose strength is measured against the others', once the scale is final.
    pub(crate) fn complete(&mut self) {
        let Forces { confinement, enmity, stress, .. } = self.forces;
        if confinement.share == 0.0 && enmity == 0.0 && stress.is_none() {
            return;
        }
        let virial = self.field.virial();
        if virial.is_nan() || virial <= 0.0 {
            return;
        }
        let push = enmity * virial;
        self.enmity = self.negative_ties.map(|ties| Enmity::new(ties, self.length / 2.0, push));
        if let Confining { share: share @ 1e-9.., least } = confinement {
            let unopposed = if self.attraction.spring.lets_go() { push } else { 0.0 };
            let own = share * (virial / (1.0 + share)).max(least) + unopposed;
            self.confinement = Some(Confinement::new(&self.points, self.mass, own));
        }
        match stress.zip(self.distances) {
            Some((StressRole::Guide { weight }, distances)) => {
                self.stress =
                    Some(Stress::absolute(distances, self.mass, &self.points, weight * virial));
            }
            Some((StressRole::Goal { stretch, per_alike_pair }, distances)) => {
                let [squares, _] = self.moments();
                let alike = if per_alike_pair > 0.0 {
                    distances.alike_pairs(self.attraction.graph)
                } else {
                    0.0
                };
                self.field.strengthen((stretch * squares + per_alike_pair * alike) / virial);
            }
            None => {}
        }
    }

    /// Ties vertices to their targets. The scale must be final.
    pub(crate) fn add_anchors(&mut self, mut anchors: Anchors<D>) {
        sweep::update(&mut anchors.holds, |vertices, holds| {
            let springs = vertices.zip(holds).filter(|(_, hold)| **hold > 0.0 && **hold != PINNED);
            springs.for_each(|(v, hold)| *hold *= self.attraction.stiffness(&self.points, v));
            []
        });
        self.anchors = Some(anchors);
    }

    /// Parts the vertices that are too close, as the last step. `clearance` is a share of the local
    /// spacing, and stays below half of any rest length at the vertex. With `leaves_room`, there is
    /// then [room] for a picture's dots.
    pub(crate) fn separate(&mut self, clearance: f32, leaves_room: bool) {
        let Self { points, attraction, anchors, field, .. } = self;
        let limit = |v: usize| {
            let wanted = attraction.rest_lengths.get(attraction.graph.row(v)).unwrap_or_default();
            0.5 * wanted.iter().copied().fold(f32::INFINITY, f32::min)
        };
        let is_pinned =
            |v: usize| anchors.as_ref().is_some_and(|anchors| anchors.holds[v] == PINNED);
        field.separate(points, clearance, limit, is_pinned);
        if leaves_room {
            room::make(attraction, points, is_pinned);
        }
    }

    pub(crate) fn update(&mut self, upkeep: Upkeep) {
        self.field.update(&self.points, upkeep);
    }

    pub(crate) fn gradient(&self, gradient: &mut [Vector<D>]) {
        sweep::update_in(self.slices.width, gradient, |vertices, gradient| {
            self.field.gradient(vertices.clone(), gradient);
            if let Some(pull) = &self.confinement {
                pull.add_gradient(&self.points, vertices.clone(), gradient);
            }
            let first = vertices.start;
            self.slices.sum(
                &self.attraction,
                &self.points,
                vertices,
                #[inline(always)]
                |Edge { spring, offset, weight, rest, .. }| {
                    offset * (weight * spring.tension_at_square(offset.length_squared(), rest))
                },
                |v, pull| gradient[v - first] += pull,
            );
        });
        self.stress.iter().for_each(|stress| stress.add_gradient(&self.points, gradient));
        // Only where the repulsion acts beside a sample of pivots is the drift strong.
        if matches!(self.forces.stress, Some(StressRole::Goal { per_alike_pair: 1e-9.., .. })) {
            self.cancel_drift(gradient);
        }
        self.enmity.iter().for_each(|enmity| enmity.add_gradient(&self.points, gradient));
        self.gravity.iter().for_each(|gravity| gravity.add_gradient(&self.points, gradient));
        self.anchors.iter().for_each(|anchors| anchors.add_gradient(&self.points, gradient));
    }

    /// Pivots are not pulled back, so the forces between vertices do not add up to zero. The refiner
    /// would chase that drift with ever longer steps, which tear the drawing apart.
    fn cancel_drift(&self, gradient: &mut [Vector<D>]) {
        let net: [f64; D] = sweep::sum(gradient.len(), |vertices| {
            gradient[vertices].iter().copied().sum::<Vector<D>>().0.map(f64::from)
        });
        let [total] = sweep::sum(gradient.len(), |vertices| {
            [vertices.map(|v| f64::from(self.mass[v])).sum()]
        });
        let each = Vector(net.map(|net| (net / total) as f32));
        sweep::update(gradient, |vertices, gradient| {
            gradient.iter_mut().zip(&self.mass[vertices]).for_each(|(own, &m)| *own -= each * m);
            []
        });
    }

    /// For each vertex of a sweep's chunk, three sums over its edges: of their stiffnesses, of their
    /// lengths times their weights, and of their weights.
    pub(crate) fn edge_sums(&self, vertices: Range<usize>) -> Vec<Vector<3>> {
        let (first, mut sums) = (vertices.start, zeros(vertices.len()));
        self.slices.sum(
            &self.attraction,
            &self.points,
            vertices,
            #[inline(always)]
            |Edge { spring, length, weight, rest, .. }| {
                [weight * spring.stiffness(length, rest), weight * length, weight]
            },
            |v, part| sums[v - first] += Vector(part),
        );
        sums
    }

    /// The sums over all edges that [`Spring::virial`] needs.
    fn moments(&self) -> [f64; 2] {
        sweep::sum(self.points.len(), |vertices| {
            let mut twice = [0.0; 2];
            self.slices.sum(
                &self.attraction,
                &self.points,
                vertices,
                #[inline(always)]
                |Edge { spring, length, weight, rest, .. }| {
                    let [first, second] = spring.moments(length, rest);
                    [f64::from(weight) * first, f64::from(weight) * second]
                },
                |_, [first, second]| twice = [twice[0] + first, twice[1] + second],
            );
            twice.map(|sum| sum / 2.0)
        })
    }

    /// How far each point is from rest: the net force on it, over the force that it would take to
    /// move it by the length of its edges.
    pub(crate) fn imbalances(&self) -> Vec<f32> {
        let mut gradient = zeros(self.points.len());
        self.gradient(&mut gradient);
        let of = |v: usize| {
            let edges = || {
                self.attraction
                    .arcs(v)
                    .map(|arc| (arc, (self.points[v] - self.points[arc.to]).length()))
            };
            let pulls: f32 =
                edges().map(|(arc, d)| self.attraction.edge_stiffness(arc, d) * d).sum();
            let shortest = edges().fold(f32::MAX, |least, (_, d)| least.min(d));
            gradient[v].length() / (pulls + self.grounding(v) * shortest)
        };
        sweep::collect(gradient.len(), of)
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
            + self.enmity.as_ref().map_or(0.0, |enmity| enmity.energy(points))
            + self.gravity.as_ref().map_or(0.0, |gravity| gravity.energy(points))
            + self.confinement.as_ref().map_or(0.0, |pull| pull.energy(points))
            + self.stress.as_ref().map_or(0.0, |stress| stress.energy(points))
            + self.anchors.as_ref().map_or(0.0, |anchors| anchors.energy(points))
    }

    /// The stiffness with which `v` is held in place by other things than its edges.
    #[inline]
    pub(crate) fn grounding(&self, v: usize) -> f32 {
        self.gravity.as_ref().map_or(0.0, |_| self.mass[v])
            + self.confinement.as_ref().map_or(0.0, |pull| pull.stiffness(v, self.points[v]))
            + self.stress.as_ref().map_or(0.0, |stress| stress.stiffness(v))
            + self.anchors.as_ref().map_or(0.0, |anchors| anchors.holds[v])
    }

    /// The factor s for which the points times s have the least energy.
    ///
    /// There the virials of attraction and gravity balance that of the repulsion, which varies
    /// as s¹⁻ᵖ. For Fruchterman–Reingold this is the paper's closed form.
    pub(crate) fn optimal_scale(&self) -> f64 {
        if let Some(stress) = &self.stress {
            return stress.optimal_scale(&self.points);
        }
        let [first, second] = self.moments();
        let Confining { share, least } = self.forces.confinement;
        self.balancing_scale([first + share * first.max(least), second])
    }

    /// The optimal scale if the edges had these [moments](Spring::moments).
    pub(crate) fn balancing_scale(&self, moments: [f64; 2]) -> f64 {
        let gravity =
            self.gravity.as_ref().map_or(0.0, |gravity| 2.0 * gravity.energy(&self.points));
        let spring = self.attraction.spring;
        let enmity = if spring.lets_go() { 0.0 } else { self.forces.enmity };
        let repulsion = self.field.virial() * (1.0 + enmity);
        let power = f64::from(self.forces.repulsion.power);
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
        self.length *= factor as f32;
        self.fit_cores();
    }
}
