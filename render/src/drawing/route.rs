//! The curve of each edge, worked out whenever it is asked for.

use kurbo::{CubicBez, ParamCurve, ParamCurveExtrema, Point, Rect, Vec2};
use smallvec::SmallVec;

use super::Drawing;
use super::port::End;
use crate::look::edge::EdgeStyle;
use crate::look::graph::EdgeShape;

/// How far `splines=curved` moves the control points sideways, as a part of the edge's length.
const BEND: f64 = 0.2;

/// What is left of an edge between vertices that overlap: enough to keep its direction.
const SHORTEST: f64 = 0.02;

#[derive(Default)]
pub(super) struct Route {
    /// 3k + 1 Bézier points from tail to head, or none.
    pub points: SmallVec<[Point; 7]>,
    /// The tips of the arrows at the tail and at the head.
    pub tips: [Option<Point>; 2],
}

impl Drawing<'_> {
    pub(super) fn route(&self, edge: usize) -> Route {
        self.straight_route(edge).map(Route::from).unwrap_or_else(|| self.general_route(edge))
    }

    /// The route of an edge that runs straight from outline to outline, as nearly all do.
    #[inline(always)]
    pub(super) fn straight_route(&self, edge: usize) -> Option<Straight> {
        let (look, style) = (self.look, self.look.edge_style(edge));
        let bent = matches!(look.graph.edges, EdgeShape::None | EdgeShape::Curved);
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
            let [tail, head] = arrow_room(style, end - start);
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

    fn general_route(&self, edge: usize) -> Route {
        let (look, style) = (self.look, self.look.edge_style(edge));
        if look.graph.edges == EdgeShape::None {
            return Route::default();
        }
        if let Some(given) = self.given_route(edge) {
            return given;
        }
        let [tail, head] = look.network.edges()[edge];
        let from = self.end(tail, &style.ends[0], self.center(head));
        let to = self.end(head, &style.ends[1], self.center(tail));
        let mut route = if tail == head {
            Route::looping(from, to, look.lane(edge))
        } else {
            let lane = if tail < head { look.lane(edge) } else { -look.lane(edge) };
            Route::bowed(from.aim, to.aim, lane + self.bend(from.aim, to.aim, tail < head))
        };
        for (index, end) in [from, to].iter().enumerate().filter(|(_, end)| end.clipped) {
            route.trim(index, |point| end.gauge(point));
        }
        route.make_room_for_arrows(style);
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

/// How much of an edge of this length each arrow takes. Together they leave a little over.
#[inline]
fn arrow_room(style: &EdgeStyle, length: f64) -> [Option<f64>; 2] {
    let wanted = style.ends.each_ref().map(|end| end.arrow.as_ref().map(|arrow| arrow.length));
    let squeeze = (0.95 * length / wanted.iter().flatten().sum::<f64>()).min(1.0);
    wanted.map(|length| length.map(|length| length * squeeze))
}

impl Route {
    fn through(points: &[Point]) -> Self {
        Self { points: SmallVec::from_slice(points), tips: [None; 2] }
    }

    fn bowed(from: Point, to: Point, leftwards: f64) -> Self {
        let aside = (to - from).turn_90() * (leftwards / from.distance(to).max(1e-9));
        Self::through(&[
            from,
            from.lerp(to, 1.0 / 3.0) + aside,
            from.lerp(to, 2.0 / 3.0) + aside,
            to,
        ])
    }

    /// A loop that reaches out from the right of the vertex, or from the side of its ports.
    fn looping(from: End, to: End, reach: f64) -> Self {
        let headings = from.heading.unwrap_or_default() + to.heading.unwrap_or_default();
        let out = match from.heading {
            _ if headings.hypot2() > 0.01 => headings.normalize(),
            Some(heading) => -heading.turn_90(),
            None => Vec2::new(1.0, 0.0),
        };
        let crosswise = (from.aim - to.aim).dot(out.turn_90());
        let side = if crosswise < 0.0 { -out.turn_90() } else { out.turn_90() };
        let depths = [from.rim(out), from.aim, to.aim].map(|point| out.dot(point - from.center));
        let depth = depths.into_iter().fold(0.0, f64::max);
        let middle = from.center + side * side.dot(from.aim.midpoint(to.aim) - from.center);
        let apex = middle + (depth + reach) * out;
        let breadth = 0.35 * from.rim(side).distance(from.center) + 1.5 * reach.sqrt();
        let leave = |end: End, side: Vec2| match end.heading {
            Some(heading) => {
                let climb = depth - out.dot(end.aim - end.center);
                end.aim + (0.5 * reach + 0.6 * climb) * heading + 0.8 * breadth * side
            }
            None => end.aim + (0.6 * depth + 0.4 * reach) * out + 1.3 * breadth * side,
        };
        let turn = (breadth + 0.4 * crosswise.abs()) * side;
        Self::through(&[
            from.aim,
            leave(from, side),
            apex + turn,
            apex,
            apex - turn,
            leave(to, -side),
            to.aim,
        ])
    }

    fn make_room_for_arrows(&mut self, style: &EdgeStyle) {
        let length = self.at(0.0).distance(self.at(0.5)) + self.at(0.5).distance(self.at(1.0));
        for (end, room) in arrow_room(style, length).into_iter().enumerate() {
            let (Some(room), tip) = (room, self.end_point(end)) else { continue };
            self.tips[end] = Some(tip);
            self.trim(end, |point| (point - tip).length() / room.max(1e-9));
        }
    }

    /// Cuts off the stretch at the tail (0) or the head (1) where `gauge` is below 1.
    fn trim(&mut self, end: usize, gauge: impl Fn(Point) -> f64) {
        let at = end * (self.points.len() - 4);
        let points = &mut self.points[at..at + 4];
        let curve = cubic(points);
        let (near, far) = if end == 0 { (0.0, 0.999) } else { (1.0, 0.001) };
        let cut = crossing(|t| gauge(curve.eval(t)) - 1.0, near, far);
        let kept = curve.subsegment(if end == 0 { cut..1.0 } else { 0.0..cut });
        points.copy_from_slice(&[kept.p0, kept.p1, kept.p2, kept.p3]);
    }

    /// Where the curve stops at the tail (0) or the head (1).
    pub(super) fn end_point(&self, end: usize) -> Point {
        self.points[end * (self.points.len() - 1)]
    }

    pub(super) fn cubics(&self) -> impl Iterator<Item = CubicBez> {
        self.points.windows(4).step_by(3).map(cubic)
    }

    /// The point at parameter `t`, from 0 to 1 over all the cubics of a route that has some.
    pub(super) fn at(&self, t: f64) -> Point {
        let count = self.points.len() / 3;
        let index = ((t * count as f64) as usize).min(count - 1);
        cubic(&self.points[3 * index..]).eval(t * count as f64 - index as f64)
    }

    /// The unit vector to the left of the route at `t`.
    pub(super) fn normal(&self, t: f64) -> Vec2 {
        let tangent = self.at((t + 0.01).min(1.0)) - self.at((t - 0.01).max(0.0));
        if tangent.hypot2() > 1e-18 { tangent.normalize().turn_90() } else { Vec2::new(0.0, 1.0) }
    }

    pub(super) fn bounds(&self) -> Option<Rect> {
        let curves = self.cubics().map(|cubic| cubic.bounding_box()).reduce(|a, b| a.union(b))?;
        Some(self.tips.iter().flatten().fold(curves, |all, &tip| all.union_pt(tip)))
    }
}

/// Where `f` rises through 0 between `below` and `above`, or the end at which it would have to.
///
/// A gauge is nearly linear along an edge, so false position (with the Illinois rule) needs three
/// or four steps where bisection needs a dozen.
fn crossing(f: impl Fn(f64) -> f64, below: f64, above: f64) -> f64 {
    let (mut old, mut new) = ((below, f(below)), (above, f(above)));
    if old.1 >= 0.0 {
        return below;
    }
    if new.1 <= 0.0 {
        return above;
    }
    for _ in 0..40 {
        let t = (old.0 * new.1 - new.0 * old.1) / (new.1 - old.1);
        let value = f(t);
        if value.abs() < 5e-4 {
            return t;
        }
        old = if (value < 0.0) == (new.1 < 0.0) { (old.0, old.1 / 2.0) } else { new };
        new = (t, value);
    }
    new.0
}

fn cubic(points: &[Point]) -> CubicBez {
    CubicBez::new(points[0], points[1], points[2], points[3])
}
