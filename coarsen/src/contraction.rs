//! The graph of the groups: edges between two groups merge, and their weights add up.

use std::ops::Range;

use rayon::prelude::*;

use crate::components::Components;
use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::edge_random;
use crate::parallel;
use crate::rows::{RowWriter, Rows};
use crate::tally::Tally;

/// Contracts each group to one vertex. See [`Finest::factors`](crate::Finest::factors).
pub(crate) fn contract(graph: &Csr, factors: &[f32], groups: &Groups) -> Csr {
    let both = side_by_side(&groups.group_of, factors);
    let rows = |range| merged_rows(graph, &both, groups, range);
    Csr::from_tasks(groups.count(), graph.targets.len(), rows)
}

/// The coarse rows in `range`. `factors` is empty, or has each vertex's group and factor.
fn merged_rows(graph: &Csr, factors: &[(u32, f32)], groups: &Groups, range: Range<usize>) -> Rows {
    let (mut tally, mut weights) = (Tally::default(), Vec::new());
    let (group_of, offsets) = (&groups.group_of[..], &groups.offsets);
    let mut rest = &groups.members[offsets[range.start] as usize..offsets[range.end] as usize];
    let arcs_of =
        |members: &[u32]| members.iter().map(|&v| graph.degree(v as usize)).sum::<usize>();
    let mut rows = RowWriter::new(range.len(), arcs_of(rest).min(range.len() * groups.count()));
    for group in range {
        tally.begin(arcs_of(groups.members(group)), groups.count());
        for &v in groups.members(group) {
            rest = &rest[1..];
            let (v, neighbours) = (v as usize, graph.neighbours(v as usize).iter());
            if factors.is_empty() {
                graph.prefetch_rows(rest, group_of);
                tally.add(neighbours.map(|&u| group_of[u as usize]), graph.row_weights(v));
            } else {
                graph.prefetch_rows(rest, factors);
                let own = factors[v].1;
                weights.clear();
                weights.extend(graph.arcs(v).map(|(u, w)| w * (own + factors[u as usize].1)));
                tally.add(neighbours.map(|&u| factors[u as usize].0), Some(&weights));
            }
        }
        rows.push(tally.drain().map(|(target, sum)| (target as usize != group, target, sum)));
    }
    rows.finish()
}

/// Thins a dense graph to about `degree` edges a vertex, keeping every cut's expected weight.
///
/// An edge lighter than the threshold, the strength of its weaker end over `degree`, survives
/// with probability weight / threshold and then weighs the threshold. Where that would cut the
/// graph apart, the edges between the pieces all stay as they were.
pub(crate) fn sparsify(graph: &Csr, degree: f32, seed: u64) -> Csr {
    let strengths = graph.strengths();
    let sampled = |u: usize, v: usize, weight: f32, strength: f32| {
        let threshold = strength / degree;
        (weight > threshold * edge_random(seed as u32, u as u32, v as u32), weight.max(threshold))
    };
    let thinned =
        filter(graph, &strengths, |u, v, w| sampled(u, v, w, strengths[u].min(strengths[v])));
    let pieces = Components::leaders(&thinned, |_, _, _| true);
    if pieces.iter().all(|&leader| leader == 0) {
        return thinned;
    }
    drop(thinned);
    let both = side_by_side(&pieces, &strengths);
    filter(graph, &both, |u, v, weight| match (both[u], both[v]) {
        ((own, a), (other, b)) if own == other => sampled(u, v, weight, a.min(b)),
        _ => (true, weight),
    })
}

/// Each vertex's label and number, so that a look at both costs one cache miss.
fn side_by_side(labels: &[u32], numbers: &[f32]) -> Vec<(u32, f32)> {
    parallel::indices(numbers.len()).map(|v| (labels[v], numbers[v])).collect()
}

/// `keep(from, to, weight)` says whether an edge stays, and with what weight. `table` is what it
/// reads, and is prefetched.
fn filter<T: Sync>(
    graph: &Csr,
    table: &[T],
    keep: impl Fn(usize, usize, f32) -> (bool, f32) + Sync,
) -> Csr {
    let thin = |range: Range<usize>| {
        let arcs = (graph.offsets[range.end] - graph.offsets[range.start]) as usize;
        let mut rows = RowWriter::new(range.len(), arcs);
        for v in range {
            graph.prefetch(v, table);
            rows.push(graph.arcs(v).map(|(u, weight)| {
                let (is_kept, weight) = keep(v, u as usize, weight);
                (is_kept, u, weight)
            }));
        }
        rows.finish()
    };
    Csr::from_tasks(graph.vertex_count(), graph.targets.len(), thin)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate;
    use crate::parallel::row_tasks;

    #[test]
    fn a_grid_of_several_batches_contracts_to_half_its_width() {
        let (columns, rows) = (2000, 600);
        let count = (columns * rows / 2) as usize;
        let pairs = Groups::from_numbers((0..columns * rows).map(|v| v / 2).collect(), count);
        let fine = generate::grid(columns, rows).to_csr();
        assert!(row_tasks(count, fine.targets.len()).len() > crate::rows::BATCH);
        let coarse = contract(&fine, &[], &pairs);
        let mut expected = generate::grid(columns / 2, rows).to_csr();
        expected.reweigh(|u, v, _| if u.abs_diff(v) == 1 { 1.0 } else { 2.0 });
        assert_eq!(coarse.offsets(), expected.offsets());
        assert_eq!(coarse.weights.len(), expected.weights.len());
        for v in 0..count {
            assert!(expected.arcs(v).all(|arc| coarse.arcs(v).any(|own| own == arc)), "{v}");
        }
    }
}
