//! The attributes that DOT and JSON give an object: its own, merged with those of the layout.

use std::ops::Range;

use super::drawing::{DrawingPrinter, inches};
use super::number::shortest;
use super::operations::{self, Notation};
use super::output::Append;
use crate::geometry::{DrawOp, EdgeGeometry, GraphGeometry, Layer, Object, VertexGeometry};
use crate::model::{Class, Network, SetId, Value};

pub(super) enum Field<'a> {
    Text(Value<'a>),
    /// Numbers and commas, which need no escapes.
    Numbers(&'a [u8]),
    /// Drawing operations, in the notation asked for.
    Operations(&'a [u8]),
}

/// Whether an attribute is the result of some layout, and so is stale after another.
pub(super) fn is_layout_result(name: &str) -> bool {
    const RESULTS: [&str; 10] = [
        "pos",
        "bb",
        "lp",
        "xlp",
        "head_lp",
        "tail_lp",
        "rects",
        "lwidth",
        "lheight",
        "xdotversion",
    ];
    RESULTS.contains(&name) || operations::LAYERS.iter().any(|layer| layer.1 == name)
}

/// The names under which a table's columns are written if the layout overwrites their own.
pub(super) fn spare_names(network: &Network) -> Vec<(&str, String)> {
    let columns = network.columns.keys().map(|&(class, key)| (class, network.store.key_name(key)));
    let overwritten = columns.filter(|&(class, name)| match class {
        Class::Vertex => is_layout_result(name) || name == "width" || name == "height",
        _ => is_layout_result(name) || name == "weight",
    });
    overwritten.map(|(_, name)| (name, network.spare_name(name))).collect()
}

/// Adds `label="\N"`, which Graphviz always writes, to pairs without a label.
pub(super) fn with_default_label(pairs: &mut Vec<(&str, Value<'_>)>) {
    if let Err(place) = pairs.binary_search_by_key(&"label", |pair| pair.0) {
        pairs.insert(place, ("label", Value::plain("\\N")));
    }
}

/// What all the objects of one output have in common.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) network: &'a Network,
    pub(super) drawing: Option<&'a DrawingPrinter<'a>>,
    pub(super) notation: Option<Notation>,
    pub(super) spare_names: &'a [(&'a str, String)],
}

/// One object's attributes. It is reused from object to object.
#[derive(Default)]
pub(super) struct Fields<'a> {
    /// The set that `given` was made from.
    set: Option<SetId>,
    /// Sorted by name, as is `computed`.
    given: Vec<(&'a str, Value<'a>)>,
    computed: Vec<(&'static str, Range<usize>)>,
    text: Vec<u8>,
    vertex: VertexGeometry,
    edge: EdgeGeometry,
}

impl<'a> Context<'a> {
    /// The attributes of a set that are to be written, sorted by name.
    pub(super) fn given(self, set: SetId) -> Vec<(&'a str, Value<'a>)> {
        let is_fresh = |(name, _): &(&str, _)| self.drawing.is_none() || !is_layout_result(name);
        let attributes = self.network.attributes(set);
        let mut given: Vec<_> = attributes.iter().filter(is_fresh).collect();
        for (name, spare) in self.spare_names {
            if (self.drawing.is_some() || *name == "weight")
                && let Some(value) = attributes.named(name)
                && given.iter().all(|field| field.0 != spare)
            {
                given.push((spare, value));
            }
        }
        given.sort_unstable_by_key(|field| field.0);
        given
    }
}

impl<'a> Fields<'a> {
    /// Starts an object with the attributes of `set`, as `adjust` leaves them. It must adjust a set
    /// the same way each time.
    pub(super) fn start(
        &mut self,
        context: Context<'a>,
        set: SetId,
        adjust: impl FnOnce(&mut Vec<(&'a str, Value<'a>)>),
    ) {
        if self.set.replace(set) != Some(set) {
            self.given = context.given(set);
            adjust(&mut self.given);
        }
        self.computed.clear();
        self.text.clear();
    }

    pub(super) fn graph(context: Context<'a>) -> Self {
        let mut fields = Self::default();
        fields.start(context, context.network.graph_set, |given| {
            // Output is UTF-8 whatever the input was.
            for (_, value) in given.iter_mut().filter(|field| field.0 == "charset") {
                if !["utf-8", "utf8"].iter().any(|name| value.text.eq_ignore_ascii_case(name)) {
                    *value = Value::plain("UTF-8");
                }
            }
        });
        let Some(drawing) = context.drawing else { return fields };
        fields.draw(context, |emit| drawing.geometry.draw(Object::Graph, emit));
        fields.place_box(drawing, &drawing.graph);
        if context.notation.is_some() {
            fields.compute("xdotversion", |out| out.push_str("1.7"));
        }
        fields
    }

