//! The graph and its styling, as `viewer/src/graph.js` reads them. Numbers are little-endian.

use hexfdp_coarsen::parallel::{self, each, indices};
use hexfdp_formats::{Items, Network};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::columns::{differences, floats, shuffled};
use crate::color::Color;
use crate::overview::Inking;
use crate::overview::coloring::{Coloring, Colorist};
use crate::overview::labels::Wanted;
use crate::overview::names::{MOST_CHARACTERS, kept_parts};
use crate::{Error, LabelCount, Overview, Palette, Series};

/// The viewer keeps vertices, and edges, in a texture, which every device allows 4,096² texels.
const MOST_ITEMS: usize = 1 << 24;
/// The byte for an ordinary edge's ink.
const FULL_INK: f32 = 127.0;
/// Steps to a unit of the points, in the routes of bundles.
const ROUTE_STEPS: f32 = 8192.0;

/// A named array or text of the page.
pub(super) type Section = (&'static str, Vec<u8>);

/// Each group of sections is made when it is asked for, so a large page is written, and can be
/// stopped, as it grows.
pub(super) fn sections<'a>(
    overview: &'a Overview,
    choices: &[Series],
) -> Result<impl Iterator<Item = Vec<Section>> + 'a, Error> {
    let network = overview.graph.network;
    if network.vertex_count().max(network.edges().len()) > MOST_ITEMS {
        return Err(Error::TooLargeForHtml(MOST_ITEMS));
    }
    let groups: [fn(&Overview) -> Vec<Section>; 4] = [
        vertex_sections,
        edge_sections,
        |of| attributes(of.graph.network, Items::Vertices, ["vertex-attributes", "vertex-sets"]),
        |of| attributes(of.graph.network, Items::Edges, ["edge-attributes", "edge-sets"]),
    ];
    let colors = color_sections(overview, choices);
    Ok(std::iter::once(colors).chain(groups.into_iter().map(|group| group(overview))))
}

fn color_sections(overview: &Overview, choices: &[Series]) -> Vec<Section> {
    let colorings = colorings(overview, choices);
    let description = describe(overview, &colorings).to_string().into_bytes();
    let shades = colorings.into_iter().flat_map(|coloring| coloring.shades).collect();
    vec![("description", description), ("shades", shades)]
}

fn vertex_sections(Overview { graph, dots, .. }: &Overview) -> Vec<Section> {
    let vertices = || indices(graph.len()).map(|vertex| vertex as u32);
    let mut signs = vec![-1.0; graph.len()];
    dots.shown.iter().for_each(|&vertex| signs[vertex as usize] = 1.0);
    let radius = |vertex: u32| {
        signs[vertex as usize] * (dots.radius(graph, vertex) as f32 * 32.0).floor().max(1.0) / 32.0
    };
    let along = |axis: usize| each(&graph.points).map(move |point| point[axis]);
    let ranking = dots.ranked(graph, &parallel::identity(graph.len()));
    vec![
        ("points", floats(along(0).chain(along(1)).chain(along(2)))),
        ("radii", floats(vertices().map(radius))),
        ("ranking", shuffled(&Vec::from_iter(ranking.into_iter().map(u32::to_le_bytes)))),
    ]
}

fn edge_sections(Overview { graph, edges, edge_coloring, .. }: &Overview) -> Vec<Section> {
    let (Inking { links, emphasis, bundles, .. }, edges) = (edges, graph.network.edges());
    // The square root gives faint inks more of the byte's steps.
    let inks = |ink: &(dyn Fn(usize) -> f32 + Sync)| -> Vec<u8> {
        indices(edges.len()).map(|edge| (FULL_INK * ink(edge).sqrt()) as u8).collect()
    };
    let weights = each(graph.network.weights().unwrap_or_default());
    let waypoints = bundles.routes.as_flattened().as_flattened().iter();
    let waypoints = waypoints.map(|at| ((at * ROUTE_STEPS).round() as i16).to_le_bytes());
    let routed = indices(if bundles.routes.is_empty() { 0 } else { edges.len() });
    let route_of = routed.map(|edge| bundles.route_of(&links.get(edge)).to_le_bytes());
    vec![
        ("tails", differences(edges.len(), |edge| edges[edge][0])),
        ("heads", differences(edges.len(), |edge| edges[edge][1])),
        ("length-inks", inks(&|edge| emphasis.by_length(&links.get(edge)))),
        ("weight-inks", inks(&|edge| emphasis.by_weight(edge))),
        ("weights", floats(weights.map(|&weight| weight as f32))),
        ("edge-shades", edge_coloring.as_ref().map_or(Vec::new(), |own| own.shades.clone())),
        ("routes", shuffled(&Vec::from_iter(waypoints))),
        ("route-of", shuffled(&route_of.collect::<Vec<_>>())),
    ]
}

