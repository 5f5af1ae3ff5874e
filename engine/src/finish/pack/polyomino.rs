//! Interlocks a few large shapes, after Freivalds, Dogrusoz and Kikusts, "Disconnected graph
//! layout and the polyomino packing approach" (2001).

use std::ops::Range;

use bumpalo::Bump;
use bumpalo::collections::{self, CollectIn};

use hexfdp_coarsen::seldom;

use super::ASPECT;
use super::raster::{Raster, runs};
use crate::finish::rect::{Pair, Rect, length, minus, plus, times};

/// Shapes placed so far. The first one stays where it is.
pub(super) struct Board {
    pub(super) raster: Raster,
    /// The box round the exact outlines of the shapes.
    pub(super) bounds: Rect,
}

impl Board {
    /// Puts `shape`, whose exact outline spans `bounds`, where it enlarges the picture least, and
    /// returns how far it moved. Its cells must be as large as the board's.
    pub(super) fn place(&mut self, shape: &Raster, bounds: Rect) -> Pair {
        let mut runs: Vec<_> = shape.runs().collect();
        // Long runs collide first and allow the longest jumps.
        seldom::sort_by_key(&mut runs, |(_, run)| std::cmp::Reverse(run.len()));
        let cell = shape.cell;
        let home = minus(self.raster.origin, shape.origin);
        let offset = |at: [isize; 2]| plus(home, times(at.map(|cells| cells as f64), cell));
        let cost = |at| self.cost(bounds.shifted(offset(at)));

        let arena = Bump::new();
        let obstacles = Obstacles::new(&self.raster, &arena);
        let (columns, rows) = (self.raster.columns as isize, self.raster.rows as isize);
        let middle = minus(minus(self.bounds.centre(), bounds.centre()), home)
            .map(|distance| (distance / cell).round() as isize);
        let mut candidate_rows: Vec<isize> = (-(shape.rows as isize)..=rows).collect();
        seldom::sort_by_key(&mut candidate_rows, |row| (row - middle[1]).abs());

        let mut best = (cost([columns, middle[1]]), [columns, middle[1]]);
        for row in candidate_rows {
            // Along a row the cost rises to both sides of the middle, so the first fit is the best.
            for direction in [1, -1] {
                let mut at = [middle[0], row];
                while cost(at) < best.0 {
                    match obstacles.clear(&runs, at, direction) {
                        Some(column) => at[0] = column,
                        None => best = (cost(at), at),
                    }
                }
            }
        }
        self.stamp(shape, best.1);
        self.bounds = self.bounds.union(bounds.shifted(offset(best.1)));
        offset(best.1)
    }

    /// The size of the picture with `added` in it. Among equal sizes, the more central place wins.
    fn cost(&self, added: Rect) -> f64 {
        let [width, height] = self.bounds.union(added).size();
        let off_centre = length(minus(added.centre(), self.bounds.centre()));
        (width / ASPECT).max(height) + 2.0 * (width * height).sqrt() + 0.01 * off_centre
    }

    /// Enlarges the raster as needed and takes the cells of `shape`, with its corner on cell `at`.
    fn stamp(&mut self, shape: &Raster, at: [isize; 2]) {
        let old = &self.raster;
        let [old_at, new_at] = [at.map(|a| (-a).max(0) as usize), at.map(|a| a.max(0) as usize)];
        let columns = (old_at[0] + old.columns).max(new_at[0] + shape.columns);
        let rows = (old_at[1] + old.rows).max(new_at[1] + shape.rows);
        let low = minus(old.origin, old_at.map(|cells| cells as f64 * old.cell));
        let high = plus(low, [columns, rows].map(|cells| (cells as f64 - 0.5) * old.cell));
        let mut both = Raster::covering(Rect { low, high }, old.cell);
        for (part, [column, row]) in [(old, old_at), (shape, new_at)] {
            for (y, run) in part.runs() {
                both.take_run(row + y, column + run.start..column + run.end);
            }
        }
        self.raster = both;
    }
}

/// The runs of taken cells in each row of the board, from left to right.
/// They are listed anew for each shape, so the rows share an arena.
struct Obstacles<'a>(&'a [&'a [Range<isize>]]);

impl<'a> Obstacles<'a> {
    fn new(raster: &Raster, arena: &'a Bump) -> Self {
        Self(arena.alloc_slice_fill_with(raster.rows, |row| {
            let runs = runs(raster.row(row)).map(|run| run.start as isize..run.end as isize);
            runs.collect_in::<collections::Vec<_>>(arena).into_bump_slice()
        }))
    }

    /// If a shape with its corner at `at` collides, the next column in `direction` at which it
    /// has passed that obstacle.
    fn clear(
        &self,
        shape: &[(usize, Range<usize>)],
        [column, row]: [isize; 2],
        direction: isize,
    ) -> Option<isize> {
        shape.iter().find_map(|(y, run)| {
            let obstacles = self.0.get(y.checked_add_signed(row)?)?;
            let (start, end) = (run.start as isize, run.end as isize);
            let hit = obstacles.iter().find(|o| o.end > column + start)?;
            (hit.start < column + end)
                .then(|| if direction > 0 { hit.end - start } else { hit.start - end })
        })
    }
}
