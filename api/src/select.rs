//! Keeps the part of the graph that is asked for.

use hexfdp_coarsen::{Components, Csr};
use hexfdp_engine::Repeats;
use rustc_hash::FxHashMap;

use crate::error::Error;
use crate::network::Network;
use crate::report::Report;
use crate::settings::Settings;
use crate::watcher::Activity;

/// Keeps the part of `network` that [`Settings::selection`] describes: by default, all of it.
///
/// # Errors
/// If nothing would be left, or a name is no vertex.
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
            let vertex = (0..graph.vertex_count() as u32).find(|&v| graph.vertex_name(v) == name);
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

    if let Some(least) = selection.min_weight {
        let graph = &*network.data;
        centres(graph, "is no vertex of the graph")?;
        let edges = heavy_edges(graph, least, settings.layout.repeats)?;
        let mut ends = vec![false; graph.vertex_count()];
        let kept = graph.edges().iter().zip(&edges).filter(|&(_, &is_kept)| is_kept);
        kept.flat_map(|(edge, _)| edge).for_each(|&end| ends[end as usize] = true);
        network.edit().retain(&ends, |edge| edges[edge]);
    }
    if !selection.around.is_empty() {
        let absence = match selection.min_weight {
            Some(_) => "has no edge of the least weight",
            None => "is no vertex of the graph",
        };
        let near = within(
            &adjacency(&network.data, 0.2)?,
            centres(&network.data, absence)?,
            selection.hops.unwrap_or(1),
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

/// Whether each edge weighs at least `least`. Repeats that add up are judged by their sum.
fn heavy_edges(
    graph: &hexfdp_formats::Network,
    least: f64,
    repeats: Repeats,
) -> Result<Vec<bool>, Error> {
    let mut weights = graph.weights().map_or(vec![1.0; graph.edges().len()], <[f64]>::to_vec);
    if repeats == Repeats::Sum {
        let pairs = || graph.edges().iter().map(|&[u, v]| [u.min(v), u.max(v)]);
        let mut sums = FxHashMap::<_, f64>::default();
        pairs().zip(&weights).for_each(|(pair, weight)| *sums.entry(pair).or_default() += weight);
        weights = pairs().map(|pair| sums[&pair]).collect();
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

/// Whether each vertex is at most `hops` edges from one of `front`, in either direction.
fn within(graph: &Csr, mut front: Vec<u32>, hops: u32) -> Vec<bool> {
    let mut is_near = vec![false; graph.vertex_count()];
    front.iter().for_each(|&v| is_near[v as usize] = true);
    for _ in 0..hops {
        let next = front.iter().flat_map(|&v| graph.neighbours(v as usize)).copied();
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
