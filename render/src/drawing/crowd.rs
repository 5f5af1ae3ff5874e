//! A grid of the boxes that labels should keep clear of.

use foldhash::HashMap;

use kurbo::Rect;

/// A cell with more boxes than this is hopeless anyway; the cap keeps placement linear.
const CELL_CAPACITY: usize = 12;

/// The most cells that one box covers along each axis, round its centre.
const MAX_SPAN: i64 = 32;

pub(super) struct Crowd {
    cell_size: f64,
    cells: HashMap<(i64, i64), Vec<Rect>>,
}

impl Crowd {
    /// Cells are as large as a label and as the mean obstacle, so that a box covers few.
    pub(super) fn new(
        label_size: f64,
        obstacles: impl ExactSizeIterator<Item = Rect> + Clone,
    ) -> Self {
        let sides: f64 = obstacles.clone().map(|area| area.size().max_side()).sum();
        let cell_size = label_size.max(sides / obstacles.len().max(1) as f64).max(48.0);
        let mut crowd = Self { cell_size, cells: HashMap::default() };
        obstacles.for_each(|area| crowd.add(area));
        crowd
    }

    /// Takes the first of `choices` that is free, or else the least covered.
    pub(super) fn settle(&mut self, choices: impl Iterator<Item = Rect>) -> Option<Rect> {
        let mut best: Option<(f64, Rect)> = None;
        for area in choices {
            let covered = self.covered(area);
            if best.is_none_or(|best| covered < best.0) {
                best = Some((covered, area));
            }
            if covered < 0.01 {
                break;
            }
        }
        let (_, area) = best?;
        self.add(area);
        Some(area)
    }

    fn add(&mut self, area: Rect) {
        for key in self.keys(area) {
            let cell = self.cells.entry(key).or_default();
            cell.extend((cell.len() < CELL_CAPACITY).then_some(area));
        }
    }

    fn covered(&self, area: Rect) -> f64 {
        let in_cell = |(x, y): (i64, i64)| {
            let cell = Rect::from_origin_size((x as f64, y as f64), (1.0, 1.0));
            let part = area.intersect(cell.scale_from_origin(self.cell_size));
            let others = self.cells.get(&(x, y)).into_iter().flatten();
            others.map(|other| other.intersect(part).area()).sum::<f64>()
        };
        self.keys(area).map(in_cell).sum()
    }

    fn keys(&self, area: Rect) -> impl Iterator<Item = (i64, i64)> + use<> {
        let span = |low: f64, high: f64| {
            let [low, high] = [low, high].map(|at| (at / self.cell_size).floor() as i64);
            let middle = low.midpoint(high);
            low.max(middle - MAX_SPAN / 2)..=high.min(middle + MAX_SPAN / 2)
        };
        let rows = span(area.y0, area.y1);
        span(area.x0, area.x1).flat_map(move |x| rows.clone().map(move |y| (x, y)))
    }
}
