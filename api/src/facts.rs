//! What is known of a network apart from its positions. Each fact is worked out when it is first
//! asked for, and only once.

mod communities;
mod degrees;
mod pagerank;

use std::borrow::Cow;
use std::convert::Infallible;
use std::ops::ControlFlow::{Break, Continue};
use std::sync::OnceLock;

use hexfdp_coarsen::Components;
use hexfdp_engine::{Graph, Options, Repeats};
use hexfdp_formats::{InputFormat, Items, Watch, Weights};
use hexfdp_render::Kind;

use self::communities::Communities;
pub(crate) use self::degrees::Ends;
use crate::error::Error;
use crate::network::Network;
use crate::settings::{Negative, Settings};

/// Trees and roads have a lower mean degree than this, and even a honeycomb a higher one. It decides
/// only the look. The engine's `Structure`, which decides the forces, cuts at 3.
const MESH_DEGREE: f64 = 2.8;

/// With at least this many vertices for each cycle, a graph reads as a tree.
const VERTICES_PER_CYCLE: usize = 10;

pub(crate) struct Facts {
    pub(crate) network: Network,
    /// The built-in keys that were made attributes, so that they can be written.
    pub(crate) exported: Vec<String>,
    /// Empty, or the number of each vertex's community in the run that gave the starting positions.
    pub(crate) earlier_clusters: Vec<Option<u32>>,
    repeats: Repeats,
    negative: Negative,
    resolution: f64,
    weights: Weights,
    length_by: Option<String>,
    weighted: OnceLock<Graph>,
    with_lengths: OnceLock<Graph>,
    communities: OnceLock<Communities>,
    components: OnceLock<Vec<u32>>,
    degrees: [OnceLock<Vec<u32>>; 3],
    strengths: OnceLock<Vec<f64>>,
    pagerank: OnceLock<Vec<f64>>,
}

impl Facts {
    /// # Errors
    /// If the lengths that the settings name are not there.
    pub(crate) fn new(network: Network, settings: &Settings) -> Result<Self, Error> {
        let length_by = settings.layout.length_by.clone();
        if let Some(name) = length_by.as_deref().filter(|_| !network.edges().is_empty())
            && !network
                .data
                .lengths(Some(name))
                .is_some_and(|all| all.iter().any(|x| x.is_finite()))
        {
            let mut choices = Items::Edges.attribute_names(&network.data);
            choices.extend(
                network.data.weights().map(|_| "weight").filter(|it| !choices.contains(it)),
            );
            choices.retain(|choice| *choice != name);
            let others = if choices.is_empty() { "" } else { "; the edges have " };
            let why =
                format!("no edge has a number for {name:?}{others}{:.400}", choices.join(", "));
            return Err(Error::about("length_by", why));
        }
        Ok(Self {
            length_by,
            network,
            exported: Vec::new(),
            earlier_clusters: Vec::new(),
            repeats: settings.layout.repeats,
            negative: settings.layout.negative,
            resolution: settings.engine_options(Options::default()).resolution,
            weights: settings.input.weights,
            weighted: OnceLock::new(),
            with_lengths: OnceLock::new(),
            communities: OnceLock::new(),
            components: OnceLock::new(),
            degrees: Default::default(),
            strengths: OnceLock::new(),
            pagerank: OnceLock::new(),
        })
    }

    /// The graph with the numbers that these options take: lengths, which never add up, or weights.
    pub(crate) fn graph_for(&self, options: &Options) -> Result<&Graph, Error> {
        let with_lengths =
            || self.graph_with(self.lengths().as_ref().map(|it| &*it.1), Repeats::Mean);
        if options.takes_lengths() {
            cached(&self.with_lengths, with_lengths)
        } else {
            self.weighted()
        }
    }

    /// The kind of graph, by its structure alone.
    pub(crate) fn kind(&self) -> Result<Kind, Error> {
        let ends: f64 = self.degrees(Ends::Both).iter().copied().map(f64::from).sum();
        let fewest_edges = (MESH_DEGREE / 2.0 * self.network.vertex_count() as f64).floor();
        Ok(match self.structure()?.is_network() {
            true if self.is_nearly_a_forest()? => Kind::Fans,
            true => Kind::Network,
            false if ends / 2.0 < fewest_edges => Kind::Branches,
            false => Kind::Mesh,
        })
    }

