//! Categories: from the values of an attribute, and from components.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;
use hexfdp_coarsen::parallel::each;
use hexfdp_coarsen::seldom;
use rayon::prelude::*;

use super::{Coloring, Swatch};
use crate::color::Color;
use crate::overview::palette::{MOST_COLORS, Palette};
use crate::overview::theme::ThemeColors;

/// So many components get a colour of their own.
const MOST_COMPONENTS: usize = 20;

/// The colours that the texts spell, if they all do. Names count only if `allows_names`.
pub(super) fn of_literals(
    texts: &[Option<&str>],
    allows_names: bool,
    missing: Color,
) -> Option<Coloring> {
    let parse =
        |text: &str| Color::parse(text, "").filter(|_| allows_names || text.starts_with('#'));
    texts.iter().flatten().next().and_then(|first| parse(first))?;
    let ranked = by_frequency(texts.iter().copied().flatten());
    let spelled = ranked.iter().map(|entry| parse(entry.0).filter(|_| ranked.len() <= MOST_COLORS));
    let colors = spelled.chain([Some(missing)]).collect::<Option<_>>()?;
    Some(Coloring { colors, shades: shades(texts, &ranked), ..Coloring::default() })
}

/// The commonest texts get a colour each, and the rest are grey.
pub(super) fn of_texts(texts: &[Option<&str>], palette: &Palette, theme: &ThemeColors) -> Coloring {
    let mut ranked = by_frequency(texts.iter().copied().flatten());
    let mut colors = palette.categories(theme, ranked.len());
    let rare = ranked.split_off(ranked.len().min(colors.len())).len();
    // In the order of their names, the same categories get the same colours in every graph.
    let number = |text: &str| text.parse::<f64>().unwrap_or(f64::INFINITY);
    seldom::sort_by(&mut ranked, |a, b| number(a.0).total_cmp(&number(b.0)).then(a.0.cmp(b.0)));
    let rest = match (rare, texts.contains(&None)) {
        (0, false) => None,
        (0, true) => Some("no value".into()),
        (_, false) => Some(format!("{rare} more")),
        (_, true) => Some(format!("{rare} more, or no value")),
    };
    colors.truncate(ranked.len());
    colors.push(theme.other);
    let swatches = swatches(ranked.iter().map(|entry| entry.0.to_owned()).chain(rest));
    Coloring { colors, shades: shades(texts, &ranked), swatches, ..Coloring::default() }
}

/// The largest components get a colour each, and the rest are grey.
pub(super) fn of_components(labels: &[u32], palette: &Palette, theme: &ThemeColors) -> Coloring {
    let mut ranked = by_frequency(labels.iter().copied());
    let mut colors = palette.categories(theme, ranked.len().min(MOST_COMPONENTS));
    let smaller = ranked.split_off(ranked.len().min(colors.len())).len();
    let size = |&(_, n): &(_, usize)| format!("{n} {}", if n == 1 { "vertex" } else { "vertices" });
    let rest = (smaller > 0).then(|| format!("{smaller} more"));
    let swatches = swatches(ranked.iter().map(size).chain(rest));
    let labels: Vec<_> = labels.iter().copied().map(Some).collect();
    colors.push(theme.other);
    Coloring { colors, shades: shades(&labels, &ranked), swatches, ..Coloring::default() }
}

fn swatches(texts: impl Iterator<Item = String>) -> Vec<Swatch> {
    (0..=u8::MAX).zip(texts).map(|(shade, text)| Swatch { shade, text }).collect()
}

/// Each value's place in `ranked`; the place after the last if it has none.
fn shades<T: Hash + Eq + Copy + Sync>(values: &[Option<T>], ranked: &[(T, usize)]) -> Vec<u8> {
    let other = ranked.len() as u8;
    let places: HashMap<_, _> = ranked.iter().map(|entry| Some(entry.0)).zip(0..other).collect();
    let shade = |value| places.get(value).copied().unwrap_or(other);
    each(values).map(shade).collect()
}

/// The distinct items with their counts, the commonest first.
fn by_frequency<T: Hash + Ord + Copy>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = HashMap::default();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_unstable_by_key(|&(item, count)| (Reverse(count), item));
    ranked
}
