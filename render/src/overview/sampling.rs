//! Even samples and quantiles, which keep the styling of a huge graph cheap.

use rayon::prelude::*;

/// Enough vertices or edges to be worth a task of their own.
pub(super) const GRAIN: usize = 1 << 14;

/// 2⁶⁴ over the golden ratio.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The numbers below `count`, in parallel.
pub(super) fn indices(count: usize) -> impl ParallelIterator<Item = u32> + Clone {
    hexfdp_coarsen::parallel::indices(count).map(|index| index as u32)
}

/// A number from 0 to 1 that is spread evenly over consecutive indices: Fibonacci hashing.
pub(super) fn scatter(index: usize) -> f64 {
    ((index as u64).wrapping_mul(GOLDEN) >> 11) as f64 / (1u64 << 53) as f64
}

/// A random-looking number from 0 to 1. The indices whose lot is below 1/r are a sample of one in r.
#[inline]
pub(super) fn lot(index: usize) -> f32 {
    // Squaring breaks the regular step with which neighbouring indices would be picked.
    let hash = (index as u64).wrapping_mul(index as u64).wrapping_mul(GOLDEN);
    (hash >> 40) as i32 as f32 / (1 << 24) as f32
}

/// All numbers below some count, or one from each of so many equal stretches.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub len: usize,
    /// The length of a stretch, in units of 2⁻³².
    stretch: u64,
}

impl Sample {
    pub(super) fn new(count: usize, most: usize) -> Self {
        let len = count.min(most);
        Self { len, stretch: ((count as u64) << 32) / len.max(1) as u64 }
    }

    /// How many numbers each stands for.
    pub(super) fn rarity(self) -> f32 {
        self.stretch as f32 / (1u64 << 32) as f32
    }

    #[inline]
    pub(super) fn index(self, at: usize) -> usize {
        let [start, end] = [at, at + 1].map(|at| (at as u64 * self.stretch) >> 32);
        (start + ((((at as u64).wrapping_mul(GOLDEN) >> 32) * (end - start)) >> 32)) as usize
    }
}

/// The numbers of such a sample.
pub(super) fn sample_indices(count: usize, most: usize) -> impl ExactSizeIterator<Item = usize> {
    let sample = Sample::new(count, most);
    (0..sample.len).map(move |at| sample.index(at))
}

/// All `items`, or one from each of `most` equal stretches.
pub(super) fn sample<T>(items: &[T], most: usize) -> impl ExactSizeIterator<Item = &T> {
    sample_indices(items.len(), most).map(move |index| &items[index])
}

pub(super) fn quantile<T: Copy>(sorted: &[T], share: f64) -> Option<T> {
    Some(sorted[(sorted.len().checked_sub(1)? as f64 * share).round() as usize])
}

/// The same for `values` that are not sorted, and are left in any order.
pub(super) fn select_quantile<T: Copy + Into<f64>>(values: &mut [T], share: f64) -> Option<T> {
    let rank = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    Some(*values.select_nth_unstable_by(rank, |&a, &b| a.into().total_cmp(&b.into())).1)
}
