//! Numbers boxes so that neighbours in the plane are close in memory, for the many passes over pairs.

use crate::finish::rect::{Pair, Rect};

/// A run of this many boxes is left in any order.
const RUN: usize = 32;

/// The indices of `centres` in the order of a k-d tree.
pub(super) fn by_place(centres: &[Pair]) -> Vec<u32> {
    let mut placed: Vec<(Pair, usize)> = centres.iter().copied().zip(0..).collect();
    sort(&mut placed);
    placed.iter().map(|&(_, index)| index as u32).collect()
}

fn sort(placed: &mut [(Pair, usize)]) {
    if placed.len() <= RUN {
        return;
    }
    let [width, height] = Rect::of_points(placed.iter().map(|&(centre, _)| centre)).size();
    let (axis, middle) = (usize::from(height > width), placed.len() / 2);
    placed.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (low, high) = placed.split_at_mut(middle);
    sort(low);
    sort(high);
}
