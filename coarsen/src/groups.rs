//! A partition of the vertices, readable in both directions.

use std::iter::Sum;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::parallel::{self, CHUNK, accumulate, filled, follow, identity};
use crate::sorting::sort_into_rows;

/// Vertices in a task.
const PIECE: usize = 16 * CHUNK;

/// Unless they come with numbers, groups are numbered in the order of their lowest vertices, which
/// keeps the input's locality.
#[derive(Clone, Debug)]
pub(crate) struct Groups {
    pub(crate) group_of: Vec<u32>,
    pub(crate) offsets: Vec<u32>,
    /// Group after group, ascending within each.
    pub(crate) members: Vec<u32>,
}

impl Groups {
    /// The partition in which `leaders[v]` is the lowest vertex of the group of `v`.
    pub(crate) fn from_leaders(leaders: Vec<u32>) -> Self {
        let (group_of, count) = Self::numbered_by_leaders(leaders);
        Self::from_numbers(group_of, count)
    }

    /// Each vertex's group in that partition, and the number of groups.
    pub(crate) fn numbered_by_leaders(mut leaders: Vec<u32>) -> (Vec<u32>, usize) {
        let mut numbers = filled(0, leaders.len() + 1);
        parallel::for_each(numbers[1..].chunks_mut(PIECE).enumerate(), |(piece, flags)| {
            let vertices = leaders[*piece * PIECE..].iter().zip((*piece * PIECE) as u32..);
            flags.iter_mut().zip(vertices).for_each(|(flag, (&a, b))| *flag = u32::from(a == b));
        });
        accumulate(&mut numbers);
        follow(&mut leaders, &numbers);
        (leaders, numbers[numbers.len() - 1] as usize)
    }

    /// The partition in which vertices with the same label form a group.
    pub(crate) fn from_labels(labels: Vec<u32>) -> Self {
        Self::from_leaders(leaders(labels))
    }

    /// Numbers `labels` from 0, in the order of their first use.
    pub(crate) fn numbered(labels: Vec<u32>) -> Vec<u32> {
        Self::numbered_by_leaders(leaders(labels)).0
    }

    /// The partition in which `v` belongs to the group `group_of[v]`, one of `count`.
    pub(crate) fn from_numbers(group_of: Vec<u32>, count: usize) -> Self {
        if count == 1 {
            let size = group_of.len() as u32;
            return Self { group_of, offsets: vec![0, size], members: identity(size as usize) };
        }
        let (offsets, members) = sort_into_rows(count, group_of.len(), |part| {
            group_of[part.clone()].iter().copied().zip(part.start as u32..)
        });
        Self { group_of, offsets, members }
    }

    pub(crate) fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// For each group, the sum of its members' `values`.
    pub(crate) fn sums<T: Copy + Send + Sync + Sum>(&self, values: &[T]) -> Vec<T> {
        let sum = |group| self.members(group).iter().map(|&v| values[v as usize]).sum::<T>();
        parallel::indices_in(self.count(), 2 * CHUNK).map(sum).collect()
    }

    /// For each group, the one of `values` that belongs to its lowest vertex.
    pub(crate) fn firsts(&self, values: &[u32]) -> Vec<u32> {
        let first = |group: usize| values[self.members[self.offsets[group] as usize] as usize];
        parallel::indices_in(self.count(), 16 * CHUNK).map(first).collect()
    }

    #[inline]
    pub(crate) fn members(&self, group: usize) -> &[u32] {
        &self.members[self.offsets[group] as usize..self.offsets[group + 1] as usize]
    }
}

/// For each vertex, the lowest one with the same label.
fn leaders(mut labels: Vec<u32>) -> Vec<u32> {
    let bound = parallel::highest(&labels) as usize + 1;
    // A small part of a large graph has labels that are far too high for a table.
    if bound > 2 * labels.len() {
        let mut lowest = FxHashMap::default();
        labels
            .iter_mut()
            .zip(0..)
            .for_each(|(label, v)| *label = *lowest.entry(*label).or_insert(v));
        return labels;
    }
    let lowest: Vec<AtomicU32> = filled(u32::MAX, bound).into_iter().map(AtomicU32::new).collect();
    parallel::for_each(labels.chunks(PIECE).enumerate(), |&mut (piece, labels)| {
        for (&label, v) in labels.iter().zip((piece * PIECE) as u32..) {
            if v < lowest[label as usize].load(Relaxed) {
                lowest[label as usize].fetch_min(v, Relaxed);
            }
        }
    });
    follow(&mut labels, &Vec::from_iter(lowest.into_iter().map(AtomicU32::into_inner)));
    labels
}
