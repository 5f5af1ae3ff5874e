//! What the still picture has decided, as `viewer/src/data/graph.js` reads it.

use hexfdp_coarsen::parallel::{self, each, indices};
use hexfdp_formats::Items;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::Section;
use super::columns::{differences, floats, shuffled};
use crate::color::Color;
use crate::overview::coloring::{Coloring, Colorist, StandsFor};
use crate::overview::labels::{Wanted, region_names};
use crate::overview::style::{BACKDROP, ToneCurve};
use crate::overview::{Inking, arrowheads, diagram, scale};
use crate::{LabelCount, Overview, Palette, Series};

/// The byte for an ordinary edge's ink, and that for its width in a diagram.
const FULL_INK: f32 = 127.0;
const FULL_WIDTH: f64 = 64.0;
/// Steps to a unit of the points, in the routes of bundles.
const ROUTE_STEPS: f32 = 8192.0;

pub(super) fn colors(overview: &Overview, choices: &[Series]) -> Vec<Section> {
    let colorings = colorings(overview, choices);
    let description = describe(overview, &colorings).to_string().into_bytes();
    let palettes = colorings.iter().chain(&overview.edge_coloring).flat_map(|it| &it.colors);
    let palettes = Vec::from_iter(palettes.copied().map(rgb));
    // Along a ramp, each channel changes by little.
    let channel = |at: usize| palettes[at % palettes.len()][at / palettes.len()].into();
    let palettes = differences(3 * palettes.len(), channel);
    let shades = colorings.into_iter().flat_map(|coloring| coloring.shades).collect();
    let edge_shades = overview.edge_coloring.as_ref().map_or(Vec::new(), |own| own.shades.clone());
    vec![
        ("description", description),
        ("palettes", palettes),
        ("shades", shades),
        ("edge-shades", edge_shades),
    ]
}

pub(super) fn dots(Overview { graph, dots, options, .. }: &Overview) -> Vec<Section> {
    let vertices = || indices(graph.len()).map(|vertex| vertex as u32);
    let mut signs = vec![-1.0; graph.len()];
    dots.shown.iter().for_each(|&vertex| signs[vertex as usize] = 1.0);
    let radius = |vertex: u32| {
        signs[vertex as usize] * (dots.radius(graph, vertex) as f32 * 32.0).floor().max(1.0) / 32.0
    };
    let along = |axis: usize| each(&graph.points).map(move |point| point[axis]);
    let ranking = dots.ranked(graph, &parallel::identity(graph.len()));
    let lit = options.highlight.iter().flat_map(|it| &it.vertices);
    vec![
        ("points", floats(along(0).chain(along(1)).chain(along(2)))),
        ("radii", floats(vertices().map(radius))),
        ("ranking", shuffled(&Vec::from_iter(ranking.into_iter().map(u32::to_le_bytes)))),
        ("lit-vertices", lit.map(|&is_lit| is_lit.into()).collect()),
    ]
}

pub(super) fn edges(overview: &Overview) -> Vec<Section> {
    let (Inking { links, emphasis, bundles, .. }, graph) = (&overview.edges, &overview.graph);
    let each_edge = |byte: &(dyn Fn(usize) -> u8 + Sync)| -> Vec<u8> {
        indices(links.edges.len()).map(byte).collect()
    };
    // The square root gives faint inks more of the byte's steps.
    let root = |ink: f32| (FULL_INK * ink.sqrt()) as u8;
    let mut sections = if graph.style.draws_each_edge {
        let strengths = diagram::strengths(overview);
        vec![
            ("widths", each_edge(&|edge| (FULL_WIDTH * strengths[edge].0).round() as u8)),
            ("opacities", each_edge(&|edge| (255.0 * strengths[edge].1) as u8)),
        ]
    } else {
        vec![
            ("length-inks", each_edge(&|edge| root(emphasis.by_length(&links.get(edge))))),
            ("weight-inks", each_edge(&|edge| root(emphasis.by_weight(edge)))),
        ]
    };
    if let Some(highlight) = &overview.options.highlight {
        let lit = &overview.lit_edges.as_ref().unwrap_or(&overview.edges).emphasis;
        let ink = |edge| root(lit.by_length(&links.get(edge))).max(1);
        sections.push(("lit-inks", each_edge(&|at| if highlight.edges[at] { ink(at) } else { 0 })));
    }
    if !bundles.routes.is_empty() {
        let waypoints = bundles.routes.as_flattened().as_flattened().iter();
        let waypoints = waypoints.map(|at| ((at * ROUTE_STEPS).round() as i16).to_le_bytes());
        let route_of = |edge| bundles.route_of(&links.get(edge)).to_le_bytes();
        let route_of: Vec<_> = indices(links.edges.len()).map(route_of).collect();
        sections.push(("routes", shuffled(&Vec::from_iter(waypoints))));
        sections.push(("route-of", shuffled(&route_of)));
    }
    sections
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
    let Overview { graph, viewport, edges, options, .. } = overview;
    let (theme, spacing, unit) = (options.theme.colors(), viewport.spacing, viewport.unit);
    let background = Some(overview.background).filter(|color| color.a == 255);
    let names_all = options.labels == LabelCount::All
        || options.labels == LabelCount::Auto && graph.style.names_all;
    let wanted = if names_all { Wanted::default() } else { Wanted::of(overview) };
    let of_vertices = |coloring| describe_coloring(coloring, describe_regions(overview, coloring));
    json!({
        "network": graph.style.shows_groups,
        "namesAll": names_all,
        "namesMore": options.labels == LabelCount::Auto,
        "namesSome": !wanted.if_room.is_empty(),
        "named": wanted.always,
        "asked": options.named,
        "ringsNamed": overview.marks_named_dots(),
        "roots": overview.marked_roots(),
        "extent": graph.extent,
        "scale": viewport.scale,
        "spacing": spacing,
        "hasDots": options.dot_scale != Some(0.0),
        "sizes": describe_sizes(overview),
        "inking": describe_inking(edges),
        "highlight": options.highlight.as_ref().map(|it| describe_highlight(overview, &it.vertices)),
        "diagram": graph.style.draws_each_edge.then(|| json!({
            "greying": diagram::GREYING,
            "litOpacity": diagram::OPACITY,
            "paleOpacity": diagram::PALE_OPACITY,
            "lane": diagram::LANE * unit,
            "mostLanes": diagram::MOST_LANES,
        })),
        "loopSize": diagram::LOOP.of(spacing, unit),
        "arrows": {
            "length": arrowheads::LENGTH.of(spacing, unit),
            "slope": arrowheads::SLOPE,
            "most": arrowheads::MOST,
            "leastSpacing": arrowheads::LEAST_SPACING,
        },
        "theme": {
            "background": rgb(background.unwrap_or(theme.background)),
            "text": rgb(theme.text),
            "line": rgb(theme.line),
            "other": rgb(theme.other),
            "pale": rgb(theme.pale),
            "depth": rgb(theme.depth),
        },
        "colorings": parallel::map(colorings, of_vertices),
        "edgeColoring": overview.edge_coloring.as_ref().map(|it| describe_coloring(it, Vec::new())),
    })
}

