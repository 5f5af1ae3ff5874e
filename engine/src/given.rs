//! The positions given for one component: which of them can be used, and in what frame.

mod constraints;
mod similarity;
#[cfg(test)]
mod tests;

use std::array::from_fn;

use hexfdp_coarsen::parallel::{self, CHUNK};
use hexfdp_coarsen::{Csr, mix};
use rustc_hash::{FxBuildHasher, FxHashSet};

pub(crate) use self::constraints::{Constraints, graft};
use crate::forces::{Anchors, PINNED};
use crate::input::Input;
use crate::sweep;
use crate::vector::{Vector, zeros};

/// At firmness ½, a vertex is held by a spring this many times as stiff as its edges.
const HOLD: f64 = 0.7;

/// The hold of a vertex that has a position but no firmness.
const WEAKEST: f32 = 1e-6;

/// Positions count as flat if they are thinner than this share of their extent.
const FLAT: f32 = 1e-4;

/// Over the mean distance between vertices, the mean edge is 1 in a random placement, ¾ in a drawing
/// of a star, and less in most others. Edges are short below this.
const SHORT: f32 = 0.85;

/// One component's given positions, centred and scaled to suit single precision.
pub(crate) struct Given<const D: usize> {
    /// A vertex without a usable position has no hold.
    pub(crate) anchors: Anchors<D>,
    /// Whether the positions are degenerate (on a line, say), and give only the drawing's place and
    /// size.
    pub(crate) loose: bool,
    /// The edge length to use where the positions do not tell it.
    pub(crate) edge: f32,
}

/// How the engine's frame lies in the caller's.
#[derive(Clone, Copy)]
pub(crate) struct GivenFrame<const D: usize> {
    origin: [f64; D],
    unit: f64,
}

impl<const D: usize> GivenFrame<D> {
    pub(crate) const IDENTITY: Self = Self { origin: [0.0; D], unit: 1.0 };

    /// A frame centred on the given positions of `members`, if there are any. `edge` is its unit if
    /// they all coincide.
    fn round(input: &Input<'_>, members: &[u32], edge: f64) -> Option<Self> {
        let position = |&v: &u32| input.position(v as usize);
        let first = members.iter().find_map(position)?;
        let parts = parallel::map(members.chunks(8 * CHUNK), |chunk| {
            let (mut count, mut sum, mut extent) = (0.0, [0.0; D], 0.0);
            for position in chunk.iter().filter_map(position) {
                count += 1.0;
                for ((sum, x), first) in sum.iter_mut().zip(position).zip(first) {
                    *sum += x;
                    extent = f64::max(extent, (x - first).abs());
                }
            }
            (count, sum, extent)
        });
        let count: f64 = parts.iter().map(|part| part.0).sum();
        let origin = from_fn(|axis| parts.iter().map(|part| part.1[axis]).sum::<f64>() / count);
        let extent = parts.iter().map(|part| part.2).fold(0.0, f64::max);
        Some(Self { origin, unit: if extent > 1e-100 { extent / count.sqrt() } else { edge } })
    }

    pub(crate) fn export(&self, point: Vector<D>) -> [f64; D] {
        from_fn(|axis| self.origin[axis] + self.unit * f64::from(point[axis]))
    }

    /// Whether `point` is `position`, as nearly as single precision can tell.
    pub(crate) fn is_near(&self, position: &[f64], point: Vector<D>) -> bool {
        (self.import(position) - point).length() <= 4.0 * f32::EPSILON * point.length()
    }

    fn import(&self, position: &[f64]) -> Vector<D> {
        Vector(from_fn(|axis| {
            position.get(axis).map_or(0.0, |x| ((x - self.origin[axis]) / self.unit) as f32)
        }))
    }
}

