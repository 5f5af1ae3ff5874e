//! Greedy label placement: each label in turn takes the least covered of a few candidate boxes.

use std::f64::consts::FRAC_PI_4;

use foldhash::HashMap;
use kurbo::{Rect, Vec2};

/// A cell with this many boxes has no free spot, and ignoring more keeps placement linear in time.
const CELL_CAPACITY: usize = 12;

/// The most cells that one box covers along each axis, round its centre.
const MAX_SPAN: i64 = 32;

/// In square points: a box that is covered less is free.
const FREE: f64 = 0.01;

/// How far a label may slide from its spot, in its own heights. It is still nearest to what it names.
const SLIDES: [f64; 4] = [0.3, 0.6, 1.0, 1.5];

/// A box that a label could take.
#[derive(Clone, Copy, Default)]
pub(crate) struct Candidate {
    pub area: Rect,
    /// How much of it other things cover.
    pub covered: f64,
    /// Decides between boxes that are covered equally.
    pub penalty: f64,
}

/// The first candidate that is covered by less than `negligible`, or else the least covered.
pub(crate) fn best(
    candidates: impl Iterator<Item = Candidate>,
    negligible: f64,
) -> Option<Candidate> {
    let mut best: Option<Candidate> = None;
    for next in candidates {
        if next.covered < negligible {
            return Some(next);
        }
        if best.is_none_or(|best| (next.covered, next.penalty) < (best.covered, best.penalty)) {
            best = Some(next);
        }
    }
    best
}

/// The sum of the areas that the `obstacles` share with `area`.
pub(crate) fn overlap<'a>(area: Rect, obstacles: impl IntoIterator<Item = &'a Rect>) -> f64 {
    obstacles.into_iter().map(|other| other.intersect(area).area()).sum()
}

/// A grid of the boxes that labels should keep clear of, for when they are too many to scan.
pub(crate) struct ObstacleGrid {
    cell_size: f64,
    cells: HashMap<(i64, i64), Vec<Rect>>,
}

impl ObstacleGrid {
    /// Cells are as large as a label and as the mean obstacle, so that a box covers few.
    pub(crate) fn new(
        label_size: f64,
        obstacles: impl ExactSizeIterator<Item = Rect> + Clone,
    ) -> Self {
        let sides: f64 = obstacles.clone().map(|area| area.size().max_side()).sum();
        let cell_size = label_size.max(sides / obstacles.len().max(1) as f64).max(48.0);
        let mut grid = Self { cell_size, cells: HashMap::default() };
        obstacles.for_each(|area| grid.add(area));
        grid
    }

    /// Takes the first of `choices` that is free, or else the least covered. If there are several and
    /// none is free, they may slide a little, unless even the best is buried.
    pub(crate) fn place(
        &mut self,
        choices: impl ExactSizeIterator<Item = Rect> + Clone,
    ) -> Option<Rect> {
        let rated = |area| Candidate { area, covered: self.covered(area), penalty: 0.0 };
        let mut chosen = best(choices.clone().map(rated), FREE)?;
        if choices.len() > 1 && (FREE..chosen.area.area()).contains(&chosen.covered) {
            let step = chosen.area.size().min_side();
            let ways =
                [2, 6, 0, 4, 1, 3, 5, 7].map(|way| Vec2::from_angle(f64::from(way) * FRAC_PI_4));
            let slid = SLIDES.iter().flat_map(|&distance| {
                choices.clone().flat_map(move |area| ways.map(|way| area + distance * step * way))
            });
            chosen = best([chosen].into_iter().chain(slid.map(rated)), FREE)?;
        }
        self.add(chosen.area);
        Some(chosen.area)
    }

    pub(crate) fn add(&mut self, area: Rect) {
        for key in self.keys(area) {
            let cell = self.cells.entry(key).or_default();
            cell.extend((cell.len() < CELL_CAPACITY).then_some(area));
        }
    }

    /// The sum of the areas that the boxes share with `area`.
    pub(crate) fn covered(&self, area: Rect) -> f64 {
        let in_cell = |(x, y): (i64, i64)| {
            let cell = Rect::from_origin_size((x as f64, y as f64), (1.0, 1.0));
            let part = area.intersect(cell.scale_from_origin(self.cell_size));
            overlap(part, self.cells.get(&(x, y)).into_iter().flatten())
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
