//! The result.

use std::time::Duration;

use crate::error::Warning;
use crate::options::Focus;
use crate::progress::Phase;

/// A position for every vertex, and what is known of how it came about.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) dim: usize,
    pub(crate) coordinates: Vec<f64>,
    pub(crate) components: Vec<u32>,
    pub(crate) focuses: Vec<Focus>,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) trace: Vec<TracePoint>,
    pub(crate) times: Vec<(Phase, Duration)>,
}

/// The state after one iteration.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TracePoint {
    /// 0 for the graph itself, 1 for the next coarser one, and so on.
    pub level: usize,
    /// The number of vertices on that level.
    pub vertices: usize,
    /// Iterations done on that level; 0 is its initial placement.
    pub iteration: u32,
    /// The model's energy, for Fruchterman–Reingold with k = 1/√n. It is approximate unless the
    /// forces are exact, and comparable only within a level.
    pub energy: f64,
    /// Time since the layout began.
    pub elapsed: Duration,
}

impl Layout {
    /// The number of coordinates of each vertex.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// All coordinates, vertex after vertex. They are finite. Unless positions were given, the
    /// first axis is the one along which the drawing spreads most, and so on.
    pub fn coordinates(&self) -> &[f64] {
        &self.coordinates
    }

    /// All coordinates, vertex after vertex, without a copy.
    pub fn into_coordinates(self) -> Vec<f64> {
        self.coordinates
    }

    /// The position of each vertex in turn.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        self.coordinates.chunks_exact(self.dim)
    }

    /// For each vertex, its [connected component](crate::Graph::components).
    pub fn components(&self) -> &[u32] {
        &self.components
    }

    /// For each component, the focus that it was drawn with, which is never [`Focus::Auto`].
    pub fn focuses(&self) -> &[Focus] {
        &self.focuses
    }

    /// What was done other than asked.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The iterations on the largest component, if [`Options::trace`](crate::Options::trace)
    /// was set.
    pub fn trace(&self) -> &[TracePoint] {
        &self.trace
    }

    /// The time that each phase took. Where components ran side by side, those of the largest.
    /// On `wasm32-unknown-unknown`, which has no clock, they are zero.
    pub fn times(&self) -> &[(Phase, Duration)] {
        &self.times
    }
}
