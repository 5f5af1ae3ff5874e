//! From the depth of piled-up lines to what the eye gets.
//!
//! Plain blending saturates after a few lines. Here opacity grows with the logarithm of the depth,
//! so that one line shows beside a thousand, and the deepest parts shift in colour as well.

use super::style::ToneCurve;
use crate::color::Color;

/// The depth below which opacity is nearly linear, as anti-aliasing needs.
const TOE: f32 = 0.5;
/// The full opacity comes this much above the mean depth of the densest parts.
const HEADROOM: f32 = 0.7;
/// The table is indexed by a depth's exponent and leading bits, from 2⁻⁸ to 2²⁴.
const DROPPED_BITS: u32 = 17;
const FIRST: u32 = (1.0f32 / 256.0).to_bits() >> DROPPED_BITS;
const ENTRIES: usize = 32 << (23 - DROPPED_BITS);

#[derive(Clone, Copy)]
pub(crate) struct Tone {
    /// The depth that gets the curve's ceiling.
    top: f32,
    pub curve: ToneCurve,
}

impl Tone {
    /// `peak` is the mean depth in the densest parts.
    pub(super) fn new(peak: f32, curve: ToneCurve) -> Self {
        Self { top: peak + HEADROOM, curve }
    }

    pub(super) fn opacity(self, depth: f32) -> f32 {
        let floor = self.curve.faint_opacity * (1.0 - 1.0 / self.top).max(0.0);
        let rise =
            if depth < self.top { (depth / TOE).ln_1p() / (self.top / TOE).ln_1p() } else { 1.0 };
        floor * (depth / self.curve.faint_depth).min(1.0) + (self.curve.ceiling - floor) * rise
    }

    /// How far the colour moves towards the theme's deepest.
    pub(super) fn glow(self, depth: f32) -> f32 {
        let excess = (depth - 1.0).max(0.0) / (self.top + 4.0);
        self.curve.glow * excess / (excess + 1.2)
    }

    /// A function that turns each pixel's sums (colour times depth, and depth) into its
    /// premultiplied colour over `background`. See [`saturate`] for `saturates`.
    pub(super) fn mapping(
        self,
        deepest: Color,
        background: Color,
        saturates: bool,
    ) -> impl Fn(&mut [[f32; 4]]) {
        let [r, g, b, a] = background.fractions();
        let (paper, deepest) = ([r * a, g * a, b * a, a], deepest.fractions());
        let entry = |index: usize| {
            let depth = f32::from_bits((FIRST + index as u32) << DROPPED_BITS);
            let opacity = if index == 0 { 0.0 } else { self.opacity(depth) };
            let glow = opacity * self.glow(depth);
            let rest: [f32; 4] =
                std::array::from_fn(|i| paper[i] * (1.0 - opacity) + deepest[i] * glow);
            (opacity - glow, rest)
        };
        let table: Vec<_> = (0..ENTRIES).map(entry).collect();
        let color = move |mut sums: [f32; 4]| {
            if saturates {
                saturate(&mut sums);
            }
            let index = (sums[3].to_bits() >> DROPPED_BITS).saturating_sub(FIRST) as usize;
            let (own, rest) = table[index.min(ENTRIES - 1)];
            let gain = own / (sums[3] + 1e-9);
            std::array::from_fn(|i| rest[i] + sums[i] * gain)
        };
        move |pixels| {
            let (blocks, rest) = pixels.as_chunks_mut::<8>();
            for block in blocks {
                // Much of a picture is bare paper.
                match block.iter().fold(0, |bits, sums| bits | sums[3].to_bits()) {
                    0 => *block = [paper; 8],
                    _ => block.iter_mut().for_each(|pixel| *pixel = color(*pixel)),
                }
            }
            rest.iter_mut().for_each(|pixel| *pixel = color(*pixel));
        }
    }
}

/// Many colours average to grey. This moves a pixel's sums away from grey again, by a factor of 1
/// for a pure colour of the palette and up to 2.2, so that the prevailing one shows.
#[inline]
fn saturate(sums: &mut [f32; 4]) {
    let [r, g, b, depth] = *sums;
    if depth > 0.0 {
        let (grey, chroma) = ((r + g + b) / 3.0, r.max(g).max(b) - r.min(g).min(b));
        let factor = (0.34 * depth / (chroma + 1e-9)).clamp(1.0, 2.2);
        sums[..3].iter_mut().for_each(|sum| *sum = grey + (*sum - grey) * factor);
    }
}
