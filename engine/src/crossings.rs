//! Counting the crossings of a drawing that is nearly planar.

use hexfdp_coarsen::Csr;

use crate::vector::Vector;

/// The pairs of edges that cross in the plane of the first two axes.
///
/// Each edge is entered in the cells of a grid that its box touches, and only edges that share a
/// cell are compared.
pub(crate) fn crossings<const D: usize>(graph: &Csr, points: &[Vector<D>]) -> usize {
    let later = |v: usize| graph.neighbours(v).iter().filter(move |&&u| u as usize > v);
    let edges: Vec<[Vector<D>; 2]> = (0..points.len())
        .flat_map(|v| later(v).map(move |&u| [points[v], points[u as usize]]))
        .collect();
    // With cells this large, the entries are at most a few times the edges.
    let squares: f32 = edges.iter().map(|&[a, b]| (a - b).length_squared()).sum();
    let side = 2.0 * (squares / edges.len() as f32).sqrt();
    if !(side > 0.0 && side.is_finite()) {
        return 0;
    }
    let corner = |[a, b]: [Vector<D>; 2], pick: fn(f32, f32) -> f32| {
        [0, 1].map(|axis| (pick(a[axis], b[axis]) / side).floor() as i32)
    };
    let mut entries = Vec::new();
    for (index, &edge) in edges.iter().enumerate() {
        let (low, high) = (corner(edge, f32::min), corner(edge, f32::max));
        entries.extend(
            (low[0]..=high[0]).flat_map(|x| (low[1]..=high[1]).map(move |y| ([x, y], low, index))),
        );
    }
    entries.sort_unstable_by_key(cell_of);
    let mut count = 0;
    for together in entries.chunk_by(|a, b| a.0 == b.0) {
        for (rank, &(cell, low, edge)) in together.iter().enumerate() {
            // A pair counts only in the first cell that it shares.
            let first = together[..rank]
                .iter()
                .filter(|other| cell == [0, 1].map(|axis| low[axis].max(other.1[axis])));
            count += first.filter(|other| cross(edges[edge], edges[other.2])).count();
        }
    }
    count
}

fn cell_of(entry: &([i32; 2], [i32; 2], usize)) -> [i32; 2] {
    entry.0
}

fn cross<const D: usize>(first: [Vector<D>; 2], second: [Vector<D>; 2]) -> bool {
    let separates = |[a, b]: [Vector<D>; 2], [c, d]: [Vector<D>; 2]| {
        let side = |p: Vector<D>| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        side(c) * side(d) < 0.0
    };
    separates(first, second) & separates(second, first)
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::generate;

    use super::*;
    use crate::forces::tests::cloud;

    #[test]
    fn the_grid_finds_what_all_pairs_do() {
        let list = generate::grid(12, 9);
        for noise in [0.5, 2.0, 30.0] {
            let mut points = cloud::<2>(108, noise, 1);
            (0..108).for_each(|v| points[v] += Vector([(v % 12) as f32, (v / 12) as f32]));
            let edges: Vec<_> =
                list.edges.iter().map(|ends| ends.map(|v| points[v as usize])).collect();
            let expected: usize = (0..edges.len())
                .map(|i| edges[..i].iter().filter(|&&e| cross(e, edges[i])).count())
                .sum();
            assert_eq!(crossings(&list.to_csr(), &points), expected);
            assert_eq!(expected > 0, noise > 1.0);
        }
    }
}
