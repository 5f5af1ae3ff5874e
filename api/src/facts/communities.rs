//! The numbers that communities go by.

use std::cmp::Reverse;

use hexfdp_coarsen::parallel::each;
use hexfdp_coarsen::ranked_by_size;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Communities {
    /// Each vertex's community, from 0 for the largest.
    pub(crate) ranks: Vec<u32>,
    /// The number of each community and that of each vertex's. Both are empty if numbers are ranks.
    pub(crate) numbers: Vec<u32>,
    numbered: Vec<u32>,
}

impl Communities {
    /// `earlier` is empty, or has the number of each vertex's community in an earlier run.
    pub(super) fn new(labels: &[u32], earlier: &[Option<u32>]) -> Self {
        let (ranks, sizes) = ranked_by_size(labels);
        if earlier.is_empty() {
            return Self { ranks, numbers: Vec::new(), numbered: Vec::new() };
        }
        let numbers = inherited(&ranks, &sizes, earlier);
        Self {
            numbered: each(&ranks).map(|&rank| numbers[rank as usize]).collect(),
            ranks,
            numbers,
        }
    }

    /// The number of each vertex's community.
    pub(crate) fn numbered(&self) -> &[u32] {
        if self.numbers.is_empty() { &self.ranks } else { &self.numbered }
    }
}

/// A greedy matching: the pairs of an earlier and a present community that share the most vertices
/// come first. A pair counts if it shares over a third of the smaller. The other communities take the
/// lowest numbers that none had before.
fn inherited(ranks: &[u32], sizes: &[usize], earlier: &[Option<u32>]) -> Vec<u32> {
    let (mut shared, mut earlier_sizes) =
        (FxHashMap::<_, usize>::default(), FxHashMap::<_, usize>::default());
    for (&rank, number) in ranks.iter().zip(earlier).filter_map(|(rank, old)| Some((rank, (*old)?)))
    {
        *shared.entry((rank, number)).or_default() += 1;
        *earlier_sizes.entry(number).or_default() += 1;
    }
    let mut pairs = Vec::from_iter(shared.into_iter().map(|(pair, count)| (Reverse(count), pair)));
    pairs.sort_unstable();
    let (mut numbers, mut taken) = (vec![None; sizes.len()], FxHashSet::default());
    for (Reverse(count), (rank, number)) in pairs {
        let persists = 3 * count > sizes[rank as usize].min(earlier_sizes[&number]);
        if persists && numbers[rank as usize].is_none() && taken.insert(number) {
            numbers[rank as usize] = Some(number);
        }
    }
    let mut fresh = (0..).filter(|number| !earlier_sizes.contains_key(number));
    numbers.into_iter().map(|number| number.or_else(|| fresh.next()).unwrap_or(0)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A digit for each vertex, or a dot for one that is new.
    fn numbered(labels: &str, earlier: &str) -> String {
        let digits = |text: &str| Vec::from_iter(text.chars().map(|digit| digit.to_digit(10)));
        let labels = Vec::from_iter(digits(labels).into_iter().flatten());
        Communities::new(&labels, &digits(earlier)).numbered().iter().map(u32::to_string).collect()
    }

    #[test]
    fn the_largest_comes_first_unless_numbers_are_inherited() {
        assert_eq!(numbered("011222", ""), "211000");
        assert_eq!(numbered("00011111", "77733..."), "77733333", "one has grown");
        assert_eq!(numbered("0001122", "0000011"), "0002211", "one has split");
        assert_eq!(numbered("0000011", "5511100"), "1111100", "two have merged");
        assert_eq!(numbered("001111", "00...."), "001111", "one is new");
    }
}
