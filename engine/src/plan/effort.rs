//! What each preset spends. The figures were chosen on the sets of `docs/performance.md`.

use crate::options::Preset;

#[derive(Clone, Copy, Debug)]
pub(super) struct Effort {
    /// Iterations on the finest level of a large graph, and the most on any level.
    pub(super) iterations: f32,
    pub(super) most_iterations: f32,
    /// A smaller graph's levels get as many iterations as they would in a graph of this size.
    pub(super) reference_size: f32,
    /// A level with more vertices shrinks about fourfold to the next, and others twofold.
    pub(super) twice_above: usize,
    /// The contest is held on the finest level with no more than `contest_size` vertices.
    pub(super) entrants: u64,
    pub(super) contest_size: usize,
    /// A cell's radius over its distance, below which Barnes–Hut takes it as one mass.
    pub(super) opening: f32,
    /// A level ends early once vertices move by less than this share of their edges' length.
    pub(super) tolerance: f32,
}

impl Effort {
    /// For a graph so small that a few iterations settle it as far as anyone will look.
    pub(super) fn for_details(preset: Preset) -> Self {
        let full = Self::of(preset);
        let (most_iterations, tolerance) = (full.most_iterations / 3.0, 5.0 * full.tolerance);
        Self {
            iterations: full.iterations.min(most_iterations),
            most_iterations,
            tolerance,
            ..full
        }
    }

    pub(super) fn of(preset: Preset) -> Self {
        let default = Self {
            iterations: 10.0,
            most_iterations: 50.0,
            reference_size: 20_000.0,
            twice_above: 1000,
            entrants: 6,
            contest_size: 200,
            opening: 0.8,
            tolerance: 0.004,
        };
        match preset {
            Preset::Default => default,
            Preset::Fast => Self {
                iterations: 2.0,
                most_iterations: 16.0,
                entrants: 2,
                opening: 1.0,
                tolerance: 0.01,
                ..default
            },
            Preset::Best => Self {
                iterations: 40.0,
                most_iterations: 150.0,
                twice_above: usize::MAX,
                entrants: 16,
                contest_size: 300,
                opening: 0.6,
                tolerance: 0.001,
                ..default
            },
        }
    }
}
