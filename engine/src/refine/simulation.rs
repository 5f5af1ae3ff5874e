//! Fruchterman and Reingold's simulation: every vertex moves along its force by the temperature,
//! which falls evenly to zero.

use hexfdp_coarsen::slim;

use super::Schedule;
use crate::error::Error;
use crate::forces::{SHORTEST, System};
use crate::report::Watch;
use crate::repulsion::Upkeep;
use crate::sweep;
use crate::vector::{Vector, zeros};

/// The first temperature tried, as a share of the drawing's width. NetworkX uses the same.
const HEAT: f32 = 0.1;

const MOST_HALVINGS: usize = 20;

pub(super) fn simulate<const D: usize>(
    system: &mut System<'_, D>,
    schedule: &Schedule,
    watch: &mut Watch<'_, '_>,
) -> Result<(), Error> {
    slim::leave_out();
    let mut gradient = zeros(system.points.len());
    system.gradient(&mut gradient);
    let first = first_step(system, &gradient);
    for iteration in 1..schedule.iterations {
        // Every vertex moves the full temperature each time, so the lists never stay valid.
        if iteration > 1 {
            system.update(Upkeep::Lists);
        }
        watch.after(iteration, || system.energy())?;
        system.gradient(&mut gradient);
        let temperature = first * (1.0 - iteration as f32 / schedule.iterations as f32);
        descend(&mut system.points, &gradient, temperature);
    }
    watch.after(schedule.iterations, || system.fresh_energy())
}

/// Takes the first step, halving the temperature until the energy falls, and returns that. It
/// leaves the system up to date.
fn first_step<const D: usize>(system: &mut System<'_, D>, gradient: &[Vector<D>]) -> f32 {
    let (start, energy) = (system.points.clone(), system.energy());
    let mut temperature = HEAT * width(&start);
    for _ in 0..MOST_HALVINGS {
        descend(&mut system.points, gradient, temperature);
        system.update(Upkeep::Tree);
        if system.energy() < energy {
            return temperature;
        }
        system.points.copy_from_slice(&start);
        temperature /= 2.0;
    }
    system.update(Upkeep::Tree);
    temperature
}

fn descend<const D: usize>(points: &mut [Vector<D>], gradient: &[Vector<D>], distance: f32) {
    sweep::update(points, |range, points| {
        for (point, &slope) in points.iter_mut().zip(&gradient[range]) {
            *point -= slope * (distance / slope.length().max(SHORTEST));
        }
        []
    });
}

fn width<const D: usize>(points: &[Vector<D>]) -> f32 {
    let extent = |axis: usize| {
        let along = points.iter().map(|point| point[axis]);
        along.clone().fold(f32::MIN, f32::max) - along.fold(f32::MAX, f32::min)
    };
    (0..D).map(extent).fold(0.0, f32::max)
}
