//! Prefetching for passes over the arcs.
//!
//! No numbering keeps the neighbours in a large network close together, so nearly every arc
//! misses the cache. These hints let the misses overlap. They change no result.

use prefetch_index::prefetch_index;

use crate::csr::Csr;

/// Lists of up to this many bytes stay in the cache, where hints only cost time.
const CACHED: usize = 2 << 20;

/// Arcs between a hint and its use: enough to outlast a fetch from main memory.
const ARCS_AHEAD: usize = 64;

/// Rows between the three hints of a pass in a given order.
const ROWS_AHEAD: usize = 4;

impl Csr {
    /// For a pass that takes the rows in turn, reads `values` at each neighbour, and has reached
    /// row `v`.
    #[inline(always)]
    pub fn prefetch<T>(&self, v: usize, values: &[T]) {
        if size_of_val(values) > CACHED {
            let row = self.row(v);
            let ahead = self.targets.get(row.start + ARCS_AHEAD..row.end + ARCS_AHEAD);
            ask(ahead.unwrap_or_default(), values);
        }
    }

    /// For a pass that skips rows, and is about to read `values` at the neighbours of `v`.
    #[inline(always)]
    pub(crate) fn prefetch_row<T>(&self, v: usize, values: &[T]) {
        if size_of_val(values) > CACHED {
            ask(self.neighbours(v), values);
        }
    }

    /// For a pass that has the rows `rest` still to take. A row's bounds must arrive before its
    /// arcs can be asked for, and those before their values.
    #[inline(always)]
    pub(crate) fn prefetch_rows<T>(&self, rest: &[u32], values: &[T]) {
        if size_of_val(&self.targets[..]) > CACHED / 8 && rest.len() > 3 * ROWS_AHEAD {
            let [near, middle, far] = [1, 2, 3].map(|step| rest[step * ROWS_AHEAD] as usize);
            prefetch_index(&self.offsets, far);
            let row = self.row(middle);
            for arc in [row.start, (row.start + row.end) / 2, row.end] {
                prefetch_index(&self.targets, arc);
                self.weights().into_iter().for_each(|weights| prefetch_index(weights, arc));
            }
            self.prefetch_row(near, values);
        }
    }
}

#[inline(always)]
fn ask<T>(indices: &[u32], values: &[T]) {
    indices.iter().for_each(|&index| prefetch_index(values, index as usize));
}

#[cfg(test)]
mod tests {
    use std::borrow::Cow;

    use super::*;
    use crate::{Coarsening, Components, Hierarchy};

    #[test]
    fn passes_over_a_graph_beyond_the_cache_keep_every_edge() {
        let count = CACHED as u32 / 2;
        let ring = (0..count).flat_map(|v| [1, 2, 3].map(|step| [v, (v + step) % count]));
        let graph = Csr::from_edges(count as usize, &ring.collect::<Vec<_>>());
        assert_eq!(Components::of(&graph).count(), 1);

        let coarsening = Coarsening {
            coarsest: 1,
            levels: 2,
            twice_above: usize::MAX,
            thinned_degree: 8,
            seed: 1,
        };
        let Hierarchy { levels, original } = Hierarchy::new(
            Cow::Borrowed(&graph),
            vec![1.0; count as usize],
            Vec::new(),
            &coarsening,
        );
        for (v, &old) in original.iter().enumerate() {
            let row = levels[0].graph.neighbours(v).iter().map(|&u| &original[u as usize]);
            assert!(row.eq(graph.neighbours(old as usize)));
        }
        assert_eq!(levels[1].mass.iter().sum::<f32>(), count as f32);
    }
}