/// The picture's own, and then those that the selector offers besides.
fn colorings(overview: &Overview, choices: &[Series]) -> Vec<Coloring> {
    let Overview { graph, names, communities, options, coloring, .. } = overview;
    let colorist = Colorist::new(graph, names, communities.as_ref(), options);
    let others = choices.iter().filter(|series| series.name != coloring.name);
    let others =
        parallel::map(others, |series| colorist.by(Items::Vertices, series, &Palette::default()));
    let mut all = [vec![coloring.clone()], others].concat();
    all.iter_mut().for_each(|coloring| coloring.shade_vertices(graph));
    all
}

fn describe(overview: &Overview, colorings: &[Coloring]) -> Value {
    let Overview { graph, names, viewport, edges, options, .. } = overview;
    let Inking { density, tone, emphasis, pen_width, .. } = edges;
    let (network, theme) = (graph.network, options.theme.colors());
    let background = Some(overview.background).filter(|color| color.a == 255);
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
    let names_all = options.labels == LabelCount::All
        || options.labels == LabelCount::Auto && graph.style.names_all;
    let wanted = if names_all { Wanted::default() } else { Wanted::of(overview) };
    json!({
        "directed": network.is_directed(),
        "diagram": graph.style.draws_each_edge,
        "network": graph.style.shows_groups,
        "namesAll": names_all,
        "namesMore": options.labels == LabelCount::Auto,
        "namesSome": !wanted.if_room.is_empty(),
        "named": wanted.always,
        "extent": graph.extent,
        "scale": viewport.scale,
        "spacing": viewport.spacing,
        "lineWidth": pen_width,
        "peak": density.peak,
        "tone": {
            "faintDepth": tone.curve.faint_depth,
            "faintOpacity": tone.curve.faint_opacity,
            "ceiling": tone.curve.ceiling,
            "glow": tone.curve.glow,
        },
        "bundleInk": emphasis.in_bundle(),
        "theme": {
            "background": rgb(background.unwrap_or(theme.background)),
            "text": rgb(theme.text),
            "line": rgb(theme.line),
            "depth": rgb(theme.depth),
        },
        "colorings": colorings.iter().map(describe_coloring).collect::<Vec<_>>(),
        "edgeColoring": overview.edge_coloring.as_ref().map(describe_coloring),
        "names": vertices.clone().map(|vertex| network.vertex_name(vertex)).collect::<Vec<_>>(),
        "labels": vertices.map(own_label).collect::<Vec<_>>(),
        "excerpts": excerpts.collect::<Vec<_>>(),
    })
}

fn describe_coloring(coloring: &Coloring) -> Value {
    json!({
        "name": coloring.name,
        "heading": coloring.heading(),
        "colors": coloring.colors.iter().copied().map(rgb).collect::<Vec<_>>(),
        "lengths": coloring.lengths.map(|scale| [scale.low, scale.high]),
        "ticks": coloring.ticks,
        "swatches": coloring.swatches.iter().map(|s| (s.shade, &s.text)).collect::<Vec<_>>(),
        "clusters": coloring.clusters.is_some(),
    })
}

/// Each distinct set of attributes once, and for each item the number of its set.
fn attributes(network: &Network, items: Items, names: [&'static str; 2]) -> Vec<Section> {
    let (mut keys, sets) = (items.attribute_names(network), items.sets(network));
    if items == Items::Edges {
        // Weights travel as numbers, and the curves of an earlier drawing are of no use here.
        let has_weights = network.weights().is_some();
        keys.retain(|&key| {
            !(key == "pos" || key.ends_with("draw_") || key == "weight" && has_weights)
        });
    }
    if keys.is_empty() {
        return names.map(|name| (name, Vec::new())).into();
    }
    let mut numbers = vec![0; network.set_count()];
    (0..).zip(&sets).for_each(|(number, set)| numbers[set.index()] = number);
    let entries = |&set| {
        let entries = network.attributes(set).iter().filter(|(_, value)| !value.text.is_empty());
        let numbered =
            entries.filter_map(|(name, value)| Some((keys.binary_search(&name).ok()?, value.text)));
        numbered.collect::<Vec<_>>()
    };
    let table = json!({ "keys": keys, "sets": sets.iter().map(entries).collect::<Vec<_>>() });
    let number = |item: usize| numbers[items.attributes(network, item).id().index()];
    vec![
        (names[0], table.to_string().into_bytes()),
        (names[1], differences(items.count(network), number)),
    ]
}

fn rgb(Color { r, g, b, .. }: Color) -> [u8; 3] {
    [r, g, b]
}
