//! How thick the lines can be, and how deep they then pile up across the picture.

use kurbo::Point;

use super::bundles::{Bundles, point_on};
use super::embedding::Embedding;
use super::emphasis::Emphasis;
use super::sampling::{quantile, sample_indices, scatter};
use super::viewport::Viewport;

/// At most this many cells along the longer side of the picture.
const CELLS: f64 = 160.0;

/// A pixel that this many lines cross gains nothing visible from more.
const AMPLE_DEPTH: f32 = 100.0;

pub(crate) struct InkDensity {
    /// In pixels.
    pub line_width: f64,
    /// How many lines deep the ink lies in the densest parts.
    pub peak: f32,
    /// The strength of the faintest lines.
    faintest: f32,
    /// Each cell's mean length of line per square pixel.
    ink: Vec<f32>,
    columns: usize,
    cells_per_pixel: f64,
}

impl InkDensity {
    /// Looks at a sample of the edges, and so takes little time on any graph.
    pub(super) fn new(
        graph: &Embedding,
        viewport: &Viewport,
        emphasis: &Emphasis,
        bundles: &Bundles,
    ) -> Self {
        let size = viewport.page.window.size();
        let least_cell = if graph.is_diagram() { 30.0 } else { 10.0 };
        let cells_per_pixel = (CELLS / size.max_side()).min(1.0 / least_cell);
        let [columns, rows] = [size.width, size.height].map(|s| (s * cells_per_pixel) as usize + 1);
        let ink = vec![0.0; columns * rows];
        let mut density =
            Self { line_width: 0.0, peak: 0.0, faintest: 1.0, ink, columns, cells_per_pixel };

        let edges = graph.network.edges();
        let chosen = sample_indices(edges.len(), (edges.len() / 16).clamp(1 << 15, 1 << 20));
        let rarity = edges.len() as f32 / chosen.len() as f32;
        for edge in chosen.filter(|&edge| !bundles.contains(edge)) {
            let [from, to] = edges[edge].map(|end| viewport.place(graph, end));
            let strength = emphasis.of(graph, edge, graph.length(edges[edge]));
            density.faintest = density.faintest.min(strength);
            density.deposit(|t| from.lerp(to, t), rarity * strength, scatter(edge));
        }
        for &(edge, rarity) in &bundles.drawn {
            let Some(curve) = bundles.curve(graph, edge as usize) else { continue };
            let curve = curve.map(|point| viewport.transform() * point);
            let strength = rarity * emphasis.of_bundled(graph, edge as usize);
            density.deposit(|t| point_on(&curve, t), strength, scatter(edge as usize));
        }

        let mut inked: Vec<f32> = density.ink.iter().copied().filter(|&ink| ink > 0.0).collect();
        inked.sort_unstable_by(f32::total_cmp);
        let ink_at = |share| quantile(&inked, share).unwrap_or(0.0);
        // Lines may cover two fifths of the paper in a fairly busy part.
        let affordable = 0.4 / f64::from(ink_at(0.7)).max(1e-6);
        let widest = match graph.is_network && !graph.is_diagram() {
            true => (0.75 + viewport.spacing / 50.0).min(1.1 * viewport.unit),
            false => (1.0 + viewport.spacing / 25.0).min(1.5 * viewport.unit),
        };
        density.line_width = affordable.min(widest).max(0.7);
        density.peak = ink_at(0.99) * density.line_width as f32;
        density
    }

    /// Adds the line that `path` traces from 0 to 1. `phase`, from 0 to 1, shifts its samples.
    fn deposit(&mut self, path: impl Fn(f64) -> Point, strength: f32, phase: f64) {
        let length = (path(1.0) - path(0.0)).length();
        let steps = (length * self.cells_per_pixel + 1.0).min(CELLS / 4.0) as usize;
        let ink = (length * self.cells_per_pixel.powi(2) / steps as f64) as f32 * strength;
        for step in 0..steps {
            let cell = self.cell(path((step as f64 + phase) / steps as f64));
            self.ink[cell] += ink;
        }
    }

    fn cell(&self, point: Point) -> usize {
        let [column, row] = [point.x, point.y].map(|x| (x * self.cells_per_pixel) as usize);
        (row * self.columns + column).min(self.ink.len() - 1)
    }

    /// How many lines like this one a single one may stand for; `line` gives its ends and its
    /// strength. Where lines lie thousands deep, however faint they are, a sample of them gives the
    /// same picture in a fraction of the time.
    #[inline]
    pub(super) fn thinning(&self, line: impl FnOnce() -> ([Point; 2], f32)) -> f32 {
        if self.peak < 2.0 * AMPLE_DEPTH * self.faintest {
            return 1.0;
        }
        let ([from, to], strength) = line();
        let inks = [0.0, 0.2, 0.4, 0.6, 0.8, 1.0].map(|t| self.ink[self.cell(from.lerp(to, t))]);
        // On bare paper, a small share of one full line is as hard to see.
        let ink = inks.into_iter().fold(f32::MAX, f32::min).max(1.0);
        (ink / (AMPLE_DEPTH * strength.max(1e-6))).max(1.0)
    }

    /// How many lines deep the ink lies along a `path`: a geometric mean, counting the line itself,
    /// which has this `strength`.
    pub(super) fn depth_along(&self, path: impl Fn(f64) -> Point, strength: f32) -> f32 {
        let width = self.line_width as f32;
        let depth = |t| (self.ink[self.cell(path(t))] * width).max(strength * width.min(1.0));
        [0.125, 0.375, 0.625, 0.875].map(|t| depth(t).sqrt().sqrt()).iter().product()
    }
}
