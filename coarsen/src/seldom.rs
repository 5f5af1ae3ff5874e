//! Stable sorts for short lists and rare work. Each use of the standard ones compiles a copy of
//! them, which takes a third of a second; these share one.

use std::cmp::Ordering;

/// Gives the order of `items.sort_by(compare)`.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let partners = swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
    for (index, &partner) in partners.iter().enumerate() {
        items.swap(index, partner);
    }
}

/// Gives the order of `items.sort_by_key(key)`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order = Vec::from_iter(0..count);
    order.sort_by(|&a, &b| compare(a, b));
    for index in 0..count {
        while order[index] < index {
            order[index] = order[order[index]];
        }
    }
    order
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn the_order_is_that_of_the_standard_sort(mut items: Vec<u8>) {
        let mut expected = items.clone();
        expected.sort_by_key(|item| item % 8);
        sort_by_key(&mut items, |item| item % 8);
        proptest::prop_assert_eq!(items, expected);
    }
}
