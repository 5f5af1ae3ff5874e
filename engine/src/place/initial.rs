//! The placement of the coarsest graph, by whichever method was chosen.

use rand::SeedableRng;

use super::annealing::{anneal, close_pairs};
use super::coordinate_newton::Placement;
use super::{Random, Steps, in_cube};
use crate::error::{Error, Warning};
use crate::forces::{Attraction, System};
use crate::options::Init;
use crate::plan::{Plan, Stage};
use crate::report::Report;
use crate::vector::Vector;

/// The default number of steps is capped so that they look at no more than this many edges,
/// which takes several seconds. Each step also counts as [`STEP_OVERHEAD`] edges.
const MOST_WORK: f64 = 1.2e9;
const STEP_OVERHEAD: f64 = 10.0;

pub(crate) fn place<const D: usize>(
    attraction: &Attraction<'_>,
    mass: &[f32],
    stage: &Stage,
    plan: &Plan<'_>,
    seed: u64,
    report: &mut Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let (graph, count) = (attraction.graph, mass.len());
    let mut random = Random::seed_from_u64(seed);
    // `weighed` is the number of pairs visited in one step for every vertex.
    let mut steps = |weighed: usize| {
        let wanted = 2.0 * (count as f64).powi(3) / graph.edge_count().max(count / 2).max(1) as f64;
        let most = MOST_WORK / (weighed as f64 / count as f64 + STEP_OVERHEAD);
        let taken = plan.options.init_steps.unwrap_or(wanted.min(most) as u64);
        if plan.options.init_steps.is_none() && wanted > most {
            report.warnings.push(Warning::StepsCapped { wanted: wanted as u64, taken });
        }
        Steps {
            count: taken,
            monitor: report.monitor,
            share: report.share * plan.share_of_placement(count),
        }
    };
    match plan.options.init {
        Init::Random => {
            Ok((0..count).map(|_| in_cube(plan.dim, &mut random) * plan.unit_box()).collect())
        }
        Init::Annealing => {
            let pairs = close_pairs(graph)?;
            anneal(&pairs, steps(4 * pairs.edge_count()), &mut random)
        }
        Init::CoordinateNewton => {
            let mut placement = Placement::random(count, plan.dim, &mut random);
            let spacing = lattice_spacing(attraction, mass, stage, &placement.points);
            placement.descend(attraction, spacing, steps(2 * graph.edge_count()), &mut random)?;
            Ok(placement.points)
        }
    }
}

/// The distance between cells, which matters only to springs that have a rest length.
///
/// It is the scale with the least energy for a patch of the lattice on which every edge joins
/// neighbouring cells, the arrangement that the placement aims at.
fn lattice_spacing<const D: usize>(
    attraction: &Attraction<'_>,
    mass: &[f32],
    stage: &Stage,
    patch: &[Vector<D>],
) -> f32 {
    if !attraction.spring.has_rest_length() {
        return 1.0;
    }
    let system = System::new(patch.to_vec(), mass, *attraction, None, stage.forces);
    system.balancing_scale(attraction.unit_moments()) as f32
}
