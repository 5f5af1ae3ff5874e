//! The kinds of graph that the focus on shape tells apart, by their degrees alone.

use hexfdp_coarsen::Csr;

use crate::sweep;

/// Meshes, trees and roads stay below this mean(degree²) / mean(degree)², and social, citation
/// and computer networks are above.
const HUBS: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Structure {
    Hubs,
    /// No hubs, and most vertices have two neighbours: a road map, say.
    Chains,
    /// Neither, with three neighbours or more in the mean.
    Mesh,
    /// Neither, with fewer: a tree, or nearly one.
    Branches,
}

impl Structure {
    pub(super) fn of(graph: &Csr) -> Self {
        let [squares, links] = sweep::sum(graph.vertex_count(), |vertices| {
            let degrees = vertices.map(|v| graph.degree(v) as u64);
            degrees
                .fold([0; 2], |[squares, links], d| [squares + d * d, links + u64::from(d == 2)])
                .map(|sum| sum as f64)
        });
        let (count, arcs) = (graph.vertex_count() as f64, 2.0 * graph.edge_count() as f64);
        if squares * count > HUBS * arcs * arcs {
            Self::Hubs
        } else if 2.0 * links > count {
            Self::Chains
        } else if arcs >= 3.0 * count {
            Self::Mesh
        } else {
            Self::Branches
        }
    }
}
