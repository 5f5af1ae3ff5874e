//! Arrays of numbers in a form that compresses well. `viewer/src/sections.js` undoes it.

use hexfdp_coarsen::parallel;
use rayon::prelude::*;

/// The first bytes of all records, then their second bytes, and so on. Bytes of like significance
/// then lie together: the shuffle filter of HDF5.
pub(super) fn shuffled<const N: usize>(records: &[[u8; N]]) -> Vec<u8> {
    let mut bytes = vec![0; N * records.len()];
    parallel::for_each(bytes.chunks_mut(records.len().max(1)).enumerate(), |(place, plane)| {
        plane.iter_mut().zip(records).for_each(|(byte, record)| *byte = record[*place]);
    });
    bytes
}

pub(super) fn floats(values: impl ParallelIterator<Item = f32>) -> Vec<u8> {
    shuffled(&values.map(f32::to_le_bytes).collect::<Vec<_>>())
}

/// Each value as its difference from the one before, in zigzag form, which keeps small negative
/// numbers small.
pub(super) fn differences(len: usize, value: impl Fn(usize) -> u32 + Sync) -> Vec<u8> {
    let step = |at: usize| {
        let step = value(at).wrapping_sub(at.checked_sub(1).map_or(0, &value)) as i32;
        ((step << 1) ^ (step >> 31)).to_le_bytes()
    };
    shuffled(&parallel::indices(len).map(step).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_are_zigzagged_and_shuffled() {
        let values = [1, 0, 300];
        assert_eq!(differences(3, |at| values[at]), [2, 1, 88, 0, 0, 2, 0, 0, 0, 0, 0, 0]);
    }
}
