//! Parting vertices that the forces have left too close together.
//!
//! Vertices with the same neighbours feel the same forces, and the softened repulsion cannot always
//! part them or open a clique. So pairs closer than a *clearance* are pushed apart.

use std::ops::Range;

use fearless_simd::prelude::*;
use hexfdp_coarsen::{mix, parallel};

use super::Field;
use super::kd_tree::{Bounds, Fit, KdTree, cell_of, split};
use super::kernel::{load, offsets};
use crate::simd::{LANES, Lanes, vectorised};
use crate::sweep;
use crate::vector::Vector;

/// Pairs are pushed to this many clearances apart, so that few come back. The figure grows with
/// each round, or a large pile would take as many rounds to open as it has points.
const OVERSHOOT: f32 = 1.2;
const OVERSHOOT_GROWTH: f32 = 1.15;

/// The random part of a push's direction, in clearances. It parts vertices that coincide.
const JITTER: f32 = 0.2;

/// By then the overshoot is enough for any pile of points.
const MOST_ROUNDS: u64 = 60;

/// A leaf's search stops after this many close pairs. A pile may have billions.
const MOST_PAIRS: u32 = 1024;

/// The tree is rebuilt once the leaves' areas have grown by this factor in the mean. As a pile
/// opens, its leaves overlap until each must be compared with all.
const MOST_GROWTH: f32 = 8.0;

/// Leaves in a task.
const TASK: usize = 8;

impl<const D: usize> Field<'_, D> {
    /// Parts `points`, after which the field is out of date. The clearance round `v` is this `share`
    /// of the local spacing, and at most `limit(v)`. Returns the work that it took, in pairs of
    /// leaves compared.
    ///
    /// The local spacing is a leaf's, clamped to between half the level's typical spacing and all
    /// of it, since it is zero in a pile and too large in a leaf that spans a gap.
    pub(crate) fn separate(
        &mut self,
        points: &mut [Vector<D>],
        share: f32,
        limit: impl Fn(usize) -> f32 + Sync,
        is_pinned: impl Fn(usize) -> bool + Sync,
    ) -> usize {
        self.follow(points, super::Upkeep::Leaves);
        let (leaves, unit) = (self.tree.leaves.len(), self.unit as f32);
        let (mut clearances, mut restless) = (self.clearances(share, &limit), self.all_points());
        let areas = |field: &Self, clearances: &[f32]| {
            sweep::collect(leaves, |leaf| field.area(leaf, clearances[leaf]))
        };
        let (mut sorted_areas, mut all_visits) = (areas(self, &clearances), 0);
        for round in 0..MOST_ROUNDS {
            let scene = Round {
                tree: &self.tree,
                clearances: &clearances,
                dim: self.settings.dim,
                round,
                is_pinned: &is_pinned,
            };
            let found = parallel::map(
                restless.chunks(TASK),
                |leaves| vectorised!(self.settings.instructions, simd => scene.pushes(simd, leaves)),
            );
            restless.clear();
            all_visits += found.iter().map(|task| task.visits).sum::<usize>();
            restless.extend(found.iter().flat_map(|task| &task.moved));
            for &(v, push) in found.iter().flat_map(|task| &task.pushes) {
                points[v as usize] += push * unit;
            }
            if restless.is_empty() {
                break;
            }
            self.tree.refit_where(points, unit.recip(), Fit::Everything, &|leaves| {
                let next = restless.partition_point(|moved| moved.leaf < leaves.start);
                restless.get(next).is_some_and(|moved| moved.leaf < leaves.end)
            });
            let growth = |leaf: usize| self.area(leaf, clearances[leaf]) / sorted_areas[leaf];
            let [growths] = sweep::sum(leaves, |leaves| [leaves.map(growth).sum::<f32>().into()]);
            if growths as f32 > MOST_GROWTH * leaves as f32 {
                self.sort(points);
                self.tree.refit(points, unit.recip(), Fit::Everything);
                (clearances, restless) = (self.clearances(share, &limit), self.all_points());
                sorted_areas = areas(self, &clearances);
            }
        }
        all_visits
    }

    /// For each leaf, in the tree's units.
    fn clearances(&self, share: f32, limit: &(impl Fn(usize) -> f32 + Sync)) -> Vec<f32> {
        let typical = self.length.min(1.0);
        sweep::collect(self.tree.leaves.len(), |leaf| {
            let limits = self.tree.members(leaf).iter().map(|&v| limit(v as usize));
            let limit = limits.fold(f32::INFINITY, f32::min) / self.unit as f32;
            (share * self.spacing(leaf).max(0.5 * typical).min(typical)).min(limit)
        })
    }

    /// The square of a leaf's radius, which counts as at least its `clearance`.
    fn area(&self, leaf: usize, clearance: f32) -> f32 {
        self.tree.cells[2 * leaf].radius_squared.max(clearance * clearance).max(1e-12)
    }

    fn all_points(&self) -> Vec<Moved> {
        let all = |leaf| Moved { leaf, lanes: u16::MAX >> (LANES - self.tree.members(leaf).len()) };
        (0..self.tree.leaves.len()).map(all).collect()
    }
}

/// What one task finds in a round.
struct Found<const D: usize> {
    /// The points that must be looked at again.
    moved: Vec<Moved>,
    /// The vertices that are too close to another, and the pushes on them.
    pushes: Vec<(u32, Vector<D>)>,
    /// How many pairs of leaves were compared.
    visits: usize,
}

/// The points of one leaf that have moved, and so must be looked at again.
#[derive(Clone, Copy)]
struct Moved {
    leaf: usize,
    lanes: u16,
}

