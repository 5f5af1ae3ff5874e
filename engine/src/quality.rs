//! Figures of merit for a layout.

mod energy;
mod neighbourhood;
mod stress;
#[cfg(test)]
mod tests;

use hexfdp_coarsen::{Components, Csr, parallel};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::graph::Graph;
use crate::layout::Layout;

/// How good the drawing of a graph's largest component is. No figure depends on its scale.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// The mean squared relative error of drawn distance against the number of hops, from 0 (best)
    /// to 1. Measured from 200 vertices, or as few as 16 on large graphs.
    pub stress: f64,
    /// The mean Jaccard overlap of the vertices within two hops and as many nearest ones in the
    /// drawing, from 0 to 1 (best). Measured at 2,000 vertices, or as few as 200 among hubs.
    pub neighbourhood: f64,
    /// The Fruchterman–Reingold energy with k = 1/√n at its best scale; lower is better. Exact up
    /// to 5,000 vertices, and from a sample of the pairs above that.
    pub energy: f64,
}

/// Measures a layout of `graph`. The samples depend on the graph alone, so that two layouts of it
/// can be compared.
///
/// Returns `None` if the graph has no edge, or if the layout has another number of vertices.
pub fn quality(graph: &Graph, layout: &Layout) -> Option<Quality> {
    measure(graph, layout.coordinates(), layout.dim())
}

fn measure(graph: &Graph, coordinates: &[f64], dim: usize) -> Option<Quality> {
    if graph.edge_count() == 0 || coordinates.len() != graph.vertex_count() * dim {
        return None;
    }
    let components = Components::of(&graph.csr);
    let members = components.members(components.largest()?);
    Some(match dim {
        ..=2 => Sample::<2>::new(graph, members, coordinates, dim).quality(),
        _ => Sample::<10>::new(graph, members, coordinates, dim).quality(),
    })
}

/// One component of a drawing, with its vertices in a random order to sample from.
struct Sample<'a, const D: usize> {
    graph: &'a Csr,
    weight_unit: f64,
    members: &'a [u32],
    shuffled: Vec<u32>,
    /// The position of every vertex of the graph. The component spans about 1.
    points: Vec<[f64; D]>,
    shuffled_points: Vec<[f64; D]>,
}

impl<'a, const D: usize> Sample<'a, D> {
    fn new(graph: &'a Graph, members: &'a [u32], coordinates: &[f64], dim: usize) -> Self {
        let given = |vertex: u32| &coordinates[vertex as usize * dim..][..dim];
        let origin = given(members[0]);
        let offsets = members.iter().flat_map(|&v| given(v).iter().zip(origin).map(|(a, b)| a - b));
        let extent = offsets.fold(f64::MIN_POSITIVE, |most, offset| most.max(offset.abs()));
        // Spare axes repeat the given ones, shrunk so that distances stay as they are. Axes of
        // zeros would waste the splits of the k-d tree.
        let copies = |axis: usize| (D - axis % dim).div_ceil(dim) as f64;
        let units: [f64; D] = std::array::from_fn(|axis| extent * copies(axis).sqrt());
        let mut points = vec![[0.0; D]; graph.vertex_count()];
        for &vertex in members {
            let offset = |axis: usize| given(vertex)[axis % dim] - origin[axis % dim];
            points[vertex as usize] = std::array::from_fn(|axis| offset(axis) / units[axis]);
        }
        let mut shuffled = members.to_vec();
        shuffled.shuffle(&mut Xoshiro256PlusPlus::seed_from_u64(0));
        let shuffled_points = shuffled.iter().map(|&vertex| points[vertex as usize]).collect();
        let Graph { csr: graph, weight_unit, .. } = graph;
        Self { graph, weight_unit: *weight_unit, members, shuffled, points, shuffled_points }
    }

    fn quality(&self) -> Quality {
        let (stress, (neighbourhood, energy)) = parallel::join(
            || stress::stress(self),
            || parallel::join(|| neighbourhood::neighbourhood(self), || energy::energy(self)),
        );
        Quality { stress, neighbourhood, energy }
    }

    fn distance(&self, a: u32, b: u32) -> f64 {
        distance_squared(&self.points[a as usize], &self.points[b as usize]).sqrt()
    }
}

fn distance_squared<const D: usize>(a: &[f64; D], b: &[f64; D]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}
