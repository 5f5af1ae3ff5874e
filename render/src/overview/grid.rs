//! A uniform grid over the page, to find the vertices near a place.

use std::ops::Range;

use hexfdp_coarsen::sort_into_rows;
use kurbo::{Point, Rect, Size};
use rayon::prelude::*;

use super::sampling::indices;

/// Cells are enlarged until there are at most this many along a side.
const MOST_CELLS: f64 = 1024.0;

pub(super) struct PointGrid {
    cell_size: f64,
    columns: usize,
    rows: usize,
    /// Cell `c` holds `members[starts[c]..starts[c + 1]]`. Cells are numbered row by row.
    starts: Vec<u32>,
    pub members: Vec<u32>,
}

impl PointGrid {
    /// Of the vertices below `count`. Those outside the `page` count for the nearest cell.
    pub(super) fn new(
        page: Size,
        cell_size: f64,
        count: usize,
        place: impl Fn(u32) -> Point + Sync,
    ) -> Self {
        let cell_size = cell_size.max(page.max_side() / MOST_CELLS);
        let [columns, rows] = [page.width, page.height].map(|side| (side / cell_size) as usize + 1);
        let mut grid = Self { cell_size, columns, rows, starts: Vec::new(), members: Vec::new() };
        let cells: Vec<_> = indices(count).map(|v| grid.cell(place(v)) as u32).collect();
        (grid.starts, grid.members) = sort_into_rows(columns * rows, count, |part| {
            cells[part.clone()].iter().copied().zip(part.start as u32..)
        });
        grid
    }

    /// Vertices per square pixel in the nine cells round `point`.
    pub(super) fn density_at(&self, point: Point) -> f64 {
        let area = Rect::from_center_size(point, (2.0 * self.cell_size, 2.0 * self.cell_size));
        self.runs_in(area).map(|run| run.len()).sum::<usize>() as f64
            / (3.0 * self.cell_size).powi(2)
    }

    /// The places among the [members](Self::members) of those in the cells that `area` touches.
    #[inline]
    pub(super) fn runs_in(&self, area: Rect) -> impl Iterator<Item = Range<usize>> {
        let [left, low] = self.column_and_row(Point::new(area.x0, area.y0));
        let [right, high] = self.column_and_row(Point::new(area.x1, area.y1));
        (low..=high).map(move |row| {
            let [start, end] = [left, right + 1].map(|at| self.starts[row * self.columns + at]);
            start as usize..end as usize
        })
    }

    fn cell(&self, point: Point) -> usize {
        let [column, row] = self.column_and_row(point);
        row * self.columns + column
    }

    #[inline]
    fn column_and_row(&self, point: Point) -> [usize; 2] {
        let slot = |at: f64, count: usize| {
            ((at * self.cell_size.recip()) as i32).clamp(0, count as i32 - 1) as usize
        };
        [slot(point.x, self.columns), slot(point.y, self.rows)]
    }
}
