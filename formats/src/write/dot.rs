//! DOT, with or without a layout.
//!
//! All vertices come first and at the top level, where NetworkX looks for their positions, and
//! each object carries what it had from a subgraph's defaults. So the order of vertices and edges
//! survives, and the output reads back as the same graph.

use std::io;
use std::ops::Range;

use super::fields::{Context, Field, Fields, with_default_label};
use super::id::{self, VertexIds};
use super::output::{Append, Output};
use crate::model::{Block, SetId, Value};

type Pairs<'a> = Vec<(&'a str, Value<'a>)>;

struct Dot<'a> {
    context: Context<'a>,
    ids: VertexIds<'a>,
    vertex_defaults: Pairs<'a>,
    edge_defaults: Pairs<'a>,
}

pub(super) fn write(output: &mut Output<'_>, context: Context<'_>) -> io::Result<()> {
    let network = context.network;
    let dot = Dot::new(context);
    output.push(if network.is_strict() { "strict " } else { "" });
    output.push(if network.is_directed() { "digraph " } else { "graph " });
    open(&mut output.text, network.name());
    statement(&mut output.text, 1, "graph", Fields::graph(context).iter());
    for (keyword, defaults) in [("node", &dot.vertex_defaults), ("edge", &dot.edge_defaults)] {
        statement(&mut output.text, 1, keyword, texts(defaults));
    }
    output.each(0..network.vertex_count(), |out, fields, vertex| {
        dot.vertex(out, fields, vertex as u32)
    })?;
    dot.edges_and_subgraphs(output)?;
    output.push("}\n");
    Ok(())
}

impl<'a> Dot<'a> {
    fn new(context: Context<'a>) -> Self {
        let network = context.network;
        // DOT cannot unset a default, so one is written only if every object has that attribute.
        let shared = |defaults: SetId, sets: Vec<SetId>| {
            let mut pairs = context.given(defaults);
            pairs.retain(|(name, _)| {
                let key = network.key(name);
                sets.iter().all(|&set| network.attributes(set).get(key).is_some())
            });
            pairs
        };
        let mut vertex_defaults = shared(network.vertex_defaults, network.vertex_sets());
        with_default_label(&mut vertex_defaults);
        let edge_defaults = shared(network.edge_defaults, network.edge_sets());
        Self { context, ids: VertexIds::new(network), vertex_defaults, edge_defaults }
    }

    fn vertex(&self, out: &mut Vec<u8>, fields: &mut Fields<'a>, vertex: u32) {
        let set = self.context.network.vertex_attributes(vertex).id();
        fields.start(self.context, set, |given| without(given, &self.vertex_defaults));
        fields.place_vertex(self.context, vertex);
        out.push(b'\t');
        self.ids.push(out, vertex);
        attribute_list(out, 1, "\t[", fields.iter());
        out.push_str(";\n");
    }

