//! Points and displacements.
//!
//! The engine is compiled for `D` = 2, 3 and 10. Any other dimension runs in the next larger of
//! these with its spare coordinates at zero, where no force can move them.

use std::array::from_fn;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Index, IndexMut, Mul, Sub, SubAssign};

use bytemuck::{Pod, Zeroable};
use hexfdp_coarsen::parallel;

use crate::simd::{self, LANES};
use crate::sweep;

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Vector<const D: usize>(pub(crate) [f32; D]);

impl<const D: usize> Vector<D> {
    pub(crate) const ZERO: Self = Self([0.0; D]);

    #[inline(always)]
    pub(crate) fn dot(self, other: Self) -> f32 {
        (1..D).fold(self[0] * other[0], |sum, axis| sum + self[axis] * other[axis])
    }

    #[inline(always)]
    pub(crate) fn length_squared(self) -> f32 {
        self.dot(self)
    }

    #[inline(always)]
    pub(crate) fn length(self) -> f32 {
        self.length_squared().sqrt()
    }

    /// This vector, shortened to `limit` if it is longer.
    #[inline(always)]
    pub(crate) fn capped(self, limit: f32) -> Self {
        let factor = limit / self.length();
        self * if factor < 1.0 { factor } else { 1.0 }
    }
}

impl<const D: usize> Default for Vector<D> {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! by_axis {
    ($operator:ident $method:ident $assigning:ident $assign:ident) => {
        impl<const D: usize> $operator for Vector<D> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|axis| self[axis].$method(other[axis])))
            }
        }

        impl<const D: usize> $assigning for Vector<D> {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}
by_axis!(Add add AddAssign add_assign);
by_axis!(Sub sub SubAssign sub_assign);

impl<const D: usize> Mul<f32> for Vector<D> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        Self(from_fn(|axis| self[axis] * factor))
    }
}

impl<const D: usize> Sum for Vector<D> {
    #[inline(always)]
    fn sum<I: Iterator<Item = Self>>(vectors: I) -> Self {
        vectors.fold(Self::ZERO, Add::add)
    }
}

impl<const D: usize> Index<usize> for Vector<D> {
    type Output = f32;
    #[inline(always)]
    fn index(&self, axis: usize) -> &f32 {
        &self.0[axis]
    }
}

impl<const D: usize> IndexMut<usize> for Vector<D> {
    #[inline(always)]
    fn index_mut(&mut self, axis: usize) -> &mut f32 {
        &mut self.0[axis]
    }
}

pub(crate) fn zeros<const D: usize>(count: usize) -> Vec<Vector<D>> {
    parallel::filled(Vector::ZERO, count)
}

/// Copies the points at `indices` to the front of `gathered`. As a loop of its own this takes about
/// a cycle for each, and a later loop can load whole vectors.
#[inline(never)]
pub(crate) fn gather<const D: usize>(
    points: &[Vector<D>],
    indices: &[u32],
    gathered: &mut [Vector<D>],
) {
    let copy = |(slot, &index): (&mut Vector<D>, &u32)| *slot = points[index as usize];
    let ((slots, last_slots), (indices, last)) =
        (gathered[..indices.len()].as_chunks_mut::<8>(), indices.as_chunks::<8>());
    for (slots, indices) in slots.iter_mut().zip(indices) {
        slots.iter_mut().zip(indices).for_each(copy);
    }
    last_slots.iter_mut().zip(last).for_each(copy);
}

/// The same for the runs of `indices` that begin at `starts`.
#[inline(never)]
pub(crate) fn gather_runs<const D: usize>(
    points: &[Vector<D>],
    indices: &[u32],
    starts: impl Iterator<Item = usize>,
    gathered: &mut [[Vector<D>; LANES]],
) {
    for (slots, start) in gathered.iter_mut().zip(starts) {
        let run = slots.iter_mut().zip(&indices[start..start + LANES]);
        run.for_each(|(slot, &index)| *slot = points[index as usize]);
    }
}

/// The inner product of two runs of vectors.
#[inline]
pub(crate) fn dot<const D: usize>(a: &[Vector<D>], b: &[Vector<D>]) -> f64 {
    simd::dot(bytemuck::cast_slice(a), bytemuck::cast_slice(b)).into()
}

/// The same for long runs, in parallel.
pub(crate) fn product<const D: usize>(a: &[Vector<D>], b: &[Vector<D>]) -> f64 {
    sweep::sum(a.len(), |range| [dot(&a[range.clone()], &b[range])])[0]
}

#[inline]
pub(crate) fn add_scaled<const D: usize>(
    target: &mut [Vector<D>],
    factor: f32,
    source: &[Vector<D>],
) {
    simd::add_scaled(bytemuck::cast_slice_mut(target), factor, bytemuck::cast_slice(source));
}

#[inline]
pub(crate) fn scale<const D: usize>(vectors: &mut [Vector<D>], factor: f32) {
    bytemuck::cast_slice_mut::<_, f32>(vectors).iter_mut().for_each(|entry| *entry *= factor);
}

/// The upper median, unless there are no `values`.
pub(crate) fn median(values: impl Iterator<Item = f32>) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f32::total_cmp).1)
}

/// The mean of the points, weighted by `mass`.
pub(crate) fn centroid<const D: usize>(points: &[Vector<D>], mass: &[f32]) -> Vector<D> {
    let [total] = sweep::sum(mass.len(), |range| [simd::sum(&mass[range]).into()]);
    let moment = sweep::sum(mass.len(), |range| {
        let own = points[range.clone()].iter().zip(&mass[range]);
        own.map(|(&point, &mass)| point * mass).sum::<Vector<D>>().0.map(f64::from)
    });
    Vector(moment.map(|moment| (moment / total) as f32))
}

/// Replaces every point p by (p − `origin`) × `factor`.
pub(crate) fn rescale<const D: usize>(points: &mut [Vector<D>], origin: Vector<D>, factor: f32) {
    sweep::update(points, |_, points| {
        points.iter_mut().for_each(|p| *p = (*p - origin) * factor);
        []
    });
}

/// The root mean square distance of the points from their centroid, weighted by `mass`.
pub(crate) fn radius<const D: usize>(points: &[Vector<D>], mass: &[f32]) -> f32 {
    let centre = centroid(points, mass);
    let [total, moment] = sweep::sum(mass.len(), |range| {
        let term = |v: usize| Vector([mass[v], mass[v] * (points[v] - centre).length_squared()]);
        range.map(term).sum::<Vector<2>>().0.map(f64::from)
    });
    (moment / total).sqrt() as f32
}
