//! Keeping long strips two vertices wide.
//!
//! Once a strip has shrunk to a path, its two sides are lost. Its parts then expand to either side
//! at random, and no local force undoes the twists. So strips are only shortened.

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::csr::Csr;
use crate::parallel;

/// Balls of this many vertices are grown round so many sample vertices.
const BALL: usize = 120;
const SAMPLES: usize = 9;

/// A ball gains at most this many vertices a hop in a strip that one round of matching could
/// pinch off. In the plane it gains 15 or more.
const NARROW: usize = 10;

/// A ball that gains more vertices than this in any one hop is in no strip.
const WIDEST: usize = 4 * NARROW;

/// An edge whose ends have more neighbours than this in all does not cross a strip.
const MOST_NEIGHBOURS: usize = 16;

/// A graph smaller than a ball is long if its hops squared are this many times its vertices,
/// which makes it about five times as long as wide.
const LONG: usize = 3;

/// Whether the graph is long and narrow in most places, and more than a chain or a tree.
pub fn is_strip(graph: &Csr) -> bool {
    let count = graph.vertex_count();
    let centres = (0..SAMPLES).map(|sample| (2 * sample + 1) * count / (2 * SAMPLES));
    let mut wide = centres.filter(|&centre| !grows_slowly(graph, centre as u32));
    4 * graph.edge_count() > 5 * count && wide.nth(SAMPLES / 2).is_none()
}

fn grows_slowly(graph: &Csr, centre: u32) -> bool {
    let mut seen = FxHashSet::with_capacity_and_hasher(2 * BALL, FxBuildHasher);
    seen.insert(centre);
    let (mut ball, mut rim, mut hops) = (vec![centre], 0, 0);
    while ball.len() < BALL {
        let end = ball.len();
        for index in rim..end {
            let neighbours = graph.neighbours(ball[index] as usize);
            ball.extend(neighbours.iter().take(BALL).filter(|&&u| seen.insert(u)));
            if ball.len() - end > WIDEST {
                return false;
            }
            if ball.len() == graph.vertex_count() && ball.len() < BALL {
                return LONG * ball.len() <= (hops + 1) * (hops + 1);
            }
        }
        if ball.len() == end {
            return LONG * ball.len() <= hops * hops;
        }
        (rim, hops) = (end, hops + 1);
    }
    ball.len() <= NARROW * hops
}

/// The graph with weight zero on each edge that goes right across a strip, and their number.
pub(crate) fn without_rungs(graph: &Csr) -> (Csr, usize) {
    let mut rails = graph.clone();
    rails.reweigh(|u, v, weight| if is_rung(graph, u.min(v), u.max(v)) { 0.0 } else { weight });
    let rungs = parallel::each(&rails.weights).filter(|&&w| w == 0.0).count() / 2;
    (rails, rungs)
}

/// Whether the neighbours of `u` and `v` fall into two sides or more that each touch both. Two
/// neighbours are on one side if a path of one or two edges joins them past `u` and `v`.
fn is_rung(graph: &Csr, u: usize, v: usize) -> bool {
    if graph.degree(u) + graph.degree(v) > MOST_NEIGHBOURS {
        return false;
    }
    let others = |x: usize| {
        graph.neighbours(x).iter().copied().filter(|&y| y as usize != u && y as usize != v)
    };
    let around: Vec<u32> = others(u).chain(others(v)).collect();
    if around.iter().any(|&x| graph.degree(x as usize) > MOST_NEIGHBOURS) {
        return false;
    }
    // Sides are sets of indices into `around`, as bits.
    let mut sides: Vec<u32> = Vec::new();
    for (index, &a) in around.iter().enumerate() {
        let joined = |b: u32| {
            a == b
                || others(a as usize).any(|x| x == b || graph.neighbours(b as usize).contains(&x))
        };
        let mut side = (0..index)
            .filter(|&earlier| joined(around[earlier]))
            .fold(1 << index, |set, i| set | 1 << i);
        sides.retain(|&other| {
            let apart = other & side == 0;
            side |= if apart { 0 } else { other };
            apart
        });
        sides.push(side);
    }
    let of_u = (1 << others(u).count()) - 1;
    sides.iter().filter(|&&side| side & of_u != 0 && side & !of_u != 0).count() >= 2
}
