//! Conjugate gradients with a diagonal preconditioner (Hestenes and Stiefel, 1952), for a system
//! with one right-hand side for each axis. The axes share their step lengths.

use std::array::from_fn;

use crate::sweep;

/// One row of the system A·x = b.
pub(crate) struct Row<const D: usize> {
    /// Of b.
    pub(crate) right_side: [f64; D],
    /// The inverse of A's diagonal or of any stand-in for it; or 0 to hold this row's x at 0.
    pub(crate) preconditioner: f64,
}

struct State<const D: usize> {
    solution: [f64; D],
    residual: [f64; D],
    /// A times the search direction.
    image: [f64; D],
    preconditioner: f64,
}

/// Finds x, where `apply` gives one row of A times a vector, and A is symmetric and positive
/// semi-definite. Stops after `most_steps`, or once the share `tolerance` of the squared residual
/// is left. For a Laplacian, each step carries a change one edge further.
pub(crate) fn solve<const D: usize>(
    rows: impl Iterator<Item = Row<D>>,
    apply: impl Fn(usize, &[[f64; D]]) -> [f64; D] + Sync,
    most_steps: usize,
    tolerance: f64,
) -> Vec<[f64; D]> {
    let start = |Row { right_side, preconditioner }| State {
        solution: [0.0; D],
        residual: right_side,
        image: [0.0; D],
        preconditioner,
    };
    let mut states: Vec<_> = rows.map(start).collect();
    let mut direction = vec![[0.0; D]; states.len()];
    let mut error = pass(&mut states, |_, state| state.error());
    let (enough, mut keep) = (error * tolerance, 0.0);
    for _ in 0..most_steps {
        pass(&mut direction, |row, direction| {
            let State { residual, preconditioner, .. } = states[row];
            *direction = from_fn(|axis| residual[axis] * preconditioner + direction[axis] * keep);
            0.0
        });
        let curvature = pass(&mut states, |row, state| {
            state.image = apply(row, &direction);
            dot(state.image, direction[row])
        });
        let step = error / curvature;
        if !step.is_normal() {
            break;
        }
        let next_error = pass(&mut states, |row, state| {
            state.solution = from_fn(|axis| state.solution[axis] + direction[row][axis] * step);
            state.residual = from_fn(|axis| state.residual[axis] - state.image[axis] * step);
            state.error()
        });
        (keep, error) = (next_error / error, next_error);
        if error <= enough {
            break;
        }
    }
    states.iter().map(|state| state.solution).collect()
}

impl<const D: usize> State<D> {
    fn error(&self) -> f64 {
        dot(self.residual, self.residual) * self.preconditioner
    }
}

fn dot<const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
    (0..D).map(|axis| a[axis] * b[axis]).sum()
}

/// Updates every item, in parallel, and adds up what the updates return.
fn pass<T: Send>(items: &mut [T], update: impl Fn(usize, &mut T) -> f64 + Sync) -> f64 {
    let [total] = sweep::update(items, |range, chunk| {
        [range.zip(chunk).map(|(index, item)| update(index, item)).sum()]
    });
    total
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_under_even_load_hangs_in_a_parabola() {
        const LAST: usize = 20;
        let is_free = |row: usize| row != 0 && row != LAST;
        let row = |row| Row { right_side: [1.0, -2.0], preconditioner: f64::from(is_free(row)) };
        let apply = |row: usize, x: &[[f64; 2]]| match is_free(row) {
            true => from_fn(|axis| 2.0 * x[row][axis] - x[row - 1][axis] - x[row + 1][axis]),
            false => [0.0; 2],
        };
        for (row, [x, y]) in solve((0..=LAST).map(row), apply, 100, 1e-20).into_iter().enumerate() {
            let expected = (row * (LAST - row)) as f64 / 2.0;
            assert!((x - expected).abs() + (y + 2.0 * expected).abs() < 1e-8, "{row}: {x}, {y}");
        }
    }
}
