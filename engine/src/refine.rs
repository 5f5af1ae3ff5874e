//! Moving the points of one level towards the equilibrium of their forces.

mod history;
mod lbfgs;
mod preconditioner;
mod simulation;
#[cfg(test)]
mod tests;
mod wolfe;

use crate::error::Error;
use crate::forces::System;
use crate::report::Watch;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    GuardedLbfgs,
    WolfeLbfgs,
    Simulation,
}

/// What the guarded L-BFGS knows of the Hessian beforehand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preconditioning {
    Uniform,
    Diagonal,
    Multilevel,
}

/// How one level is refined.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub(crate) method: Method,
    pub(crate) iterations: u32,
    /// The guarded L-BFGS ends once vertices move by less than this share of their edges' length.
    pub(crate) tolerance: f32,
    pub(crate) preconditioning: Preconditioning,
}

/// Refines `system`, which must be up to date. `coarser` has the `children` of each coarser level.
pub(crate) fn refine<const D: usize>(
    system: &mut System<'_, D>,
    coarser: &[&[u32]],
    schedule: &Schedule,
    watch: &mut Watch<'_, '_>,
) -> Result<(), Error> {
    watch.after(0, || system.energy())?;
    match schedule.method {
        _ if schedule.iterations == 0 => Ok(()),
        Method::GuardedLbfgs => lbfgs::minimise(system, coarser, schedule, watch),
        Method::WolfeLbfgs => wolfe::minimise(system, schedule.iterations, watch),
        Method::Simulation => simulation::simulate(system, schedule, watch),
    }
}
