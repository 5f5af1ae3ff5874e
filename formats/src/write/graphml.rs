//! GraphML, with positions in the attributes `x`, `y` and `z`, where Gephi looks for them.

use std::io::{self, Write};

use super::number::{Precision, integer, shortest};
use super::output::{Append, Output};
use super::xml::{self, Columns, attribute, escaped};
use crate::geometry::{Positions, axis_name};
use crate::model::{Attributes, Class, Network};

pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    positions: Positions<'_>,
    precision: Precision,
) -> io::Result<()> {
    let axes: Vec<_> = (0..positions.dimensions()).map(axis_name).collect();
    let graph = Columns::new(network, Class::Graph, &[network.graph_set], |name| name == "charset");
    let vertices = Columns::new(network, Class::Vertex, &network.vertex_sets(), |name| {
        xml::is_axis(name, axes.len())
    });
    let edges = Columns::new(network, Class::Edge, &network.edge_sets(), |name| name == "weight");

    output.push(xml::DECLARATION);
    output.push("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    for axis in &axes {
        key(&mut output.text, axis, "node", axis, "double");
    }
    if !network.weights.is_empty() {
        key(&mut output.text, "weight", "edge", "weight", "double");
    }
    for (class, columns) in [("graph", &graph), ("node", &vertices), ("edge", &edges)] {
        for (column, (name, kind)) in columns.declarations().enumerate() {
            key(&mut output.text, &format!("{}{column}", &class[..1]), class, name, kind);
        }
    }
    output.push("  <graph");
    if let Some(name) = network.name() {
        attribute(&mut output.text, "id", name);
    }
    write!(output.text, " edgedefault=\"{}\">", xml::edge_kind(network))?;
    values(&mut output.text, b'g', &graph, network.graph_attributes());
    output.push("\n");

    output.each(0..network.vertex_count(), |out, (), vertex| {
        let vertex = vertex as u32;
        out.push_str("    <node");
        attribute(out, "id", network.vertex_name(vertex));
        out.push(b'>');
        for (axis, &coordinate) in axes.iter().zip(positions.get(vertex)) {
            data(out, |out| out.push_str(axis), |out| precision.vertex(out, coordinate));
        }
        values(out, b'n', &vertices, network.vertex_attributes(vertex));
        out.push_str("</node>\n");
    })?;
    output.each(0..network.edges().len(), |out, (), edge| {
        out.push_str("    <edge");
        xml::ends(out, network, edge);
        out.push(b'>');
        if let Some(weight) = xml::weight(network, edge) {
            data(out, |out| out.push_str("weight"), |out| shortest(out, weight));
        }
        values(out, b'e', &edges, network.edge_attributes(edge));
        out.push_str("</edge>\n");
    })?;
    output.push("  </graph>\n</graphml>\n");
    Ok(())
}

fn key(out: &mut Vec<u8>, id: &str, class: &str, name: &str, kind: &str) {
    out.push_str("  <key");
    for (name, value) in [("id", id), ("for", class), ("attr.name", name), ("attr.type", kind)] {
        attribute(out, name, value);
    }
    out.push_str("/>\n");
}

fn data(out: &mut Vec<u8>, key: impl FnOnce(&mut Vec<u8>), value: impl FnOnce(&mut Vec<u8>)) {
    out.push_str("<data key=\"");
    key(out);
    out.push_str("\">");
    value(out);
    out.push_str("</data>");
}

fn values<'n>(out: &mut Vec<u8>, prefix: u8, columns: &Columns<'n>, attributes: Attributes<'n>) {
    for (column, text) in columns.values(attributes) {
        let key = |out: &mut Vec<u8>| {
            out.push(prefix);
            integer(out, column);
        };
        data(out, key, |out| escaped(out, text));
    }
}
