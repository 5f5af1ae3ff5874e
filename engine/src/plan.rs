//! Every decision that follows from the options and the graph, in one place.

mod accounts;
mod communities;
mod distances;
mod effort;
mod named;
mod network;
mod shape;
mod stage;
mod structure;
mod weights;

use std::borrow::Cow;
use std::fmt::Debug;

use hexfdp_coarsen::{Coarsening, Components, Csr, Level, is_strip};

use self::communities::Communities;
use self::distances::Distances;
use self::effort::Effort;
use self::named::Named;
use self::shape::Shape;
use self::stage::Site;
pub(crate) use self::stage::Stage;
use self::structure::Structure;
use crate::finish::Sizing;
use crate::forces::{Forces, Spring};
use crate::graph::Graph;
use crate::options::{Disconnected, Focus, Model, Options, Preset, Repulsion};
use crate::refine::Schedule;
use crate::spring_hierarchy::{Problem, Stiffness};

/// Coarsening stops at this many vertices.
const COARSEST: usize = 24;

/// A ring is coarsened to this many, which leaves no room for a twist.
const SHORTEST_RING: usize = 5;

/// A component with less than this share of the vertices is minor, and gets less work.
const MINOR: f64 = 0.02;

/// In a graph up to this size, single vertices matter to the reader.
const SMALL: usize = 500;

/// In a larger graph, dots are so small that the nudge which a picture may give them is room enough.
const CROWDED: usize = 5000;

/// Minor components up to this size can come in hundreds of thousands, and get fewer iterations.
const TINY: usize = 30;

/// The most layouts of a long strip that are tried, since about one in twenty is twisted.
const STRIP_ATTEMPTS: u64 = 3;

/// The purpose of one multilevel run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The layout of the component itself.
    Drawing,
    /// One of several layouts of a coarse level, to be judged by its energy.
    Entrant,
    /// Refining given positions, without coarsening.
    TouchUp,
}

/// The choices that depend on the focus. Each implementation has its own file.
trait Recipe: Debug + Sync {
    /// The graph as it is coarsened: its masses, weights, lengths and communities.
    fn problem<'g>(&self, plan: &Plan<'_>, graph: Cow<'g, Csr>) -> Problem<'g>;

    /// The spring whose energy coordinate Newton lowers.
    fn placing_spring(&self, _: &Plan<'_>) -> Spring {
        Spring::Cubic
    }

    fn stiffness(&self, plan: &Plan<'_>, site: Site<'_>) -> Stiffness;

    /// Whether edges far longer than the rest are weakened.
    fn slackens_long_edges(&self, _: &Plan<'_>) -> bool {
        false
    }

    /// The number of pivots for sparse stress, if the forces use it.
    fn pivots(&self, _: &Plan<'_>, _: Role) -> Option<usize> {
        None
    }

    fn forces(&self, plan: &Plan<'_>, site: Site<'_>) -> Forces;

    fn schedule(&self, plan: &Plan<'_>, site: Site<'_>) -> Schedule;

    /// A bound on the median [imbalance](crate::forces::System::imbalances) of finished drawings.
    /// A tree settles more slowly, and so does a network, above all if its groups hang by a few edges.
    fn imbalance_at_rest(&self, plan: &Plan<'_>) -> f32 {
        if plan.is_network || plan.structure == Structure::Branches { 0.3 } else { 0.12 }
    }

    /// A contest lays out a coarse level several times and keeps the best. Returns the most vertices
    /// of that level, and the number of layouts (entrants).
    fn contest(&self, plan: &Plan<'_>) -> (usize, u64) {
        (plan.effort.contest_size, plan.effort.entrants)
    }

    /// Whether entrants use other forces, which unfold the graph. If so, a contest is held even with
    /// a single entrant.
    fn unfolds_in_contest(&self) -> bool {
        false
    }

    /// Whether entrants are ranked by crossings before energy, if the graph may be planar. Energy
    /// alone misses a twist in a strip, which costs less than a harmless bend.
    fn judges_by_crossings(&self, _: &Plan<'_>, is_strip: bool) -> bool {
        is_strip
    }
}

fn recipe(options: &Options, focus: Focus) -> &'static dyn Recipe {
    match focus {
        Focus::Communities => &Communities,
        Focus::Distances => &Distances,
        _ if names_forces(options) => &Named,
        _ => &Shape,
    }
}

impl Graph {
    /// Whether the largest component has hubs or communities, unlike a mesh, a plain tree or a road
    /// map. Where the line is drawn may change between releases.
    pub fn is_network(&self) -> bool {
        self.is_network.get().copied().unwrap_or_else(|| {
            let (components, options) = (Components::of(&self.csr), &Options::default());
            let plan =
                |largest| Plan::new(options, &components.subgraph(&self.csr, largest), 1.0, 0);
            let found =
                components.largest().is_some_and(|largest| plan(largest).has_hubs_or_groups());
            *self.is_network.get_or_init(|| found)
        })
    }
}

