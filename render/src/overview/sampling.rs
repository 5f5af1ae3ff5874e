//! Even samples and quantiles, which keep the styling of a huge graph cheap.

use rayon::prelude::*;

/// Enough vertices or edges to be worth a task of their own.
pub(super) const GRAIN: usize = 1 << 14;

/// The numbers below `count`, in parallel.
pub(super) fn indices(count: usize) -> impl IndexedParallelIterator<Item = u32> {
    (0..count as u32).into_par_iter().with_min_len(GRAIN)
}

/// A number from 0 to 1 that is spread evenly over consecutive indices: Fibonacci hashing.
pub(super) fn scatter(index: usize) -> f64 {
    ((index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 11) as f64 / (1u64 << 53) as f64
}

/// Whether `index` is in a sample of one in `rarity`.
#[inline]
pub(super) fn is_sampled(index: usize, rarity: f32) -> bool {
    // Squaring breaks the regular step with which neighbouring indices would be picked.
    scatter(index.wrapping_mul(index)) * f64::from(rarity) < 1.0
}

/// All numbers below `len`, or one from each of `most` equal stretches.
pub(super) fn sample_indices(len: usize, most: usize) -> impl ExactSizeIterator<Item = usize> {
    let count = len.min(most);
    let start = move |stretch: usize| (stretch as u64 * len as u64 / count as u64) as usize;
    (0..count).map(move |i| start(i) + (scatter(i) * (start(i + 1) - start(i)) as f64) as usize)
}

/// All `items`, or one from each of `most` equal stretches.
pub(super) fn sample<T>(items: &[T], most: usize) -> impl ExactSizeIterator<Item = &T> {
    sample_indices(items.len(), most).map(move |index| &items[index])
}

pub(super) fn quantile<T: Copy>(sorted: &[T], share: f64) -> Option<T> {
    Some(sorted[(sorted.len().checked_sub(1)? as f64 * share).round() as usize])
}
