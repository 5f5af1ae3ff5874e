//! How far apart Graphviz's look draws parallel edges and loops.

use hexfdp_coarsen::seldom;
use hexfdp_formats::Object;

use super::{LabelKind, Look};
use crate::edge::lanes;

/// More edges than this share the room of so many, unless labels need it. Otherwise each would be
/// longer than the last, and their ink would grow as the square of their number.
const MOST_LANES: f64 = 120.0;

/// For each edge, how far it bows to the left of the line from its lower to its higher vertex;
/// for a loop, how far it reaches from the outline. Empty if there are no loops or repeats.
pub(super) fn offsets(look: &Look) -> Vec<f32> {
    let (edges, width) = (look.network.edges(), look.graph.lane_width);
    let ports = |&edge: &u32| {
        let [tail, head] = edges[edge as usize];
        let [from, to] = look.edge_style(edge as usize).ends.each_ref().map(|end| &*end.port);
        if (tail, from) < (head, to) { (from, to) } else { (to, from) }
    };
    let label = |edge: u32| look.label(Object::Edge(edge as usize), LabelKind::Main);
    lanes::assign(&look.network, |parallel, offsets| {
        let [tail, head] = edges[parallel[0] as usize];
        let loops = tail == head;
        if !loops && look.graph.concentrate {
            return;
        }
        // Edges at different ports are apart already.
        seldom::sort_by_key(parallel, ports);
        for alike in parallel.chunk_by(|a, b| ports(a) == ports(b)) {
            let has_labels = alike.iter().any(|&edge| label(edge).is_some());
            let share = if has_labels { 1.0 } else { MOST_LANES / alike.len() as f64 };
            let width = width * share.min(1.0);
            let mut offset = if loops { width } else { lanes::first_offset(alike.len(), width) };
            for &edge in alike {
                offsets.push((edge, offset as f32));
                offset += width + label(edge).filter(|_| loops).map_or(0.0, |own| own.size.width);
            }
        }
    })
}
