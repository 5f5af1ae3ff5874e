//! Edges that can be followed one by one: arrowheads, widths, lanes for repeats, and loops.

use std::f64::consts::TAU;

use hexfdp_coarsen::parallel::each;
use kurbo::{Point, Vec2};
use rayon::prelude::*;

use super::Overview;
use super::arrowheads::paint_arrowhead;
use super::coloring::Coloring;
use super::embedding::Embedding;
use super::inking::Inking;
use super::sampling::select_quantile;
use super::style::Bounded;
use super::theme::mix;
use crate::edge::lanes;
use crate::edge::route::Route;
use crate::scene::{Group, Layer, Paint, Painter, Path, Pen, layer};

/// How far an edge within a category moves from its colour towards the theme's line.
pub(crate) const GREYING: f32 = 0.35;
/// The bounds on the factor by which an edge's weight widens it.
const WIDENING: [f64; 2] = [0.5, 3.5];
/// The opacity of a lone edge, and how fast it falls with the depth of the densest part.
pub(crate) const OPACITY: f32 = 0.85;
const CROWDING: f32 = 0.8;
/// The least that it falls to: for edges with colours of their own, and for others.
const LEAST_COLORED_OPACITY: f32 = 0.6;
const LEAST_OPACITY: f32 = 0.3;
/// That of an edge that is not highlighted.
pub(crate) const PALE_OPACITY: f32 = 0.5;
/// Each edge must stay traceable, so it keeps this share however long or weak it is.
const LEAST_STRENGTH: f32 = 0.22;
/// In units: the gap between repeated edges. Together they take at most this share of their length.
pub(crate) const LANE: f64 = 14.0;
pub(crate) const MOST_LANES: f64 = 0.6;
/// From the spacing: the size of a loop.
pub(crate) const LOOP: Bounded = Bounded { factor: 0.25, least: 2.0, most: 22.0 };

pub(super) struct Diagram<'a> {
    overview: &'a Overview<'a>,
    /// See [`Self::lane`].
    lanes: Vec<(usize, usize)>,
    /// See [`open_sides`].
    open: Vec<Vec2>,
    median_weight: Option<f64>,
}

/// What the edges of a diagram show unasked.
pub(super) struct EdgeKey {
    /// A high and a low weight, each with its ratio to the median; or none.
    pub samples: Vec<(f64, f64)>,
    /// Whether some are grey for joining two groups, where the others have the colour of theirs.
    pub joins_groups: bool,
}

impl EdgeKey {
    pub(super) fn of(graph: &Embedding, coloring: &Coloring) -> Self {
        let is_explained = coloring.is_of_edges && coloring.name == "weight";
        let mut weights = magnitudes(graph);
        let range =
            weights.iter().copied().map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let samples = select_quantile(&mut weights, 0.5).zip(range).map(|(median, (low, high))| {
            // Beyond these, lines get no wider or thinner.
            let [least, most] = WIDENING.map(|factor| factor * factor * median);
            let ends = [high.min(most), low.max(least)].map(|weight| (weight, weight / median));
            Vec::from_iter(ends.into_iter().filter(|_| high > 2.0 * low && !is_explained))
        });
        let joins = |[a, b]: &[u32; 2]| coloring.of_vertex(*a) != coloring.of_vertex(*b);
        let has_groups =
            !coloring.is_of_edges && coloring.ticks.is_none() && !coloring.swatches.is_empty();
        let joins_groups = has_groups && graph.network.edges().iter().any(joins);
        Self { samples: samples.unwrap_or_default(), joins_groups }
    }
}

/// All but a diagonal that tells nothing, as in a matrix of correlations: a loop of one and the same
/// weight at every vertex.
fn drawn_edges<'a>(graph: &Embedding<'a>) -> impl Iterator<Item = usize> + use<'a> {
    let (edges, weights) = (graph.network.edges(), graph.network.weights().unwrap_or_default());
    let mut loops =
        Vec::from_iter(edges.iter().zip(weights).filter(|([tail, head], _)| tail == head));
    loops.sort_unstable_by_key(|entry| entry.0);
    let is_even = loops.windows(2).all(|pair| pair[0].0 != pair[1].0 && pair[0].1 == pair[1].1);
    let is_idle =
        is_even && loops.len() == graph.len() && graph.len() > 2 && edges.len() > loops.len();
    (0..edges.len()).filter(move |&edge| !is_idle || edges[edge][0] != edges[edge][1])
}

