//! Fills whose colour changes from place to place.

use kurbo::{Point, Vec2};

use crate::color::Color;

/// Runs from `from` to `to`, and keeps its first and last colour beyond them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gradient {
    pub from: Point,
    pub to: Point,
    /// If set, the gradient spreads from the point `from` to the circle of this radius round `to`,
    /// which holds that point.
    pub radius: Option<f64>,
    /// At least one colour, each at a fraction of the way. The fractions never fall.
    pub stops: Vec<(f64, Color)>,
}

impl Gradient {
    pub(crate) fn shifted(&self, shift: Vec2) -> Self {
        Self { from: self.from + shift, to: self.to + shift, ..self.clone() }
    }

    /// How far along the gradient `point` lies: 0 at its start and 1 at its end.
    pub(crate) fn fraction_at(&self, point: Point) -> f64 {
        let (axis, offset) = (self.to - self.from, point - self.from);
        let Some(radius) = self.radius else { return offset.dot(axis) / axis.hypot2().max(1e-18) };
        // The positive root t of |offset - t axis| = t radius.
        let (a, b) = ((radius * radius - axis.hypot2()).max(1e-18), offset.dot(axis));
        ((b * b + a * offset.hypot2()).sqrt() - b) / a
    }

    /// Red, green, blue and opacity at a fraction of the way.
    pub(crate) fn color_at(&self, fraction: f64) -> [f32; 4] {
        let next = self.stops.partition_point(|stop| stop.0 <= fraction);
        let [(start, before), (end, after)] =
            [next.saturating_sub(1), next.min(self.stops.len() - 1)].map(|at| self.stops[at]);
        let share = if start < end { ((fraction - start) / (end - start)) as f32 } else { 0.0 };
        let (before, after) = (before.fractions(), after.fractions());
        std::array::from_fn(|channel| before[channel] + (after[channel] - before[channel]) * share)
    }

    /// The stretches between stops, from 0 to 1: where each starts, and its first and last red,
    /// green and blue. For formats without opacity, colours are mixed with the opaque `paper`.
    pub(crate) fn opaque_stretches(&self, paper: Color) -> Vec<(f64, [[f32; 3]; 2])> {
        let (first, last) = (self.stops[0].1, self.stops[self.stops.len() - 1].1);
        let stops = [&[(0.0, first)], &self.stops[..], &[(1.0, last)]].concat();
        let rgb = |color: Color| {
            let [r, g, b, _] = color.over(paper).fractions();
            [r, g, b]
        };
        let pairs = stops.windows(2).filter(|pair| pair[1].0 - pair[0].0 > 1e-4);
        pairs.map(|pair| (pair[0].0, [rgb(pair[0].1), rgb(pair[1].1)])).collect()
    }

    /// A name that depends only on the gradient, so that parts of a file that are written in
    /// parallel, and pictures that share a web page, never use one name for two gradients.
    pub(crate) fn name(&self) -> String {
        let shape = [self.from.x, self.from.y, self.to.x, self.to.y, self.radius.unwrap_or(-1.0)];
        let stops = self.stops.iter().flat_map(|&(fraction, Color { r, g, b, a })| {
            [fraction.to_bits(), u32::from_be_bytes([r, g, b, a]).into()]
        });
        let bytes = shape.map(f64::to_bits).into_iter().chain(stops).flat_map(u64::to_le_bytes);
        // The FNV-1a hash.
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        format!("g{:016x}", bytes.fold(0xcbf2_9ce4_8422_2325, step))
    }
}
