//! What a caller can choose.

use std::fmt;
use std::num::NonZeroUsize;

use crate::error::Error;
use crate::finish::Finish;

/// The most coordinates that a point has.
pub const MOST_DIMENSIONS: usize = 10;

/// The settings of a layout. Start from the default and change what you need:
///
/// ```
/// let mut options = hexfdp_engine::Options::default();
/// options.seed = 7;
/// options.dim = 3;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The same graph, options and seed give the same coordinates on any number of threads.
    pub seed: u64,
    /// Runs on a pool of this many threads. By default the current rayon pool is used.
    pub threads: Option<NonZeroUsize>,
    /// How much time to spend.
    pub preset: Preset,
    /// What the drawing is to show.
    pub focus: Focus,
    /// How fine the [communities](crate::Graph::communities) are: above 1 they are smaller, and
    /// below 1 larger. The default is 1.
    pub resolution: f64,
    /// The number of dimensions, from 1 to 10. The default is 2.
    pub dim: usize,
    /// The forces.
    pub model: Model,
    /// How repulsion falls with distance, under [`Model::FruchtermanReingold`].
    pub repulsion: Repulsion,
    /// The spring constant k₁ of the Hooke–Coulomb and Eades models. The default is 1.
    pub spring: Option<f64>,
    /// The repulsion constant k₂ of the Hooke–Coulomb and Eades models, with lengths in units of
    /// the median edge length. The default is 0.1.
    pub charge: Option<f64>,
    /// How the coarsest graph is placed.
    pub init: Init,
    /// Steps of that placement, for [`Init::CoordinateNewton`] and [`Init::Annealing`]. The
    /// default is the paper's 2|V|³/|E|, capped on big graphs.
    pub init_steps: Option<u64>,
    /// How each level is refined.
    pub refiner: Refiner,
    /// Iterations on the finest level; coarser ones take more. 0 shows the initial placement.
    /// By default the preset and the graph's size decide.
    pub iterations: Option<u32>,
    /// The most levels; 1 turns coarsening off. By default there is no limit.
    pub levels: Option<NonZeroUsize>,
    /// Sums the repulsion over all pairs, in quadratic time, instead of by Barnes–Hut.
    pub exact: bool,
    /// What holds the components of a disconnected graph together.
    pub components: Disconnected,
    /// How firmly vertices keep their [starting positions](crate::Job::start), from 0 (freely
    /// refined) to 1 (held as if pinned). The default is 0.5.
    pub firmness: f64,
    /// Records the energy after every iteration, in [`Layout::trace`](crate::Layout::trace).
    pub trace: bool,
    /// Scale, rotation, overlap removal and packing.
    pub finish: Finish,
    pub(crate) ablation: Ablation,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 1,
            threads: None,
            preset: Preset::default(),
            focus: Focus::default(),
            resolution: 1.0,
            dim: 2,
            model: Model::default(),
            repulsion: Repulsion::default(),
            spring: None,
            charge: None,
            init: Init::default(),
            init_steps: None,
            refiner: Refiner::default(),
            iterations: None,
            levels: None,
            exact: false,
            components: Disconnected::default(),
            firmness: 0.5,
            trace: false,
            finish: Finish::default(),
            ablation: Ablation::default(),
        }
    }
}

/// How much time to spend.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preset {
    /// A preview, in about half the default's time.
    Fast,
    /// A good drawing, quickly.
    #[default]
    Default,
    /// A better drawing, in up to ten times the default's time.
    Best,
}

/// What a drawing is to show. `Display` gives its name in lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Focus {
    /// [`Communities`](Self::Communities) for each component that is a network, and
    /// [`Shape`](Self::Shape) for meshes, trees, roads and small components.
    /// [`Layout::focuses`](crate::Layout::focuses) tells which was chosen.
    ///
    /// It means `Shape` if the options name a model or a repulsion, a single level or gravity, and
    /// if the starting positions were drawn that way.
    #[default]
    Auto,
    /// The graph's form, with evenly long edges.
    Shape,
    /// Closely knit groups, each in a place of its own. A heavier edge pulls harder.
    Communities,
    /// The lengths of shortest paths, with the least stress. The number on an edge is its length.
    Distances,
}

