//! GEXF 1.2, the version that both Gephi and NetworkX read, with positions in `viz:position`.

use std::io::{self, Write};

use super::number::{Precision, integer, shortest};
use super::output::{Append, Output};
use super::xml::{self, Columns, attribute};
use crate::geometry::Positions;
use crate::model::{Attributes, Class, Network};

pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    positions: Positions<'_>,
    precision: Precision,
) -> io::Result<()> {
    let vertices = Columns::new(network, Class::Vertex, &network.vertex_sets(), |name| {
        name == "label" || xml::is_axis(name, 3)
    });
    let edges = Columns::new(network, Class::Edge, &network.edge_sets(), |name| {
        name == "label" || name == "weight"
    });

    output.push(xml::DECLARATION);
    output.push("<gexf xmlns=\"http://www.gexf.net/1.2draft\"");
    output.push(" xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" version=\"1.2\">\n");
    writeln!(
        output.text,
        "  <graph mode=\"static\" defaultedgetype=\"{}\">",
        xml::edge_kind(network)
    )?;
    declare(&mut output.text, "node", &vertices)?;
    declare(&mut output.text, "edge", &edges)?;

    writeln!(output.text, "    <nodes count=\"{}\">", network.vertex_count())?;
    output.each(0..network.vertex_count(), |out, (), vertex| {
        let vertex = vertex as u32;
        let (name, attributes) = (network.vertex_name(vertex), network.vertex_attributes(vertex));
        out.push_str("      <node");
        attribute(out, "id", name);
        attribute(out, "label", label(attributes).unwrap_or(name));
        out.push(b'>');
        values(out, &vertices, attributes);
        color(out, attributes);
        out.push_str("<viz:position");
        for (axis, opening) in [" x=\"", " y=\"", " z=\""].into_iter().enumerate() {
            out.push_str(opening);
            precision.vertex(out, positions.get(vertex).get(axis).copied().unwrap_or(0.0));
            out.push(b'"');
        }
        out.push_str("/></node>\n");
    })?;

    writeln!(output.text, "    </nodes>\n    <edges count=\"{}\">", network.edges().len())?;
    output.each(0..network.edges().len(), |out, (), edge| {
        let attributes = network.edge_attributes(edge);
        out.push_str("      <edge id=\"");
        integer(out, edge);
        out.push(b'"');
        xml::ends(out, network, edge);
        if let Some(label) = label(attributes) {
            attribute(out, "label", label);
        }
        if let Some(weight) = xml::weight(network, edge) {
            out.push_str(" weight=\"");
            shortest(out, weight);
            out.push(b'"');
        }
        out.push(b'>');
        values(out, &edges, attributes);
        color(out, attributes);
        out.push_str("</edge>\n");
    })?;
    output.push("    </edges>\n  </graph>\n</gexf>\n");
    Ok(())
}

fn label(attributes: Attributes<'_>) -> Option<&str> {
    attributes.text("label").filter(|text| xml::is_shown("label", text))
}

fn declare(out: &mut Vec<u8>, class: &str, columns: &Columns<'_>) -> io::Result<()> {
    if columns.is_empty() {
        return Ok(());
    }
    writeln!(out, "    <attributes class=\"{class}\" mode=\"static\">")?;
    for (column, (name, kind)) in columns.declarations().enumerate() {
        write!(out, "      <attribute id=\"{column}\" type=\"{kind}\"")?;
        // NetworkX fails on an edge attribute named `key`, and has this name for it.
        let title = if (class, name) == ("edge", "key") { "networkx_key" } else { name };
        attribute(out, "title", title);
        out.push_str("/>\n");
    }
    writeln!(out, "    </attributes>")
}

fn values<'n>(out: &mut Vec<u8>, columns: &Columns<'n>, attributes: Attributes<'n>) {
    let mut values = columns.values(attributes).peekable();
    if values.peek().is_some() {
        out.push_str("<attvalues>");
        for (column, text) in values {
            out.push_str("<attvalue for=\"");
            integer(out, column);
            out.push(b'"');
            attribute(out, "value", text);
            out.push_str("/>");
        }
        out.push_str("</attvalues>");
    }
}

/// Repeats a `color` of the form `#rrggbb` where Gephi draws it.
fn color(out: &mut Vec<u8>, attributes: Attributes<'_>) {
    let hex = attributes
        .text("color")
        .and_then(|color| color.strip_prefix('#'))
        .filter(|hex| hex.len() == 6);
    if let Some(color) = hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()) {
        let [_, r, g, b] = color.to_be_bytes();
        // Writing to a vector cannot fail.
        let _ = write!(out, "<viz:color r=\"{r}\" g=\"{g}\" b=\"{b}\"/>");
    }
}