/// Whether the options fix the force model. A single level and gravity do so too, as both need the
/// classic long-range repulsion: to unfold the graph without a coarse layout, and to keep the
/// components apart.
fn names_forces(options: &Options) -> bool {
    (options.model, options.repulsion) != (Model::FruchtermanReingold, Repulsion::Auto)
        || options.is_single_level()
        || options.components == Disconnected::Gravity
}

/// How one component is laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan<'a> {
    pub(crate) options: &'a Options,
    pub(crate) dim: usize,
    effort: Effort,
    coarsest: usize,
    /// Never [`Focus::Auto`].
    pub(crate) focus: Focus,
    recipe: &'static dyn Recipe,
    structure: Structure,
    is_network: bool,
    is_loosely_linked: bool,
    /// Whether it has no more edges than a planar graph can have.
    is_sparse: bool,
    /// Whether it is made of cliques, whose edges cross in any good drawing.
    has_cliques: bool,
    /// Each vertex's community, if matching keeps to those.
    communities: &'a [u32],
    /// The edges with their signs, if negative ones push; and those edges' weight over the others'.
    signed: Option<&'a Csr>,
    enmity: f64,
    vertices: usize,
    is_weighted: bool,
    weight_unit: f64,
    /// Whether the component is a [small share](MINOR) of the graph, or a small patch.
    pub(crate) minor: bool,
    novelty: f32,
}

impl<'a> Plan<'a> {
    /// What [`Graph::is_network`] says of the largest component.
    pub(crate) fn has_hubs_or_groups(&self) -> bool {
        self.is_network || self.structure == Structure::Hubs
    }

    /// For `graph`, which is a part of a graph with `whole` vertices.
    pub(crate) fn new(options: &'a Options, graph: &Csr, weight_unit: f64, whole: usize) -> Self {
        let vertices = graph.vertex_count();
        let minor = (vertices as f64) < MINOR * whole as f64;
        let effort = if minor && vertices <= TINY {
            Effort::for_details(options.preset)
        } else {
            Effort::of(options.preset)
        };
        let structure = Structure::of(graph);
        let is_network = network::is_network(graph, structure);
        let focus = match options.focus {
            Focus::Auto if is_network && !names_forces(options) => Focus::Communities,
            Focus::Auto => Focus::Shape,
            // A plain strip has no communities, and their forces would only twist it.
            Focus::Communities if !is_network && is_strip(graph) => Focus::Shape,
            named => named,
        };
        Self {
            options,
            dim: options.dim,
            effort,
            coarsest: COARSEST,
            focus,
            recipe: recipe(options, focus),
            structure,
            is_network,
            is_loosely_linked: is_network
                && focus == Focus::Shape
                && network::is_loosely_linked(graph),
            is_sparse: graph.edge_count() <= 3 * vertices,
            has_cliques: !minor && structure::has_cliques(graph),
            communities: &[],
            signed: None,
            enmity: 0.0,
            vertices,
            is_weighted: graph.weights().is_some(),
            weight_unit,
            minor,
            novelty: 0.0,
        }
    }

    /// For a part of this component that a touch-up will follow. A small part gets few iterations.
    pub(crate) fn for_patch(&self, patch: &Csr) -> Self {
        let vertices = patch.vertex_count();
        let minor = vertices <= SMALL;
        let effort = match minor {
            true => Effort { iterations: 8.0, ..Effort::for_details(Preset::Fast) },
            false => self.effort,
        };
        Self { effort: Effort { reference_size: 0.0, ..effort }, minor, ..self.for_subgraph(patch) }
    }

    /// This plan, then those that may have drawn the given positions: shape with confinement, then
    /// without (as in 0.1.0).
    pub(crate) fn with_alternatives(self, graph: &Csr) -> Vec<Self> {
        let mut plans = vec![self];
        if (self.options.focus, self.focus) == (Focus::Auto, Focus::Communities) {
            let is_loosely_linked = network::is_loosely_linked(graph);
            plans.push(Self { focus: Focus::Shape, recipe: &Shape, is_loosely_linked, ..self });
        }
        let confined = plans.iter().find(|plan| plan.is_loosely_linked).copied();
        plans.extend(confined.map(|plan| Self { is_loosely_linked: false, ..plan }));
        plans
    }

    /// How far apart any two vertices end, as a share of the local spacing. The least energy of a
    /// solid mesh or a weighted graph has close pairs, and the best preset is asked for that minimum.
    pub(crate) fn clearance(&self) -> f32 {
        if names_forces(self.options) && self.options.preset == Preset::Best { 0.05 } else { 0.25 }
    }

    /// Whether vertices get [room](crate::room) for their dots. That would blur the rows of a mesh,
    /// and spoil an energy or distances that were asked for.
    pub(crate) fn leaves_room(&self) -> bool {
        self.options.finish.sizing == Sizing::Vertices
            && self.dim == 2
            && self.vertices <= CROWDED
            && self.has_hubs_or_groups()
            && !self.minor
            && !self.options.takes_lengths()
            && !names_forces(self.options)
    }

    pub(crate) fn imbalance_at_rest(&self) -> f32 {
        self.recipe.imbalance_at_rest(self)
    }

