//! Graphviz's `plain` and `plain-ext`: a line for each vertex and edge, in inches.

use std::io;

use super::drawing::{DrawingPrinter, inches};
use super::id::{self, VertexIds};
use super::number::integer;
use super::output::{Append, Output};
use crate::decimal::fixed;
use crate::geometry::{EdgeGeometry, VertexGeometry};
use crate::model::{Attributes, Network, SetId, Value};

/// What follows from the attribute set of the last object; most often the next has the same.
#[derive(Default)]
struct Scratch<'n, Shape> {
    set: Option<SetId>,
    /// The end of the line, from the style on.
    ending: Vec<u8>,
    label: Option<Value<'n>>,
    is_record: bool,
    shape: Shape,
}

struct Plain<'a> {
    network: &'a Network,
    drawing: &'a DrawingPrinter<'a>,
    ids: VertexIds<'a>,
    has_ports: bool,
}

pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    drawing: &DrawingPrinter<'_>,
    with_ports: bool,
) -> io::Result<()> {
    let has_ports = with_ports && network.key("tailport").or(network.key("headport")).is_some();
    let plain = Plain { network, drawing, ids: VertexIds::new(network), has_ports };
    let [left, bottom, right, top] = drawing.graph.bounds;
    output.push("graph ");
    fixed(&mut output.text, drawing.graph.scale, 7);
    for length in [right - left, top - bottom] {
        output.push(" ");
        inches(&mut output.text, length);
    }
    output.push("\n");
    output.each(0..network.vertex_count(), |out, scratch, vertex| {
        plain.vertex(out, scratch, vertex as u32)
    })?;
    output.each(0..network.edges().len(), |out, scratch, edge| plain.edge(out, scratch, edge))?;
    output.push("stop\n");
    Ok(())
}

fn set_value<'n>(attributes: Attributes<'n>, name: &str) -> Option<&'n str> {
    attributes.text(name).filter(|text| !text.is_empty())
}

/// Ends a line with `words`. Programs split these at spaces, so they are quoted only to hide one.
fn ending(out: &mut Vec<u8>, words: &[&str]) {
    out.clear();
    for word in words {
        out.push(b' ');
        if word.contains(|c: char| c.is_whitespace() || c == '"') {
            id::value(out, Value::plain(word));
        } else {
            out.push_str(word);
        }
    }
    out.push(b'\n');
}

impl<'a> Plain<'a> {
    fn vertex(&self, out: &mut Vec<u8>, scratch: &mut Scratch<'a, VertexGeometry>, vertex: u32) {
        let attributes = self.network.vertex_attributes(vertex);
        if scratch.set.replace(attributes.id()) != Some(attributes.id()) {
            let get = |name| set_value(attributes, name);
            let (style, shape) =
                (get("style").unwrap_or("solid"), get("shape").unwrap_or("ellipse"));
            let fill = get("fillcolor").or(get("color")).unwrap_or("lightgrey");
            ending(&mut scratch.ending, &[style, shape, get("color").unwrap_or("black"), fill]);
            scratch.is_record = matches!(shape, "record" | "Mrecord");
            scratch.label = attributes.named("label").filter(|label| *label != Value::plain("\\N"));
        }
        self.drawing.vertex(vertex, &mut scratch.shape);
        out.push_str("node ");
        self.ids.push(out, vertex);
        out.push(b' ');
        self.drawing.center(out, vertex, 2, b' ');
        for length in scratch.shape.size {
            out.push(b' ');
            inches(out, length);
        }
        out.push(b' ');
        match scratch.label {
            None => self.ids.push(out, vertex),
            Some(label) if scratch.is_record => id::value(out, label),
            Some(label) => self.label(out, label, &[('N', self.network.vertex_name(vertex))]),
        }
        out.extend_from_slice(&scratch.ending);
    }

    #[inline]
    fn edge(&self, out: &mut Vec<u8>, scratch: &mut Scratch<'a, EdgeGeometry>, edge: usize) {
        let attributes = self.network.edge_attributes(edge);
        if scratch.set.replace(attributes.id()) != Some(attributes.id()) {
            let get = |name| set_value(attributes, name);
            ending(
                &mut scratch.ending,
                &[get("style").unwrap_or("solid"), get("color").unwrap_or("black")],
            );
            scratch.label = attributes.named("label");
        }
        self.drawing.edge(edge, &mut scratch.shape);
        let ends = self.network.edges()[edge];
        out.push_str("edge ");
        for (end, port) in ends.into_iter().zip(["tailport", "headport"]) {
            self.ids.push(out, end);
            if self.has_ports
                && let Some(port) = set_value(attributes, port)
            {
                out.push(b':');
                id::name(out, port);
            }
            out.push(b' ');
        }
        match scratch.shape.points.len() {
            count @ 0..10 => out.push(b'0' + count as u8),
            count => integer(out, count),
        }
        for &point in &scratch.shape.points {
            out.push(b' ');
            self.drawing.point(out, point, b' ');
        }
        if let (Some(label), Some(position)) = (scratch.label, scratch.shape.label_position) {
            let [tail, head] = ends.map(|end| self.network.vertex_name(end));
            let name = [tail, if self.network.is_directed() { "->" } else { "--" }, head].concat();
            out.push(b' ');
            self.label(out, label, &[('T', tail), ('H', head), ('E', &name)]);
            out.push(b' ');
            self.drawing.point(out, position, b' ');
        }
        out.extend_from_slice(&scratch.ending);
    }

    /// Appends a label with `\G` and the object's own escapes expanded; line breaks stay escapes.
    fn label(&self, out: &mut Vec<u8>, label: Value<'_>, escapes: &[(char, &str)]) {
        if label.is_html || !label.text.contains('\\') {
            return id::value(out, label);
        }
        let graph = [('G', self.network.name().unwrap_or(""))];
        let mut text = String::new();
        let mut characters = label.text.chars();
        while let Some(character) = characters.next() {
            let next = if character == '\\' { characters.next() } else { None };
            match escapes.iter().chain(&graph).find(|escape| Some(escape.0) == next) {
                Some((_, expansion)) if text.len() < crate::limits::TOKEN_BYTES => {
                    text += expansion
                }
                _ => text.extend([character].into_iter().chain(next)),
            }
        }
        id::value(out, Value::plain(&text));
    }
}
