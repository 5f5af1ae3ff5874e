//! Least-squares displacements for a network of springs.

use crate::finish::rect::{Pair, minus, plus, times};
use crate::sweep;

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
/// That is a Laplacian system per axis. Conjugate gradients with the diagonal as preconditioner
/// solve both at once, and only roughly, since the springs change with the next triangulation.
pub(super) fn displacements(
    count: usize,
    springs: &[Spring],
    is_pinned: impl Fn(usize) -> bool,
) -> Vec<Pair> {
    let laplacian = Laplacian::new(count, springs);
    let mut states = vec![State::default(); count];
    for &Spring { ends: [from, to], weight, extension } in springs {
        for (end, sign) in [(from, -1.0), (to, 1.0)] {
            let state = &mut states[end as usize];
            state.residual = plus(state.residual, times(extension, sign * weight));
            state.diagonal += weight;
        }
    }
    for (point, state) in states.iter_mut().enumerate() {
        let moves = state.diagonal > 0.0 && !is_pinned(point);
        state.diagonal = if moves { state.diagonal.recip() } else { 0.0 };
    }

    let mut direction = vec![[0.0; 2]; count];
    let mut error = pass(&mut states, |_, state| state.error());
    let (enough, mut keep) = (error * TOLERANCE, 0.0);
    // A push travels one spring a step, and has to get from the middle of the drawing to its rim.
    for _ in 0..(0.3 * (count as f64).sqrt()) as usize + 8 {
        pass(&mut direction, |point, direction| {
            let state = &states[point];
            *direction = plus(times(state.residual, state.diagonal), times(*direction, keep));
            0.0
        });
        let curvature = pass(&mut states, |point, state| {
            state.image = laplacian.apply(point, &direction);
            dot(state.image, direction[point])
        });
        let step = error / curvature;
        if !step.is_normal() {
            break;
        }
        let next_error = pass(&mut states, |point, state| {
            state.moved = plus(state.moved, times(direction[point], step));
            state.residual = minus(state.residual, times(state.image, step));
            state.error()
        });
        (keep, error) = (next_error / error, next_error);
        if error <= enough {
            break;
        }
    }
    states.iter().map(|state| state.moved).collect()
}

#[derive(Clone, Default)]
struct State {
    moved: Pair,
    residual: Pair,
    /// The Laplacian times the search direction.
    image: Pair,
    /// The inverse of the Laplacian's diagonal, or 0 for a point that stays.
    diagonal: f64,
}

impl State {
    fn error(&self) -> f64 {
        dot(self.residual, self.residual) * self.diagonal
    }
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

fn dot(a: Pair, b: Pair) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Updates every item, in parallel, and adds up what the updates return.
fn pass<T: Send>(items: &mut [T], update: impl Fn(usize, &mut T) -> f64 + Sync) -> f64 {
    let [total] = sweep::update(items, |range, chunk| {
        [range.zip(chunk).map(|(index, item)| update(index, item)).sum()]
    });
    total
}