struct Round<'a, const D: usize> {
    tree: &'a KdTree<D>,
    /// For each leaf. A pair keeps the lesser of its two.
    clearances: &'a [f32],
    is_pinned: &'a (dyn Fn(usize) -> bool + Sync),
    dim: usize,
    round: u64,
}

impl<const D: usize> Round<'_, D> {
    /// Finds the points too close to those that have `moved`, and the pushes on the latter.
    #[inline(always)]
    fn pushes<S: Simd>(&self, simd: S, moved: &[Moved]) -> Found<D> {
        let (tree, mut stack) = (self.tree, Vec::<(Range<usize>, u16)>::with_capacity(32));
        let mut found = Found { moved: Vec::new(), pushes: Vec::new(), visits: 0 };
        for &Moved { leaf, lanes } in moved {
            let (own, points) = (&tree.leaves[leaf], load(simd, &tree.leaves[leaf]));
            let (mut pushes, mut counts, mut pairs, mut pushed) =
                ([Vector::ZERO; LANES], [0.0_f32; LANES], 0, 0);
            stack.clear();
            // Descend to the leaf itself, and stack the few siblings on the way that are near.
            let mut way = 0..tree.leaves.len();
            while way.len() > 1 {
                let middle = split(&way);
                let halves = [way.start..middle, middle..way.end];
                let turning = halves[usize::from(leaf < middle)].clone();
                way = halves[usize::from(leaf >= middle)].clone();
                let near = lanes
                    & beside(simd, &points, &tree.bounds[cell_of(&turning)], self.clearances[leaf]);
                stack.push((turning, near));
                stack.truncate(stack.len() - usize::from(near == 0));
            }
            stack.push((way, lanes));
            while let Some((subtree, lanes)) = stack.pop().filter(|_| pairs < MOST_PAIRS) {
                if subtree.len() > 1 {
                    for half in [subtree.start..split(&subtree), split(&subtree)..subtree.end] {
                        let bounds = &tree.bounds[cell_of(&half)];
                        let near = lanes & beside(simd, &points, bounds, self.clearances[leaf]);
                        stack.push((half, near));
                        stack.truncate(stack.len() - usize::from(near == 0));
                    }
                    continue;
                }
                found.visits += 1;
                let (other, clearance) =
                    (subtree.start, self.clearances[leaf].min(self.clearances[subtree.start]));
                let (sources, occupied) = (
                    load(simd, &tree.leaves[other]),
                    u16::MAX >> (LANES - tree.members(other).len()),
                );
                for lane in bits(lanes) {
                    let close = within(simd, &sources, own.point(lane), clearance)
                        & occupied
                        & !(u16::from(other == leaf) << lane);
                    let v = tree.members(leaf)[lane];
                    for index in bits(close).filter(|_| !(self.is_pinned)(v as usize)) {
                        let offset = own.point(lane) - tree.leaves[other].point(index);
                        pushes[lane] +=
                            self.push([v, tree.members(other)[index]], offset, clearance);
                        (counts[lane], pairs, pushed) =
                            (counts[lane] + 1.0, pairs + 1, pushed | 1 << lane);
                    }
                }
            }
            if pairs > 0 {
                // A pile of k points needs a radius of about √k clearances.
                let limit =
                    |lane: usize| counts[lane].sqrt() * self.overshoot() * self.clearances[leaf];
                let lanes = if pairs < MOST_PAIRS { pushed } else { lanes };
                found.moved.push(Moved { leaf, lanes });
                let push =
                    |lane: usize| (tree.members(leaf)[lane], pushes[lane].capped(limit(lane)));
                found.pushes.extend(bits(pushed).map(push));
            }
        }
        found
    }

    fn overshoot(&self) -> f32 {
        OVERSHOOT * OVERSHOOT_GROWTH.powi(self.round as i32)
    }

    /// The push on `v`, which lies at `offset` from `u`: half of what parts the two.
    #[inline]
    fn push(&self, [v, u]: [u32; 2], offset: Vector<D>, clearance: f32) -> Vector<D> {
        let bits = mix(self.round, u64::from(v.min(u)) << 32 | u64::from(v.max(u)));
        let sign = if v < u { 1.0 } else { -1.0 };
        let random =
            |axis: usize| (bits.rotate_left(11 * axis as u32) >> 48) as f32 / 32768.0 - 0.99999;
        let jitter =
            Vector(std::array::from_fn(|axis| if axis < self.dim { random(axis) } else { 0.0 }));
        let direction = offset + jitter * (sign * JITTER * clearance);
        direction
            * (0.5 * (self.overshoot() * clearance - offset.length())
                / direction.length().max(1e-20))
    }
}

/// The lanes of `points` that are nearer to `centre` than `distance`, as bits.
#[inline(always)]
fn within<S: Simd, const D: usize>(
    simd: S,
    points: &[Lanes<S>; D],
    centre: Vector<D>,
    distance: f32,
) -> u16 {
    offsets(simd, points, centre, 0.0).1.simd_lt(distance * distance).to_bitmask() as u16
}

/// The same for those that are nearer than that to a box.
#[inline(always)]
fn beside<S: Simd, const D: usize>(
    simd: S,
    points: &[Lanes<S>; D],
    bounds: &Bounds<D>,
    distance: f32,
) -> u16 {
    let mut square = Lanes::splat(simd, 0.0);
    for (axis, &along) in points.iter().enumerate() {
        let gap = (along - bounds.high[axis]).max(-along + bounds.low[axis]).max(0.0);
        square = gap.mul_add(gap, square);
    }
    square.simd_lt(distance * distance).to_bitmask() as u16
}

/// The positions of the set bits.
#[inline(always)]
fn bits(mut mask: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}
