//! Shapes, pens and text: what layers draw, and back ends receive.

use std::borrow::Cow;

use kurbo::{Affine, BezPath, Point, Rect, Vec2};

use super::gradient::Gradient;
use crate::color::Color;
use crate::text::Font;

/// Receives shapes; each back end is one.
pub(crate) trait Painter {
    /// Whether groups are recorded. If not, a layer may skip the work of naming them.
    fn wants_groups(&self) -> bool {
        false
    }

    /// Groups do not nest.
    fn begin_group(&mut self, _group: &Group) {}

    fn end_group(&mut self) {}

    fn path(&mut self, path: Path, paint: Paint);

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        self.path(Path::Curve(&ellipse_curve(center, radii)), paint);
    }

    fn text(&mut self, text: &Text);

    /// Text that may have lines under, through or over it.
    fn decorated_text(&mut self, text: &Text, decoration: Decoration) {
        self.text(text);
        for ends in decoration.lines(text) {
            self.path(
                Path::Polyline(&ends),
                Paint::stroke(Pen::solid(text.color, text.size / 20.0)),
            );
        }
    }

    /// Until this is called with `None`, shapes that have a fill get the gradient instead.
    fn set_gradient(&mut self, _gradient: Option<Gradient>) {}

    /// Links a part of a group, which covers `area`. Parts may nest, and `id` may be empty.
    fn begin_link(&mut self, _link: &Link, _id: &str, _area: Rect) {}

    fn end_link(&mut self) {}

    /// One of very many straight lines: the cheapest way to draw one, in time and in bytes.
    fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.path(Path::Polyline(&[from, to]), Paint::stroke(pen));
    }

    /// One of very many filled circles.
    fn dot(&mut self, center: Point, radius: f64, color: Color) {
        self.ellipse(center, Vec2::splat(radius), Paint::fill(color));
    }
}

/// The identity of some shapes: a vertex, an edge, a legend. Empty fields are left out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group<'a> {
    pub id: Cow<'a, str>,
    pub class: Cow<'a, str>,
    pub title: Cow<'a, str>,
    pub link: Link,
}

/// What pointing at a group, and clicking it, do.
#[derive(Clone, Debug, Default)]
pub(crate) struct Link {
    pub url: String,
    pub target: String,
    pub tooltip: String,
    /// Whether the box round the shapes may stand for them, where a format links only boxes. A
    /// slanted edge's box would cover its neighbours.
    pub boxed: bool,
}

impl Link {
    /// Whether following `url` could run code.
    ///
    /// Browsers skip blanks and control characters in a scheme, so this does too.
    pub(crate) fn runs_script(url: &str) -> bool {
        let Some((scheme, _)) = url.split_once(':') else { return false };
        let scheme: String = scheme.chars().filter(char::is_ascii_graphic).collect();
        matches!(scheme.to_ascii_lowercase().as_str(), "javascript" | "vbscript" | "data")
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Path<'a> {
    Polyline(&'a [Point]),
    Polygon(&'a [Point]),
    /// 3k + 1 points of k cubic Béziers; closed if it ends where it starts.
    Curve(&'a [Point]),
}

impl<'a> Path<'a> {
    pub(crate) fn points(self) -> &'a [Point] {
        let (Self::Polyline(points) | Self::Polygon(points) | Self::Curve(points)) = self;
        points
    }

    /// The two ends, if the path is one straight line.
    pub(crate) fn as_line(self) -> Option<(Point, Point)> {
        match self {
            Self::Polyline(&[from, to]) => Some((from, to)),
            Self::Curve(&[from, first, second, to]) => {
                let off = |point: Point, t| point.distance_squared(from.lerp(to, t));
                (off(first, 1.0 / 3.0) + off(second, 2.0 / 3.0) < 1e-6).then_some((from, to))
            }
            _ => None,
        }
    }

    pub(crate) fn to_bezier(self) -> BezPath {
        let mut path = BezPath::new();
        let Some((&first, rest)) = self.points().split_first() else { return path };
        path.move_to(first);
        match self {
            Self::Curve(_) => rest.chunks_exact(3).for_each(|c| path.curve_to(c[0], c[1], c[2])),
            _ => rest.iter().for_each(|&point| path.line_to(point)),
        }
        if matches!(self, Self::Polygon(_)) || rest.last() == Some(&first) {
            path.close_path();
        }
        path
    }
}

/// How far along its tangents a cubic's control points lie when it stands for a quarter circle.
pub(crate) const QUARTER_ARC: f64 = 0.5523;

/// An ellipse as four cubics, anticlockwise from its right end.
pub(crate) fn ellipse_curve(center: Point, radii: Vec2) -> [Point; 13] {
    let quarter = [(1.0, 0.0), (1.0, QUARTER_ARC), (QUARTER_ARC, 1.0)].map(Vec2::from);
    std::array::from_fn(|index| {
        let unit = (0..index / 3).fold(quarter[index % 3], |unit, _| unit.turn_90());
        center + Vec2::new(unit.x * radii.x, unit.y * radii.y)
    })
}

/// The inside of a shape, then its outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub fill: Option<Color>,
    pub pen: Option<Pen>,
}

impl Paint {
    pub(crate) fn fill(color: Color) -> Self {
        Self { fill: Some(color), pen: None }
    }

    pub(crate) fn stroke(pen: Pen) -> Self {
        Self { fill: None, pen: Some(pen) }
    }

    /// The same without the parts that leave no mark.
    pub(crate) fn visible(self) -> Self {
        Self {
            fill: self.fill.filter(|color| color.a > 0),
            pen: self.pen.filter(|pen| pen.color.a > 0 && pen.width > 0.0),
        }
    }
}

/// Strokes have flat ends and mitred corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    /// Corners are cut off where a mitre would be longer than this many widths: SVG's default.
    pub(crate) const MITER_LIMIT: f64 = 4.0;

    pub(crate) fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: Dash::Solid }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths of a dash and of a gap.
    pub(crate) fn pattern(self) -> Option<[f64; 2]> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some([5.0, 2.0]),
            Self::Dotted => Some([1.0, 5.0]),
        }
    }
}

/// One line of text.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub text: &'a str,
    /// On the baseline.
    pub at: Point,
    pub anchor: Anchor,
    pub font: &'a Font,
    pub size: f64,
    pub color: Color,
}

impl Text<'_> {
    /// A box that surely holds the text, found without shaping it.
    pub(crate) fn generous_bounds(&self) -> Rect {
        let reach = 1.5 * self.size * Vec2::new(self.text.len() as f64, 1.0);
        Rect::from_points(self.at - reach, self.at + reach)
    }

    /// From ems, measured from the start of the baseline, to the scene.
    pub(crate) fn transform(&self, width_in_ems: f64) -> Affine {
        let start = self.at - Vec2::new(self.anchor.fraction() * width_in_ems * self.size, 0.0);
        Affine::scale(self.size).then_translate(start.to_vec2())
    }
}

/// The lines that are drawn along some text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decoration {
    pub under: bool,
    pub through: bool,
    pub over: bool,
}

impl Decoration {
    fn lines<'a>(self, text: &'a Text) -> impl Iterator<Item = [Point; 2]> + 'a {
        let heights_in_ems = [(self.under, -0.12), (self.through, 0.26), (self.over, 0.8)];
        heights_in_ems.into_iter().filter(|line| line.0).map(|(_, height)| {
            let width = text.font.width(text.text, 1.0);
            [0.0, width].map(|x| text.transform(width) * Point::new(x, height))
        })
    }
}

/// Which part of a line of text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    pub(crate) fn fraction(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}
