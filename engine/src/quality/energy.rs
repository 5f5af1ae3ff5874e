//! The Fruchterman–Reingold energy of a drawing.

use super::{Sample, distance_squared};
use crate::sweep;

/// Ordered pairs of vertices to visit: all of them up to 5,000 vertices.
const PAIR_BUDGET: usize = 25_000_000;
/// Squared distances per logarithm. A product of this many can neither overflow nor vanish.
const RUN: usize = 16;
/// Closer pairs count as this close, squared and relative to the spread of the drawing.
const CLOSEST: f64 = 1e-18;

/// Σ_edges w·d³/(3k) − k² Σ_pairs log d with k = 1/√n, at the scale that makes it least.
///
/// At that scale the first sum is a third of k² times the number of pairs.
pub(super) fn energy<const D: usize>(sample: &Sample<D>) -> f64 {
    let count = sample.members.len() as f64;
    let (k, pairs) = (count.sqrt().recip(), count * (count - 1.0) / 2.0);
    let cubes = |chunk: &[u32]| -> f64 {
        let edges = chunk.iter().flat_map(|&vertex| {
            sample
                .graph
                .arcs(vertex as usize)
                .map(move |(other, weight)| (vertex, other, f64::from(weight)))
        });
        edges.map(|(a, b, weight)| weight * sample.distance(a, b).powi(3)).sum()
    };
    let [twice] = sweep::sum(sample.members.len(), |range| [cubes(&sample.members[range])]);
    let attraction = (twice / 2.0).max(f64::MIN_POSITIVE);
    let log_scale = ((k.powi(3) * pairs).ln() - attraction.ln() - sample.weight_unit.ln()) / 3.0;
    k * k * pairs * (1.0 / 3.0 - mean_log_distance(&sample.shuffled_points) - log_scale)
}

/// Pairs each point with the ones that follow it, round the end, as far as the budget allows.
/// The order being random, that is a sample in which every point has the same share.
fn mean_log_distance<const D: usize>(points: &[[f64; D]]) -> f64 {
    let count = points.len();
    let partners = (PAIR_BUDGET / count).max(RUN).min(count - 1);
    let row = |index: usize| -> f64 {
        let (before, after) = (&points[..index], &points[index + 1..]);
        let after = &after[..partners.min(after.len())];
        let runs = after.chunks(RUN).chain(before[..partners - after.len()].chunks(RUN));
        let square = |other| distance_squared(&points[index], other).max(CLOSEST);
        runs.map(|run| run.iter().map(square).product::<f64>().ln()).sum()
    };
    let [total] = sweep::sum(count, |rows| [rows.map(row).sum()]);
    total / (2 * count * partners) as f64
}
