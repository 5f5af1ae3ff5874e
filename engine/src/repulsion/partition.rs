//! Ordering points for the k-d tree, by median splits without unpredictable branches.

use hexfdp_coarsen::parallel::join;

use super::kd_tree::{Bounds, SHARED, split};
use crate::simd::{LANES, with_wide_vectors};
use crate::vector::Vector;

/// Points are ranked by a whole number up to this, across the box round a sample of them. Ties may
/// go to either side: a cell's bounds are measured afterwards, so any split makes a true tree.
const STEPS: f32 = i16::MAX as f32;

#[derive(Clone, Copy, Default)]
pub(super) struct Item<const D: usize> {
    pub(super) point: Vector<D>,
    pub(super) vertex: u32,
}

/// Orders `items` so that every subtree is split across its longest side. `keys` is room to work
/// in, for whole leaves.
pub(super) fn partition<const D: usize>(items: &mut [Item<D>], keys: &mut [[i16; LANES]]) {
    let leaves = keys.len();
    if leaves < 2 {
        return;
    }
    let middle = split(&(0..leaves));
    with_wide_vectors(
        #[inline(always)]
        || {
            rank_along_longest_side(items, keys.as_flattened_mut());
            move_lowest_to_front(items, keys, middle * LANES);
        },
    );
    let (items, keys) = (items.split_at_mut(middle * LANES), keys.split_at_mut(middle));
    if leaves > SHARED {
        join(|| partition(items.0, keys.0), || partition(items.1, keys.1));
    } else {
        partition(items.0, keys.0);
        partition(items.1, keys.1);
    }
}

#[inline(always)]
fn rank_along_longest_side<const D: usize>(items: &[Item<D>], keys: &mut [i16]) {
    // Adding 3·2²² leaves a number's whole part in the low bits.
    const SHIFT: f32 = (3 << 22) as f32;
    let mut bounds = Bounds::of(items[0].point);
    for item in items.iter().step_by((items.len() / 24) | 1) {
        bounds = bounds.union(Bounds::of(item.point));
    }
    let sides = bounds.high - bounds.low;
    let axis = (0..D).fold(0, |best, axis| if sides[axis] > sides[best] { axis } else { best });
    let (low, scale) = (bounds.low[axis], STEPS / sides[axis].max(1e-30));
    for (key, item) in keys.iter_mut().zip(items) {
        let place = (item.point[axis] - low) * scale;
        let place = if place > 0.0 { place } else { 0.0 };
        *key = (if place < STEPS { place } else { STEPS } + SHIFT).to_bits() as i16;
    }
    keys[items.len()..].fill(i16::MAX);
}

/// Finds the `count` lowest keys by bisection, and moves their items forwards as in Lomuto's scheme.
#[inline(always)]
fn move_lowest_to_front<T>(items: &mut [T], keys: &[[i16; LANES]], count: usize) {
    // The highest limit with no more than `count` keys below it, unless another has just so many.
    let (mut limit, mut below, mut step) = (0, 0, 1 << 14);
    while step > 0 && below != count {
        let found = count_below(keys, limit + step);
        let tried = (limit + step, found);
        (limit, below) = std::hint::select_unpredictable(found <= count, tried, (limit, below));
        step /= 2;
    }
    let (mut ties, mut front) = (count - below, 0);
    for (index, &key) in keys.as_flattened()[..items.len()].iter().enumerate() {
        let is_tie = (key == limit) & (ties > 0);
        items.swap(index, front);
        ties -= usize::from(is_tie);
        front += usize::from((key < limit) | is_tie);
    }
}

#[inline(always)]
fn count_below(keys: &[[i16; LANES]], limit: i16) -> usize {
    let mut count = 0;
    // So many keys can be counted in 16 bits.
    for keys in keys.chunks(u16::MAX as usize / LANES) {
        let mut counts = [0u16; LANES];
        for keys in keys {
            for lane in 0..LANES {
                counts[lane] += u16::from(keys[lane] < limit);
            }
        }
        count += usize::from(counts.iter().sum::<u16>());
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_front_has_what_a_sort_puts_there(
            seed: u64, length in 1..300usize, share in 0.0..1.0, bits in 0..16,
        ) {
            let key = |at| i16::MAX - (hexfdp_coarsen::mix(seed, at as u64) % (1u64 << bits)) as i16;
            let mut items = Vec::from_iter((0..length).map(key));
            let mut keys = vec![[i16::MAX; LANES]; length.div_ceil(LANES)];
            keys.as_flattened_mut()[..length].copy_from_slice(&items);
            let (mut sorted, count) = (items.clone(), (share * length as f64) as usize);
            sorted.sort_unstable();
            move_lowest_to_front(&mut items, &keys, count);
            items[..count].sort_unstable();
            items[count..].sort_unstable();
            prop_assert_eq!(items, sorted);
        }
    }
}
