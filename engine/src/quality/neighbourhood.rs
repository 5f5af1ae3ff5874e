//! How well the drawing keeps each vertex's neighbourhood together.

use std::num::NonZero;

use hexfdp_coarsen::parallel;
use kiddo::{ImmutableKdTree, SquaredEuclidean};

use super::Sample;

/// Two-hop paths that may be followed in all. Next to a hub there are many.
const PATH_BUDGET: usize = 1_000_000;
/// The fewest and the most vertices to look at.
const VERTICES: [usize; 2] = [200, 2000];

/// The mean Jaccard overlap of the vertices within two hops and as many nearest in the drawing.
pub(super) fn neighbourhood<const D: usize>(sample: &Sample<D>) -> f64 {
    let graph = sample.graph;
    let mut paths = 0;
    let affordable = sample.shuffled.iter().take(VERTICES[1]).take_while(|&&vertex| {
        paths += graph
            .neighbours(vertex as usize)
            .iter()
            .map(|&v| graph.degree(v as usize))
            .sum::<usize>();
        paths <= PATH_BUDGET
    });
    let count = affordable.count().max(VERTICES[0]).min(sample.shuffled.len());
    let tree = ImmutableKdTree::<f64, D>::new_from_slice(&sample.shuffled_points)
        .expect("vertex numbers fit the tree's 32-bit items");

    let overlap = |&vertex: &u32| {
        let mut near = vec![0u64; sample.points.len().div_ceil(64)];
        let bit = |vertex: u32| (vertex as usize / 64, 1u64 << (vertex % 64));
        for &neighbour in graph.neighbours(vertex as usize) {
            for (word, mask) in
                graph.neighbours(neighbour as usize).iter().chain([&neighbour]).map(|&v| bit(v))
            {
                near[word] |= mask;
            }
        }
        // The vertex is two hops from itself, and nearest to itself.
        let others = near.iter().map(|word| word.count_ones() as usize).sum::<usize>() - 1;
        let query = tree.query(&sample.points[vertex as usize]);
        let nearest =
            query.nearest_n::<SquaredEuclidean<f64>>(NonZero::<usize>::MIN.saturating_add(others));
        let drawn = nearest.execute().into_iter().map(|found| sample.shuffled[found.item as usize]);
        let drawn = drawn.filter(|&other| other != vertex).take(others);
        let shared = drawn.map(bit).filter(|&(word, mask)| near[word] & mask != 0).count();
        shared as f64 / (2 * others - shared) as f64
    };
    let overlaps = parallel::map(&sample.shuffled[..count], overlap);
    overlaps.iter().sum::<f64>() / count as f64
}
