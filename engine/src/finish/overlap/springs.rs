//! Least-squares displacements for a network of springs.

use super::multigrid::{Laplacian, Multigrid};
use crate::finish::rect::{Pair, plus, times};

/// Of the multigrid method.
const CYCLES: usize = 2;

/// Each of n points is tethered to where it is, by `TETHER / (n + FEW)` times the weight of its
/// springs. A crowd then fills the room beside it before it pushes the whole drawing outwards. A
/// push fades over the same share of any large drawing, so all take about as many iterations.
const TETHER: f64 = 5.0;
const FEW: f64 = 400.0;

/// Asks the offset from the first end to the second to change by `extension`.
#[derive(Clone, Default)]
pub(super) struct Spring {
    pub(super) ends: [u32; 2],
    pub(super) weight: f64,
    pub(super) extension: Pair,
}

/// The moves δ of `count` points that about minimise Σ weight · |δ₂ − δ₁ − extension|², with the
/// energy of the tethers.
///
/// That is a Laplacian system for each axis. It is solved only roughly, since the springs change
/// with the next triangulation.
pub(super) fn displacements(
    count: usize,
    springs: &[Spring],
    is_pinned: impl Fn(usize) -> bool,
) -> Vec<Pair> {
    let tether = TETHER / (count as f64 + FEW);
    let (mut forces, mut grounds) = (vec![[0.0; 2]; count], vec![0.0; count]);
    for &Spring { ends, weight, extension } in springs {
        let [from, to] = ends.map(|end| end as usize);
        for (end, other, sign) in [(from, to, -1.0), (to, from, 1.0)] {
            if !is_pinned(end) {
                forces[end] = plus(forces[end], times(extension, sign * weight));
                grounds[end] += weight * if is_pinned(other) { 1.0 } else { tether };
            }
        }
    }
    let free = springs.iter().filter(|spring| !spring.ends.iter().any(|&v| is_pinned(v as usize)));
    // The order of the springs decides only ties and rounding.
    let free = Vec::from_iter(free.rev().map(|spring| (spring.ends, spring.weight as f32)));
    Multigrid::new(Laplacian::new(&free, grounds)).solve(&forces, CYCLES)
}
