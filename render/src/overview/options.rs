//! What a caller asks of an overview, and what it has found out about the graph.

use hexfdp_formats::Network;

use super::keys::{EdgeKey, Items, VertexKey};
use super::palette::Palette;
use super::theme::Theme;
use crate::Error;

/// The points of a line that was bent, with both ends.
pub(crate) type BentLine = [[f32; 2]; 13];
/// Bends lines, given by their ends and a weight, within the unit square round the origin.
pub(super) type Bundler = fn(&[([[f32; 2]; 2], f32)]) -> Vec<BentLine>;

/// How many vertices are named.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LabelCount {
    /// All in a small graph; in a large one the hubs, each community's chief, and what else fits.
    #[default]
    Auto,
    /// Every vertex, even where names then overlap.
    All,
    /// So many of the most important vertices; 0 for none.
    Top(usize),
}

/// What an [`Overview`](super::Overview) shows. An attribute beats a built-in key of its name.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OverviewOptions<'a> {
    /// `cluster`, `degree`, `index`, `component`, `length` or a vertex attribute.
    /// Unset, the graph's shape decides.
    pub color_by: Option<&'a str>,
    /// `degree` or a numeric vertex attribute.
    pub size_by: Option<&'a str>,
    /// `id`, or any key but `length`. Unset, it is the attribute `label`, or else `name`.
    pub label_by: Option<&'a str>,
    /// `weight`, `length` or an edge attribute. Unset, edges show their sign or their `color`
    /// attribute, or else take the colours of their ends.
    pub edge_color_by: Option<&'a str>,
    /// How many vertices are named.
    pub labels: LabelCount,
    /// The colours of the vertices; or of the edges, if only they are coloured by a key.
    pub palette: Palette,
    /// Whether edges between communities are bundled. Unset, they are if there are many.
    pub bundle: Option<bool>,
    /// The background and the colours that suit it.
    pub theme: Theme,
    /// The picture's width and height. Unset, they follow the graph's size and outline.
    pub pixels: Option<[u32; 2]>,
    /// Whether the positions are the user's. If not, overlapping dots may be moved apart.
    pub keeps_positions: bool,
    /// Whether the user has arranged the components. If not, small ones may be moved to a strip.
    pub keeps_packing: bool,
    /// Whether the graph has hubs or communities, unlike a mesh, a plain tree or a road map.
    pub is_network: bool,
    /// Whether the layout sets communities apart, and lets the edges between them grow long.
    pub shows_communities: bool,
    /// Each vertex's cluster, below the number of vertices; or empty.
    pub clusters: &'a [u32],
    /// Each vertex's connected component, below the number of vertices; or empty.
    pub components: &'a [u32],
    /// Bends the bundles towards one another. Unset, each runs straight between its communities.
    pub bundler: Option<Bundler>,
}

/// A graph with fewer vertices is taken in at a glance, and has one colour.
const FEWEST_CLUSTERED: usize = 20;
/// Up to this many vertices, each is looked at by itself, and all are named.
pub(super) const LARGEST_SMALL: usize = 200;
/// A larger network is plain from its structure, and clusters would slow a larger mesh down.
const LARGEST_DOUBTFUL: usize = 5000;
/// Trees and roads have a lower mean degree than this, and even a honeycomb a higher one.
const MESH_DEGREE: f64 = 2.8;

impl OverviewOptions<'_> {
    /// Finds a mistaken key before any time is spent on a layout.
    ///
    /// # Errors
    /// If `network` has nothing to colour, size or label by under a given name.
    pub fn check(&self, network: &Network) -> Result<(), Error> {
        self.color_by.map(|name| VertexKey::for_color(network, name)).transpose()?;
        self.size_by.map(|name| VertexKey::for_size(network, name)).transpose()?;
        self.label_by.map(|name| VertexKey::for_label(network, name)).transpose()?;
        self.edge_color_by.map(|name| EdgeKey::named(network, name)).transpose()?;
        Ok(())
    }

    /// Whether a still picture of `network` would use [`clusters`](Self::clusters), which take time
    /// to find. The web page always offers them.
    pub fn wants_clusters(&self, network: &Network) -> bool {
        let is_cluster =
            |name| VertexKey::for_color(network, name).is_ok_and(|key| key == VertexKey::Cluster);
        self.is_network
            || self.shows_communities
            || self.may_be_network(network)
            || self.bundle == Some(true)
            || self.label_by.is_some_and(is_cluster)
            || self.color_by.map_or_else(|| self.suits_clusters(network), is_cluster)
    }

    /// Whether `network` would get the look of a mesh, but is small enough for its structure to be
    /// mistaken. Its clusters then decide, by how far apart they were drawn.
    pub(super) fn may_be_network(&self, network: &Network) -> bool {
        (LARGEST_SMALL + 1..=LARGEST_DOUBTFUL).contains(&network.vertex_count())
            && !self.suits_clusters(network)
    }

    /// Whether clusters are the best default colouring: in all but a tiny graph or a large mesh.
    pub(super) fn suits_clusters(&self, network: &Network) -> bool {
        let count = network.vertex_count();
        let is_sparse = || {
            let links = network.edges().iter().filter(|[tail, head]| tail != head);
            let too_many = (MESH_DEGREE / 2.0 * count as f64) as usize;
            links.take(too_many).count() < too_many
        };
        self.shows_communities
            || count >= FEWEST_CLUSTERED
                && (count <= LARGEST_SMALL || self.is_network || is_sparse())
    }

    /// Each vertex's number under `key`, NaN where it has none.
    pub(super) fn numbers(
        &self,
        network: &Network,
        degrees: &[u32],
        key: VertexKey,
    ) -> Result<Vec<f64>, Error> {
        let count = network.vertex_count();
        let widened = |values: &[u32]| values.iter().map(|&value| f64::from(value)).collect();
        let (name, numbers): (_, Vec<f64>) = match key {
            VertexKey::Cluster => ("cluster", widened(self.clusters)),
            VertexKey::Component => ("component", widened(self.components)),
            VertexKey::Degree => ("degree", widened(degrees)),
            VertexKey::Index => ("index", (1..=count).map(|index| index as f64).collect()),
            VertexKey::Computed(name) => (name, Vec::new()),
            VertexKey::Attribute(key) => {
                ("number", Items::Vertices.numbers(network, key).unwrap_or_default())
            }
            VertexKey::Length | VertexKey::Id => ("number", Vec::new()),
        };
        if numbers.len() == count { Ok(numbers) } else { Err(Error::MissingValues(name)) }
    }
}
