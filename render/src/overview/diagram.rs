//! Edges that can be followed one by one: arrowheads, widths, lanes for repeats, and loops.

use std::f64::consts::TAU;

use foldhash::HashMap;
use kurbo::{CubicBez, ParamCurve, Point, QuadBez, Vec2};
use rayon::prelude::*;

use super::Overview;
use super::graph::{GRAIN, quantile};
use super::palette::mix;
use crate::color::Color;
use crate::scene::{Group, Layer, Paint, Painter, Path, Pen, layer};

pub(super) struct Diagram<'a> {
    overview: &'a Overview<'a>,
    /// For each edge, its place among those between the same two vertices, and their number.
    lanes: Vec<(usize, usize)>,
    /// See [`open_sides`].
    open: Vec<Vec2>,
    median_weight: Option<f64>,
}

impl<'a> Diagram<'a> {
    pub(super) fn layer(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
        let edges = overview.graph.network.edges();
        let mut counts = HashMap::<_, usize>::default();
        let pair = |&[tail, head]: &[u32; 2]| (tail.min(head), tail.max(head));
        let next_lane = |ends| *counts.entry(pair(ends)).and_modify(|n| *n += 1).or_default();
        let places: Vec<_> = edges.iter().map(next_lane).collect();
        let lanes =
            places.into_iter().zip(edges.iter().map(|ends| counts[&pair(ends)] + 1)).collect();

        let mut weights = overview.graph.network.weights().unwrap_or_default().to_vec();
        weights.retain(|weight| weight.is_normal() && *weight > 0.0);
        weights.sort_unstable_by(f64::total_cmp);
        let open = open_sides(overview);
        let diagram = Self { overview, lanes, open, median_weight: quantile(&weights, 0.5) };
        layer(edges.len(), move |edge, painter| diagram.paint(edge, painter))
    }

    fn paint(&self, edge: usize, painter: &mut dyn Painter) {
        let network = self.overview.graph.network;
        let (ends @ [tail, head], pen) = (network.edges()[edge], self.pen(edge));
        if painter.wants_groups() {
            let link = if network.is_directed() { "->" } else { "--" };
            let title = ends.map(|end| network.vertex_name(end)).join(link).into();
            painter.begin_group(&Group { class: "edge".into(), title, ..Group::default() });
        }
        let mut curve = if tail == head {
            loop_curve(self.overview, tail, self.open[tail as usize], self.lanes[edge].0)
        } else {
            self.link_curve(edge)
        };
        if network.is_directed() {
            curve = self.paint_arrow(curve, head, pen, painter);
        }
        paint_curve(curve, pen, painter);
        painter.end_group();
    }

    fn pen(&self, edge: usize) -> Pen {
        let Overview { graph, coloring, survey, options, .. } = self.overview;
        let (ends, palette) = (graph.network.edges()[edge], options.theme.palette());
        let shades = coloring.edge_shades()(ends, graph.length(ends));
        let [from, to] = shades.map(|shade| coloring.colors[usize::from(shade)]);
        let color = match coloring.lengths {
            Some(_) => from,
            None if from == to && !coloring.name.is_empty() => mix(from, palette.line, 0.35),
            None => palette.line,
        };
        let weight = graph.network.weights().map(|weights| weights[edge]);
        let relative = weight.zip(self.median_weight).map(|(weight, median)| weight / median);
        let factor = relative.filter(|x| *x >= 0.0).map_or(1.0, |x| x.sqrt().clamp(0.5, 3.5));
        let opacity = (0.85 / (1.0 + 0.8 * survey.peak)).max(0.25);
        Pen::solid(color.with_alpha((255.0 * opacity) as u8), survey.line_width * factor)
    }

    fn link_curve(&self, edge: usize) -> CubicBez {
        let Overview { graph, frame, .. } = self.overview;
        let (ends, (lane, lanes)) = (graph.network.edges()[edge], self.lanes[edge]);
        let [from, to] = ends.map(|end| frame.place(graph, end));
        let gap = (14.0 * frame.unit).min(0.6 * from.distance(to) / lanes as f64);
        let side = if ends[0] < ends[1] { 1.0 } else { -1.0 };
        let bow = side * gap * (2.0 * lane as f64 + 1.0 - lanes as f64);
        QuadBez::new(from, from.midpoint(to) + direction(to - from).turn_90() * bow, to).raise()
    }

