//! What a caller asks of an overview, and what it has found out about the graph.

use std::borrow::Cow;

use hexfdp_formats::{Key, Network};

use super::palette::Palette;
use super::style::{DefaultColors, Kind, Style};
use super::theme::Theme;
use crate::PageSize;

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

/// Where a picture explains its colours and sizes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LegendPlace {
    /// On the regions, if they are many and compact; and otherwise where it takes least room.
    #[default]
    Auto,
    /// In a column beside the drawing.
    Right,
    /// In rows under the drawing.
    Below,
    /// Each category or community has its name on its part of the drawing.
    Regions,
    /// Nowhere.
    None,
}

/// What is drawn in full, where the rest is pale grey.
#[derive(Clone, Debug)]
pub struct Highlight {
    /// Whether each vertex is.
    pub vertices: Vec<bool>,
    /// Whether each edge is.
    pub edges: Vec<bool>,
}

/// How text is set. What is unset follows from the picture.
#[derive(Clone, Debug, Default)]
pub struct Typeface {
    /// A font's name, as in Graphviz.
    pub name: Option<String>,
    /// A colour's name or code.
    pub color: Option<String>,
    /// In points.
    pub size: Option<f64>,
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
    Categories {
        /// Each item's.
        texts: Vec<Option<&'a str>>,
        /// Those of the input's items that are not in the picture, each with a count.
        left_out: Vec<(&'a str, usize)>,
    },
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
    /// The sum of the weights at each vertex, if [wanted](Self::wants_strengths); or empty.
    pub strengths: &'a [f64],
    /// Each vertex's cluster, below the number of vertices, if [wanted](Self::wants_clusters).
    pub clusters: &'a [u32],
    /// The number that users know each cluster by, which picks its colour; or empty for its own.
    pub cluster_numbers: &'a [u32],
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
    /// Vertices that are named in any case, in rising order.
    pub named: Vec<u32>,
    /// Unset, everything is drawn in full.
    pub highlight: Option<Highlight>,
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
    /// Its size on paper instead.
    pub page: Option<PageSize>,
    /// The names and the legend. The size is that of the smallest text.
    pub text: Typeface,
    /// The title.
    pub title: Typeface,
    /// Where the legend is.
    pub legend: LegendPlace,
    /// A factor on the radii of the dots.
    pub dot_scale: Option<f64>,
    /// A factor on the widths of the edges.
    pub edge_scale: Option<f64>,
    /// Set if another program draws the picture, among marks of its own: the width of its font
    /// over that of Helvetica. No dot is then nudged from its position.
    pub host_font_width: Option<f64>,
}

impl OverviewOptions<'_> {
    /// Whether a picture of `network` would use [`clusters`](Self::clusters), which take time to find.
    pub fn wants_clusters(&self, network: &Network) -> bool {
        let style = self.style(network);
        style.shows_groups
            || self.bundle == Some(true)
            || self.color_by.is_none() && style.default_colors == DefaultColors::Clusters
    }

    /// Whether a picture of `network` shows weights, and so would use [`strengths`](Self::strengths).
    pub fn wants_strengths(&self, network: &Network) -> bool {
        self.style(network).shows_weights
    }

    pub(super) fn style(&self, network: &Network) -> Style {
        Style::of(self.kind, network.vertex_count(), network.edges().len())
    }
}
