//! Ordering points for the k-d tree, by median splits without unpredictable branches.

use hexfdp_coarsen::parallel::{self, join};

use super::kd_tree::{Bounds, SHARED, split};
use crate::simd::{LANES, with_wide_vectors};
use crate::vector::Vector;

/// Coordinates are quantised to keys from 0 to this, across the bounds of a sample. Ties may go to
/// either side, since a cell's bounds are measured afterwards.
const STEPS: f32 = i16::MAX as f32;

/// The keys of this many leaves can be counted in 16 bits. A split of more is shared between threads.
const PIECE: usize = 4000;

#[derive(Clone, Copy, Default)]
pub(super) struct Item<const D: usize> {
    pub(super) point: Vector<D>,
    pub(super) vertex: u32,
}

/// Orders `items` so that every subtree is split across its longest side. `keys` is scratch space,
/// one array for each leaf.
pub(super) fn partition<const D: usize>(items: &mut [Item<D>], keys: &mut [[i16; LANES]]) {
    let leaves = keys.len();
    if leaves < 2 {
        return;
    }
    let middle = split(&(0..leaves));
    if leaves > PIECE {
        split_in_parallel(items, keys, middle * LANES);
    } else {
        with_wide_vectors(
            #[inline(always)]
            || {
                Ruler::along_longest_side(items).measure(items, keys);
                let (limit, ties) = threshold(
                    middle * LANES,
                    #[inline(always)]
                    |limit| count_below(keys, limit),
                );
                move_to_front(items, keys, (limit, ties), middle * LANES);
            },
        );
    }
    let (items, keys) = (items.split_at_mut(middle * LANES), keys.split_at_mut(middle));
    if leaves > SHARED {
        join(|| partition(items.0, keys.0), || partition(items.1, keys.1));
    } else {
        partition(items.0, keys.0);
        partition(items.1, keys.1);
    }
}

/// Moves the `count` lowest items to the front. Each piece is partitioned alone, and then the runs
/// that lie on the wrong side are swapped.
fn split_in_parallel<const D: usize>(
    items: &mut [Item<D>],
    keys: &mut [[i16; LANES]],
    count: usize,
) {
    let ruler = Ruler::along_longest_side(items);
    let pieces = items.chunks(PIECE * LANES).zip(keys.chunks_mut(PIECE));
    parallel::for_each(pieces, |(items, keys)| ruler.measure(items, keys));
    let counts = |limit| parallel::map(keys.chunks(PIECE), |keys| count_below(keys, limit));
    let (limit, mut ties) = threshold(count, |limit| counts(limit).iter().sum());
    let tallies = parallel::map(keys.chunks(PIECE), |keys| {
        (count_below(keys, limit), keys.as_flattened().iter().filter(|&&key| key == limit).count())
    });
    let shares = Vec::from_iter(tallies.into_iter().map(|(below, equal)| {
        let own = ties.min(equal);
        ties -= own;
        (own, below + own)
    }));
    let pieces = items.chunks_mut(PIECE * LANES).zip(keys.chunks_mut(PIECE)).zip(&shares);
    parallel::for_each(pieces, |((items, keys), (ties, low))| {
        move_to_front(items, keys, (limit, *ties), *low);
    });

    let (mut high_in_front, mut low_behind) = (Vec::new(), Vec::new());
    for ((index, piece), (_, low)) in items.chunks_mut(PIECE * LANES).enumerate().zip(shares) {
        let front = count.saturating_sub(index * PIECE * LANES).min(piece.len());
        let misplaced = &mut piece[low.min(front)..low.max(front)];
        if low < front { high_in_front.push(misplaced) } else { low_behind.push(misplaced) }
    }
    let mut swaps = Vec::new();
    while let (Some(high), Some(low)) = (high_in_front.pop(), low_behind.pop()) {
        let length = high.len().min(low.len());
        let (high, low) = (high.split_at_mut(length), low.split_at_mut(length));
        swaps.push((high.0, low.0));
        high_in_front.extend(Some(high.1).filter(|rest| !rest.is_empty()));
        low_behind.extend(Some(low.1).filter(|rest| !rest.is_empty()));
    }
    parallel::for_each(swaps, |(high, low)| high.swap_with_slice(low));
}

/// Turns one coordinate into a key.
struct Ruler {
    axis: usize,
    low: f32,
    scale: f32,
}

impl Ruler {
    #[inline(always)]
    fn along_longest_side<const D: usize>(items: &[Item<D>]) -> Self {
        let mut bounds = Bounds::of(items[0].point);
        for item in items.iter().step_by((items.len() / 24) | 1) {
            bounds = bounds.union(Bounds::of(item.point));
        }
        let sides = bounds.high - bounds.low;
        let axis = (0..D).fold(0, |best, axis| if sides[axis] > sides[best] { axis } else { best });
        Self { axis, low: bounds.low[axis], scale: STEPS / sides[axis].max(1e-30) }
    }

