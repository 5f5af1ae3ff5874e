//! A stable counting sort of entries into rows, for any number of threads.

use std::ops::Range;

use crate::parallel::{self, CHUNK, accumulate, filled, ranges, split_mut};

/// A band of rows should have about this many entries, so that it is sorted within the cache.
const BAND: usize = 32 * CHUNK;

/// With more bands, the cache could not hold the place where each is being written.
const MOST_BANDS: usize = 512;

/// Sorts entries into `rows` rows, and returns them with the offsets of the rows. `entries(part)`
/// gives the rows and the entries for a part of `0..count`. Within a row they keep their order.
///
/// Each task deals its part of the input out into bands of rows. Then each band is sorted alone.
pub fn sort_into_rows<T: Copy + Default + Send, I: Iterator<Item = (u32, T)>>(
    rows: usize,
    count: usize,
    entries: impl Fn(Range<usize>) -> I + Sync,
) -> (Vec<u32>, Vec<T>) {
    let mut offsets = filled(0, rows + 1);
    if count < 2 * BAND {
        entries(0..count).for_each(|(row, _)| offsets[row as usize + 1] += 1);
        let mut sorted = vec![T::default(); offsets.iter().sum::<u32>() as usize];
        scatter(entries(0..count), &mut offsets[1..], &mut sorted);
        return (offsets, sorted);
    }
    let width = rows.div_ceil((count / BAND).min(MOST_BANDS)).next_power_of_two().min(1 << 16);
    let (bands, shift) = (rows.div_ceil(width), width.trailing_zeros());
    let parts = ranges(count, count.div_ceil(16 * parallel::thread_count()).max(BAND));
    let counts = parallel::map(parts.iter().cloned(), |part| {
        let mut counts = vec![0; bands];
        entries(part).for_each(|(row, _)| counts[row as usize >> shift] += 1);
        counts
    });
    let lengths = || (0..bands).flat_map(|band| counts.iter().map(move |counts| counts[band]));
    let total = lengths().sum();
    let (mut sorted, mut places) = (filled(T::default(), total), filled(0u16, total));

    let mut hands = Vec::from_iter(parts.iter().map(|_| Vec::with_capacity(bands)));
    let shares =
        split_mut(&mut sorted, lengths()).into_iter().zip(split_mut(&mut places, lengths()));
    for (index, (slots, places)) in shares.enumerate() {
        hands[index % parts.len()].push(slots.iter_mut().zip(places));
    }
    parallel::for_each(parts.into_iter().zip(hands), |(part, hand)| {
        entries(part.clone()).for_each(|(row, entry)| {
            if let Some((slot, place)) = hand[row as usize >> shift].next() {
                (*slot, *place) = (entry, (row as usize & (width - 1)) as u16);
            }
        });
    });

    let mut starts = vec![0];
    starts.extend(
        (0..bands).map(|band| counts.iter().map(|counts| counts[band] as u32).sum::<u32>()),
    );
    accumulate(&mut starts);
    let pieces = split_mut(&mut sorted, starts.windows(2).map(|ends| (ends[1] - ends[0]) as usize));
    let tasks = pieces.into_iter().zip(offsets[1..].chunks_mut(width)).zip(starts.iter().copied());
    parallel::for_each(tasks, |((piece, ends), start)| {
        let places = &places[*start as usize..][..piece.len()];
        places.iter().for_each(|&place| ends[usize::from(place)] += 1);
        let unsorted = places.iter().map(|&place| u32::from(place)).zip(piece.to_vec());
        scatter(unsorted, ends, piece);
        ends.iter_mut().for_each(|end| *end += *start);
    });
    (offsets, sorted)
}

/// Writes each entry into its row of `sorted`. `rows` has their lengths before, and their ends after.
#[inline(always)]
fn scatter<T>(entries: impl Iterator<Item = (u32, T)>, rows: &mut [u32], sorted: &mut [T]) {
    rows.iter_mut().fold(0, |start, length| start + std::mem::replace(length, start));
    entries.for_each(|(row, entry)| {
        let next = &mut rows[row as usize];
        sorted[*next as usize] = entry;
        *next += 1;
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    use super::*;
    use crate::mix;

    #[test]
    fn the_result_is_that_of_a_stable_sort_and_the_input_is_read_twice_on_any_threads() {
        for (rows, count, threads) in
            [(1, 0, 1), (7, 100, 2), (3, 99_000, 3), (200_001, 150_000, 16)]
        {
            let row_of = |item: usize| (mix(1, item as u64) % rows as u64) as u32;
            let read = AtomicUsize::new(0);
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let (offsets, sorted) = pool.install(|| {
                sort_into_rows(rows, count, |part| {
                    read.fetch_add(part.len(), Relaxed);
                    part.map(|item| (row_of(item), item))
                })
            });
            let mut expected = Vec::from_iter(0..count);
            expected.sort_by_key(|&item| row_of(item));
            assert_eq!(sorted, expected);
            let start = |row| expected.partition_point(|&item| row_of(item) < row) as u32;
            assert!(offsets.into_iter().eq((0..=rows as u32).map(start)));
            assert_eq!(read.into_inner(), 2 * count);
        }
    }
}
