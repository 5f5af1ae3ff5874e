//! An attribute in a few words: its kind, and its range or its commonest values.

use std::cmp::Reverse;

use hexfdp_formats::{Items, Network, date};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::column::{Column, Kind};

/// Lists the `most` commonest categories. `None` if no item has a value.
pub(crate) fn summary(network: &Network, items: Items, name: &str, most: usize) -> Option<String> {
    let key = items.attribute(network, name)?;
    let listed = || categories(&items.texts(network, key).collect::<Vec<_>>(), most);
    let Some(column) = Column::read(network, items, key, name) else { return Some(listed()) };
    let mut values = column.values();
    Some(match column.kind {
        Kind::Amounts | Kind::Dates => range(&values, column.kind == Kind::Dates),
        Kind::Codes => {
            values.retain(|value| value.is_finite());
            format!("{}, taken as {}", range(&values, false), listed())
        }
    })
}

/// Of numbers or of days since 1970, which are missing where they are not finite.
pub(crate) fn range(values: &[f64], are_dates: bool) -> String {
    let known = values.iter().copied().filter(|value| value.is_finite());
    let has_times = known.clone().any(|days| days.fract() != 0.0);
    let shown = |value: f64| match value.abs() {
        _ if are_dates => date::format(value, has_times),
        0.0 | 1e-6..1e16 => value.to_string(),
        _ => format!("{value:e}"),
    };
    let kind = if are_dates { "dates" } else { "numbers" };
    match known.clone().reduce(f64::min).zip(known.clone().reduce(f64::max)) {
        Some((low, high)) => format!(
            "{kind} from {} to {}{}",
            shown(low),
            shown(high),
            missing(values.len() - known.count())
        ),
        None => format!("no {kind}"),
    }
}

fn categories(texts: &[Option<&str>], most: usize) -> String {
    let mut counts = FxHashMap::<&str, usize>::default();
    texts.iter().flatten().for_each(|text| *counts.entry(text).or_default() += 1);
    let mut ranked = Vec::from_iter(counts.iter().map(|(&text, &count)| (Reverse(count), text)));
    if ranked.len() > most {
        ranked.select_nth_unstable(most);
        ranked.truncate(most);
    }
    ranked.sort_unstable();
    let mut shown = Vec::from_iter(
        ranked.iter().map(|(Reverse(count), text)| format!("'{text:.30}' ({count})")),
    );
    shown.extend((counts.len() > most).then(|| "...".into()));
    let kind = if counts.len() == 1 { "category" } else { "categories" };
    let absent = missing(texts.iter().filter(|text| text.is_none()).count());
    format!("{} {kind}: {}{absent}", counts.len(), shown.join(", "))
}

fn missing(count: usize) -> String {
    if count == 0 { String::new() } else { format!("; {count} missing") }
}