    /// Whether a finished drawing is always close to equilibrium, as a mesh's is. Twigs
    /// and crowds end where the last steps put them, and stress is only sampled.
    pub(crate) fn settles(&self) -> bool {
        self.structure == Structure::Mesh && !self.is_network && self.focus == Focus::Shape
    }

    /// The same forces for a large part of this component.
    pub(crate) fn for_subgraph(&self, subgraph: &Csr) -> Self {
        let vertices = subgraph.vertex_count();
        let signed = self.signed.filter(|_| vertices == self.vertices);
        Self { vertices, communities: &[], signed, ..*self }
    }

    /// For a `graph` beside whose pulls the negative edges of `signed` push.
    pub(crate) fn with_signs(self, graph: &Csr, signed: Option<&'a Csr>) -> Self {
        let total = |graph: &Csr, sign: f32| {
            let weights = graph.weights().unwrap_or_default().iter();
            weights.map(|&weight| f64::from(sign * weight).max(0.0)).sum::<f64>()
        };
        let enmity = signed.map_or(0.0, |signed| total(signed, -1.0) / total(graph, 1.0));
        Self { signed: signed.filter(|_| enmity > 0.0), enmity, ..self }
    }

    /// A ring of communities gets the forces of the shape. Their own would let go of the few edges
    /// between them, and fold the ring to fill a disc.
    pub(crate) fn with_communities(self, graph: &Csr, communities: &'a [u32]) -> Self {
        if !communities.is_empty() && network::is_ring_of(graph, communities) {
            let effort = Effort { contest_size: COARSEST, ..self.effort };
            return Self { recipe: &Shape, effort, coarsest: SHORTEST_RING, ..self };
        }
        Self { communities, ..self }
    }

    /// For a touch-up after this share of the vertices has been placed anew.
    pub(crate) fn with_novelty(&self, novelty: f32) -> Self {
        Self { novelty, ..*self }
    }

    /// The spring whose energy coordinate Newton lowers.
    pub(crate) fn spring(&self) -> Spring {
        self.recipe.placing_spring(self)
    }

    pub(crate) fn problem(&self, graph: Cow<'a, Csr>) -> Problem<'a> {
        Problem { signed: self.signed, ..self.recipe.problem(self, graph) }
    }

    pub(crate) fn stiffness(&self, role: Role, level: &Level, depth: usize) -> Stiffness {
        self.recipe.stiffness(self, Site { role, level, depth })
    }

    pub(crate) fn slackens_long_edges(&self) -> bool {
        self.recipe.slackens_long_edges(self)
    }

    pub(crate) fn pivots(&self, role: Role) -> Option<usize> {
        self.recipe.pivots(self, role)
    }

    pub(crate) fn coarsening(&self, role: Role, depth: usize, seed: u64) -> Coarsening {
        let allowed = self.options.levels.map_or(usize::MAX, |levels| levels.get() - depth);
        let levels = if role == Role::TouchUp { 1 } else { allowed };
        // Thinning blurs the borders between communities.
        let thinned_degree = if self.focus == Focus::Communities { 12 } else { 8 };
        Coarsening {
            coarsest: self.coarsest,
            levels,
            twice_above: self.effort.twice_above,
            thinned_degree,
            seed,
        }
    }

    /// The level on which several layouts compete, and how many. A recipe that unfolds the graph
    /// in the contest, under the classic forces, holds one even for a single entrant.
    pub(crate) fn contest(&self, role: Role, levels: &[Level]) -> Option<(usize, u64)> {
        if role != Role::Drawing || self.options.is_single_level() {
            return None;
        }
        let (size, entrants) = self.recipe.contest(self);
        let small = levels.iter().position(|level| level.mass.len() <= size);
        let entrants = if self.minor || small.is_none() { 1 } else { entrants };
        (entrants > 1 || self.recipe.unfolds_in_contest())
            .then_some((small.unwrap_or(levels.len() - 1), entrants))
    }

    /// Whether a contest on the first of `levels` ranks its entrants by crossings before energy.
    pub(crate) fn judges_by_crossings(&self, levels: &[Level]) -> bool {
        self.may_be_planar(&levels[0].graph)
            && self.recipe.judges_by_crossings(self, levels.iter().any(|level| level.is_strip))
    }

    /// How often `graph` is drawn afresh while it has crossings. A twist can arise on any level of a
    /// strip, by a rare accident of matching, and no force undoes it.
    pub(crate) fn attempts(&self, graph: &Csr) -> u64 {
        let is_automatic =
            !self.minor && !names_forces(self.options) && self.options.iterations.is_none();
        if is_automatic
            && self.may_be_planar(graph)
            && self.recipe.judges_by_crossings(self, true)
            && is_strip(graph)
        {
            STRIP_ATTEMPTS
        } else {
            1
        }
    }

    fn may_be_planar(&self, graph: &Csr) -> bool {
        self.dim == 2 && !self.has_cliques && graph.edge_count() <= 3 * graph.vertex_count()
    }

    /// The side of the paper's unit square, in which a random placement lies.
    pub(crate) fn unit_box(&self) -> f32 {
        ((self.vertices as f64).sqrt() * self.weight_unit.cbrt().clamp(1e-3, 1e3)) as f32
    }
}
