//! How thick the lines can be, how deep they then pile up, and which of them can be seen singly.

use hexfdp_coarsen::parallel;
use kurbo::Point;

use super::bundles::Bundles;
use super::embedding::Embedding;
use super::emphasis::Emphasis;
use super::links::Links;
use super::sampling::{Sample, scatter, select_quantile};
use super::style::LineWidth;
use super::viewport::Viewport;

/// At most this many cells along the longer side of the picture.
const CELLS: f64 = 160.0;

/// The quantiles of the inked cells that count as fairly busy, and as the densest.
const BUSY: f64 = 0.7;
const DENSEST: f64 = 0.99;

/// In pixels.
const THINNEST: f64 = 0.7;

/// The sample is spread over so many grids, which are filled in parallel.
const PARTS: usize = 8;

pub(crate) struct InkDensity {
    /// In pixels.
    pub line_width: f64,
    /// How many lines deep the ink lies in the densest parts.
    pub peak: f32,
    /// Each cell's mean length of line per square pixel.
    ink: Vec<f32>,
    grid: Grid,
}

/// Square cells over the page.
#[derive(Clone, Copy)]
struct Grid {
    columns: usize,
    rows: usize,
    per_pixel: f32,
    /// From the graph's points to cells: a factor, and then a shift.
    scale: f32,
    origin: [f32; 2],
}

impl InkDensity {
    /// Looks at a sample of the edges, and so takes little time on any graph.
    pub(super) fn new(
        graph: &Embedding,
        links: &Links,
        viewport: &Viewport,
        emphasis: &Emphasis,
        bundles: &Bundles,
    ) -> Self {
        let grid = Grid::new(viewport, graph.style.density_cell);
        let count = links.len();
        let sample = Sample::new(count, (count / 16).clamp(1 << 15, 1 << 20));
        let to_cells = |point| grid.place(point);
        let deposit = |part: usize| {
            let share = |len: usize| part * len / PARTS..(part + 1) * len / PARTS;
            let mut ink = vec![0.0; grid.columns * grid.rows];
            links.visit(share(sample.len).map(|at| sample.index(at)), |link| {
                if !bundles.contains(link) {
                    let strength = sample.rarity() * emphasis.of(link);
                    grid.deposit(&mut ink, link.points().map(to_cells), strength, link.edge);
                }
            });
            for curve in &bundles.drawn[share(bundles.drawn.len())] {
                let edge = curve.edge as usize;
                let strength = curve.rarity * emphasis.of_bundled(&links.get(edge));
                let corners = curve.points.iter().step_by(4).map(|&point| to_cells(point));
                corners.reduce(|from, to| {
                    grid.deposit(&mut ink, [from, to], strength, edge);
                    to
                });
            }
            ink
        };
        let parts = parallel::map(0..PARTS, deposit);
        let mut ink = vec![0.0; grid.columns * grid.rows];
        parts.iter().for_each(|part| ink.iter_mut().zip(part).for_each(|(sum, more)| *sum += more));

        let mut inked: Vec<f32> = ink.iter().copied().filter(|&ink| ink > 0.0).collect();
        let mut ink_at = |share| select_quantile(&mut inked, share).unwrap_or(0.0);
        let affordable = graph.style.line_cover / f64::from(ink_at(BUSY)).max(1e-6);
        let LineWidth { base, spacing_per_pixel, most } = graph.style.line_width;
        let widest = (base + viewport.spacing / spacing_per_pixel).min(most * viewport.unit);
        let line_width = affordable.min(widest).max(THINNEST);
        Self { line_width, peak: ink_at(DENSEST) * line_width as f32, ink, grid }
    }

