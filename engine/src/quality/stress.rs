//! How well drawn distances match path lengths.

use hexfdp_coarsen::parallel;

use super::Sample;

/// Vertices and edge ends that the searches may visit in all.
const VISIT_BUDGET: usize = 30_000_000;
/// The fewest and the most sources.
const SOURCES: [usize; 2] = [16, 200];

/// The mean of (s·r − 1)² at its best scale s, where r is a pair's drawn distance over its hops.
pub(super) fn stress<const D: usize>(sample: &Sample<D>) -> f64 {
    let count = sample.members.len();
    let ends: usize = sample.members.iter().map(|&v| sample.graph.degree(v as usize)).sum();
    let sources = (VISIT_BUDGET / (count + ends)).clamp(SOURCES[0], SOURCES[1]).min(count);
    let sums = parallel::map(&sample.shuffled[..sources], |&source| ratios(sample, source));
    let [first, second] = [0, 1].map(|power| sums.iter().map(|sum| sum[power]).sum::<f64>());
    if second == 0.0 {
        return 1.0;
    }
    (1.0 - first * first / (second * (sources * (count - 1)) as f64)).max(0.0)
}

/// Σ r and Σ r² over the pairs with `source`, by breadth-first search.
fn ratios<const D: usize>(sample: &Sample<D>, source: u32) -> [f64; 2] {
    let mut seen = vec![false; sample.points.len()];
    seen[source as usize] = true;
    let (mut ring, mut next) = (vec![source], Vec::new());
    let (mut hops, mut sums) = (0.0, [0.0; 2]);
    while !ring.is_empty() {
        hops += 1.0;
        for vertex in ring.drain(..) {
            for &other in sample.graph.neighbours(vertex as usize) {
                if !std::mem::replace(&mut seen[other as usize], true) {
                    next.push(other);
                }
            }
        }
        for &vertex in &next {
            let ratio = sample.distance(source, vertex) / hops;
            sums = [sums[0] + ratio, sums[1] + ratio * ratio];
        }
        std::mem::swap(&mut ring, &mut next);
    }
    sums
}
