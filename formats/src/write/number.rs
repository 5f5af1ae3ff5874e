//! Decides how many digits coordinates need, and how they round.

use std::io::Write;

use super::lengths::{length, shortest_or_limit};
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
    /// In units of the last decimal of a curve. See [`Self::with_even_ties`].
    even_ties_below: f64,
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
        let length = |ends: &[u32; 2]| length(ends, positions);
        let mut sample: Vec<_> =
            edges.iter().step_by(edges.len() / 256 + 1).filter_map(length).collect();
        sample.sort_by(f64::total_cmp);
        let typical = sample.get(sample.len() / 2).copied().unwrap_or(f64::MAX);

        let decimals = |step: f64| {
            POWERS[..15].partition_point(|power| power * step < points_per_unit * 0.999)
        };
        Self {
            vertex: (!exact)
                .then(|| decimals((shortest_or_limit(edges, positions) / 100.0).min(0.001))),
            curve: decimals((typical / 300.0).min(0.1)).max(2),
            units_per_point: 1.0 / points_per_unit,
            even_ties_below: 0.0,
        }
    }

    /// Rounds ties to even in the points of curves from 0 to `extent` points, given `edge_count`.
    /// Elsewhere they round away from zero. The bounds matter only to keep written files the same
    /// from release to release.
    pub(super) fn with_even_ties(self, extent: f64, edge_count: usize) -> Self {
        let units = ((extent * self.units_per_point + 1.0) as usize).min(edge_count).min(1 << 16);
        let steps = POWERS[self.curve];
        let applies = steps <= edge_count.min(10_000) as f64;
        Self { even_ties_below: if applies { units as f64 * steps } else { 0.0 }, ..self }
    }

    /// Appends a point of a curve, a label or a box.
    #[inline]
    pub(super) fn point(self, out: &mut Vec<u8>, point: [f64; 2], separator: u8) {
        // Adding 2⁵² rounds to a whole number, with ties to even.
        const SHIFT: f64 = (1_u64 << 52) as f64;
        let steps_per_unit = POWERS[self.curve];
        let steps = point.map(|x| x * (self.units_per_point * steps_per_unit) + SHIFT - SHIFT);
        let [x, y] = match steps.iter().all(|x| (0.0..self.even_ties_below).contains(x)) {
            true => steps.map(|x| x / steps_per_unit),
            false => point.map(|x| x * self.units_per_point),
        };
        fixed(out, x, self.curve);
        out.push(separator);
        fixed(out, y, self.curve);
    }

    pub(super) fn vertex(self, out: &mut Vec<u8>, points: f64) {
        let value = points * self.units_per_point;
        let whole_digits =
            POWERS[..SIGNIFICANT].iter().filter(|&&power| power <= value.abs()).count();
        let most = SIGNIFICANT - whole_digits;
        let scaled = value.abs() * POWERS[most];
        // The tolerance allows for the rounding error of converting inches to points and back.
        let is_short = (scaled - (scaled + 0.5) as i64 as f64).abs() <= 3.0 * f64::EPSILON * scaled;
        match self.vertex {
            _ if is_short => fixed(out, value, most),
            Some(decimals) => fixed(out, value, decimals.min(most)),
            None if value.is_finite() => drop(write!(out, "{value}")),
            None => out.push(b'0'),
        }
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

    #[test]
    fn ties_round_to_even_in_graphs_with_many_edges() {
        let precision = Precision::new(&[], Positions::new(&[], 2), 1.0, false);
        let tie = |edges| {
            printed(|out| precision.with_even_ties(9.0, edges).point(out, [0.125, 0.375], b','))
        };
        assert_eq!([tie(99), tie(100)], ["0.13,0.38", "0.12,0.38"]);
    }

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(1000))]

        #[test]
        fn the_rule_for_ties_changes_no_other_point(x in -5.0..120.0_f64, y in -5.0..120.0_f64, curve in 2_usize..4) {
            let precision = Precision { vertex: None, curve, units_per_point: 0.5, even_ties_below: 0.0 };
            let [plain, even] = [precision, precision.with_even_ties(100.0, 1000)];
            prop_assert_eq!(printed(|out| even.point(out, [x, y], b',')), printed(|out| plain.point(out, [x, y], b',')));
        }

        #[test]
        fn a_written_coordinate_is_written_the_same_at_any_precision(
            points in -1e6..1e6_f64,
            first in 3_usize..12,
            second in 3_usize..12,
            unit in prop::sample::select(vec![1.0, 72.0]),
        ) {
            let at = |decimals| Precision { vertex: Some(decimals), curve: 2, units_per_point: 1.0 / unit, even_ties_below: 0.0 };
            let text = printed(|out| at(first).vertex(out, points));
            let read_back = text.parse::<f64>().unwrap() * unit;
            prop_assert_eq!(printed(|out| at(second).vertex(out, read_back)), text);
        }
    }
}
