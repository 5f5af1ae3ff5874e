//! Numbers as shares of a range, and as short text.

use hexfdp_coarsen::parallel::each;
use rayon::prelude::*;

use super::sampling::{quantile, sample};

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

    /// Linear, unless that would leave most values in the lowest tenth. Only finite values count.
    pub(super) fn over(values: &[f64]) -> Self {
        let known = each(values).filter(|x| x.is_finite());
        let range = known.map(|&x| (x, x)).reduce_with(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = range.unwrap_or_default();
        let mut positive: Vec<f64> =
            sample(values, 4096).copied().filter(|&x| x > 0.0 && x.is_finite()).collect();
        positive.sort_unstable_by(f64::total_cmp);
        let is_skewed = quantile(&positive, 0.5).is_some_and(|x| x - low < (high - low) / 10.0);
        let shift = (low >= 0.0 && is_skewed).then(|| if low > 0.0 { 0.0 } else { positive[0] });
        Self { low, high, shift }
    }

    pub(super) fn linear(self) -> Self {
        Self { shift: None, ..self }
    }

    /// The linear scale that holds this range and has zero in its middle.
    pub(super) fn centred(self) -> Self {
        let high = self.low.abs().max(self.high.abs());
        Self { low: -high, high, shift: None }
    }

    pub(super) fn has_both_signs(&self) -> bool {
        self.low < 0.0 && self.high > 0.0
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

/// The greatest number with one significant figure that is no more than a positive `value`.
pub(super) fn round_down(value: f64) -> f64 {
    let magnitude = 10.0_f64.powf(value.log10().floor());
    Some((value / magnitude + 1e-9).floor() * magnitude).filter(|x| x.is_finite()).unwrap_or(value)
}

/// For a legend: whole numbers in full, and others to three figures.
pub(crate) fn format(value: f64) -> String {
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