    /// Whether few edges close a cycle, for the size of the largest component.
    fn is_nearly_a_forest(&self) -> Result<bool, Error> {
        let (vertices, edges) = (self.network.vertex_count(), self.structure()?.edge_count());
        if edges > vertices + vertices / VERTICES_PER_CYCLE {
            return Ok(false);
        }
        let components = Components::from_labels(self.components()?.to_vec());
        let largest = components.largest_size();
        Ok(edges + components.count() - vertices <= largest / VERTICES_PER_CYCLE)
    }

    /// By the Leiden method with the edges' weights.
    pub(crate) fn communities(&self, watch: &Watch) -> Result<&Communities, Error> {
        let tell = |share| watch.tell(share).map_or(Break(()), Continue);
        cached(&self.communities, || {
            let labels = self.weighted()?.watched_communities(self.resolution, &tell)?;
            Ok(Communities::new(&labels, &self.earlier_clusters))
        })
    }

    /// Each vertex's connected component.
    pub(crate) fn components(&self) -> Result<&[u32], Error> {
        cached(&self.components, || Ok(self.structure()?.components())).map(Vec::as_slice)
    }

    /// Takes the components from a layout, which has to find them anyway.
    pub(crate) fn learn_from(&self, layout: &hexfdp_engine::Layout) {
        self.components.get_or_init(|| layout.components().to_vec());
    }

    /// How often each vertex is one of these `ends` of an edge, loops aside.
    pub(crate) fn degrees(&self, ends: Ends) -> &[u32] {
        computed::<Vec<_>>(&self.degrees[ends as usize], || {
            degrees::count(&self.network.data, ends)
        })
    }

    /// The sum of the magnitudes of each vertex's edges, loops aside, if the edges have weights.
    pub(crate) fn strengths(&self) -> Option<&[f64]> {
        let weights = self.network.data.weights()?;
        Some(computed::<Vec<_>>(&self.strengths, || {
            degrees::strengths(&self.network.data, weights)
        }))
    }

    /// Each vertex's PageRank, to six figures.
    pub(crate) fn pagerank(&self, watch: &Watch) -> Result<&[f64], Error> {
        let rounded = |rank: f64| format!("{rank:.5e}").parse().unwrap_or(rank);
        let find = || {
            Ok(pagerank::pagerank(&self.network.data, watch)?.into_iter().map(rounded).collect())
        };
        cached(&self.pagerank, find).map(Vec::as_slice)
    }

    fn weighted(&self) -> Result<&Graph, Error> {
        let network = &self.network;
        cached(&self.weighted, || match (network.data.weights(), self.negative) {
            (Some(weights), Negative::Push) => Ok(Graph::with_signs(
                network.vertex_count(),
                network.edges(),
                weights,
                self.repeats,
            )?),
            (weights, _) => self.graph_with(weights, self.repeats),
        })
    }

    /// Whichever graph is at hand, for facts that do not turn on the edges' numbers.
    fn structure(&self) -> Result<&Graph, Error> {
        self.with_lengths.get().map_or_else(|| self.weighted(), Ok)
    }

    fn graph_with(&self, numbers: Option<&[f64]>, repeats: Repeats) -> Result<Graph, Error> {
        let network = &self.network;
        Ok(Graph::with_repeats(network.vertex_count(), network.edges(), numbers, repeats)?)
    }

    /// The lengths, and what they are called: those that the settings name or the caller chose; or
    /// else an attribute such as `len`; or else numbers that the file does not call weights, as a
    /// weight means the opposite of a length.
    pub(crate) fn lengths(&self) -> Option<(&str, Cow<'_, [f64]>)> {
        use InputFormat::{EdgeList, Metis, Pajek};
        let (network, are_chosen) = (&self.network.data, self.network.has_chosen_numbers);
        if let Some(name) = self.length_by.as_deref() {
            return Some((name, network.lengths(Some(name))?));
        } else if self.weights == Weights::Ignore {
            return None;
        }
        let are_unnamed = matches!(network.format(), Some(EdgeList | Metis | Pajek));
        let count = are_chosen || are_unnamed || self.weights == Weights::Use;
        let own = if are_chosen { None } else { network.lengths(None) };
        let own = own.map(|lengths| (network.usual_length().unwrap_or("len"), lengths));
        own.or_else(|| Some(("weight", network.weights().filter(|_| count)?.into())))
    }
}

/// The value in `cell`, which `make` makes if there is none yet. No lock is held meanwhile, as a
/// pool's thread that waits in a parallel pass may take up another task that asks for the same.
pub(crate) fn cached<T, E>(
    cell: &OnceLock<T>,
    make: impl FnOnce() -> Result<T, E>,
) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

/// The same for a value that is always there to be had.
pub(crate) fn computed<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    let Ok(value) = cached(cell, || Ok::<_, Infallible>(make()));
    value
}
