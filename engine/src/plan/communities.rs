//! The focus on communities: matching within them, and the forces of neighbour embedding.
//!
//! The energy is that of graph t-SNE (Böhm and others, "Node Embeddings via Neighbor Embeddings")
//! with a fixed normaliser: Σ over edges of p·log(σ² + d²), and a repulsion that falls as 1/d³
//! beyond σ. Within σ it grows as 1/d, which keeps cliques and fans of leaves open.
//!
//! σ is a share of the drawing's radius, so each level is a coarser picture of the same thing, and
//! summed weights are right as they are. The constants were fitted together, on the seven
//! networks of `docs/performance.md`.

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

use super::weights::tempered;
use super::{Plan, Recipe, Site};
use crate::forces::{Confining, Forces, Spring, TypicalLength};
use crate::options::Preset;
use crate::refine::{Preconditioning, Schedule};
use crate::spring_hierarchy::{Problem, Stiffness};
use crate::sweep;

/// The pull towards the centre. It keeps loose groups near, and lets tight ones fill the picture.
const CONFINEMENT: f64 = 0.075;

/// The bound on the push of negative ties. These springs let go, so only the pull to the centre
/// stands against it, and more would press the groups against the rim.
const MOST_ENMITY: f64 = 0.3;

/// These forces gain nothing from more iterations on a level, unless the finest has more.
const MOST_ITERATIONS: u32 = 30;

#[derive(Debug)]
pub(super) struct Communities;

/// What differs between the finest level and the others.
struct Tuning {
    /// σ, in units of the radius over the root of the number of vertices. A smaller one keeps
    /// neighbours closer, and breaks groups into crumbs.
    core: f32,
    /// The linear part of the springs, in units of the radius. It lowers the stress.
    tail: f32,
    /// The range of the repulsion, in σ.
    range: f32,
    /// The distance below which it stops growing, in spacings of the vertices.
    softening: f32,
    /// The share of the preset's iterations. These forces settle sooner than those of the shape.
    thoroughness: f32,
}

impl Tuning {
    fn of(preset: Preset, depth: usize) -> Self {
        let finest = Self { core: 4.3, tail: 0.06, range: 0.8, softening: 0.47, thoroughness: 0.8 };
        match (depth, preset) {
            (0, Preset::Best) => Self { core: 2.2, thoroughness: 1.0, ..finest },
            (0, _) => finest,
            _ => Self { core: 3.0, tail: 2.5, range: 0.33, softening: 1.0, thoroughness: 0.5 },
        }
    }
}

impl Recipe for Communities {
    /// An edge's p is its share of the weight at each of its ends, averaged over the two.
    fn problem<'g>(&self, plan: &Plan<'_>, graph: Cow<'g, Csr>) -> Problem<'g> {
        let graph = tempered(graph);
        let strengths = graph.strengths();
        let factors = sweep::collect(strengths.len(), |v| 0.5 / strengths[v]);
        let (mass, communities) = (vec![1.0; factors.len()], plan.communities.to_vec());
        Problem { factors, communities, ..Problem::with_weights(graph, mass) }
    }

    fn stiffness(&self, _: &Plan<'_>, _: Site<'_>) -> Stiffness {
        Stiffness::Summed
    }

    fn forces(&self, plan: &Plan<'_>, site: Site<'_>) -> Forces {
        let tuning = Tuning::of(plan.options.preset, site.depth);
        let core = tuning.core * (site.vertices() as f32).powf(-(plan.dim as f32).recip());
        let spring = Spring::Cauchy { tail: tuning.tail * core * core };
        let mut forces = plan.basic_forces(site, spring, 3.0, tuning.softening);
        forces.repulsion.range = Some(tuning.range);
        // Half the vertex count is the sum of all p. With that floor, the pull does not weaken when
        // few edges are long.
        let confinement = Confining { share: CONFINEMENT, least: plan.vertices as f64 / 2.0 };
        let enmity = forces.enmity.min(MOST_ENMITY);
        Forces { length: TypicalLength::OfRadius(core), confinement, enmity, ..forces }
    }

    fn schedule(&self, plan: &Plan<'_>, site: Site<'_>) -> Schedule {
        let thoroughness = Tuning::of(plan.options.preset, site.depth).thoroughness;
        let schedule = plan.basic_schedule(site, thoroughness, Preconditioning::Diagonal);
        let most = plan
            .options
            .iterations
            .unwrap_or(3 * plan.effort.iterations as u32)
            .max(MOST_ITERATIONS);
        Schedule { iterations: schedule.iterations.min(most), ..schedule }
    }

    /// A smaller contest: it decides only the communities' arrangement, as a network cannot fold.
    fn contest(&self, Plan { effort, .. }: &Plan<'_>) -> (usize, u64) {
        (effort.contest_size * 2 / 5, (effort.entrants * 2).div_ceil(3))
    }

    /// High, since leaves and cliques end where the final separation puts them, not in equilibrium.
    fn imbalance_at_rest(&self, _: &Plan<'_>) -> f32 {
        0.8
    }

    fn judges_by_crossings(&self, _: &Plan<'_>, _: bool) -> bool {
        false
    }
}
