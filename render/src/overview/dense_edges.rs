//! Edges by the thousand or the million.
//!
//! In a PNG they are added up and tone-mapped. SVG and PDF can only blend, so there each edge gets
//! the opacity at which the lines round it blend to the same tone.

use kurbo::{Affine, Point};

use super::Overview;
use super::bundles::{DrawnCurve, point_on};
use super::inking::Inking;
use super::links::Link;
use super::strokes::edge_ink;
use super::style::BACKDROP;
use super::theme::mix;
use super::tone::Tone;
use crate::color::Color;
use crate::scene::{BandPixels, Bands, Layer, Paint, Painter, Path, Pen};

/// Viewers blend in bytes, which distorts fainter colours. Below this, lines get thinner instead.
const LEAST_OPACITY: f32 = 0.06;
/// Blending never reaches 1, so it aims no higher than this.
const MOST_OPACITY: f32 = 0.92;

/// Its items are the curves of the bundles, and then all edges. A bundled edge draws nothing there.
pub(super) struct DenseEdges<'a, S> {
    pub overview: &'a Overview<'a>,
    pub inking: &'a Inking<'a>,
    /// Gives the places in `colors` for the two ends of an edge.
    pub shades: S,
    pub colors: Vec<Color>,
    tone: Tone,
    /// Empty, or whether each edge is left to another layer.
    pub omitted: &'a [bool],
}

impl<'a> DenseEdges<'a, ()> {
    /// The edges of `inking` in their colours.
    pub(super) fn layer(overview: &'a Overview<'a>, inking: &'a Inking<'a>) -> Box<dyn Layer + 'a> {
        let coloring = overview.coloring_of_edges();
        let (shades, colors) = (coloring.edge_shades(), coloring.colors.clone());
        Box::new(DenseEdges { overview, inking, shades, colors, tone: inking.tone, omitted: &[] })
    }

    /// All edges but the `omitted`, in pale grey.
    pub(super) fn pale(overview: &'a Overview<'a>, omitted: &'a [bool]) -> Box<dyn Layer + 'a> {
        let (inking, shades) = (&overview.edges, overview.coloring_of_edges().edge_shades());
        let colors = vec![overview.options.theme.colors().pale; usize::from(u8::MAX) + 1];
        let tone = Tone::new(inking.density.peak, BACKDROP);
        Box::new(DenseEdges { overview, inking, shades, colors, tone, omitted })
    }
}

impl<S: Fn(&Link) -> [u8; 2] + Sync> DenseEdges<'_, S> {
    /// The pens for the two halves of an edge that runs along `path`.
    fn pens(&self, link: &Link, strength: f32, path: impl Fn(f64) -> Point) -> [Pen; 2] {
        let (Overview { graph, options, .. }, tone) = (self.overview, self.tone);
        let (Inking { density, pen_width, .. }, coloring) =
            (self.inking, self.overview.coloring_of_edges());
        let depth =
            density.depth_along(path, if graph.style.thinning.is_some() { strength } else { 1.0 });
        // n lines of opacity a blend to 1 - (1 - a)ⁿ.
        let clear = 1.0 - tone.opacity(depth).min(MOST_OPACITY);
        let opacity = (1.0 - clear.powf(strength / depth)).max(1e-3);
        // Few distinct pens make a small file.
        let opacity = ((opacity.log2() * 3.0).round() / 3.0).exp2();
        let width = pen_width * f64::from((opacity / LEAST_OPACITY).min(1.0));
        let alpha = (255.0 * opacity.max(LEAST_OPACITY)) as u8;
        let [first, second] = (self.shades)(link);
        let look_alike = coloring.ticks.is_some() && first.abs_diff(second) < 16;
        [first, if look_alike { first } else { second }].map(|shade| {
            let color = self.colors[usize::from(shade)];
            let color = mix(color, options.theme.colors().depth, tone.glow(depth));
            Pen::solid(color.with_alpha(alpha), width)
        })
    }

    fn draw_line(&self, edge: usize, painter: &mut dyn Painter) {
        let Overview { graph, viewport, .. } = self.overview;
        let Inking { links, emphasis, bundles, .. } = self.inking;
        let link = &links.get(edge);
        let [from, to] = links.edges[edge].map(|end| viewport.place(graph, end));
        if from == to || bundles.contains(link) || self.omitted.get(edge) == Some(&true) {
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
        let (Inking { links, emphasis, bundles, .. }, viewport) =
            (self.inking, &self.overview.viewport);
        let link = &links.get(drawn.edge as usize);
        let is_drawn = self.omitted.get(link.edge) != Some(&true);
        let Some(curve) = bundles.curve(link).filter(|_| is_drawn) else { return };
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
        self.inking.bundles.drawn.len() + self.inking.links.len()
    }

    fn draw(&self, item: usize, painter: &mut dyn Painter) {
        let curves = &self.inking.bundles.drawn;
        match curves.get(item) {
            Some(curve) => self.draw_curve(curve, painter),
            None => self.draw_line(self.inking.links.edge_at(item - curves.len()), painter),
        }
    }

    fn may_have_text(&self) -> bool {
        false
    }

    fn rasterise(&self, to_pixels: Affine, bands: Bands, paper: Color) -> Option<BandPixels<'_>> {
        let Overview { graph, options, .. } = self.overview;
        let ink = edge_ink(self, to_pixels, bands);
        let has_hues =
            self.omitted.is_empty() && self.overview.coloring_of_edges().clusters.is_some();
        let saturates = has_hues && graph.style.saturates;
        let colorise = self.tone.mapping(options.theme.colors().depth, paper, saturates);
        Some(Box::new(move |band| {
            let mut pixels = ink.band(band);
            colorise(&mut pixels);
            pixels
        }))
    }
}
