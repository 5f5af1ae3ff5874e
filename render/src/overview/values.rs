//! Vertex attributes as numbers, and numbers as shares of a range.

use std::collections::BTreeSet;

use hexfdp_formats::{Key, Network};
use rayon::prelude::*;

use super::graph::{GRAIN, quantile, sample};
use crate::Error;

/// The names of the attributes that vertices have, sorted.
pub(crate) fn attribute_names(network: &Network) -> Vec<&str> {
    let sets = network.vertex_sets().into_iter();
    let names = sets.flat_map(|set| network.attributes(set).iter().map(|(name, _)| name));
    let mut distinct = BTreeSet::new();
    distinct.extend(names);
    distinct.into_iter().collect()
}

/// The key, if some vertex has a value for it.
pub(super) fn attribute(network: &Network, name: &str) -> Option<Key> {
    let key = network.key(name)?;
    vertices(network).any(|vertex| text(network, vertex, key).is_some()).then_some(key)
}

pub(super) fn unknown_key(
    network: &Network,
    purpose: &'static str,
    key: &str,
    built_in: &[&str],
) -> Error {
    let attributes = attribute_names(network).into_iter().filter(|&name| name != key).take(20);
    let choices = built_in.iter().copied().chain(attributes).map(str::to_owned).collect();
    Error::UnknownKey { purpose, key: key.to_owned(), choices }
}

pub(super) fn vertices(network: &Network) -> impl IndexedParallelIterator<Item = u32> + use<> {
    (0..network.vertex_count() as u32).into_par_iter().with_min_len(GRAIN)
}

pub(super) fn text(network: &Network, vertex: u32, key: Key) -> Option<&str> {
    let value = network.vertex_attributes(vertex).get(key)?;
    Some(value.text.trim()).filter(|text| !text.is_empty())
}

/// Each vertex's value, NaN where it has none; or `None` unless the values are numbers.
pub(super) fn numbers(network: &Network, key: Key) -> Option<Vec<f64>> {
    let number = |vertex| match text(network, vertex, key) {
        None | Some("NA" | "N/A" | "n/a" | "null" | "None") => Some(f64::NAN),
        Some(text) => text.parse().ok().map(|x: f64| if x.is_finite() { x } else { f64::NAN }),
    };
    let numbers: Vec<f64> = vertices(network).map(number).collect::<Option<_>>()?;
    numbers.iter().any(|x| !x.is_nan()).then_some(numbers)
}

/// Maps a range of values onto 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    /// If the scale is logarithmic, what is added to a value first.
    shift: Option<f64>,
}

impl Scale {
    pub(super) fn logarithmic(low: f64, high: f64) -> Self {
        Self { low, high, shift: Some(0.0) }
    }

    /// Linear, unless that would leave most values in the lowest tenth. NaNs are passed over.
    pub(super) fn over(values: &[f64]) -> Self {
        let known = values.par_iter().with_min_len(GRAIN).filter(|x| !x.is_nan());
        let range = known.map(|&x| (x, x)).reduce_with(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = range.unwrap_or_default();
        let mut positive: Vec<f64> = sample(values, 4096).copied().filter(|&x| x > 0.0).collect();
        positive.sort_unstable_by(f64::total_cmp);
        let is_skewed = quantile(&positive, 0.5).is_some_and(|x| x - low < (high - low) / 10.0);
        let shift = (low >= 0.0 && is_skewed).then(|| if low > 0.0 { 0.0 } else { positive[0] });
        Self { low, high, shift }
    }

    fn warp(&self, value: f64) -> f64 {
        // Halving keeps the difference of any two finite values finite.
        self.shift.map_or(value / 2.0, |shift| (value / 2.0 + shift / 2.0).max(1e-300).ln())
    }

    /// The map as a function, with its constants worked out.
    pub(super) fn shares(self) -> impl Fn(f64) -> f32 + Sync + Copy {
        let (start, span) = (self.warp(self.low), self.warp(self.high) - self.warp(self.low));
        move |value| match span > 0.0 {
            true => ((self.warp(value) - start) / span).clamp(0.0, 1.0) as f32,
            false => 0.5,
        }
    }

    /// The value that maps to one half.
    pub(super) fn middle(&self) -> f64 {
        let mean = self.low / 2.0 + self.high / 2.0;
        let geometric = |shift: f64| (self.low + shift).sqrt() * (self.high + shift).sqrt() - shift;
        self.shift.map(geometric).filter(|middle| middle.is_finite()).unwrap_or(mean)
    }
}

/// For a legend: whole numbers in full, and others to three figures.
pub(super) fn format(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-4..1e9).contains(&size) {
        return format!("{value:.2e}").replace(".00e", "e");
    }
    let places = (2.0 - size.max(1e-4).log10().floor()).max(0.0) as usize;
    let text = format!("{value:.places$}");
    if places == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn skewed_values_get_a_logarithmic_scale() {
        let even = Scale::over(&[-1.0, 0.0, f64::NAN, 3.0]);
        assert_eq!((even.shares()(0.0), even.middle()), (0.25, 1.0));
        let skewed = Scale::over(&[1.0, 1.0, 2.0, 3.0, 100.0]);
        assert_eq!((skewed.shares()(10.0), skewed.middle()), (0.5, 10.0));
        assert_eq!(Scale::over(&[f64::MIN, f64::MAX]).shares()(0.0), 0.5);
        assert_eq!(Scale::over(&[7.0]).shares()(7.0), 0.5);
    }

    #[test]
    fn numbers_are_short() {
        let values = [0.0, 10.0, 2390.0, 0.012345, -1.5, 3e12];
        assert_eq!(values.map(format), ["0", "10", "2390", "0.0123", "-1.5", "3e12"]);
    }
}
