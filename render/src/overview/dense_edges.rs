//! Edges by the thousand or the million.
//!
//! In a PNG they are added up and tone-mapped. SVG and PDF can only blend, so there each edge gets
//! the opacity at which the lines round it blend to the same tone.

use kurbo::{Affine, Point};

use super::Overview;
use super::bundles::{DrawnCurve, point_on};
use super::links::Link;
use super::strokes::edge_ink;
use super::theme::mix;
use crate::color::Color;
use crate::scene::{BandPixels, Bands, Layer, Paint, Painter, Path, Pen};

/// Viewers blend in bytes, which distorts fainter colours. Below this, lines get thinner instead.
const LEAST_OPACITY: f32 = 0.06;
/// Blending never reaches 1, so it aims no higher than this.
const MOST_OPACITY: f32 = 0.92;

/// Its items are the curves of the bundles, and then all edges. A bundled edge draws nothing there.
pub(super) struct DenseEdges<'a, S> {
    overview: &'a Overview<'a>,
    shades: S,
}

impl<'a> DenseEdges<'a, ()> {
    pub(super) fn layer(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
        Box::new(DenseEdges { overview, shades: overview.coloring_of_edges().edge_shades() })
    }
}

impl<S: Fn(&Link) -> [u8; 2] + Sync> DenseEdges<'_, S> {
    /// The pens for the two halves of an edge that runs along `path`.
    fn pens(&self, link: &Link, strength: f32, path: impl Fn(f64) -> Point) -> [Pen; 2] {
        let Overview { graph, density, tone, options, .. } = self.overview;
        let coloring = self.overview.coloring_of_edges();
        let depth =
            density.depth_along(path, if graph.style.thinning.is_some() { strength } else { 1.0 });
        // n lines of opacity a blend to 1 - (1 - a)ⁿ.
        let clear = 1.0 - tone.opacity(depth).min(MOST_OPACITY);
        let opacity = (1.0 - clear.powf(strength / depth)).max(1e-3);
        // Few distinct pens make a small file.
        let opacity = ((opacity.log2() * 3.0).round() / 3.0).exp2();
        let width = density.line_width * f64::from((opacity / LEAST_OPACITY).min(1.0));
        let alpha = (255.0 * opacity.max(LEAST_OPACITY)) as u8;
        let [first, second] = (self.shades)(link);
        let look_alike = coloring.ticks.is_some() && first.abs_diff(second) < 16;
        [first, if look_alike { first } else { second }].map(|shade| {
            let color = coloring.colors[usize::from(shade)];
            let color = mix(color, options.theme.colors().depth, tone.glow(depth));
            Pen::solid(color.with_alpha(alpha), width)
        })
    }

    fn draw_line(&self, edge: usize, painter: &mut dyn Painter) {
        let Overview { graph, links, viewport, emphasis, bundles, .. } = self.overview;
        let link = &links.get(edge);
        let [from, to] = links.edges[edge].map(|end| viewport.place(graph, end));
        if from == to || bundles.contains(link) {
            return;
        }
        match self.pens(link, emphasis.of(link), |t| from.lerp(to, t)) {
            [first, second] if first == second => painter.line(from, to, first),
            [first, second] => {
                painter.line(from, from.midpoint(to), first);
                painter.line(from.midpoint(to), to, second);
            }
        }
    }

    fn draw_curve(&self, drawn: &DrawnCurve, painter: &mut dyn Painter) {
        let Overview { links, viewport, emphasis, bundles, .. } = self.overview;
        let link = &links.get(drawn.edge as usize);
        let Some(curve) = bundles.curve(link) else { return };
        let curve = curve.map(|point| viewport.transform() * point);
        let strength = drawn.rarity * emphasis.of_bundled(link);
        match self.pens(link, strength, |t| point_on(&curve, t)) {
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

impl<S: Fn(&Link) -> [u8; 2] + Sync> Layer for DenseEdges<'_, S> {
    fn len(&self) -> usize {
        self.overview.bundles.drawn.len() + self.overview.graph.network.edges().len()
    }

    fn draw(&self, item: usize, painter: &mut dyn Painter) {
        let curves = &self.overview.bundles.drawn;
        match curves.get(item) {
            Some(curve) => self.draw_curve(curve, painter),
            None => self.draw_line(item - curves.len(), painter),
        }
    }

    fn may_have_text(&self) -> bool {
        false
    }

    fn rasterise(&self, to_pixels: Affine, bands: Bands, paper: Color) -> Option<BandPixels<'_>> {
        let Overview { graph, tone, options, .. } = self.overview;
        let ink = edge_ink(self.overview, &self.shades, to_pixels, bands);
        let saturates =
            self.overview.coloring_of_edges().clusters.is_some() && graph.style.saturates;
        let colorise = tone.mapping(options.theme.colors().depth, paper, saturates);
        Some(Box::new(move |band| {
            let mut pixels = ink.band(band);
            colorise(&mut pixels);
            pixels
        }))
    }
}