    /// Starts a subgraph, with its box and label if it is drawn as a cluster.
    pub(super) fn subgraph(&mut self, context: Context<'a>, index: usize) {
        self.start(context, context.network.subgraphs()[index].set, |_| {});
        if let Some(drawing) = context.drawing
            && let Some(cluster) = drawing.geometry.cluster(index)
        {
            self.draw(context, |emit| drawing.geometry.draw_cluster(index, emit));
            self.place_box(drawing, &cluster);
        }
    }

    fn place_box(&mut self, drawing: &DrawingPrinter<'_>, graph: &GraphGeometry) {
        self.compute("bb", |out| drawing.rectangle(out, graph.bounds));
        if let Some(position) = graph.label_position {
            self.compute("lheight", |out| inches(out, graph.label_size[1]));
            self.position(drawing, "lp", Some(position));
            self.compute("lwidth", |out| inches(out, graph.label_size[0]));
        }
    }

    pub(super) fn place_vertex(&mut self, context: Context<'a>, vertex: u32) {
        let Some(drawing) = context.drawing else { return };
        let mut shape = std::mem::take(&mut self.vertex);
        drawing.vertex(vertex, &mut shape);
        self.draw(context, |emit| drawing.geometry.draw(Object::Vertex(vertex), emit));
        self.compute("height", |out| inches(out, shape.size[1]));
        self.compute("pos", |out| drawing.center(out, vertex, usize::MAX, b','));
        if !shape.fields.is_empty() {
            self.compute("rects", |out| {
                for &field in &shape.fields {
                    drawing.rectangle(out, field);
                    out.push(b' ');
                }
                out.pop();
            });
        }
        self.compute("width", |out| inches(out, shape.size[0]));
        self.position(drawing, "xlp", shape.xlabel_position);
        self.vertex = shape;
    }

    pub(super) fn place_edge(&mut self, context: Context<'a>, edge: usize) {
        let mut shape = std::mem::take(&mut self.edge);
        if let Some(drawing) = context.drawing {
            drawing.edge(edge, &mut shape);
            self.draw(context, |emit| drawing.geometry.draw(Object::Edge(edge), emit));
            self.position(drawing, "head_lp", shape.head_label_position);
            self.position(drawing, "lp", shape.label_position);
            if !shape.points.is_empty() {
                self.compute("pos", |out| spline(out, drawing, &shape));
            }
            self.position(drawing, "tail_lp", shape.tail_label_position);
        }
        if let Some(weight) = context.network.column_weight(edge) {
            self.compute("weight", |out| shortest(out, weight));
        }
        if let Some(drawing) = context.drawing {
            self.position(drawing, "xlp", shape.xlabel_position);
        }
        self.edge = shape;
    }

    /// Every attribute in order of name. A computed one replaces a given one.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Field<'_>)> {
        let mut given = self.given.iter().peekable();
        let mut computed = self.computed.iter().peekable();
        std::iter::from_fn(move || {
            let next_computed = computed.peek().map(|field| field.0);
            if let Some(&(name, value)) =
                given.next_if(|field| next_computed.is_none_or(|next| field.0 < next))
            {
                return Some((name, Field::Text(value)));
            }
            let (name, span) = computed.next()?;
            given.next_if(|field| field.0 == *name);
            let text = &self.text[span.clone()];
            Some((
                *name,
                if name.starts_with('_') { Field::Operations(text) } else { Field::Numbers(text) },
            ))
        })
    }

    #[inline]
    fn compute(&mut self, name: &'static str, print: impl FnOnce(&mut Vec<u8>)) {
        let start = self.text.len();
        print(&mut self.text);
        self.computed.push((name, start..self.text.len()));
    }

    #[inline]
    fn position(
        &mut self,
        drawing: &DrawingPrinter<'_>,
        name: &'static str,
        position: Option<[f64; 2]>,
    ) {
        if let Some(position) = position {
            self.compute(name, |out| drawing.point(out, position, b','));
        }
    }

    #[inline]
    fn draw(&mut self, context: Context<'_>, draw: impl FnOnce(&mut dyn FnMut(Layer, DrawOp<'_>))) {
        if let (Some(drawing), Some(notation)) = (context.drawing, context.notation) {
            for (name, text) in operations::layers(drawing, notation, draw) {
                self.compute(name, |out| out.extend_from_slice(&text));
            }
        }
    }
}

/// Appends `[s,x,y ][e,x,y ]x,y x,y ..`.
fn spline(out: &mut Vec<u8>, drawing: &DrawingPrinter<'_>, shape: &EdgeGeometry) {
    for (mark, tip) in [("s,", shape.tail_tip), ("e,", shape.head_tip)] {
        if let Some(tip) = tip {
            out.push_str(mark);
            drawing.point(out, tip, b',');
            out.push(b' ');
        }
    }
    for &point in &shape.points {
        drawing.point(out, point, b',');
        out.push(b' ');
    }
    out.pop();
}
