//! Spaces the leaves of each vertex evenly on a circle round it.

use std::collections::BinaryHeap;
use std::f64::consts::TAU;

use hexfdp_coarsen::{seldom, slim};
use ordered_float::OrderedFloat;

use super::rect::{Pair, length, minus, plus};
use super::stress::Arcs;

/// The leaves keep their order and their mean distance, and share the angles between the vertex's
/// other edges.
pub(super) fn spread_leaves(points: &mut [Pair], arcs: &Arcs) {
    slim::leave_out();
    for (hub, row) in arcs.iter().enumerate().filter(|(_, row)| row.len() > 1) {
        let centre = points[hub];
        let offset = |v: usize| minus(points[v], centre);
        let mut around: Vec<(f64, usize)> = row
            .iter()
            .map(|arc| arc.0 as usize)
            .map(|v| (offset(v)[1].atan2(offset(v)[0]), v))
            .collect();
        seldom::sort_by(&mut around, |a, b| a.0.total_cmp(&b.0));
        let is_leaf = |spoke: &(f64, usize)| arcs[spoke.1].len() == 1;
        let first_other = around.iter().position(|spoke| !is_leaf(spoke));
        around.rotate_left(first_other.unwrap_or(0));
        let (leaves, others): (Vec<_>, Vec<_>) = around.into_iter().partition(is_leaf);
        let radius =
            leaves.iter().map(|leaf| length(offset(leaf.1))).sum::<f64>() / leaves.len() as f64;

        let angles = match first_other {
            Some(_) => {
                between(&others.iter().map(|spoke| spoke.0).collect::<Vec<_>>(), leaves.len())
            }
            None => {
                (0..row.len()).map(|i| leaves[0].0 + TAU * i as f64 / row.len() as f64).collect()
            }
        };
        for ((_, leaf), angle) in leaves.into_iter().zip(angles) {
            points[leaf] = plus(centre, [radius * angle.cos(), radius * angle.sin()]);
        }
    }
}

/// `count` angles, anticlockwise from the first of those `taken`, that maximise the smallest gap.
fn between(taken: &[f64], count: usize) -> Vec<f64> {
    let width = |gap: usize| match taken.len() {
        1 => TAU,
        gaps => (taken[(gap + 1) % gaps] - taken[gap]).rem_euclid(TAU),
    };
    // Each angle in turn goes to the gap whose parts it would leave widest.
    let mut shares = vec![0u32; taken.len()];
    let mut queue: BinaryHeap<_> =
        (0..taken.len()).map(|gap| (OrderedFloat(width(gap) / 2.0), gap)).collect();
    for _ in 0..count {
        if let Some(mut widest) = queue.peek_mut() {
            let gap = widest.1;
            shares[gap] += 1;
            widest.0.0 = width(gap) / f64::from(shares[gap] + 2);
        }
    }
    let in_gap = |(gap, share): (usize, u32)| {
        (1..=share)
            .map(move |step| taken[gap] + width(gap) * f64::from(step) / f64::from(share + 1))
    };
    shares.into_iter().enumerate().flat_map(in_gap).collect()
}
