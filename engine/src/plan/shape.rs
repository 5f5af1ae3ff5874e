//! The focus on shape.
//!
//! The repulsion is screened (short-range), so that distant vertices do not crush a mesh's rim or a
//! tree's twigs; chains get 1/d², which keeps them taut. On the finest level the springs are
//! softer, so that long edges give and close neighbours stay together. A contest's entrants use the
//! classic forces, which unfold a graph better.

use std::borrow::Cow;

use hexfdp_coarsen::Csr;

use super::named::Named;
use super::structure::Structure;
use super::weights::tempered;
use super::{Plan, Recipe, Role, SMALL, Site};
use crate::forces::{Forces, Spring, StressRole};
use crate::options::Preset;
use crate::refine::{Preconditioning, Schedule};
use crate::spring_hierarchy::{Problem, Stiffness};
use crate::sweep;

/// With hubs, vertices repel as their degree to this power, which makes room round the hubs.
const HUB_CHARGE: f32 = 0.2;

/// A mesh with fewer vertices gets enough iterations to straighten without coarse corrections.
const LARGE_MESH: usize = 5000;

/// A few edges cannot hold dense groups against their repulsion, and would leave them as specks in
/// a wide picture. This much pull towards the centre brings them together.
const CONFINEMENT: f64 = 1.1;

/// Enough to straighten a drawing.
const PIVOTS: usize = 32;

#[derive(Debug)]
pub(super) struct Shape;

/// What a preset changes in these forces.
struct Tuning {
    /// The range of the repulsion, in median edge lengths.
    range: f32,
    /// The distance below which it stops growing, in spacings of the vertices.
    softening: f32,
    /// The spring on the finest level. A slacker one keeps neighbourhoods better, and needs sparse
    /// stress of this weight to keep the distances.
    spring: Spring,
    stress: Option<f64>,
}

impl Tuning {
    fn of(plan: &Plan<'_>) -> Self {
        match plan.options.preset {
            Preset::Best => Self {
                range: 0.9,
                softening: 0.3,
                spring: Spring::Root,
                // Hops say nothing of how long weighted edges should be.
                stress: (!plan.is_weighted).then_some(2.5),
            },
            _ => Self { range: 2.0, softening: 0.15, spring: Spring::Linear, stress: None },
        }
    }
}

impl Recipe for Shape {
    fn problem<'g>(&self, plan: &Plan<'_>, graph: Cow<'g, Csr>) -> Problem<'g> {
        let mass = match plan.structure {
            Structure::Hubs => sweep::collect(graph.vertex_count(), |v| {
                (graph.degree(v).max(1) as f32).powf(HUB_CHARGE)
            }),
            _ => vec![1.0; graph.vertex_count()],
        };
        Problem::with_weights(tempered(graph), mass)
    }

    fn stiffness(&self, plan: &Plan<'_>, site: Site<'_>) -> Stiffness {
        Named.stiffness(plan, site)
    }

    /// Only a flat mesh has a rim. In a denser one, long edges hold the shape.
    fn slackens_long_edges(&self, plan: &Plan<'_>) -> bool {
        plan.structure == Structure::Mesh && plan.is_sparse && !plan.is_network && !plan.is_weighted
    }

    fn pivots(&self, plan: &Plan<'_>, role: Role) -> Option<usize> {
        (role == Role::Drawing && Tuning::of(plan).stress.is_some()).then_some(PIVOTS)
    }

    fn forces(&self, plan: &Plan<'_>, site: Site<'_>) -> Forces {
        if site.role == Role::Entrant {
            return Named.forces(plan, site);
        }
        let tuning = Tuning::of(plan);
        // Under soft springs, heavy edges draw a clique too tight for a small graph's labels.
        let needs_room = plan.vertices <= SMALL && !plan.minor && plan.is_weighted;
        let spring = if site.depth > 0 || needs_room { Spring::Cubic } else { tuning.spring };
        let screened = plan.structure != Structure::Chains && !site.is_coarse_strip();
        let softening = if plan.options.exact { 1e-4 } else { tuning.softening };
        let mut forces =
            plan.basic_forces(site, spring, if screened { 3.0 } else { 2.0 }, softening);
        forces.repulsion.range = screened.then_some(tuning.range);
        if plan.is_loosely_linked {
            forces.confinement.share = CONFINEMENT;
        }
        Forces { stress: tuning.stress.map(|weight| StressRole::Guide { weight }), ..forces }
    }

    /// The multilevel preconditioner straightens a large mesh in few iterations. Under these steep
    /// forces it would cross the branches of a tree, and twist a strip.
    fn schedule(&self, plan: &Plan<'_>, site: Site<'_>) -> Schedule {
        let large_mesh = plan.structure == Structure::Mesh
            && !site.level.is_strip
            && site.vertices() > LARGE_MESH;
        let preconditioning = match site.role {
            Role::Entrant => Named.schedule(plan, site).preconditioning,
            _ if large_mesh && plan.options.preset != Preset::Fast => Preconditioning::Multilevel,
            _ => Preconditioning::Diagonal,
        };
        plan.basic_schedule(site, 1.0, preconditioning)
    }

    /// Which way the necks of a larger mesh turn is settled only on a finer level, so its contest is
    /// held there, among fewer.
    fn contest(&self, plan: &Plan<'_>) -> (usize, u64) {
        let (size, entrants) = (plan.effort.contest_size, plan.effort.entrants);
        let has_necks =
            plan.structure == Structure::Mesh && plan.vertices > 10 * size && !plan.is_network;
        if has_necks && entrants > 2 { (2 * size, entrants / 2) } else { (size, entrants) }
    }

    fn unfolds_in_contest(&self) -> bool {
        true
    }

    fn judges_by_crossings(&self, plan: &Plan<'_>, is_strip: bool) -> bool {
        is_strip || plan.options.preset == Preset::Best
    }
}