/// The key to the dots, if their sizes stand for a value.
fn describe_sizes(Overview { graph, dots, .. }: &Overview) -> Option<Value> {
    let key = dots.key(graph, dots.scale).filter(|_| dots.is_measured())?;
    let samples = key.samples.iter().map(|&(value, radius)| (scale::format(value), radius as f32));
    Some(json!({ "heading": key.name, "samples": samples.collect::<Vec<_>>() }))
}

fn describe_inking(Inking { density, tone, emphasis, bundles, pen_width, .. }: &Inking) -> Value {
    json!({
        "lineWidth": pen_width,
        "peak": density.peak,
        "tone": describe_tone(tone.curve),
        "bundles": !bundles.routes.is_empty(),
        "bundleInk": emphasis.in_bundle(),
    })
}

fn describe_tone(ToneCurve { faint_depth, faint_opacity, ceiling, glow }: ToneCurve) -> Value {
    json!({ "faintDepth": faint_depth, "faintOpacity": faint_opacity, "ceiling": ceiling, "glow": glow })
}

fn describe_highlight(overview: &Overview, are_lit: &[bool]) -> Value {
    let (with_dots, least_radius) = overview.dots_where(true);
    json!({
        "inking": describe_inking(overview.lit_edges.as_ref().unwrap_or(&overview.edges)),
        "backdrop": describe_tone(BACKDROP),
        "allHaveDots": with_dots.len() == are_lit.iter().filter(|&&is_lit| is_lit).count(),
        "leastRadius": least_radius,
    })
}

fn describe_coloring(coloring: &Coloring, regions: Vec<Value>) -> Value {
    let swatches = coloring.swatches.iter();
    let swatches = swatches.map(|it| (it.shade, &it.text, it.stands_for == StandsFor::Category));
    json!({
        "name": coloring.name,
        "heading": coloring.heading(),
        "colorCount": coloring.colors.len(),
        "lengths": coloring.lengths.map(|scale| [scale.low, scale.high]),
        "ticks": coloring.ticks,
        "swatches": swatches.collect::<Vec<_>>(),
        "clusters": coloring.clusters.is_some(),
        "regions": regions,
    })
}

fn describe_regions(overview: &Overview, coloring: &Coloring) -> Vec<Value> {
    let regions = overview.regions_on_page(coloring);
    let rounded = |value: f64| (value * 1e4).round() / 1e4;
    let described = regions.iter().zip(region_names::texts(&regions)).map(|(it, (text, size))| {
        json!({
            "shade": it.shade,
            "chief": it.chief,
            "center": [rounded(it.centre.x), rounded(it.centre.y), 0.0],
            "reach": rounded(region_names::REACH * it.radius),
            "text": text,
            "size": size.round(),
            "color": rgb(region_names::legible(overview, coloring.colors[usize::from(it.shade)])),
        })
    });
    described.collect()
}

fn rgb(Color { r, g, b, .. }: Color) -> [u8; 3] {
    [r, g, b]
}
