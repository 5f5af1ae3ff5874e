//! The graph of the groups: edges between two groups merge, and their weights add up.

use std::ops::Range;

use rayon::prelude::*;

use crate::components::Components;
use crate::csr::{Csr, Rows};
use crate::groups::Groups;
use crate::hash::edge_random;
use crate::parallel::{CHUNK, ranges};

/// Tasks whose rows are made before any is joined to the graph.
const BATCH: usize = 256;

/// Contracts each group to one vertex.
pub(crate) fn contract(graph: &Csr, groups: &Groups) -> Csr {
    // Dense graphs get shorter tasks, so that there are enough of them.
    let arcs_each = graph.targets.len() / groups.count().max(1);
    let size = (16 * CHUNK / arcs_each.max(1)).clamp(16, CHUNK);
    let rows = |merger: &mut Merger, range: &Range<_>| merger.rows(graph, groups, range.clone());
    let batch = |tasks: &[Range<usize>]| {
        tasks.par_iter().with_max_len(8).map_init(Merger::default, rows).collect()
    };
    let tasks = ranges(groups.count(), size);
    if tasks.len() <= BATCH {
        return Csr::from_rows(batch(&tasks));
    }
    Csr::from_batches(tasks.chunks(BATCH).map(batch), graph.targets.len())
}

/// Finds repeats within a row, with a hash table that stays in the first-level cache.
#[derive(Default)]
struct Merger {
    /// Indices into `targets`, plus one. Those of earlier rows count as empty, so the table is
    /// cleared only once a task.
    table: Vec<u32>,
    targets: Vec<u32>,
    weights: Vec<f32>,
}

impl Merger {
    fn rows(&mut self, graph: &Csr, groups: &Groups, range: Range<usize>) -> Rows {
        let arcs_of = |group| groups.members(group).iter().map(|&v| graph.degree(v as usize)).sum();
        let (total, most) = (range.clone().map(arcs_of))
            .fold((0, 0), |(total, most), arcs: usize| (total + arcs, arcs.max(most)));
        let size = (4 * most.min(groups.count())).next_power_of_two().max(512);
        self.table.clear();
        self.table.resize(size, 0);
        self.targets.resize(total + 1, 0);
        self.weights.resize(total + 1, 0.0);
        let (table, targets, weights) =
            (&mut self.table[..], &mut self.targets[..], &mut self.weights[..]);
        let shift = 32 - size.trailing_zeros().min(32);

        let mut degrees = Vec::with_capacity(range.len());
        let mut end = 0;
        let mut rest = &groups.members[groups.offsets[range.start] as usize..];
        for group in range {
            let start = end;
            for &v in groups.members(group) {
                rest = &rest[1..];
                graph.prefetch_rows(rest, &groups.group_of);
                for (u, weight) in graph.arcs(v as usize) {
                    let target = groups.group_of[u as usize];
                    let mut slot = (target.wrapping_mul(0x9E37_79B1) >> shift) as usize;
                    // A sentinel at the end makes a new target look like a repeat of weight 0,
                    // which spares a branch that could not be predicted.
                    (targets[end], weights[end]) = (target, 0.0);
                    let index = loop {
                        let entry = table[slot] as usize;
                        let index =
                            std::hint::select_unpredictable(entry > start, entry, end + 1) - 1;
                        if targets[index] == target {
                            break index;
                        }
                        slot = (slot + 1) & (size - 1);
                    };
                    let outside = target as usize != group;
                    table[slot] = (index as u32 + 1) * u32::from(outside);
                    weights[index] += weight;
                    end += usize::from((index == end) & outside);
                }
            }
            degrees.push((end - start) as u32);
        }
        Rows { degrees, targets: targets[..end].to_vec(), weights: weights[..end].to_vec() }
    }
}

/// Thins a dense graph to about `degree` edges a vertex, keeping every cut's expected weight.
///
/// An edge lighter than the threshold, the strength of its weaker end over `degree`, survives
/// with probability weight / threshold and then weighs the threshold. Where that would cut the
/// graph apart, the edges between the pieces all stay as they were.
pub(crate) fn sparsify(graph: &Csr, degree: f32, seed: u64) -> Csr {
    let strengths = graph.strengths();
    let sampled = |u: usize, v: usize, weight: f32| {
        let threshold = strengths[u].min(strengths[v]) / degree;
        (weight > threshold * edge_random(seed as u32, u as u32, v as u32))
            .then(|| weight.max(threshold))
    };
    let thinned = filter(graph, &strengths, sampled);
    let pieces = Components::of(&thinned);
    if pieces.count() == 1 {
        return thinned;
    }
    let piece = pieces.labels();
    filter(
        graph,
        piece,
        |u, v, weight| if piece[u] == piece[v] { sampled(u, v, weight) } else { Some(weight) },
    )
}

/// The edges to which `keep(from, to, weight)` gives a new weight. It looks up `table`.
fn filter<T: Sync>(
    graph: &Csr,
    table: &[T],
    keep: impl Fn(usize, usize, f32) -> Option<f32> + Sync,
) -> Csr {
    let thin = |range: Range<usize>| {
        let mut rows = Rows::default();
        for v in range {
            let start = rows.targets.len();
            graph.prefetch(v, table);
            for (u, weight) in graph.arcs(v) {
                if let Some(weight) = keep(v, u as usize, weight) {
                    rows.targets.push(u);
                    rows.weights.push(weight);
                }
            }
            rows.degrees.push((rows.targets.len() - start) as u32);
        }
        rows
    };
    Csr::from_rows(ranges(graph.vertex_count(), CHUNK / 4).into_par_iter().map(thin).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate;

    #[test]
    fn a_grid_of_several_batches_contracts_to_half_its_width() {
        let (columns, rows) = (1000, 600);
        let count = (columns * rows / 2) as usize;
        assert!(count > BATCH * CHUNK);
        let pairs = Groups::from_numbers((0..columns * rows).map(|v| v / 2).collect(), count);
        let coarse = contract(&generate::grid(columns, rows).to_csr(), &pairs);
        let mut expected = generate::grid(columns / 2, rows).to_csr();
        expected.reweigh(|u, v, _| if u.abs_diff(v) == 1 { 1.0 } else { 2.0 });
        assert_eq!(coarse.offsets(), expected.offsets());
        assert_eq!(coarse.weights.len(), expected.weights.len());
        for v in 0..count {
            assert!(expected.arcs(v).all(|arc| coarse.arcs(v).any(|own| own == arc)), "{v}");
        }
    }
}
