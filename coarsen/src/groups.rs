//! A partition of the vertices, readable in both directions.

use rayon::prelude::*;

use crate::parallel::{CHUNK, accumulate};

/// Groups are numbered in the order of their lowest vertices, which keeps the input's locality.
#[derive(Clone, Debug)]
pub(crate) struct Groups {
    pub(crate) group_of: Vec<u32>,
    pub(crate) offsets: Vec<u32>,
    /// Group after group, ascending within each.
    pub(crate) members: Vec<u32>,
}

impl Groups {
    /// The partition in which `leaders[v]` is the lowest vertex of the group of `v`.
    pub(crate) fn from_leaders(mut leaders: Vec<u32>) -> Self {
        let mut count = 0;
        for v in 0..leaders.len() {
            // An earlier vertex already holds its group's number.
            let leader = std::mem::replace(&mut leaders[v], count) as usize;
            leaders[v] = leaders[leader];
            count += u32::from(leader == v);
        }
        Self::from_numbers(leaders, count as usize)
    }

    /// The partition in which vertices with the same label, below their number, form a group.
    pub(crate) fn from_labels(labels: Vec<u32>) -> Self {
        let bound = labels.len();
        let (group_of, count) = Self::numbered(labels, bound);
        Self::from_numbers(group_of, count)
    }

    /// Numbers `labels`, all below `bound`, from 0 in the order of their first use. Also counts them.
    pub(crate) fn numbered(mut labels: Vec<u32>, bound: usize) -> (Vec<u32>, usize) {
        let (mut numbers, mut count) = (vec![u32::MAX; bound], 0);
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            *number = count.min(*number);
            count += u32::from(*number == count);
            *label = *number;
        }
        (labels, count as usize)
    }

    /// The partition in which `v` belongs to the group `group_of[v]`, one of `count`.
    pub(crate) fn from_numbers(group_of: Vec<u32>, count: usize) -> Self {
        if count == 1 {
            let size = group_of.len() as u32;
            return Self { group_of, offsets: vec![0, size], members: (0..size).collect() };
        }
        // Shifted by one, the offsets serve as write cursors and end up in their own places.
        let mut offsets = vec![0; count + 2];
        group_of.iter().for_each(|&group| offsets[group as usize + 2] += 1);
        accumulate(&mut offsets);
        let mut members = vec![0; group_of.len()];
        for (v, &group) in group_of.iter().enumerate() {
            let next = &mut offsets[group as usize + 1];
            members[*next as usize] = v as u32;
            *next += 1;
        }
        offsets.pop();
        Self { group_of, offsets, members }
    }

    pub(crate) fn count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// For each group, the sum of its members' `values`.
    pub(crate) fn sums(&self, values: &[f32]) -> Vec<f32> {
        let sum = |group| self.members(group).iter().map(|&v| values[v as usize]).sum::<f32>();
        (0..self.count()).into_par_iter().with_min_len(4 * CHUNK).map(sum).collect()
    }

    #[inline]
    pub(crate) fn members(&self, group: usize) -> &[u32] {
        &self.members[self.offsets[group] as usize..self.offsets[group + 1] as usize]
    }
}
