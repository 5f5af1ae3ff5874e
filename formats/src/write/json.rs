//! Graphviz's JSON: subgraphs and vertices in `objects`, and `edges` that index it.

use std::io::{self, Write};

use super::fields::{Context, Field, Fields, with_default_label};
use super::json_string::string;
use super::number::integer;
use super::output::{Append, Output};
use crate::model::Network;

const GRAPH_KEYS: &[&str] = &["name", "directed", "strict", "_subgraph_cnt", "objects", "edges"];
const SUBGRAPH_KEYS: &[&str] = &["name", "_gvid", "subgraphs", "nodes", "edges"];
const VERTEX_KEYS: &[&str] = &["name", "_gvid"];
const EDGE_KEYS: &[&str] = &["_gvid", "tail", "head"];
const NEXT_KEY: &str = ",\n      ";

pub(super) fn write(output: &mut Output<'_>, context: Context<'_>) -> io::Result<()> {
    let network = context.network;
    let first_vertex = network.subgraphs().len();
    output.push("{\n  \"name\": ");
    string(&mut output.text, network.name().unwrap_or("%1"));
    write!(
        output.text,
        ",\n  \"directed\": {},\n  \"strict\": {}",
        network.is_directed(),
        network.is_strict()
    )?;
    members(&mut output.text, network, &Fields::graph(context), ",\n  ", GRAPH_KEYS);
    write!(output.text, ",\n  \"_subgraph_cnt\": {first_vertex}")?;

    if first_vertex + network.vertex_count() > 0 {
        output.push(",\n  \"objects\": [");
        subgraphs(output, context)?;
        output.each(0..network.vertex_count(), |out, fields: &mut Fields<'_>, vertex| {
            open_object(out, first_vertex + vertex);
            let vertex = vertex as u32;
            key(out, NEXT_KEY, "name");
            string(out, network.vertex_name(vertex));
            fields.start(context, network.vertex_attributes(vertex).id(), with_default_label);
            fields.place_vertex(context, vertex);
            members(out, network, fields, NEXT_KEY, VERTEX_KEYS);
            out.push_str("\n    }");
        })?;
        output.push("\n  ]");
    }
    if !network.edges().is_empty() {
        output.push(",\n  \"edges\": [");
        output.each(0..network.edges().len(), |out, fields: &mut Fields<'_>, edge| {
            open_object(out, edge);
            for (name, end) in ["tail", "head"].into_iter().zip(network.edges()[edge]) {
                key(out, NEXT_KEY, name);
                integer(out, first_vertex + end as usize);
            }
            fields.start(context, network.edge_attributes(edge).id(), |_| {});
            fields.place_edge(context, edge);
            members(out, network, fields, NEXT_KEY, EDGE_KEYS);
            out.push_str("\n    }");
        })?;
        output.push("\n  ]");
    }
    output.push("\n}\n");
    Ok(())
}

fn subgraphs(output: &mut Output<'_>, context: Context<'_>) -> io::Result<()> {
    let network = context.network;
    let count = network.subgraphs().len();
    let (mut children, mut edges) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for (index, subgraph) in network.subgraphs().iter().enumerate() {
        if let Some(parent) = subgraph.parent {
            children[parent].push(index);
        }
    }
    for block in &network.blocks {
        edges[block.subgraph].push(block.edges.clone());
    }
    output.each(0..count, |out, fields: &mut Fields<'_>, index| {
        let subgraph = &network.subgraphs()[index];
        open_object(out, index);
        key(out, NEXT_KEY, "name");
        string(
            out,
            &subgraph.name.as_deref().map_or_else(|| format!("%{}", 2 * index + 3), str::to_owned),
        );
        fields.subgraph(context, index);
        members(out, network, fields, NEXT_KEY, SUBGRAPH_KEYS);
        list(out, "subgraphs", children[index].iter().copied());
        list(out, "nodes", subgraph.vertices.iter().map(|&vertex| count + vertex as usize));
        list(out, "edges", edges[index].iter().cloned().flatten());
        out.push_str("\n    }");
    })
}

fn open_object(out: &mut Vec<u8>, id: usize) {
    out.push_str(if id == 0 { "\n" } else { ",\n" });
    out.push_str("    {\n      \"_gvid\": ");
    integer(out, id);
}

fn key(out: &mut Vec<u8>, lead: &str, name: &str) {
    out.push_str(lead);
    string(out, name);
    out.push_str(": ");
}

/// Appends a list of ids, unless it is empty.
fn list(out: &mut Vec<u8>, name: &str, mut ids: impl Iterator<Item = usize>) {
    let Some(first) = ids.next() else { return };
    key(out, NEXT_KEY, name);
    out.push(b'[');
    integer(out, first);
    for id in ids {
        out.push(b',');
        integer(out, id);
    }
    out.push(b']');
}

/// Appends the fields. One that would hide a `reserved` key gets another name.
fn members(
    out: &mut Vec<u8>,
    network: &Network,
    fields: &Fields<'_>,
    lead: &str,
    reserved: &[&str],
) {
    for (name, field) in fields.iter() {
        if reserved.contains(&name) {
            key(out, lead, &network.spare_name(name));
        } else {
            key(out, lead, name);
        }
        let (opening, text, closing) = match field {
            Field::Text(value) => {
                string(out, value.text);
                continue;
            }
            Field::Numbers(text) => (b'"', text, b'"'),
            Field::Operations(text) => (b'[', text, b']'),
        };
        out.push(opening);
        out.extend_from_slice(text);
        out.push(closing);
    }
}
