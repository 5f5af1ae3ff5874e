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
pub(super) const CATEGORIES: usize = 32;
/// So many of the first colours stay distinct under red and green blindness.
pub(super) const SAFE_CATEGORIES: usize = 8;

pub(crate) struct ThemeColors {
    pub background: Color,
    pub text: Color,
    /// Edges that carry no colour.
    pub line: Color,
    /// Missing values and rare categories.
    pub other: Color,
    /// What is not highlighted.
    pub pale: Color,
    /// What colours tend to where edges pile up.
    pub depth: Color,
    /// The first eight are after Okabe and Ito, and Tol. Each of the others is the colour farthest
    /// in Oklab from all before it (Glasbey and others, "Colour displays for categorical images").
    pub categories: [Color; CATEGORIES],
    /// From low to high values. Contrast with the background only rises, so the order survives any
    /// colour blindness.
    pub ramp: [Color; 6],
    /// From red for negative values, through grey for zero, to blue.
    pub diverging: [Color; 5],
}

const fn from_codes<const N: usize>(codes: [u32; N]) -> [Color; N] {
    let (mut colors, mut index) = ([Color::BLACK; N], 0);
    while index < N {
        colors[index] = Color::hex(codes[index]);
        index += 1;
    }
    colors
}

const LIGHT: ThemeColors = ThemeColors {
    background: Color::WHITE,
    text: Color::hex(0x1c2230),
    line: Color::hex(0x7c8696),
    other: Color::hex(0xbfc3c9),
    pale: Color::hex(0xdcdee1),
    depth: Color::hex(0x0c0a28),
    categories: from_codes([
        0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x332288, 0x882255, 0x74d84c,
        0x085c08, 0x8c38c8, 0x805c2c, 0xd42068, 0x8c80f8, 0xf898f8, 0x08e0c8, 0x085068, 0x988c08,
        0x8c5c8c, 0xd4d464, 0x0844c8, 0xb02008, 0xc844bc, 0xf8988c, 0x2c7468, 0x8cbc80, 0x3c9408,
        0x74088c, 0x5c5cec, 0x688cbc, 0xb0a4f8, 0x402c20,
    ]),
    ramp: from_codes([0x70b420, 0x10a07c, 0x0880b0, 0x1c50c0, 0x4420a4, 0x50084c]),
    diverging: from_codes([0xc01828, 0xe8785c, 0xb4b4b8, 0x4c98d0, 0x1858b0]),
};

const DARK: ThemeColors = ThemeColors {
    background: Color::hex(0x0b0e17),
    text: Color::hex(0xe9edf5),
    line: Color::hex(0x7f8aa0),
    other: Color::hex(0x555c6b),
    pale: Color::hex(0x2e323c),
    depth: Color::hex(0xfffbf0),
    categories: from_codes([
        0x56b4e9, 0xe69f00, 0x00a97c, 0xd98cb8, 0xf0e442, 0xdc5a10, 0x5c6cf2, 0xb8f0e0, 0xbc208c,
        0x08ec80, 0x807408, 0xbc68f8, 0xf8c8f8, 0xa46880, 0xa4c88c, 0x2c8cb0, 0x68bc08, 0xf85080,
        0xc81438, 0x08e0e0, 0x088c08, 0x8c44bc, 0xf8bc98, 0xb08c5c, 0xf880f8, 0x088068, 0x8c80c8,
        0xbcb0f8, 0xf88068, 0xc85cb0, 0xb0d408, 0x5068b0,
    ]),
    ramp: from_codes([0x9440e8, 0x4c78ff, 0x10acf0, 0x20d4b0, 0x98e450, 0xffe83c]),
    diverging: from_codes([0xff5c48, 0xc86054, 0x666a74, 0x4488c8, 0x48b0ff]),
};

impl Theme {
    pub(crate) fn colors(self) -> &'static ThemeColors {
        match self {
            Self::Light => &LIGHT,
            Self::Dark => &DARK,
        }
    }
}

/// The colour `share` of the way along evenly spaced `stops`, of which there is at least one.
pub(super) fn interpolate(stops: &[Color], share: f32) -> Color {
    let last = stops.len() - 1;
    let place = share * last as f32;
    let below = (place as usize).min(last);
    mix(stops[below], stops[last.min(below + 1)], place - below as f32)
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
    fn the_first_categories_stay_apart_under_colour_blindness() {
        for palette in [LIGHT, DARK] {
            let all =
                [&palette.categories[..SAFE_CATEGORIES], &[palette.other, palette.background]]
                    .concat();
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
    fn all_categories_are_distinct() {
        for palette in [LIGHT, DARK] {
            let all = [&palette.categories[..], &[palette.other, palette.background]].concat();
            for (index, &a) in all.iter().enumerate() {
                for &b in &all[..index] {
                    let [x, y] = [a, b].map(|color| as_seen(color)[0]);
                    let distance = (0..3).map(|i| (x[i] - y[i]).powi(2)).sum::<f32>().sqrt();
                    assert!(distance > 0.075, "{a:?} and {b:?} are {distance} apart");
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