fn magnitudes(graph: &Embedding) -> Vec<f64> {
    let weights = graph.network.weights().unwrap_or_default().iter();
    weights.map(|weight| weight.abs()).filter(|weight| weight.is_normal()).collect()
}

/// The factor on the width of an edge that has this many times the median weight.
pub(super) fn widening(relative: f64) -> f64 {
    if relative >= 0.0 { relative.sqrt().clamp(WIDENING[0], WIDENING[1]) } else { 1.0 }
}

/// For each edge, the factor on its width and its opacity without a highlight. Both are 0 if it is
/// not drawn.
pub(crate) fn strengths(overview: &Overview) -> Vec<(f64, f32)> {
    let (diagram, edges) = (Diagram::new(overview), overview.graph.network.edges());
    let mut strengths = vec![(0.0, 0.0); edges.len()];
    drawn_edges(&overview.graph).for_each(|edge| strengths[edge] = diagram.strength(edge));
    strengths
}

impl<'a> Diagram<'a> {
    fn new(overview: &'a Overview<'a>) -> Self {
        let lanes = lanes::assign(overview.graph.network, |parallel, lanes| {
            lanes.extend(
                parallel.iter().enumerate().map(|(at, &edge)| (edge, (at, parallel.len()))),
            );
        });
        let median_weight = select_quantile(&mut magnitudes(&overview.graph), 0.5);
        Self { overview, lanes, open: open_sides(overview), median_weight }
    }

    /// Of the edges that are highlighted, which without a highlight are all; or of the others.
    pub(super) fn layer(overview: &'a Overview<'a>, are_lit: bool) -> Box<dyn Layer + 'a> {
        let edges = drawn_edges(&overview.graph);
        let edges = Vec::from_iter(edges.filter(|&edge| overview.is_edge_lit(edge) == are_lit));
        let diagram = Self::new(overview);
        layer(edges.len(), move |item, painter| diagram.paint(edges[item], painter))
    }

    fn paint(&self, edge: usize, painter: &mut dyn Painter) {
        let network = self.overview.graph.network;
        let (ends @ [tail, head], pen) = (network.edges()[edge], self.pen(edge));
        if painter.wants_groups() {
            let link = if network.is_directed() { "->" } else { "--" };
            let title = ends.map(|end| network.vertex_name(end)).join(link).into();
            painter.begin_group(&Group { class: "edge".into(), title, ..Group::default() });
        }
        let mut route = if tail == head {
            loop_route(self.overview, tail, self.open[tail as usize], self.lane(edge).0)
        } else {
            self.link_route(edge)
        };
        if network.is_directed() {
            paint_arrowhead(self.overview, &mut route, head, pen, painter);
        }
        painter.path(Path::Curve(&route.points), Paint::stroke(pen));
        painter.end_group();
    }

    fn pen(&self, edge: usize) -> Pen {
        let Overview { edges, options, .. } = self.overview;
        let (link, theme) = (&edges.links.get(edge), options.theme.colors());
        let coloring = self.overview.coloring_of_edges();
        let shades = coloring.edge_shades()(link);
        let [from, to] = shades.map(|shade| coloring.colors[usize::from(shade)]);
        let color = if coloring.is_of_edges || coloring.lengths.is_some() {
            from
        } else if from == to && !coloring.name.is_empty() {
            mix(from, theme.line, GREYING)
        } else {
            theme.line
        };
        let (widening, opacity) = self.strength(edge);
        let (color, opacity) = match options.highlight {
            None => (color, opacity),
            Some(_) if self.overview.is_edge_lit(edge) => (color, OPACITY),
            Some(_) => (theme.pale, PALE_OPACITY),
        };
        Pen::solid(color.with_alpha((255.0 * opacity) as u8), edges.pen_width * widening)
    }

    /// The factor on an edge's width, and its opacity without a highlight.
    fn strength(&self, edge: usize) -> (f64, f32) {
        let Inking { links, emphasis, density, .. } = &self.overview.edges;
        let weight = self.overview.graph.network.weights().map(|weights| weights[edge].abs());
        let relative = weight.zip(self.median_weight).map(|(weight, median)| weight / median);
        let strength = emphasis.of(&links.get(edge)).sqrt().clamp(LEAST_STRENGTH, 1.0);
        let is_colored = self.overview.coloring_of_edges().is_of_edges;
        let least = if is_colored { LEAST_COLORED_OPACITY } else { LEAST_OPACITY };
        let opacity = (OPACITY / (1.0 + CROWDING * density.peak)).max(least) * strength;
        (relative.map_or(1.0, widening), opacity)
    }

    /// An edge's place among those between the same two vertices, and their number.
    fn lane(&self, edge: usize) -> (usize, usize) {
        let (place, count) = self.lanes.get(edge).copied().unwrap_or_default();
        (place, count.max(1))
    }

    fn link_route(&self, edge: usize) -> Route {
        let Overview { graph, viewport, edges, .. } = self.overview;
        if let Some(curve) = edges.bundles.curve(&edges.links.get(edge)) {
            return Route::through(&curve.map(|point| viewport.transform() * point));
        }
        let (ends, (place, count)) = (graph.network.edges()[edge], self.lane(edge));
        let [from, to] = ends.map(|end| viewport.place(graph, end));
        // The gap is between the middles of the curves, and the width between their control points.
        let gap = (LANE * viewport.unit).min(MOST_LANES * from.distance(to) / count as f64);
        let width = gap / 0.75;
        let offset = lanes::first_offset(count, width) + place as f64 * width;
        Route::bowed(from, to, if ends[0] < ends[1] { offset } else { -offset })
    }
}

