//! Categories: from the values of an attribute, and from components.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::{HashMap, HashSet};
use hexfdp_coarsen::parallel::each;
use hexfdp_coarsen::seldom;
use rayon::prelude::*;

use super::{Coloring, StandsFor, Swatch};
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

/// The commonest texts of the whole input get a colour each, as do those that the palette names, and
/// the rest are grey. So a category has one colour, whatever part of the input is `left_out`.
pub(super) fn of_texts(
    texts: &[Option<&str>],
    left_out: &[(&str, usize)],
    palette: &Palette,
    theme: &ThemeColors,
) -> Coloring {
    let shown: HashSet<&str> = texts.iter().copied().flatten().collect();
    let all = texts.iter().flatten().map(|&text| (text, 1)).chain(left_out.iter().copied());
    let ranked = by_count(all);
    let usual = palette.categories(theme, ranked.len());
    let is_colored = |&(rank, &(text, _)): &(usize, &(&str, usize))| {
        rank < usual.len() || palette.fixed(text).is_some()
    };
    let colored = ranked.iter().enumerate().filter(is_colored).take(MOST_COLORS);
    let mut colored = Vec::from_iter(colored.map(|(rank, &(text, _))| (text, rank)));
    // In the order of their names, the same categories get the same colours in every graph.
    let number = |text: &str| text.parse::<f64>().unwrap_or(f64::INFINITY);
    seldom::sort_by(&mut colored, |a, b| number(a.0).total_cmp(&number(b.0)).then(a.0.cmp(b.0)));
    let (count, mut usual) = (usual.len(), usual.into_iter());
    let in_turn = |&(text, rank): &(&str, usize)| {
        (palette.fixed(text), (rank < count).then(|| usual.next()).flatten().unwrap_or(theme.other))
    };
    let colors = palette.overriding(theme, colored.iter().map(in_turn).collect());
    let fixed =
        colored.iter().filter_map(|(text, _)| Some(palette.fixed(text)?.0.clone())).collect();

    let kept = colored.into_iter().zip(colors).filter(|((text, _), _)| shown.contains(text));
    let (colored, mut colors): (Vec<_>, Vec<_>) = kept.unzip();
    let rest = match (shown.len() - colored.len(), texts.contains(&None)) {
        (0, false) => None,
        (0, true) => Some("no value".into()),
        (rare, false) => Some(format!("{rare} more")),
        (rare, true) => Some(format!("{rare} more, or no value")),
    };
    colors.push(theme.other);
    let swatches =
        swatches(colored.iter().map(|entry| entry.0.to_owned()), rest, StandsFor::Category);
    Coloring { colors, shades: shades(texts, &colored), swatches, fixed, ..Coloring::default() }
}

/// The largest components get a colour each, and the rest are grey.
pub(super) fn of_components(labels: &[u32], palette: &Palette, theme: &ThemeColors) -> Coloring {
    let mut ranked = by_frequency(labels.iter().copied());
    let usual = palette.categories(theme, ranked.len().min(MOST_COMPONENTS));
    let smaller = ranked.split_off(ranked.len().min(usual.len())).len();
    let pairs = Vec::from_iter(ranked.iter().map(|entry| palette.fixed(&entry.0.to_string())));
    let fixed = pairs.iter().flatten().map(|pair| pair.0.clone()).collect();
    let mut colors = palette.overriding(theme, pairs.into_iter().zip(usual).collect());
    let size = |&(_, n): &(_, usize)| format!("{n} {}", if n == 1 { "vertex" } else { "vertices" });
    let rest = (smaller > 0).then(|| format!("{smaller} more"));
    let swatches = swatches(ranked.iter().map(size), rest, StandsFor::Others);
    let labels: Vec<_> = labels.iter().copied().map(Some).collect();
    colors.push(theme.other);
    Coloring { colors, shades: shades(&labels, &ranked), swatches, fixed, ..Coloring::default() }
}

fn swatches(
    texts: impl Iterator<Item = String>,
    rest: Option<String>,
    kind: StandsFor,
) -> Vec<Swatch> {
    let all = texts.map(|text| (text, kind)).chain(rest.map(|text| (text, StandsFor::Others)));
    (0..=u8::MAX)
        .zip(all)
        .map(|(shade, (text, stands_for))| Swatch { shade, text, stands_for })
        .collect()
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
    by_count(items.map(|item| (item, 1)))
}

/// The same for items that each come with a count.
fn by_count<T: Hash + Ord + Copy>(items: impl Iterator<Item = (T, usize)>) -> Vec<(T, usize)> {
    let mut counts = HashMap::default();
    items.for_each(|(item, count)| *counts.entry(item).or_default() += count);
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_unstable_by_key(|&(item, count)| (Reverse(count), item));
    ranked
}
