//! The rows and columns of a table: which ones each cell takes, and how large they are.

use std::ops::Range;

use hexfdp_coarsen::seldom;

/// The most columns in a table, and the most columns or rows that one cell spans.
pub(super) const MAX_COLUMNS: usize = 1000;

/// Gives each cell of a row the next columns that no cell from a row above reaches into.
#[derive(Default)]
pub(super) struct Slots {
    /// For each column, the first row in which it is free.
    free_from: Vec<usize>,
    row: usize,
    column: usize,
}

impl Slots {
    pub(super) fn next_row(&mut self) {
        (self.row, self.column) = (self.row + 1, 0);
    }

    /// The columns and the rows of the next cell; `None` if it would pass [`MAX_COLUMNS`].
    pub(super) fn take(&mut self, columns: usize, rows: usize) -> Option<[Range<usize>; 2]> {
        let (mut start, mut end) = (self.column, self.column);
        while end < start + columns {
            end += 1;
            if self.free_from.get(end - 1).is_some_and(|&free_from| free_from > self.row) {
                start = end;
            }
        }
        if end > MAX_COLUMNS {
            return None;
        }
        self.free_from.resize(self.free_from.len().max(end), 0);
        self.free_from[start..end].fill(self.row + rows);
        self.column = end;
        Some([start..end, self.row..self.row + rows])
    }
}

/// The widths of the columns, or the heights of the rows.
pub(super) struct Tracks {
    sizes: Vec<f64>,
    spacing: f64,
}

impl Tracks {
    /// Tracks in which each cell, given as its tracks and its size, has room. Cells that span few
    /// tracks come first, and what a cell lacks is shared evenly among its tracks. Each gap
    /// between them counts as `room_in_gap`.
    pub(super) fn fitting(
        mut cells: Vec<(Range<usize>, f64)>,
        spacing: f64,
        room_in_gap: f64,
    ) -> Self {
        let mut sizes = vec![0.0; cells.iter().map(|cell| cell.0.end).max().unwrap_or(0)];
        seldom::sort_by_key(&mut cells, |cell| cell.0.len());
        for (span, needed) in cells {
            let tracks = &mut sizes[span];
            let room = tracks.iter().sum::<f64>() + room_in_gap * (tracks.len() - 1) as f64;
            let share = (needed - room).max(0.0) / tracks.len() as f64;
            tracks.iter_mut().for_each(|size| *size += share);
        }
        Self { sizes, spacing }
    }

    pub(super) fn count(&self) -> usize {
        self.sizes.len()
    }

    /// With the spacing between the tracks and at both ends.
    pub(super) fn total(&self) -> f64 {
        self.sizes.iter().fold(self.spacing, |sum, size| sum + size + self.spacing)
    }

    /// The middle of each gap, from before the first track to after the last, once the tracks have
    /// grown evenly to fill `length`.
    pub(super) fn gaps(&self, length: f64) -> Vec<f64> {
        let growth = (length - self.total()).max(0.0) / self.count().max(1) as f64;
        let mut gaps = vec![self.spacing / 2.0];
        for (index, size) in self.sizes.iter().enumerate() {
            gaps.push(gaps[index] + size + growth + self.spacing);
        }
        gaps
    }
}
