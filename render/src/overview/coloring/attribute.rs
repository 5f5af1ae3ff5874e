//! Categories: from the values of an attribute, and from components.

use std::cmp::Reverse;
use std::hash::Hash;

use foldhash::HashMap;
use rayon::prelude::*;

use super::{Coloring, Swatch};
use crate::color::Color;
use crate::overview::palette::{MOST_COLORS, Palette};
use crate::overview::sampling::GRAIN;
use crate::overview::theme::{CATEGORIES, SAFE_CATEGORIES, ThemeColors};

/// Words in the name of an attribute that tell whether its whole numbers are codes or amounts.
const CODE_WORDS: &str = "block category class cluster code comm community component conference \
    department group id kind label leiden louvain membership module partition region topic type";
const AMOUNT_WORDS: &str = "age amount count degree depth distance length level n num rank \
    rating score size total weight year";

/// Whether `numbers` stand for categories: if they are whole, and very few, or repeat under a name
/// such as `cluster`, or count groups of some size from 0 or 1 with hardly a gap. A name
/// such as `age` rules it out.
pub(super) fn are_codes(name: &str, numbers: &[f64]) -> bool {
    let known = || numbers.iter().filter(|number| !number.is_nan());
    if known().any(|number| number.fract() != 0.0) {
        return false;
    }
    let ranked = by_frequency(known().map(|&number| number as i64));
    let lower = name.to_lowercase();
    let has_word = |words: &str| {
        let mut own = lower.split(|c: char| !c.is_alphabetic());
        own.any(|own| {
            words.split(' ').any(|word| own.strip_suffix('s').unwrap_or(own) == word || own == word)
        })
    };
    let values = || ranked.iter().map(|entry| entry.0);
    let is_numbering = || {
        let (lowest, highest) = (values().min().unwrap_or(0), values().max().unwrap_or(0));
        let (commonest, rarest) = (ranked[0].1, ranked[ranked.len() - 1].1);
        (-1..=1).contains(&lowest)
            && highest <= ranked.len() as i64 + 1
            && ranked.len() <= 2 * CATEGORIES
            && rarest >= (commonest / 100).max(2)
    };
    let repeat = known().count() >= 2 * ranked.len();
    !has_word(AMOUNT_WORDS)
        && (ranked.len() <= SAFE_CATEGORIES || repeat && (has_word(CODE_WORDS) || is_numbering()))
}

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
    ranked.sort_by(|a, b| number(a.0).total_cmp(&number(b.0)).then(a.0.cmp(b.0)));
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
    let mut colors = palette.categories(theme, ranked.len().min(20));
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
    values.par_iter().with_min_len(GRAIN).map(shade).collect()
}

/// The distinct items with their counts, the commonest first.
fn by_frequency<T: Hash + Ord + Copy>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = HashMap::default();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_unstable_by_key(|&(item, count)| (Reverse(count), item));
    ranked
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_told_from_amounts() {
        let series = |value: fn(u32) -> u32| Vec::from_iter((1..400).map(|i| f64::from(value(i))));
        let (numbering, sparse) = (series(|i| i % 12), series(|i| 100 * (i % 30)));
        assert!(are_codes("value", &numbering) && are_codes("zip_code", &sparse));
        assert!(!are_codes("age", &numbering) && !are_codes("price", &sparse));
        assert!(!are_codes("cluster_size", &numbering) && !are_codes("id", &series(|i| i)));
        assert!(!are_codes("visits", &series(u32::trailing_zeros)));
        assert!(!are_codes("group", &[0.0, 0.5]) && are_codes("x", &[3.0, 70.0, f64::NAN]));
    }
}
