//! Edges by the thousand or the million.
//!
//! In a PNG they are added up and tone-mapped. SVG and PDF can only blend, so there each edge gets
//! the opacity at which the lines round it blend to the same tone.

use kurbo::Affine;

use super::Overview;
use super::accumulate::{Accumulator, Lines};
use super::graph::scatter;
use super::palette::mix;
use super::tone::{self, Tone};
use crate::color::Color;
use crate::scene::{Backdrop, BandPixels, Bands, Layer, Painter, Pen};

/// Viewers blend in bytes, which distorts fainter colours. Below this, lines get thinner instead.
const LEAST_OPACITY: f32 = 0.06;

pub(super) struct Strands<'a, S> {
    overview: &'a Overview<'a>,
    tone: Tone,
    shades: S,
}

impl<'a> Strands<'a, ()> {
    pub(super) fn layer(overview: &'a Overview<'a>) -> Box<dyn Layer + 'a> {
        let (tone, shades) = (Tone::new(overview.survey.peak), overview.coloring.edge_shades());
        Box::new(Strands { overview, tone, shades })
    }
}

impl<S: Fn([u32; 2], f32) -> [u8; 2] + Sync> Layer for Strands<'_, S> {
    fn len(&self) -> usize {
        self.overview.graph.network.edges().len()
    }

    fn draw(&self, edge: usize, painter: &mut dyn Painter) {
        let Overview { graph, frame, survey, coloring, options, .. } = self.overview;
        let ends = graph.network.edges()[edge];
        let ([from, to], length) = (ends.map(|end| frame.place(graph, end)), graph.length(ends));
        if from == to {
            return;
        }
        let depth = survey.depth_along(from, to);
        // n lines of opacity a blend to 1 - (1 - a)ⁿ.
        let clear = 1.0 - self.tone.opacity(depth).min(0.92);
        let opacity = (1.0 - clear.powf(graph.strength(ends, length) / depth)).max(1e-3);
        // Few distinct pens make a small file.
        let opacity = ((opacity.log2() * 3.0).round() / 3.0).exp2();
        let width = survey.line_width * f64::from((opacity / LEAST_OPACITY).min(1.0));
        let alpha = (255.0 * opacity.max(LEAST_OPACITY)) as u8;
        let pen = |shade: u8| {
            let color = coloring.colors[usize::from(shade)];
            let color = mix(color, options.theme.palette().depth, self.tone.glow(depth));
            Pen::solid(color.with_alpha(alpha), width)
        };
        let [first, second] = (self.shades)(ends, length);
        if first == second || (coloring.ticks.is_some() && first.abs_diff(second) < 16) {
            painter.line(from, to, pen(first));
        } else {
            painter.line(from, from.midpoint(to), pen(first));
            painter.line(from.midpoint(to), to, pen(second));
        }
    }

    fn as_backdrop(&self) -> Option<&dyn Backdrop> {
        Some(self)
    }
}

impl<S: Fn([u32; 2], f32) -> [u8; 2] + Sync> Backdrop for Strands<'_, S> {
    fn rasterise(&self, to_pixels: Affine, bands: Bands, background: Color) -> BandPixels<'_> {
        let Overview { frame, survey, coloring, options, .. } = self.overview;
        let magnification = to_pixels.determinant().abs().sqrt();
        let lines = Placed {
            strands: self,
            transform: (to_pixels * frame.transform()).as_coeffs().map(|x| x as f32),
            inks: coloring.colors.iter().map(|color| color.with_alpha(255).fractions()).collect(),
        };
        let sums = Accumulator::new(lines, (survey.line_width * magnification) as f32, bands);
        let develop = self.tone.developer(options.theme.palette().depth, background);
        Box::new(move |band| {
            let mut pixels = sums.band(band);
            if coloring.is_decorative {
                pixels.iter_mut().for_each(tone::revive);
            }
            pixels.iter_mut().for_each(|pixel| *pixel = develop(*pixel));
            pixels
        })
    }
}

/// The edges on a grid of pixels.
struct Placed<'a, S> {
    strands: &'a Strands<'a, S>,
    transform: [f32; 6],
    inks: Vec<[f32; 4]>,
}

impl<S> Placed<'_, S> {
    #[inline]
    fn thinning(&self, edge: usize) -> f32 {
        let Overview { graph, frame, survey, .. } = self.strands.overview;
        survey.thinning(|| graph.network.edges()[edge].map(|end| frame.place(graph, end)))
    }
}

impl<S: Fn([u32; 2], f32) -> [u8; 2] + Sync> Lines for Placed<'_, S> {
    fn len(&self) -> usize {
        self.strands.len()
    }

    #[inline]
    fn is_drawn(&self, edge: usize) -> bool {
        // Squaring breaks the step with which neighbouring edges would be picked.
        scatter(edge.wrapping_mul(edge)) * f64::from(self.thinning(edge)) < 1.0
    }

    #[inline]
    fn ends(&self, edge: usize) -> [[f32; 2]; 2] {
        let (graph, [a, b, c, d, e, f]) = (&self.strands.overview.graph, self.transform);
        graph.network.edges()[edge].map(|end| {
            let [x, y, _] = graph.points[end as usize];
            [a * x + c * y + e, b * x + d * y + f]
        })
    }

    #[inline]
    fn inks(&self, edge: usize) -> [[f32; 4]; 2] {
        let graph = &self.strands.overview.graph;
        let ends = graph.network.edges()[edge];
        let length = graph.length(ends);
        let weight = graph.strength(ends, length) * self.thinning(edge);
        (self.strands.shades)(ends, length)
            .map(|shade| self.inks[usize::from(shade)].map(|x| x * weight))
    }
}
