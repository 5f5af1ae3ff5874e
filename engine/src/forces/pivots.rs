//! The lengths of the shortest paths from a sample of the vertices, the pivots, to all others.

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hexfdp_coarsen::{Csr, Level, mix, parallel};
use ordered_float::OrderedFloat;

use crate::simd::LANES;

/// The pivots, and each vertex's distance from them, on one level.
pub(crate) struct Distances {
    pub(super) batches: Vec<Batch>,
    /// How many of the graph's vertices each pivot stands for.
    pub(super) represented: f32,
    /// The mean distance from a vertex of the graph to its nearest pivot.
    pub(super) gap: f32,
}

/// As many pivots as a vector has lanes. A spare lane has distances of zero, and counts for nothing.
pub(super) struct Batch {
    pub(super) pivots: [u32; LANES],
    /// For each vertex.
    pub(super) distances: Vec<[f32; LANES]>,
}

impl Distances {
    /// From distinct `pivots` of a connected graph, with one of `lengths` for each arc or else 1.
    pub(crate) fn new(graph: &Csr, lengths: Option<&[f32]>, pivots: &[u32]) -> Self {
        let (vertices, count) = (graph.vertex_count(), pivots.len());
        let batches = parallel::map(pivots.chunks(LANES), |pivots| Batch {
            pivots: from_fn(|lane| pivots.get(lane).copied().unwrap_or(0)),
            distances: match lengths {
                Some(lengths) => by_dijkstra(graph, lengths, pivots),
                None => breadth_first(graph, pivots),
            },
        });
        let nearest = |v: usize| {
            let all = batches.iter().flat_map(|batch| batch.distances[v]).take(count);
            all.fold(f32::INFINITY, f32::min)
        };
        let sample = (0..vertices).step_by((vertices / 128) | 1);
        let gap = sample.clone().map(nearest).sum::<f32>() / sample.len() as f32;
        Self { batches, represented: vertices as f32 / count as f32, gap }
    }

    /// Estimates how many pairs no pivot tells apart: they have the same neighbour of highest
    /// degree, and their distances from the pivots differ by a constant.
    pub(super) fn alike_pairs(&self, graph: &Csr) -> f64 {
        const SAMPLE: usize = 512;
        /// Distances are rounded to this share of the gap.
        const GRAIN: f32 = 1.0 / 256.0;
        let fingerprint = |v: usize| {
            let busiest = graph.neighbours(v).iter().max_by_key(|&&u| graph.degree(u as usize));
            let first = self.batches[0].distances[v][0];
            let all = self.batches.iter().flat_map(|batch| batch.distances[v]).filter(|&d| d > 0.0);
            let grains = all.map(|d| ((d - first) / (GRAIN * self.gap)).round() as i64 as u64);
            (busiest, grains.fold(0, mix))
        };
        let count = graph.vertex_count();
        let mut sample: Vec<_> =
            (0..count).step_by((count / SAMPLE) | 1).map(fingerprint).collect();
        sample.sort_unstable();
        let pairs = |count: usize| count as f64 * (count as f64 - 1.0) / 2.0;
        let alike: f64 = sample.chunk_by(|a, b| a == b).map(|same| pairs(same.len())).sum();
        alike * pairs(count) / pairs(sample.len()).max(1.0)
    }

    /// For the graph whose vertex `i` is this one's `order[i]`.
    pub(crate) fn reordered(&self, order: &[u32]) -> Self {
        let mut rank = vec![0; order.len()];
        parallel::invert(order, &mut rank);
        let batches = self.batches.iter().map(|batch| Batch {
            pivots: batch.pivots.map(|pivot| rank[pivot as usize]),
            distances: order.iter().map(|&v| batch.distances[v as usize]).collect(),
        });
        Self { batches: batches.collect(), ..*self }
    }

