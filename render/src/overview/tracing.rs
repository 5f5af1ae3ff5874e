//! Wu's method for anti-aliased lines, on one band of pixel rows.
//!
//! It steps along a line's longer axis, and each step shares its ink between two pixels. A line
//! lays down its strength times its width times its length, at any angle, however short it is.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::ops::Range;

use crate::simd::{larger, smaller, with_wide_vectors};

/// Colour times depth, and depth.
pub(super) type Sums = [f32; 4];

/// Positions across a line have so many bits after the point.
const FRACTION: u32 = 24;
const ONE: f32 = (1u64 << FRACTION) as f32;

/// So many walks are planned before any is made, which keeps the processor from waiting for a plan.
const BLOCK: usize = 32;

/// A line in pixel coordinates.
#[derive(Clone, Copy, Default)]
pub(super) struct Stroke {
    pub ends: [[f32; 2]; 2],
    /// The depth that a fully covered pixel receives.
    pub strength: f32,
    /// Two of the inks.
    pub shades: [u8; 2],
    /// At each end, the share of the second ink, out of 255.
    pub blends: [u8; 2],
}

pub(super) struct Tracer<'a> {
    pub inks: &'a [Sums],
    /// Of the lines.
    pub width: f32,
    pub rows: Range<usize>,
    pub columns: usize,
}

/// The steps of one line through the band.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// At the start of the line, and its change with each step.
    ink: Sums,
    change: Sums,
    /// How far along the line the first step begins, and the line ends.
    along: f32,
    span: f32,
    steps: u32,
    /// The position across, and its change with each step.
    across: i64,
    climb: i64,
    /// Among the pixels: the first step's place at position 0, and the strides along and across.
    base: usize,
    forward: usize,
    sideways: usize,
}

impl Tracer<'_> {
    /// Adds `strokes` to the `sums` of the band's pixels, which start as zeros if there are none.
    pub(super) fn trace<'s>(
        &self,
        strokes: impl Iterator<Item = &'s [Stroke]>,
        sums: &mut Vec<Sums>,
    ) {
        // A wide line is several narrow ones side by side.
        let plies = (self.width + 0.85).max(1.0) as usize;
        let mut walks = [Walk::default(); BLOCK];
        // One more pixel takes the ink that falls outside the band.
        sums.resize(self.columns * self.rows.len() + 1, [0.0; 4]);
        with_wide_vectors(
            #[inline(always)]
            || {
                for block in strokes.flat_map(|strokes| strokes.chunks(BLOCK)) {
                    for ply in 0..plies {
                        let (shift, width) =
                            (ply as f32 - plies as f32 / 2.0, self.width / plies as f32);
                        for (walk, stroke) in walks.iter_mut().zip(block) {
                            *walk = self.plan(stroke, shift, width);
                        }
                        for walk in &walks[..block.len()] {
                            walk.make(sums);
                        }
                    }
                }
            },
        );
        sums.pop();
    }

    /// For a line of this `width`, moved across by `shift`. There is no branch in this.
    #[inline(always)]
    fn plan(&self, stroke: &Stroke, shift: f32, width: f32) -> Walk {
        let [a, b] = stroke.ends;
        let is_steep = (b[0] - a[0]).abs() < (b[1] - a[1]).abs();
        let [a, b] = [a, b].map(|end| swapped(end, is_steep));
        let is_backwards = a[0] > b[0];
        let [[start, end], [side, far_side]] = [0, 1].map(|i| swapped([a[i], b[i]], is_backwards));
        let (span, rise, side) = (end - start, far_side - side, side + shift);
        let per_step = larger(span, 1e-6).recip();
        let slope = rise * per_step;

        // Ink beyond the first and last row is thrown away, but beyond a side it would wrap round.
        let (top, foot, right) =
            (self.rows.start as f32, self.rows.end as f32, self.columns as f32);
        let [[first, least], [last, most]] =
            [[[0.0, top - 1.5], [right, foot + 0.5]], [[top, 0.6], [foot, right - 1.6]]]
                [usize::from(is_steep)];
        let per_rise = span / larger(rise.abs(), 1e-9).copysign(rise);
        let [p, q] = [least, most].map(|edge| (edge - side) * per_rise);
        let low = smaller(larger(start + larger(smaller(p, q), 0.0), first), last);
        let high = larger(smaller(start + smaller(larger(p, q), span) + 1.0, last), 0.0);
        let (low, high) = (low as i32, high as i32);
        let along = low as f32 - start;

        let gain = width * stroke.strength * (1.0 + slope * slope).sqrt();
        let [one, other] = stroke.shades.map(|shade| self.inks[usize::from(shade)]);
        let shares = stroke.blends.map(|blend| f32::from(blend) * (1.0 / 255.0));
        let [share, last_share] = swapped(shares, is_backwards);
        let strides = [1, self.columns];
        let (forward, sideways) = (strides[usize::from(is_steep)], strides[usize::from(!is_steep)]);
        Walk {
            ink: from_fn(|i| (one[i] + (other[i] - one[i]) * share) * gain),
            change: from_fn(|i| (other[i] - one[i]) * ((last_share - share) * gain * per_step)),
            along,
            span,
            steps: (high - low).max(0) as u32,
            across: ((side + (along + 0.5) * slope) * ONE) as i64,
            climb: (slope * ONE) as i64,
            base: (low as usize * forward).wrapping_sub(self.rows.start * self.columns),
            forward,
            sideways,
        }
    }
}

impl Walk {
    #[inline(always)]
    fn make(&self, sums: &mut [Sums]) {
        let Some(outside) = sums.len().checked_sub(1) else { return };
        let Self { ink, change, span, mut across, mut base, .. } = *self;
        let mut along = [self.along; 4];
        for _ in 0..self.steps {
            let next = along.map(|along| along + 1.0);
            let color: Sums = from_fn(|i| {
                let (enter, leave) = (larger(along[i], 0.0), smaller(next[i], span));
                (ink[i] + change[i] * enter) * (leave - enter)
            });
            let share = (across as i32 & ((1 << FRACTION) - 1)) as f32 * (1.0 / ONE);
            let far = color.map(|channel| channel * share);
            let at = base.wrapping_add(((across >> FRACTION) as usize).wrapping_mul(self.sideways));
            let pixel = &mut sums[at.min(outside)];
            *pixel = from_fn(|i| pixel[i] + (color[i] - far[i]));
            let pixel = &mut sums[at.wrapping_add(self.sideways).min(outside)];
            *pixel = from_fn(|i| pixel[i] + far[i]);
            (along, across) = (next, across.wrapping_add(self.climb));
            base = base.wrapping_add(self.forward);
        }
    }
}

/// A choice between floats would be compiled to a branch, so this chooses between their bits.
#[inline(always)]
fn swapped(pair: [f32; 2], wanted: bool) -> [f32; 2] {
    let [a, b] = pair.map(f32::to_bits);
    let difference = select_unpredictable(wanted, a ^ b, 0);
    [a ^ difference, b ^ difference].map(f32::from_bits)
}
