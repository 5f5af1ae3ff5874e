//! Every decision that follows from the options and the graph, in one place.

mod effort;
mod shape;

use std::borrow::Cow;

use hexfdp_coarsen::{Coarsening, Csr, Level};

use self::effort::Effort;
use self::shape::Shape;
use crate::forces::Spring;
use crate::ladder::Subject;
use crate::options::{Disconnected, Init, Model, Options, Preset, Refiner, Repulsion};
use crate::place::expansion;
use crate::refine::{Method, Preconditioning, Schedule};
use crate::repulsion::{self, Opening};
use crate::{simd, sweep};

/// Coarsening stops at this many vertices.
const COARSEST: usize = 24;

/// Up to this many vertices, all pairs cost no more than a tree.
const ALL_PAIRS: usize = 300;

/// A mesh with fewer vertices gets enough iterations to straighten without coarse corrections.
const LARGE_MESH: usize = 5000;

/// A level with 1/r of the vertices gets r to this power times the iterations.
const COARSE_GROWTH: f32 = 0.4;

/// With hubs, the automatic drawing lets vertices repel as their degree to this power, which
/// makes room round the hubs.
const HUB_CHARGE: f32 = 0.2;

/// A component with less than this share of the vertices is a detail of the picture.
const MINOR: f64 = 0.02;

/// Minor components up to this size can come in hundreds of thousands, and get less care.
const TINY: usize = 30;

/// With a single level and no number given: the paper's setting.
const SINGLE_LEVEL_ITERATIONS: u32 = 150;

/// The default k₂ of the Hooke–Coulomb and Eades models.
const CHARGE: f64 = 0.1;

/// What a pass up a hierarchy is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Drawing,
    /// One of several layouts of a coarse level, to be judged by its energy.
    Entrant,
    /// Refining given positions, without coarsening.
    TouchUp,
}

/// How one level is treated.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stage {
    pub(crate) spring: Spring,
    pub(crate) repulsion: repulsion::Settings,
    pub(crate) rescale: bool,
    pub(crate) schedule: Schedule,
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
}

