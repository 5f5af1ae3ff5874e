//! Prints coordinates quickly, and decides how many digits they need.

use std::io::Write;

use rayon::prelude::*;

use super::output::Short;
use crate::Positions;
use crate::decimal::{POWERS, fixed};

/// The significant digits of a vertex's coordinate. One that has no more is written in full, so a
/// position that was written, read back and pinned comes out as it went in.
const SIGNIFICANT: usize = 12;

/// How many decimals lengths get, in one unit.
#[derive(Debug, Clone, Copy)]
pub(super) struct Precision {
    /// For the centres of vertices; `None` for every digit.
    vertex: Option<usize>,
    /// For curves, labels and boxes.
    curve: usize,
    units_per_point: f64,
}

impl Precision {
    /// Resolves a thousandth of a point, and a hundredth of the shortest edge. Curves, the bulk of
    /// the output, resolve a tenth of a point and a three-hundredth of the typical edge.
    pub(super) fn new(
        edges: &[[u32; 2]],
        positions: Positions<'_>,
        points_per_unit: f64,
        exact: bool,
    ) -> Self {
        let length = |&[tail, head]: &[u32; 2]| {
            let differences =
                positions.get(tail).iter().zip(positions.get(head)).map(|(a, b)| (a - b).abs());
            Some(differences.fold(0.0, |a, b| if b > a { b } else { a }))
                .filter(|&length| length > 0.0)
        };
        let shortest = |chunk: &[[u32; 2]]| {
            chunk.iter().filter_map(length).fold(f64::MAX, |a, b| if b < a { b } else { a })
        };
        let shortest = edges.par_chunks(1 << 14).map(shortest).reduce(|| f64::MAX, f64::min);
        let mut sample: Vec<_> =
            edges.iter().step_by(edges.len() / 256 + 1).filter_map(length).collect();
        sample.sort_by(f64::total_cmp);
        let typical = sample.get(sample.len() / 2).copied().unwrap_or(f64::MAX);

        let decimals = |step: f64| {
            POWERS[..15].partition_point(|power| power * step < points_per_unit * 0.999)
        };
        Self {
            vertex: (!exact).then(|| decimals((shortest / 100.0).min(0.001))),
            curve: decimals((typical / 300.0).min(0.1)).max(2),
            units_per_point: 1.0 / points_per_unit,
        }
    }

    #[inline]
    fn curve(self, out: &mut Vec<u8>, points: f64) {
        fixed(out, points * self.units_per_point, self.curve);
    }

    pub(super) fn point(self, out: &mut Vec<u8>, [x, y]: [f64; 2], separator: u8) {
        self.curve(out, x);
        out.push(separator);
        self.curve(out, y);
    }

    pub(super) fn vertex(self, out: &mut Vec<u8>, points: f64) {
        let value = points * self.units_per_point;
        let whole_digits =
            POWERS[..SIGNIFICANT].iter().filter(|&&power| power <= value.abs()).count();
        let most = SIGNIFICANT - whole_digits;
        let scaled = value.abs() * POWERS[most];
        // The tolerance covers the way from inches to points and back.
        let is_short = (scaled - (scaled + 0.5) as i64 as f64).abs() <= 3.0 * f64::EPSILON * scaled;
        match self.vertex {
            _ if is_short => fixed(out, value, most),
            Some(decimals) => fixed(out, value, decimals.min(most)),
            None if value.is_finite() => drop(write!(out, "{value}")),
            None => out.push(b'0'),
        }
    }
}

/// The text of every whole part and every fraction that the curves of one drawing are likely to
/// have. Curves are most of the output, and two lookups are quicker than working out digits.
pub(super) struct PointPrinter {
    precision: Precision,
    wholes: Vec<Short>,
    fractions: Vec<Short>,
    steps_per_point: f64,
    /// The number of steps that the tables cover.
    limit: u64,
}

