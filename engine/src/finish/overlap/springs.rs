//! Least-squares displacements for a network of springs.

use crate::conjugate_gradients::{Row, solve};
use crate::finish::rect::{Pair, minus, plus, times};

/// The share of the squared residual that may remain.
const TOLERANCE: f64 = 1e-3;

/// The wish that the offset from the first end to the second change by `extension`.
#[derive(Clone, Default)]
pub(super) struct Spring {
    pub(super) ends: [u32; 2],
    pub(super) weight: f64,
    pub(super) extension: Pair,
}

/// The moves δ of `count` points that about minimise Σ weight · |δ₂ − δ₁ − extension|².
///
/// That is a Laplacian system for each axis. It is solved only roughly, since the springs change
/// with the next triangulation.
pub(super) fn displacements(
    count: usize,
    springs: &[Spring],
    is_pinned: impl Fn(usize) -> bool,
) -> Vec<Pair> {
    let laplacian = Laplacian::new(count, springs);
    let mut sums = vec![([0.0; 2], 0.0); count];
    for &Spring { ends: [from, to], weight, extension } in springs {
        for (end, sign) in [(from, -1.0), (to, 1.0)] {
            let (force, stiffness) = &mut sums[end as usize];
            *force = plus(*force, times(extension, sign * weight));
            *stiffness += weight;
        }
    }
    let rows = sums.into_iter().enumerate().map(|(point, (force, stiffness))| {
        let moves = stiffness > 0.0 && !is_pinned(point);
        Row { right_side: force, preconditioner: if moves { 1.0 / stiffness } else { 0.0 } }
    });
    // A push has to get from the middle of the drawing to its rim.
    let most_steps = (0.3 * (count as f64).sqrt()) as usize + 8;
    solve(rows, |point, vector| laplacian.apply(point, vector), most_steps, TOLERANCE)
}

/// The springs at each point, as the other end and the weight.
struct Laplacian {
    starts: Vec<usize>,
    entries: Vec<(u32, f32)>,
}

impl Laplacian {
    fn new(count: usize, springs: &[Spring]) -> Self {
        let mut starts = vec![0; count + 1];
        springs.iter().flat_map(|spring| spring.ends).for_each(|end| starts[end as usize] += 1);
        (1..=count).for_each(|point| starts[point] += starts[point - 1]);
        let mut entries = vec![(0, 0.0); starts[count]];
        for &Spring { ends: [a, b], weight, .. } in springs {
            for (from, to) in [(a as usize, b), (b as usize, a)] {
                starts[from] -= 1;
                entries[starts[from]] = (to, weight as f32);
            }
        }
        Self { starts, entries }
    }

    fn apply(&self, point: usize, vector: &[Pair]) -> Pair {
        let row = &self.entries[self.starts[point]..self.starts[point + 1]];
        let pull = |&(other, weight): &(u32, f32)| {
            times(minus(vector[point], vector[other as usize]), f64::from(weight))
        };
        row.iter().map(pull).fold([0.0; 2], plus)
    }
}
