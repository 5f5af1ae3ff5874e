//! PageRank (Brin and Page, 1998), by the power method.

use hexfdp_formats::{Cancelled, Network, Watch};
use rayon::prelude::*;

/// The chance that the walk follows an edge, and does not jump to any vertex.
const DAMPING: f64 = 0.85;

/// The total change in a step at which the ranks count as settled. Each step shrinks the change by
/// at least the factor [`DAMPING`], so that takes at most 120 steps.
const TOLERANCE: f64 = 1e-8;

/// Enough vertices to be worth a task of their own.
const GRAIN: usize = 1 << 12;

/// The edges that are sorted between two reports of progress.
const RUN: usize = 1 << 16;

/// The share of its time that a random walk spends at each vertex. It takes an edge with a chance
/// in proportion to the size of its weight, and both ways unless the graph is directed.
pub(super) fn pagerank(network: &Network, watch: &Watch) -> Result<Vec<f64>, Cancelled> {
    let count = network.vertex_count();
    let arrivals = Arrivals::of(network, &watch.part(0.0..0.2))?;
    let watch = watch.part(0.2..1.0);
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
            return Ok(ranks);
        }
        // The change shrinks by about the same factor in each step.
        watch.tell(change.log(TOLERANCE).max(0.0))?;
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
    fn of(network: &Network, watch: &Watch) -> Result<Self, Cancelled> {
        let count = network.vertex_count();
        let weight = |edge: usize| network.weights().map_or(1.0, |weights| weights[edge].abs());
        let arcs_of = |first: usize| {
            let edges = (first..).zip(&network.edges()[first..]).take(RUN);
            let both_ways = edges.flat_map(|(edge, &[tail, head])| {
                let back = (!network.is_directed() && tail != head).then_some((edge, head, tail));
                std::iter::once((edge, tail, head)).chain(back)
            });
            let weighted = both_ways.map(|(edge, tail, head)| (tail, head, weight(edge)));
            // The cap keeps the sums finite.
            weighted.filter(|arc| arc.2.is_normal()).map(|(u, v, weight)| (u, v, weight.min(1e290)))
        };
        let (mut starts, mut outflows) = (vec![0; count + 1], vec![0.0; count]);
        let runs = || (0..network.edges().len()).step_by(RUN);
        let share = |first: usize| first as f64 / (2 * network.edges().len()) as f64;
        for first in runs() {
            watch.tell(share(first))?;
            for (tail, head, weight) in arcs_of(first) {
                starts[head as usize] += 1;
                outflows[tail as usize] += weight;
            }
        }
        (1..=count).for_each(|v| starts[v] += starts[v - 1]);
        let mut arcs = vec![(0, 0.0); starts[count]];
        for first in runs() {
            watch.tell(0.5 + share(first))?;
            for (tail, head, weight) in arcs_of(first) {
                starts[head as usize] -= 1;
                arcs[starts[head as usize]] = (tail, (weight / outflows[tail as usize]) as f32);
            }
        }
        Ok(Self { starts, arcs, dead_ends: (0..count).filter(|&v| outflows[v] == 0.0).collect() })
    }
}
