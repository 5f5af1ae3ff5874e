//! What DOT's attributes say about a graph's appearance, before it has a layout.

mod background;
pub(crate) mod cluster;
pub(crate) mod corners;
pub(crate) mod edge;
pub(crate) mod fill;
pub(crate) mod graph;
pub(crate) mod html;
pub(crate) mod label;
mod measure;
pub(crate) mod reader;
pub(crate) mod record;
pub(crate) mod shape;
mod spacing;
pub(crate) mod stroke;
mod table;
mod text_style;
pub(crate) mod vertex;

use std::sync::{Arc, OnceLock};

use hexfdp_formats::{Key, Network, Object, Value};
use kurbo::Size;

use crate::Warning;
use crate::label::text::{LabelText, NAME};
pub use cluster::Cluster;
use edge::EdgeStyle;
use graph::GraphStyle;
use label::Label;
use reader::{Context, Reader};
use record::Record;
use table::StyleTable;
use vertex::VertexStyle;

/// A graph's styles and vertex sizes as Graphviz would have them.
///
/// Make one before the layout, give its [`sizes`](Self::sizes) to the engine, and then
/// [`draw`](Self::draw) it at the positions found.
pub struct Look {
    pub(crate) network: Arc<Network>,
    pub(crate) context: Context,
    pub(crate) graph: GraphStyle,
    pub(crate) vertex_styles: StyleTable<VertexStyle>,
    pub(crate) edge_styles: StyleTable<EdgeStyle>,
    /// The key of each [`LabelKind`].
    label_keys: [Option<Key>; 4],
    sizes: Vec<[f64; 2]>,
    /// Empty, or the size of each vertex's shape, if some are smaller than their `sizes`.
    shape_sizes: Vec<[f64; 2]>,
    /// Read only once they are asked for, since most layouts ignore them.
    clusters: OnceLock<Vec<Cluster>>,
    /// Empty, or one for each vertex.
    records: Vec<Option<Box<Record>>>,
    /// Empty, or one for each vertex. They are kept because they are slow to lay out.
    html_labels: Vec<Option<Label>>,
    /// Empty, or one for each edge: see [`spacing::offsets`].
    lanes: Vec<f32>,
}

/// The attributes that hold text to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelKind {
    Main,
    External,
    Head,
    Tail,
}

impl LabelKind {
    pub(crate) const ALL: [Self; 4] = [Self::Main, Self::External, Self::Head, Self::Tail];
}

/// The least number of vertices in one parallel task.
pub(crate) const GRAIN: usize = 2048;

impl Look {
    /// Resolves the styles and measures the labels.
    pub fn new(shared: impl Into<Arc<Network>>) -> Self {
        let (shared, context) = (shared.into(), Context::default());
        let network: &Network = &shared;
        let mut look = Self {
            network: Arc::clone(&shared),
            graph: GraphStyle::new(Reader::new(network.graph_attributes(), &context)),
            vertex_styles: StyleTable::new(
                network,
                &network.vertex_sets(),
                vertex::ATTRIBUTES,
                &context,
                VertexStyle::new,
            ),
            edge_styles: StyleTable::new(
                network,
                &network.edge_sets(),
                edge::ATTRIBUTES,
                &context,
                |reader| EdgeStyle::new(reader, network.is_directed()),
            ),
            context,
            label_keys: ["label", "xlabel", "headlabel", "taillabel"].map(|name| network.key(name)),
            sizes: Vec::new(),
            shape_sizes: Vec::new(),
            clusters: OnceLock::new(),
            records: Vec::new(),
            html_labels: Vec::new(),
            lanes: Vec::new(),
        };
        look.records = look.lay_out_records();
        look.html_labels = look.lay_out_html_labels();
        (look.sizes, look.lanes) =
            hexfdp_coarsen::parallel::join(|| look.measure(), || spacing::offsets(&look));
        look.make_room_for_labels();
        look
    }

    /// The width and height of each vertex, in points. Under `fixedsize=shape` they hold the label
    /// too.
    pub fn sizes(&self) -> &[[f64; 2]] {
        &self.sizes
    }

