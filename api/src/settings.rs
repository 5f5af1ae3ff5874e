//! Everything that the library can be told, as one plain value.
//!
//! A setting that is `None` is taken from the graph's own attribute for the same thing, if there is
//! one, and otherwise has its default.

mod check;
mod reading;
mod table;
mod value;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use hexfdp_engine::{Disconnected, Focus, Init, Model, Preset, Refiner, Repeats, Repulsion};
use hexfdp_formats::{InputFormat, Needs, Source, Weights};
use hexfdp_render::{LabelCount, LegendPlace, PageSize, Palette, Theme};

use self::check::first_given;
pub use self::table::{SETTINGS, Setting};
pub use self::value::Form;
use crate::format::Format;
use crate::key::Test;
use crate::watcher::Watcher;

/// Everything that the library can be told. Start from the default, and change fields or
/// [set them by name](Self::set). Each means what the command's flag of that name means.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// For the [steps](crate::convert): the formats that will be written. Work that none of them
    /// needs is skipped. [`Network::read`](crate::Network::read) and
    /// [`Network::lay_out`](crate::Network::lay_out) skip none.
    pub formats: Vec<Format>,
    /// Built-in keys and vertex attributes to write beside the coordinates.
    pub export: Vec<String>,
    /// How to read. A network that is already in memory is not changed by these.
    pub input: InputSettings,
    /// Which part of the graph to keep.
    pub selection: Selection,
    /// What the layout is to show, and where it starts.
    pub layout: LayoutSettings,
    /// The forces, and how their energy is minimised.
    pub method: MethodSettings,
    /// How pictures look.
    pub picture: PictureSettings,
    /// What Graphviz's programs can be told.
    pub graphviz: GraphvizSettings,
    /// Hears of progress, and may cancel.
    pub watcher: Watcher,
}

/// Where a graph, a table or a list comes from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A file, which may be compressed with gzip or zstd; or a folder with the parts of a table.
    Path(PathBuf),
    /// Standard input.
    Stdin,
    /// A file's content.
    Bytes {
        /// Stands for the file's name, in messages and in detecting the format.
        name: String,
        /// The content.
        bytes: Arc<[u8]>,
    },
}

/// How to read. What is unset is detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct InputSettings {
    /// The format.
    pub format: Option<InputFormat>,
    /// Tables of vertex attributes. The later wins where two have a value.
    pub nodes: Vec<Input>,
    /// The column of those tables that names the vertex, by name or by number from 1.
    pub node_id: Option<String>,
    /// Whether all graphs of an input are one. See also [`Network::read_all`](crate::Network::read_all).
    pub merge: bool,
    /// Whether the edges have a direction, whatever the input says.
    pub directed: Option<bool>,
    /// The sheet of a workbook that has the edges.
    pub sheet: Option<String>,
    /// The names that stand for a missing end, besides an empty cell.
    pub missing: Option<Vec<String>>,
    /// Whether an edge table's two columns name different kinds of vertex.
    pub bipartite: bool,
    /// Which numbers on edges count as weights.
    pub weights: Weights,
    /// An edge table's source, target and perhaps weight, each by name or by number from 1.
    pub columns: Vec<String>,
    /// The ASCII character between a table's fields.
    pub delimiter: Option<u8>,
    /// Whether an edge table starts with column names.
    pub header: Option<bool>,
    /// A label such as `windows-1250` or `shift_jis`.
    pub encoding: Option<String>,
}

/// Which part of the graph to keep. The fields apply in their order here.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// The edges that pass all these tests, and their ends.
    pub edges_where: Vec<Test>,
    /// The edges of at least this weight, and their ends.
    pub min_weight: Option<f64>,
    /// The vertices that pass all these tests, and the edges among them.
    pub r#where: Vec<Test>,
    /// The vertices with these names, and those within [`hops`](Self::hops) of them.
    pub around: Vec<String>,
    /// 1 if unset.
    pub hops: Option<u32>,
    /// Which way those hops go; both if unset.
    pub follow: Option<Follow>,
    /// The k-core: the largest part in which every vertex has at least this many neighbours.
    pub min_degree: Option<u32>,
    /// The connected component with the most vertices.
    pub largest: bool,
}

