//! Shapes as sets of square cells.

use std::ops::Range;

use crate::finish::rect::{Pair, Rect, minus};

/// A rectangle of the plane cut into square cells, each taken or free.
#[derive(Clone)]
pub(super) struct Raster {
    /// The lower left corner.
    pub(super) origin: Pair,
    /// The side of a cell.
    pub(super) cell: f64,
    pub(super) columns: usize,
    pub(super) rows: usize,
    taken: Vec<bool>,
}

impl Raster {
    /// Free cells that cover `area`.
    pub(super) fn covering(area: Rect, cell: f64) -> Self {
        let [columns, rows] = area.size().map(|side| (side / cell) as usize + 1);
        Self { origin: area.low, cell, columns, rows, taken: vec![false; columns * rows] }
    }

    pub(super) fn row(&self, row: usize) -> &[bool] {
        &self.taken[row * self.columns..][..self.columns]
    }

    pub(super) fn taken_area(&self) -> f64 {
        self.taken.iter().filter(|&&taken| taken).count() as f64 * self.cell * self.cell
    }

    /// The columns (`axis` 0) or rows (`axis` 1) that the interval from `low` to `high` touches.
    pub(super) fn span(&self, axis: usize, low: f64, high: f64) -> Range<usize> {
        let count = [self.columns, self.rows][axis];
        let [low, high] = [low, high].map(|end| (end - self.origin[axis]) / self.cell);
        (low as usize).min(count)..((high + 1.0) as usize).min(count)
    }

    /// About the largest square round `centre` whose cells are all taken; it may be empty. The
    /// raster's border must be free.
    pub(super) fn solid_square(&self, centre: Pair) -> Rect {
        let is_solid = |square: &Rect| {
            let [columns, rows] = [0, 1].map(|a| self.span(a, square.low[a], square.high[a]));
            let is_full = |row| !self.row(row)[columns.clone()].contains(&false);
            !columns.is_empty() && !rows.is_empty() && rows.into_iter().all(is_full)
        };
        let squares = (1..).map(|step| Rect::around(centre, [f64::from(4 * step) * self.cell; 2]));
        squares.take_while(is_solid).last().unwrap_or(Rect::EMPTY)
    }

    pub(super) fn take_run(&mut self, row: usize, columns: Range<usize>) {
        self.taken[row * self.columns..][columns].fill(true);
    }

    pub(super) fn take_rect(&mut self, rect: Rect) {
        let columns = self.span(0, rect.low[0], rect.high[0]);
        for row in self.span(1, rect.low[1], rect.high[1]) {
            self.take_run(row, columns.clone());
        }
    }

    /// Takes a chain of cells along a segment. Grown by one cell, the chain covers it.
    pub(super) fn take_segment(&mut self, from: Pair, to: Pair) {
        // Positions count 2⁻¹⁶ cells, which keeps the inner loop to integers.
        const ONE: i32 = 1 << 16;
        let per_unit = f64::from(ONE) / self.cell;
        let [[mut x, mut y], end] =
            [from, to].map(|point| minus(point, self.origin).map(|a| (a * per_unit) as i32));
        let delta = [end[0] - x, end[1] - y];
        let steps = delta[0].abs().max(delta[1].abs()) / ONE + 1;
        let [step_x, step_y] = delta.map(|a| a / steps);
        for _ in 0..steps {
            let index = (y >> 16) as usize * self.columns + (x >> 16) as usize;
            if let Some(cell) = self.taken.get_mut(index) {
                *cell = true;
            }
            (x, y) = (x + step_x, y + step_y);
        }
    }

    /// Takes every cell that a raster of the same area has taken.
    pub(super) fn merged(mut self, other: Self) -> Self {
        self.taken.iter_mut().zip(other.taken).for_each(|(own, other)| *own |= other);
        self
    }

    /// Spreads the state `taken` to all cells within `reach` columns and rows.
    pub(super) fn spread(&mut self, taken: bool, reach: usize) {
        for stride in [1, self.columns] {
            for _ in 0..reach {
                // The ends of a row meet the next row's, which is harmless inside a free border.
                let before = self.taken.clone();
                let forwards = self.taken[stride..].iter_mut().zip(&before);
                forwards.for_each(|(own, &other)| *own = if other == taken { taken } else { *own });
                let backwards = self.taken.iter_mut().zip(&before[stride..]);
                backwards
                    .for_each(|(own, &other)| *own = if other == taken { taken } else { *own });
            }
        }
    }

    /// The maximal runs of taken cells, each with its row.
    pub(super) fn runs(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        (0..self.rows).flat_map(|row| runs(self.row(row)).map(move |run| (row, run)))
    }
}

/// The maximal runs of `true`.
pub(super) fn runs(cells: &[bool]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    cells.chunk_by(|a, b| a == b).filter_map(move |run| {
        end += run.len();
        run[0].then(|| end - run.len()..end)
    })
}
