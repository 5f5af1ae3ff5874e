//! Finding the community in which one vertex adds most to modularity.

use std::hint::select_unpredictable;

use super::partition::{ALONE, Move, Partition};
use crate::csr::Csr;
use crate::tally::Tally;

/// The community with the most weight of edges is taken at once if its modularity penalty is below
/// this share of that. This is usual in a large graph, and spares a cache miss for each other one.
const NEGLIGIBLE: f32 = 1e-3;

/// Chooses for the vertices of one task, one after another.
pub(super) struct Chooser<'a> {
    graph: &'a Csr,
    partition: &'a Partition<'a>,
    /// The labels of the current vertex's neighbours.
    labels: Vec<u32>,
    tally: Tally,
}

impl<'a> Chooser<'a> {
    pub(super) fn new(graph: &'a Csr, partition: &'a Partition<'a>) -> Self {
        Self { graph, partition, labels: Vec::new(), tally: Tally::default() }
    }

    /// The move of `v` that gains most, if any gains, judged by at most `most_arcs` of its arcs.
    #[inline(never)]
    pub(super) fn best_move(&mut self, v: usize, most_arcs: usize) -> Option<Move> {
        let Self { graph, partition, ref mut labels, ref mut tally } = *self;
        let row = graph.row(v);
        let arcs = row.start.max(row.end.saturating_sub(most_arcs))..row.end;
        let (own, cost) = (partition.labels[v], partition.cost(v));
        let (rent, mut at_home) = (cost * partition.company(v) as f32, 0);
        labels.clear();
        labels.extend(graph.targets[arcs.clone()].iter().map(|&u| {
            let label = partition.labels[u as usize];
            at_home += i32::from(label == own);
            label
        }));
        let weights = graph.weights().map(|weights| &weights[arcs]);
        // Most vertices have so many neighbours at home that no other community can compete.
        let lead = 2 * i64::from(at_home) - labels.len() as i64;
        if weights.is_none() && lead as f32 >= rent {
            return None;
        }
        let (leader, most) = add_up(tally, labels, weights, partition);
        let inside = tally.sum_of(own);
        // The tally's leader is that of its running sums, which negative weights can bring down.
        let is_clear = !partition.volumes.is_signed
            && cost * (partition.totals[leader as usize] as f32) < NEGLIGIBLE * most;
        let (target, weight) = if is_clear {
            tally.drain().for_each(drop);
            (most > inside).then_some((leader, most))?
        } else {
            let best = best_target(partition, v, (inside - rent).max(0.0), tally.drain());
            (best.0 != ALONE || inside < rent).then_some(best)?
        };
        Some(Move { vertex: v as u32, target, weight: weight - inside })
    }

    /// The same for a vertex that is alone, and may join only those of its own community.
    #[inline(never)]
    pub(super) fn best_merge(&mut self, v: usize, communities: &[u32]) -> Option<Move> {
        let Self { graph, partition, ref mut labels, ref mut tally } = *self;
        let (own, home) = (partition.labels[v], communities[v]);
        labels.clear();
        labels.extend(graph.neighbours(v).iter().map(|&u| {
            select_unpredictable(communities[u as usize] == home, partition.labels[u as usize], own)
        }));
        add_up(tally, labels, graph.row_weights(v), partition);
        let (target, weight) = best_target(partition, v, 0.0, tally.drain());
        (target != ALONE).then_some(Move { vertex: v as u32, target, weight })
    }
}

/// Fills `tally` with one vertex's arcs, and returns the heaviest label with its weight.
#[inline(always)]
fn add_up(
    tally: &mut Tally,
    labels: &[u32],
    weights: Option<&[f32]>,
    partition: &Partition<'_>,
) -> (u32, f32) {
    tally.begin(labels.len(), partition.totals.len());
    tally.add(labels.iter().copied(), weights)
}

/// The other community that gains `v` most, and more than `least`, or else [`ALONE`]. `weights` and
/// the result pair a label with the weight of the edges into it.
#[inline(always)]
fn best_target(
    partition: &Partition<'_>,
    v: usize,
    least: f32,
    weights: impl Iterator<Item = (u32, f32)>,
) -> (u32, f32) {
    let (own, cost, totals) = (partition.labels[v], partition.cost(v), &partition.totals[..]);
    // The bits of a positive float rank as it does.
    let (mut best, mut most) = (u64::from(ALONE) << 32, least.to_bits() as i32);
    for (label, weight) in weights {
        // Without branches, the reads of the totals overlap.
        let worth = (weight - cost * totals[label as usize] as f32).to_bits() as i32;
        let worth = select_unpredictable(label == own, 0, worth);
        let both = u64::from(label) << 32 | u64::from(weight.to_bits());
        (best, most) = (select_unpredictable(worth > most, both, best), most.max(worth));
    }
    ((best >> 32) as u32, f32::from_bits(best as u32))
}
