//! Splitting work into tasks whose bounds do not depend on the number of threads.

use std::ops::Range;

/// Vertices a task, for passes that do a few dozen operations on each. Small enough to keep
/// 16 cores busy on 30,000 vertices, large enough to dwarf the cost of scheduling.
pub const CHUNK: usize = 1024;

/// `0..count` in pieces of `size`.
pub fn ranges(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).map(|start| start..count.min(start + size)).collect()
}

/// Cuts consecutive pieces of the given lengths from the front of `slice`.
pub fn split_mut<T>(mut slice: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    lengths
        .map(|length| {
            let (piece, rest) = std::mem::take(&mut slice).split_at_mut(length);
            slice = rest;
            piece
        })
        .collect()
}

/// Cuts `entries` into the pieces that belong to each range of rows, given the rows' offsets.
pub fn split_rows<'a, T>(
    entries: &'a mut [T],
    offsets: &[u32],
    rows: &[Range<usize>],
) -> Vec<&'a mut [T]> {
    split_mut(entries, rows.iter().map(|rows| (offsets[rows.end] - offsets[rows.start]) as usize))
}

/// Turns `[0, a, b, ..]` into `[0, a, a + b, ..]`.
pub(crate) fn accumulate(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}
