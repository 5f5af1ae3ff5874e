//! Fills: one colour, or a gradient between the first two of a list.

use kurbo::{Rect, Vec2};

use super::reader::{Reader, WeightedColor};
use crate::color::Color;
use crate::scene::{Gradient, Painter};

/// The part of a radial gradient's radius that has the first colour throughout.
const CORE: f64 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Fill {
    pub color: Color,
    blend: Option<Blend>,
}

#[derive(Clone, Copy, Debug)]
struct Blend {
    second: Color,
    /// If set, the colours meet sharply at this fraction of the way.
    boundary: Option<f64>,
    degrees: f64,
    radial: bool,
}

impl Fill {
    pub(super) fn solid(color: Color) -> Self {
        Self { color, blend: None }
    }

    /// `None` if there are no colours.
    pub(super) fn new(colors: &[WeightedColor], degrees: f64, radial: bool) -> Option<Self> {
        let first = colors.first()?;
        let blend = colors.get(1).map(|second| {
            let boundary = first.fraction.or(second.fraction.map(|rest| 1.0 - rest));
            Blend {
                second: second.color,
                boundary: boundary.filter(|&at| at > 0.0),
                degrees,
                radial,
            }
        });
        Some(Self { color: first.color, blend })
    }

    /// The same at the object's `gradientangle`.
    pub(super) fn read(reader: Reader, colors: &[WeightedColor], radial: bool) -> Option<Self> {
        Self::new(colors, reader.number("gradientangle").unwrap_or(0.0), radial)
    }

    pub(crate) fn is_gradient(self) -> bool {
        self.blend.is_some()
    }

    /// Calls `paint` with the colour to fill shapes with. A gradient spans `area`.
    pub(crate) fn apply(
        self,
        area: Rect,
        painter: &mut dyn Painter,
        paint: impl FnOnce(Color, &mut dyn Painter),
    ) {
        let Some(blend) = self.blend else { return paint(self.color, painter) };
        painter.set_gradient(Some(blend.gradient(self.color, area)));
        // A shape with a transparent fill would count as unfilled.
        paint(self.color.with_alpha(255), painter);
        painter.set_gradient(None);
    }
}

impl Blend {
    fn gradient(self, first: Color, area: Rect) -> Gradient {
        let (center, half) = (area.center(), (area.size().to_vec2() / 2.0));
        let direction = Vec2::from_angle(self.degrees.to_radians());
        let [start, end] = self.boundary.map_or([0.0, 1.0], |at| [at, at]);
        if !self.radial {
            let reach = Vec2::new(half.x * direction.x, half.y * direction.y);
            let stops = vec![(start, first), (end, self.second)];
            return Gradient { from: center - reach, to: center + reach, radius: None, stops };
        }
        let radius = half.length().max(0.01);
        let offset = if self.degrees == 0.0 { Vec2::ZERO } else { CORE * radius * direction };
        let [start, end] = [start, end].map(|at| CORE + (1.0 - CORE) * at);
        let stops = vec![(start, first), (end, self.second)];
        Gradient { from: center + offset, to: center, radius: Some(radius), stops }
    }
}
