//! Weakening the few edges of a mesh that must be long, such as those along the hull of a Delaunay
//! triangulation. At full strength they would draw the rim together and fold it over.
//!
//! The constants gave the fewest crossings on Delaunay triangulations of random points.

use std::ops::Range;

use hexfdp_coarsen::parallel::{self, CHUNK, ranges};
use hexfdp_coarsen::{Components, Csr};

use crate::forces::{Attraction, Spring};
use crate::sweep;
use crate::vector::Vector;

/// A coarse edge is light below this share of the heaviest edges at its ends.
const LIGHT: f32 = 0.4;

/// An edge is long above this many median edges, and as many times the shortest edge at either end.
/// Where all edges are stretched, as in a neck of the mesh, they hold its shape.
const LONG: f32 = 3.0;

/// Weakens each coarse edge that is far lighter than the heaviest at its ends: it is likely to
/// stand for a long edge rather than a common border. Needs no positions.
pub(crate) fn weaken_light_edges(graph: &mut Csr) {
    let heaviest = sweep::collect(graph.vertex_count(), |v| {
        graph.arcs(v).fold(0.0, |most, (_, weight)| weight.max(most))
    });
    let least = |u: usize, v: usize| LIGHT * heaviest[u].min(heaviest[v]);
    let light = arcs_where(graph, |u, v, weight| weight < least(u, v));
    weaken(graph, &light, |u, v, weight| (weight / least(u, v)).powi(2));
}

/// Weakens the edges that are long at `points`, the longer the more. If half or more are
/// `balanced`, the points were drawn with them at full strength, and nothing changes.
pub(crate) fn weaken_long_edges<const D: usize>(
    graph: &mut Csr,
    points: &[Vector<D>],
    balanced: impl Fn(usize, usize) -> bool,
) {
    let longest = (LONG * Attraction::new(graph, Spring::Cubic).median_length(points)).powi(2);
    let square = |u: usize, v: usize| (points[u] - points[v]).length_squared();
    let mut long = arcs_where(graph, |u, v, _| square(u, v) > longest);
    let shortest = |v: u32| {
        let squares = graph.neighbours(v as usize).iter().map(|&u| square(u as usize, v as usize));
        squares.fold(f32::MAX, f32::min)
    };
    long.retain(|&[u, v]| {
        square(u as usize, v as usize) > LONG * LONG * shortest(u).max(shortest(v))
    });
    if 2 * long.iter().filter(|&&[u, v]| balanced(u as usize, v as usize)).count() < long.len() {
        weaken(graph, &long, |u, v, _| (longest / square(u, v)).powi(3));
    }
}

/// The arcs that pass `test`, row by row.
fn arcs_where(graph: &Csr, test: impl Fn(usize, usize, f32) -> bool + Sync) -> Vec<[u32; 2]> {
    let among = |vertices: Range<usize>| {
        let mut found = Vec::new();
        for v in vertices {
            let passing = graph.arcs(v).filter(|&(u, weight)| test(v, u as usize, weight));
            passing.for_each(|(u, _)| found.push([v as u32, u]));
        }
        found
    };
    parallel::map(ranges(graph.vertex_count(), 2 * CHUNK), among).concat()
}

/// Multiplies the weights of `arcs` by their `factor`, except on the edges that alone hold the graph
/// together.
fn weaken(graph: &mut Csr, arcs: &[[u32; 2]], factor: impl Fn(usize, usize, f32) -> f32 + Sync) {
    if arcs.is_empty() {
        return;
    }
    let mut is_touched = vec![false; graph.vertex_count()];
    arcs.iter().for_each(|&[v, _]| is_touched[v as usize] = true);
    let is_weak = |u: usize, v: usize, weight: f32| {
        is_touched[u] && is_touched[v] && factor(u, v, weight) < 1.0
    };
    let piece = Components::leaders(graph, |u, v, weight| !is_weak(u, v, weight));
    graph.reweigh(|u, v, weight| match is_weak(u, v, weight) && piece[u] == piece[v] {
        true => weight * factor(u, v, weight).max(1e-6),
        false => weight,
    });
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::generate;

    use super::*;

    #[test]
    fn a_lone_long_edge_is_weakened_and_a_stretched_region_is_not() {
        // Two grids, of which the small one has edges five times as long.
        let mut list = generate::grid(24, 8);
        list.edges.retain(|&[u, v]| u % 24 != 19 || v != u + 1);
        list.edges.push([0, 15]);
        let place = |v: usize| match ((v % 24) as f32, (v / 24) as f32) {
            (x @ 20.0.., y) => Vector([5.0 * x - 76.0, 5.0 * y]),
            (x, y) => Vector([x, y]),
        };
        let mut graph = list.to_csr();
        weaken_long_edges(&mut graph, &Vec::from_iter((0..192).map(place)), |_, _| false);
        let weak = arcs_where(&graph, |u, v, weight| u < v && weight < 1.0);
        assert_eq!(weak, [[0, 15]]);
    }
}
