//! Adding up the weights of some arcs, by the label at their far end.

use std::hint::select_unpredictable;

/// With this many slots, the table fits the first-level cache, and the labels of an ordinary row
/// seldom collide.
const FEWEST_SLOTS: usize = 1024;

const EMPTY: Slot = Slot { label: u32::MAX, sum: 0.0 };

#[derive(Clone, Copy)]
struct Slot {
    label: u32,
    sum: f32,
}

/// A hash table with linear probing. Its size follows the row at hand and not the graph, so every
/// task can have its own.
#[derive(Default)]
pub(crate) struct Tally {
    slots: Vec<Slot>,
    /// The slots in use, in the order of their first use: the first `count` of these.
    used: Vec<u32>,
    count: usize,
    /// A label hashes to `(label * factor) >> shift`.
    factor: u32,
    shift: u32,
}

impl Tally {
    /// Makes room for so many `arcs`, whose labels are below `bound`. The tally must be empty.
    #[inline(always)]
    pub(crate) fn begin(&mut self, arcs: usize, bound: usize) {
        if (4 * arcs).min(bound) >= self.slots.len() {
            self.grow(arcs, bound);
        }
    }

    #[cold]
    fn grow(&mut self, arcs: usize, bound: usize) {
        let size = ((4 * arcs).min(bound) + 1).max(FEWEST_SLOTS).next_power_of_two();
        self.slots.resize(size, EMPTY);
        self.used.resize(size, 0);
        self.shift = 32 - size.trailing_zeros();
        // If there is a slot for every label, each goes straight to its own.
        self.factor = if bound < size { 1 << self.shift } else { 0x9E37_79B1 };
    }

    /// Adds arcs with these `labels`. Without `weights`, each counts 1. Returns the one of those
    /// labels that now weighs most, and its weight.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        labels: impl Iterator<Item = u32>,
        weights: Option<&[f32]>,
    ) -> (u32, f32) {
        match weights {
            Some(weights) => self.add_each(labels.zip(weights.iter().copied())),
            None => self.add_each(labels.map(|label| (label, 1.0))),
        }
    }

    #[inline(always)]
    fn add_each(&mut self, arcs: impl Iterator<Item = (u32, f32)>) -> (u32, f32) {
        let (slots, used) = (&mut self.slots[..], &mut self.used[..]);
        let (mut count, mut leader, mut most) = (self.count, 0, 0);
        for (label, weight) in arcs {
            let index = find(slots, label, self.factor, self.shift);
            let slot = &mut slots[index];
            used[count] = index as u32;
            count += usize::from(slot.label != label);
            let sum = slot.sum + weight;
            *slot = Slot { label, sum };
            // The bits of a positive float rank as it does.
            leader = select_unpredictable(sum.to_bits() >= most, label, leader);
            most = most.max(sum.to_bits());
        }
        self.count = count;
        (leader, f32::from_bits(most))
    }

    #[inline(always)]
    pub(crate) fn sum_of(&self, label: u32) -> f32 {
        self.slots[find(&self.slots, label, self.factor, self.shift)].sum
    }

    /// Each distinct label with its total weight, in the order of first appearance. Reading them
    /// all empties the tally.
    #[inline(always)]
    pub(crate) fn drain(&mut self) -> impl ExactSizeIterator<Item = (u32, f32)> {
        let slots = &mut self.slots[..];
        self.used[..std::mem::take(&mut self.count)].iter().map(move |&index| {
            let Slot { label, sum } = std::mem::replace(&mut slots[index as usize], EMPTY);
            (label, sum)
        })
    }
}

/// The slot that has `label`, or else the empty one where it belongs.
#[inline(always)]
fn find(slots: &[Slot], label: u32, factor: u32, shift: u32) -> usize {
    let mut index = (label.wrapping_mul(factor) >> shift) as usize;
    // One test for both cases, as whether a label is new could not be predicted.
    while (slots[index].label ^ label).min(!slots[index].label) != 0 {
        index = (index + 1) & (slots.len() - 1);
    }
    index
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn sums_are_those_of_a_plain_search(rows in prop::collection::vec(1..1500u64, 1..4), bits in 0..20) {
            let (mut tally, bound) = (Tally::default(), 1u32 << bits);
            for arcs in rows {
                let labels = Vec::from_iter((0..arcs).map(|arc| crate::mix(1, arc) as u32 % bound));
                let mut expected: Vec<(u32, f32)> = Vec::new();
                for &label in &labels {
                    match expected.iter_mut().find(|entry| entry.0 == label) {
                        Some(entry) => entry.1 += 1.0,
                        None => expected.push((label, 1.0)),
                    }
                }
                tally.begin(labels.len(), bound as usize);
                let leader = tally.add(labels.iter().copied(), None);
                prop_assert!(expected.contains(&leader) && expected.iter().all(|e| e.1 <= leader.1));
                prop_assert_eq!(Vec::from_iter(tally.drain()), expected);
            }
        }
    }
}
