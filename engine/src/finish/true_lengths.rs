//! Makes drawn distances match the lengths of paths in size, and not only in proportion.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hexfdp_coarsen::{mix, parallel, slim};
use ordered_float::OrderedFloat;

use super::stress::{Arcs, Term, distance, majorise};

/// The most vertices from which paths are measured to find the scale.
const SCALE_SOURCES: usize = 32;

/// With pins, stress is summed over about this many pairs: all of them, up to 700 vertices.
const PAIRS: usize = 500_000;
const FEWEST_SOURCES: usize = 16;

/// The most terms to evaluate in all, and the fewest and the most sweeps.
const WORK: usize = 30_000_000;
const SWEEPS: [usize; 2] = [10, 500];

/// How far a free vertex is shaken first, in units of length.
const JITTER: f64 = 1e-3;

/// Scales a connected part about the origin to its least stress. A length of 1 is drawn as `unit`.
pub(super) fn rescale(points: &mut [f64], arcs: &Arcs, unit: f64) {
    slim::leave_out();
    let (dim, mut sums) = (points.len() / arcs.len(), [0.0; 2]);
    for (source, lengths) in sampled_paths(arcs, SCALE_SOURCES) {
        for (vertex, length) in lengths.into_iter().enumerate().filter(|&(v, _)| v != source) {
            let ratio = distance(points, dim, source, vertex) / (unit * length);
            sums = [sums[0] + ratio, sums[1] + ratio * ratio];
        }
    }
    let scale = sums[0] / sums[1];
    if scale.is_normal() {
        points.iter_mut().for_each(|coordinate| *coordinate *= scale);
    }
}

/// Moves the vertices that are not `pinned` towards the least stress.
pub(super) fn fit_to_pins(points: &mut [f64], arcs: &Arcs, pinned: &[bool], unit: f64) {
    slim::leave_out();
    if !pinned.contains(&false) {
        return;
    }
    let paths = sampled_paths(arcs, (PAIRS / arcs.len()).max(FEWEST_SOURCES));
    let represented = arcs.len() as f64 / paths.len() as f64;
    let terms_of = |vertex: usize| {
        let reached =
            paths.iter().filter(|(source, to)| *source != vertex && to[vertex].is_finite());
        let to_sources = reached.map(|(source, to)| Term::new(*source as u32, unit * to[vertex]));
        // A source stands for others too, and edges make up for the near pairs that are left out.
        let edges = arcs[vertex].iter().map(|&(u, length)| Term::new(u, unit * f64::from(length)));
        let edges = edges.filter(|_| represented > 1.0);
        to_sources
            .map(|term| Term { weight: term.weight * represented.sqrt(), ..term })
            .chain(edges)
            .collect()
    };
    let terms: Vec<Vec<Term>> =
        (0..arcs.len()).map(|v| if pinned[v] { Vec::new() } else { terms_of(v) }).collect();
    let sweeps = (WORK / (arcs.len() * paths.len())).clamp(SWEEPS[0], SWEEPS[1]);
    // Majorisation cannot move collinear points off their line, as between two pins.
    let dim = points.len() / arcs.len();
    for (index, coordinate) in points.iter_mut().enumerate().filter(|(at, _)| !pinned[at / dim]) {
        *coordinate += unit * JITTER * (mix(0, index as u64) as i64 as f64 / i64::MAX as f64);
    }
    majorise(points, &terms, 0.0, sweeps);
}

/// Up to `count` evenly spaced sources, each with the lengths of its shortest paths.
fn sampled_paths(arcs: &Arcs, count: usize) -> Vec<(usize, Vec<f64>)> {
    let count = count.min(arcs.len());
    let sources = (0..count).map(|rank| (2 * rank + 1) * arcs.len() / (2 * count));
    parallel::map(sources, |source| (source, dijkstra(arcs, source)))
}

fn dijkstra(arcs: &Arcs, source: usize) -> Vec<f64> {
    let mut lengths = vec![f64::INFINITY; arcs.len()];
    let mut queue = BinaryHeap::from([Reverse((OrderedFloat(0.0), source))]);
    lengths[source] = 0.0;
    while let Some(Reverse((OrderedFloat(length), vertex))) = queue.pop() {
        if length > lengths[vertex] {
            continue;
        }
        for &(other, step) in &arcs[vertex] {
            let (other, through) = (other as usize, length + f64::from(step));
            if through < lengths[other] {
                lengths[other] = through;
                queue.push(Reverse((OrderedFloat(through), other)));
            }
        }
    }
    lengths
}
