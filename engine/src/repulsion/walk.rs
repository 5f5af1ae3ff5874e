//! Barnes–Hut's interaction lists, made for a block of 16 leaves in one walk of the tree.

use std::array::from_fn;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::kd_tree::{BLOCK, KdTree, cell_of, split};
use crate::simd::{LANES, Lanes};
use crate::vector::Vector;

/// In more dimensions than this, a Jacobian costs more than it saves.
pub(super) const MOST_LINEAR: usize = 3;

/// What acts on the leaves of one block. Between them, the three lists of a leaf cover every
/// point exactly once. They stay in use while the points move a little.
#[derive(Default)]
pub(super) struct Interactions {
    /// Cells, each with a bit mask of the leaves across which its field is taken as linear.
    pub(super) distant: Vec<(u32, u16)>,
    /// For each leaf in turn: the cells that act on each of its points as one mass, then the
    /// leaves that act point by point.
    sources: Vec<u32>,
    ends: [[u32; 2]; BLOCK],
}

/// The ratios of size to distance below which an approximation is used.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Opening {
    /// A cell's radius over its distance from a leaf's box. At most 1.
    pub(crate) cell: f32,
    /// A leaf's radius over its distance from a cell.
    pub(crate) leaf: f32,
}

impl Interactions {
    /// The far cells and the near leaves of the block's leaf `lane`.
    #[inline(always)]
    pub(super) fn of_leaf(&self, lane: usize) -> (&[u32], &[u32]) {
        let start = lane.checked_sub(1).map_or(0, |previous| self.ends[previous][1]) as usize;
        let [middle, end] = self.ends[lane].map(|end| end as usize);
        (&self.sources[start..middle], &self.sources[middle..end])
    }

    /// Walks the tree for `leaves`, with a bit mask of those for which a cell must still be opened.
    #[inline(always)]
    pub(super) fn list<S: Simd, const D: usize>(
        &mut self,
        simd: S,
        tree: &KdTree<D>,
        leaves: Range<usize>,
        opening: Opening,
    ) {
        let block = Block::new(simd, tree, &leaves);
        let boxes: [_; LANES] = from_fn(|lane| tree.bounds[2 * leaf_in(&leaves, lane)]);
        let low = by_axis(simd, from_fn(|lane| boxes[lane].low));
        let high = by_axis(simd, from_fn(|lane| boxes[lane].high));
        let mut stack = Vec::with_capacity(32);
        let (far, near) = (&mut Vec::with_capacity(128), &mut Vec::with_capacity(128));
        self.distant.clear();
        stack.push((0..tree.leaves.len(), u16::MAX >> (BLOCK - leaves.len())));
        while let Some((subtree, waiting)) = stack.pop() {
            let index = cell_of(&subtree);
            let cell = &tree.cells[index];
            let (mut to_box, mut to_centre) = (Lanes::splat(simd, 0.0), Lanes::splat(simd, 0.0));
            for axis in 0..D {
                let at = Lanes::splat(simd, cell.centre[axis]);
                let gap = (low[axis] - at).max(at - high[axis]).max(0.0);
                let offset = block.centre[axis] - at;
                to_box = gap.mul_add(gap, to_box);
                to_centre = offset.mul_add(offset, to_centre);
            }
            let small = (to_box * opening.cell.powi(2)).simd_ge(cell.radius_squared);
            let linear = (to_centre * opening.leaf.powi(2)).simd_gt(block.radius_squared);
            let small = small.to_bitmask() as u16;
            let linear = if D <= MOST_LINEAR { linear.to_bitmask() as u16 } else { 0 };
            push_unless_empty(&mut self.distant, index, waiting & small & linear);
            push_unless_empty(far, index, waiting & small & !linear);
            let open = waiting & !small;
            if subtree.len() == 1 {
                push_unless_empty(near, subtree.start, open);
            } else if open != 0 {
                let middle = split(&subtree);
                stack.extend([(middle..subtree.end, open), (subtree.start..middle, open)]);
            }
        }
        self.deal_out(far, near);
    }

    /// Turns the lists of sources with their leaves into lists of sources for each leaf.
    #[inline(always)]
    fn deal_out(&mut self, far: &[(u32, u16)], near: &[(u32, u16)]) {
        let total: u32 = far.iter().chain(near).map(|(_, lanes)| lanes.count_ones()).sum();
        self.sources.resize(total as usize + 1, 0);
        let mut end = 0;
        for lane in 0..BLOCK {
            for (kind, list) in [far, near].into_iter().enumerate() {
                for &(source, lanes) in list {
                    self.sources[end] = source;
                    end += usize::from(lanes >> lane & 1);
                }
                self.ends[lane][kind] = end as u32;
            }
        }
    }
}

#[inline(always)]
fn push_unless_empty(list: &mut Vec<(u32, u16)>, source: usize, lanes: u16) {
    // Pushing and taking back is cheaper than a branch that cannot be predicted.
    list.push((source as u32, lanes));
    list.truncate(list.len() - usize::from(lanes == 0));
}

/// The cells of a block's leaves, a leaf to a lane. Spare lanes repeat the last leaf.
pub(super) struct Block<S: Simd, const D: usize> {
    pub(super) centre: [Lanes<S>; D],
    pub(super) radius_squared: Lanes<S>,
}

impl<S: Simd, const D: usize> Block<S, D> {
    #[inline(always)]
    pub(super) fn new(simd: S, tree: &KdTree<D>, leaves: &Range<usize>) -> Self {
        let cell = |lane| &tree.cells[2 * leaf_in(leaves, lane)];
        Self {
            centre: by_axis(simd, from_fn(|lane| cell(lane).centre)),
            radius_squared: Lanes::simd_from(
                simd,
                from_fn::<_, LANES, _>(|lane| cell(lane).radius_squared),
            ),
        }
    }
}

#[inline(always)]
fn leaf_in(leaves: &Range<usize>, lane: usize) -> usize {
    (leaves.start + lane).min(leaves.end - 1)
}

#[inline(always)]
fn by_axis<S: Simd, const D: usize>(simd: S, points: [Vector<D>; LANES]) -> [Lanes<S>; D] {
    let mut axes = [Lanes::splat(simd, 0.0); D];
    for (axis, lanes) in axes.iter_mut().enumerate() {
        *lanes = Lanes::simd_from(simd, points.map(|point| point[axis]));
    }
    axes
}
