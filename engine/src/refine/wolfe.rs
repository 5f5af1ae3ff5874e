//! Textbook L-BFGS with a strong Wolfe line search, for exact forces.

use hexfdp_coarsen::slim;

use super::Preconditioning;
use super::history::History;
use super::preconditioner::Preconditioner;
use crate::error::Error;
use crate::forces::System;
use crate::report::Watch;
use crate::repulsion::Upkeep;
use crate::sweep;
use crate::vector::{Vector, product, rescale};

const HISTORY: usize = 6;

/// Nocedal and Wright's constants for sufficient decrease and for curvature.
const DECREASE: f64 = 1e-4;
const CURVATURE: f64 = 0.9;

const MOST_TRIES: usize = 20;

/// Stops early when not even the steepest descent lowers the energy.
pub(super) fn minimise<const D: usize>(
    system: &mut System<'_, D>,
    iterations: u32,
    watch: &mut Watch<'_, '_>,
) -> Result<(), Error> {
    slim::leave_out();
    let count = system.points.len();
    let mut identity = Preconditioner::new(count, Preconditioning::Uniform, &[]);
    let mut history = History::new(count, HISTORY);
    let mut gradient = history.buffer();
    system.gradient(&mut gradient);
    let mut energy = system.energy();
    for iteration in 1..=iterations {
        let mut direction = history.direction(&gradient, &mut identity);
        let start = Probe { step: 0.0, energy, slope: product(&direction, &gradient) };
        // With no curvature known, the first try moves the mean vertex by a tenth of an edge.
        let first = if history.is_empty() {
            let length = f64::from(system.attraction.mean_length(&system.points)).max(1e-3);
            0.1 * length / (product(&direction, &direction) / count as f64).sqrt()
        } else {
            1.0
        };
        let mut line = Line {
            origin: system.points.clone(),
            direction: &direction,
            gradient: history.buffer(),
            system,
        };
        let found = line.search(start, first);
        let new_gradient = line.gradient;
        match found {
            Some(end) => {
                energy = end.energy;
                rescale(&mut direction, Vector::ZERO, end.step as f32);
                history.learn(direction, gradient, &new_gradient, &mut identity);
                gradient = new_gradient;
            }
            None if history.is_empty() => break,
            None => history.forget(),
        }
        watch.after(iteration, || energy)?;
    }
    Ok(())
}

/// The energy and its slope at one place on the line.
#[derive(Clone, Copy)]
struct Probe {
    step: f64,
    energy: f64,
    slope: f64,
}

struct Line<'a, 'b, const D: usize> {
    system: &'a mut System<'b, D>,
    origin: Vec<Vector<D>>,
    direction: &'a [Vector<D>],
    /// At the last probe.
    gradient: Vec<Vector<D>>,
}

impl<const D: usize> Line<'_, '_, D> {
    /// Leaves the system at a step that lowers the energy and, if one is found, meets the strong
    /// Wolfe conditions. Failing that, it leaves it at the start.
    fn search(&mut self, start: Probe, first: f64) -> Option<Probe> {
        if !(start.slope < 0.0 && first.is_finite()) {
            return None;
        }
        // The best probe so far, and one that has the minimum between itself and that.
        let (mut low, mut high) = (start, None);
        let mut step = first;
        for _ in 0..MOST_TRIES {
            let probe = self.probe(step);
            if !(probe.energy <= start.energy + DECREASE * step * start.slope
                && probe.energy < low.energy)
            {
                high = Some(probe);
            } else if probe.slope.abs() <= -CURVATURE * start.slope {
                return Some(probe);
            } else {
                if probe.slope * (step - low.step) > 0.0 {
                    high = Some(low);
                }
                low = probe;
            }
            step = high.map_or(3.0 * step, |high| between(low, high));
        }
        self.probe(low.step);
        (low.step > 0.0).then_some(low)
    }

    fn probe(&mut self, step: f64) -> Probe {
        sweep::fill(&mut self.system.points, |v| self.origin[v] + self.direction[v] * step as f32);
        self.system.update(Upkeep::Centres);
        self.system.gradient(&mut self.gradient);
        Probe { step, energy: self.system.energy(), slope: product(self.direction, &self.gradient) }
    }
}

/// The minimum of the parabola with `low`'s value and slope and `high`'s value, kept off the ends.
fn between(low: Probe, high: Probe) -> f64 {
    let width = high.step - low.step;
    let share = -0.5 * low.slope * width / (high.energy - low.energy - low.slope * width);
    low.step + width * if share.is_finite() { share.clamp(0.1, 0.9) } else { 0.1 }
}
