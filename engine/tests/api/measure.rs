//! Running layouts, and measuring the drawings without the engine's help.

use hexfdp_coarsen::generate::EdgeList;
use hexfdp_engine::{Graph, Layout, Options, layout};

pub(crate) fn graph(list: &EdgeList) -> Graph {
    Graph::from_edges(list.vertex_count, &list.edges).unwrap()
}

pub(crate) fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub(crate) fn draw(list: &EdgeList, change: impl FnOnce(&mut Options)) -> Layout {
    layout(&graph(list), &options(change)).unwrap()
}

pub(crate) fn at(layout: &Layout, v: u32) -> &[f64] {
    &layout.coordinates()[v as usize * layout.dim()..][..layout.dim()]
}

pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

pub(crate) fn edge_lengths(edges: &[[u32; 2]], layout: &Layout) -> Vec<f64> {
    edges.iter().map(|&[u, v]| distance(at(layout, u), at(layout, v))).collect()
}

/// The distance between every two vertices.
pub(crate) fn pair_distances(layout: &Layout) -> impl Iterator<Item = f64> {
    let pairs = (0..layout.positions().len() as u32).flat_map(|v| (0..v).map(move |u| (u, v)));
    pairs.map(|(u, v)| distance(at(layout, u), at(layout, v)))
}

/// The value that `share` of the values are below.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[((values.len() - 1) as f64 * share) as usize]
}

/// The number of pairs of edges that cross.
pub(crate) fn crossings(edges: &[[u32; 2]], layout: &Layout) -> usize {
    let straddles = |[a, b]: [u32; 2], ends: [u32; 2]| {
        let (a, b) = (at(layout, a), at(layout, b));
        let side = |p: &[f64]| (b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0]);
        side(at(layout, ends[0])) * side(at(layout, ends[1])) < 0.0
    };
    let pairs = edges.iter().enumerate().flat_map(|(i, e)| edges[..i].iter().map(move |f| (e, f)));
    pairs.filter(|&(&e, &f)| straddles(e, f) && straddles(f, e)).count()
}

/// Σ a·d³/(3k) − k²·Σ log d with k = 1/√n, for the layout times `scale`.
pub(crate) fn paper_energy(edges: &[[u32; 2]], weight: f64, layout: &Layout, scale: f64) -> f64 {
    let n = layout.positions().len() as f64;
    let cubes: f64 = edge_lengths(edges, layout).iter().map(|d| (d * scale).powi(3)).sum();
    weight * cubes * n.sqrt() / 3.0
        - pair_distances(layout).map(|d| (d * scale).ln()).sum::<f64>() / n
}

/// The same at the best scale.
pub(crate) fn least_paper_energy(edges: &[[u32; 2]], weight: f64, layout: &Layout) -> f64 {
    let n = layout.positions().len() as f64;
    let cubes: f64 = edge_lengths(edges, layout).iter().map(|d| d.powi(3)).sum();
    paper_energy(edges, weight, layout, ((n - 1.0) / (2.0 * weight * cubes * n.sqrt())).cbrt())
}
