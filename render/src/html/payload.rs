//! The graph and its styling, as `viewer/src/graph.js` reads them. Numbers are little-endian.

use hexfdp_formats::Network;
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::color::Color;
use crate::overview::coloring::{BUILT_IN, Coloring};
use crate::overview::labels::Labels;
use crate::overview::values::attribute_names;
use crate::{Error, Overview};

/// The viewer keeps vertices, and edges, in a texture, which every device allows 4,096² texels.
const MOST_ITEMS: usize = 1 << 24;
/// Attributes that the colour selector offers; each costs a byte a vertex.
const MOST_ATTRIBUTE_COLORINGS: usize = 24;

pub(super) fn sections(overview: &Overview) -> Result<Vec<(&'static str, Vec<u8>)>, Error> {
    let Overview { graph, dots, .. } = overview;
    let network = graph.network;
    if graph.len().max(network.edges().len()) > MOST_ITEMS {
        return Err(Error::TooLargeForHtml(MOST_ITEMS));
    }
    let vertices = || (0..graph.len() as u32).into_par_iter();
    let mut signs = vec![-1.0; graph.len()];
    dots.shown.iter().for_each(|&vertex| signs[vertex as usize] = 1.0);
    let point = |vertex: u32| {
        let [x, y, z] = graph.points[vertex as usize];
        [x, y, z, signs[vertex as usize] * dots.radius(graph, vertex) as f32].map(f32::to_le_bytes)
    };
    let points: Vec<_> = vertices().map(point).collect();
    let edges: Vec<_> = network.edges().par_iter().map(|ends| ends.map(u32::to_le_bytes)).collect();
    let strength = |&ends: &[u32; 2]| (255.0 * graph.strength(ends, graph.length(ends))) as u8;
    let mut ranking: Vec<u32> = vertices().collect();
    ranking.par_sort_unstable_by(|&a, &b| dots.precedence(graph, a, b));
    let colorings = colorings(overview);
    Ok(vec![
        ("description", describe(overview, &colorings).to_string().into_bytes()),
        ("points", points.into_flattened().into_flattened()),
        ("edges", edges.into_flattened().into_flattened()),
        ("strengths", network.edges().par_iter().map(strength).collect()),
        ("ranking", ranking.into_iter().flat_map(u32::to_le_bytes).collect()),
        ("shades", colorings.into_iter().flat_map(|coloring| coloring.shades).collect()),
    ])
}

/// The picture's own, and then those that the selector offers besides.
fn colorings(Overview { graph, options, coloring, .. }: &Overview) -> Vec<Coloring> {
    let attributes = attribute_names(graph.network).into_iter();
    let attributes = attributes.filter(|name| !BUILT_IN.contains(name) && *name != "label");
    let names = BUILT_IN.into_iter().chain(attributes.take(MOST_ATTRIBUTE_COLORINGS));
    let names: Vec<_> = names.filter(|&name| name != coloring.name).collect();
    let others =
        names.into_par_iter().filter_map(|name| Coloring::named(graph, options, name).ok());
    let mut all: Vec<_> = rayon::iter::once(coloring.clone()).chain(others).collect();
    all.iter_mut().for_each(|coloring| coloring.shade_vertices(graph));
    all
}

fn describe(overview: &Overview, colorings: &[Coloring]) -> Value {
    let Overview { graph, frame, survey, options, .. } = overview;
    let (network, palette) = (graph.network, options.theme.palette());
    let background = if frame.background.a == 255 { frame.background } else { palette.background };
    let vertices = 0..graph.len() as u32;
    let label =
        |vertex| Some(graph.label(vertex)).filter(|label| label != network.vertex_name(vertex));
    let coloring = |coloring: &Coloring| {
        json!({
            "name": coloring.name,
            "colors": coloring.colors.iter().copied().map(rgb).collect::<Vec<_>>(),
            "lengths": coloring.lengths.map(|scale| [scale.low, scale.high]),
            "ticks": coloring.ticks,
            "swatches": coloring.swatches,
            "decorative": coloring.is_decorative,
        })
    };
    json!({
        "directed": network.is_directed(),
        "diagram": graph.is_diagram(),
        "namesAll": graph.names_all(),
        "extent": graph.extent,
        "scale": frame.scale,
        "spacing": survey.spacing,
        "lineWidth": survey.line_width,
        "peak": survey.peak,
        "namesSome": Labels::place(overview).len() > 0,
        "theme": {
            "background": rgb(background),
            "text": rgb(palette.text),
            "line": rgb(palette.line),
            "depth": rgb(palette.depth),
        },
        "colorings": colorings.iter().map(coloring).collect::<Vec<_>>(),
        "names": vertices.clone().map(|vertex| network.vertex_name(vertex)).collect::<Vec<_>>(),
        "labels": vertices.map(label).collect::<Vec<_>>(),
        "attributes": attributes(network),
    })
}

/// Each distinct set of attributes once, and for each vertex the number of its set.
fn attributes(network: &Network) -> Value {
    let (keys, sets) = (attribute_names(network), network.vertex_sets());
    let mut numbers = vec![0; network.set_count()];
    sets.iter().enumerate().for_each(|(number, set)| numbers[set.index()] = number);
    let entries = |&set| {
        let entries = network.attributes(set).iter().filter(|(_, value)| !value.text.is_empty());
        entries
            .map(|(name, value)| (keys.binary_search(&name).ok(), value.text))
            .collect::<Vec<_>>()
    };
    let number = |vertex| numbers[network.vertex_attributes(vertex).id().index()];
    json!({
        "keys": keys,
        "sets": sets.iter().map(entries).collect::<Vec<_>>(),
        "setOf": (0..network.vertex_count() as u32).map(number).collect::<Vec<_>>(),
    })
}

fn rgb(Color { r, g, b, .. }: Color) -> [u8; 3] {
    [r, g, b]
}
