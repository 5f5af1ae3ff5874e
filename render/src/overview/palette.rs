//! The colours that a user asks for: a named scheme or a list, as categories or as a ramp.

use std::str::FromStr;

use colorous::Gradient;
use hexfdp_formats::list;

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
/// `ramp:` before it, or either word alone, says how to read numbers. A pair such as
/// `Sales=#d55e00` in the list gives one value its colour. The default leaves everything to the
/// theme and the values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Palette {
    reading: Option<Reading>,
    scheme: Scheme,
    /// Empty for the theme's.
    colors: Vec<Color>,
    pairs: Vec<Pair>,
}

/// A value and its colour.
type Pair = (String, Color);

/// What numbers are taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Codes, each with a colour of its own.
    Categories,
    /// Amounts along a ramp.
    Ramp,
}

impl Reading {
    /// What the user said that numbers are: outright, by giving them colours, or by naming a ramp.
    pub fn of(palette: &Palette) -> Option<Self> {
        let implied = palette.pairs.iter().any(is_number).then_some(Self::Categories);
        palette.reading.or(implied).or((palette.scheme != Scheme::List).then_some(Self::Ramp))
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
        let (mut pairs, mut others) = (Vec::new(), Vec::new());
        for item in list::split(text) {
            match item.rsplit_once('=') {
                Some((value, name)) => pairs.push((list::unquoted(value.trim()), color(name)?)),
                None => others.push(item),
            }
        }
        let lower = if others.is_empty() {
            "default".into()
        } else {
            others.join(",").to_ascii_lowercase()
        };
        let (reading, name) = match lower.split_once(':').unwrap_or((&lower, "default")) {
            ("categories", name) => (Some(Reading::Categories), name.trim()),
            ("ramp", name) => (Some(Reading::Ramp), name.trim()),
            _ => (None, lower.as_str()),
        };
        let (scheme, colors) = named(name).map_or_else(|| listed(name), Ok)?;
        pairs.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Self { reading, scheme, colors, pairs })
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
    Ok((Scheme::List, text.split(',').take(MOST_COLORS).map(color).collect::<Result<_, _>>()?))
}

fn color(word: &str) -> Result<Color, Error> {
    let found = Color::parse(&word.trim().to_ascii_lowercase(), "svg");
    let unknown = || Error::UnknownPalette { word: word.trim().into(), names: names() };
    found.map(|color| color.with_alpha(255)).ok_or_else(unknown)
}

fn is_number(pair: &Pair) -> bool {
    pair.0.parse::<f64>().is_ok()
}

/// Whether small dots of the two colours are hard to tell apart.
fn look_alike(a: Color, b: Color) -> bool {
    let differences = [(a.r, b.r, 3), (a.g, b.g, 4), (a.b, b.b, 2)];
    let squares = differences.map(|(x, y, weight)| weight * u32::from(x.abs_diff(y)).pow(2));
    squares.iter().sum::<u32>() < 110 * 110
}

fn names() -> Vec<&'static str> {
    let ramps = SEQUENTIAL.iter().chain(&DIVERGING).map(|entry| entry.0);
    ["okabe-ito"].into_iter().chain(QUALITATIVE.map(|entry| entry.0)).chain(ramps).collect()
}

impl Palette {
    /// Only its colours for words, which may be those of a second key.
    #[doc(hidden)]
    #[must_use]
    pub fn for_words(&self) -> Self {
        let pairs = self.pairs.iter().filter(|pair| !is_number(pair)).cloned().collect();
        Self { pairs, ..Self::default() }
    }

    /// The values that it has a colour for.
    pub(super) fn values(&self) -> impl Iterator<Item = &String> {
        self.pairs.iter().map(|pair| &pair.0)
    }

    /// The pair for a value. `2` and `2.0` are one value.
    pub(super) fn fixed(&self, value: &str) -> Option<&Pair> {
        let named = |value: &str| {
            Some(&self.pairs[self.pairs.binary_search_by(|pair| pair.0.as_str().cmp(value)).ok()?])
        };
        named(value).or_else(|| named(value.strip_suffix(".0")?))
    }

    /// For each category, the colour of its pair, or else its usual one. If that looks like a colour
    /// that is fixed, it gets the first of the theme's that is free.
    pub(super) fn overriding(
        &self,
        theme: &ThemeColors,
        categories: Vec<(Option<&Pair>, Color)>,
    ) -> Vec<Color> {
        let fixed = Vec::from_iter(categories.iter().filter_map(|it| Some(it.0?.1)));
        let is_taken = |color: Color| fixed.iter().any(|&other| look_alike(color, other));
        let is_usual = |color: Color| categories.iter().any(|it| it.0.is_none() && it.1 == color);
        let mut free = theme.categories.into_iter().filter(|&it| !is_taken(it) && !is_usual(it));
        let color = |&(pair, usual): &(Option<&Pair>, Color)| match pair {
            Some(pair) => pair.1,
            None if is_taken(usual) => free.next().unwrap_or(usual),
            None => usual,
        };
        categories.iter().map(color).collect()
    }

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
    fn pairs_fix_colours_and_move_others_out_of_their_way() {
        let palette: Palette = r#"Sales=#0072b2, "a=b, c"=Navy, 2=red"#.parse().unwrap();
        let fixed = ["Sales", "a=b, c", "2.0", "sales"].map(|it| Some(palette.fixed(it)?.1));
        assert_eq!(
            fixed,
            [Some(0x0072b2), Some(0x80), Some(0xff0000), None].map(|it| it.map(Color::hex))
        );
        let (theme, usual) = (Theme::Light.colors(), Theme::Light.colors().categories);
        let categories =
            vec![(None, usual[0]), (None, usual[1]), (palette.fixed("Sales"), usual[2])];
        assert_eq!(palette.overriding(theme, categories), [usual[2], usual[1], usual[0]]);
        assert_eq!(Reading::of(&palette), Some(Reading::Categories));
        assert_eq!(Reading::of(&palette.for_words()), None);
    }

    #[test]
    fn a_mistake_is_named_with_the_choices() {
        for (text, word) in [("red,bleu", "\"bleu\""), ("", "\"\""), ("ramp:", "\"\"")] {
            let message = text.parse::<Palette>().unwrap_err().to_string();
            assert!(message.contains(word) && message.contains("viridis"), "{message}");
        }
    }
}
