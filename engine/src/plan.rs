//! Every decision that follows from the options and the graph, in one place.

mod accounts;
mod effort;
mod shape;
mod stage;

use std::borrow::Cow;

use hexfdp_coarsen::{Coarsening, Csr, Level};

use self::effort::Effort;
use self::shape::Shape;
pub(crate) use self::stage::Stage;
use crate::forces::Spring;
use crate::ladder::Subject;
use crate::options::{Disconnected, Model, Options, Preset, Repulsion};
use crate::place::expansion;
use crate::sweep;

/// Coarsening stops at this many vertices.
const COARSEST: usize = 24;

/// With hubs, the automatic drawing lets vertices repel as their degree to this power, which
/// makes room round the hubs.
const HUB_CHARGE: f32 = 0.2;

/// A component with less than this share of the vertices is a detail of the picture.
const MINOR: f64 = 0.02;

/// In a graph up to this size, single vertices matter to the reader.
const SMALL: usize = 500;

/// Minor components up to this size can come in hundreds of thousands, and get less care.
const TINY: usize = 30;

/// What a pass up a hierarchy is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Drawing,
    /// One of several layouts of a coarse level, to be judged by its energy.
    Entrant,
    /// Refining given positions, without coarsening.
    TouchUp,
}

/// Parts of the method that a benchmark can switch off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ablation {
    pub(crate) local_newton: bool,
    pub(crate) preconditioner: bool,
}

/// How one component is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan<'a> {
    pub(crate) options: &'a Options,
    pub(crate) dim: usize,
    effort: Effort,
    shape: Shape,
    vertices: usize,
    /// The greatest weight, in units of the median, unless all are equal.
    heaviest: Option<f32>,
    weight_unit: f64,
    minor: bool,
    novelty: f32,
}

impl<'a> Plan<'a> {
    /// For `graph`, which is a part of a graph with `whole` vertices.
    pub(crate) fn new(options: &'a Options, graph: &Csr, weight_unit: f64, whole: usize) -> Self {
        let vertices = graph.vertex_count();
        let minor = (vertices as f64) < MINOR * whole as f64;
        let effort = if minor && vertices <= TINY {
            Effort::for_details(options.preset)
        } else {
            Effort::of(options.preset)
        };
        let heaviest = graph.weights().map(|weights| weights.iter().copied().fold(1.0, f32::max));
        Self {
            options,
            dim: options.dim,
            effort,
            shape: Shape::of(graph),
            vertices,
            heaviest,
            weight_unit,
            minor,
            novelty: 0.0,
        }
    }

    /// For a part of this component that a touch-up will follow. Only a small one can be hasty.
    pub(crate) fn for_patch(&self, patch: &Csr) -> Self {
        let vertices = patch.vertex_count();
        let minor = vertices <= SMALL;
        let effort = match minor {
            true => Effort { iterations: 8.0, ..Effort::for_details(Preset::Fast) },
            false => self.effort,
        };
        Self { effort: Effort { reference_size: 0.0, ..effort }, vertices, minor, ..*self }
    }

    /// For a touch-up after this share of the vertices has been placed anew.
    pub(crate) fn with_novelty(&self, novelty: f32) -> Self {
        Self { novelty, ..*self }
    }

    pub(crate) fn is_minor(&self) -> bool {
        self.minor
    }

    /// The model's own spring.
    pub(crate) fn spring(&self) -> Spring {
        match self.options.model {
            Model::FruchtermanReingold => Spring::Cubic,
            Model::HookeCoulomb => Spring::Hooke,
            Model::Eades => Spring::Logarithmic,
        }
    }

    pub(crate) fn has_gravity(&self) -> bool {
        self.options.components == Disconnected::Gravity
    }

    /// Whether the forces are ours to choose. A single level has no coarse layout to unfold it,
    /// and under gravity nothing but long-range repulsion keeps the components apart, so both
    /// keep the classic forces.
    fn is_automatic(&self) -> bool {
        let Options { model, repulsion, levels, .. } = *self.options;
        (model, repulsion) == (Model::FruchtermanReingold, Repulsion::Auto)
            && levels.is_none_or(|levels| levels.get() > 1)
            && !self.has_gravity()
    }

    pub(crate) fn subject<'g>(&self, graph: Cow<'g, Csr>) -> Subject<'g> {
        let count = graph.vertex_count();
        let mass = if self.is_automatic() && self.shape == Shape::Hubs {
            sweep::collect(count, |v| (graph.degree(v).max(1) as f32).powf(HUB_CHARGE))
        } else {
            vec![1.0; count]
        };
        Subject::new(graph, mass, self.spring())
    }

    pub(crate) fn coarsening(&self, role: Role, depth: usize, seed: u64) -> Coarsening {
        let allowed = self.options.levels.map_or(usize::MAX, |levels| levels.get() - depth);
        let levels = if role == Role::TouchUp { 1 } else { allowed };
        Coarsening { coarsest: COARSEST, levels, twice_above: self.effort.twice_above, seed }
    }

    /// The level on which several layouts compete, and how many. The automatic forces need a
    /// contest even of one, as entrants use the classic forces, which unfold a graph better.
    pub(crate) fn contest(&self, role: Role, levels: &[Level]) -> Option<(usize, u64)> {
        if role != Role::Drawing || self.options.levels.is_some_and(|levels| levels.get() == 1) {
            return None;
        }
        let small = levels.iter().position(|level| level.mass.len() <= self.effort.contest_size);
        let entrants = if self.minor || small.is_none() { 1 } else { self.effort.entrants };
        (entrants > 1 || self.is_automatic())
            .then_some((small.unwrap_or(levels.len() - 1), entrants))
    }

    /// Whether a contest on the first of `levels` goes to the fewest crossings before the least
    /// energy. A twist in a strip costs less energy than a chance bend does.
    pub(crate) fn judges_by_crossings(&self, levels: &[Level]) -> bool {
        let graph = &levels[0].graph;
        let may_be_planar = self.dim == 2 && graph.edge_count() <= 3 * graph.vertex_count();
        let untangling = self.is_automatic() && self.options.preset == Preset::Best;
        may_be_planar && (untangling || levels.iter().any(|level| level.is_strip))
    }

    pub(crate) fn expansion(&self, seed: u64) -> expansion::Settings {
        expansion::Settings { newton: !self.options.ablation.local_newton, dim: self.dim, seed }
    }

    /// Hops say nothing of how long weighted edges should be.
    pub(crate) fn stress_weight(&self, role: Role) -> f64 {
        let wanted = role == Role::Drawing && self.is_automatic() && self.heaviest.is_none();
        if wanted { self.effort.stress } else { 0.0 }
    }

    /// The side of the paper's unit square, in which a random placement lies.
    pub(crate) fn unit_box(&self) -> f32 {
        ((self.vertices as f64).sqrt() * self.weight_unit.cbrt().clamp(1e-3, 1e3)) as f32
    }
}
