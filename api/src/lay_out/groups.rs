//! Which vertices are kept together: those with one value of a key, or those in one DOT cluster.

use hexfdp_engine::{Group, Groups};
use hexfdp_formats::Network;
use hexfdp_render::{Cluster, Look};

use super::positions::Positions;
use crate::report::Report;

/// One group for each label. With `keeps_rest_together`, the vertices without a label form one more.
pub(super) fn of_labels(labels: &[Option<u32>], keeps_rest_together: bool) -> Groups {
    let count = labels.iter().flatten().max().map_or(0, |last| last + 1);
    let rest = (keeps_rest_together && labels.contains(&None)).then_some(count);
    Groups {
        all: vec![Group::default(); count as usize + usize::from(rest.is_some())],
        of_vertex: labels.iter().map(|label| label.or(rest)).collect(),
    }
}

/// One group for each of the look's clusters, in their order. A node that is listed in two
/// clusters, of which neither holds the other, stays in the first.
pub(super) fn of_clusters(network: &Network, look: &Look, report: &mut Report<'_>) -> Groups {
    let all: Vec<Group> = look.clusters().iter().map(room_for).collect();
    let mut of_vertex = vec![None; network.vertex_count()];
    let (mut contested, stand_ins) = (None, look.cluster_nodes());
    let is_node = |vertex: &&u32| stand_ins.binary_search_by_key(*vertex, |node| node.0).is_err();
    for (index, cluster) in (0..).zip(look.clusters()) {
        for &vertex in network.subgraphs()[cluster.subgraph].vertices.iter().filter(is_node) {
            match &mut of_vertex[vertex as usize] {
                own if *own == all[index as usize].parent => *own = Some(index),
                _ => contested = contested.or(Some(vertex)),
            }
        }
    }
    for (vertex, cluster) in stand_ins {
        of_vertex[vertex as usize] = Some(cluster as u32);
    }
    if let Some(name) = contested.map(|vertex| network.vertex_name(vertex)) {
        report.warn(format!("node {name:.80} is in two clusters, and is drawn in the first"));
    }
    Groups { all, of_vertex }
}

/// Gives `positions` the boxes of the clusters, and moves each node that stands for one to its middle.
pub(super) fn draw_boxes(
    groups: &Groups,
    look: &Look,
    sizes: &[[f64; 2]],
    positions: &mut Positions,
) {
    let stand_ins = look.cluster_nodes();
    let bounds =
        |groups: &Groups| groups.bounds(positions.coordinates.chunks_exact(positions.dim), sizes);
    let mut boxes = bounds(groups);
    if !stand_ins.is_empty() {
        // They are not drawn, so they need no room, unless a label would then leave its old box.
        let mut without = groups.clone();
        stand_ins.iter().for_each(|node| without.of_vertex[node.0 as usize] = None);
        let tight = bounds(&without);
        if tight.iter().zip(&boxes).all(|(&tight, &old)| fits(tight, old)) {
            boxes = tight;
        }
    }
    positions.cluster_boxes = boxes;
    for (vertex, cluster) in stand_ins {
        if let Some([left, bottom, right, top]) = positions.cluster_boxes[cluster] {
            let at = &mut positions.coordinates[vertex as usize * positions.dim..][..2];
            at.copy_from_slice(&[left.midpoint(right), bottom.midpoint(top)]);
        }
    }
}

/// Whether a box lies between the left and right of another, or neither exists.
fn fits(inner: Option<[f64; 4]>, outer: Option<[f64; 4]>) -> bool {
    match inner.zip(outer) {
        Some((inner, outer)) => inner[0] >= outer[0] && inner[2] <= outer[2],
        None => outer.is_none(),
    }
}

fn room_for(cluster: &Cluster) -> Group {
    let [width, height] = cluster.label_size;
    let mut padding = [cluster.margin; 4];
    padding[if cluster.label_on_top { 3 } else { 1 }] += height;
    Group { parent: cluster.parent.map(|parent| parent as u32), padding, least_width: width }
}
