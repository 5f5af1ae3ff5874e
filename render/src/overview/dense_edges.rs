//! Edges by the thousand or the million.
//!
//! In a PNG they are added up and tone-mapped. SVG and PDF can only blend, so there each edge gets
//! the opacity at which the lines round it blend to the same tone.

use kurbo::{Affine, Point};
use rayon::prelude::*;

use super::Overview;
use super::accumulate::{Accumulator, Lines};
use super::bundles::point_on;
use super::sampling::is_sampled;
use super::theme::mix;
use super::tone;
use crate::color::Color;
use crate::scene::{Backdrop, BandPixels, Bands, Layer, Paint, Painter, Path, Pen};

/// Viewers blend in bytes, which distorts fainter colours. Below this, lines get thinner instead.
const LEAST_OPACITY: f32 = 0.06;
/// The straight pieces of a curve in a PNG.
const SEGMENTS: usize = 20;

/// Its items are the curves of the bundles, and then all edges, of which it draws the straight.
pub(super) struct DenseEdges<'a, S> {
    overview: &'a Overview<'a>,
    shades: S,
}

impl<'a> DenseEdges<'a, ()> {
    pub(super) fn layer(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
        Box::new(DenseEdges { overview, shades: overview.coloring_of_edges().edge_shades() })
    }
}

impl<S: Fn(usize, [u32; 2], f32) -> [u8; 2] + Sync> DenseEdges<'_, S> {
    /// The pens for the two halves of an edge that runs along `path`.
    fn pens(&self, edge: usize, strength: f32, path: impl Fn(f64) -> Point) -> [Pen; 2] {
        let Overview { graph, density, tone, options, .. } = self.overview;
        let (ends, coloring) = (graph.network.edges()[edge], self.overview.coloring_of_edges());
        let depth = density.depth_along(path, if graph.is_network { strength } else { 1.0 });
        // n lines of opacity a blend to 1 - (1 - a)ⁿ.
        let clear = 1.0 - tone.opacity(depth).min(0.92);
        let opacity = (1.0 - clear.powf(strength / depth)).max(1e-3);
        // Few distinct pens make a small file.
        let opacity = ((opacity.log2() * 3.0).round() / 3.0).exp2();
        let width = density.line_width * f64::from((opacity / LEAST_OPACITY).min(1.0));
        let alpha = (255.0 * opacity.max(LEAST_OPACITY)) as u8;
        let [first, second] = (self.shades)(edge, ends, graph.length(ends));
        let look_alike = coloring.ticks.is_some() && first.abs_diff(second) < 16;
        [first, if look_alike { first } else { second }].map(|shade| {
            let color = coloring.colors[usize::from(shade)];
            let color = mix(color, options.theme.colors().depth, tone.glow(depth));
            Pen::solid(color.with_alpha(alpha), width)
        })
    }

    fn draw_line(&self, edge: usize, painter: &mut dyn Painter) {
        let Overview { graph, viewport, emphasis, bundles, .. } = self.overview;
        let ends = graph.network.edges()[edge];
        let [from, to] = ends.map(|end| viewport.place(graph, end));
        if from == to || bundles.contains(edge) {
            return;
        }
        let strength = emphasis.of(graph, edge, graph.length(ends));
        match self.pens(edge, strength, |t| from.lerp(to, t)) {
            [first, second] if first == second => painter.line(from, to, first),
            [first, second] => {
                painter.line(from, from.midpoint(to), first);
                painter.line(from.midpoint(to), to, second);
            }
        }
    }

    fn draw_curve(&self, (edge, rarity): (u32, f32), painter: &mut dyn Painter) {
        let (Overview { graph, viewport, emphasis, bundles, .. }, edge) =
            (self.overview, edge as usize);
        let Some(curve) = bundles.curve(graph, edge) else { return };
        let curve = curve.map(|point| viewport.transform() * point);
        let strength = rarity * emphasis.of_bundled(graph, edge);
        match self.pens(edge, strength, |t| point_on(&curve, t)) {
            [first, second] if first == second => {
                painter.path(Path::Curve(&curve), Paint::stroke(first))
            }
            [first, second] => {
                painter.path(Path::Curve(&curve[..7]), Paint::stroke(first));
                painter.path(Path::Curve(&curve[6..]), Paint::stroke(second));
            }
        }
    }
}

impl<S: Fn(usize, [u32; 2], f32) -> [u8; 2] + Sync> Layer for DenseEdges<'_, S> {
    fn len(&self) -> usize {
        self.overview.bundles.drawn.len() + self.overview.graph.network.edges().len()
    }

    fn draw(&self, item: usize, painter: &mut dyn Painter) {
        let curves = &self.overview.bundles.drawn;
        match curves.get(item) {
            Some(&curve) => self.draw_curve(curve, painter),
            None => self.draw_line(item - curves.len(), painter),
        }
    }

    fn as_backdrop(&self) -> Option<&dyn Backdrop> {
        Some(self)
    }
}

