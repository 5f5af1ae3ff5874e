//! Painting that is recorded once and replayed anywhere, for shapes that are costly to work out.

use std::sync::Arc;

use kurbo::{Point, Rect, Vec2};

use super::gradient::Gradient;
use super::paint::{Anchor, Decoration, Link, Paint, Painter, Path, Text};
use crate::color::Color;
use crate::text::Font;

/// A [`Painter`] that keeps what it is given.
#[derive(Default)]
pub(crate) struct Marks(Vec<Mark>);

enum Mark {
    Path { points: Vec<Point>, kind: fn(&[Point]) -> Path<'_>, paint: Paint },
    Ellipse { center: Point, radii: Vec2, paint: Paint },
    Text(TextMark),
    Gradient(Option<Gradient>),
    BeginLink(Box<(Link, String, Rect)>),
    EndLink,
}

/// A [`Text`] that owns its string and font.
pub(crate) struct TextMark {
    pub text: String,
    pub at: Point,
    pub anchor: Anchor,
    pub font: Arc<Font>,
    pub size: f64,
    pub color: Color,
    pub decoration: Decoration,
}

impl Marks {
    pub(crate) fn push_text(&mut self, text: TextMark) {
        self.0.push(Mark::Text(text));
    }

    /// Paints everything again, moved by `shift`.
    pub(crate) fn replay(&self, shift: Vec2, painter: &mut dyn Painter) {
        let mut moved = Vec::new();
        for mark in &self.0 {
            match mark {
                Mark::Path { points, kind, paint } => {
                    moved.clear();
                    moved.extend(points.iter().map(|&point| point + shift));
                    painter.path(kind(&moved), *paint);
                }
                &Mark::Ellipse { center, radii, paint } => {
                    painter.ellipse(center + shift, radii, paint);
                }
                &Mark::Text(TextMark {
                    ref text,
                    at,
                    anchor,
                    ref font,
                    size,
                    color,
                    decoration,
                }) => {
                    let text = Text { text, at: at + shift, anchor, font, size, color };
                    painter.decorated_text(&text, decoration);
                }
                Mark::Gradient(gradient) => {
                    painter.set_gradient(gradient.as_ref().map(|it| it.shifted(shift)));
                }
                Mark::BeginLink(link) => painter.begin_link(&link.0, &link.1, link.2 + shift),
                Mark::EndLink => painter.end_link(),
            }
        }
    }

    /// The box round the shapes and the text.
    pub(crate) fn bounds(&self) -> Option<Rect> {
        let bounds = |mark: &Mark| match mark {
            Mark::Path { points, .. } => {
                points.iter().map(|&at| Rect::from_points(at, at)).reduce(|a, b| a.union(b))
            }
            &Mark::Ellipse { center, radii, .. } => {
                Some(Rect::from_points(center - radii, center + radii))
            }
            Mark::Text(TextMark { text, at, anchor, font, size, .. }) => {
                let width = font.width(text, *size);
                let corner = *at - Vec2::new(anchor.fraction() * width, 0.25 * size);
                Some(Rect::from_origin_size(corner, (width, 1.1 * size)))
            }
            _ => None,
        };
        self.0.iter().filter_map(bounds).reduce(|a, b| a.union(b))
    }
}

impl Painter for Marks {
    fn path(&mut self, path: Path, paint: Paint) {
        let kind: fn(&[Point]) -> Path<'_> = match path {
            Path::Polyline(_) => |points| Path::Polyline(points),
            Path::Polygon(_) => |points| Path::Polygon(points),
            Path::Curve(_) => |points| Path::Curve(points),
        };
        self.0.push(Mark::Path { points: path.points().to_vec(), kind, paint });
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        self.0.push(Mark::Ellipse { center, radii, paint });
    }

    fn text(&mut self, &Text { text, at, anchor, font, size, color }: &Text) {
        let (text, font, decoration) = (text.into(), Arc::new(font.clone()), Decoration::default());
        self.push_text(TextMark { text, at, anchor, font, size, color, decoration });
    }

    fn set_gradient(&mut self, gradient: Option<Gradient>) {
        self.0.push(Mark::Gradient(gradient));
    }

    fn begin_link(&mut self, link: &Link, id: &str, area: Rect) {
        self.0.push(Mark::BeginLink(Box::new((link.clone(), id.to_owned(), area))));
    }

    fn end_link(&mut self) {
        self.0.push(Mark::EndLink);
    }
}