/// What the layout is to show, and where it starts.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LayoutSettings {
    /// If unset, [`Focus::Shape`] for DOT and [`Focus::Auto`] for all else.
    pub focus: Option<Focus>,
    /// The edge attribute that gives lengths. The focus is then on distances, unless a model is set.
    pub length_by: Option<String>,
    /// Above 1 for smaller communities, below 1 for larger ones.
    pub resolution: Option<f64>,
    /// A vertex attribute or built-in key whose values each get a region, or `subgraph` for DOT's
    /// clusters.
    pub group_by: Option<String>,
    /// What repeated edges weigh.
    pub repeats: Repeats,
    /// What a negative weight does.
    pub negative: Negative,
    /// The effort.
    pub preset: Option<Preset>,
    /// Another seed gives another drawing.
    pub seed: Option<u64>,
    /// The number of dimensions, from 1 to 10.
    pub dim: Option<usize>,
    /// Whether components are packed, or joined by gravity.
    pub components: Option<Disconnected>,
    /// An earlier output to start from, or latitudes and longitudes, matched by vertex name.
    pub positions: Option<Input>,
    /// Whether to start from the vertices' own `pos` attributes.
    pub use_pos: bool,
    /// The vertices that stay exactly where they start.
    pub pins: Option<Pins>,
    /// How firmly the other vertices keep their starting positions, from 0 to 1.
    pub firmness: Option<f64>,
}

/// The vertices that stay exactly where they start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Pins {
    /// All that have a position.
    All,
    /// Those that this input names, one on each line.
    Listed(Input),
}

/// The forces, and how their energy is minimised. What is unset is chosen from the graph, and
/// [`Options`](hexfdp_engine::Options) gives each range and default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MethodSettings {
    /// The forces.
    pub model: Option<Model>,
    /// How repulsion falls with distance, under [`Model::FruchtermanReingold`].
    pub repulsion: Option<Repulsion>,
    /// The spring constant of the other two models.
    pub spring: Option<f64>,
    /// Their repulsion constant.
    pub charge: Option<f64>,
    /// How the coarsest graph is placed.
    pub init: Option<Init>,
    /// The number of steps of that placement.
    pub init_steps: Option<u64>,
    /// How each level is refined.
    pub refiner: Option<Refiner>,
    /// Iterations on the finest level; 0 shows the initial placement.
    pub iterations: Option<u32>,
    /// The most levels; 1 turns coarsening off.
    pub levels: Option<NonZeroUsize>,
    /// Sums the repulsion over all pairs, in quadratic time.
    pub exact: bool,
    /// Records the energy after each iteration, for [`Layout::write_trace`](crate::Layout::write_trace).
    pub trace: bool,
}

/// How pictures look. A DOT file keeps Graphviz's look unless more than `pixels` or `page` is set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PictureSettings {
    /// A built-in key, such as `cluster` or `degree`, or a vertex attribute.
    pub color_by: Option<String>,
    /// A built-in key or a numeric vertex attribute.
    pub size_by: Option<String>,
    /// `weight`, `length` or an edge attribute.
    pub edge_color_by: Option<String>,
    /// The colours, and whether numbers are categories or a ramp.
    pub palette: Option<Palette>,
    /// How many vertices are named.
    pub labels: Option<LabelCount>,
    /// `id`, a built-in key or a vertex attribute.
    pub label_by: Option<String>,
    /// The vertices that pass all these tests are named in any case.
    pub label_where: Vec<Test>,
    /// The vertices that pass all these tests are drawn in full, and the others in pale grey.
    pub highlight: Vec<Test>,
    /// The same for edges. If only one of the two has tests, an edge is highlighted along with both
    /// its ends, or an end along with its edge.
    pub highlight_edges: Vec<Test>,
    /// Where the legend is.
    pub legend: Option<LegendPlace>,
    /// Whether the edges between communities are bundled. Unset, they are if there are many.
    pub bundle: Option<bool>,
    /// The background, and the colours that suit it.
    pub theme: Option<Theme>,
    /// The width and height to fit into.
    pub pixels: Option<[u32; 2]>,
    /// The size on paper instead, with the legend.
    pub page: Option<PageSize>,
    /// In points: the size of the smallest text. On a page, it is at least 7 if unset.
    pub font_size: Option<f64>,
    /// A factor on the radii of the dots, from 0 to 20.
    pub dot_scale: Option<f64>,
    /// A factor on the widths of the edges, from 0 to 20.
    pub edge_scale: Option<f64>,
}

