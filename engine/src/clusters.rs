//! Clusters, as a by-product of coarsening.

use hexfdp_coarsen::{Coarsening, Components, Hierarchy, parallel};

use crate::graph::Graph;
use crate::sweep;

/// A component is split into at most this many clusters, and a cluster has about as many vertices
/// at least.
const MOST: usize = 12;

/// See [`Graph::clusters`].
pub(crate) fn clusters(graph: &Graph) -> Vec<u32> {
    let components = Components::of(&graph.csr);
    let by_component = parallel::map(0..components.count(), |component| {
        let size = components.members(component).len();
        if size < 2 * MOST {
            return Vec::new();
        }
        let coarsest = MOST.min(size / MOST + 1);
        let coarsening = Coarsening { coarsest, levels: usize::MAX, twice_above: 1000, seed: 0 };
        let subgraph = components.subgraph(&graph.csr, component);
        Hierarchy::new(subgraph, vec![1.0; size], &coarsening).roots()
    });
    let mut firsts = vec![0];
    for labels in &by_component {
        firsts.push(firsts[firsts.len() - 1] + labels.iter().max().unwrap_or(&0) + 1);
    }
    let ranks = components.ranks();
    sweep::collect(graph.vertex_count(), |v| {
        let component = components.labels()[v] as usize;
        firsts[component] + by_component[component].get(ranks[v] as usize).unwrap_or(&0)
    })
}
