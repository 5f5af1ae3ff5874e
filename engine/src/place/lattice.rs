//! The lattices that stand in for repulsion during placement. Neighbouring cells are 1 apart.
//!
//! In the plane it is the hexagonal lattice. From three dimensions up it is the checkerboard
//! lattice Dₙ, the integer points with an even sum: D₃ is face-centred cubic, the densest packing
//! in space, and D₄ and D₅ are the densest lattices in theirs. On a line it is the integers.

use std::array::from_fn;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f32::consts::{FRAC_1_SQRT_2, SQRT_2};

use ordered_float::OrderedFloat;
use rustc_hash::FxHashSet;

use crate::vector::Vector;

/// The height of a row of hexagons, √3/2.
const ROW: f32 = 0.866_025_4;

/// A point of the lattice, in its integer coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Cell<const D: usize>([i32; D]);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lattice<const D: usize> {
    pub(crate) dim: usize,
}

impl<const D: usize> Lattice<D> {
    #[inline(always)]
    pub(crate) fn point(self, Cell(cell): Cell<D>) -> Vector<D> {
        let mut point = Vector(cell.map(|coordinate| coordinate as f32));
        if D > 2 {
            return point * FRAC_1_SQRT_2;
        }
        point[0] += 0.5 * point[1];
        point[1] *= ROW;
        point
    }

    /// The cell nearest to `point`.
    #[inline(always)]
    pub(crate) fn round(self, point: Vector<D>) -> Cell<D> {
        match self.dim {
            _ if D > 2 => self.round_checkerboard(point),
            1 => Cell(from_fn(|axis| if axis == 0 { nearest(point[0]) } else { 0 })),
            _ => Self::round_hexagonal(point),
        }
    }

    /// The even rows form a rectangular lattice and so do the odd ones: round in each, and take
    /// the nearer.
    #[inline(always)]
    fn round_hexagonal(point: Vector<D>) -> Cell<D> {
        let candidate = |odd: i32| {
            let (x, y) = (point[0] - 0.5 * odd as f32, point[1] * (0.5 / ROW) - 0.5 * odd as f32);
            let (column, pair) = (nearest(x), nearest(y));
            let error = (x - column as f32).powi(2) + 3.0 * (y - pair as f32).powi(2);
            (error, [column - pair, 2 * pair + odd])
        };
        let (even, odd) = (candidate(0), candidate(1));
        let cell = std::hint::select_unpredictable(even.0 <= odd.0, even.1, odd.1);
        Cell(from_fn(|axis| cell[axis % 2]))
    }

    /// Conway and Sloane's rule: round each coordinate, and if the sum is odd, round the one
    /// with the largest error the other way.
    #[inline(always)]
    fn round_checkerboard(self, point: Vector<D>) -> Cell<D> {
        let scaled = point * SQRT_2;
        let mut cell = scaled.0.map(nearest);
        if cell.iter().fold(0, |parity, coordinate| parity ^ coordinate) & 1 == 1 {
            let error = |axis: usize| scaled[axis] - cell[axis] as f32;
            let worst = (0..self.dim)
                .fold(0, |w, axis| if error(axis).abs() > error(w).abs() { axis } else { w });
            cell[worst] += if error(worst) > 0.0 { 1 } else { -1 };
        }
        Cell(cell)
    }

    /// The `count` cells nearest to the origin, nearest first.
    pub(crate) fn patch(self, count: usize) -> Vec<Cell<D>> {
        let steps = self.steps();
        let origin = Cell([0; D]);
        let mut frontier = BinaryHeap::from([Reverse((OrderedFloat(0.0), origin))]);
        let mut seen = FxHashSet::from_iter([origin]);
        let mut patch = Vec::with_capacity(count);
        while let Some(Reverse((_, cell))) = frontier.pop().filter(|_| patch.len() < count) {
            patch.push(cell);
            for step in &steps {
                let next = Cell(from_fn(|axis| cell.0[axis] + step[axis]));
                if seen.insert(next) {
                    frontier.push(Reverse((OrderedFloat(self.point(next).length_squared()), next)));
                }
            }
        }
        patch
    }

    /// The steps from a cell to its neighbours.
    fn steps(self) -> Vec<[i32; D]> {
        let step = |[(i, a), (j, b)]: [(usize, i32); 2]| {
            let mut step = [0; D];
            (step[i], step[j]) = (a, b);
            step
        };
        let half: Vec<_> = match self.dim {
            1 => vec![[(0, 1), (1, 0)]],
            2 => [(1, 0), (0, 1), (1, -1)].map(|(q, r)| [(0, q), (1, r)]).to_vec(),
            dim => (0..dim)
                .flat_map(|i| (0..i).flat_map(move |j| [1, -1].map(|b| [(i, 1), (j, b)])))
                .collect(),
        };
        half.into_iter().map(step).flat_map(|step: [i32; D]| [step, step.map(|c| -c)]).collect()
    }
}

/// Rounds by the bits of a sum, as `f32::round` is a library call on baseline x86-64. Anything
/// beyond ±2²², NaN included, gives some number in that range.
#[inline(always)]
fn nearest(value: f32) -> i32 {
    const SHIFT: f32 = (3 << 22) as f32;
    ((value + SHIFT).to_bits() & 0x7F_FFFF) as i32 - (1 << 22)
}
