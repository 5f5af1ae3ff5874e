//! Finds the edges that join the same two vertices, and spaces them out.

use hexfdp_formats::Object;
use rayon::prelude::*;

use super::{GRAIN, LabelKind, Look};

const END: u32 = u32::MAX;

/// The edges whose lower end is one vertex.
#[derive(Clone, Copy)]
struct Fan {
    /// The start of a list that is linked through edge numbers.
    last_edge: u32,
    /// Whether an edge is a loop or may repeat another.
    suspect: bool,
    /// A Bloom filter of the higher ends.
    seen: u64,
}

/// For each edge, how far it bows to the left of the line from its lower to its higher vertex;
/// for a loop, how far it reaches from the outline. Empty if there are no loops or repeats.
pub(super) fn offsets(look: &Look) -> Vec<f32> {
    let edges = look.network.edges();
    if is_plainly_simple(edges) {
        return Vec::new();
    }
    let mut fans =
        vec![Fan { last_edge: END, suspect: false, seen: 0 }; look.network.vertex_count()];
    let link = |(edge, &[tail, head]): (usize, &[u32; 2])| {
        let (fan, high) = (&mut fans[tail.min(head) as usize], tail.max(head));
        let bits = 1 << (high % 64) | 1 << (high.wrapping_mul(0x9e37_79b9) >> 26);
        fan.suspect |= (fan.seen & bits == bits) | (tail == head);
        fan.seen |= bits;
        std::mem::replace(&mut fan.last_edge, edge as u32)
    };
    let earlier: Vec<u32> = edges.iter().enumerate().map(link).collect();

    let in_chunk = |fans: &[Fan]| {
        let (mut members, mut found) = (Vec::new(), Vec::new());
        for fan in fans.iter().filter(|fan| fan.suspect) {
            members.clear();
            let mut edge = fan.last_edge;
            while let Some(&[tail, head]) = edges.get(edge as usize) {
                members.push((tail.max(head), edge));
                edge = earlier[edge as usize];
            }
            members.sort_unstable();
            for bundle in members.chunk_by_mut(|a, b| a.0 == b.0) {
                space_out(look, bundle, &mut found);
            }
        }
        found
    };
    let found: Vec<_> = fans.par_chunks(GRAIN).map(in_chunk).collect();
    let mut offsets = vec![0.0; if found.iter().all(Vec::is_empty) { 0 } else { edges.len() }];
    found.into_iter().flatten().for_each(|(edge, offset)| offsets[edge as usize] = offset as f32);
    offsets
}

/// Many files list each pair of distinct vertices once and in order, which one pass can tell.
fn is_plainly_simple(edges: &[[u32; 2]]) -> bool {
    let rises = |order: fn(u64, u64) -> u64| {
        let key = |[tail, head]: [u32; 2]| order(tail.min(head).into(), tail.max(head).into());
        edges.windows(2).all(|pair| key(pair[0]) < key(pair[1]))
    };
    (rises(|low, high| low << 32 | high) || rises(|low, high| high << 32 | low))
        && edges.iter().all(|[tail, head]| tail != head)
}

/// Appends the offsets of the edges between one pair of vertices, given as (higher end, edge).
fn space_out(look: &Look, bundle: &mut [(u32, u32)], found: &mut Vec<(u32, f64)>) {
    let (edges, width) = (look.network.edges(), look.graph.lane_width);
    let [tail, head] = edges[bundle[0].1 as usize];
    let loops = tail == head;
    if !loops && (bundle.len() == 1 || look.graph.concentrate) {
        return;
    }
    // Edges at different ports are apart already.
    let ports = |&(_, edge): &(u32, u32)| {
        let [tail, head] = edges[edge as usize];
        let [from, to] = look.edge_style(edge as usize).ends.each_ref().map(|end| end.port);
        if (tail, from) < (head, to) { (from, to) } else { (to, from) }
    };
    bundle.sort_by_key(ports);
    for alike in bundle.chunk_by(|a, b| ports(a) == ports(b)) {
        let mut offset = if loops { width } else { -width * (alike.len() - 1) as f64 / 2.0 };
        for &(_, edge) in alike {
            found.push((edge, offset));
            let label = loops.then(|| look.label(Object::Edge(edge as usize), LabelKind::Main));
            offset += width + label.flatten().map_or(0.0, |label| label.size.width);
        }
    }
}