    /// Where lines lie deep, however faint they are, a sample of them gives the same picture in a
    /// fraction of the time. A line between these points of the graph is in that sample if its
    /// `lot`, from 0 to 1, is low enough; this then gives the number of lines that it stands for.
    /// It is made no stronger than the ink round it, divided by `ample`.
    #[inline(always)]
    pub(super) fn thin(
        &self,
        ends: [[f32; 2]; 2],
        strength: f32,
        ample: f32,
        lot: f32,
    ) -> Option<f32> {
        // On bare paper, a small share of one full line is as hard to see as among others.
        const BARE: f32 = 1.0;
        let enough = strength.max(1e-6) * ample;
        if enough > self.peak.max(BARE) {
            return Some(1.0);
        }
        if lot * BARE >= enough {
            return None;
        }
        let [from, to] = ends.map(|end| self.grid.place(end));
        let ink_at =
            |t: f32| self.ink[self.grid.cell([0, 1].map(|i| from[i] + (to[i] - from[i]) * t))];
        let is_short = (to[0] - from[0]).abs() + (to[1] - from[1]).abs() < 4.0;
        let ink = if is_short {
            ink_at(0.0).min(ink_at(1.0))
        } else {
            [0.0, 0.2, 0.4, 0.6, 0.8, 1.0].map(ink_at).into_iter().fold(f32::MAX, f32::min)
        };
        let excess = ink.max(BARE) / enough;
        (lot * excess < 1.0).then_some(excess.max(1.0))
    }

    /// How many lines deep the ink lies along a `path` on the page: a geometric mean, counting the
    /// line itself, which has this `strength`.
    pub(super) fn depth_along(&self, path: impl Fn(f64) -> Point, strength: f32) -> f32 {
        let width = self.line_width as f32;
        let cell = |at: Point| self.grid.cell([at.x, at.y].map(|x| x as f32 * self.grid.per_pixel));
        let depth = |t| (self.ink[cell(path(t))] * width).max(strength * width.min(1.0));
        [0.125, 0.375, 0.625, 0.875].map(|t| depth(t).sqrt().sqrt()).iter().product()
    }
}

impl Grid {
    fn new(viewport: &Viewport, least_cell: f64) -> Self {
        let size = viewport.page.window.size();
        let per_pixel = (CELLS / size.max_side()).min(1.0 / least_cell);
        let [columns, rows] = [size.width, size.height].map(|side| (side * per_pixel) as usize + 1);
        let [scale, .., x, y] = viewport.transform().as_coeffs().map(|x| (x * per_pixel) as f32);
        Self { columns, rows, per_pixel: per_pixel as f32, scale, origin: [x, y] }
    }

    #[inline]
    fn place(&self, point: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| point[axis] * self.scale + self.origin[axis])
    }

    #[inline]
    fn cell(&self, [x, y]: [f32; 2]) -> usize {
        let at = floor(y).wrapping_mul(self.columns as u32).wrapping_add(floor(x));
        (at as usize).min(self.columns * self.rows - 1)
    }

    /// Adds a line, given in cells, to `ink`. Each `edge` has its samples at other places.
    #[inline]
    fn deposit(&self, ink: &mut [f32], [from, to]: [[f32; 2]; 2], strength: f32, edge: usize) {
        let length = ((to[0] - from[0]).powi(2) + (to[1] - from[1]).powi(2)).sqrt();
        // A faint line needs fewer samples for the same noise.
        let steps = (length * (4.0 * strength).min(1.0) + 1.0).min(CELLS as f32 / 8.0) as u32;
        let (per_step, phase) = ((steps as f32).recip(), scatter(edge) as f32);
        let stride = [0, 1].map(|i| (to[i] - from[i]) * per_step);
        let each = length * per_step * self.per_pixel * strength;
        let mut at = [0, 1].map(|i| from[i] + stride[i] * phase);
        for _ in 0..steps {
            ink[self.cell(at)] += each;
            at = [at[0] + stride[0], at[1] + stride[1]];
        }
    }
}

/// The whole part of a small `value`, or one less if it is whole. Adding 3·2²² leaves that in the
/// low bits, in a fraction of the instructions that a cast takes.
#[inline]
fn floor(value: f32) -> u32 {
    ((value - 0.5) + 12_582_912.0).to_bits().wrapping_sub(12_582_912.0f32.to_bits())
}
