//! Weakening the few edges of a mesh that must be long, such as those along the hull of a Delaunay
//! triangulation. At full strength they would draw the rim together and fold it over.
//!
//! The constants gave the fewest crossings on Delaunay triangulations of random points.

use hexfdp_coarsen::{Components, Csr};

use crate::forces::{Attraction, Spring};
use crate::sweep;
use crate::vector::Vector;

/// A coarse edge is light below this share of the heaviest edges at its ends.
const LIGHT: f32 = 0.4;

/// An edge is long above this many median edges.
const LONG: f32 = 3.0;

/// Before there is a drawing: a coarse edge that stands for far fewer edges than the others at its
/// ends is no common border of two patches.
pub(crate) fn weaken_light_edges(graph: &mut Csr) {
    let heaviest = sweep::collect(graph.vertex_count(), |v| {
        graph.arcs(v).fold(0.0, |most, (_, weight)| weight.max(most))
    });
    weaken(graph, |u, v, weight| (weight / (LIGHT * heaviest[u].min(heaviest[v]))).powi(2));
}

/// Lets a long edge pull the less, the longer it is.
pub(crate) fn weaken_long_edges<const D: usize>(graph: &mut Csr, points: &[Vector<D>]) {
    let longest = LONG * Attraction::new(graph, Spring::Cubic).median_length(points);
    weaken(graph, |u, v, _| (longest * longest / (points[u] - points[v]).length_squared()).powi(3));
}

/// Multiplies each weight by its `factor` if that is below 1, except on the edges that alone hold
/// the graph together.
fn weaken(graph: &mut Csr, factor: impl Fn(usize, usize, f32) -> f32 + Sync) {
    let is_weak = |u: usize, v: usize, weight: f32| factor(u, v, weight) < 1.0;
    let [weak] = sweep::sum(graph.vertex_count(), |vertices| {
        let of =
            |v: usize| graph.arcs(v).filter(|&(u, weight)| is_weak(u as usize, v, weight)).count();
        [vertices.map(of).sum::<usize>() as f64]
    });
    if weak > 0.0 {
        let pieces = Components::joined_by(graph, |u, v, weight| !is_weak(u, v, weight));
        let piece = pieces.labels();
        graph.reweigh(|u, v, weight| match piece[u] == piece[v] && is_weak(u, v, weight) {
            true => weight * factor(u, v, weight).max(1e-6),
            false => weight,
        });
    }
}
