//! The colours of the two themes.

use crate::color::Color;

/// The background of a picture, and the colours that suit it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// On white.
    #[default]
    Light,
    /// On near black, where dense parts glow.
    Dark,
}

/// How many categories get a colour of their own.
pub(super) const CATEGORIES: usize = 8;

pub(crate) struct Palette {
    pub background: Color,
    pub text: Color,
    /// Edges that carry no colour.
    pub line: Color,
    /// Missing values and rare categories.
    pub other: Color,
    /// What colours tend to where edges pile up.
    pub depth: Color,
    /// After Okabe and Ito, and Tol: distinct under red and green blindness too.
    pub categories: [Color; CATEGORIES],
    /// From low to high values. Contrast with the background only rises, so the order survives any
    /// colour blindness.
    ramp: [Color; 6],
}

const fn colors<const N: usize>(codes: [u32; N]) -> [Color; N] {
    let (mut colors, mut index) = ([Color::BLACK; N], 0);
    while index < N {
        colors[index] = Color::hex(codes[index]);
        index += 1;
    }
    colors
}

const LIGHT: Palette = Palette {
    background: Color::WHITE,
    text: Color::hex(0x1c2230),
    line: Color::hex(0x7c8696),
    other: Color::hex(0xbfc3c9),
    depth: Color::hex(0x0c0a28),
    categories: colors([
        0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x332288, 0x882255,
    ]),
    ramp: colors([0x70b420, 0x10a07c, 0x0880b0, 0x1c50c0, 0x4420a4, 0x50084c]),
};

const DARK: Palette = Palette {
    background: Color::hex(0x0b0e17),
    text: Color::hex(0xe9edf5),
    line: Color::hex(0x7f8aa0),
    other: Color::hex(0x555c6b),
    depth: Color::hex(0xfffbf0),
    categories: colors([
        0x56b4e9, 0xe69f00, 0x00a97c, 0xd98cb8, 0xf0e442, 0xdc5a10, 0x5c6cf2, 0xb8f0e0,
    ]),
    ramp: colors([0x9440e8, 0x4c78ff, 0x10acf0, 0x20d4b0, 0x98e450, 0xffe83c]),
};

impl Theme {
    pub(crate) fn palette(self) -> &'static Palette {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

impl Palette {
    /// The colour `share` of the way from the lowest value to the highest.
    pub(super) fn ramp(&self, share: f32) -> Color {
        let place = share * (self.ramp.len() - 1) as f32;
        let below = (place as usize).min(self.ramp.len() - 2);
        mix(self.ramp[below], self.ramp[below + 1], place - below as f32)
    }
}

/// The opaque colour `share` of the way from one to the other.
pub(super) fn mix(from: Color, to: Color, share: f32) -> Color {
    let channel = |a: u8, b: u8| (f32::from(a) + (f32::from(b) - f32::from(a)) * share + 0.5) as u8;
    Color::rgb(channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b))
}

#[cfg(test)]
mod tests {
    use ::color::{LinearSrgb, Oklab, OpaqueColor, Srgb};

    use super::*;

    /// In Oklab, for normal vision, protanopia and deuteranopia (Viénot, Brettel and Mollon).
    fn as_seen(color: Color) -> [[f32; 3]; 3] {
        let srgb = OpaqueColor::<Srgb>::from_rgb8(color.r, color.g, color.b);
        let [r, g, b] = srgb.convert::<LinearSrgb>().components;
        let blind = |red: f32, leak: f32| {
            let yellow = red * r + (1.0 - red) * g;
            [yellow, yellow, b + leak * (r - g)]
        };
        [[r, g, b], blind(0.11238, 0.00401), blind(0.29275, -0.02234)]
            .map(|rgb| OpaqueColor::<LinearSrgb>::new(rgb).convert::<Oklab>().components)
    }

    #[test]
    fn categories_stay_apart_under_colour_blindness() {
        for palette in [LIGHT, DARK] {
            let all = [&palette.categories[..], &[palette.other, palette.background]].concat();
            for (index, &a) in all.iter().enumerate() {
                for &b in &all[..index] {
                    for (x, y) in as_seen(a).into_iter().zip(as_seen(b)) {
                        let distance = (0..3).map(|i| (x[i] - y[i]).powi(2)).sum::<f32>().sqrt();
                        assert!(distance > 0.05, "{a:?} and {b:?} are {distance} apart");
                    }
                }
            }
        }
    }

    #[test]
    fn ramps_gain_contrast_for_everyone() {
        for (palette, sign) in [(LIGHT, -1.0), (DARK, 1.0)] {
            for pair in palette.ramp.windows(2) {
                for (low, high) in as_seen(pair[0]).into_iter().zip(as_seen(pair[1])) {
                    assert!(sign * (high[0] - low[0]) > 0.0, "{pair:?}");
                }
            }
        }
    }
}
