//! Records painting as xdot operations.

use hexfdp_formats::{Align, DrawOp, Layer};
use kurbo::{Point, Vec2};

use crate::color::Color;
use crate::scene::{Anchor, Dash, Paint, Painter, Path, Pen, Text};

/// Fills one xdot attribute, stating the pen and the fill only when they change.
pub(super) struct XdotPainter<'a> {
    layer: Layer,
    emit: &'a mut dyn FnMut(Layer, DrawOp<'_>),
    pen: Option<Pen>,
    fill: Option<Color>,
}

#[inline]
pub(super) fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}

fn channels(Color { r, g, b, a }: Color) -> [u8; 4] {
    [r, g, b, a]
}

impl<'a> XdotPainter<'a> {
    pub(super) fn new(layer: Layer, emit: &'a mut dyn FnMut(Layer, DrawOp<'_>)) -> Self {
        Self { layer, emit, pen: None, fill: None }
    }

    fn op(&mut self, op: DrawOp) {
        (self.emit)(self.layer, op);
    }

    /// Sets the pen and the fill, and says whether there is a fill.
    fn prepare(&mut self, paint: Paint) -> bool {
        let pen = paint.pen.unwrap_or(Pen::solid(Color::TRANSPARENT, 1.0));
        let old = self.pen.replace(pen);
        if old.map_or(1.0, |old| old.width) != pen.width {
            self.op(DrawOp::Style(&format!("setlinewidth({})", pen.width)));
        }
        if old.map_or(Dash::Solid, |old| old.dash) != pen.dash {
            self.op(DrawOp::Style(match pen.dash {
                Dash::Solid => "solid",
                Dash::Dashed => "dashed",
                Dash::Dotted => "dotted",
            }));
        }
        if old.map(|old| old.color) != Some(pen.color) {
            self.op(DrawOp::PenColor(channels(pen.color)));
        }
        if let Some(fill) = paint.fill.filter(|&fill| self.fill.replace(fill) != Some(fill)) {
            self.op(DrawOp::FillColor(channels(fill)));
        }
        paint.fill.is_some()
    }
}

impl Painter for XdotPainter<'_> {
    fn path(&mut self, path: Path, paint: Paint) {
        let filled = self.prepare(paint);
        let points = &Vec::from_iter(path.points().iter().copied().map(pair));
        self.op(match path {
            Path::Polyline(_) => DrawOp::Polyline(points),
            Path::Polygon(_) => DrawOp::Polygon { points, filled },
            Path::Curve(_) => DrawOp::Bezier { points, filled },
        });
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        let filled = self.prepare(paint);
        self.op(DrawOp::Ellipse { center: pair(center), radii: pair(radii.to_point()), filled });
    }

    fn text(&mut self, &Text { text, at, anchor, font, size, color }: &Text) {
        self.op(DrawOp::Font { size, face: font.name() });
        self.prepare(Paint::stroke(Pen::solid(color, 1.0)));
        let align = match anchor {
            Anchor::Start => Align::Left,
            Anchor::Middle => Align::Center,
            Anchor::End => Align::Right,
        };
        self.op(DrawOp::Text { position: pair(at), align, width: font.width(text, size), text });
    }
}
