//! How each level is treated: its forces, and how long it is refined.

use hexfdp_coarsen::Level;

use super::shape::Shape;
use super::{Plan, Role, SMALL};
use crate::forces::Spring;
use crate::options::{Init, Model, Preset, Refiner, Repulsion};
use crate::refine::{Method, Preconditioning, Schedule};
use crate::repulsion::{self, Opening};
use crate::simd;

/// Up to this many vertices, all pairs cost no more than a tree.
const ALL_PAIRS: usize = 300;

/// A mesh with fewer vertices gets enough iterations to straighten without coarse corrections.
const LARGE_MESH: usize = 5000;

/// A level with 1/r of the vertices gets r to this power times the iterations.
const COARSE_GROWTH: f32 = 0.4;

/// With a single level and no number given: the paper's setting.
const SINGLE_LEVEL_ITERATIONS: u32 = 150;

/// The default k₂ of the Hooke–Coulomb and Eades models.
const CHARGE: f64 = 0.1;

/// How one level is treated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub(crate) spring: Spring,
    pub(crate) repulsion: repulsion::Settings,
    pub(crate) rescale: bool,
    pub(crate) schedule: Schedule,
}

impl Plan<'_> {
    /// For a level `depth` levels above the component.
    ///
    /// The automatic drawing screens the repulsion, so that no pressure from afar crushes rims and
    /// twigs; chains need some to stay taut, and get 1/d². On the finest level its springs are
    /// linear, so that the long edges give and close neighbours stay together.
    pub(crate) fn stage(&self, role: Role, level: &Level, depth: usize) -> Stage {
        let vertices = level.mass.len();
        // A coarse strip twists if 1/d pulls it thin, and if screening lets it buckle.
        let strip = level.is_strip && depth > 0;
        let (options, effort) = (self.options, &self.effort);
        let automatic = self.is_automatic() && role != Role::Entrant;
        let screened = automatic && self.shape != Shape::Chains && !strip;
        let (power, strength) = match (options.model, options.repulsion) {
            (Model::FruchtermanReingold, _) if strip => (2.0, 1.0),
            (Model::FruchtermanReingold, Repulsion::Power(power)) => (power as f32, 1.0),
            (Model::FruchtermanReingold, _) if screened => (3.0, 1.0),
            (Model::FruchtermanReingold, _) => (if automatic { 2.0 } else { 1.0 }, 1.0),
            _ => (2.0, options.charge.unwrap_or(CHARGE) / options.spring.unwrap_or(1.0)),
        };
        // Small levels can afford the accuracy that a lone cycle or path needs to come out smooth.
        let cell = if vertices < 3000 { effort.opening.min(0.7) } else { effort.opening };
        let repulsion = repulsion::Settings {
            power,
            strength,
            range: screened.then_some(effort.range),
            softening: self.softening(power, automatic, depth),
            opening: (!options.exact && vertices > ALL_PAIRS)
                .then_some(Opening { cell, leaf: 0.45 * cell }),
            instructions: simd::level(),
            dim: self.dim,
        };
        let schedule = Schedule {
            method: match options.refiner {
                Refiner::Simulation => Method::Simulation,
                Refiner::Lbfgs if options.exact => Method::WolfeLbfgs,
                Refiner::Lbfgs => Method::GuardedLbfgs,
            },
            iterations: self.iterations(role, vertices),
            tolerance: if options.iterations.is_some() { 0.0 } else { effort.tolerance },
            preconditioning: self.preconditioning(level, automatic, strip),
        };
        let spring = if automatic && depth == 0 { self.finest_spring() } else { self.spring() };
        Stage { spring, repulsion, rescale: true, schedule }
    }

    /// Slack springs let heavy edges draw a clique too tight for its names, which a small graph shows.
    fn finest_spring(&self) -> Spring {
        let is_named = self.vertices <= SMALL && !self.minor;
        if is_named && self.heaviest.is_some() { self.spring() } else { self.effort.spring }
    }

    /// The distance below which repulsion stops growing, in spacings of the vertices. It spares
    /// the refiner the spikes of close encounters. But two vertices that heavy edges draw to one
    /// place would overcome it and coincide, so on the graph itself it shrinks with the weights.
    fn softening(&self, power: f32, automatic: bool, depth: usize) -> f32 {
        let heaviest = self.heaviest.filter(|_| depth == 0).unwrap_or(1.0);
        let usual = match power {
            _ if self.options.exact => return 1e-4,
            _ if automatic => self.effort.softening,
            ..=1.0 => 0.05,
            _ => 0.15,
        };
        // The automatic springs, unlike the cubic, stay stiff as they shorten.
        let shrinking = if automatic { heaviest } else { heaviest.sqrt() };
        usual / shrinking.min(50.0)
    }

    /// Moving whole parts at once is what finds the minimum of the classic forces, and what
    /// straightens a large mesh in its few iterations. Under steep forces it crosses the branches
    /// of a tree and twists a strip.
    fn preconditioning(&self, level: &Level, automatic: bool, strip: bool) -> Preconditioning {
        let large_mesh =
            self.shape == Shape::Mesh && !level.is_strip && level.mass.len() > LARGE_MESH;
        if self.options.ablation.preconditioner {
            Preconditioning::Uniform
        } else if !strip && (!automatic || large_mesh && self.options.preset != Preset::Fast) {
            Preconditioning::Multilevel
        } else {
            Preconditioning::Diagonal
        }
    }

    /// The stage after an initial placement. The paper scales all but the random one.
    pub(crate) fn first_stage(&self, stage: Stage, depth: usize) -> Stage {
        let single = depth == 0 && self.options.levels.is_some();
        Stage { rescale: !(single && self.options.init == Init::Random), ..stage }
    }

    pub(super) fn iterations(&self, role: Role, vertices: usize) -> u32 {
        let (options, effort) = (self.options, &self.effort);
        let grown = |base: f32, size: f32, most: f32| {
            (base * (size / vertices as f32).powf(COARSE_GROWTH)).min(most.max(base)).round() as u32
        };
        match options.iterations {
            Some(count) if vertices == self.vertices => count,
            Some(count) => grown(count as f32, self.vertices as f32, effort.most_iterations),
            None if options.levels.is_some_and(|levels| levels.get() == 1)
                && role != Role::TouchUp =>
            {
                SINGLE_LEVEL_ITERATIONS
            }
            None => {
                let size = effort.reference_size.max(self.vertices as f32);
                let (base, most) = (effort.iterations, effort.most_iterations);
                match options.refiner {
                    // Fixed steps, and L-BFGS without a preconditioner, converge more slowly.
                    Refiner::Simulation => grown(4.0 * base, size, 2.0 * most),
                    Refiner::Lbfgs if options.exact => grown(4.0 * base, size, 2.0 * most),
                    // The looser the old vertices and the more new ones, the further they must go.
                    Refiner::Lbfgs if role == Role::TouchUp => {
                        let looseness = (1.0 - 2.0 * options.firmness as f32).max(0.0);
                        grown(
                            (0.3 + 4.0 * looseness + (4.0 * self.novelty).min(0.7)) * base,
                            size,
                            most,
                        )
                    }
                    Refiner::Lbfgs if self.is_automatic() => grown(base, size, most),
                    // Whoever names the forces wants their minimum, not just a good picture.
                    Refiner::Lbfgs => grown(1.5 * base, size, most),
                }
            }
        }
    }
}
