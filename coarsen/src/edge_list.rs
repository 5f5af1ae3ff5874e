//! From a list of edges to rows: a counting sort, then a merge of repeats.

use std::ops::Range;

use rayon::prelude::*;

use crate::csr::{Csr, Rows};
use crate::parallel::{CHUNK, accumulate, ranges, split_mut, split_rows};

impl Csr {
    /// The graph with these edges. Direction, loops and repeats are dropped; rows are sorted.
    ///
    /// Every end must be below `vertex_count`, and both counts within [`Csr::LIMIT`].
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Self {
        let (offsets, mut targets) = sort_into_rows(vertex_count, edges, |_, target| target);
        let tasks = ranges(vertex_count, CHUNK);
        let repeats: usize = (split_rows(&mut targets, &offsets, &tasks).into_par_iter())
            .zip(&tasks)
            .map(|(piece, rows)| {
                let count = |row: &mut [u32]| row.windows(2).filter(|two| two[0] == two[1]).count();
                sorted_rows(piece, &offsets, rows).map(count).sum::<usize>()
            })
            .sum();
        let graph = Self { offsets, targets, weights: Vec::new() };
        if repeats == 0 {
            return graph;
        }
        let merge = |range: Range<usize>| {
            let mut rows = Rows::default();
            for v in range {
                let start = rows.targets.len();
                rows.targets.extend(graph.neighbours(v).chunk_by(u32::eq).map(|run| run[0]));
                rows.degrees.push((rows.targets.len() - start) as u32);
            }
            rows
        };
        let pieces = tasks.into_par_iter().map(merge).collect();
        drop(graph);
        Self::from_rows(pieces)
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
        let (offsets, mut arcs) = sort_into_rows(vertex_count, edges, pack);
        let tasks = ranges(vertex_count, CHUNK);
        let merge_rows = |(piece, range): (&mut [u64], &Range<usize>)| {
            let mut rows = Rows::default();
            for row in sorted_rows(piece, &offsets, range) {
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
        let pieces = split_rows(&mut arcs, &offsets, &tasks).into_par_iter().zip(&tasks);
        let pieces = pieces.map(merge_rows).collect();
        drop(arcs);
        let mut graph = Self::from_rows(pieces);
        if graph.weights.par_iter().with_min_len(16 * CHUNK).all(|&weight| weight == 1.0) {
            graph.weights = Vec::new();
        }
        graph
    }
}

/// Puts `entry(edge, far end)` into the rows of both ends of every edge that is no loop.
///
/// Each task owns a band of rows and reads past the edges that are not its own. Streaming through
/// the list is cheap beside the scattered writes, and this needs no atomics or second copy.
fn sort_into_rows<T: Copy + Default + Send>(
    vertex_count: usize,
    edges: &[[u32; 2]],
    entry: impl Fn(usize, u32) -> T + Sync,
) -> (Vec<u32>, Vec<T>) {
    let tasks = if edges.len() < 16 * CHUNK { 1 } else { rayon::current_num_threads() };
    let bands = ranges(vertex_count, vertex_count.div_ceil(tasks).max(1));
    let mut offsets = vec![0; vertex_count + 1];
    split_mut(&mut offsets[1..], bands.iter().map(Range::len))
        .into_par_iter()
        .zip(&bands)
        .for_each(|(degrees, band)| for_each_arc(edges, band, |_, row, _| degrees[row] += 1));
    accumulate(&mut offsets);
    let mut entries = vec![T::default(); offsets[vertex_count] as usize];
    split_rows(&mut entries, &offsets, &bands).into_par_iter().zip(&bands).for_each(
        |(piece, band)| {
            let base = offsets[band.start];
            let mut next: Vec<u32> = offsets[band.clone()].iter().map(|at| at - base).collect();
            for_each_arc(edges, band, |edge, row, target| {
                piece[next[row] as usize] = entry(edge, target);
                next[row] += 1;
            });
        },
    );
    (offsets, entries)
}

/// Calls `visit(edge, row within the band, far end)` for the arcs that start in `band`.
#[inline]
fn for_each_arc(edges: &[[u32; 2]], band: &Range<usize>, mut visit: impl FnMut(usize, usize, u32)) {
    const BLOCK: usize = 256;
    // Picking the arcs out first, without a branch, lets the cache misses of the visits overlap.
    let mut picked = [[0; 3]; 2 * BLOCK + 1];
    for (block, edges) in edges.chunks(BLOCK).enumerate() {
        let mut count = 0;
        for (edge, &[u, v]) in (0..).zip(edges) {
            for (from, to) in [(u, v), (v, u)] {
                let row = from.wrapping_sub(band.start as u32);
                picked[count] = [edge, row, to];
                count += usize::from(((row as usize) < band.len()) & (u != v));
            }
        }
        for &[edge, row, to] in &picked[..count] {
            visit(block * BLOCK + edge as usize, row as usize, to);
        }
    }
}

fn sorted_rows<'a, T: Ord>(
    mut piece: &'a mut [T],
    offsets: &[u32],
    rows: &Range<usize>,
) -> impl Iterator<Item = &'a mut [T]> {
    offsets[rows.start..=rows.end].windows(2).map(move |ends| {
        let (row, rest) = std::mem::take(&mut piece).split_at_mut((ends[1] - ends[0]) as usize);
        piece = rest;
        row.sort_unstable();
        row
    })
}