    /// These, which are for the first of `levels`, and those for the others.
    pub(crate) fn on_all(self, levels: &[Level]) -> Vec<Self> {
        let mut all = vec![self];
        for pair in levels.windows(2) {
            all.push(all[all.len() - 1].coarsened(&pair[0].mass, &pair[1]));
        }
        all
    }

    /// A coarse vertex is as far from a pivot as its members are in the mean.
    fn coarsened(&self, mass: &[f32], coarse: &Level) -> Self {
        let children = &coarse.children;
        let parent = |v: u32| children.partition_point(|&start| start <= v) as u32 - 1;
        let batches = parallel::map(&self.batches, |batch| {
            let mean = |(ends, total): (&[u32], &f32)| {
                (ends[0] as usize..ends[1] as usize).fold([0.0; LANES], |mean, v| {
                    let (share, distances) = (mass[v] / total, batch.distances[v]);
                    from_fn(|lane| mean[lane] + share * distances[lane])
                })
            };
            Batch {
                pivots: batch.pivots.map(parent),
                distances: children.windows(2).zip(&coarse.mass).map(mean).collect(),
            }
        });
        Self { batches, ..*self }
    }
}

/// One search for all `sources`, which shares the work wherever their fronts coincide (Then and
/// others, "The More the Merrier", 2014). A bit stands for each source.
fn breadth_first(graph: &Csr, sources: &[u32]) -> Vec<[f32; LANES]> {
    let count = graph.vertex_count();
    let mut distances = vec![[0.0; LANES]; count];
    let (mut seen, mut arriving) = (vec![0u16; count], vec![0u16; count]);
    let mut front: Vec<(u32, u16)> = (0..).zip(sources).map(|(lane, &v)| (v, 1 << lane)).collect();
    front.iter().for_each(|&(v, lanes)| seen[v as usize] = lanes);
    let (mut reached, mut hops) = (vec![0; count + 1], 0.0);
    while !front.is_empty() {
        let mut end = 0;
        for &(v, lanes) in &front {
            for &u in graph.neighbours(v as usize) {
                let (new, earlier) = (lanes & !seen[u as usize], arriving[u as usize]);
                arriving[u as usize] = earlier | new;
                // Always writing spares a branch that could not be predicted.
                reached[end] = u;
                end += usize::from((earlier == 0) & (new != 0));
            }
        }
        hops += 1.0;
        front.clear();
        for &v in &reached[..end] {
            let lanes = std::mem::take(&mut arriving[v as usize]);
            seen[v as usize] |= lanes;
            let row = &mut distances[v as usize];
            *row = from_fn(|lane| {
                row[lane] + if u32::from(lanes) & 1 << lane != 0 { hops } else { 0.0 }
            });
            front.push((v, lanes));
        }
    }
    distances
}

fn by_dijkstra(graph: &Csr, lengths: &[f32], sources: &[u32]) -> Vec<[f32; LANES]> {
    let from = |&source: &u32| {
        let mut distances = vec![f32::INFINITY; graph.vertex_count()];
        distances[source as usize] = 0.0;
        let mut queue = BinaryHeap::from([Reverse((OrderedFloat(0.0), source))]);
        while let Some(Reverse((OrderedFloat(distance), v))) = queue.pop() {
            if distance > distances[v as usize] {
                continue;
            }
            for (&u, length) in
                graph.neighbours(v as usize).iter().zip(&lengths[graph.row(v as usize)])
            {
                if distance + length < distances[u as usize] {
                    distances[u as usize] = distance + length;
                    // No path leads on from a leaf, and those of a hub would flood the queue.
                    if graph.degree(u as usize) > 1 {
                        queue.push(Reverse((OrderedFloat(distance + length), u)));
                    }
                }
            }
        }
        distances
    };
    let found = parallel::map(sources, from);
    (0..graph.vertex_count())
        .map(|v| from_fn(|lane| found.get(lane).map_or(0.0, |found| found[v])))
        .collect()
}
