//! A uniform grid, to find the points near a place.

use std::ops::Range;

use hexfdp_coarsen::parallel::indices;
use hexfdp_coarsen::sort_into_rows;
use rayon::prelude::*;

use crate::finish::rect::Pair;

/// Cells are enlarged until there are at most this many along a side.
const MOST_CELLS: f64 = 1024.0;

/// Points of the plane, sorted into square cells.
#[derive(Debug)]
pub struct PointGrid {
    cell_size: f64,
    columns: usize,
    rows: usize,
    /// Cell `c` holds `members[starts[c]..starts[c + 1]]`. Cells are numbered row by row.
    starts: Vec<u32>,
    /// The points, cell after cell.
    pub members: Vec<u32>,
}

impl PointGrid {
    /// Of the points below `count`. The grid reaches from the origin to `corner`, and points outside
    /// count for the nearest cell.
    pub fn new(
        corner: Pair,
        cell_size: f64,
        count: usize,
        place: impl Fn(usize) -> Pair + Sync,
    ) -> Self {
        let cell_size = cell_size.max(corner[0].max(corner[1]) / MOST_CELLS);
        let [columns, rows] = corner.map(|side| (side / cell_size) as usize + 1);
        let mut grid = Self { cell_size, columns, rows, starts: Vec::new(), members: Vec::new() };
        let cells: Vec<_> = indices(count).map(|v| grid.cell(place(v)) as u32).collect();
        (grid.starts, grid.members) = sort_into_rows(columns * rows, count, |part| {
            cells[part.clone()].iter().copied().zip(part.start as u32..)
        });
        grid
    }

    /// Points for each unit of area, in the nine cells round `point`.
    #[inline]
    pub fn density_at(&self, point: Pair) -> f64 {
        self.runs_near(point, [self.cell_size; 2]).map(|run| run.len()).sum::<usize>() as f64
            / (3.0 * self.cell_size).powi(2)
    }

    /// The places among the [members](Self::members) of those in the cells that are within `reach`
    /// of a point, along each axis.
    #[inline]
    pub fn runs_near(&self, [x, y]: Pair, reach: Pair) -> impl Iterator<Item = Range<usize>> {
        let [left, low] = self.column_and_row([x - reach[0], y - reach[1]]);
        let [right, high] = self.column_and_row([x + reach[0], y + reach[1]]);
        (low..=high).map(move |row| {
            let [start, end] = [left, right + 1].map(|at| self.starts[row * self.columns + at]);
            start as usize..end as usize
        })
    }

    #[inline]
    fn cell(&self, point: Pair) -> usize {
        let [column, row] = self.column_and_row(point);
        row * self.columns + column
    }

    #[inline]
    fn column_and_row(&self, [x, y]: Pair) -> [usize; 2] {
        let slot = |at: f64, count: usize| {
            ((at * self.cell_size.recip()) as i32).clamp(0, count as i32 - 1) as usize
        };
        [slot(x, self.columns), slot(y, self.rows)]
    }
}
