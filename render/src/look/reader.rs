//! The attribute values that only pictures have: colours and fonts.

use std::collections::{BTreeSet, HashMap};
use std::ops::Deref;
use std::sync::{Arc, PoisonError, RwLock};

use hexfdp_formats::{AttributeReader, Attributes, dot_value};

use crate::Warning;
use crate::color::Color;
use crate::text::Font;

/// The most warnings that are kept about one graph.
const MAX_WARNINGS: usize = 50;

/// A font's name, and whether it is made bold and italic.
type FontKey = (String, [bool; 2]);

/// What all of a graph's styles share.
#[derive(Default)]
pub(crate) struct Context {
    warnings: RwLock<BTreeSet<Warning>>,
    fonts: RwLock<HashMap<FontKey, Arc<Font>>>,
}

impl Context {
    pub(crate) fn warn(&self, warning: Warning) {
        if self.warnings.read().unwrap_or_else(PoisonError::into_inner).contains(&warning) {
            return;
        }
        // Keeping the warnings that sort first, not those that came first, makes the result
        // independent of the threads' timing.
        let mut warnings = self.warnings.write().unwrap_or_else(PoisonError::into_inner);
        warnings.insert(warning);
        if warnings.len() > MAX_WARNINGS {
            warnings.pop_last();
        }
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        self.warnings.read().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
    }

    /// The named font, made bold and italic as `emphasis` says.
    pub(crate) fn font(&self, name: &str, emphasis: [bool; 2]) -> Arc<Font> {
        let key = (name.to_owned(), emphasis);
        let known = self.fonts.read().unwrap_or_else(PoisonError::into_inner).get(&key).cloned();
        known.unwrap_or_else(|| {
            let load = || Arc::new(Font::named(name).emphasized(emphasis[0], emphasis[1]));
            let mut fonts = self.fonts.write().unwrap_or_else(PoisonError::into_inner);
            fonts.entry(key).or_insert_with(load).clone()
        })
    }
}

/// An [`AttributeReader`] that also reads colours, and has the graph's fonts and warnings at hand.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a, 'c> {
    pub values: AttributeReader<'a, 'c>,
    pub context: &'c Context,
}

impl<'a, 'c> Deref for Reader<'a, 'c> {
    type Target = AttributeReader<'a, 'c>;

    fn deref(&self) -> &Self::Target {
        &self.values
    }
}

impl<'a, 'c> Reader<'a, 'c> {
    pub(crate) fn new(attributes: Attributes<'a>, context: &'c Context) -> Self {
        Self { values: AttributeReader::new(attributes), context }
    }

    /// The first colour of a list.
    pub(crate) fn color(self, name: &str) -> Option<Color> {
        self.colors(name).first().map(|share| share.color)
    }

    /// A list such as `red;0.3:blue`. Unknown colours are black.
    pub(crate) fn colors(self, name: &str) -> Vec<WeightedColor> {
        self.verbatim(name).map_or_else(Vec::new, |list| self.parse_colors(list))
    }

    /// The same from text, in the object's `colorscheme`.
    pub(crate) fn parse_colors(self, list: &str) -> Vec<WeightedColor> {
        const MAX_COLORS: usize = 64;
        let scheme = self.verbatim("colorscheme").unwrap_or("");
        let share = |item: &str| {
            let (text, fraction) = item.split_once(';').unwrap_or((item, ""));
            let color = Color::parse(text, scheme).unwrap_or_else(|| {
                self.context.warn(Warning::invalid("color", text));
                Color::BLACK
            });
            WeightedColor {
                color,
                fraction: dot_value::number(fraction).map(|part| part.clamp(0.0, 1.0)),
            }
        };
        list.split(':').filter(|item| !item.is_empty()).take(MAX_COLORS).map(share).collect()
    }
}

/// One entry of a list of colours.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WeightedColor {
    pub color: Color,
    pub fraction: Option<f64>,
}

/// The stretch of 0 to 1 that each colour takes. Those without a fraction split what is left.
pub(crate) fn stretches(shares: &[WeightedColor]) -> impl Iterator<Item = (Color, f64, f64)> {
    let claimed: f64 = shares.iter().filter_map(|share| share.fraction).sum();
    let open = shares.iter().filter(|share| share.fraction.is_none()).count();
    let even = (1.0 - claimed).max(0.0) / open.max(1) as f64;
    let mut end = 0.0f64;
    let all = shares.iter().enumerate().map(move |(index, share)| {
        let (start, last) = (end, index + 1 == shares.len());
        end = if last { 1.0 } else { (start + share.fraction.unwrap_or(even)).min(1.0) };
        (share.color, start, end)
    });
    all.filter(|(_, start, end)| start < end)
}
