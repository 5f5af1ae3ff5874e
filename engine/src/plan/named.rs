//! The classic forces of the model that the options name, the same on every level.

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

use super::{Plan, Recipe, Site};
use crate::forces::{Forces, Spring};
use crate::options::{Disconnected, Model, Repulsion};
use crate::refine::{Preconditioning, Schedule};
use crate::spring_hierarchy::{Problem, Stiffness};

/// The default k₂ of the Hooke–Coulomb and Eades models.
const CHARGE: f64 = 0.1;

/// The factor on the iterations. Named forces call for their minimum, not just a good picture.
const THOROUGHNESS: f32 = 1.8;

#[derive(Debug)]
pub(super) struct Named;

impl Recipe for Named {
    fn problem<'g>(&self, plan: &Plan<'_>, graph: Cow<'g, Csr>) -> Problem<'g> {
        if plan.options.takes_lengths() {
            return Problem::with_lengths(graph);
        }
        let mass = vec![1.0; graph.vertex_count()];
        Problem::with_weights(graph, mass)
    }

    fn placing_spring(&self, plan: &Plan<'_>) -> Spring {
        match plan.options.model {
            Model::FruchtermanReingold => Spring::Cubic,
            Model::HookeCoulomb => Spring::Hooke,
            Model::Eades => Spring::Logarithmic,
        }
    }

    /// Eades's force depends only on the ratio to the rest length.
    fn stiffness(&self, plan: &Plan<'_>, site: Site<'_>) -> Stiffness {
        if site.depth == 0 || plan.options.model == Model::Eades {
            Stiffness::Summed
        } else {
            Stiffness::OverLength
        }
    }

    fn forces(&self, plan: &Plan<'_>, site: Site<'_>) -> Forces {
        let options = plan.options;
        let (power, strength) = match (options.model, options.repulsion) {
            (Model::FruchtermanReingold, _) if site.is_coarse_strip() => (2.0, 1.0),
            (Model::FruchtermanReingold, Repulsion::Power(power)) => (power as f32, 1.0),
            (Model::FruchtermanReingold, Repulsion::Auto) => (1.0, 1.0),
            _ => (2.0, options.charge.unwrap_or(CHARGE) / options.spring.unwrap_or(1.0)),
        };
        // Softening spares the refiner the spikes of close encounters.
        let softening = if options.exact {
            1e-4
        } else if power <= 1.0 {
            0.05
        } else {
            0.15
        };
        let mut forces = plan.basic_forces(site, self.placing_spring(plan), power, softening);
        forces.repulsion.strength = strength;
        Forces { gravity: options.components == Disconnected::Gravity, ..forces }
    }

    /// The multilevel preconditioner is needed to reach these forces' minimum, but twists a strip.
    fn schedule(&self, plan: &Plan<'_>, site: Site<'_>) -> Schedule {
        let preconditioning = if site.is_coarse_strip() {
            Preconditioning::Diagonal
        } else {
            Preconditioning::Multilevel
        };
        plan.basic_schedule(site, THOROUGHNESS, preconditioning)
    }
}
