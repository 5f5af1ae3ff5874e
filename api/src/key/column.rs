//! Whether an attribute holds numbers, dates or categories, and which of its values are missing.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hexfdp_coarsen::parallel::each;
use hexfdp_formats::{Items, Network, Tally, date};
use hexfdp_render::Reading;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// What people write for a number or a date that they do not have, beside what programs write.
const MISSING: [&str; 7] = ["nat", "unknown", "missing", "?", "-", "--", "."];
/// Of a column's other values, one in so many may be some other word.
const STRAY_RARITY: usize = 5;

/// Words in the name of an attribute that tell whether its whole numbers are codes or amounts.
const CODE_WORDS: &str = "block category class cluster code comm community component conference \
    department group id kind label leiden louvain membership module partition region topic type";
const AMOUNT_WORDS: &str = "age amount count degree depth distance length level n num rank \
    rating score size total weight year";
/// So few distinct whole numbers are codes whatever they are; and so many if they number groups.
const FEW_CODES: usize = 8;
const MOST_CODES: usize = 64;

/// How many values are neither of a column's kind nor a word for a missing one, and the first of them.
type Strays<'a> = Option<(usize, &'a str)>;
type Parse = fn(&str) -> Option<f64>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Amounts,
    /// Numbers that stand for categories.
    Codes,
    Dates,
}

/// An attribute whose values are numbers or dates. The whole input decides which, so that a part of
/// a graph reads as the whole does.
pub(super) struct Column<'a> {
    pub(super) kind: Kind,
    tally: Tally<'a>,
    /// For each of its sets: the number, or the days since 1970; NaN where it is missing.
    by_set: Vec<f64>,
    pub(super) strays: Strays<'a>,
}

impl<'a> Column<'a> {
    /// `None` if the attribute holds categories.
    pub(super) fn read(
        network: &'a Network,
        items: Items,
        key: hexfdp_formats::Key,
        name: &str,
    ) -> Option<Self> {
        let tally = Tally::new(network, items);
        let cells = tally.cells(key);
        let Some((by_set, strays)) = Self::parsed(&cells, |text| text.parse().ok()) else {
            let (by_set, strays) = Self::parsed(&cells, date::parse)?;
            return Some(Self { kind: Kind::Dates, tally, by_set, strays });
        };
        let counted = by_set.iter().zip(&cells).map(|(&number, cell)| (number, cell.1));
        let has = |sign: f64| by_set.iter().any(|value| sign * value > 0.0);
        let are_signed_ties = items == Items::Edges && has(-1.0) && has(1.0);
        let is_coded = !are_signed_ties && are_codes(name, counted);
        Some(Self {
            kind: if is_coded { Kind::Codes } else { Kind::Amounts },
            tally,
            by_set,
            strays,
        })
    }

    /// Whether it is shown as a ramp. `reading` is what the palette says that numbers are.
    pub(super) fn is_ordered(&self, reading: Option<Reading>) -> bool {
        reading.map_or(self.kind != Kind::Codes, |reading| reading == Reading::Ramp)
    }

    /// The value of each item.
    pub(super) fn values(&self) -> Vec<f64> {
        self.tally.spread(&self.by_set)
    }

