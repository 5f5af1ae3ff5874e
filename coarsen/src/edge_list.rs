//! From a list of edges to rows: a counting sort, then a merge of repeats.

use std::ops::Range;

use rayon::prelude::*;

use crate::csr::Csr;
use crate::parallel::{self, CHUNK, accumulate, filled, ranges, split_rows};
use crate::rows::Rows;
use crate::sorting::sort_into_rows;

impl Csr {
    /// The graph with these edges. Direction, loops and repeats are dropped; rows are sorted.
    ///
    /// Every end must be below `vertex_count`, and both counts within [`Csr::LIMIT`].
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Self {
        let (offsets, mut targets) = arcs_by_row(vertex_count, edges, |_, target| target);
        let tasks = ranges(vertex_count, CHUNK);
        let mut merged = filled(0, vertex_count + 1);
        let pieces = split_rows(&mut targets, &offsets, &tasks).into_iter();
        parallel::for_each(
            pieces.zip(merged[1..].chunks_mut(CHUNK)),
            |((piece, rows), degrees)| {
                let (mut start, mut end) = (0, 0);
                for (v, degree) in rows.clone().zip(degrees.iter_mut()) {
                    let row = start..start + (offsets[v + 1] - offsets[v]) as usize;
                    sort_row(&mut piece[row.clone()]);
                    let (first, mut last) = (end, v as u32);
                    start = row.end;
                    for arc in row {
                        let target = piece[arc];
                        piece[end] = target;
                        end += usize::from(target != std::mem::replace(&mut last, target));
                    }
                    *degree = (end - first) as u32;
                }
            },
        );
        accumulate(&mut merged);
        // Closing the gaps in place takes no longer than freeing a second list would.
        for rows in tasks.iter().filter(|rows| merged[rows.start] < offsets[rows.start]) {
            let (from, to) = (offsets[rows.start] as usize, merged[rows.start] as usize);
            targets.copy_within(from..from + merged[rows.end] as usize - to, to);
        }
        targets.truncate(merged[vertex_count] as usize);
        targets.shrink_to_fit();
        Self { offsets: merged, targets, weights: Vec::new() }
    }

    /// Like [`from_edges`](Self::from_edges), with `weight(i)`, finite and positive, on edge `i`.
    /// Repeats become one edge that weighs `merge(their total, their number)`.
    pub fn from_weighted_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weight: impl Fn(usize) -> f32 + Sync,
        merge: impl Fn(f64, usize) -> f64 + Sync,
    ) -> Self {
        // Sorting by weight too makes both ends of an edge add its repeats in one order.
        let pack = |edge, target| u64::from(target) << 32 | u64::from(weight(edge).to_bits());
        let (offsets, arcs) = arcs_by_row(vertex_count, edges, pack);
        Self::merged(offsets, arcs, &merge)
    }

    fn merged(
        offsets: Vec<u32>,
        mut arcs: Vec<u64>,
        merge: &(dyn Fn(f64, usize) -> f64 + Sync),
    ) -> Self {
        let tasks = ranges(offsets.len() - 1, CHUNK);
        let merge_rows = |(piece, range): (&mut [u64], Range<usize>)| {
            let mut rows = Rows::default();
            let lengths = range.map(|v| (offsets[v + 1] - offsets[v]) as usize);
            for row in parallel::split_mut(piece, lengths) {
                row.sort_unstable();
                let start = rows.targets.len();
                for run in row.chunk_by(|a, b| a >> 32 == b >> 32) {
                    let total: f64 = run.iter().map(|&a| f64::from(f32::from_bits(a as u32))).sum();
                    rows.targets.push((run[0] >> 32) as u32);
                    rows.weights.push(merge(total, run.len()) as f32);
                }
                rows.degrees.push((rows.targets.len() - start) as u32);
            }
            rows
        };
        let pieces = parallel::map(split_rows(&mut arcs, &offsets, &tasks), merge_rows);
        drop(arcs);
        let mut graph = Self::from_rows(pieces);
        if parallel::each(&graph.weights).all(|&weight| weight == 1.0) {
            graph.weights = Vec::new();
        }
        graph
    }
}

/// Puts `entry(edge, far end)` into the rows of both ends of every edge that is no loop.
fn arcs_by_row<T: Copy + Default + Send>(
    vertex_count: usize,
    edges: &[[u32; 2]],
    entry: impl Fn(usize, u32) -> T + Sync,
) -> (Vec<u32>, Vec<T>) {
    sort_into_rows(vertex_count, edges.len(), |part| {
        let edges = part.clone().zip(&edges[part]).filter(|(_, [u, v])| u != v);
        edges.flat_map(|(edge, &[u, v])| [(u, entry(edge, v)), (v, entry(edge, u))])
    })
}

/// Sorts a row of vertices. A short one is sorted by counting the smaller entries for each, which
/// runs in vectors and mispredicts nothing.
fn sort_row(row: &mut [u32]) {
    const LANES: usize = 16;
    const SHORT: usize = 6 * LANES;
    if row.len() > SHORT || row.is_sorted() {
        return row.sort_unstable();
    }
    // Vertices are below 2³¹, and every processor compares signed numbers in vectors.
    let mut copy = [[0; LANES]; SHORT / LANES];
    let (length, entries) = (row.len(), copy.as_flattened_mut());
    entries.iter_mut().zip(&mut *row).for_each(|(own, entry)| *own = std::mem::take(entry) as i32);
    for (first, block) in (0..length).step_by(LANES).zip(&copy) {
        let mut ranks = [0u32; LANES];
        for &other in &copy.as_flattened()[..length] {
            (0..LANES).for_each(|lane| ranks[lane] += u32::from(other < block[lane]));
        }
        let places = block.iter().zip(ranks).take(length - first);
        places.for_each(|(&entry, rank)| row[rank as usize] = entry as u32);
    }
    // Equal entries have one rank, and leave gaps after it.
    row.iter_mut().fold(0, |last, entry| {
        *entry = last.max(*entry);
        *entry
    });
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn rows_are_sorted_with_their_repeats(mut row in prop::collection::vec(0..80u32, 0..120)) {
            let mut expected = row.clone();
            expected.sort_unstable();
            sort_row(&mut row);
            prop_assert_eq!(row, expected);
        }
    }
}
