//! Finds the edges that join the same two vertices, so that each can have a lane.

use hexfdp_formats::Network;
use rayon::prelude::*;

/// The least number of vertices in one parallel task.
const GRAIN: usize = 2048;
const END: u32 = u32::MAX;

/// The edges whose lower end is one vertex.
#[derive(Clone, Copy)]
struct Fan {
    /// The start of a list that is linked through edge numbers.
    last_edge: u32,
    /// Whether an edge is a loop or may repeat another.
    may_repeat: bool,
    /// A Bloom filter of the higher ends.
    seen: u64,
}

/// A value for each edge; empty if `assign` gives none. It is called with the edges, in rising
/// order, of each pair of vertices that has several and of each vertex that has loops, and appends
/// their values. Other edges get the default.
pub(crate) fn assign<T: Copy + Default + Send>(
    network: &Network,
    assign: impl Fn(&mut [u32], &mut Vec<(u32, T)>) + Sync,
) -> Vec<T> {
    let edges = network.edges();
    if is_plainly_simple(edges) {
        return Vec::new();
    }
    let mut fans = vec![Fan { last_edge: END, may_repeat: false, seen: 0 }; network.vertex_count()];
    let link = |(edge, &[tail, head]): (usize, &[u32; 2])| {
        let (fan, high) = (&mut fans[tail.min(head) as usize], tail.max(head));
        let bits = 1 << (high % 64) | 1 << (high.wrapping_mul(0x9e37_79b9) >> 26);
        fan.may_repeat |= (fan.seen & bits == bits) | (tail == head);
        fan.seen |= bits;
        std::mem::replace(&mut fan.last_edge, edge as u32)
    };
    let earlier: Vec<u32> = edges.iter().enumerate().map(link).collect();

    let in_chunk = |fans: &[Fan]| {
        let (mut members, mut parallel, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for fan in fans.iter().filter(|fan| fan.may_repeat) {
            members.clear();
            let mut edge = fan.last_edge;
            while let Some(&[tail, head]) = edges.get(edge as usize) {
                members.push((tail.max(head), edge));
                edge = earlier[edge as usize];
            }
            members.sort_unstable();
            for run in members.chunk_by(|a, b| a.0 == b.0) {
                let [tail, head] = edges[run[0].1 as usize];
                if run.len() > 1 || tail == head {
                    parallel.clear();
                    parallel.extend(run.iter().map(|&(_, edge)| edge));
                    assign(&mut parallel, &mut found);
                }
            }
        }
        found
    };
    let found: Vec<_> = fans.par_chunks(GRAIN).map(in_chunk).collect();
    let count = if found.iter().all(Vec::is_empty) { 0 } else { edges.len() };
    let mut values = vec![T::default(); count];
    found.into_iter().flatten().for_each(|(edge, value)| values[edge as usize] = value);
    values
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

/// The offset of the first of `count` lanes that lie `width` apart round the straight line.
pub(crate) fn first_offset(count: usize, width: f64) -> f64 {
    -width * (count - 1) as f64 / 2.0
}
