//! Which vertices are named.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::overview::Overview;
use crate::overview::options::LabelCount;
use crate::overview::sampling::indices;

/// So many of the best connected vertices of a network are always named.
const HUBS: usize = 10;
const MOST_CHIEFS: usize = 64;
/// How many vertices of a large graph are tried for the room that is left.
const CANDIDATES: usize = 300;
/// In a mesh, a tree or a road map, a hub has at least this many times the mean degree.
const OUTSTANDING: f64 = 4.0;

/// Vertices, the most important first.
#[derive(Default)]
pub(crate) struct Wanted {
    /// These are named wherever they lie.
    pub always: Vec<u32>,
    /// These are named if there is room beside them.
    pub if_room: Vec<u32>,
}

impl Wanted {
    pub(crate) fn of(overview: &Overview) -> Self {
        let Overview { graph, dots, options, .. } = overview;
        let foremost = |count| least(graph.len(), count, |a, b| dots.precedence(graph, a, b));
        match options.labels {
            LabelCount::Auto if !graph.is_small() => {
                Self::automatic(overview, foremost(CANDIDATES))
            }
            LabelCount::Auto | LabelCount::All => {
                Self { always: foremost(graph.len()), ..Self::default() }
            }
            LabelCount::Top(count) => Self { always: foremost(count), ..Self::default() },
        }
    }

    fn automatic(overview: &Overview, foremost: Vec<u32>) -> Self {
        let Overview { graph, names, dots, communities, .. } = overview;
        let mut always = Vec::new();
        if dots.is_measured() {
            always.extend(&foremost[..HUBS]);
        }
        let hubs = match dots.is_measured() {
            true => least(graph.len(), HUBS, |a, b| graph.by_degree(a).cmp(&graph.by_degree(b))),
            false => foremost[..HUBS].to_vec(),
        };
        let least_degree =
            if graph.is_network { 0.0 } else { OUTSTANDING * graph.mean_degree.max(1.0) };
        always
            .extend(hubs.iter().filter(|&&v| f64::from(graph.degrees[v as usize]) >= least_degree));
        if graph.is_network {
            let large = communities.iter().flat_map(|found| found.large()).take(MOST_CHIEFS);
            always
                .extend(large.map(|community| community.chief).filter(|&v| !graph.is_in_strip(v)));
        }
        always.sort_unstable_by(|&a, &b| dots.precedence(graph, a, b));
        always.dedup();
        let is_worth_naming = |&vertex: &u32| {
            let is_number = names.of(vertex).parse::<f64>().is_ok();
            !(is_number || always.contains(&vertex) || graph.is_in_strip(vertex))
        };
        Self { if_room: foremost.into_iter().filter(is_worth_naming).collect(), always }
    }
}

/// The first `count` of the numbers below `len` in this `order`.
fn least(len: usize, count: usize, order: impl Fn(u32, u32) -> Ordering + Sync) -> Vec<u32> {
    let keep_best = |mut vertices: Vec<u32>| {
        if vertices.len() > count {
            vertices.select_nth_unstable_by(count, |&a, &b| order(a, b));
            vertices.truncate(count);
        }
        vertices
    };
    let mut vertices = keep_best(indices(len).chunks(1 << 16).flat_map_iter(keep_best).collect());
    vertices.sort_unstable_by(|&a, &b| order(a, b));
    vertices
}
