//! The pixels of one band, and the two shapes that come by the million: lines and dots.

use std::ops::Range;

use kurbo::Point;

use crate::color::Color;
use crate::simd::{larger, smaller, with_wide_vectors};

/// Premultiplied RGBA in floating point, so that thousands of faint lines add up without the
/// drift that rounding to bytes after each would cause.
pub(crate) struct Canvas {
    pub width: usize,
    pub rows: usize,
    pixels: Vec<[f32; 4]>,
}

/// A colour ready for blending.
#[derive(Clone, Copy)]
pub(super) struct Ink {
    opaque: [f32; 4],
    alpha: f32,
}

impl Ink {
    pub(super) fn new(color: Color) -> Self {
        Self::from_fractions(color.fractions())
    }

    pub(super) fn from_fractions([r, g, b, alpha]: [f32; 4]) -> Self {
        Self { opaque: [r, g, b, 1.0], alpha }
    }

    #[inline]
    pub(super) fn blend(self, pixel: &mut [f32; 4], coverage: f32) {
        let alpha = self.alpha * coverage;
        *pixel = std::array::from_fn(|i| pixel[i] + (self.opaque[i] - pixel[i]) * alpha);
    }
}

/// The pixels below `limit` whose centres lie between `low` and `high`.
#[inline]
fn centers_between(low: f64, high: f64, limit: usize) -> Range<usize> {
    let index = |edge: f64| ((edge + 0.5) as i32).clamp(0, limit as i32) as usize;
    let start = index(low);
    start..index(high).max(start)
}

/// `value` held between 0 and `high`, in two instructions.
#[inline]
fn saturate(value: f32, high: f32) -> f32 {
    smaller(larger(value, 0.0), high)
}

impl Canvas {
    pub(super) fn new(width: usize, rows: usize, background: Color) -> Self {
        let mut pixel = [0.0; 4];
        Ink::new(background).blend(&mut pixel, 1.0);
        Self::from_pixels(width, vec![pixel; width * rows])
    }

    pub(super) fn from_pixels(width: usize, pixels: Vec<[f32; 4]>) -> Self {
        Self { width, rows: pixels.len() / width, pixels }
    }

    /// Lays premultiplied pixels over its own.
    pub(super) fn cover_with(&mut self, pixels: &[[f32; 4]]) {
        for (under, over) in self.pixels.iter_mut().zip(pixels) {
            *under = std::array::from_fn(|i| over[i] + under[i] * (1.0 - over[3]));
        }
    }

    #[inline]
    pub(super) fn span(&mut self, row: usize, columns: Range<usize>) -> &mut [[f32; 4]] {
        &mut self.pixels[row * self.width..][columns]
    }

    /// A line with flat ends, dashed if `pattern` gives the lengths of a dash and a gap.
    pub(super) fn line(
        &mut self,
        ends: [Point; 2],
        width: f64,
        pattern: Option<[f64; 2]>,
        ink: Ink,
    ) {
        let length = (ends[1] - ends[0]).length() as f32;
        let Some([dash, gap]) = pattern.map(|lengths| lengths.map(|length| length as f32)) else {
            return self.strip(ends, width, ink, |along| saturate(along, length));
        };
        self.strip(ends, width, ink, |along| {
            let periods = saturate(along, length) / (dash + gap);
            periods.floor() * dash + (periods.fract() * (dash + gap)).min(dash)
        });
    }

    /// A pixel's coverage is its overlap with the strip across, times its overlap along;
    /// `inked(t)` is how much of the first `t` pixels along the strip bear ink.
    fn strip(&mut self, [from, to]: [Point; 2], width: f64, ink: Ink, inked: impl Fn(f32) -> f32) {
        let length = (to - from).length();
        if length < 1e-6 {
            return;
        }
        let (unit, reach) = ((to - from) / length, width / 2.0 + 0.5);
        let (step_along, step_across) = (unit.x as f32, unit.y as f32);
        let (reach_f32, peak) = (reach as f32, width.min(1.0) as f32);
        let (left, right) = (from.x.min(to.x) - reach, from.x.max(to.x) + reach);
        let rise = if unit.y.abs() < 1e-9 { 1e-9 } else { unit.y };
        let (slope, half_span) = (unit.x / rise, reach / rise.abs());
        for row in centers_between(from.y.min(to.y) - reach, from.y.max(to.y) + reach, self.rows) {
            let dy = row as f64 + 0.5 - from.y;
            let middle = from.x + dy * slope;
            let (low, high) = ((middle - half_span).max(left), (middle + half_span).min(right));
            let columns = centers_between(low, high, self.width);
            let dx = columns.start as f64 + 0.5 - from.x;
            let along = (dx * unit.x + dy * unit.y) as f32;
            let across = (dx * unit.y - dy * unit.x) as f32;
            let mut steps = 0.0;
            for pixel in self.span(row, columns) {
                let (along, across) = (along + steps * step_along, across + steps * step_across);
                let lengthwise = inked(along + 0.5) - inked(along - 0.5);
                ink.blend(pixel, saturate(reach_f32 - across.abs(), peak) * lengthwise);
                steps += 1.0;
            }
        }
    }

    pub(super) fn dot(&mut self, center: Point, radius: f64, ink: Ink) {
        // A disc with an edge one pixel wide has the area π(r² + 1/12); dimming it to πr² keeps
        // dots smaller than a pixel at their true weight.
        let drawn = radius.max(0.5);
        let dim = if radius < 2.0 { radius.powi(2) / (drawn.powi(2) + 1.0 / 12.0) } else { 1.0 };
        let reach = drawn + 0.5;
        let columns = centers_between(center.x - reach, center.x + reach, self.width);
        for row in centers_between(center.y - reach, center.y + reach, self.rows) {
            let dy = (row as f64 + 0.5 - center.y) as f32;
            let mut dx = (columns.start as f64 + 0.5 - center.x) as f32;
            for pixel in self.span(row, columns.clone()) {
                let distance = (dx * dx + dy * dy).sqrt();
                ink.blend(pixel, dim as f32 * saturate(reach as f32 - distance, 1.0));
                dx += 1.0;
            }
        }
    }

    /// Calls `take` with the bytes of each row: RGB if `opaque`, else RGBA.
    pub(crate) fn for_each_row(&self, opaque: bool, mut take: impl FnMut(&[u8])) {
        // Adding 2²³ leaves the rounded value in the low bits; unlike a cast, it vectorises.
        let byte = |value: f32| (saturate(value, 1.0) * 255.0 + 8_388_608.0).to_bits() as u8;
        let (mut four, mut three) = (vec![[0; 4]; self.width], vec![[0; 3]; self.width]);
        for row in self.pixels.chunks_exact(self.width) {
            if opaque {
                with_wide_vectors(
                    #[inline(always)]
                    || {
                        let channels = four.as_flattened_mut().iter_mut().zip(row.as_flattened());
                        channels.for_each(|(out, &value)| *out = byte(value));
                        three
                            .iter_mut()
                            .zip(&four)
                            .for_each(|(out, &[r, g, b, _])| *out = [r, g, b]);
                    },
                );
                take(three.as_flattened());
            } else {
                for (out, &[r, g, b, a]) in four.iter_mut().zip(row) {
                    let straighten = a.max(1e-6).recip();
                    let straight = |channel: f32| byte(channel * straighten);
                    *out = [straight(r), straight(g), straight(b), byte(a)];
                }
                take(four.as_flattened());
            }
        }
    }
}
