//! An attribute over the whole input, read once for each distinct set of attributes.

use hexfdp_coarsen::parallel::{each, indices};
use rayon::prelude::*;

use super::{Items, Key, Network, SetId};

/// The distinct sets of attributes of the vertices or of the edges, those that were
/// [left out](Items::left_out) included. Ten million dated edges may have only a few thousand.
pub struct Tally<'a> {
    network: &'a Network,
    items: Items,
    sets: Vec<(SetId, u32)>,
}

impl<'a> Tally<'a> {
    /// Takes one pass over the items.
    pub fn new(network: &'a Network, items: Items) -> Self {
        let kept = (0..items.count(network)).map(|item| (items.attributes(network, item).id(), 1));
        let all = kept.chain(network.left_out[items as usize].iter().copied());
        Self { network, items, sets: summed(all, network.set_count()) }
    }

    /// For each set in turn: its value, unless that is blank, and how many items have the set.
    pub fn cells(&self, key: Key) -> Vec<(Option<&'a str>, u32)> {
        each(&self.sets)
            .map(|&(set, count)| (self.network.attributes(set).cell(key), count))
            .collect()
    }

    /// From one value for each set in turn, to that of each item.
    pub fn spread<T: Copy + Default + Send + Sync>(&self, values: &[T]) -> Vec<T> {
        let Self { network, items, .. } = *self;
        let mut by_set = vec![T::default(); network.set_count()];
        self.sets.iter().zip(values).for_each(|(&(set, _), &value)| by_set[set.index()] = value);
        let value = |item| by_set[items.attributes(network, item).id().index()];
        indices(items.count(network)).map(value).collect()
    }
}

/// Each set once, in the order of first appearance, with the sum of its counts. None of those is 0.
pub(super) fn summed(
    counts: impl Iterator<Item = (SetId, u32)>,
    set_count: usize,
) -> Vec<(SetId, u32)> {
    let (mut sums, mut order) = (vec![0; set_count], Vec::new());
    for (set, count) in counts {
        if sums[set.index()] == 0 {
            order.push(set);
        }
        sums[set.index()] += count;
    }
    order.into_iter().map(|set| (set, sums[set.index()])).collect()
}
