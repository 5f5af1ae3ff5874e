//! The number of edges at each vertex, and their weight.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hexfdp_coarsen::parallel;
use hexfdp_formats::Network;
use rayon::prelude::*;

/// Enough edges to be worth a task of their own.
const GRAIN: usize = 1 << 14;

/// Which ends of an edge count.
#[derive(Clone, Copy)]
pub(crate) enum Ends {
    Tail,
    Head,
    Both,
}

/// Each task counts in bytes of its own, which stay in the cache, and carries over to the shared
/// counts. A task has at least as many edges as there are vertices, which pays for its bytes.
pub(super) fn count(network: &Network, ends: Ends) -> Vec<u32> {
    let (edges, count) = (network.edges(), network.vertex_count());
    let vertices = || parallel::indices(count);
    let carried: Vec<_> = vertices().map(|_| AtomicU32::new(0)).collect();
    let tally = |edges: &[[u32; 2]]| {
        let mut bytes = vec![0u8; count];
        let mut add = |end: u32| {
            let byte = &mut bytes[end as usize];
            *byte = byte.wrapping_add(1);
            if *byte == 0 {
                carried[end as usize].fetch_add(256, Relaxed);
            }
        };
        for &[tail, head] in edges.iter().filter(|[tail, head]| tail != head) {
            match ends {
                Ends::Tail => add(tail),
                Ends::Head => add(head),
                Ends::Both => [tail, head].into_iter().for_each(&mut add),
            }
        }
        bytes
    };
    let size = edges.len().div_ceil(rayon::current_num_threads()).max(count).max(GRAIN);
    let parts = parallel::map(edges.chunks(size), tally);
    let total = |v: usize| {
        parts.iter().fold(carried[v].load(Relaxed), |sum, part| sum + u32::from(part[v]))
    };
    vertices().map(total).collect()
}

/// A weight that is not finite counts for nothing.
pub(super) fn strengths(network: &Network, weights: &[f64]) -> Vec<f64> {
    let mut sums = vec![0.0; network.vertex_count()];
    for (&[tail, head], weight) in network.edges().iter().zip(weights) {
        if tail != head && weight.is_finite() {
            sums[tail as usize] += weight.abs();
            sums[head as usize] += weight.abs();
        }
    }
    sums.into_iter().map(|sum: f64| sum.min(f64::MAX)).collect()
}
