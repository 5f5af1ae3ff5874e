//! Old components that new vertices or edges have attached to the drawing.
//!
//! They were packed wherever there was room. Leaving them there would draw long edges across the
//! picture, so small ones lose their positions and are placed like new vertices.

use std::collections::VecDeque;

use hexfdp_coarsen::{Components, Csr};

use super::{Balance, Given};
use crate::forces::PINNED;

/// A piece with the share `LARGE` of the known vertices stays where it is, unless `TIES` edges or
/// more lead from it to the main piece. One with the share `HUGE` always stays.
const LARGE: f32 = 0.1;
const HUGE: f32 = 0.3;
const TIES: usize = 8;

/// Drops the positions of the pieces that lie further from the rest than `reach` for each hop on
/// the way there, and further than their [`leeway`]. A piece is a set joined by short or old edges.
pub(super) fn release<const D: usize>(
    graph: &Csr,
    given: &mut Given<D>,
    balance: &Balance,
    reach: f32,
) {
    let (targets, holds) = (&given.anchors.targets, &given.anchors.holds);
    let apart = |u: usize, v: usize| (targets[u] - targets[v]).length();
    let pieces = Components::joined_by(graph, |u, v, _| {
        holds[u] > 0.0 && holds[v] > 0.0 && (apart(u, v) <= reach || balance.holds(u, v))
    });
    let mut verdicts: Vec<_> =
        staying(graph, &pieces, holds).into_iter().map(|stays| stays.then_some(true)).collect();

    // Breadth first from the pieces that stay, noting the last vertex on the way that did.
    let piece_of = |v: usize| pieces.labels()[v] as usize;
    let mut seen: Vec<bool> = (0..holds.len()).map(|v| verdicts[piece_of(v)].is_some()).collect();
    let mut queue = VecDeque::new();
    for v in (0..holds.len()).filter(|&v| !seen[v]) {
        let source = graph.neighbours(v).iter().filter(|&&u| seen[u as usize]);
        let source =
            source.min_by(|&&a, &&b| apart(v, a as usize).total_cmp(&apart(v, b as usize)));
        queue.extend(source.map(|&source| (v, source as usize, 1.0)));
    }
    queue.iter().for_each(|&(v, ..)| seen[v] = true);
    while let Some((v, source, hops)) = queue.pop_front() {
        let kept = holds[v] > 0.0
            && *verdicts[piece_of(v)].get_or_insert_with(|| {
                apart(v, source) <= leeway(graph, &pieces, piece_of(v), holds).max(hops) * reach
            });
        for u in graph.neighbours(v).iter().map(|&u| u as usize) {
            if !std::mem::replace(&mut seen[u], true) {
                queue.push_back(if kept { (u, v, 1.0) } else { (u, source, hops + 1.0) });
            }
        }
    }
    for (v, hold) in given.anchors.holds.iter_mut().enumerate() {
        if verdicts[piece_of(v)] != Some(true) {
            *hold = 0.0;
        }
    }
}

/// How far repulsion may have pushed a piece out, in units of the reach. That grows with its number
/// of edges for each that ties it to other old vertices.
fn leeway(graph: &Csr, pieces: &Components, piece: usize, holds: &[f32]) -> f32 {
    let ends = || pieces.members(piece).iter().flat_map(|&v| graph.neighbours(v as usize));
    let is_tie =
        |&&u: &&u32| holds[u as usize] > 0.0 && pieces.labels()[u as usize] as usize != piece;
    match ends().filter(is_tie).count() {
        0 => 0.0,
        ties => 0.5 * (ends().count() as f32 / ties as f32).sqrt(),
    }
}

/// For each piece, whether it stays wherever it lies. New vertices are pieces of their own.
fn staying(graph: &Csr, pieces: &Components, holds: &[f32]) -> Vec<bool> {
    let hold = |&v: &u32| holds[v as usize];
    let size = |piece: usize| match pieces.members(piece) {
        [only] if hold(only) == 0.0 => 0,
        members => members.len(),
    };
    let known: usize = (0..pieces.count()).map(size).sum();
    let main = (0..pieces.count()).max_by_key(|&piece| size(piece)).unwrap_or(0);
    let stays = |piece: usize| {
        let share = size(piece) as f32 / known as f32;
        size(piece) == size(main)
            || share >= HUGE
            || pieces.members(piece).iter().any(|v| hold(v) == PINNED)
            || share >= LARGE && ties(graph, pieces, piece, main) < TIES
    };
    (0..pieces.count()).map(stays).collect()
}

/// The number of edges out of `piece` from which `main` can be reached without going back.
fn ties(graph: &Csr, pieces: &Components, piece: usize, main: usize) -> usize {
    let outside = |v: usize| pieces.labels()[v] as usize != piece;
    let rest = Components::joined_by(graph, |u, v, _| outside(u) && outside(v));
    let side = |&v: &u32| rest.labels()[v as usize];
    let neighbours = pieces.members(piece).iter().flat_map(|&v| graph.neighbours(v as usize));
    neighbours.filter(|&u| side(u) == side(&pieces.members(main)[0])).count()
}
