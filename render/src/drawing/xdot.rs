//! Records painting as xdot operations.

use hexfdp_formats::{Align, DrawOp, Layer};
use kurbo::{Point, Vec2};

use crate::color::Color;
use crate::scene::{Anchor, Dash, Decoration, Gradient, Paint, Painter, Path, Pen, Text};

/// Fills one xdot attribute, stating the pen and the fill only when they change.
pub(super) struct XdotPainter<'a> {
    layer: Layer,
    emit: &'a mut dyn FnMut(Layer, DrawOp<'_>),
    pen: Option<Pen>,
    fill: Option<Color>,
    has_gradient: bool,
    font_flags: u8,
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
        Self { layer, emit, pen: None, fill: None, has_gradient: false, font_flags: 0 }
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
        let solid = paint.fill.filter(|_| !self.has_gradient);
        if let Some(fill) = solid.filter(|&fill| self.fill.replace(fill) != Some(fill)) {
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

    fn set_gradient(&mut self, gradient: Option<Gradient>) {
        (self.has_gradient, self.fill) = (gradient.is_some(), None);
        let Some(Gradient { from, to, radius, stops }) = gradient else { return };
        let stops = &Vec::from_iter(stops.iter().map(|&(at, color)| (at, channels(color))));
        self.op(match radius {
            Some(radius) => {
                DrawOp::RadialGradient { focus: pair(from), center: pair(to), radius, stops }
            }
            None => DrawOp::LinearGradient { from: pair(from), to: pair(to), stops },
        });
    }

    fn text(&mut self, text: &Text) {
        self.decorated_text(text, Decoration::default());
    }

    fn decorated_text(&mut self, text: &Text, Decoration { under, through, over }: Decoration) {
        let &Text { text, at, anchor, font, size, color } = text;
        self.op(DrawOp::Font { size, face: &font.name });
        self.prepare(Paint::stroke(Pen::solid(color, 1.0)));
        let [bold, italic] = font.emphasis();
        let bits = [(bold, 1), (italic, 2), (under, 4), (through, 32), (over, 64)];
        let flags = bits.iter().filter(|bit| bit.0).map(|bit| bit.1).sum();
        if std::mem::replace(&mut self.font_flags, flags) != flags {
            self.op(DrawOp::FontFlags(flags));
        }
        let align = match anchor {
            Anchor::Start => Align::Left,
            Anchor::Middle => Align::Center,
            Anchor::End => Align::Right,
        };
        self.op(DrawOp::Text { position: pair(at), align, width: font.width(text, size), text });
    }
}
