//! PageRank (Brin and Page, 1998), by the power method.

use hexfdp_formats::Network;
use rayon::prelude::*;

/// The chance that the walk follows an edge, and does not jump to any vertex.
const DAMPING: f64 = 0.85;

/// The total change in a step at which the ranks count as settled. Each step shrinks the change by
/// at least the factor [`DAMPING`], so that takes at most 120 steps.
const TOLERANCE: f64 = 1e-8;

/// Enough vertices to be worth a task of their own.
const GRAIN: usize = 1 << 12;

/// The share of its time that a random walk spends at each vertex. It takes an edge with a chance
/// in proportion to the size of its weight, and both ways unless the graph is directed.
pub(super) fn pagerank(network: &Network) -> Vec<f64> {
    let count = network.vertex_count();
    let arrivals = Arrivals::of(network);
    let mut ranks = vec![1.0 / count as f64; count];
    loop {
        let stranded: f64 = arrivals.dead_ends.iter().map(|&v| ranks[v]).sum();
        let jump = (1.0 - DAMPING + DAMPING * stranded) / count as f64;
        let rows = arrivals.starts.par_windows(2).with_min_len(GRAIN);
        let inflow = |row: &[usize]| -> f64 {
            let arcs = arrivals.arcs[row[0]..row[1]].iter();
            arcs.map(|&(tail, chance)| ranks[tail as usize] * f64::from(chance)).sum()
        };
        let next: Vec<f64> = rows.map(|row| jump + DAMPING * inflow(row)).collect();
        let change: f64 = next.iter().zip(&ranks).map(|(new, old)| (new - old).abs()).sum();
        ranks = next;
        if change < TOLERANCE {
            return ranks;
        }
    }
}

/// The arcs into each vertex.
struct Arrivals {
    starts: Vec<usize>,
    /// The tail, and the chance that a walk leaves it by this arc.
    arcs: Vec<(u32, f32)>,
    /// The vertices that no arc leaves.
    dead_ends: Vec<usize>,
}

impl Arrivals {
    fn of(network: &Network) -> Self {
        let count = network.vertex_count();
        let weight = |edge: usize| network.weights().map_or(1.0, |weights| weights[edge].abs());
        let all = || {
            let edges = network.edges().iter().enumerate();
            let both_ways = edges.flat_map(|(edge, &[tail, head])| {
                let back = (!network.is_directed() && tail != head).then_some((edge, head, tail));
                std::iter::once((edge, tail, head)).chain(back)
            });
            let weighted = both_ways.map(|(edge, tail, head)| (tail, head, weight(edge)));
            // The cap keeps the sums finite.
            weighted.filter(|arc| arc.2.is_normal()).map(|(u, v, weight)| (u, v, weight.min(1e290)))
        };
        let (mut starts, mut outflows) = (vec![0; count + 1], vec![0.0; count]);
        for (tail, head, weight) in all() {
            starts[head as usize] += 1;
            outflows[tail as usize] += weight;
        }
        (1..=count).for_each(|v| starts[v] += starts[v - 1]);
        let mut arcs = vec![(0, 0.0); starts[count]];
        for (tail, head, weight) in all() {
            starts[head as usize] -= 1;
            arcs[starts[head as usize]] = (tail, (weight / outflows[tail as usize]) as f32);
        }
        Self { starts, arcs, dead_ends: (0..count).filter(|&v| outflows[v] == 0.0).collect() }
    }
}