    /// Returns the part of the curve that comes before the arrowhead.
    fn paint_arrow(
        &self,
        curve: CubicBez,
        head: u32,
        pen: Pen,
        painter: &mut dyn Painter,
    ) -> CubicBez {
        let Overview { graph, dots, frame, survey, .. } = self.overview;
        let rim = dots.radius(graph, head) + frame.unit;
        let length =
            (0.2 * survey.spacing).clamp(4.0 * frame.unit, 9.0 * frame.unit) + 1.5 * pen.width;
        let (tip, base) = (entry(curve, rim), entry(curve, rim + length));
        let [point, middle] = [tip, base].map(|t| curve.eval(t));
        let wing = (point - middle).turn_90() * 0.36;
        let color = pen.color.with_alpha(pen.color.a.saturating_add(40));
        painter.path(Path::Polygon(&[point, middle + wing, middle - wing]), Paint::fill(color));
        curve.subsegment(0.0..base)
    }
}

/// For each vertex, the direction away from its edges, in which its loops lie.
fn open_sides(Overview { graph, frame, .. }: &Overview) -> Vec<Vec2> {
    let mut sums = vec![Vec2::ZERO; graph.len()];
    for &[tail, head] in graph.network.edges().iter().filter(|[tail, head]| tail != head) {
        let along = direction(frame.place(graph, head) - frame.place(graph, tail));
        sums[tail as usize] -= along;
        sums[head as usize] += along;
    }
    sums.into_iter().map(direction).collect()
}

/// The course of every edge of a diagram, roughly, as straight lines.
pub(super) fn lines(overview: &Overview) -> Vec<[Point; 2]> {
    let (Overview { graph, frame, .. }, open) = (overview, open_sides(overview));
    let line = |&[tail, head]: &[u32; 2]| match tail == head {
        true => {
            let curve = loop_curve(overview, tail, open[tail as usize], 0);
            [0.25, 0.75].map(|t| curve.eval(t))
        }
        false => [tail, head].map(|end| frame.place(graph, end)),
    };
    graph.network.edges().iter().map(line).collect()
}

/// The loops of a large graph. Where every vertex has one, as on a matrix's diagonal, they tell
/// nothing and would bury the edges; and they are left out where they would be under a pixel.
pub(super) fn loops_layer<'a>(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
    let Overview { graph, coloring, survey, .. } = overview;
    let edges = if survey.spacing >= 2.0 { graph.network.edges() } else { &[] };
    let loops = edges.par_iter().with_min_len(GRAIN).filter(|[tail, head]| tail == head);
    let mut vertices: Vec<u32> = loops.map(|ends| ends[0]).collect();
    vertices.par_sort_unstable();
    vertices.dedup();
    if vertices.len() == graph.len() && !graph.names_all() {
        vertices.clear();
    }
    layer(vertices.len(), move |item, painter| {
        let color: Color = coloring.of_vertex(vertices[item]).with_alpha(170);
        let curve = loop_curve(overview, vertices[item], Vec2::from_angle(TAU / 8.0), 0);
        paint_curve(curve, Pen::solid(color, survey.line_width), painter);
    })
}

/// Further loops at one vertex lie round the first.
fn loop_curve(overview: &Overview, vertex: u32, outwards: Vec2, lane: usize) -> CubicBez {
    let Overview { graph, frame, dots, survey, .. } = overview;
    let center = frame.place(graph, vertex);
    let size = (0.25 * survey.spacing).clamp(2.0 * frame.unit, 22.0 * frame.unit)
        * (1.0 + 0.6 * (lane as f64).sqrt());
    let reach = outwards * (dots.radius(graph, vertex) + size) / 0.75;
    let spread = reach.turn_90() * 0.9;
    CubicBez::new(center, center + reach + spread, center + reach - spread, center)
}

fn paint_curve(CubicBez { p0, p1, p2, p3 }: CubicBez, pen: Pen, painter: &mut dyn Painter) {
    let points: [Point; 4] = [p0, p1, p2, p3];
    painter.path(Path::Curve(&points), Paint::stroke(pen));
}

/// Where the second half of the curve comes within `distance` of its end.
fn entry(curve: CubicBez, distance: f64) -> f64 {
    let (mut outside, mut inside) = (0.5, 1.0);
    for _ in 0..20 {
        let middle = (outside + inside) / 2.0;
        let is_inside = curve.eval(middle).distance(curve.p3) < distance;
        *(if is_inside { &mut inside } else { &mut outside }) = middle;
    }
    inside
}

/// Of length 1; upwards if there is none.
fn direction(vector: Vec2) -> Vec2 {
    if vector.hypot2() > 1e-12 { vector.normalize() } else { Vec2::new(0.0, 1.0) }
}
