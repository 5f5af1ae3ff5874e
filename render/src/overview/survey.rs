//! How thick the lines can be, and how deep they then pile up across the picture.

use kurbo::Point;

use super::frame::Frame;
use super::graph::{Graph, quantile, sample, scatter};

/// At most this many cells along the longer side of the picture.
const CELLS: f64 = 160.0;

/// A pixel that this many lines cross gains nothing visible from more.
const AMPLE_DEPTH: f32 = 100.0;

pub(crate) struct Survey {
    /// The usual distance between neighbouring vertices, in pixels.
    pub spacing: f64,
    /// In pixels.
    pub line_width: f64,
    /// How many lines deep the ink lies in the densest parts.
    pub peak: f32,
    /// Each cell's mean length of line per square pixel.
    ink: Vec<f32>,
    columns: usize,
    cells_per_pixel: f64,
}

impl Survey {
    /// Looks at a sample of the edges, and so takes little time on any graph.
    pub(super) fn new(graph: &Graph, frame: &Frame) -> Self {
        let size = frame.page.window.size();
        let least_cell = if graph.is_diagram() { 30.0 } else { 10.0 };
        let cells_per_pixel = (CELLS / size.max_side()).min(1.0 / least_cell);
        let [columns, rows] = [size.width, size.height].map(|s| (s * cells_per_pixel) as usize + 1);
        let mut survey = Self {
            spacing: 0.0,
            line_width: 0.0,
            peak: 0.0,
            ink: vec![0.0; columns * rows],
            columns,
            cells_per_pixel,
        };
        survey.deposit(graph, frame);
        let mut inked: Vec<f32> = survey.ink.iter().copied().filter(|&ink| ink > 0.0).collect();
        inked.sort_unstable_by(f32::total_cmp);
        let ink_at = |share| quantile(&inked, share).unwrap_or(0.0);

        let area = (graph.extent[0] * graph.extent[1]).max(0.05) * 0.6;
        let even_spacing = (area / graph.len().max(1) as f64).sqrt();
        survey.spacing = frame.scale * even_spacing.min(graph.median_length().into());
        // Lines may cover two fifths of the paper in a fairly busy part.
        let affordable = 0.4 / f64::from(ink_at(0.7)).max(1e-6);
        let widest = (1.0 + survey.spacing / 25.0).min(1.5 * frame.unit);
        survey.line_width = affordable.min(widest).max(0.7);
        survey.peak = ink_at(0.99) * survey.line_width as f32;
        survey
    }

    fn deposit(&mut self, graph: &Graph, frame: &Frame) {
        let edges = graph.network.edges();
        let chosen = sample(edges, (edges.len() / 16).clamp(1 << 15, 1 << 20));
        let per_pixel = edges.len() as f64 / chosen.len() as f64 * self.cells_per_pixel.powi(2);
        for (index, &ends) in chosen.enumerate() {
            let [from, to] = ends.map(|end| frame.place(graph, end));
            let length = (to - from).length();
            let steps = (length * self.cells_per_pixel + 1.0).min(CELLS / 4.0) as usize;
            let ink = (length * per_pixel / steps as f64) as f32
                * graph.strength(ends, graph.length(ends));
            for step in 0..steps {
                let cell = self.cell(from.lerp(to, (step as f64 + scatter(index)) / steps as f64));
                self.ink[cell] += ink;
            }
        }
    }

    #[cfg(test)]
    pub(super) fn forget_ink(&mut self) {
        self.ink.fill(0.0);
    }

    pub(super) fn cell_count(&self) -> usize {
        self.ink.len()
    }

    /// In square pixels.
    pub(super) fn cell_area(&self) -> f64 {
        self.cells_per_pixel.powi(-2)
    }

    pub(super) fn cell(&self, point: Point) -> usize {
        let [column, row] = [point.x, point.y].map(|x| (x * self.cells_per_pixel) as usize);
        (row * self.columns + column).min(self.ink.len() - 1)
    }

    /// How many lines like this one a single one may stand for. Where ink lies thousands deep, a
    /// sample of the lines gives the same picture in a fraction of the time.
    #[inline]
    pub(super) fn thinning(&self, ends: impl FnOnce() -> [Point; 2]) -> f32 {
        if self.peak < 2.0 * AMPLE_DEPTH {
            return 1.0;
        }
        let [from, to] = ends();
        let inks = [0.0, 0.2, 0.4, 0.6, 0.8, 1.0].map(|t| self.ink[self.cell(from.lerp(to, t))]);
        (inks.into_iter().fold(f32::MAX, f32::min) / AMPLE_DEPTH).max(1.0)
    }

    /// How many lines deep the ink lies along a line: a geometric mean, counting the line itself.
    pub(super) fn depth_along(&self, from: Point, to: Point) -> f32 {
        let width = self.line_width as f32;
        let depth = |t| (self.ink[self.cell(from.lerp(to, t))] * width).max(width.min(1.0));
        [0.125, 0.375, 0.625, 0.875].map(|t| depth(t).sqrt().sqrt()).iter().product()
    }
}