    /// The clusters, each after the one that holds it. Give their boxes to
    /// [`DrawOptions::cluster_boxes`](crate::DrawOptions::cluster_boxes) to have them drawn.
    pub fn clusters(&self) -> &[Cluster] {
        self.clusters.get_or_init(|| cluster::read_all(&self.network, &self.context))
    }

    /// What has been found so far that cannot be drawn as asked, each thing once. Drawing may
    /// add more.
    pub fn warnings(&self) -> Vec<Warning> {
        self.context.warnings()
    }

    #[inline]
    pub(crate) fn vertex_style(&self, vertex: u32) -> &VertexStyle {
        self.vertex_styles.get(|| self.network.vertex_attributes(vertex).id())
    }

    #[inline]
    pub(crate) fn edge_style(&self, edge: usize) -> &EdgeStyle {
        self.edge_styles.get(|| self.network.edge_attributes(edge).id())
    }

    /// The size of each vertex's shape, at which edges stop.
    #[inline]
    pub(crate) fn shape_sizes(&self) -> &[[f64; 2]] {
        if self.shape_sizes.is_empty() { &self.sizes } else { &self.shape_sizes }
    }

    /// The size of a vertex's shape.
    #[inline]
    pub(crate) fn size(&self, vertex: u32) -> Size {
        let [width, height] = self.shape_sizes()[vertex as usize];
        Size::new(width, height)
    }

    #[inline]
    pub(crate) fn record(&self, vertex: u32) -> Option<&Record> {
        self.records.get(vertex as usize)?.as_deref()
    }

    #[inline]
    pub(crate) fn html_label(&self, vertex: u32) -> Option<&Label> {
        self.html_labels.get(vertex as usize)?.as_ref()
    }

    #[inline]
    pub(crate) fn lane(&self, edge: usize) -> f64 {
        self.lanes.get(edge).map_or(0.0, |&offset| offset.into())
    }

    pub(crate) fn has_lanes(&self) -> bool {
        !self.lanes.is_empty()
    }

    pub(crate) fn reader(&self, object: Object) -> Reader<'_, '_> {
        Reader::new(self.network.attributes_of(object), &self.context)
    }

    pub(crate) fn label_text(&self, object: Object) -> LabelText<'_> {
        LabelText::graphviz(&self.network, object)
    }

    /// Whether any edge has a label, or any vertex an `xlabel`.
    pub(crate) fn has_outside_labels(&self) -> bool {
        let has = |set, key| {
            self.network.attributes(set).get(key).is_some_and(|value| !value.text.is_empty())
        };
        let mut keys = self.label_keys.iter().flatten();
        self.label_keys[LabelKind::External as usize].is_some()
            || keys.any(|&key| self.network.edge_sets().into_iter().any(|set| has(set, key)))
    }

    /// The measured text of a label, unless it is absent or empty.
    pub(crate) fn label(&self, object: Object, kind: LabelKind) -> Option<Label> {
        if let (Object::Vertex(vertex), LabelKind::Main) = (object, kind)
            && let Some(label) = self.html_label(vertex)
        {
            return Some(label.clone());
        }
        let style = match (object, kind) {
            (Object::Graph, _) => &self.graph.text,
            (Object::Vertex(vertex), _) => &self.vertex_style(vertex).text,
            (Object::Edge(edge), LabelKind::Head | LabelKind::Tail) => {
                &self.edge_style(edge).end_text
            }
            (Object::Edge(edge), _) => &self.edge_style(edge).text,
        };
        let (value, key) = (self.label_source(object, kind)?, self.label_keys[kind as usize]);
        Some(Label::new(value, key, self.label_text(object), style, self.reader(object)))
    }

    fn label_source(&self, object: Object, kind: LabelKind) -> Option<Value<'_>> {
        let is_name = matches!((object, kind), (Object::Vertex(_), LabelKind::Main));
        let value = self.network.attributes_of(object).get(self.label_keys[kind as usize]);
        value.or(is_name.then_some(Value::plain(NAME))).filter(|value| !value.text.is_empty())
    }
}
