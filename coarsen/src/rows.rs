//! Assembling a graph from rows that are built in parallel.

use std::ops::Range;

use crate::csr::Csr;
use crate::parallel::{self, accumulate, row_tasks, split_mut};

/// Tasks whose rows are made before any is joined to the graph.
pub(crate) const BATCH: usize = 256;

/// Consecutive rows of a graph under construction.
#[derive(Default)]
pub(crate) struct Rows {
    pub(crate) degrees: Vec<u32>,
    pub(crate) targets: Vec<u32>,
    pub(crate) weights: Vec<f32>,
}

/// Writes rows from which some arcs are left out, without a branch on which.
pub(crate) struct RowWriter {
    degrees: Vec<u32>,
    /// Only those before `end` count.
    arcs: Vec<(u32, f32)>,
    end: usize,
}

impl RowWriter {
    /// For so many `rows`, of which at most so many `arcs` are kept in all.
    pub(crate) fn new(rows: usize, arcs: usize) -> Self {
        Self { degrees: Vec::with_capacity(rows), arcs: vec![(0, 0.0); arcs + 1], end: 0 }
    }

    /// Adds a row. Each arc comes as whether it is kept, its far end and its weight.
    #[inline(always)]
    pub(crate) fn push(&mut self, arcs: impl Iterator<Item = (bool, u32, f32)>) {
        let (slots, mut end) = (&mut self.arcs[..], self.end);
        for (is_kept, target, weight) in arcs {
            slots[end] = (target, weight);
            end += usize::from(is_kept);
        }
        self.degrees.push((end - self.end) as u32);
        self.end = end;
    }

    pub(crate) fn finish(self) -> Rows {
        let arcs = || self.arcs[..self.end].iter();
        let (targets, weights) =
            (arcs().map(|arc| arc.0).collect(), arcs().map(|arc| arc.1).collect());
        Rows { degrees: self.degrees, targets, weights }
    }
}

impl Csr {
    pub(crate) fn from_rows(pieces: Vec<Rows>) -> Self {
        let arcs = pieces.iter().map(|piece| piece.targets.len()).sum();
        Self::from_batches([pieces].into_iter(), arcs)
    }

    /// Joins `count` rows, which `rows` makes range by range. They are joined a batch at a time, so
    /// that a large graph is never held twice. Memory is reserved for `most_arcs`, but what is not
    /// needed is never touched.
    pub(crate) fn from_tasks(
        count: usize,
        most_arcs: usize,
        rows: impl Fn(Range<usize>) -> Rows + Sync,
    ) -> Self {
        let tasks = row_tasks(count, most_arcs);
        let batch = |tasks: &[Range<usize>]| parallel::map(tasks.iter().cloned(), &rows);
        if tasks.len() <= BATCH {
            return Self::from_rows(batch(&tasks));
        }
        Self::from_batches(tasks.chunks(BATCH).map(batch), most_arcs)
    }

    fn from_batches(batches: impl Iterator<Item = Vec<Rows>>, most_arcs: usize) -> Self {
        let (mut offsets, mut targets, mut weights) = (vec![0], Vec::new(), Vec::new());
        for pieces in batches {
            pieces.iter().for_each(|piece| offsets.extend_from_slice(&piece.degrees));
            let (more_targets, more_weights) =
                pieces.into_iter().map(|rows| (rows.targets, rows.weights)).unzip();
            append(&mut targets, more_targets, most_arcs);
            append(&mut weights, more_weights, most_arcs);
        }
        accumulate(&mut offsets);
        Self { offsets, targets, weights }
    }
}

/// Appends `pieces` to `column` with all threads, after reserving `room` for the whole column.
fn append<T: Copy + Default + Send>(column: &mut Vec<T>, pieces: Vec<Vec<T>>, room: usize) {
    let (start, count) = (column.len(), pieces.iter().map(Vec::len).sum());
    if count > 0 {
        column.reserve_exact(room - start);
    }
    parallel::lengthen(column, T::default(), count);
    let slots = split_mut(&mut column[start..], pieces.iter().map(Vec::len));
    parallel::for_each(slots.into_iter().zip(pieces), |(slot, piece)| slot.copy_from_slice(piece));
}
