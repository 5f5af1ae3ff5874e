//! Colours and the ways DOT spells them.

mod x11;

use colorbrewer::Palette;

/// An sRGB colour with straight (not premultiplied) opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl Color {
    pub(crate) const BLACK: Self = Self::hex(0x000000);
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    pub(crate) const LIGHT_GREY: Self = Self::hex(0xd3d3d3);
    pub(crate) const TRANSPARENT: Self = Self::WHITE.with_alpha(0);

    pub(crate) const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, a: 255 }
    }

    /// An opaque colour from `0xrrggbb`.
    pub(crate) const fn hex(rgb: u32) -> Self {
        Self::rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
    }

    pub(crate) const fn with_alpha(self, a: u8) -> Self {
        Self { a, ..self }
    }

    /// The opaque colour that shows when this one is painted on an opaque `backdrop`.
    pub(crate) fn over(self, backdrop: Self) -> Self {
        let alpha = u32::from(self.a);
        let blend = |own: u8, behind: u8| {
            ((u32::from(own) * alpha + u32::from(behind) * (255 - alpha) + 127) / 255) as u8
        };
        Self::rgb(blend(self.r, backdrop.r), blend(self.g, backdrop.g), blend(self.b, backdrop.b))
    }

    /// Red, green, blue and opacity, from 0 to 1.
    pub(crate) fn fractions(self) -> [f32; 4] {
        let fraction = |channel| f32::from(channel) * (1.0 / 255.0);
        [fraction(self.r), fraction(self.g), fraction(self.b), fraction(self.a)]
    }

    /// Reads `#rgb`, `#rrggbb`, `#rrggbbaa`, `H,S,V[,A]`, a name, or `/scheme/name`.
    ///
    /// A bare name is looked up in `scheme` (`svg`, a Brewer scheme such as `blues9`, or empty)
    /// and then among X11's.
    pub(crate) fn parse(text: &str, scheme: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        if text.starts_with('#') {
            return from_css(&text.replace(' ', ""));
        }
        if let Some(color) = from_hsv(&text) {
            return Some(color);
        }
        let (scheme, name) = match text.strip_prefix('/').map(|path| path.split_once('/')) {
            Some(Some(("", name))) => (scheme, name),
            Some(Some(both)) => both,
            Some(None) => ("", &text[1..]),
            None => (scheme, text.as_str()),
        };
        let name = name.replace(' ', "");
        if matches!(name.as_str(), "none" | "transparent" | "invis") {
            return Some(Self::TRANSPARENT);
        }
        let in_scheme =
            if scheme.eq_ignore_ascii_case("svg") { css(&name) } else { brewer(scheme, &name) };
        in_scheme.or_else(|| x11::named(&name))
    }
}

fn from_hsv(text: &str) -> Option<Color> {
    let parts = text.split([',', ' ', '\t']).filter(|part| !part.is_empty());
    let numbers = parts.map(|part| Some(part.parse::<f64>().ok()?.clamp(0.0, 1.0)));
    let (hue, saturation, value, alpha) = match numbers.collect::<Option<Vec<_>>>()?[..] {
        [h, s, v] => (h, s, v, 1.0),
        [h, s, v, a] => (h, s, v, a),
        _ => return None,
    };
    let channel = |phase: f64| {
        let sector = (phase + hue * 6.0) % 6.0;
        (255.0 * value * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))) as u8
    };
    Some(Color::rgb(channel(5.0), channel(3.0), channel(1.0)).with_alpha((alpha * 255.0) as u8))
}

fn from_css(text: &str) -> Option<Color> {
    let found = ::color::parse_color(text).ok()?.to_alpha_color::<::color::Srgb>().to_rgba8();
    Some(Color { r: found.r, g: found.g, b: found.b, a: found.a })
}

/// One of CSS's names, and none of its other notations.
fn css(name: &str) -> Option<Color> {
    name.bytes().all(|byte| byte.is_ascii_lowercase()).then(|| from_css(name))?
}

/// Colour number `name`, from 1, of a scheme such as `set312`: palette `Set3` with 12 classes.
fn brewer(scheme: &str, name: &str) -> Option<Color> {
    const PALETTES: &str = "Accent Blues BrBG BuGn BuPu Dark2 GnBu Greens Greys Oranges OrRd \
        Paired Pastel1 Pastel2 PiYG PRGn PuBu PuBuGn PuOr PuRd Purples RdBu RdGy RdPu RdYlBu \
        RdYlGn Reds Set1 Set2 Set3 Spectral YlGn YlGnBu YlOrBr YlOrRd";
    let index = name.parse::<usize>().ok()?.checked_sub(1)?;
    let ramp = PALETTES.split(' ').find_map(|palette| {
        let (head, classes) = scheme.split_at_checked(palette.len())?;
        let classes = classes.parse().ok().filter(|_| head.eq_ignore_ascii_case(palette))?;
        colorbrewer::get_color_ramp(palette.parse::<Palette>().ok()?, classes)
    })?;
    ramp.get(index).map(|color| Color::rgb(color.r, color.g, color.b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_published_value() {
        for (text, scheme, expected) in [
            ("#FF8000", "", 0xff8000),
            ("#f80", "", 0xff8800),
            ("0.5,1,1", "", 0x00ffff),
            (".0 1.0 .5", "", 0x7f0000),
            ("Light Blue", "", 0xadd8e6),
            ("green", "", 0x00ff00),
            ("green", "svg", 0x008000),
            ("/x11/green", "svg", 0x00ff00),
            ("gray40", "", 0x666666),
            ("grey50", "", 0x7f7f7f),
            ("red3", "", 0xcd0000),
            ("steelblue1", "", 0x63b8ff),
            ("3", "blues9", 0xc6dbef),
            ("/set312/12", "", 0xffed6f),
            ("//1", "pubugn3", 0xece2f0),
            ("red", "blues9", 0xff0000),
        ] {
            assert_eq!(Color::parse(text, scheme), Some(Color::hex(expected)), "{text}");
        }
        assert_eq!(Color::parse("#01020380", ""), Some(Color::hex(0x010203).with_alpha(128)));
    }

    #[test]
    fn nonsense_is_no_colour() {
        for text in ["", "#12", "#+12345", "red5", "red0", "gray101", "10", "/", "é", "1,2"] {
            assert_eq!(Color::parse(text, "blues9"), None, "{text}");
        }
    }
}
