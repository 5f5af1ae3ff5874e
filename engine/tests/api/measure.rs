//! Running layouts, and measuring the drawings without the engine's help.

use std::collections::{BTreeSet, VecDeque};

use hexfdp_coarsen::Csr;
use hexfdp_coarsen::generate::EdgeList;
use hexfdp_engine::{Focus, Graph, Layout, Options, layout};
use rand::{RngExt, SeedableRng};

pub(crate) const FOCUSES: [Focus; 3] = [Focus::Shape, Focus::Communities, Focus::Distances];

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

/// The left, bottom, right and top of the box round these vertices.
pub(crate) fn bounds(layout: &Layout, vertices: impl Iterator<Item = u32> + Clone) -> [f64; 4] {
    let along = |axis: usize| vertices.clone().map(move |v| at(layout, v)[axis]);
    [0, 1, 2, 3].map(|side| quantile(along(side % 2), (side / 2) as f64))
}

pub(crate) fn area([left, bottom, right, top]: [f64; 4]) -> f64 {
    (right - left) * (top - bottom)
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

/// The `count` vertices drawn nearest to `v`.
pub(crate) fn nearest(layout: &Layout, v: u32, count: usize) -> Vec<u32> {
    closest(layout.positions(), at(layout, v), count)
}

/// The indices of the `count` points closest to `centre`, which is one of them and is left out.
fn closest<'a>(points: impl Iterator<Item = &'a [f64]>, centre: &[f64], count: usize) -> Vec<u32> {
    let mut all: Vec<_> = points.map(|point| distance(point, centre).to_bits()).zip(0..).collect();
    all.select_nth_unstable(count);
    all[..=count].sort_unstable();
    all[1..=count].iter().map(|entry| entry.1).collect()
}

fn sample(layout: &Layout) -> impl ExactSizeIterator<Item = u32> {
    let count = layout.positions().len();
    (0..count as u32).step_by((count / 200) | 1)
}

/// The share of a vertex's ten nearest that are in its group.
pub(crate) fn purity(layout: &Layout, group: impl Fn(u32) -> u32) -> f64 {
    let alike =
        |v: u32| nearest(layout, v, 10).into_iter().filter(|&u| group(u) == group(v)).count();
    sample(layout).map(alike).sum::<usize>() as f64 / (10 * sample(layout).len()) as f64
}

/// The share of a vertex's neighbours that are among as many nearest.
pub(crate) fn recall(list: &EdgeList, layout: &Layout) -> f64 {
    let graph = list.to_csr();
    let share = |v: u32| {
        let neighbours = graph.neighbours(v as usize);
        let drawn = nearest(layout, v, neighbours.len());
        drawn.iter().filter(|u| neighbours.contains(u)).count() as f64 / neighbours.len() as f64
    };
    sample(layout).map(share).sum::<f64>() / sample(layout).len() as f64
}

/// Occupied cells for each vertex, in a square grid of 64 cells a vertex. Specks lower it.
pub(crate) fn room(layout: &Layout) -> f64 {
    let count = layout.positions().len() as f64;
    let along = |axis: usize| layout.positions().map(move |point| point[axis]);
    let width = [0, 1].map(|axis| quantile(along(axis), 1.0) - quantile(along(axis), 0.0));
    let side = width[0].max(width[1]) / (8.0 * count.sqrt());
    let cell = |point: &[f64]| [0, 1].map(|axis| (point[axis] / side).floor() as i64);
    layout.positions().map(cell).collect::<BTreeSet<_>>().len() as f64 / count
}

/// The hops from `source` to each vertex.
pub(crate) fn hops_from(graph: &Csr, source: usize) -> Vec<f64> {
    let (mut hops, mut queue) = (vec![-1.0; graph.vertex_count()], VecDeque::from([source]));
    hops[source] = 0.0;
    while let Some(v) = queue.pop_front() {
        for &u in graph.neighbours(v) {
            if hops[u as usize] < 0.0 {
                hops[u as usize] = hops[v] + 1.0;
                queue.push_back(u as usize);
            }
        }
    }
    hops
}

/// The hops between every two vertices.
pub(crate) fn all_hops(list: &EdgeList) -> Vec<Vec<f64>> {
    let graph = list.to_csr();
    (0..list.vertex_count).map(|source| hops_from(&graph, source)).collect()
}

/// The means of drawn distance over hops, and of its square.
fn moments(hops: &[Vec<f64>], plane: &[f64]) -> [f64; 2] {
    let (points, mut sums) = (plane.as_chunks::<2>().0, [0.0; 2]);
    for (u, v) in (0..hops.len()).flat_map(|v| (0..v).map(move |u| (u, v))) {
        let ratio = distance(&points[u], &points[v]) / hops[v][u];
        sums = [sums[0] + ratio, sums[1] + ratio * ratio];
    }
    sums.map(|sum| 2.0 * sum / (hops.len() * (hops.len() - 1)) as f64)
}

/// The mean squared relative error of all distances, at the best scale.
pub(crate) fn stress(hops: &[Vec<f64>], plane: &[f64]) -> f64 {
    let [mean, square] = moments(hops, plane);
    1.0 - mean * mean / square
}

/// The drawing after some sweeps of stress majorisation over all pairs, vertex by vertex.
pub(crate) fn majorised(hops: &[Vec<f64>], plane: &[f64]) -> Vec<f64> {
    let [mean, square] = moments(hops, plane);
    let mut points: Vec<[f64; 2]> =
        plane.as_chunks::<2>().0.iter().map(|p| p.map(|x| x * mean / square)).collect();
    for v in (0..hops.len()).cycle().take(8 * hops.len()) {
        let (mut sum, mut total) = ([0.0; 2], 0.0);
        for (other, &h) in points.iter().zip(&hops[v]).filter(|(_, h)| **h > 0.0) {
            let (weight, stretch) = (1.0 / (h * h), h / distance(other, &points[v]));
            sum =
                [0, 1].map(|i| sum[i] + weight * (other[i] + stretch * (points[v][i] - other[i])));
            total += weight;
        }
        points[v] = sum.map(|x| x / total);
    }
    points.into_flattened()
}

/// Random points in a unit cube.
pub(crate) fn cloud(count: usize, dim: usize) -> Vec<Vec<f64>> {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    (0..count).map(|_| (0..dim).map(|_| random.random()).collect()).collect()
}

pub(crate) fn nearest_neighbours(points: &[Vec<f64>], count: usize) -> EdgeList {
    let of = |(v, point): (u32, &Vec<f64>)| {
        closest(points.iter().map(|p| &p[..]), point, count).into_iter().map(move |u| [v, u])
    };
    EdgeList { vertex_count: points.len(), edges: (0..).zip(points).flat_map(of).collect() }
}

/// The Delaunay triangles of points in the plane, all turning the same way.
pub(crate) fn triangles(points: &[Vec<f64>]) -> Vec<[u32; 3]> {
    let points: Vec<_> = points.iter().map(|p| delaunator::Point { x: p[0], y: p[1] }).collect();
    let corners = delaunator::triangulate(&points).triangles;
    corners.as_chunks::<3>().0.iter().map(|triangle| triangle.map(|v| v as u32)).collect()
}

pub(crate) fn delaunay(points: &[Vec<f64>]) -> EdgeList {
    let edges = triangles(points).into_iter().flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    EdgeList { vertex_count: points.len(), edges: edges.collect() }
}