impl<'a> Plan<'a> {
    /// Of a component's work, for reporting progress.
    pub(crate) const COARSENING_SHARE: f64 = 0.15;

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
        }
    }

    /// For a small part of this component that a touch-up will follow.
    pub(crate) fn for_patch(&self, patch: &Csr) -> Self {
        let effort =
            Effort { reference_size: 0.0, iterations: 8.0, ..Effort::for_details(Preset::Fast) };
        Self { effort, vertices: patch.vertex_count(), minor: true, ..*self }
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

    /// For a level `depth` levels above the component.
    ///
    /// The automatic drawing screens the repulsion, so that no pressure from afar crushes rims and
    /// twigs; chains need some to stay taut, and get 1/d². On the finest level its springs are
    /// linear, so that the long edges give and close neighbours stay together.
    pub(crate) fn stage(&self, role: Role, level: &Level, depth: usize) -> Stage {
        let vertices = level.mass.len();
        // A coarse strip twists if 1/d pulls it thin, and if screening lets it buckle.
        let strip = level.is_strip && depth > 0;
        let (options, effort) = (self.options, &self.effort);
        let automatic = self.is_automatic() && role != Role::Entrant;
        let screened = automatic && self.shape != Shape::Chains && !strip;
        let (power, strength) = match (options.model, options.repulsion) {
            (Model::FruchtermanReingold, _) if strip => (2.0, 1.0),
            (Model::FruchtermanReingold, Repulsion::Power(power)) => (power as f32, 1.0),
            (Model::FruchtermanReingold, _) if screened => (3.0, 1.0),
            (Model::FruchtermanReingold, _) => (if automatic { 2.0 } else { 1.0 }, 1.0),
            _ => (2.0, options.charge.unwrap_or(CHARGE) / options.spring.unwrap_or(1.0)),
        };
        // Small levels can afford the accuracy that a lone cycle or path needs to come out smooth.
        let cell = if vertices < 3000 { effort.opening.min(0.7) } else { effort.opening };
        let repulsion = repulsion::Settings {
            power,
            strength,
            range: screened.then_some(effort.range),
            softening: self.softening(power, automatic, depth),
            opening: (!options.exact && vertices > ALL_PAIRS)
                .then_some(Opening { cell, leaf: 0.45 * cell }),
            instructions: simd::level(),
            dim: self.dim,
        };
        let schedule = Schedule {
            method: match options.refiner {
                Refiner::Simulation => Method::Simulation,
                Refiner::Lbfgs if options.exact => Method::WolfeLbfgs,
                Refiner::Lbfgs => Method::GuardedLbfgs,
            },
            iterations: self.iterations(role, vertices),
            tolerance: if options.iterations.is_some() { 0.0 } else { effort.tolerance },
            preconditioning: self.preconditioning(level, automatic, strip),
        };
        let spring = if automatic && depth == 0 { effort.spring } else { self.spring() };
        Stage { spring, repulsion, rescale: true, schedule }
    }

    /// The distance below which repulsion stops growing, in spacings of the vertices. It spares
    /// the refiner the spikes of close encounters. But two vertices that heavy edges draw to one
    /// place would overcome it and coincide, so on the graph itself it shrinks with the weights.
    fn softening(&self, power: f32, automatic: bool, depth: usize) -> f32 {
        let heaviest = self.heaviest.filter(|_| depth == 0).unwrap_or(1.0);
        let usual = match power {
            _ if self.options.exact => return 1e-4,
            _ if automatic => self.effort.softening,
            ..=1.0 => 0.05,
            _ => 0.15,
        };
        // The automatic springs, unlike the cubic, stay stiff as they shorten.
        let shrinking = if automatic { heaviest } else { heaviest.sqrt() };
        usual / shrinking.min(50.0)
    }

    /// Moving whole parts at once is what finds the minimum of the classic forces, and what
    /// straightens a large mesh in its few iterations. Under steep forces it crosses the branches
    /// of a tree and twists a strip.
    fn preconditioning(&self, level: &Level, automatic: bool, strip: bool) -> Preconditioning {
        let large_mesh =
            self.shape == Shape::Mesh && !level.is_strip && level.mass.len() > LARGE_MESH;
        if self.options.ablation.preconditioner {
            Preconditioning::Uniform
        } else if !strip && (!automatic || large_mesh && self.options.preset != Preset::Fast) {
            Preconditioning::Multilevel
        } else {
            Preconditioning::Diagonal
        }
    }

    /// The stage after an initial placement. The paper scales all but the random one.
    pub(crate) fn first_stage(&self, stage: Stage, depth: usize) -> Stage {
        let single = depth == 0 && self.options.levels.is_some();
        Stage { rescale: !(single && self.options.init == Init::Random), ..stage }
    }

    fn iterations(&self, role: Role, vertices: usize) -> u32 {
        let (options, effort) = (self.options, &self.effort);
        let grown = |base: f32, size: f32, most: f32| {
            (base * (size / vertices as f32).powf(COARSE_GROWTH)).min(most.max(base)).round() as u32
        };
        match options.iterations {
            Some(count) if vertices == self.vertices => count,
            Some(count) => grown(count as f32, self.vertices as f32, effort.most_iterations),
            None if options.levels.is_some_and(|levels| levels.get() == 1)
                && role != Role::TouchUp =>
            {
                SINGLE_LEVEL_ITERATIONS
            }
            None => {
                let size = effort.reference_size.max(self.vertices as f32);
                let (base, most) = (effort.iterations, effort.most_iterations);
                match options.refiner {
                    // Fixed steps, and L-BFGS without a preconditioner, converge more slowly.
                    Refiner::Simulation => grown(4.0 * base, size, 2.0 * most),
                    Refiner::Lbfgs if options.exact => grown(4.0 * base, size, 2.0 * most),
                    // The less firmly vertices hold, the further they have to go.
                    Refiner::Lbfgs if role == Role::TouchUp => {
                        let looseness = (1.0 - 2.0 * options.firmness as f32).max(0.0);
                        grown((0.5 + 4.0 * looseness) * base, size, most)
                    }
                    Refiner::Lbfgs if self.is_automatic() => grown(base, size, most),
                    // Whoever names the forces wants their minimum, not just a good picture.
                    Refiner::Lbfgs => grown(1.5 * base, size, most),
                }
            }
        }
    }

    /// The side of the paper's unit square, in which a random placement lies.
    pub(crate) fn unit_box(&self) -> f32 {
        ((self.vertices as f64).sqrt() * self.weight_unit.cbrt().clamp(1e-3, 1e3)) as f32
    }

    /// Of a component's work: the initial placement of a level with this many vertices.
    pub(crate) fn share_of_placement(&self, vertices: usize) -> f64 {
        if vertices == self.vertices { 0.4 } else { 0.0 }
    }

    /// Of a component's work: one iteration on a level with this many vertices.
    pub(crate) fn share_of_iteration(&self, vertices: usize, levels: &[Level], role: Role) -> f64 {
        let work = |size: usize| size as f64 * f64::from(self.iterations(role, size));
        let total: f64 = levels.iter().map(|level| work(level.mass.len())).sum();
        let placement = self.share_of_placement(levels[levels.len() - 1].mass.len());
        (1.0 - Self::COARSENING_SHARE - placement) * vertices as f64 / total.max(1.0)
    }

    /// The factor and the offset that turn a system's energy into the model's. The system has
    /// k = 1, k₁ = 1 and weights in units of their median; the paper has k = 1/√n.
    pub(crate) fn energy_units(&self, stage: &Stage) -> [f64; 2] {
        let (n, power) = (self.vertices as f64, f64::from(stage.repulsion.power));
        match stage.spring.degree() {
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