impl fmt::Display for Focus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Shape => "shape",
            Self::Communities => "communities",
            Self::Distances => "distances",
        })
    }
}

/// The forces between two vertices at distance d, where a is the number on their edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Edges pull with a·d², and all pairs repel as [`Repulsion`] says.
    #[default]
    FruchtermanReingold,
    /// Edges pull with k₁(d − a), and all pairs repel with k₂/d².
    HookeCoulomb,
    /// Edges pull with k₁ log(d/a), and all pairs repel with k₂/d².
    Eades,
}

/// How Fruchterman–Reingold repulsion falls with the distance d.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Repulsion {
    /// Chosen from the structure of each component, for the most readable drawing.
    #[default]
    Auto,
    /// As 1/dᵖ, for p above 0 and up to 10. 1 gives the classic energy.
    Power(f64),
}

/// How the coarsest graph is placed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Init {
    /// Coordinate Newton steps on a lattice.
    #[default]
    CoordinateNewton,
    /// Uniformly at random.
    Random,
    /// On a circle, ordered by simulated annealing. Needs two dimensions.
    Annealing,
}

/// How each level is refined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Refiner {
    /// Limited-memory BFGS on the energy.
    #[default]
    Lbfgs,
    /// Fruchterman and Reingold's cooled simulation.
    Simulation,
}

/// What holds the components of a disconnected graph together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Disconnected {
    /// Each is laid out alone, and the drawings are packed.
    #[default]
    Pack,
    /// All are laid out together, with each one's centre drawn to the middle.
    Gravity,
}

impl Options {
    /// Whether these options take the number on an edge as its length, and not as a weight.
    pub fn takes_lengths(&self) -> bool {
        self.focus == Focus::Distances || self.model != Model::FruchtermanReingold
    }

    pub(crate) fn is_single_level(&self) -> bool {
        self.levels == Some(NonZeroUsize::MIN)
    }

    /// Whether a complete drawing to start from may be kept as it is.
    pub(crate) fn keeps_start(&self) -> bool {
        self.firmness >= 0.5 && self.iterations.is_none()
    }

    /// Checks that every value is in range and that they make sense together. A layout does
    /// this itself; call it to fail before reading a large graph.
    ///
    /// # Errors
    /// [`Error::InvalidOption`], with the first fault.
    pub fn validate(&self) -> Result<(), Error> {
        let require = Error::require;
        let classic = self.model == Model::FruchtermanReingold;
        require((1..=MOST_DIMENSIONS).contains(&self.dim), "dim", "must be from 1 to 10")?;
        require((0.0..=1.0).contains(&self.firmness), "firmness", "must be from 0 to 1")?;
        Error::check_resolution(self.resolution)?;
        if matches!(self.focus, Focus::Communities | Focus::Distances) {
            let own_forces =
                format!("{} has forces of its own, and takes no model or repulsion", self.focus);
            require(classic && self.repulsion == Repulsion::Auto, "focus", &own_forces)?;
            let apart = format!("{} lays components out apart, not under gravity", self.focus);
            require(self.components == Disconnected::Pack, "focus", &apart)?;
        }
        if let Repulsion::Power(power) = self.repulsion {
            require(power > 0.0 && power <= 10.0, "repulsion", "must be above 0 and at most 10")?;
            require(
                classic,
                "repulsion",
                "the Hooke-Coulomb and Eades models always repel as 1/d^2",
            )?;
        }
        for (name, constant) in [("spring", self.spring), ("charge", self.charge)] {
            if let Some(constant) = constant {
                require((1e-4..=1e4).contains(&constant), name, "must be from 0.0001 to 10000")?;
                require(
                    !classic,
                    name,
                    "only the Hooke-Coulomb and Eades models have this constant",
                )?;
            }
        }
        require(
            self.init != Init::Annealing || self.dim == 2,
            "init",
            "annealing places vertices on a circle, so it needs two dimensions",
        )?;
        require(
            self.init != Init::Random || self.init_steps.is_none(),
            "init_steps",
            "a random placement takes no steps",
        )?;
        self.finish.validate()
    }
}

/// Parts of the method that a benchmark can switch off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ablation {
    pub(crate) without_local_newton: bool,
    pub(crate) without_preconditioner: bool,
}
