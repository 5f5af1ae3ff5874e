//! DOT's clusters: the room that each needs, and its style.

use hexfdp_formats::{AttributeReader, Network, Object, Subgraph, dot_value};
use kurbo::Size;

use super::fill::Fill;
use super::label::Label;
use super::reader::{Context, Reader, WeightedColor};
use super::stroke::{self, StyleFlags};
use super::text_style::TextStyle;
use crate::color::Color;
use crate::coordinates::MAX_COORDINATE;
use crate::label::text::LabelText;
use crate::scene::Pen;

/// The default room between a cluster's box and its contents, in points.
const MARGIN: f64 = 8.0;

/// The room round the label of a graph or a cluster.
pub(crate) const LABEL_PADDING: Size = Size::new(16.0, 8.0);

/// A subgraph that may be drawn in a box: its name starts with `cluster`, or it has
/// `cluster=true`. Lengths are in points.
#[non_exhaustive]
pub struct Cluster {
    /// Its index in [`Network::subgraphs`].
    pub subgraph: usize,
    /// The index in [`Look::clusters`](crate::Look::clusters) of the nearest cluster round it,
    /// which comes earlier.
    pub parent: Option<usize>,
    /// The room to leave between its box and its contents.
    pub margin: f64,
    /// The width and height of the strip that its label needs inside the box; zero without a label.
    pub label_size: [f64; 2],
    /// Whether that strip lies along the top of the box, and not the bottom.
    pub label_on_top: bool,
    pub(crate) label: Option<Label>,
    pub(crate) pen: Option<Pen>,
    pub(crate) flags: StyleFlags,
    pub(crate) fill: Option<Fill>,
    /// The colours of stripes; otherwise empty.
    pub(crate) stripes: Vec<WeightedColor>,
}

/// Whether any subgraph is a [`Cluster`].
pub fn has_clusters(network: &Network) -> bool {
    network.subgraphs().iter().any(|subgraph| is_cluster(network, subgraph))
}

fn is_cluster(network: &Network, subgraph: &Subgraph) -> bool {
    let prefix = subgraph.name.as_deref().and_then(|name| name.get(..7)).unwrap_or("");
    let reader = AttributeReader::new(network.attributes(subgraph.with_inherited));
    prefix.eq_ignore_ascii_case("cluster") || reader.flag("cluster") == Some(true)
}

pub(super) fn read_all(network: &Network, context: &Context) -> Vec<Cluster> {
    let mut clusters = Vec::new();
    // For each subgraph, the nearest cluster that is it or holds it.
    let mut nearest: Vec<Option<usize>> = Vec::new();
    for (index, subgraph) in network.subgraphs().iter().enumerate() {
        let reader = Reader::new(network.attributes(subgraph.with_inherited), context);
        let parent = subgraph.parent.and_then(|parent| nearest[parent]);
        if is_cluster(network, subgraph) {
            nearest.push(Some(clusters.len()));
            clusters.push(Cluster::new(network, index, parent, reader));
        } else {
            nearest.push(parent);
        }
    }
    clusters
}

impl Cluster {
    fn new(network: &Network, subgraph: usize, parent: Option<usize>, reader: Reader) -> Self {
        let (pen, flags) = stroke::read(reader);
        let pen = Pen { color: reader.color("pencolor").unwrap_or(pen.color), ..pen };
        let fill_names =
            if flags.filled { &["fillcolor", "color", "bgcolor"][..] } else { &["bgcolor"] };
        let fills = fill_names.iter().map(|name| reader.colors(name)).find(|list| !list.is_empty());
        let fills = fills.unwrap_or_default();
        let default_fill = flags.filled.then_some(Fill::solid(Color::LIGHT_GREY));

        let attributes = network.attributes(network.subgraphs()[subgraph].with_inherited);
        let source = attributes.named("label").filter(|value| !value.text.is_empty());
        let text = LabelText::graphviz(network, Object::Graph).in_subgraph(subgraph);
        let label =
            source.map(|value| Label::new(value, None, text, &TextStyle::new(reader), reader));
        let room = label.as_ref().map_or(Size::ZERO, |label| label.size + LABEL_PADDING);
        Self {
            subgraph,
            parent,
            margin: reader.number_in("margin", 0.0..=10_000.0).unwrap_or(MARGIN),
            label_size: [room.width, room.height],
            label_on_top: reader.initial("labelloc") != Some('b'),
            label,
            pen: (reader.number("peripheries") != Some(0.0)).then_some(pen),
            flags,
            fill: Fill::read(reader, &fills, flags.radial).or(default_fill),
            stripes: if flags.divided && fills.len() > 1 { fills } else { Vec::new() },
        }
    }

    /// The `N` numbers of an attribute that an earlier layout left, such as `bb` or `lp`.
    pub(crate) fn given<const N: usize>(&self, network: &Network, name: &str) -> Option<[f64; N]> {
        let reader =
            AttributeReader::new(network.attributes(network.subgraphs()[self.subgraph].set));
        let number = |text| dot_value::number(text).filter(|x| x.abs() <= MAX_COORDINATE);
        reader.text(name)?.split(',').map(number).collect::<Option<Vec<_>>>()?.try_into().ok()
    }
}
