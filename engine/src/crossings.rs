//! Counting the crossings of a small drawing.

use hexfdp_coarsen::Csr;

use crate::vector::Vector;

/// The pairs of edges that cross in the plane of the first two axes. Takes quadratic time.
pub(crate) fn crossings<const D: usize>(graph: &Csr, points: &[Vector<D>]) -> usize {
    let later = |v: usize| graph.neighbours(v).iter().filter(move |&&u| u as usize > v);
    let edges: Vec<[Vector<D>; 2]> = (0..points.len())
        .flat_map(|v| later(v).map(move |&u| [points[v], points[u as usize]]))
        .collect();
    let separates = |[a, b]: [Vector<D>; 2], [c, d]: [Vector<D>; 2]| {
        let side = |p: Vector<D>| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        side(c) * side(d) < 0.0
    };
    let with_earlier = |(index, &edge): (usize, &[Vector<D>; 2])| {
        edges[..index]
            .iter()
            .filter(|&&other| separates(edge, other) & separates(other, edge))
            .count()
    };
    edges.iter().enumerate().map(with_earlier).sum()
}
