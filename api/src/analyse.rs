//! The third step: settle how the graph gets its positions, and work out facts about its vertices.

mod keys;
mod pagerank;

use std::borrow::Cow;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::OnceLock;

use hexfdp_engine::{Graph, Phase, Repeats};
use hexfdp_formats::{InputFormat, Watch, Weights};
use rayon::prelude::*;

use crate::error::Error;
use crate::format::Format;
use crate::graphviz::{self, Engine, Forces, Grouping};
use crate::read::Network;
use crate::report::Report;
use crate::settings::Settings;
use crate::start::{Given, Start};
use crate::watcher::{Activity, Watcher};

/// A network with its settings, and what is known of it before it has positions. Facts that take
/// time, such as communities, are worked out once, when they are first needed.
pub struct Analysis {
    pub(crate) network: Network,
    pub(crate) settings: Settings,
    pub(crate) method: Method,
    /// If a key groups the vertices: for each that has a value of it, a number from 0 that stands
    /// for that value.
    pub(crate) labels: Vec<Option<u32>>,
    weighted: OnceLock<Graph>,
    with_lengths: OnceLock<Graph>,
    communities: OnceLock<Vec<u32>>,
    components: OnceLock<Vec<u32>>,
}

/// How a graph gets its positions.
pub(crate) enum Method {
    /// No output needs any.
    Nothing,
    /// From the nodes' `pos`, and perhaps with the edges' curves.
    Given { keep_edges: bool },
    /// By forces, perhaps from given positions.
    Forces(Box<Forces>, Option<Start>),
}

/// Checks the settings against the graph, reads the positions to start from, and gives the vertices
/// the built-in keys that the settings name.
///
/// # Errors
/// If a setting or an attribute does not fit the graph, or starting positions cannot be read.
pub fn analyse(
    mut network: Network,
    settings: &Settings,
    report: &mut Report<'_>,
) -> Result<Analysis, Error> {
    settings.check()?;
    let watch = settings.watcher.of(Activity::Prepare);
    watch.tell(0.0)?;
    let method = Method::choose(&mut network.0, settings, &watch.part(0.0..0.2), report)?;
    let mut analysis = Analysis {
        network,
        settings: settings.clone(),
        method,
        labels: Vec::new(),
        weighted: OnceLock::new(),
        with_lengths: OnceLock::new(),
        communities: OnceLock::new(),
        components: OnceLock::new(),
    };
    keys::add_wanted(&mut analysis, &watch.part(0.2..0.5))?;
    settings.picture.overview_options().check(&analysis.network.0)?;
    if let Method::Forces(forces, _) = &analysis.method {
        watch.tell(0.5)?;
        analysis.graph_for(forces)?;
        if let Some(Grouping::Key(key)) = &forces.grouping {
            analysis.labels = keys::labels(&analysis, key, &watch.part(0.6..1.0))?;
        }
    }
    watch.tell(1.0)?;
    Ok(analysis)
}

impl Method {
    fn choose(
        network: &mut hexfdp_formats::Network,
        settings: &Settings,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Self, Error> {
        if !settings.needs_layout() {
            return Ok(Self::Nothing);
        }
        let program = match Engine::choose(settings, network)? {
            Engine::Given { keep_edges } => return Ok(Self::Given { keep_edges }),
            Engine::Forces(program) => program,
        };
        let given = Given::read(&settings.layout, network, watch, report)?;
        let forces =
            Forces::new(program, settings, network, given.as_ref().map(Given::dim), report);
        if forces.seed_is_random {
            network.set_graph_attribute("start", &forces.options.seed.to_string())?;
        }
        let start = given.map(|given| given.into_start(&forces, report));
        Ok(Self::Forces(Box::new(forces), start))
    }
}

impl Analysis {
    /// The graph that was selected.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// Each vertex's community, by the Leiden method with the edges' weights.
    ///
    /// # Errors
    /// If the graph does not fit in memory.
    pub fn communities(&self) -> Result<&[u32], Error> {
        self.watched_communities(&self.settings.watcher.of(Activity::Layout(Phase::Communities)))
    }

    pub(crate) fn watched_communities(&self, watch: &Watch) -> Result<&[u32], Error> {
        let resolution = self.settings.layout.resolution.unwrap_or(1.0);
        let tell = |share| watch.tell(share).map_or(Break(()), Continue);
        let find = || Ok(self.graph()?.watched_communities(resolution, &tell)?);
        cached(&self.communities, find).map(Vec::as_slice)
    }

    /// For writing other formats from the same positions.
    #[doc(hidden)]
    pub fn set_formats(&mut self, formats: Vec<Format>, watcher: Watcher) {
        (self.settings.formats, self.settings.watcher) = (formats, watcher);
    }

    /// Each vertex's connected component.
    pub(crate) fn components(&self) -> Result<&[u32], Error> {
        cached(&self.components, || Ok(self.graph()?.components())).map(Vec::as_slice)
    }

    /// The graph with its edges' weights.
    pub(crate) fn graph(&self) -> Result<&Graph, Error> {
        let weights = self.network.0.weights();
        cached(&self.weighted, || self.graph_with(weights, self.settings.layout.repeats))
    }

    /// The graph with the numbers that these forces take: lengths, which never add up, or weights.
    pub(crate) fn graph_for(&self, forces: &Forces) -> Result<&Graph, Error> {
        match forces.options.takes_lengths() {
            true => cached(&self.with_lengths, || {
                self.graph_with(self.lengths().as_deref(), Repeats::Mean)
            }),
            false => self.graph(),
        }
    }

    /// Whether still pictures are drawn as Graphviz would draw them.
    pub(crate) fn has_graphviz_look(&self) -> bool {
        graphviz::keeps_look(&self.settings, &self.network.0)
    }

    /// The formats that show an overview.
    pub(crate) fn overviews(&self) -> impl Iterator<Item = Format> {
        let formats = self.settings.formats.iter().copied();
        formats.filter(|format| format.is_overview(self.has_graphviz_look()))
    }

    fn graph_with(&self, numbers: Option<&[f64]>, repeats: Repeats) -> Result<Graph, Error> {
        let network = &self.network;
        Ok(Graph::with_repeats(network.vertex_count(), network.edges(), numbers, repeats)?)
    }

    /// `len`, or else numbers that the file does not call weights: a weight means the opposite.
    fn lengths(&self) -> Option<Cow<'_, [f64]>> {
        use InputFormat::{EdgeList, Metis, Pajek};
        let (network, weights) = (&self.network.0, self.settings.input.weights);
        if weights == Weights::Ignore {
            return None;
        }
        let Some(len) = network.key("len") else {
            let unnamed = matches!(network.format(), Some(EdgeList | Metis | Pajek));
            let counts = unnamed || weights == Weights::Use;
            return network.weights().filter(|_| counts).map(Cow::Borrowed);
        };
        let length = |edge| match network.edge_attributes(edge).get(len).map(|len| len.text.trim())
        {
            None | Some("") => 1.0,
            Some(text) => text.parse().unwrap_or(f64::NAN),
        };
        Some(Cow::Owned((0..network.edges().len()).into_par_iter().map(length).collect()))
    }
}

/// The value in `cell`, which `make` makes if there is none yet. No lock is held meanwhile, as a
/// pool's thread that waits in a parallel pass may take up another task that asks for the same.
fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}
