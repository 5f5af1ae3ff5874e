//! The colours that a user asks for: a named scheme or a list, as categories or as a ramp.

use std::str::FromStr;

use colorous::Gradient;

use super::theme::{ThemeColors, interpolate};
use crate::Error;
use crate::color::Color;

/// A colouring has at most this many colours, besides the one for missing values.
pub(super) const MOST_COLORS: usize = 255;

const OKABE_ITO: [u32; 8] =
    [0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x000000];

const QUALITATIVE: [(&str, &[colorous::Color]); 10] = [
    ("tableau10", &colorous::TABLEAU10),
    ("tab10", &colorous::CATEGORY10),
    ("accent", &colorous::ACCENT),
    ("dark2", &colorous::DARK2),
    ("paired", &colorous::PAIRED),
    ("pastel1", &colorous::PASTEL1),
    ("pastel2", &colorous::PASTEL2),
    ("set1", &colorous::SET1),
    ("set2", &colorous::SET2),
    ("set3", &colorous::SET3),
];

const SEQUENTIAL: [(&str, Gradient); 14] = [
    ("viridis", colorous::VIRIDIS),
    ("magma", colorous::MAGMA),
    ("inferno", colorous::INFERNO),
    ("plasma", colorous::PLASMA),
    ("cividis", colorous::CIVIDIS),
    ("turbo", colorous::TURBO),
    ("blues", colorous::BLUES),
    ("greens", colorous::GREENS),
    ("greys", colorous::GREYS),
    ("oranges", colorous::ORANGES),
    ("purples", colorous::PURPLES),
    ("reds", colorous::REDS),
    ("ylgnbu", colorous::YELLOW_GREEN_BLUE),
    ("ylorrd", colorous::YELLOW_ORANGE_RED),
];

const DIVERGING: [(&str, Gradient); 7] = [
    ("rdbu", colorous::RED_BLUE),
    ("rdylbu", colorous::RED_YELLOW_BLUE),
    ("brbg", colorous::BROWN_GREEN),
    ("piyg", colorous::PINK_GREEN),
    ("prgn", colorous::PURPLE_GREEN),
    ("puor", colorous::PURPLE_ORANGE),
    ("spectral", colorous::SPECTRAL),
];

/// Colours to use instead of the theme's, read from text.
///
/// The text is a name such as `viridis` or `set2`, or colours between commas. `categories:` or
/// `ramp:` before it, or either word alone, says how to read numbers. The default leaves
/// everything to the theme and the values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Palette {
    reading: Option<Reading>,
    scheme: Scheme,
    /// Empty for the theme's.
    colors: Vec<Color>,
}

/// What numbers are taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Codes, each with a colour of its own.
    Categories,
    /// Amounts along a ramp.
    Ramp,
}

impl Reading {
    /// What the user said that numbers are, outright or by naming a ramp.
    pub fn of(palette: &Palette) -> Option<Self> {
        palette.reading.or((palette.scheme != Scheme::List).then_some(Self::Ramp))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Scheme {
    /// Colours for categories that may also be the stops of a ramp.
    #[default]
    List,
    Sequential,
    Diverging,
}

impl FromStr for Palette {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let lower = text.trim().to_ascii_lowercase();
        let (reading, name) = match lower.split_once(':').unwrap_or((&lower, "default")) {
            ("categories", name) => (Some(Reading::Categories), name.trim()),
            ("ramp", name) => (Some(Reading::Ramp), name.trim()),
            _ => (None, lower.as_str()),
        };
        let (scheme, colors) = named(name).map_or_else(|| listed(name), Ok)?;
        Ok(Self { reading, scheme, colors })
    }
}

fn named(name: &str) -> Option<(Scheme, Vec<Color>)> {
    let convert = |color: colorous::Color| Color::rgb(color.r, color.g, color.b);
    let ramp = |table: &[(&str, Gradient)]| {
        let (_, gradient) = table.iter().find(|entry| entry.0 == name)?;
        Some((0..33).map(|stop| convert(gradient.eval_rational(stop, 33))).collect())
    };
    let list = match name {
        "default" => Some(Vec::new()),
        "okabe-ito" => Some(OKABE_ITO.map(Color::hex).to_vec()),
        _ => QUALITATIVE
            .iter()
            .find(|entry| entry.0 == name)
            .map(|(_, colors)| colors.iter().copied().map(convert).collect()),
    };
    list.map(|colors| (Scheme::List, colors))
        .or_else(|| Some((Scheme::Sequential, ramp(&SEQUENTIAL)?)))
        .or_else(|| Some((Scheme::Diverging, ramp(&DIVERGING)?)))
}

fn listed(text: &str) -> Result<(Scheme, Vec<Color>), Error> {
    let color = |word: &str| {
        let found = Color::parse(word, "svg").map(|color| color.with_alpha(255));
        found.ok_or_else(|| Error::UnknownPalette { word: word.trim().into(), names: names() })
    };
    Ok((Scheme::List, text.split(',').take(MOST_COLORS).map(color).collect::<Result<_, _>>()?))
}

fn names() -> Vec<&'static str> {
    let ramps = SEQUENTIAL.iter().chain(&DIVERGING).map(|entry| entry.0);
    ["okabe-ito"].into_iter().chain(QUALITATIVE.map(|entry| entry.0)).chain(ramps).collect()
}

impl Palette {
    pub(super) fn is_diverging(&self) -> bool {
        self.scheme == Scheme::Diverging
    }

    pub(super) fn has_colors(&self) -> bool {
        !self.colors.is_empty()
    }

    /// Colours for up to `count` categories: at least one, and fewer if a list runs out.
    pub(super) fn categories(&self, theme: &ThemeColors, count: usize) -> Vec<Color> {
        let count = count.clamp(1, MOST_COLORS);
        let along = |index| interpolate(&self.colors, (index as f32 + 0.5) / count as f32);
        match self.scheme {
            Scheme::List if self.has_colors() => self.colors.iter().take(count).copied().collect(),
            Scheme::List => theme.categories.iter().take(count).copied().collect(),
            Scheme::Sequential | Scheme::Diverging => (0..count).map(along).collect(),
        }
    }

    /// The stops of a ramp; `otherwise` if no colours were asked for.
    pub(super) fn stops<'a>(&'a self, otherwise: &'a [Color]) -> &'a [Color] {
        if self.has_colors() { &self.colors } else { otherwise }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Theme;

    #[test]
    fn names_lists_and_readings_are_read() {
        let read = |text: &str| text.parse::<Palette>().unwrap();
        let theme = Theme::Light.colors();
        assert_eq!(read("red, #00f").categories(theme, 5), [0xff0000, 0xff].map(Color::hex));
        assert_eq!(read("Set1").categories(theme, 1), [Color::hex(0xe41a1c)]);
        assert_eq!(read("viridis").stops(&[])[0], Color::hex(0x440154));
        assert_eq!(read("viridis").categories(theme, 40).len(), 40);
        let readings = ["set1", "viridis", "categories", "ramp:red,blue", "categories:viridis"];
        let (categories, ramp) = (Some(Reading::Categories), Some(Reading::Ramp));
        let expected = [None, ramp, categories, ramp, categories];
        assert_eq!(readings.map(|text| Reading::of(&read(text))), expected);
    }

    #[test]
    fn a_mistake_is_named_with_the_choices() {
        for (text, word) in [("red,bleu", "\"bleu\""), ("", "\"\""), ("ramp:", "\"\"")] {
            let message = text.parse::<Palette>().unwrap_err().to_string();
            assert!(message.contains(word) && message.contains("viridis"), "{message}");
        }
    }
}
