//! Arrays of numbers in a form that compresses well. `viewer/src/data/sections.js` undoes it.

use hexfdp_coarsen::parallel::{self, each};
use rayon::prelude::*;

/// With more digits after the point, a whole number has as many bits as the fraction had.
const MOST_DECIMALS: u32 = 13;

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

/// Doubles, each times the power of ten that is returned too. That makes them whole where it loses
/// nothing, since whole numbers end in zero bits and decimal fractions do not.
pub(super) fn decimals(values: &[f64]) -> (Vec<u8>, f64) {
    let is_exact = |scale: &f64| each(values).all(|x| (x * scale).round() / scale == *x);
    let scale = (0..MOST_DECIMALS).map(|digits| 10u64.pow(digits) as f64).find(is_exact);
    let scaled = |&x: &f64| scale.map_or(x, |scale| (x * scale).round()).to_le_bytes();
    (shuffled(&each(values).map(scaled).collect::<Vec<_>>()), scale.unwrap_or(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_are_zigzagged_and_shuffled() {
        let values = [1, 0, 300];
        assert_eq!(differences(3, |at| values[at]), [2, 1, 88, 0, 0, 2, 0, 0, 0, 0, 0, 0]);
    }

    #[test]
    fn decimals_lose_nothing() {
        for (values, expected) in
            [([123_456_789.0, -2.0], 1.0), ([0.1, 7.125], 1000.0), ([1.0 / 3.0, 1e308], 1.0)]
        {
            let (planes, scale) = decimals(&values);
            let bytes = |at: usize| std::array::from_fn(|place| planes[2 * place + at]);
            let read = [0, 1].map(|at| f64::from_le_bytes(bytes(at)) / scale);
            assert_eq!((read, scale), (values, expected));
        }
    }
}