impl PointPrinter {
    /// Covers coordinates from 0 to `extent` points, as far as that pays for `count` of them.
    pub(super) fn new(precision: Precision, extent: f64, count: usize) -> Self {
        let steps = POWERS[precision.curve] as usize;
        let pays = steps <= count.min(10_000);
        let wholes = ((extent * precision.units_per_point + 1.0) as usize).min(count).min(1 << 16);
        let mut text = Vec::new();
        let mut spell = |value: f64, skipped: usize| {
            text.clear();
            fixed(&mut text, value, precision.curve);
            Short::new(&text[skipped..])
        };
        let wholes: Vec<_> =
            (0..if pays { wholes } else { 0 }).map(|n| spell(n as f64, 0)).collect();
        let fractions =
            (0..if pays { steps } else { 0 }).map(|n| spell(n as f64 / steps as f64, 1));
        Self {
            precision,
            limit: (wholes.len() * steps) as u64,
            fractions: fractions.collect(),
            wholes,
            steps_per_point: precision.units_per_point * steps as f64,
        }
    }

    #[inline(always)]
    pub(super) fn point(&self, out: &mut Vec<u8>, [x, y]: [f64; 2], separator: u8) {
        let (Some([x_whole, x_fraction]), Some([y_whole, y_fraction])) =
            (self.find(x), self.find(y))
        else {
            return self.precision.point(out, [x, y], separator);
        };
        let start = out.len();
        out.extend_from_slice(&[0; 32]);
        let window = &mut out[start..][..32];
        let at = x_whole.copy_to(window, 0);
        let at = x_fraction.copy_to(window, at);
        window[at] = separator;
        let at = y_whole.copy_to(window, at + 1);
        let at = y_fraction.copy_to(window, at);
        out.truncate(start + at);
    }

    #[inline(always)]
    fn find(&self, points: f64) -> Option<[Short; 2]> {
        // Adding 2^52 rounds to a whole number, left in the low bits; a negative one wraps round.
        const SHIFT: f64 = (1_u64 << 52) as f64;
        let steps = (points * self.steps_per_point + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits());
        let steps = (steps < self.limit).then_some(steps as u32)?;
        let per_unit = self.fractions.len() as u32;
        Some([
            self.wholes[(steps / per_unit) as usize],
            self.fractions[(steps % per_unit) as usize],
        ])
    }
}

#[inline]
pub(super) fn integer(out: &mut Vec<u8>, value: usize) {
    out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// Appends the shortest text that reads back as `value`, with an exponent if it is far from 1.
pub(super) fn shortest(out: &mut Vec<u8>, value: f64) {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        fixed(out, value, 0);
    } else {
        // Writing to a vector cannot fail.
        let _ = write!(out, "{value:?}");
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn printed(print: impl FnOnce(&mut Vec<u8>)) -> String {
        let mut out = Vec::new();
        print(&mut out);
        String::from_utf8(out).unwrap()
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn the_tables_agree_with_the_digits(x in -5.0..120.0_f64, y in -5.0..120.0_f64, curve in 2_usize..4) {
            let precision = Precision { vertex: None, curve, units_per_point: 0.5 };
            let printer = PointPrinter::new(precision, 100.0, 1000);
            let expected = printed(|out| precision.point(out, [x, y], b','));
            prop_assert_eq!(printed(|out| printer.point(out, [x, y], b',')), expected);
        }

        #[test]
        fn a_written_coordinate_is_written_the_same_at_any_precision(
            points in -1e6..1e6_f64,
            first in 3_usize..12,
            second in 3_usize..12,
            unit in prop::sample::select(vec![1.0, 72.0]),
        ) {
            let at = |decimals| Precision { vertex: Some(decimals), curve: 2, units_per_point: 1.0 / unit };
            let text = printed(|out| at(first).vertex(out, points));
            let read_back = text.parse::<f64>().unwrap() * unit;
            prop_assert_eq!(printed(|out| at(second).vertex(out, read_back)), text);
        }
    }
}
