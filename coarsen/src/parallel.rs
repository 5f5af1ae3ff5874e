//! Splitting work into tasks whose bounds do not depend on the number of threads.

use std::iter::repeat_n;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use rayon::iter::plumbing::{Folder, Reducer, UnindexedConsumer};
use rayon::prelude::*;

use crate::slim::IS_SLIM;

/// Vertices a task, for passes that do a few dozen operations on each. Small enough to keep
/// 16 cores busy on 30,000 vertices, large enough to dwarf the cost of scheduling.
pub const CHUNK: usize = 1024;

/// The most items in a task of [`indices`] or [`each`].
const LIGHT_TASK: usize = 32 * CHUNK;

/// `0..count` in pieces of `size`.
pub fn ranges(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).map(|start| start..count.min(start + size)).collect()
}

/// `0..rows` in tasks, for a pass over so many `arcs` in all. A small graph gets short tasks, so
/// that there are enough of them.
pub(crate) fn row_tasks(rows: usize, arcs: usize) -> Vec<Range<usize>> {
    let work = rows + arcs + 1;
    let tasks = work.div_ceil((work / 32).clamp(2 * CHUNK, 16 * CHUNK));
    ranges(rows, rows.div_ceil(tasks).max(1))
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

/// Each range of `rows` with its piece of `entries`, given the rows' offsets.
pub fn split_rows<'a, T>(
    entries: &'a mut [T],
    offsets: &[u32],
    rows: &[Range<usize>],
) -> Vec<(&'a mut [T], Range<usize>)> {
    let lengths = rows.iter().map(|rows| (offsets[rows.end] - offsets[rows.start]) as usize);
    split_mut(entries, lengths).into_iter().zip(rows.iter().cloned()).collect()
}

/// Does `work` on a thread of the current pool, which spares every pass in it a hand-over between
/// threads.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_SLIM { work() } else { rayon::scope(|_| work()) }
}

pub(crate) fn thread_count() -> usize {
    if IS_SLIM { 1 } else { rayon::current_num_threads() }
}

/// `rayon::join`, compiled once. A copy of it for every pass would double the build time.
pub fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[inline(never)]
    fn erased(a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
        rayon::join(a, b);
    }
    if IS_SLIM {
        return (a(), b());
    }
    let (mut a, mut b, mut results) = (Some(a), Some(b), (None, None));
    erased(&mut || results.0 = a.take().map(|a| a()), &mut || results.1 = b.take().map(|b| b()));
    results.0.zip(results.1).expect("join runs both sides")
}

/// Does `work` on every task, in parallel.
pub fn for_each<T: Send>(tasks: impl IntoIterator<Item = T>, work: impl Fn(&mut T) + Sync) {
    #[inline(never)]
    fn erased<T: Send>(tasks: Vec<Mutex<T>>, work: &(dyn Fn(&mut T) + Sync)) {
        for_each_index(0..tasks.len(), &|index| {
            work(&mut tasks[index].lock().unwrap_or_else(PoisonError::into_inner));
        });
    }
    erased(locked(tasks.into_iter()), &work);
}

fn locked<T>(tasks: impl Iterator<Item = T>) -> Vec<Mutex<T>> {
    let mut locked = Vec::with_capacity(tasks.size_hint().0);
    for task in tasks {
        locked.push(Mutex::new(task));
    }
    locked
}

/// The part of [`for_each`] that is compiled only once.
#[inline(never)]
fn for_each_index(indices: Range<usize>, work: &(dyn Fn(usize) + Sync)) {
    if indices.len() < 2 || IS_SLIM {
        return indices.for_each(work);
    }
    let middle = indices.start + indices.len() / 2;
    rayon::join(
        || for_each_index(indices.start..middle, work),
        || for_each_index(middle..indices.end, work),
    );
}

/// The results of `work` on every task, computed in parallel.
pub fn map<T: Send, R: Send>(
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    #[inline(never)]
    fn erased<T: Send, R: Send>(
        mut slots: Vec<Mutex<(Option<T>, Option<R>)>>,
        work: &(dyn Fn(T) -> R + Sync),
    ) -> Vec<R> {
        for_each_index(0..slots.len(), &|index| {
            let (task, result) = &mut *slots[index].lock().unwrap_or_else(PoisonError::into_inner);
            *result = task.take().map(work);
        });
        let mut results = Vec::with_capacity(slots.len());
        for slot in &mut slots {
            results.extend(slot.get_mut().unwrap_or_else(PoisonError::into_inner).1.take());
        }
        results
    }
    erased(locked(tasks.into_iter().map(|task| (Some(task), None))), &work)
}

/// Turns `[0, a, b, ..]` into `[0, a, a + b, ..]`.
pub(crate) fn accumulate(counts: &mut [u32]) {
    const PIECE: usize = 64 * CHUNK;
    let mut totals = vec![0];
    if counts.len() > PIECE {
        totals.extend(map(counts.chunks(PIECE), |piece| piece.iter().sum::<u32>()));
        accumulate(&mut totals);
    }
    for_each(counts.chunks_mut(PIECE).zip(totals), |(piece, total)| {
        piece.iter_mut().fold(*total, |total, count| {
            *count += total;
            *count
        });
    });
}