    fn edges(&self, output: &mut Output<'_>, edges: Range<usize>, depth: usize) -> io::Result<()> {
        let network = self.context.network;
        let port_keys = [network.key("tailport"), network.key("headport")];
        let is_port = |value: &Value<'_>| !value.is_html && !value.text.is_empty();
        output.each(edges, |out, fields: &mut Fields<'a>, edge| {
            let attributes = network.edge_attributes(edge);
            fields.start(self.context, attributes.id(), |given| {
                without(given, &self.edge_defaults);
                given.retain(|(name, value)| {
                    !(matches!(*name, "tailport" | "headport") && is_port(value))
                });
            });
            fields.place_edge(self.context, edge);
            indent(out, depth);
            for (side, end) in network.edges()[edge].into_iter().enumerate() {
                if side == 1 {
                    out.push_str(if network.is_directed() { " -> " } else { " -- " });
                }
                self.ids.push(out, end);
                if let Some(port) = attributes.get(port_keys[side]).filter(is_port) {
                    id::port(out, port.text);
                }
            }
            attribute_list(out, depth, "\t[", fields.iter());
            out.push_str(";\n");
        })
    }

    /// Opens and closes the subgraphs round the same edges as in the input.
    fn edges_and_subgraphs(&self, output: &mut Output<'_>) -> io::Result<()> {
        let network = self.context.network;
        let mut is_described = vec![false; network.subgraphs().len()];
        let mut open_blocks: Vec<&Block> = Vec::new();
        let mut written = 0;
        for next in network.blocks.iter().map(Some).chain([None]) {
            let parent = next.and_then(|block| network.subgraphs()[block.subgraph].parent);
            while let Some(block) = open_blocks.pop_if(|block| Some(block.subgraph) != parent) {
                self.edges(output, written..block.edges.end, open_blocks.len() + 2)?;
                written = block.edges.end;
                indent(&mut output.text, open_blocks.len() + 1);
                output.push("}\n");
            }
            let (end, depth) =
                (next.map_or(network.edges().len(), |b| b.edges.start), open_blocks.len() + 1);
            self.edges(output, written..end, depth)?;
            written = end;
            if let Some(block) = next {
                let is_first = !std::mem::replace(&mut is_described[block.subgraph], true);
                self.open_subgraph(output, block.subgraph, depth, is_first)?;
                open_blocks.push(block);
            }
        }
        Ok(())
    }

    fn open_subgraph(
        &self,
        output: &mut Output<'_>,
        index: usize,
        depth: usize,
        is_first: bool,
    ) -> io::Result<()> {
        let subgraph = &self.context.network.subgraphs()[index];
        indent(&mut output.text, depth);
        output.push(if subgraph.name.is_some() { "subgraph " } else { "" });
        open(&mut output.text, subgraph.name.as_deref());
        if !is_first {
            return Ok(());
        }
        let mut fields = Fields::default();
        fields.subgraph(self.context, index);
        statement(&mut output.text, depth + 1, "graph", fields.iter());
        output.each(0..subgraph.vertices.len(), |out, (), member| {
            indent(out, depth + 1);
            self.ids.push(out, subgraph.vertices[member]);
            out.push_str(";\n");
        })
    }
}

fn without(given: &mut Pairs<'_>, defaults: &Pairs<'_>) {
    given.retain(|(name, value)| {
        !defaults.binary_search_by_key(name, |pair| pair.0).is_ok_and(|at| defaults[at].1 == *value)
    });
}

fn texts<'a>(pairs: &'a Pairs<'a>) -> impl Iterator<Item = (&'a str, Field<'a>)> {
    pairs.iter().map(|&(name, value)| (name, Field::Text(value)))
}

#[inline]
fn indent(out: &mut Vec<u8>, depth: usize) {
    (0..depth).for_each(|_| out.push(b'\t'));
}

fn open(out: &mut Vec<u8>, name: Option<&str>) {
    if let Some(name) = name {
        id::name(out, name);
        out.push(b' ');
    }
    out.push_str("{\n");
}

/// Appends `keyword [..];`, unless there are no fields.
fn statement<'a>(
    out: &mut Vec<u8>,
    depth: usize,
    keyword: &str,
    fields: impl Iterator<Item = (&'a str, Field<'a>)>,
) {
    let mut fields = fields.peekable();
    if fields.peek().is_some() {
        indent(out, depth);
        out.push_str(keyword);
        attribute_list(out, depth, " [", fields);
        out.push_str(";\n");
    }
}

fn attribute_list<'a>(
    out: &mut Vec<u8>,
    depth: usize,
    opening: &str,
    fields: impl Iterator<Item = (&'a str, Field<'a>)>,
) {
    let mut is_empty = true;
    for (name, field) in fields {
        if std::mem::take(&mut is_empty) {
            out.push_str(opening);
        } else {
            out.push_str(",\n");
            indent(out, depth + 1);
        }
        match field {
            Field::Text(_) => id::name(out, name),
            _ => out.push_str(name),
        }
        out.push(b'=');
        match field {
            Field::Text(value) => id::value(out, value),
            Field::Numbers(text)
                if text.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.') =>
            {
                out.extend_from_slice(text);
            }
            Field::Numbers(text) => {
                out.push(b'"');
                out.extend_from_slice(text);
                out.push(b'"');
            }
            Field::Operations(text) => id::value(out, Value::plain(&String::from_utf8_lossy(text))),
        }
    }
    if !is_empty {
        out.push(b']');
    }
}
