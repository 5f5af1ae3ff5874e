//! Changes a graph so that any layout of it draws each group together.

use hexfdp_coarsen::{Components, Csr};

use super::Groups;
use crate::graph::{Found, Graph};
use crate::options::Options;

/// The factor on the weight of an edge between two groups, and that on its length.
const CROSSING_WEIGHT: f32 = 0.15;
const CROSSING_LENGTH: f32 = 2.0;

/// In a group of up to this many vertices, all are tied to the centre. That keeps it round, so that
/// it fills its box. A larger one keeps the shape that its own edges give it.
const SMALL: u32 = 30;

/// The weight of a tie to a member of a small group.
const MEMBER_WEIGHT: f32 = 0.3;

/// The graph with one more vertex for each group, its centre. That is tied to each connected piece
/// of the group and to the centres of the groups inside. Edges between groups are weakened.
/// The groups serve as its communities, so that none are searched for.
pub(super) fn tied(graph: &Graph, groups: &Groups, options: &Options) -> Graph {
    let (csr, group_of, has_lengths) = (&graph.csr, &groups.of_vertex, options.takes_lengths());
    let centre = |group: u32| csr.vertex_count() as u32 + group;
    let crossing = if has_lengths { CROSSING_LENGTH } else { CROSSING_WEIGHT };
    let (mut edges, mut numbers) = (Vec::new(), Vec::new());
    for v in 0..csr.vertex_count() {
        for (u, number) in csr.arcs(v).filter(|arc| arc.0 as usize > v) {
            edges.push([v as u32, u]);
            numbers.push(if group_of[v] == group_of[u as usize] {
                number
            } else {
                number * crossing
            });
        }
    }

    let mut sizes = vec![0; groups.all.len()];
    group_of.iter().flatten().for_each(|&group| sizes[group as usize] += 1);
    let mut tie = |vertex: u32, group: u32, weight: f32| {
        let radius = ((sizes[group as usize] as f32).sqrt() / 2.0).max(1.0);
        edges.push([vertex, centre(group)]);
        numbers.push(if has_lengths { radius } else { weight });
    };
    let is_small: Vec<bool> = sizes.iter().map(|&size| size <= SMALL && !has_lengths).collect();
    let pieces = Components::joined_by(csr, |u, v, _| group_of[u] == group_of[v]);
    for members in (0..pieces.count()).map(|piece| pieces.members(piece)) {
        let Some(group) = group_of[members[0] as usize] else { continue };
        if is_small[group as usize] {
            members.iter().for_each(|&member| tie(member, group, MEMBER_WEIGHT));
        } else if let Some(&busiest) = members.iter().max_by_key(|&&v| csr.degree(v as usize)) {
            tie(busiest, group, 1.0);
        }
    }
    for (inner, group) in (0..).zip(&groups.all) {
        group.parent.into_iter().for_each(|outer| tie(centre(inner), outer, MEMBER_WEIGHT));
    }

    let count = csr.vertex_count() + groups.all.len();
    let tied = Csr::from_weighted_edges(count, &edges, |edge| numbers[edge], |total, _| total);
    let group =
        |v: usize| group_of.get(v).copied().unwrap_or_else(|| Some((v - group_of.len()) as u32));
    let communities = Components::joined_by(&tied, |u, v, _| group(u) == group(v)).into_labels();
    graph.with_csr(tied, Found { resolution: options.resolution, communities: communities.into() })
}