/// `vec![value; count]`, but a long list is written by all threads.
pub fn filled<T: Clone + Send>(value: T, count: usize) -> Vec<T> {
    let mut list = Vec::with_capacity(count);
    lengthen(&mut list, value, count);
    list
}

pub(crate) fn lengthen<T: Clone + Send>(list: &mut Vec<T>, value: T, count: usize) {
    const TASK_BYTES: usize = 128 * CHUNK;
    if count * size_of::<T>() < 2 * TASK_BYTES || IS_SLIM {
        list.resize(list.len() + count, value);
    } else {
        let copies = move |range: Range<usize>| repeat_n(value.clone(), range.len());
        list.par_extend(Pieces {
            range: 0..count,
            task: 2 * TASK_BYTES / size_of::<T>(),
            items: copies,
        });
    }
}

/// The numbers below `count`, for a pass that does only a few operations on each.
pub fn indices(count: usize) -> impl ParallelIterator<Item = usize> + Clone {
    indices_in(count, LIGHT_TASK)
}

/// The same for a heavier pass, in tasks of at most `task` numbers.
pub fn indices_in(count: usize, task: usize) -> impl ParallelIterator<Item = usize> + Clone {
    Pieces { range: 0..count, task, items: |range| range }
}

/// Lets `change` rewrite each of `items`, given its index, in tasks of `task` items.
pub(crate) fn update<T: Send>(items: &mut [T], task: usize, change: impl Fn(usize, &mut T) + Sync) {
    for_each(items.chunks_mut(task).enumerate(), |(index, piece)| {
        (*index * task..).zip(piece.iter_mut()).for_each(|(index, item)| change(index, item));
    });
}

/// Sorts `items`, of which no two are equal.
pub fn sort<T: Ord + Send>(items: &mut [T]) {
    if IS_SLIM { items.sort_unstable() } else { items.par_sort_unstable() }
}

/// The items of a slice, for a pass that does only a few operations on each.
pub fn each<T: Sync>(items: &[T]) -> impl ParallelIterator<Item = &T> + Clone {
    Pieces {
        range: 0..items.len(),
        task: LIGHT_TASK,
        items: |range: Range<usize>| items[range].iter(),
    }
}

/// A parallel iterator over [`join`]. Rayon's own compile a copy of its scheduler for each use.
#[derive(Clone)]
struct Pieces<F> {
    range: Range<usize>,
    task: usize,
    /// Gives one item for each number of a range.
    items: F,
}

impl<I: Iterator<Item: Send>, F: Fn(Range<usize>) -> I + Clone + Send> ParallelIterator
    for Pieces<F>
{
    type Item = I::Item;

    fn drive_unindexed<C: UnindexedConsumer<I::Item>>(self, consumer: C) -> C::Result {
        let Self { range, task, items } = self;
        if range.len() <= task || consumer.full() || IS_SLIM {
            return consumer.into_folder().consume_iter(items(range)).complete();
        }
        let (left, right, reducer) = consumer.split_at(range.len() / 2);
        let middle = range.start + range.len() / 2;
        let first = Self { range: range.start..middle, task, items: items.clone() };
        let second = Self { range: middle..range.end, task, items };
        let (left, right) = join(|| first.drive_unindexed(left), || second.drive_unindexed(right));
        reducer.reduce(left, right)
    }

    fn opt_len(&self) -> Option<usize> {
        Some(self.range.len())
    }
}

/// The numbers below `count`, in order.
pub fn identity(count: usize) -> Vec<u32> {
    indices(count).map(|index| index as u32).collect()
}

/// The highest of `numbers`, or 0.
pub fn highest(numbers: &[u32]) -> u32 {
    let of_piece = |piece: &[u32]| piece.iter().copied().fold(0, u32::max);
    of_piece(&map(numbers.chunks(LIGHT_TASK), of_piece))
}

/// A copy of `list`, made by all threads.
pub fn copied<T: Copy + Send + Sync>(list: &[T]) -> Vec<T> {
    each(list).copied().collect()
}

/// The entries of `table` at `indices`.
pub(crate) fn gather<T: Copy + Send + Sync>(table: &[T], indices: &[u32]) -> Vec<T> {
    indices_in(indices.len(), 16 * CHUNK).map(|at| table[indices[at] as usize]).collect()
}

/// Replaces each of `indices` by its entry in `table`.
pub(crate) fn follow(indices: &mut [u32], table: &[u32]) {
    for_each(indices.chunks_mut(8 * CHUNK), |indices| {
        indices.iter_mut().for_each(|index| *index = table[*index as usize]);
    });
}

/// Writes the inverse of the permutation `order` to `rank`.
pub fn invert(order: &[u32], rank: &mut Vec<u32>) {
    // Both conversions reuse the allocation, and the stores are plain ones on any processor.
    let slots: Vec<AtomicU32> = std::mem::take(rank).into_iter().map(AtomicU32::new).collect();
    indices_in(order.len(), 16 * CHUNK)
        .for_each(|index| slots[order[index] as usize].store(index as u32, Relaxed));
    *rank = slots.into_iter().map(AtomicU32::into_inner).collect();
}