    /// `None` if `parse` reads no value, or leaves too many strays.
    fn parsed(cells: &[(Option<&'a str>, u32)], parse: Parse) -> Option<(Vec<f64>, Strays<'a>)> {
        let is_missing = |text: &str| {
            hexfdp_formats::is_missing(text)
                || MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
        };
        // Infinity marks the strays until they are counted.
        let value = |text: Option<&str>| match text.map(|text| (text, parse(text))) {
            Some((_, Some(value))) if value.is_finite() => value,
            Some((text, None)) if !is_missing(text) => f64::INFINITY,
            _ => f64::NAN,
        };
        // A column of categories is given up as soon as its strays are too many for its length.
        let filled: usize = cells.iter().filter_map(|cell| cell.0.and(Some(cell.1 as usize))).sum();
        let found = AtomicUsize::new(0);
        let checked = |&(text, count): &(Option<&str>, u32)| {
            let are_few = || found.fetch_add(count as usize, Relaxed) < filled / STRAY_RARITY;
            Some(value(text)).filter(|value| !value.is_infinite() || are_few())
        };
        let mut by_set: Vec<f64> = each(cells).map(checked).collect::<Option<_>>()?;

        let known = by_set.iter().zip(cells).filter(|(value, _)| value.is_finite());
        let (count, known) = (found.into_inner(), known.map(|it| it.1.1 as usize).sum::<usize>());
        let first = by_set.iter().position(|value| value.is_infinite());
        let strays = first.and_then(|set| Some((count, cells[set].0?)));
        by_set.iter_mut().filter(|value| value.is_infinite()).for_each(|value| *value = f64::NAN);
        (known > 0 && STRAY_RARITY * count <= known + count).then_some((by_set, strays))
    }
}

/// Whether `numbers`, each with its count, stand for categories. They must be whole, under a name
/// that is not one such as `age`. Then they are codes if there are very few, or if they repeat and
/// either have a name such as `cluster` or number groups of some size from 0 or 1 with hardly a gap.
fn are_codes(name: &str, numbers: impl Iterator<Item = (f64, u32)> + Clone) -> bool {
    let lower = name.to_lowercase();
    let has_word = |words: &str| {
        let is_listed = |own: &str| {
            words.split(' ').any(|word| own == word || own.strip_suffix('s') == Some(word))
        };
        lower.split(|c: char| !c.is_alphabetic()).any(is_listed)
    };
    let known = || numbers.clone().filter(|(number, _)| !number.is_nan());
    if has_word(AMOUNT_WORDS) || known().any(|(number, _)| number.fract() != 0.0) {
        return false;
    }
    let mut sizes = FxHashMap::<i64, usize>::default();
    known().for_each(|(number, count)| *sizes.entry(number as i64).or_default() += count as usize);
    let (commonest, distinct) = (sizes.values().copied().max().unwrap_or(0), sizes.len());
    let is_numbering = distinct <= MOST_CODES
        && sizes.keys().min().is_some_and(|lowest| (-1..=1).contains(lowest))
        && sizes
            .iter()
            .all(|(&code, &size)| code <= distinct as i64 + 1 && size >= (commonest / 100).max(2));
    distinct <= FEW_CODES
        || sizes.values().sum::<usize>() >= 2 * distinct && (has_word(CODE_WORDS) || is_numbering)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_told_from_amounts() {
        let are_codes = |name, numbers: &[f64]| are_codes(name, numbers.iter().map(|&x| (x, 1)));
        let series = |value: fn(u32) -> u32| Vec::from_iter((1..400).map(|i| f64::from(value(i))));
        let (numbering, sparse) = (series(|i| i % 12), series(|i| 100 * (i % 30)));
        assert!(are_codes("value", &numbering) && are_codes("zip_code", &sparse));
        assert!(!are_codes("age", &numbering) && !are_codes("price", &sparse));
        assert!(!are_codes("cluster_size", &numbering) && !are_codes("id", &series(|i| i)));
        assert!(!are_codes("visits", &series(u32::trailing_zeros)));
        assert!(!are_codes("group", &[0.0, 0.5]) && are_codes("x", &[3.0, 70.0, f64::NAN]));
    }

    #[test]
    fn a_column_has_a_kind_and_missing_values() {
        let read = |cells: &str| {
            let cells = Vec::from_iter(cells.split(','));
            let mut network =
                Network::from_edges("", cells.len(), vec![], &Default::default()).unwrap();
            network.set_attribute(Items::Vertices, "x", cells).unwrap();
            let column = Column::read(&network, Items::Vertices, network.key("x").unwrap(), "x");
            column.map_or("categories".into(), |c| {
                format!("{:?} {:?} {:?}", c.kind, c.values(), c.strays)
            })
        };
        assert_eq!(read("1.5,Unknown,,NA,inf"), "Amounts [1.5, NaN, NaN, NaN, NaN] None");
        assert_eq!(read("1.5,tbd,2,3,4"), "Amounts [1.5, NaN, 2.0, 3.0, 4.0] Some((1, \"tbd\"))");
        assert_eq!(read("1.5,#DIV/0!,#REF!"), "Amounts [1.5, NaN, NaN] None");
        assert_eq!(read("1970-01-03,?"), "Dates [2.0, NaN] None");
        assert_eq!(read("7,9,7"), "Codes [7.0, 9.0, 7.0] None");
        assert_eq!(["1.5,low,high,2,3", "NA,DE", "NA,unknown"].map(read), ["categories"; 3]);
    }
}
