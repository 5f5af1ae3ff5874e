//! Keeps the part of the graph that is asked for.

use std::ops::Range;

use hexfdp_coarsen::{Components, Csr, sort_into_rows};
use hexfdp_engine::Repeats;
use hexfdp_formats::{Message, read_positions};
use rustc_hash::FxHashMap;

use crate::error::Error;
use crate::facts::Facts;
use crate::key::{Test, passing};
use crate::network::Network;
use crate::report::Report;
use crate::settings::{Follow, Settings};
use crate::watcher::Activity;

/// Keeps the part of `network` that [`Settings::selection`] describes: by default, all of it.
///
/// # Errors
/// If nothing would be left, a name is no vertex, or a test does not fit the graph.
pub fn select(
    mut network: Network,
    settings: &Settings,
    report: &mut Report<'_>,
) -> Result<Network, Error> {
    network.data.warnings().iter().for_each(|warning| report.warn(warning.clone()));
    report.note(network.summary());
    let selection = &settings.selection;
    let centres = |graph: &hexfdp_formats::Network, absence: &str| {
        let find = |name: &String| {
            let vertex = vertex_named(graph, name);
            vertex.ok_or_else(|| Error::about("around", format!("{name:.80} {absence}")))
        };
        selection.around.iter().map(find).collect::<Result<Vec<u32>, Error>>()
    };
    let watch = settings.watcher.of(Activity::Prepare);
    let adjacency = |graph: &hexfdp_formats::Network, done: f64| -> Result<Csr, Error> {
        watch.tell(done)?;
        let adjacency = Csr::from_edges(graph.vertex_count(), graph.edges());
        watch.tell(done + 0.1)?;
        Ok(adjacency)
    };

    let keep_edges = |network: &mut Network, edges: Vec<bool>| {
        let ends = ends_of(&network.data, &edges);
        network.edit().retain(&ends, |edge| edges[edge]);
    };

    centres(&network.data, "is no vertex of the graph")?;
    if let Some(edges) =
        tested(&network, settings, ("edges_where", &selection.edges_where), report)?
    {
        keep_edges(&mut network, edges);
    }
    if let Some(least) = selection.min_weight {
        let edges = heavy_edges(&network.data, least, settings.layout.repeats, report)?;
        keep_edges(&mut network, edges);
    }
    if let Some(vertices) = tested(&network, settings, ("where", &selection.r#where), report)? {
        network.edit().retain(&vertices, |_| true);
    }
    if !selection.around.is_empty() {
        let has_tests = !(selection.edges_where.is_empty() && selection.r#where.is_empty());
        let absence = if has_tests {
            "is not in the part that is kept"
        } else {
            "has no edge of the least weight"
        };
        let follow = selection.follow.unwrap_or_default();
        if follow != Follow::Both && !network.data.is_directed() {
            report.warn(Message::naming(
                "`follow`: the edges have no direction, so each counts as leading from its first end \
                 to its second; if they do, add `directed`",
            ));
        }
        watch.tell(0.2)?;
        let near = within(
            &network.data,
            centres(&network.data, absence)?,
            selection.hops.unwrap_or(1),
            follow,
        );
        network.edit().retain(&near, |_| true);
    }
    if let Some(least) = selection.min_degree.filter(|&least| least > 0) {
        let cores = core_numbers(&adjacency(&network.data, 0.4)?);
        watch.tell(0.6)?;
        let deepest = cores.iter().copied().max().unwrap_or(0);
        if deepest < least {
            let why = format!("nothing is left; the most that leaves a part is {deepest}");
            return Err(Error::about("min_degree", why));
        }
        network.edit().retain(&Vec::from_iter(cores.iter().map(|&core| core >= least)), |_| true);
    }
    if selection.largest {
        let components = Components::of(&adjacency(&network.data, 0.7)?);
        let largest = components.largest();
        let largest = largest.ok_or_else(|| Error::about("largest", "the graph has no vertex"))?;
        let is_in = components.labels().iter().map(|&label| label as usize == largest);
        network.edit().retain(&Vec::from_iter(is_in), |_| true);
    }
    Ok(network)
}

pub(crate) fn vertex_named(graph: &hexfdp_formats::Network, name: &str) -> Option<u32> {
    (0..graph.vertex_count() as u32).find(|&vertex| graph.vertex_name(vertex) == name)
}

/// Whether each item passes the tests of a setting; `None` if it has none.
fn tested(
    network: &Network,
    settings: &Settings,
    (setting, tests): (&'static str, &[Test]),
    report: &mut Report<'_>,
) -> Result<Option<Vec<bool>>, Error> {
    if tests.is_empty() {
        return Ok(None);
    }
    let (mut facts, watch) =
        (Facts::new(network.clone(), settings)?, &settings.watcher.of(Activity::Prepare));
    let watch = &watch.part(0.0..0.2);
    // Users know the communities by the numbers that were saved.
    let has_clusters = tests.iter().any(|test| test.key() == "cluster");
    if let Some(input) = settings.layout.positions.as_ref().filter(|_| has_clusters) {
        facts.earlier_clusters =
            read_positions(input.source(), &network.data, &settings.read_options())?.clusters;
    }
    passing(&facts, setting, tests, watch, report)
}

/// Whether each vertex is an end of an edge that `edges` marks.
pub(crate) fn ends_of(graph: &hexfdp_formats::Network, edges: &[bool]) -> Vec<bool> {
    let mut ends = vec![false; graph.vertex_count()];
    for (&[tail, head], &is_marked) in graph.edges().iter().zip(edges) {
        ends[tail as usize] |= is_marked;
        ends[head as usize] |= is_marked;
    }
    ends
}

/// Whether each edge weighs at least `least`. Repeats that add up are judged by their sum.
fn heavy_edges(
    graph: &hexfdp_formats::Network,
    least: f64,
    repeats: Repeats,
    report: &mut Report<'_>,
) -> Result<Vec<bool>, Error> {
    let mut weights = graph.weights().map_or(vec![1.0; graph.edges().len()], <[f64]>::to_vec);
    if repeats == Repeats::Sum {
        let pairs = || graph.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]);
        let mut sums = FxHashMap::<_, f64>::default();
        pairs().zip(&weights).for_each(|(pair, weight)| *sums.entry(pair).or_default() += weight);
        weights = pairs().map(|pair| sums[&pair]).collect();
    }
    let strong = weights.iter().filter(|&&weight| least >= 0.0 && weight < -least).count();
    if strong > 0 {
        let what = format!("negative ties that are stronger than {least} are dropped: {strong}");
        let advice = format!("; to keep them, use `edges_where=magnitude>={least}` instead");
        report.warn(Message::naming("`min_weight`: ").then(what).advising(&advice));
    }
    let why = match weights.iter().copied().reduce(f64::max) {
        Some(heaviest) if heaviest >= least => {
            return Ok(weights.iter().map(|&weight| weight >= least).collect());
        }
        None => "the graph has no edge".into(),
        Some(_) if graph.weights().is_none() && repeats != Repeats::Sum => {
            "the edges have no weights, so each weighs 1".into()
        }
        Some(heaviest) => format!("the heaviest edge weighs {heaviest}"),
    };
    Err(Error::about("min_weight", format!("nothing is left; {why}")))
}

/// Whether each vertex is at most `hops` edges from one of `front`, by breadth-first search.
fn within(
    graph: &hexfdp_formats::Network,
    mut front: Vec<u32>,
    hops: u32,
    follow: Follow,
) -> Vec<bool> {
    let ways = match follow {
        Follow::Out => 0..1,
        Follow::In => 1..2,
        Follow::Both => 0..2,
    };
    let arcs = |part: Range<usize>| {
        let arcs = |ends: [u32; 2]| ways.clone().map(move |way| (ends[way], ends[1 - way]));
        graph.edges()[part].iter().copied().flat_map(arcs)
    };
    let (starts, targets) = sort_into_rows(graph.vertex_count(), graph.edges().len(), arcs);
    let neighbours =
        |v: u32| &targets[starts[v as usize] as usize..starts[v as usize + 1] as usize];
    let mut is_near = vec![false; graph.vertex_count()];
    front.iter().for_each(|&v| is_near[v as usize] = true);
    for _ in 0..hops {
        let next = front.iter().flat_map(|&v| neighbours(v)).copied();
        front = next.filter(|&u| !std::mem::replace(&mut is_near[u as usize], true)).collect();
        if front.is_empty() {
            break;
        }
    }
    is_near
}

/// For each vertex, the greatest k whose k-core holds it. Vertices are peeled off in the order of
/// their remaining degrees (Matula and Beck, 1983).
fn core_numbers(graph: &Csr) -> Vec<u32> {
    let mut degrees = Vec::from_iter((0..graph.vertex_count()).map(|v| graph.degree(v) as u32));
    let mut buckets = vec![Vec::new(); degrees.iter().max().map_or(0, |&most| most as usize + 1)];
    (0..).zip(&degrees).for_each(|(v, &degree)| buckets[degree as usize].push(v));
    for core in 0..buckets.len() {
        while let Some(v) = buckets[core].pop() {
            // A vertex is also still listed under the degrees that it had before.
            if degrees[v as usize] as usize != core {
                continue;
            }
            for &u in graph.neighbours(v as usize) {
                if degrees[u as usize] as usize > core {
                    degrees[u as usize] -= 1;
                    buckets[degrees[u as usize] as usize].push(u);
                }
            }
        }
    }
    degrees
}

#[cfg(test)]
mod tests {
    use hexfdp_coarsen::generate;

    use super::*;

    #[test]
    fn cores_are_what_repeated_removal_leaves() {
        for edges in [generate::communities(300), generate::hubs(200, 3, 1), generate::mesh(9, 9)] {
            let graph = edges.to_csr();
            let cores = core_numbers(&graph);
            for k in 0..12 {
                let mut is_in = vec![true; cores.len()];
                let degree = |v: usize, is_in: &[bool]| {
                    graph.neighbours(v).iter().filter(|&&u| is_in[u as usize]).count() as u32
                };
                while let Some(v) = (0..cores.len()).find(|&v| is_in[v] && degree(v, &is_in) < k) {
                    is_in[v] = false;
                }
                assert_eq!(is_in, Vec::from_iter(cores.iter().map(|&core| core >= k)));
            }
        }
    }
}
