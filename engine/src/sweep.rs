//! Parallel passes over the vertices whose sums do not depend on the number of threads: chunks
//! have fixed bounds, and their results are added in order.

use std::ops::Range;

use hexfdp_coarsen::parallel::{self, CHUNK, join};

/// Up to this many items, waking another thread costs more than it saves.
const ALONE: usize = 2 * CHUNK;

/// Adds up what `part` gives for each chunk of `0..count`.
pub(crate) fn sum<const N: usize>(
    count: usize,
    part: impl Fn(Range<usize>) -> [f64; N] + Sync,
) -> [f64; N] {
    #[inline(never)]
    fn erased<const N: usize>(
        count: usize,
        part: &(dyn Fn(Range<usize>) -> [f64; N] + Sync),
    ) -> [f64; N] {
        update_both(&mut vec![(); count], &mut vec![(); count], |range, _, _| part(range))
    }
    erased(count, &part)
}

/// Lets `part` change each chunk of `items`, given its range, and adds up what it returns.
pub(crate) fn update<T: Send, const N: usize>(
    items: &mut [T],
    part: impl Fn(Range<usize>, &mut [T]) -> [f64; N] + Sync,
) -> [f64; N] {
    #[inline(never)]
    #[expect(clippy::type_complexity)]
    fn erased<T: Send, const N: usize>(
        items: &mut [T],
        part: &(dyn Fn(Range<usize>, &mut [T]) -> [f64; N] + Sync),
    ) -> [f64; N] {
        let mut nothing = vec![(); items.len()];
        update_both(items, &mut nothing, |range, chunk, _| part(range, chunk))
    }
    erased(items, &part)
}

/// [`update`] for a pass that does much for each item, in chunks of `size`, a power of two.
pub(crate) fn update_in<T: Send>(
    size: usize,
    items: &mut [T],
    part: impl Fn(Range<usize>, &mut [T]) + Sync,
) {
    let mut nothing = vec![(); items.len()];
    let [] = halve(0, items, &mut nothing, size, &|range, chunk, _| {
        part(range, chunk);
        []
    });
}

/// [`update`] for two lists of equal length.
pub(crate) fn update_both<T: Send, U: Send, const N: usize>(
    first: &mut [T],
    second: &mut [U],
    part: impl Fn(Range<usize>, &mut [T], &mut [U]) -> [f64; N] + Sync,
) -> [f64; N] {
    let chunk = if first.len() <= ALONE { ALONE } else { CHUNK };
    halve(0, first, second, chunk, &part)
}

/// Behind a pointer, so that [`halve`] is not compiled anew for every pass.
type Part<'a, T, U, const N: usize> =
    dyn Fn(Range<usize>, &mut [T], &mut [U]) -> [f64; N] + Sync + 'a;

#[inline(never)]
fn halve<T: Send, U: Send, const N: usize>(
    start: usize,
    first: &mut [T],
    second: &mut [U],
    chunk: usize,
    part: &Part<'_, T, U, N>,
) -> [f64; N] {
    if first.len() <= chunk {
        return part(start..start + first.len(), first, second);
    }
    let middle = first.len().div_ceil(2 * chunk) * chunk;
    let (first, second) = (first.split_at_mut(middle), second.split_at_mut(middle));
    let (left, right) = join(
        || halve(start, first.0, second.0, chunk, part),
        || halve(start + middle, first.1, second.1, chunk, part),
    );
    std::array::from_fn(|i| left[i] + right[i])
}

pub(crate) fn fill<T: Send>(items: &mut [T], value: impl Fn(usize) -> T + Sync) {
    update(items, |range, chunk| {
        for (item, index) in chunk.iter_mut().zip(range) {
            *item = value(index);
        }
        []
    });
}

/// The list of `value(0)`, `value(1)` and so on.
pub(crate) fn collect<T: Clone + Default + Send>(
    count: usize,
    value: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let mut items = parallel::filled(T::default(), count);
    fill(&mut items, value);
    items
}
