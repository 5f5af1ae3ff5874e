//! How each level is treated, and the parts of that which every focus shares.

use hexfdp_coarsen::Level;

use super::{Plan, Role};
use crate::forces::{Confining, Forces, Spring, TypicalLength};
use crate::options::{Focus, Init, Refiner};
use crate::refine::{Method, Preconditioning, Schedule};
use crate::repulsion::{self, Opening};
use crate::simd;

/// Up to this many vertices, all pairs cost no more than a tree.
const ALL_PAIRS: usize = 300;

/// Smaller levels can afford the accuracy that a lone cycle or path needs to come out smooth.
const ACCURATE: usize = 3000;

/// A level with 1/r of the vertices gets r to this power times the iterations.
const COARSE_GROWTH: f32 = 0.4;

/// A negative tie pushes this many times as hard as a positive one of its weight pulls. All together
/// push at most the second figure times as hard as the repulsion.
const ENMITY: [f64; 2] = [3.0, 2.0];

/// With a single level and no number given: the paper's setting.
const SINGLE_LEVEL_ITERATIONS: u32 = 150;

/// One level's forces and refinement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub(crate) forces: Forces,
    pub(crate) rescale: bool,
    pub(crate) schedule: Schedule,
}

/// A level, its depth and the purpose of its run: what a recipe chooses a [`Stage`] from.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) role: Role,
    pub(super) level: &'a Level,
    /// How many levels above the component it is.
    pub(super) depth: usize,
}

impl Site<'_> {
    pub(super) fn vertices(self) -> usize {
        self.level.mass.len()
    }

    /// Such a level needs 1/d² repulsion: it collapses under 1/d, and buckles under the screened
    /// law.
    pub(super) fn is_coarse_strip(self) -> bool {
        self.level.is_strip && self.depth > 0
    }
}

impl Plan<'_> {
    /// For a level `depth` levels above the component.
    pub(crate) fn stage(&self, role: Role, level: &Level, depth: usize) -> Stage {
        let site = Site { role, level, depth };
        Stage {
            forces: self.recipe.forces(self, site),
            rescale: true,
            schedule: self.recipe.schedule(self, site),
        }
    }

    /// The stage after an initial placement. As in the paper, a random one is not rescaled, unless
    /// the repulsion is so steep that it would overflow.
    pub(crate) fn first_stage(&self, stage: Stage, depth: usize) -> Stage {
        let single = depth == 0 && self.options.levels.is_some() && self.focus == Focus::Shape;
        let is_as_in_paper =
            single && self.options.init == Init::Random && stage.forces.repulsion.power <= 3.0;
        Stage { rescale: !is_as_in_paper, ..stage }
    }

    /// Springs, and repulsion as 1/d^`power` that stops growing below `softening`.
    pub(super) fn basic_forces(
        &self,
        site: Site<'_>,
        spring: Spring,
        power: f32,
        softening: f32,
    ) -> Forces {
        let (vertices, opening) = (site.vertices(), self.effort.opening);
        let cell = if vertices < ACCURATE { opening.min(0.7) } else { opening };
        let repulsion = repulsion::Settings {
            power,
            strength: 1.0,
            range: None,
            softening,
            opening: (!self.options.exact && vertices > ALL_PAIRS)
                .then_some(Opening { cell, leaf: 0.7 * cell }),
            instructions: simd::level(),
            dim: self.dim,
        };
        Forces {
            spring,
            repulsion,
            length: TypicalLength::MedianEdge,
            gravity: false,
            confinement: Confining::default(),
            enmity: self.signed.map_or(0.0, |_| (ENMITY[0] * self.enmity).min(ENMITY[1])),
            stress: None,
        }
    }

    /// The chosen refiner, with `thoroughness` times the preset's iterations.
    pub(super) fn basic_schedule(
        &self,
        site: Site<'_>,
        thoroughness: f32,
        preconditioning: Preconditioning,
    ) -> Schedule {
        let options = self.options;
        Schedule {
            method: match options.refiner {
                Refiner::Simulation => Method::Simulation,
                Refiner::Lbfgs if options.exact => Method::WolfeLbfgs,
                Refiner::Lbfgs => Method::GuardedLbfgs,
            },
            iterations: self.iterations(site, thoroughness),
            tolerance: if options.iterations.is_some() { 0.0 } else { self.effort.tolerance },
            preconditioning: if options.ablation.without_preconditioner {
                Preconditioning::Uniform
            } else {
                preconditioning
            },
        }
    }

    fn iterations(&self, site: Site<'_>, thoroughness: f32) -> u32 {
        let (options, effort, vertices) = (self.options, &self.effort, site.vertices());
        let grown = |base: f32, size: f32, most: f32| {
            (base * (size / vertices as f32).powf(COARSE_GROWTH)).min(most.max(base)).round() as u32
        };
        let size = effort.reference_size.max(self.vertices as f32);
        let (base, most) = (effort.iterations, effort.most_iterations);
        let is_single = options.is_single_level();
        match options.iterations {
            Some(count) if vertices == self.vertices => count,
            Some(count) => grown(count as f32, self.vertices as f32, most),
            None if is_single && site.role != Role::TouchUp => SINGLE_LEVEL_ITERATIONS,
            // Fixed steps, and L-BFGS without a preconditioner, converge more slowly.
            None if options.refiner == Refiner::Simulation || options.exact => {
                grown(5.0 * base, size, 2.5 * most)
            }
            // The looser the old vertices and the more new ones, the further they must go.
            None if site.role == Role::TouchUp => {
                let looseness = (1.0 - 2.0 * options.firmness as f32).max(0.0);
                grown((0.3 + 4.0 * looseness + (4.0 * self.novelty).min(0.7)) * base, size, most)
            }
            None => grown(thoroughness * base, size, most),
        }
    }
}
