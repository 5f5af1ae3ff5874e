//! The kinds of graph that the focus on shape tells apart.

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

/// Whether most of a few sample vertices are in a clique of four, by their first neighbours.
pub(super) fn has_cliques(graph: &Csr) -> bool {
    const SAMPLES: usize = 9;
    let near = |v: u32| graph.neighbours(v as usize).iter().copied().take(8);
    let common = |u: u32, v: u32| near(u).filter(move |x| near(v).any(|y| y == *x));
    let is_in_clique = |v: u32| {
        near(v).any(|a| common(v, a).any(|b| common(v, a).any(|c| near(b).any(|x| x == c))))
    };
    let samples =
        (0..SAMPLES).map(|sample| (2 * sample + 1) * graph.vertex_count() / (2 * SAMPLES));
    graph.edge_count() > 0 && samples.filter(|&v| is_in_clique(v as u32)).count() > SAMPLES / 2
}
