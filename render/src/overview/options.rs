//! What a caller asks of an overview, and what it has found out about the graph.

use std::borrow::Cow;

use hexfdp_formats::{Key, Network};

use super::palette::Palette;
use super::style::{DefaultColors, Kind, Style};
use super::theme::Theme;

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

/// The values of a key, for each vertex or for each edge.
#[derive(Clone, Debug)]
pub struct Series<'a> {
    /// What the legend calls it.
    pub name: String,
    /// The values.
    pub values: Values<'a>,
}

/// What colours or sizes can stand for.
#[derive(Clone, Debug)]
pub enum Values<'a> {
    /// Amounts, with NaN where there is none.
    Numbers(Cow<'a, [f64]>),
    /// Days since 1970, with NaN where there is no date.
    Dates(Cow<'a, [f64]>),
    /// Names of categories, or colours.
    Categories(Vec<Option<&'a str>>),
    /// Each vertex's community, below the number of vertices.
    Clusters(&'a [u32]),
    /// Each vertex's connected component.
    Components(&'a [u32]),
    /// The drawn length of each edge, and for a vertex the mean of its edges.
    Lengths,
}

/// The text that stands for a vertex.
#[derive(Clone, Debug, Default)]
pub enum Naming {
    /// One of the [`Network::label_keys`], or else its id.
    #[default]
    Usual,
    /// Its id.
    Id,
    /// This attribute, or else its id.
    Attribute(Key),
    /// Its number in this list.
    Numbers(Vec<f64>),
}

/// What an [`Overview`](super::Overview) shows.
#[derive(Clone, Debug, Default)]
pub struct OverviewOptions<'a> {
    /// Decides the look.
    pub kind: Kind,
    /// Each vertex's number of edges, without loops.
    pub degrees: &'a [u32],
    /// Each vertex's cluster, below the number of vertices, if [wanted](Self::wants_clusters).
    pub clusters: &'a [u32],
    /// Each vertex's connected component, below the number of vertices; or empty.
    pub components: &'a [u32],
    /// The colours of the vertices. Unset, the kind of graph decides.
    pub color_by: Option<Series<'a>>,
    /// The areas of the dots, as numbers.
    pub size_by: Option<Series<'a>>,
    /// The names of the vertices.
    pub label_by: Naming,
    /// Unset, edges show their sign or their `color` attribute, or else the colours of their ends.
    pub edge_color_by: Option<Series<'a>>,
    /// How many vertices are named.
    pub labels: LabelCount,
    /// The colours of the vertices.
    pub palette: Palette,
    /// The colours for `edge_color_by`.
    pub edge_palette: Palette,
    /// Whether edges between communities are bundled. Unset, they are if there are many.
    pub bundle: Option<bool>,
    /// The background and the colours that suit it.
    pub theme: Theme,
    /// The picture's width and height. Unset, they follow the graph's size and outline.
    pub pixels: Option<[u32; 2]>,
}

impl OverviewOptions<'_> {
    /// Whether a picture of `network` would use [`clusters`](Self::clusters), which take time to find.
    pub fn wants_clusters(&self, network: &Network) -> bool {
        let style = self.style(network);
        style.shows_groups
            || self.bundle == Some(true)
            || self.color_by.is_none() && style.default_colors == DefaultColors::Clusters
    }

    pub(super) fn style(&self, network: &Network) -> Style {
        Style::of(self.kind, network.vertex_count(), network.edges().len())
    }
}
