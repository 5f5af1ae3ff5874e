//! The graph itself, as `viewer/src/data/graph.js` reads it: names, edges, weights and attributes.

use hexfdp_formats::{Items, Network};
use serde_json::json;

use super::columns::{decimals, differences};
use super::{PageExtras, Section, ValueKind};
use crate::Overview;
use crate::overview::names::{MOST_CHARACTERS, kept_parts};

pub(super) fn graph(Overview { graph, names, .. }: &Overview, extras: &PageExtras) -> Vec<Section> {
    let (network, edges) = (graph.network, graph.network.edges());
    let vertices = 0..graph.len() as u32;
    let labels: Vec<_> = vertices.clone().map(|vertex| names.of(vertex)).collect();
    let own_label = |vertex: u32| {
        Some(&labels[vertex as usize]).filter(|&label| label != network.vertex_name(vertex))
    };
    let excerpts =
        (0..).zip(kept_parts(&labels, MOST_CHARACTERS)).filter(|(_, parts)| !parts.is_empty());
    let excerpts = excerpts.map(|(vertex, parts): (u32, _)| {
        (vertex, Vec::from_iter(parts.into_iter().map(|part| [part.start, part.end])))
    });
    let (weights, weight_scale) = decimals(network.weights().unwrap_or_default());
    let facts = json!({
        "directed": network.is_directed(),
        "weightScale": weight_scale,
        "lengthKey": extras.length_key,
        "names": vertices.clone().map(|vertex| network.vertex_name(vertex)).collect::<Vec<_>>(),
        "labels": vertices.map(own_label).collect::<Vec<_>>(),
        "excerpts": excerpts.collect::<Vec<_>>(),
    });
    vec![
        ("facts", facts.to_string().into_bytes()),
        ("tails", differences(edges.len(), |edge| edges[edge][0])),
        ("heads", differences(edges.len(), |edge| edges[edge][1])),
        ("weights", weights),
    ]
}

/// Each distinct set of attributes once, and for each item the number of its set.
pub(super) fn attributes(network: &Network, items: Items, extras: &PageExtras) -> Vec<Section> {
    let (mut keys, sets) = (items.attribute_names(network), items.sets(network));
    let (names, kinds) = match items {
        Items::Vertices => (["vertex-attributes", "vertex-sets"], &extras.vertex_kinds),
        Items::Edges => (["edge-attributes", "edge-sets"], &extras.edge_kinds),
    };
    if items == Items::Edges {
        // Weights travel as numbers, and the curves of an earlier drawing are of no use here.
        let has_weights = network.weights().is_some();
        keys.retain(|&key| {
            !(key == "pos" || key.ends_with("draw_") || key == "weight" && has_weights)
        });
    }
    if keys.is_empty() {
        return Vec::new();
    }
    let mut numbers = vec![0; network.set_count()];
    (0..).zip(&sets).for_each(|(number, set)| numbers[set.index()] = number);
    let entries = |&set| {
        let entries = network.attributes(set).iter().filter(|(_, value)| !value.text.is_empty());
        let numbered =
            entries.filter_map(|(name, value)| Some((keys.binary_search(&name).ok()?, value.text)));
        numbered.collect::<Vec<_>>()
    };
    let kind = |key| match kinds.get(key) {
        Some(ValueKind::Numbers) => "numbers",
        Some(ValueKind::Dates) => "dates",
        Some(ValueKind::Codes) => "codes",
        None => "texts",
    };
    let table = json!({
        "keys": keys,
        "kinds": keys.iter().map(kind).collect::<Vec<_>>(),
        "sets": sets.iter().map(entries).collect::<Vec<_>>(),
    });
    let number = |item: usize| numbers[items.attributes(network, item).id().index()];
    vec![
        (names[0], table.to_string().into_bytes()),
        (names[1], differences(items.count(network), number)),
    ]
}
