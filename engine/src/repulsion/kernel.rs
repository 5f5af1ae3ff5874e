//! The vector kernels. The points of a leaf lie in the lanes, and sources are broadcast to them.
//!
//! Everything here is inlined into a caller that is compiled once for each instruction set.

use std::ops::Range;

use fearless_simd::mask32x16;
use fearless_simd::prelude::*;

use super::kd_tree::{KdTree, Leaf};
use super::law::{Law, Potential};
use super::walk::{Block, Interactions, MOST_LINEAR};
use crate::simd::{LANES, Lanes};
use crate::vector::Vector;

/// A point's squared distance from a cell counts as at least this share of the cell's squared
/// radius. Otherwise one that has drifted into the cell would be flung from its centre.
const INSIDE_CELL: f32 = 0.5;

/// The same for a leaf's linear field, in squared radii of the leaf.
const BESIDE_LEAF: f32 = 2.0;

/// One block of leaves and what acts on it.
pub(super) struct Task<'a, const D: usize> {
    pub(super) tree: &'a KdTree<D>,
    pub(super) leaves: Range<usize>,
    /// Without lists, every leaf is near.
    pub(super) lists: Option<&'a Interactions>,
    /// Added to every squared distance.
    pub(super) softening: f32,
}

impl<const D: usize> Task<'_, D> {
    /// Writes the repulsion on each point of the block, in leaf order.
    #[inline(always)]
    pub(super) fn forces<S: Simd>(
        &self,
        simd: S,
        law: impl Law,
        forces: &mut [[Vector<D>; LANES]],
    ) {
        let mut linear = Linear { field: [[0.0; LANES]; D], jacobian: [[[0.0; LANES]; D]; D] };
        if let Some(lists) = self.lists.filter(|_| D <= MOST_LINEAR) {
            self.linear_fields(simd, law, lists, &mut linear);
        }
        for ((lane, index), forces) in self.leaves.clone().enumerate().zip(forces) {
            let leaf = &self.tree.leaves[index];
            let points = load(simd, leaf);
            let mut field = [Lanes::splat(simd, 0.0); D];
            if D <= MOST_LINEAR {
                field = linear.at(simd, lane, &points, self.tree.cells[2 * index].centre);
            }
            let (far, near) = self.sources(lane);
            for &cell in far {
                let cell = &self.tree.cells[cell as usize];
                let (offset, r2) = offsets(simd, &points, cell.centre, self.softening);
                let c = law.at(simd, r2.max(INSIDE_CELL * cell.radius_squared)).0;
                accumulate(&mut field, &offset, c * cell.mass);
            }
            for source in near {
                self.add_leaf(simd, law, &points, &self.tree.leaves[source], &mut field);
            }
            for axis in 0..D {
                let force: [f32; LANES] = (field[axis] * Lanes::simd_from(simd, leaf.mass)).into();
                (0..LANES).for_each(|lane| forces[lane][axis] = force[lane]);
            }
        }
    }

    /// The far cells and the near leaves of the block's leaf `lane`.
    #[inline(always)]
    fn sources(&self, lane: usize) -> (&[u32], impl Iterator<Item = usize>) {
        let (far, near) = self.lists.map_or((&[][..], &[][..]), |lists| lists.of_leaf(lane));
        let count = if self.lists.is_some() { near.len() } else { self.tree.leaves.len() };
        (far, (0..count).map(|index| near.get(index).map_or(index, |&leaf| leaf as usize)))
    }

    #[inline(always)]
    fn add_leaf<S: Simd>(
        &self,
        simd: S,
        law: impl Law,
        points: &[Lanes<S>; D],
        source: &Leaf<D>,
        field: &mut [Lanes<S>; D],
    ) {
        // A point's offset from itself is zero, so it needs no exception.
        for lane in 0..LANES {
            let (offset, r2) = offsets(simd, points, source.point(lane), self.softening);
            accumulate(field, &offset, law.at(simd, r2).0 * source.mass[lane]);
        }
    }

    /// The field of the distant cells and its Jacobian, at the centre of each leaf.
    #[inline(always)]
    fn linear_fields<S: Simd>(
        &self,
        simd: S,
        law: impl Law,
        lists: &Interactions,
        linear: &mut Linear<D>,
    ) {
        let block = Block::new(simd, self.tree, &self.leaves);
        let nearest = block.radius_squared * BESIDE_LEAF;
        let zero = Lanes::splat(simd, 0.0);
        let (mut field, mut outer, mut diagonal) = ([zero; D], [[zero; D]; D], zero);
        for &(cell, lanes) in &lists.distant {
            let cell = &self.tree.cells[cell as usize];
            let mass = masked(simd, cell.mass, lanes);
            let (offset, r2) = offsets(simd, &block.centre, cell.centre, self.softening);
            let (c, slope) = law.at(simd, r2.max(nearest));
            let (c, slope) = (c * mass, slope * mass);
            accumulate(&mut field, &offset, c);
            diagonal += c;
            for row in 0..D {
                let scaled = offset[row] * slope;
                for column in 0..=row {
                    outer[row][column] = scaled.mul_add(offset[column], outer[row][column]);
                }
            }
        }
        for row in 0..D {
            linear.field[row] = field[row].into();
            outer[row][row] += diagonal;
            for column in 0..D {
                linear.jacobian[row][column] = outer[row.max(column)][row.min(column)].into();
            }
        }
    }

    /// The energy of the block's points in the field of all others. Each pair counts twice in
    /// the sum over the blocks.
    #[inline(always)]
    pub(super) fn energy<S: Simd>(&self, simd: S, law: Potential) -> f64 {
        let zero = Lanes::splat(simd, 0.0);
        let mut distant = zero;
        let block = Block::new(simd, self.tree, &self.leaves);
        for &(cell, lanes) in self.lists.map_or(&[][..], |lists| &lists.distant) {
            let cell = &self.tree.cells[cell as usize];
            let r2 = offsets(simd, &block.centre, cell.centre, self.softening).1;
            distant = law.at(simd, r2).mul_add(masked(simd, cell.mass, lanes), distant);
        }
        let mut total = 0.0;
        for (lane, index) in self.leaves.clone().enumerate() {
            let leaf = &self.tree.leaves[index];
            let (points, mass) = (load(simd, leaf), Lanes::simd_from(simd, leaf.mass));
            let (far, near) = self.sources(lane);
            let mut potential = Lanes::splat(simd, distant[lane]);
            for &cell in far {
                let cell = &self.tree.cells[cell as usize];
                let r2 = offsets(simd, &points, cell.centre, self.softening).1;
                potential = law.at(simd, r2).mul_add(cell.mass, potential);
            }
            total += f64::from((potential * mass).reduce_sum());
            for other in near {
                let source = &self.tree.leaves[other];
                let mut potential = zero;
                for lane in 0..LANES {
                    let r2 = offsets(simd, &points, source.point(lane), self.softening).1;
                    let others =
                        masked(simd, source.mass[lane], !(u16::from(other == index) << lane));
                    potential = law.at(simd, r2).mul_add(others, potential);
                }
                // Summed in double precision, as a line search looks at the seventh digit.
                total += f64::from((potential * mass).reduce_sum());
            }
        }
        total
    }
}

