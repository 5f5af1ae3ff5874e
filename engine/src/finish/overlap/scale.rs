//! Overlap removal that only stretches the drawing.

use hexfdp_coarsen::slim;

use super::boxes::Boxes;
use crate::finish::rect::Pair;

/// Boxes end this much farther apart than touching, so that rounding cannot join them again.
const SLACK: f64 = 1.0 + 1e-6;

/// Scales uniformly by the least factor, not below `least`, that leaves no overlap.
pub(super) fn uniformly(boxes: &mut Boxes, least: f64) {
    // Once nearest neighbours are clear, few pairs can be left.
    let bound = boxes.worst(&boxes.nearest_pairs()).max(least);
    let factor = boxes.worst(&boxes.overlapping_pairs(bound)).max(bound);
    boxes.stretch([if factor > least { factor * SLACK } else { least }; 2]);
}

/// Stretches the axes by factors of at least 1 with the least product that leaves no overlap.
///
/// All overlapping pairs may be quadratically many, so the problem is solved for nearest
/// neighbours, and again with the pairs that the solution leaves overlapping.
pub(super) fn each_axis(boxes: &mut Boxes) {
    const ROUNDS: usize = 32;
    let mut needs: Vec<Pair> = Vec::new();
    let mut applied = [1.0; 2];
    let mut pairs = boxes.nearest_pairs();
    for _ in 0..ROUNDS {
        let stretches = pairs.iter().map(|&pair| boxes.stretches(pair));
        needs.extend(stretches.map(|[x, y]| [x * applied[0] * SLACK, y * applied[1] * SLACK]));
        let wanted = least_area(&mut needs);
        boxes.stretch([wanted[0] / applied[0], wanted[1] / applied[1]]);
        applied = wanted;
        pairs = boxes.nearest_pairs();
        if boxes.worst(&pairs) <= 1.0 {
            pairs = boxes.overlapping_pairs(1.0);
        }
        if pairs.is_empty() {
            return;
        }
    }
    uniformly(boxes, 1.0);
}

/// The stretches with the least product such that each need is met on one of its two axes.
fn least_area(needs: &mut Vec<Pair>) -> Pair {
    slim::leave_out();
    needs.retain(|need| need[0].min(need[1]) > 1.0);
    needs.sort_unstable_by(|a, b| b[0].total_cmp(&a[0]));
    // The needs before this one exceed the chosen x, so y must meet them.
    let mut y = 1.0f64;
    let candidates = needs.iter().chain([&[1.0; 2]]).map(|need| {
        let candidate = [need[0], y];
        y = y.max(need[1]);
        candidate
    });
    candidates.min_by(|a, b| (a[0] * a[1]).total_cmp(&(b[0] * b[1]))).unwrap_or([1.0; 2])
}
