//! Everything that the steps can be told, as one plain value.
//!
//! A setting that is `None` is taken from the graph's own attribute for the same thing, if there is
//! one, and otherwise has its default.

mod check;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use hexfdp_engine::{Disconnected, Focus, Init, Model, Preset, Refiner, Repeats, Repulsion};
use hexfdp_formats::{InputFormat, Needs, Source, Weights};
use hexfdp_render::{LabelCount, OverviewOptions, Palette, Theme};

use crate::format::Format;
use crate::watcher::Watcher;

/// Everything that the steps can be told. Each field means what the command's flag of that name
/// means.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The formats that will be written. The steps skip the work that none of them needs.
    pub formats: Vec<Format>,
    /// Built-in keys and vertex attributes to write beside the coordinates.
    pub export: Vec<String>,
    /// How to read.
    pub input: InputSettings,
    /// Which part of the graph to keep.
    pub selection: Selection,
    /// What the layout is to show, and where it starts.
    pub layout: LayoutSettings,
    #[doc(hidden)]
    pub method: MethodSettings,
    /// How pictures look.
    pub picture: PictureSettings,
    /// What Graphviz's programs can be told.
    pub graphviz: GraphvizSettings,
    #[doc(hidden)]
    pub watcher: Watcher,
}

/// Where a graph, a table or a list comes from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A file, which may be compressed with gzip or zstd.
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
    /// The edges of at least this weight, and their ends.
    pub min_weight: Option<f64>,
    /// The vertices with these names, and those within [`hops`](Self::hops) of them.
    pub around: Vec<String>,
    /// 1 if unset.
    pub hops: Option<u32>,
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
    /// Above 1 for smaller communities, below 1 for larger ones.
    pub resolution: Option<f64>,
    /// A vertex attribute or built-in key whose values each get a region, or `subgraph` for DOT's
    /// clusters.
    pub group_by: Option<String>,
    /// What repeated edges weigh.
    pub repeats: Repeats,
    /// The effort.
    pub preset: Option<Preset>,
    /// Another seed gives another drawing.
    pub seed: Option<u64>,
    /// The number of dimensions, from 1 to 10.
    pub dim: Option<usize>,
    /// Whether components are packed, or joined by gravity.
    pub components: Option<Disconnected>,
    /// An earlier output to start from, matched by vertex name.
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

/// The details of the method, each as in the engine's options.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the engine's options document them")]
pub struct MethodSettings {
    pub model: Option<Model>,
    pub repulsion: Option<Repulsion>,
    pub spring: Option<f64>,
    pub charge: Option<f64>,
    pub init: Option<Init>,
    pub init_steps: Option<u64>,
    pub refiner: Option<Refiner>,
    pub iterations: Option<u32>,
    pub levels: Option<NonZeroUsize>,
    pub exact: bool,
    pub trace: bool,
}

/// How pictures look. A DOT file keeps Graphviz's look unless more than `pixels` is set.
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
    /// Whether the edges between communities are bundled. Unset, they are if there are many.
    pub bundle: Option<bool>,
    /// The background, and the colours that suit it.
    pub theme: Option<Theme>,
    /// The width and height to fit into.
    pub pixels: Option<[u32; 2]>,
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
        Self {
            formats: formats.into_iter().collect(),
            export: Vec::new(),
            input: InputSettings::default(),
            selection: Selection::default(),
            layout: LayoutSettings::default(),
            method: MethodSettings::default(),
            picture: PictureSettings::default(),
            graphviz: GraphvizSettings::default(),
            watcher: Watcher::default(),
        }
    }

    /// Whether positions are wanted. Someone who lists no format can only be after those.
    pub(crate) fn needs_layout(&self) -> bool {
        self.formats.is_empty() || self.formats.iter().any(|format| format.needs() > Needs::Nothing)
    }
}

impl PictureSettings {
    /// The settings that Graphviz's look cannot follow, and whether each is given.
    pub(crate) fn styles(&self) -> [(&'static str, bool); 8] {
        [
            ("color_by", self.color_by.is_some()),
            ("size_by", self.size_by.is_some()),
            ("edge_color_by", self.edge_color_by.is_some()),
            ("palette", self.palette.is_some()),
            ("labels", self.labels.is_some()),
            ("label_by", self.label_by.is_some()),
            ("bundle", self.bundle.is_some()),
            ("theme", self.theme.is_some()),
        ]
    }

    /// Without what the graph's analysis and layout add.
    pub(crate) fn overview_options(&self) -> OverviewOptions<'_> {
        let mut options = OverviewOptions::default();
        options.color_by = self.color_by.as_deref();
        options.size_by = self.size_by.as_deref();
        options.edge_color_by = self.edge_color_by.as_deref();
        options.palette = self.palette.clone().unwrap_or_default();
        options.labels = self.labels.unwrap_or_default();
        options.label_by = self.label_by.as_deref();
        options.bundle = self.bundle;
        options.theme = self.theme.unwrap_or_default();
        options.pixels = self.pixels;
        options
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
