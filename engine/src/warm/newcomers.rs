//! Placing vertices that have no position among those that do.

use std::borrow::Cow;

use hexfdp_coarsen::{Components, Csr, mix, parallel};
use rand::SeedableRng;
use rustc_hash::FxHashMap;

use super::Given;
use crate::error::Error;
use crate::forces::{Anchors, Attraction, PINNED, Spring};
use crate::given::graft;
use crate::multilevel;
use crate::place::{Random, beside};
use crate::plan::Plan;
use crate::report::Report;
use crate::vector::Vector;

/// Connected newcomers up to this number are placed one by one. More get a layout of their own,
/// which is then bent into place.
const FEW: usize = 12;

/// A patch also takes this many old neighbours of each vertex on its border, which orient it.
const CONTEXT: usize = 4;

/// A position for every vertex. `edge` is the typical length of an old edge.
pub(super) fn place<const D: usize>(
    graph: &Csr,
    given: &Given<D>,
    edge: f32,
    plan: &Plan<'_>,
    seed: u64,
    report: &Report<'_>,
) -> Result<Vec<Vector<D>>, Error> {
    let new: Vec<u32> =
        (0..graph.vertex_count() as u32).filter(|&v| !given.is_known(v as usize)).collect();
    let groups = Components::of(&induced(graph, &new, new.len()));
    let mut points = given.anchors.targets.clone();
    let (few, many): (Vec<Vec<u32>>, Vec<_>) = (0..groups.count())
        .map(|group| groups.members(group).iter().map(|&rank| new[rank as usize]).collect())
        .partition(|members: &Vec<u32>| members.len() <= FEW);

    let lay_out = |members: &Vec<u32>| {
        let (patch, around) = patch_round(graph, members, given, edge);
        let (seed, plan, report) =
            (mix(seed, members[0].into()), plan.for_patch(&patch), &mut report.aside());
        let mut points = multilevel::lay_out(Cow::Borrowed(&patch), None, &plan, seed, report)?;
        graft(&mut points, &patch, &around, plan.dim);
        Ok::<_, Error>(points)
    };
    for (members, placed) in many.iter().zip(parallel::map(&many, lay_out)) {
        members.iter().zip(placed?).for_each(|(&v, point)| points[v as usize] = point);
    }
    let mut placed: Vec<bool> = (0..points.len()).map(|v| given.is_known(v)).collect();
    let attraction = Attraction::new(graph, Spring::Cubic);
    beside::place(
        &attraction,
        &few,
        &mut points,
        &mut placed,
        edge,
        plan.dim,
        &mut Random::seed_from_u64(seed),
    );
    Ok(points)
}

/// The graph of `members`, followed by the old vertices round them, pinned.
fn patch_round<const D: usize>(
    graph: &Csr,
    members: &[u32],
    given: &Given<D>,
    edge: f32,
) -> (Csr, Given<D>) {
    let old_neighbours = |vertices: &[u32], most: usize| {
        let known =
            |v: u32| graph.neighbours(v as usize).iter().filter(|&&u| given.is_known(u as usize));
        let mut found: Vec<u32> =
            vertices.iter().flat_map(|&v| known(v).take(most)).copied().collect();
        found.sort_unstable();
        found.dedup();
        found
    };
    let border = old_neighbours(members, usize::MAX);
    let mut beyond = old_neighbours(&border, CONTEXT);
    beyond.retain(|v| border.binary_search(v).is_err());
    let vertices = [members, &border, &beyond].concat();
    let anchors = Anchors {
        targets: vertices.iter().map(|&v| given.anchors.targets[v as usize]).collect(),
        holds: (0..vertices.len())
            .map(|rank| if rank < members.len() { 0.0 } else { PINNED })
            .collect(),
    };
    (induced(graph, &vertices, members.len() + border.len()), Given { anchors, loose: false, edge })
}

/// The edges among `vertices` that start at one of the first `scanned`.
fn induced(graph: &Csr, vertices: &[u32], scanned: usize) -> Csr {
    let rank: FxHashMap<u32, u32> = vertices.iter().copied().zip(0..).collect();
    let arcs = |(&v, from): (&u32, u32)| {
        let inside =
            graph.arcs(v as usize).filter_map(|(u, weight)| Some((*rank.get(&u)?, weight)));
        inside.filter(move |&(to, _)| from < to).map(move |(to, weight)| ([from, to], weight))
    };
    let (edges, weights): (Vec<_>, Vec<_>) =
        vertices[..scanned].iter().zip(0..).flat_map(arcs).unzip();
    Csr::from_weighted_edges(vertices.len(), &edges, |edge| weights[edge], |total, _| total)
}
