//! The curve of each edge, worked out whenever it is asked for.

use kurbo::{Point, Vec2};
use smallvec::SmallVec;

use super::Drawing;
use super::port::{End, loop_between};
use crate::edge::route::Route;
use crate::look::edge::EdgeStyle;
use crate::look::graph::EdgeShape;

/// How far `splines=curved` moves the control points sideways, as a part of the edge's length.
const BEND: f64 = 0.2;

/// What is left of an edge between vertices that overlap: enough to keep its direction.
const SHORTEST: f64 = 0.02;

impl Drawing<'_> {
    pub(super) fn route(&self, edge: usize) -> Route {
        self.straight_route(edge).map(Route::from).unwrap_or_else(|| self.general_route(edge))
    }

    /// The route of an edge that runs straight from outline to outline, as nearly all do.
    #[inline(always)]
    pub(super) fn straight_route(&self, edge: usize) -> Option<Straight> {
        let (look, style) = (self.look, self.look.edge_style(edge));
        let bent = matches!(look.graph.edges, EdgeShape::None | EdgeShape::Curved)
            || self.routed_edge(edge).is_some()
            || !self.cluster_nodes.is_empty();
        if bent || !style.plain_ends || self.given_shift.is_some() || look.lane(edge) != 0.0 {
            return None;
        }
        let [tail, head] = look.network.edges()[edge];
        let (from, to) = (self.center(tail), self.center(head));
        let length = (to - from).length();
        let unit = if length > 1e-9 { (to - from) * length.recip() } else { Vec2::new(1.0, 0.0) };
        let (mut start, mut end) = match self.common_radius {
            Some(radius) => (radius, length - radius),
            None => (self.radius(tail, unit), length - self.radius(head, -unit)),
        };
        if end < start + SHORTEST {
            start = ((start + end) / 2.0).clamp(0.0, length);
            end = start + SHORTEST;
        }
        let at = |distance: f64| from + distance * unit;
        let mut tips = [None; 2];
        if style.ends[0].arrow.is_some() || style.ends[1].arrow.is_some() {
            let [tail, head] = style.arrow_room(end - start);
            tips = [tail.map(|_| at(start)), head.map(|_| at(end))];
            (start, end) = (start + tail.unwrap_or(0.0), end - head.unwrap_or(0.0));
        }
        let third = (end - start) * (1.0 / 3.0);
        Some(Straight { points: [at(start), at(start + third), at(end - third), at(end)], tips })
    }

    /// The distance from a vertex's centre to its outline along a unit vector.
    fn radius(&self, vertex: u32, toward: Vec2) -> f64 {
        self.look.vertex_style(vertex).shape.outline.gauge(self.look.size(vertex), toward).recip()
    }

    /// The route round other vertices that a router found.
    #[inline]
    pub(super) fn routed_edge(&self, edge: usize) -> Option<&Route> {
        self.routed.get(edge)?.as_deref()
    }

    /// Where an edge meets its tail and its head.
    pub(super) fn ends(&self, edge: usize) -> [End<'_>; 2] {
        let (vertices, style) = (self.look.network.edges()[edge], self.look.edge_style(edge));
        [0, 1].map(|end| self.end(vertices[end], &style.ends[end], self.center(vertices[1 - end])))
    }

    fn general_route(&self, edge: usize) -> Route {
        let (look, style) = (self.look, self.look.edge_style(edge));
        if look.graph.edges == EdgeShape::None {
            return Route::default();
        }
        if let Some(given) = self.given_route(edge) {
            return given;
        }
        if let Some(routed) = self.routed_edge(edge) {
            return Route { points: routed.points.clone(), tips: routed.tips };
        }
        let ([tail, head], [from, to]) = (look.network.edges()[edge], self.ends(edge));
        let mut route = if tail == head {
            loop_between([from, to], |toward| from.rim(toward), look.lane(edge))
        } else {
            let lane = if tail < head { look.lane(edge) } else { -look.lane(edge) };
            Route::bowed(from.aim, to.aim, lane + self.bend(from.aim, to.aim, tail < head))
        };
        for (index, end) in [from, to].iter().enumerate().filter(|(_, end)| end.clipped) {
            route.trim(index, |point| end.gauge(point));
        }
        make_room_for_arrows(&mut route, style);
        route
    }

    /// How far to the left `splines=curved` bows an edge: away from the middle of the drawing.
    fn bend(&self, from: Point, to: Point, rising: bool) -> f64 {
        if self.look.graph.edges != EdgeShape::Curved {
            return 0.0;
        }
        let (length, side) = (from.distance(to), (to - from).cross(self.middle - from));
        // An edge through the middle must pick the same side before and after the shift.
        let left = if side.abs() < 1e-3 * length { rising } else { side < 0.0 };
        length * if left { BEND } else { -BEND }
    }
}

pub(super) struct Straight {
    pub points: [Point; 4],
    pub tips: [Option<Point>; 2],
}

impl From<Straight> for Route {
    fn from(Straight { points, tips }: Straight) -> Self {
        Self { points: SmallVec::from_slice(&points), tips }
    }
}

impl EdgeStyle {
    /// How much of an edge of this length each arrow takes. Together they leave a little over.
    #[inline]
    pub(super) fn arrow_room(&self, length: f64) -> [Option<f64>; 2] {
        let wanted = self.ends.each_ref().map(|end| end.arrow.as_ref().map(|arrow| arrow.length));
        let squeeze = (0.95 * length / wanted.iter().flatten().sum::<f64>()).min(1.0);
        wanted.map(|length| length.map(|length| length * squeeze))
    }
}

fn make_room_for_arrows(route: &mut Route, style: &EdgeStyle) {
    let length = route.at(0.0).distance(route.at(0.5)) + route.at(0.5).distance(route.at(1.0));
    for (end, room) in style.arrow_room(length).into_iter().enumerate() {
        let (Some(room), tip) = (room, route.end_point(end)) else { continue };
        route.tips[end] = Some(tip);
        route.trim(end, |point| (point - tip).length() / room.max(1e-9));
    }
}
