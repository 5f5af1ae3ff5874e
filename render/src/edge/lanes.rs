//! Finds the edges that join the same two vertices, so that each can have a lane.

use hexfdp_coarsen::{parallel, sort_into_rows};
use hexfdp_formats::Network;

/// The vertices in one parallel task.
const GRAIN: usize = 2048;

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
    // The row of each edge's lower end gets its higher end and its number.
    let (offsets, rows) = sort_into_rows(network.vertex_count(), edges.len(), |part| {
        let numbered = edges[part.clone()].iter().zip(part.start as u32..);
        numbered.map(|(&[tail, head], edge)| (tail.min(head), (tail.max(head), edge)))
    });
    let from_vertex = |first: usize| {
        let (mut row, mut parallel, mut found) = (Vec::new(), Vec::new(), Vec::new());
        for low in first..network.vertex_count().min(first + GRAIN) {
            row.clear();
            row.extend_from_slice(&rows[offsets[low] as usize..offsets[low + 1] as usize]);
            row.sort_unstable();
            let runs = row.chunk_by(|a, b| a.0 == b.0);
            for run in runs.filter(|run| run.len() > 1 || run[0].0 as usize == low) {
                parallel.clear();
                parallel.extend(run.iter().map(|&(_, edge)| edge));
                assign(&mut parallel, &mut found);
            }
        }
        found
    };
    let found = parallel::map((0..network.vertex_count()).step_by(GRAIN), from_vertex);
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
