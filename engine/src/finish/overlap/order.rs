//! Numbers boxes so that neighbours in the plane are close in memory, for the many passes over pairs.

use super::boxes::Boxes;
use crate::finish::rect::{Pair, Rect};

/// A run of this many boxes is left in any order.
const RUN: usize = 32;

/// Lets `change` move the boxes while they are in the order of a k-d tree.
pub(super) fn by_place<T>(boxes: Boxes, change: impl FnOnce(&mut Boxes) -> T) -> T {
    let Boxes { centres, halves, pinned, mut links } = boxes;
    let mut placed: Vec<(Pair, usize)> = centres.iter().copied().zip(0..).collect();
    sort(&mut placed);
    let (mut sorted, order): (Vec<Pair>, Vec<usize>) = placed.into_iter().unzip();
    let mut ranks = vec![0; order.len()];
    (0..).zip(&order).for_each(|(rank, &index)| ranks[index] = rank);
    links.pairs.as_flattened_mut().iter_mut().for_each(|end| *end = ranks[*end as usize]);
    links.pairs.sort_unstable();

    let halves = order.iter().map(|&index| halves[index]).collect();
    let pinned = pinned.map(|pinned| order.iter().map(|&index| pinned[index]).collect());
    let outcome = change(&mut Boxes { centres: &mut sorted, halves, pinned, links });
    order.into_iter().zip(sorted).for_each(|(index, centre)| centres[index] = centre);
    outcome
}

fn sort(placed: &mut [(Pair, usize)]) {
    if placed.len() <= RUN {
        return;
    }
    let points = placed.iter().map(|&(centre, _)| Rect::around(centre, [0.0; 2]));
    let [width, height] = points.fold(Rect::EMPTY, Rect::union).size();
    let (axis, middle) = (usize::from(height > width), placed.len() / 2);
    placed.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (low, high) = placed.split_at_mut(middle);
    sort(low);
    sort(high);
}
