//! Where an edge meets a vertex.

use kurbo::{Point, Rect, Size, Vec2};

use super::Drawing;
use crate::look::edge::EndStyle;
use crate::look::shape::Outline;

/// One end of an edge.
#[derive(Clone, Copy)]
pub(super) struct End<'a> {
    /// The point that the edge aims at.
    pub aim: Point,
    /// The way out of the vertex, if the end is fixed on a side or a corner.
    pub heading: Option<Vec2>,
    /// Whether the edge stops at the outline, short of its aim.
    pub clipped: bool,
    pub center: Point,
    size: Size,
    outline: &'a Outline,
}

impl End<'_> {
    /// Below 1 inside the vertex and above 1 outside.
    #[inline]
    pub(super) fn gauge(&self, point: Point) -> f64 {
        self.outline.gauge(self.size, point - self.center)
    }

    /// The point of the outline in this direction from the centre.
    pub(super) fn rim(&self, direction: Vec2) -> Point {
        self.center + direction / self.outline.gauge(self.size, direction).max(1e-12)
    }
}

impl Drawing<'_> {
    /// The end at `vertex` of an edge whose other vertex is at `other`. Unknown ports are ignored.
    pub(super) fn end(&self, vertex: u32, style: &EndStyle, other: Point) -> End<'_> {
        let (center, size) = (self.center(vertex), self.look.size(vertex));
        let outline = &self.look.vertex_style(vertex).shape.outline;
        let end = End { aim: center, heading: None, clipped: style.clip, center, size, outline };
        if style.port.is_empty() {
            return end;
        }
        let fixed = |aim, heading: Vec2| End {
            aim,
            heading: Some(heading.normalize()),
            clipped: false,
            ..end
        };
        let field_named = |name: &str| {
            let field = self.look.record(vertex)?.fields.iter().find(|field| field.port == name)?;
            Some(field.area + center.to_vec2())
        };
        let (name, point) = style.port.rsplit_once(':').unwrap_or((style.port, style.port));
        let toward = compass(point).filter(|_| name != style.port || field_named(name).is_none());
        match (field_named(name), toward) {
            (Some(field), Some(toward)) => {
                fixed(field.center() + spanning(toward, field.size()), toward)
            }
            (Some(field), None) => match outer_side(field, self.vertex_box(vertex), other) {
                Some(toward) => fixed(field.center() + spanning(toward, field.size()), toward),
                None => End { aim: field.center(), ..end },
            },
            (None, Some(toward)) => fixed(end.rim(spanning(toward, size)), toward),
            (None, None) => end,
        }
    }
}

fn compass(name: &str) -> Option<Vec2> {
    Some(Vec2::from(match name {
        "n" => (0.0, 1.0),
        "ne" => (1.0, 1.0),
        "e" => (1.0, 0.0),
        "se" => (1.0, -1.0),
        "s" => (0.0, -1.0),
        "sw" => (-1.0, -1.0),
        "w" => (-1.0, 0.0),
        "nw" => (-1.0, 1.0),
        _ => return None,
    }))
}

/// From the centre of a box to the side or corner at a compass point.
fn spanning(toward: Vec2, size: Size) -> Vec2 {
    Vec2::new(toward.x * size.width, toward.y * size.height) / 2.0
}

/// Of the field's sides that lie on the record's outline, the one nearest to `other`.
fn outer_side(field: Rect, record: Rect, other: Point) -> Option<Vec2> {
    let gaps = [
        ("w", field.x0 - record.x0),
        ("e", record.x1 - field.x1),
        ("s", field.y0 - record.y0),
        ("n", record.y1 - field.y1),
    ];
    let sides = gaps.into_iter().filter(|side| side.1 < 0.01).filter_map(|side| compass(side.0));
    let distance = |side: &Vec2| other.distance(field.center() + spanning(*side, field.size()));
    sides.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}
