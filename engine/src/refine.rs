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

/// Is told of each iteration, and may end the refinement.
pub(crate) trait Observer {
    fn after_with_energy(
        &mut self,
        iteration: u32,
        energy: impl FnOnce() -> f64,
    ) -> Result<(), Error>;

    fn after<const D: usize>(
        &mut self,
        iteration: u32,
        system: &System<'_, D>,
    ) -> Result<(), Error> {
        self.after_with_energy(iteration, || system.energy())
    }

    /// The same after a last step, for which the system has not been updated.
    fn at_end<const D: usize>(
        &mut self,
        iteration: u32,
        system: &System<'_, D>,
    ) -> Result<(), Error> {
        self.after_with_energy(iteration, || system.fresh_energy())
    }
}

/// Refines `system`, which must be up to date. `coarser` has the `children` of each coarser level.
pub(crate) fn refine<const D: usize>(
    system: &mut System<'_, D>,
    coarser: &[&[u32]],
    schedule: &Schedule,
    observer: &mut impl Observer,
) -> Result<(), Error> {
    observer.after(0, system)?;
    match schedule.method {
        _ if schedule.iterations == 0 => Ok(()),
        Method::GuardedLbfgs => lbfgs::minimise(system, coarser, schedule, observer),
        Method::WolfeLbfgs => wolfe::minimise(system, schedule.iterations, observer),
        Method::Simulation => simulation::simulate(system, schedule, observer),
    }
}