impl<S: Fn(usize, [u32; 2], f32) -> [u8; 2] + Sync> Backdrop for DenseEdges<'_, S> {
    fn rasterise(&self, to_pixels: Affine, bands: Bands, background: Color) -> BandPixels<'_> {
        let Overview { graph, viewport, density, tone, options, .. } = self.overview;
        let coloring = self.overview.coloring_of_edges();
        let width = density.line_width * to_pixels.determinant().abs().sqrt();
        let lines = PixelLines::new(self, to_pixels * viewport.transform());
        let sums = Accumulator::new(lines, width as f32, bands);
        let to_color = tone.mapping(options.theme.colors().depth, background);
        Box::new(move |band| {
            let mut pixels = sums.band(band);
            if coloring.clusters.is_some() && !graph.is_network {
                pixels.iter_mut().for_each(tone::saturate);
            }
            pixels.iter_mut().for_each(|pixel| *pixel = to_color(*pixel));
            pixels
        })
    }
}

/// A curve on the grid of pixels, with the ink at its two ends.
struct Polyline {
    points: [[f32; 2]; SEGMENTS + 1],
    inks: [[f32; 4]; 2],
}

/// The edges on the grid of pixels, followed by the segments of the curves.
struct PixelLines<'a, S> {
    edges: &'a DenseEdges<'a, S>,
    transform: [f32; 6],
    inks: Vec<[f32; 4]>,
    curves: Vec<Polyline>,
}

impl<'a, S: Fn(usize, [u32; 2], f32) -> [u8; 2] + Sync> PixelLines<'a, S> {
    fn new(edges: &'a DenseEdges<'a, S>, transform: Affine) -> Self {
        let Overview { graph, emphasis, bundles, .. } = edges.overview;
        let colors = edges.overview.coloring_of_edges().colors.iter();
        let inks: Vec<_> = colors.map(|color| color.with_alpha(255).fractions()).collect();
        let flatten = |&(edge, rarity): &(u32, f32)| {
            let (edge, ends) = (edge as usize, graph.network.edges()[edge as usize]);
            let curve = bundles.curve(graph, edge)?.map(|point| transform * point);
            let points = std::array::from_fn(|at| point_on(&curve, at as f64 / SEGMENTS as f64));
            let strength = rarity * emphasis.of_bundled(graph, edge);
            let shades = (edges.shades)(edge, ends, graph.length(ends));
            let inks = shades.map(|shade| inks[usize::from(shade)].map(|x| x * strength));
            Some(Polyline { points: points.map(|at| [at.x as f32, at.y as f32]), inks })
        };
        let curves = bundles.drawn.par_iter().filter_map(flatten).collect();
        Self { edges, transform: transform.as_coeffs().map(|x| x as f32), inks, curves }
    }

    /// The curve that `line` is a segment of, and which; `None` for a straight edge.
    #[inline]
    fn segment(&self, line: usize) -> Option<(&Polyline, usize)> {
        let segment = line.checked_sub(self.edges.overview.graph.network.edges().len())?;
        Some((&self.curves[segment / SEGMENTS], segment % SEGMENTS))
    }

    #[inline]
    fn thinning(&self, edge: usize) -> f32 {
        let Overview { graph, viewport, density, emphasis, .. } = self.edges.overview;
        density.thinning(|| {
            let ends = graph.network.edges()[edge];
            (
                ends.map(|end| viewport.place(graph, end)),
                emphasis.of(graph, edge, graph.length(ends)),
            )
        })
    }
}

impl<S: Fn(usize, [u32; 2], f32) -> [u8; 2] + Sync> Lines for PixelLines<'_, S> {
    fn len(&self) -> usize {
        self.edges.overview.graph.network.edges().len() + self.curves.len() * SEGMENTS
    }

    #[inline]
    fn is_drawn(&self, line: usize) -> bool {
        self.segment(line).is_some()
            || !self.edges.overview.bundles.contains(line) && is_sampled(line, self.thinning(line))
    }

    #[inline]
    fn ends(&self, line: usize) -> [[f32; 2]; 2] {
        if let Some((curve, at)) = self.segment(line) {
            return [curve.points[at], curve.points[at + 1]];
        }
        let (graph, [a, b, c, d, e, f]) = (&self.edges.overview.graph, self.transform);
        graph.network.edges()[line].map(|end| {
            let [x, y, _] = graph.points[end as usize];
            [a * x + c * y + e, b * x + d * y + f]
        })
    }

    #[inline]
    fn inks(&self, line: usize) -> [[f32; 4]; 2] {
        if let Some((Polyline { inks: [from, to], .. }, at)) = self.segment(line) {
            let shares = [at, at + 1].map(|at| at as f32 / SEGMENTS as f32);
            return shares.map(|t| std::array::from_fn(|i| from[i] + (to[i] - from[i]) * t));
        }
        let Overview { graph, emphasis, .. } = self.edges.overview;
        let ends = graph.network.edges()[line];
        let length = graph.length(ends);
        let weight = emphasis.of(graph, line, length) * self.thinning(line);
        (self.edges.shades)(line, ends, length)
            .map(|shade| self.inks[usize::from(shade)].map(|x| x * weight))
    }
}
