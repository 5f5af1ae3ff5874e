//! The focus on distances: least stress, from springs along the edges and to a sample of pivots.
//!
//! Stress hardly sees a twist or a fold, so the coarse levels of a mesh, and the contest of a small
//! graph, have the forces of the shape.
//! The constants were chosen on the paper's and the small graphs of `docs/performance.md`.

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

use super::shape::Shape;
use super::structure::Structure;
use super::{Plan, Recipe, Role, Site};
use crate::forces::{Forces, Spring, StressRole};
use crate::options::Preset;
use crate::refine::{Preconditioning, Schedule};
use crate::simd::LANES;
use crate::spring_hierarchy::{Problem, Stiffness};

/// A graph has as many pivots as give this many springs, and at least `FEWEST_PIVOTS`. So up to
/// about 800 vertices, all are pivots.
const SPRINGS: usize = 700_000;
const FEWEST_PIVOTS: usize = 160;

/// The weight of an edge relative to one pair's in stress. It is high on the finest level, to stand
/// for the near pairs that have no spring, and low above, where lengths are estimates.
const EDGE_WEIGHT: f32 = 3.0;
const COARSE_EDGE_WEIGHT: f32 = 0.1;

/// How much the repulsion may lengthen the edges. It parts what the pivots cannot tell apart.
const STRETCH: f32 = 0.2;

/// The virial that the repulsion gains for two vertices that no pivot tells apart, such as two leaves
/// of a hub. With much less, those pile up in the gaps between the pivots.
const PER_ALIKE_PAIR: f32 = 0.3;

#[derive(Debug)]
pub(super) struct Distances;

fn pivots(plan: &Plan<'_>) -> usize {
    let usual = (SPRINGS / plan.vertices).max(FEWEST_PIVOTS);
    let wanted = match plan.options.preset {
        Preset::Fast => usual / 2,
        Preset::Default => usual,
        Preset::Best => 3 * usual,
    };
    wanted.next_multiple_of(LANES).min(plan.vertices)
}

/// The share of the vertices that are not pivots. At zero, the pivots' springs give the exact
/// stress.
fn unsampled(plan: &Plan<'_>) -> f32 {
    1.0 - pivots(plan) as f32 / plan.vertices as f32
}

/// A large tree or road map would need thousands of iterations to get from its shape to its stress.
fn is_drawn_by_shape(plan: &Plan<'_>, site: Site<'_>) -> bool {
    let is_small_entrant = site.role == Role::Entrant && unsampled(plan) == 0.0;
    site.depth > 0 && !plan.is_network && (plan.structure == Structure::Mesh || is_small_entrant)
}

impl Recipe for Distances {
    fn problem<'g>(&self, _: &Plan<'_>, graph: Cow<'g, Csr>) -> Problem<'g> {
        Problem::with_lengths(graph)
    }

    fn stiffness(&self, plan: &Plan<'_>, site: Site<'_>) -> Stiffness {
        if is_drawn_by_shape(plan, site) {
            return Shape.stiffness(plan, site);
        }
        let weight = if site.depth == 0 { EDGE_WEIGHT } else { COARSE_EDGE_WEIGHT };
        // Never zero, as the edges also guide the placement.
        Stiffness::Stress((weight * unsampled(plan)).max(1e-4))
    }

    fn pivots(&self, plan: &Plan<'_>, _: Role) -> Option<usize> {
        Some(pivots(plan))
    }

    fn forces(&self, plan: &Plan<'_>, site: Site<'_>) -> Forces {
        if is_drawn_by_shape(plan, site) {
            return Forces { stress: None, ..Shape.forces(plan, site) };
        }
        let mut forces = plan.basic_forces(site, Spring::Hooke, 3.0, 0.3);
        forces.repulsion.range = Some(2.0);
        let share = if site.depth == 0 { unsampled(plan) } else { 0.0 };
        let [stretch, per_alike_pair] = [STRETCH, PER_ALIKE_PAIR].map(|full| (full * share).into());
        Forces { stress: Some(StressRole::Goal { stretch, per_alike_pair }), ..forces }
    }

    fn schedule(&self, plan: &Plan<'_>, site: Site<'_>) -> Schedule {
        // Only the finest level has the true lengths, so it has further to go, except in a network.
        let thoroughness = if site.depth == 0 && !plan.is_network { 1.3 } else { 1.0 };
        plan.basic_schedule(site, thoroughness, Preconditioning::Diagonal)
    }

    /// Large trees and networks end well short of their least stress.
    fn imbalance_at_rest(&self, _: &Plan<'_>) -> f32 {
        0.3
    }
}