impl<const D: usize> Given<D> {
    /// What `input` says of `members`, unless it says nothing. `edge` is in the caller's frame.
    pub(crate) fn read(
        input: &Input<'_>,
        members: &[u32],
        pinned: &[bool],
        edge: f64,
    ) -> Option<(Self, GivenFrame<D>)> {
        let frame = GivenFrame::round(input, members, edge)?;
        let firmness = input.options.firmness;
        let hold = ((HOLD * firmness / (1.0 - firmness)) as f32).max(WEAKEST);
        let is_pinned = |v: u32| pinned.get(v as usize) == Some(&true);
        let mut anchors =
            Anchors { targets: zeros(members.len()), holds: vec![0.0; members.len()] };
        sweep::update_both(&mut anchors.targets, &mut anchors.holds, |ranks, targets, holds| {
            for ((&v, target), slot) in members[ranks].iter().zip(targets).zip(holds) {
                if let Some(position) = input.position(v as usize) {
                    *target = frame.import(position);
                    *slot = if is_pinned(v) { PINNED } else { hold };
                }
            }
            []
        });
        release_twins(&mut anchors);

        // The first few points rule out flatness in any real layout.
        let (points, dim) = (|| anchors.held().map(|v| anchors.targets[v]), input.options.dim);
        let flat = is_flat(points().take(256), dim) && is_flat(points(), dim);
        let has_pins = anchors.holds.contains(&PINNED);
        if flat && has_pins {
            anchors.holds.iter_mut().filter(|hold| **hold != PINNED).for_each(|hold| *hold = 0.0);
        }
        let edge = (edge / frame.unit).clamp(1e-6, 1e6) as f32;
        Some((Self { anchors, loose: flat && !has_pins, edge }, frame))
    }

    /// Whether the positions are too few, or too poor, to build on.
    pub(crate) fn is_sparse(&self) -> bool {
        self.loose || 2 * self.anchors.held().count() < self.anchors.holds.len()
    }

    pub(crate) fn is_known(&self, v: usize) -> bool {
        self.anchors.holds[v] > 0.0
    }

    /// Whether neighbours are clearly closer than any two vertices, all of which have positions.
    pub(crate) fn has_short_edges(&self, graph: &Csr) -> bool {
        let (targets, count) = (&self.anchors.targets, graph.vertex_count());
        let sample = (0..count).step_by((count / 512) | 1);
        let to_any = |v: usize| (targets[v] - targets[mix(0, v as u64) as usize % count]).length();
        let [edges, pairs] = [self.edge_lengths(graph), sample.map(to_any).collect()];
        let mean = |lengths: &[f32]| lengths.iter().sum::<f32>() / lengths.len() as f32;
        mean(&edges) < SHORT * mean(&pairs)
    }

    /// The lengths of a sample of the edges whose ends are both known, ascending.
    pub(crate) fn edge_lengths(&self, graph: &Csr) -> Vec<f32> {
        let targets = &self.anchors.targets;
        let sample = self.anchors.held().step_by((targets.len() / 512) | 1);
        let mut lengths: Vec<f32> = sample
            .flat_map(|v| graph.neighbours(v).iter().take(8).map(move |&u| (v, u as usize)))
            .filter(|&(_, u)| self.is_known(u))
            .map(|(v, u)| (targets[v] - targets[u]).length())
            .filter(|&length| length > 0.0)
            .collect();
        lengths.sort_unstable_by(f32::total_cmp);
        lengths
    }
}

/// Of vertices that share a position, only the pins, or else the first, keep it: forces could not
/// part them.
fn release_twins<const D: usize>(Anchors { targets, holds }: &mut Anchors<D>) {
    let mut taken = FxHashSet::with_capacity_and_hasher(holds.len(), FxBuildHasher);
    let mut takes = |point: &Vector<D>| taken.insert(point.0.map(f32::to_bits));
    for (target, _) in targets.iter().zip(&*holds).filter(|(_, hold)| **hold == PINNED) {
        takes(target);
    }
    for (target, hold) in targets.iter_mut().zip(holds) {
        if *hold > 0.0 && *hold != PINNED && !takes(target) {
            (*target, *hold) = (Vector::ZERO, 0.0);
        }
    }
}

/// Whether there are enough points to span `dim` dimensions, and yet they do not.
fn is_flat<const D: usize>(points: impl Iterator<Item = Vector<D>>, dim: usize) -> bool {
    let mut rests: Vec<_> = points.collect();
    let Some(&first) = rests.first().filter(|_| rests.len() > dim) else { return false };
    rests.iter_mut().for_each(|rest| *rest -= first);
    let mut extent = 0.0;
    // Gram–Schmidt, each time along the point that sticks out furthest.
    (0..dim).any(|_| {
        let longer = |a: Vector<D>, b: &Vector<D>| {
            if b.length_squared() > a.length_squared() { *b } else { a }
        };
        let axis = rests.iter().fold(Vector::ZERO, longer);
        extent = axis.length().max(extent);
        let dual = axis * axis.length_squared().recip();
        rests.iter_mut().for_each(|rest| *rest -= axis * rest.dot(dual));
        axis.length() <= FLAT * extent
    })
}
