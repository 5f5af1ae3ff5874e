//! L-BFGS on gradients alone, for approximate forces.
//!
//! Barnes–Hut energies are too noisy for a line search. Instead no vertex moves much further
//! than its edges are long, and a step along which the slope has turned well positive is cut back.

use super::history::History;
use super::preconditioner::Preconditioner;
use super::{Observer, Schedule};
use crate::error::Error;
use crate::forces::System;
use crate::repulsion::Upkeep;
use crate::sweep;
use crate::vector::{Vector, dot};

pub(super) fn minimise<const D: usize>(
    system: &mut System<'_, D>,
    coarser: &[&[u32]],
    schedule: &Schedule,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    let count = system.points.len();
    let mut preconditioner =
        Preconditioner::new(count, if schedule.coarse_weight > 0.0 { coarser } else { &[] });
    let mut history = History::new(count, schedule.history, schedule.first_step.into());
    let mut pace = f32::MAX;
    let mut last: Option<Step<D>> = None;
    for iteration in 0..schedule.iterations {
        let upkeep = schedule.upkeep(iteration);
        if iteration > 0 {
            system.update(upkeep);
            observer.after(iteration, system)?;
        }
        if upkeep == Upkeep::Tree {
            preconditioner.measure(system, schedule.coarse_weight);
            if !schedule.precondition {
                preconditioner.flatten();
            }
        }
        let mut gradient = history.buffer();
        system.gradient(&mut gradient);
        if crate::plan::t("log", 0.0) > 0.0 { eprint!("{}{:.4}/{:.2} ", if iteration == 0 { format!("\n{count}: ") } else { String::new() }, system.energy() / 2.1e9, pace.min(9.0)); }
        if let Some(mut step) = last.take() {
            if let Some(share) = step.overshoot(&gradient, schedule.overshoot) {
                step.cut_back(&mut system.points, share);
                history.recycle(gradient);
                last = Some(step);
                continue;
            }
            pace = step.pace;
history.learn(step.moves, step.gradient, &gradient, &mut preconditioner);
        }
        let direction = history.direction(&gradient, &mut preconditioner);
        let left = (schedule.iterations - iteration) as f32;
        let stride = schedule.stride * (left / schedule.cooling).min(1.0);
        let step = Step::take(&mut system.points, direction, gradient, preconditioner.reach(), stride, schedule.growth * pace);
        if step.pace.max(pace) < schedule.tolerance { return observer.at_end(iteration + 1, system); }
        if step.slope >= 0.0 {
            history.forget();
        }
        last = Some(step);
    }
    observer.at_end(schedule.iterations, system)
}

/// A step that has been taken.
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
    /// Moves each point along `direction`, by at most `stride` times its `reach`.
    fn take(
        points: &mut [Vector<D>],
        mut direction: Vec<Vector<D>>,
        gradient: Vec<Vector<D>>,
        reach: &[f32],
        stride: f32,
        most_pace: f32,
    ) -> Self {
        let sample = (0..points.len()).step_by((points.len() / 128) | 1);
        let square = |v: usize| (direction[v].length() / reach[v]).min(stride).powi(2);
        let wanted = (sample.clone().map(square).sum::<f32>() / sample.len() as f32).sqrt();
        let (pace, brake) = if wanted > most_pace { (most_pace, most_pace / wanted) } else { (wanted, 1.0) };
        let [slope] = sweep::update_both(points, &mut direction, |range, points, moves| {
            for ((point, step), reach) in points.iter_mut().zip(&mut *moves).zip(&reach[range.clone()]) {
                *step = step.capped(stride * reach) * brake;
                *point += *step;
            }
            [dot(moves, &gradient[range])]
        });
        Self { moves: direction, gradient, slope, pace, cuts: 0 }
    }

    /// If the step went well past the minimum, the share of it at which the slope would be zero.
    fn overshoot(&self, gradient: &[Vector<D>], tolerance: f32) -> Option<f32> {
        let [slope] = sweep::sum(gradient.len(), |r| [dot(&self.moves[r.clone()], &gradient[r])]);
        let share = (self.slope / (self.slope - slope)).clamp(0.1, 0.5) as f32;
        (self.cuts < 2 && slope > f64::from(tolerance) * self.slope.abs())
            .then_some(if self.slope < 0.0 { share } else { 0.1 })
    }

    fn cut_back(&mut self, points: &mut [Vector<D>], share: f32) {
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
    }
}
