//! From edges to sums of ink on the grid of pixels. Each edge is looked at once.

use std::ops::Range;

use hexfdp_coarsen::parallel;
use hexfdp_coarsen::parallel::ranges;
use kurbo::Affine;

use super::accumulate::Accumulator;
use super::bundles::{DrawnCurve, SEGMENTS};
use super::dense_edges::DenseEdges;
use super::inking::Inking;
use super::links::Link;
use super::sampling::{GRAIN, lot};
use super::tracing::{Stroke, Sums};
use super::viewport::mapping;
use crate::scene::Bands;

/// Edges or segments in a task, and the tasks whose strokes are made before any is added up.
const TASK: usize = GRAIN / 2;
const ROUND: usize = 64;

/// A pixel that this many lines cross gains nothing visible from more. Short lines make up the
/// clumps that a reader looks at. Long ones are a haze behind them, and curves merge into bundles.
const AMPLE_SHORT: f32 = 100.0;
const AMPLE_LONG: f32 = 25.0;
const AMPLE_CURVES: f32 = 12.0;

/// In pixels.
const LONG: f32 = 32.0;

enum Task {
    Edges(Range<usize>),
    Curves(Range<usize>),
}

/// The ink of all edges of a layer.
pub(super) fn edge_ink<S: Fn(&Link) -> [u8; 2] + Sync>(
    layer: &DenseEdges<S>,
    to_pixels: Affine,
    bands: Bands,
) -> Accumulator {
    let DenseEdges { overview, inking, colors, shades, omitted, .. } = layer;
    let (Inking { links, bundles, pen_width, .. }, viewport) = (*inking, &overview.viewport);
    let zoom = to_pixels.determinant().abs().sqrt();
    let inks: Vec<Sums> = colors.iter().map(|color| color.with_alpha(255).fractions()).collect();
    let mut ink = Accumulator::new(inks, (pen_width * zoom) as f32, bands);

    let edges = ranges(links.len(), TASK).into_iter().map(Task::Edges);
    let curves = ranges(bundles.drawn.len(), TASK / SEGMENTS).into_iter().map(Task::Curves);
    let tasks = Vec::from_iter(edges.chain(curves));
    for round in tasks.chunks(ROUND) {
        let sorted = |task: &Task| {
            let mut strokes = Strokes {
                inking,
                omitted,
                to_pixels: mapping(to_pixels * viewport.transform()),
                long: LONG / (zoom * viewport.scale) as f32,
                made: Vec::with_capacity(TASK),
            };
            match task {
                Task::Edges(edges) => {
                    links.visit(edges.clone(), |link| strokes.add_edge(link, shades))
                }
                Task::Curves(curves) => bundles.drawn[curves.clone()]
                    .iter()
                    .for_each(|curve| strokes.add_curve(curve, shades)),
            }
            ink.sort(&strokes.made)
        };
        let more = parallel::map(round, sorted);
        ink.extend(more);
    }
    ink
}

/// The strokes of one task.
struct Strokes<'a, M> {
    inking: &'a Inking<'a>,
    omitted: &'a [bool],
    /// From the graph's points.
    to_pixels: M,
    /// [`LONG`] in the units of those.
    long: f32,
    made: Vec<Stroke>,
}

impl<M: Fn([f32; 2]) -> [f32; 2]> Strokes<'_, M> {
    #[inline]
    fn add_edge(&mut self, link: &Link, shades: impl Fn(&Link) -> [u8; 2]) {
        let Inking { emphasis, bundles, density, .. } = self.inking;
        let strength = emphasis.of(link);
        let ample = [AMPLE_SHORT, AMPLE_LONG][usize::from(link.length >= self.long)];
        if let Some(rarity) = density.thin(link.points(), strength, ample, lot(link.edge))
            && !bundles.contains(link)
            && self.omitted.get(link.edge) != Some(&true)
        {
            let (ends, strength) = (link.points().map(&self.to_pixels), strength * rarity);
            self.made.push(Stroke { ends, strength, shades: shades(link), blends: [0, 255] });
        }
    }

    fn add_curve(&mut self, curve: &DrawnCurve, shades: impl Fn(&Link) -> [u8; 2]) {
        let Inking { emphasis, density, links, .. } = self.inking;
        if self.omitted.get(curve.edge as usize) == Some(&true) {
            return;
        }
        let link = links.get(curve.edge as usize);
        let (strength, shades) = (curve.rarity * emphasis.of_bundled(&link), shades(&link));
        // The edge's own lot picked it for its bundle and so is low. Thinning needs a fresh one.
        let lot = lot(!link.edge / 3);
        for (at, ends) in curve.points.array_windows().enumerate() {
            if let Some(rarity) = density.thin(*ends, strength, AMPLE_CURVES, lot) {
                let (ends, strength) = (ends.map(&self.to_pixels), strength * rarity);
                let blends = [at, at + 1].map(|at| (255 * at / SEGMENTS) as u8);
                self.made.push(Stroke { ends, strength, shades, blends });
            }
        }
    }
}