/// For each vertex, the direction away from its edges, in which its loops lie.
fn open_sides(Overview { graph, viewport, .. }: &Overview) -> Vec<Vec2> {
    let mut sums = vec![Vec2::ZERO; graph.len()];
    for &[tail, head] in graph.network.edges().iter().filter(|[tail, head]| tail != head) {
        let along = direction(viewport.place(graph, head) - viewport.place(graph, tail));
        sums[tail as usize] -= along;
        sums[head as usize] += along;
    }
    sums.into_iter().map(direction).collect()
}

/// The course of every edge of a diagram, roughly, as straight lines.
pub(super) fn lines(overview: &Overview) -> Vec<[Point; 2]> {
    let (Overview { graph, viewport, .. }, open) = (overview, open_sides(overview));
    let line = |&[tail, head]: &[u32; 2]| match tail == head {
        true => {
            let route = loop_route(overview, tail, open[tail as usize], 0);
            [0.25, 0.75].map(|t| route.at(t))
        }
        false => [tail, head].map(|end| viewport.place(graph, end)),
    };
    drawn_edges(graph).map(|edge| line(&graph.network.edges()[edge])).collect()
}

/// The loops of a large graph. Where every vertex has one, as on a matrix's diagonal, they tell
/// nothing and would bury the edges; and they are left out where they would be under a pixel.
pub(super) fn loops_layer<'a>(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
    let Overview { graph, viewport, .. } = overview;
    let edges = if viewport.spacing >= 2.0 { graph.network.edges() } else { &[] };
    let loops = each(edges).filter(|[tail, head]| tail == head);
    let mut vertices: Vec<u32> = loops.map(|ends| ends[0]).collect();
    vertices.sort_unstable();
    vertices.dedup();
    if vertices.len() == graph.len() && !graph.style.names_all {
        vertices.clear();
    }
    layer(vertices.len(), move |item, painter| {
        let color = overview.color_of(vertices[item]).with_alpha(170);
        let route = loop_route(overview, vertices[item], Vec2::from_angle(TAU / 8.0), 0);
        painter.path(
            Path::Curve(&route.points),
            Paint::stroke(Pen::solid(color, overview.edges.pen_width)),
        );
    })
}

/// Further loops at one vertex lie round the first.
fn loop_route(overview: &Overview, vertex: u32, outwards: Vec2, lane: usize) -> Route {
    let Overview { graph, viewport, dots, .. } = overview;
    let center = viewport.place(graph, vertex);
    let size = LOOP.of(viewport.spacing, viewport.unit) * (1.0 + 0.6 * (lane as f64).sqrt());
    Route::teardrop(center, outwards * (dots.radius(graph, vertex) + size))
}

/// Of length 1; upwards if there is none.
fn direction(vector: Vec2) -> Vec2 {
    if vector.hypot2() > 1e-12 { vector.normalize() } else { Vec2::new(0.0, 1.0) }
}
