//! Shares of the work for the progress bar, and units of energy for the trace.

use hexfdp_coarsen::Level;

use super::{Plan, Role, Stage};

impl Plan<'_> {
    /// Of the whole work: finding the communities, if they are needed.
    pub(crate) const COMMUNITIES_SHARE: f64 = 0.25;

    /// Of a component's work: its coarsening.
    pub(crate) const COARSENING_SHARE: f64 = 0.15;

    /// Of a component's work: the initial placement of a level with this many vertices.
    pub(crate) fn share_of_placement(&self, vertices: usize) -> f64 {
        if vertices == self.vertices { 0.4 } else { 0.0 }
    }

    /// Of a component's work: one iteration on a level with this many vertices.
    pub(crate) fn share_of_iteration(&self, vertices: usize, levels: &[Level], role: Role) -> f64 {
        let work = |level: &Level| {
            level.mass.len() as f64 * f64::from(self.stage(role, level, 0).schedule.iterations)
        };
        let total: f64 = levels.iter().map(work).sum();
        let placement = self.share_of_placement(levels[levels.len() - 1].mass.len());
        (1.0 - Self::COARSENING_SHARE - placement) * vertices as f64 / total.max(1.0)
    }

    /// The factor and the offset that turn a system's energy into the model's. The system has
    /// k = 1, k₁ = 1 and weights in units of their median; the paper has k = 1/√n.
    pub(crate) fn energy_units(&self, stage: &Stage) -> [f64; 2] {
        let (n, power) = (self.vertices as f64, f64::from(stage.forces.repulsion.power));
        match stage.forces.spring.degree() {
            Some(0.0) => [n.recip(), 0.0],
            Some(_) if power == 1.0 => {
                [n.recip(), (n - 1.0) / 2.0 * (n.sqrt() * self.weight_unit.cbrt()).ln()]
            }
            Some(degree) => {
                [self.weight_unit.powf((power - 1.0) / (power + degree - 1.0)) / n, 0.0]
            }
            None => [self.options.spring.unwrap_or(1.0), 0.0],
        }
    }
}
