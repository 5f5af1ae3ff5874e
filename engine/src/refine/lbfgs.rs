//! L-BFGS on gradients alone, for approximate forces.
//!
//! Barnes–Hut energies are too noisy for a line search. Instead no vertex moves much further
//! than its edges are long, and a step along which the slope has turned well positive is cut back.

use super::Schedule;
use super::history::History;
use super::preconditioner::Preconditioner;
use crate::error::Error;
use crate::forces::System;
use crate::report::Watch;
use crate::repulsion::Upkeep;
use crate::simd::with_wide_vectors;
use crate::sweep;
use crate::vector::{Vector, add_scaled, dot, product};

/// Pairs remembered. Four draw the benchmark graphs no better, and each costs four passes a step.
const HISTORY: usize = 1;

/// Iterations between renewals of the interaction lists, and of the preconditioner.
const LIST_PERIOD: u32 = 4;
const MEASURE_PERIOD: u32 = 16;

/// The first steps are the longest, so the first lists are renewed sooner.
const FIRST_LISTS: u32 = 2;

/// The furthest that a vertex moves in a step, in lengths of its edges. Over the last `COOLING`
/// steps this falls towards zero, as the very last one goes unchecked.
const STRIDE: f32 = 2.0;
const COOLING: f32 = 4.0;

/// A step is at most this many times the one before. Near the minimum, new interaction lists change
/// the gradient more than the step did, which corrupts the curvature estimate.
const GROWTH: f32 = 4.0;

/// A step is cut back if the slope at its end is this share of that at its start, and uphill.
const OVERSHOOT: f64 = 0.7;
const MOST_CUTS: u32 = 2;

pub(super) fn minimise<const D: usize>(
    system: &mut System<'_, D>,
    coarser: &[&[u32]],
    schedule: &Schedule,
    watch: &mut Watch<'_, '_>,
) -> Result<(), Error> {
    let count = system.points.len();
    let mut preconditioner = Preconditioner::new(count, schedule.preconditioning, coarser);
    let mut history = History::new(count, HISTORY);
    let mut last: Option<Step<D>> = None;
    for iteration in 0..schedule.iterations {
        if iteration > 0 {
            system.update(if iteration % LIST_PERIOD == FIRST_LISTS {
                Upkeep::Lists
            } else {
                Upkeep::Centres
            });
            watch.after(iteration, || system.energy())?;
        }
        if iteration % MEASURE_PERIOD == 0 {
            preconditioner.measure(system);
        }
        let mut gradient = history.buffer();
        system.gradient(&mut gradient);

        if let Some(step) = &mut last
            && step.cut_back(&mut system.points, &gradient)
        {
            history.recycle(gradient);
            continue;
        }
        let pace = last.as_ref().map_or(f32::INFINITY, |step| step.pace);
        if let Some(step) = last {
            history.learn(step.moves, step.gradient, &gradient, &mut preconditioner);
        }
        let direction = history.direction(&gradient, &mut preconditioner);
        let stride = STRIDE * ((schedule.iterations - iteration) as f32 / COOLING).min(1.0);
        let limits = Limits { reach: preconditioner.reach(), stride, pace: GROWTH * pace };
        let step = Step::take(&mut system.points, direction, gradient, &limits);
        if step.pace.max(pace) < schedule.tolerance {
            return watch.after(iteration + 1, || system.fresh_energy());
        }
        if step.slope >= 0.0 {
            history.forget();
        }
        last = Some(step);
    }
    watch.after(schedule.iterations, || system.fresh_energy())
}

/// How far a step may go, in units of each vertex's `reach`.
struct Limits<'a> {
    reach: &'a [f32],
    /// For any one vertex.
    stride: f32,
    /// For the root mean square.
    pace: f32,
}

struct Step<const D: usize> {
    moves: Vec<Vector<D>>,
    /// At its start.
    gradient: Vec<Vector<D>>,
    /// The product of those two.
    slope: f64,
    /// The root mean square of the moves, each over its vertex's reach.
    pace: f32,
    cuts: u32,
}

impl<const D: usize> Step<D> {
    /// Moves the points along `direction`. The pace is kept by slowing all alike: holding back
    /// only the fast ones would tear apart a branch that moves as one.
    fn take(
        points: &mut [Vector<D>],
        mut direction: Vec<Vector<D>>,
        gradient: Vec<Vector<D>>,
        limits: &Limits<'_>,
    ) -> Self {
        let Limits { reach, stride, .. } = *limits;
        let sample = (0..points.len()).step_by((points.len() / 512) | 1);
        let square = |v: usize| (direction[v].length() / reach[v]).min(stride).powi(2);
        let wanted = (sample.clone().map(square).sum::<f32>() / sample.len() as f32).sqrt();
        let brake = if wanted > limits.pace { limits.pace / wanted } else { 1.0 };
        let [slope] = sweep::update_both(points, &mut direction, |range, points, moves| {
            with_wide_vectors(
                #[inline(always)]
                || {
                    let caps = moves.iter_mut().zip(&reach[range.clone()]);
                    caps.for_each(|(step, reach)| *step = step.capped(stride * reach) * brake);
                },
            );
            add_scaled(points, 1.0, moves);
            [dot(moves, &gradient[range])]
        });
        Self { moves: direction, gradient, slope, pace: wanted * brake, cuts: 0 }
    }

    /// If `gradient` shows that the step went well past the minimum, goes back to where the slope
    /// would be zero if it changed evenly. Says whether it did.
    fn cut_back(&mut self, points: &mut [Vector<D>], gradient: &[Vector<D>]) -> bool {
        let slope = product(&self.moves, gradient);
        if self.cuts == MOST_CUTS || slope <= OVERSHOOT * self.slope.abs() {
            return false;
        }
        let even = if self.slope < 0.0 { self.slope / (self.slope - slope) } else { 0.0 };
        let share = even.clamp(0.1, 0.5) as f32;
        sweep::update_both(points, &mut self.moves, |_, points, moves| {
            for (point, step) in points.iter_mut().zip(moves) {
                *point -= *step * (1.0 - share);
                *step = *step * share;
            }
            []
        });
        self.slope *= f64::from(share);
        self.pace *= share;
        self.cuts += 1;
        true
    }
}