    /// Spare lanes get the highest key.
    #[inline(always)]
    fn measure<const D: usize>(&self, items: &[Item<D>], keys: &mut [[i16; LANES]]) {
        // Adding 3·2²² leaves a number's whole part in the low bits.
        const SHIFT: f32 = (3 << 22) as f32;
        let (keys, axis) = (keys.as_flattened_mut(), self.axis.min(D - 1));
        for (key, item) in keys.iter_mut().zip(items) {
            let place = (item.point[axis] - self.low) * self.scale;
            let place = if place > 0.0 { place } else { 0.0 };
            *key = (if place < STEPS { place } else { STEPS } + SHIFT).to_bits() as i16;
        }
        keys[items.len()..].fill(i16::MAX);
    }
}

/// Bisects for `(limit, ties)`: the `count` lowest keys are those below `limit`, and `ties` of
/// those equal to it.
#[inline(always)]
fn threshold(count: usize, count_below: impl Fn(i16) -> usize) -> (i16, usize) {
    let (mut limit, mut below, mut step) = (0, 0, 1 << 14);
    while step > 0 && below != count {
        let tried = (limit + step, count_below(limit + step));
        (limit, below) = std::hint::select_unpredictable(tried.1 <= count, tried, (limit, below));
        step /= 2;
    }
    (limit, count - below)
}

/// Moves to the front the `count` items that are below `limit` or among its first `ties`. Their
/// `keys`, of at most [`PIECE`] leaves, are used up.
///
/// As in BlockQuicksort (Edelkamp and Weiß, 2016), the items on the wrong side are first listed and
/// then exchanged in pairs. The others, which are most, are not touched.
#[inline(always)]
fn move_to_front<T>(
    items: &mut [T],
    keys: &mut [[i16; LANES]],
    (limit, ties): (i16, usize),
    count: usize,
) {
    let keys = &mut keys.as_flattened_mut()[..items.len()];
    keys.iter_mut().filter(|key| **key == limit).take(ties).for_each(|key| *key -= 1);
    let ((front, back), keys) = (items.split_at_mut(count), keys.split_at_mut(count));
    let (highs, lows) = (places(keys.0, |key| key >= limit), places(keys.1, |key| key < limit));
    for (&high, &low) in highs.iter().zip(lows) {
        std::mem::swap(&mut front[usize::from(high as u16)], &mut back[usize::from(low as u16)]);
    }
}

/// The places of the `keys` that pass `test`, as 16 bits each, written over the first keys.
#[inline(always)]
fn places(keys: &mut [i16], test: impl Fn(i16) -> bool) -> &[i16] {
    let mut found = 0;
    for place in 0..keys.len() {
        let passes = test(keys[place]);
        keys[found] = place as i16;
        found += usize::from(passes);
    }
    &keys[..found]
}

/// `keys` may cover at most [`PIECE`] leaves.
#[inline(always)]
fn count_below(keys: &[[i16; LANES]], limit: i16) -> usize {
    let mut counts = [0u16; LANES];
    for keys in keys {
        for lane in 0..LANES {
            counts[lane] += u16::from(keys[lane] < limit);
        }
    }
    counts.iter().sum::<u16>().into()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_split_in_parallel_loses_nothing_and_parts_the_low_from_the_high() {
        let length = 4 * PIECE * LANES + 1001;
        // Few places make many ties, and rising ones leave whole pieces on one side.
        for (places, rise, count) in [(1000, 0, length / 2), (3, 0, length / 3), (9, 1, 70_000)] {
            let place =
                |v: u32| (hexfdp_coarsen::mix(1, v.into()) % places) as u32 + v / 999 * rise;
            let item = |vertex| Item { point: Vector([0.0, place(vertex) as f32]), vertex };
            let mut items = Vec::from_iter((0..length as u32).map(item));
            let ruler = Ruler::along_longest_side(&items);
            let mut keys = vec![[0; LANES]; length.div_ceil(LANES)];
            split_in_parallel(&mut items, &mut keys, count);
            ruler.measure(&items, &mut keys);
            let (low, high) = keys.as_flattened().split_at(count);
            assert!(low.iter().max() <= high.iter().min());
            items.sort_by_key(|item| item.vertex);
            assert!(items.iter().map(|item| item.vertex).eq(0..length as u32));
        }
    }

    #[test]
    fn coordinates_that_have_no_order_lose_no_vertex() {
        let places = [f32::NAN, 0.0, f32::INFINITY, -0.0, 1.0, -f32::INFINITY, 1.0];
        let item = |vertex| Item { point: Vector([places[vertex as usize % 7]; 2]), vertex };
        let mut items = Vec::from_iter((0..1000).map(item));
        partition(&mut items, &mut [[0; LANES]; 63]);
        items.sort_by_key(|item| item.vertex);
        assert!(items.iter().map(|item| item.vertex).eq(0..1000));
    }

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
            let (limit, ties) = threshold(count, |limit| count_below(&keys, limit));
            move_to_front(&mut items, &mut keys, (limit, ties), count);
            items[..count].sort_unstable();
            items[count..].sort_unstable();
            prop_assert_eq!(items, sorted);
        }
    }
}
