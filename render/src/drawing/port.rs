//! Where an edge meets a vertex, and the loop between two such places.

use kurbo::{Point, Size, Vec2};

use super::Drawing;
use crate::edge::route::Route;
use crate::look::edge::EndStyle;
use crate::look::html::Port;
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
        if let Some(area) = self.cluster_box_for(vertex) {
            let (center, size) = (area.center(), area.size());
            return End { aim: center, center, size, outline: &Outline::Box, ..end };
        }
        if style.port.is_empty() {
            return end;
        }
        let fixed = |aim, heading: Vec2| End {
            aim,
            heading: Some(heading.normalize()),
            clipped: false,
            ..end
        };
        let (name, point) = style.port.rsplit_once(':').unwrap_or((&style.port, &style.port));
        let port = self.port(vertex, name);
        let toward = compass(point).filter(|_| name != &*style.port || port.is_none());
        let toward = toward.or_else(|| outer_side(port.as_ref()?, other));
        match (port.map(|port| port.area), toward) {
            (Some(area), Some(toward)) => {
                fixed(area.center() + spanning(toward, area.size()), toward)
            }
            // The edge runs on through the vertex, to the outline of a field that lies inside.
            (Some(area), None) => {
                let (center, size) = (area.center(), area.size().max(Size::new(0.01, 0.01)));
                End { aim: center, center, size, outline: &Outline::Box, ..end }
            }
            (None, Some(toward)) => fixed(end.rim(spanning(toward, size)), toward),
            (None, None) => end,
        }
    }

    /// The field of a record, or the cell of a table, with this name.
    fn port(&self, vertex: u32, name: &str) -> Option<Port> {
        let (look, center) = (self.look, self.center(vertex));
        if let Some(label) = look.html_label(vertex) {
            let offset = look.vertex_style(vertex).label_offset(look.size(vertex), label.size);
            return label.port(name, center + offset);
        }
        let port = look.record(vertex)?.port(name)?;
        Some(Port { area: port.area + center.to_vec2(), ..port })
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

/// Of the port's sides that lie on the outside of its vertex, the one nearest to `other`.
fn outer_side(&Port { area, outer_sides, .. }: &Port, other: Point) -> Option<Vec2> {
    let [left, bottom, right, top] = outer_sides;
    let sides = [("w", left), ("e", right), ("s", bottom), ("n", top)];
    let sides = sides.into_iter().filter(|side| side.1).filter_map(|side| compass(side.0));
    let distance = |side: &Vec2| other.distance(area.center() + spanning(*side, area.size()));
    sides.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// A loop that reaches out from the right of the vertex, or from the side of its ports.
/// `rim` gives the point of the outline in a direction from the centre.
pub(super) fn loop_between([from, to]: [End; 2], rim: impl Fn(Vec2) -> Point, reach: f64) -> Route {
    let center = from.center;
    let headings = from.heading.unwrap_or_default() + to.heading.unwrap_or_default();
    let out = match from.heading {
        _ if headings.hypot2() > 0.01 => headings.normalize(),
        Some(heading) => -heading.turn_90(),
        None => Vec2::new(1.0, 0.0),
    };
    let crosswise = (from.aim - to.aim).dot(out.turn_90());
    let side = if crosswise < 0.0 { -out.turn_90() } else { out.turn_90() };
    let depths = [rim(out), from.aim, to.aim].map(|point| out.dot(point - center));
    let depth = depths.into_iter().fold(0.0, f64::max);
    let middle = center + side * side.dot(from.aim.midpoint(to.aim) - center);
    let apex = middle + (depth + reach) * out;
    let breadth = 0.35 * rim(side).distance(center) + 1.5 * reach.sqrt();
    let leave = |end: End, side: Vec2| match end.heading {
        Some(heading) => {
            let climb = depth - out.dot(end.aim - center);
            end.aim + (0.5 * reach + 0.6 * climb) * heading + 0.8 * breadth * side
        }
        None => end.aim + (0.6 * depth + 0.4 * reach) * out + 1.3 * breadth * side,
    };
    let turn = (breadth + 0.4 * crosswise.abs()) * side;
    Route::through(&[
        from.aim,
        leave(from, side),
        apex + turn,
        apex,
        apex - turn,
        leave(to, -side),
        to.aim,
    ])
}