/// A linear field for each leaf of a block.
struct Linear<const D: usize> {
    field: [[f32; LANES]; D],
    jacobian: [[[f32; LANES]; D]; D],
}

impl<const D: usize> Linear<D> {
    /// The field of the leaf `lane`, which has this `centre`, at its points.
    #[inline(always)]
    fn at<S: Simd>(
        &self,
        simd: S,
        lane: usize,
        points: &[Lanes<S>; D],
        centre: Vector<D>,
    ) -> [Lanes<S>; D] {
        let mut field = offsets(simd, points, centre, 0.0).0;
        let offset = field;
        for (row, field) in field.iter_mut().enumerate() {
            *field = Lanes::splat(simd, self.field[row][lane]);
            for (offset, slopes) in offset.iter().zip(&self.jacobian[row]) {
                *field = offset.mul_add(slopes[lane], *field);
            }
        }
        field
    }
}

#[inline(always)]
pub(super) fn load<S: Simd, const D: usize>(simd: S, leaf: &Leaf<D>) -> [Lanes<S>; D] {
    let mut points = [Lanes::splat(simd, 0.0); D];
    for (lanes, axis) in points.iter_mut().zip(leaf.axes) {
        *lanes = Lanes::simd_from(simd, axis);
    }
    points
}

/// `value` in the given lanes, and zero in the others.
#[inline(always)]
fn masked<S: Simd>(simd: S, value: f32, lanes: u16) -> Lanes<S> {
    mask32x16::from_bitmask(simd, lanes.into())
        .select(Lanes::splat(simd, value), Lanes::splat(simd, 0.0))
}

/// The offsets of `points` from `source`, and their softened squared lengths.
#[inline(always)]
pub(super) fn offsets<S: Simd, const D: usize>(
    simd: S,
    points: &[Lanes<S>; D],
    source: Vector<D>,
    softening: f32,
) -> ([Lanes<S>; D], Lanes<S>) {
    let mut offset = *points;
    let mut r2 = Lanes::splat(simd, softening);
    for axis in 0..D {
        offset[axis] -= source[axis];
        r2 = offset[axis].mul_add(offset[axis], r2);
    }
    (offset, r2)
}

#[inline(always)]
fn accumulate<S: Simd, const D: usize>(
    field: &mut [Lanes<S>; D],
    offset: &[Lanes<S>; D],
    c: Lanes<S>,
) {
    for axis in 0..D {
        field[axis] = offset[axis].mul_add(c, field[axis]);
    }
}