/// What Graphviz's programs can be told.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GraphvizSettings {
    /// Names and values of graph attributes, which beat the file's own.
    pub graph: Vec<(String, String)>,
    /// Default attributes for nodes.
    pub node: Vec<(String, String)>,
    /// Default attributes for edges.
    pub edge: Vec<(String, String)>,
    /// The layout engine, such as `sfdp`. The graph's `layout` attribute beats it.
    pub engine: Option<String>,
    /// Under `neato`, 1 draws the nodes at their `pos`, and 2 also keeps the edges' curves.
    pub no_layout: u8,
    /// Units to the inch in the `pos` of pinned nodes.
    pub input_scale: Option<f64>,
    /// Whether to mirror y in dot, plain and json output.
    pub invert_y: bool,
}

impl Settings {
    /// The defaults, for writing these formats.
    pub fn new(formats: impl IntoIterator<Item = Format>) -> Self {
        Self { formats: formats.into_iter().collect(), ..Self::default() }
    }

    /// Whether positions are wanted. With no format listed, they are.
    pub(crate) fn needs_layout(&self) -> bool {
        self.formats.is_empty() || self.formats.iter().any(|format| format.needs() > Needs::Nothing)
    }
}

impl Selection {
    pub(crate) fn is_given(&self) -> bool {
        self.min_weight.is_some()
            || !(self.edges_where.is_empty() && self.r#where.is_empty())
            || !self.around.is_empty()
            || self.min_degree.is_some()
            || self.largest
    }
}

impl PictureSettings {
    /// The first setting that is given and that Graphviz's look cannot follow.
    pub(crate) fn first_style(&self) -> Option<&'static str> {
        first_given([
            ("color_by", self.color_by.is_some()),
            ("size_by", self.size_by.is_some()),
            ("edge_color_by", self.edge_color_by.is_some()),
            ("palette", self.palette.is_some()),
            ("labels", self.labels.is_some()),
            ("label_by", self.label_by.is_some()),
            ("label_where", !self.label_where.is_empty()),
            ("highlight", !self.highlight.is_empty()),
            ("highlight_edges", !self.highlight_edges.is_empty()),
            ("legend", self.legend.is_some()),
            ("font_size", self.font_size.is_some()),
            ("dot_scale", self.dot_scale.is_some()),
            ("edge_scale", self.edge_scale.is_some()),
            ("bundle", self.bundle.is_some()),
            ("theme", self.theme.is_some()),
        ])
    }

    /// Each setting that names a key, and that key.
    pub(crate) fn keys(&self) -> impl Iterator<Item = (&'static str, &String)> {
        let keys = [
            ("color_by", &self.color_by),
            ("size_by", &self.size_by),
            ("label_by", &self.label_by),
            ("edge_color_by", &self.edge_color_by),
        ];
        keys.into_iter().filter_map(|(setting, key)| Some((setting, key.as_ref()?)))
    }
}

impl GraphvizSettings {
    /// Whether they give the nodes or the edges a style.
    pub(crate) fn styles_items(&self) -> bool {
        !(self.node.is_empty() && self.edge.is_empty())
    }
}

impl Input {
    pub(crate) fn source(&self) -> Source<'_> {
        match self {
            Self::Path(path) => Source::Path(path),
            Self::Stdin => Source::Stdin,
            Self::Bytes { name, bytes } => Source::Bytes { name, bytes },
        }
    }
}

/// What a negative weight does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Negative {
    /// It pulls as its absolute value would, with a warning.
    #[default]
    Pull,
    /// It keeps its ends apart, in the drawing and in the communities.
    Push,
}

/// Which way edges are followed from the vertices that [`Selection::around`] names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Follow {
    /// From tail to head: to all that they lead to.
    Out,
    /// From head to tail: to all that lead to them.
    In,
    /// Either way.
    #[default]
    Both,
}
