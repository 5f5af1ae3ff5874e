//! What a router needs to know of a drawing, and how its curves become the edges' routes.

use hexfdp_coarsen::{parallel, seldom};
use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use super::Drawing;
use super::port::{End, loop_between};
use crate::edge::route::Route;
use crate::look::graph::{EdgeShape, RouteStyle};
use crate::look::shape::Outline;

/// The shares of their full reach at which a vertex's loops are tried.
const LOOP_REACHES: [f64; 6] = [1.0, 0.7, 0.45, 0.3, 0.15, 0.05];

/// The directions in which they are tried, in eighths of a turn from the right.
const LOOP_DIRECTIONS: [u8; 8] = [0, 2, 4, 6, 1, 3, 5, 7];

/// The border of a vertex.
pub enum Border {
    /// This rectangle.
    Box(Rect),
    /// The ellipse that fills this rectangle.
    Ellipse(Rect),
    /// The polygon with these corners, anticlockwise.
    Polygon(Vec<Point>),
}

/// The edges between the same two points of two vertices.
pub struct Connection {
    /// For the lower vertex and then the higher: its number, the point that the edges aim at, and
    /// the direction in which they leave a port.
    pub ends: [(u32, Point, Option<Vec2>); 2],
    /// How far each of its curves would bow to the left, in rising order.
    pub lanes: Vec<f64>,
    edges: Vec<u32>,
}

/// A drawing whose vertices have their final places, and whose edges are to go round them.
pub struct Routing<'d, 'a> {
    pub(super) drawing: &'d mut Drawing<'a>,
    /// What the routes are to be made of.
    pub style: RouteStyle,
}

impl Routing<'_, '_> {
    /// The border of each vertex.
    pub fn borders(&self) -> impl IndexedParallelIterator<Item = Border> {
        let (drawing, look) = (&*self.drawing, self.drawing.look);
        (0..look.network.vertex_count() as u32).into_par_iter().map(move |vertex| {
            if let Some(cluster) = drawing.cluster_box_for(vertex) {
                return Border::Box(Rect::from_center_size(cluster.center(), (0.0, 0.0)));
            }
            let area = drawing.vertex_box(vertex);
            match &look.vertex_style(vertex).shape.outline {
                Outline::Box => Border::Box(area),
                Outline::Ellipse => Border::Ellipse(area),
                outline => {
                    let corners = outline.corners(area.size()).into_iter();
                    Border::Polygon(corners.map(|at| at + area.center().to_vec2()).collect())
                }
            }
        })
    }

    /// The edges that need a route, apart from loops.
    pub fn connections(&self) -> Vec<Connection> {
        let (drawing, look) = (&*self.drawing, self.drawing.look);
        let single = |edge: u32| {
            let [tail, head] = look.network.edges()[edge as usize];
            let [from, to] = drawing.ends(edge as usize);
            let mut ends = [(tail, from.aim, from.heading), (head, to.aim, to.heading)];
            if head < tail {
                ends.reverse();
            }
            Connection { ends, lanes: vec![look.lane(edge as usize)], edges: vec![edge] }
        };
        let mut all: Vec<Connection> = parallel::map(self.unrouted(false), single);
        seldom::sort_by_key(&mut all, |one| {
            one.ends.map(|(vertex, at, _)| (vertex, at.x.to_bits(), at.y.to_bits()))
        });
        all.dedup_by(|next, first| {
            let is_alike = next.ends == first.ends;
            if is_alike {
                first.edges.append(&mut next.edges);
                first.lanes.append(&mut next.lanes);
            }
            is_alike
        });
        for connection in &mut all {
            seldom::sort_by(&mut connection.lanes, f64::total_cmp);
            connection.lanes.dedup();
        }
        all
    }

    /// Takes the 3k + 1 Bézier points of each lane of a connection.
    pub fn accept(&mut self, connection: &Connection, curves: &[Vec<Point>]) {
        for edge in connection.edges.iter().map(|&edge| edge as usize) {
            let look = self.drawing.look;
            let lane = connection.lanes.partition_point(|&lane| lane < look.lane(edge));
            let Some(curve) = curves.get(lane).filter(|curve| curve.len() >= 4) else { continue };
            let mut route = Route::through(curve);
            if look.network.edges()[edge][0] != connection.ends[0].0 {
                route.points.reverse();
            }
            self.drawing.set_route(edge, route);
        }
    }

    /// Turns and shrinks the loops of each vertex until `is_clear` holds for them and the vertex.
    pub fn fit_loops(&mut self, is_clear: impl Fn(&[Point], u32) -> bool + Sync) {
        let mut edges = self.unrouted(true);
        let (drawing, style) = (&*self.drawing, self.style);
        let vertex_of = |edge: &u32| drawing.look.network.edges()[*edge as usize][0];
        seldom::sort_by_key(&mut edges, vertex_of);
        let directions = &LOOP_DIRECTIONS[..if style == RouteStyle::Orthogonal { 4 } else { 8 }];
        let fit = |loops: &[u32]| {
            let mut tries =
                LOOP_REACHES.iter().flat_map(|&share| directions.iter().map(move |&d| (share, d)));
            let fitted = tries.find_map(|(share, eighths)| {
                let curve = |&edge: &u32| {
                    let reach = share * drawing.look.lane(edge as usize);
                    let route = turned_loop(drawing.ends(edge as usize), reach, eighths, style);
                    is_clear(&route.points, vertex_of(&edge)).then_some((edge, route))
                };
                loops.iter().map(curve).collect::<Option<Vec<_>>>()
            });
            fitted.unwrap_or_default()
        };
        let fitted = parallel::map(edges.chunk_by(|a, b| vertex_of(a) == vertex_of(b)), fit);
        fitted
            .into_iter()
            .flatten()
            .for_each(|(edge, route)| self.drawing.set_route(edge as usize, route));
    }

    /// The loops, or the other edges, that did not come with a curve.
    fn unrouted(&self, loops: bool) -> Vec<u32> {
        let edges = (0..).zip(self.drawing.look.network.edges());
        let wanted =
            edges.filter(|(_, [tail, head])| (tail == head) == loops).map(|(edge, _)| edge);
        wanted.filter(|&edge| self.drawing.given_route(edge as usize).is_none()).collect()
    }
}

/// A loop that points so many eighths of a turn from the right, unless ports fix its side.
fn turned_loop(ends: [End<'_>; 2], reach: f64, eighths: u8, style: RouteStyle) -> Route {
    let own = ends[0];
    if ends.iter().any(|end| end.aim != end.center) {
        return loop_between(ends, |toward| own.rim(toward), reach);
    }
    let turn = Affine::rotate_about(f64::from(eighths) * std::f64::consts::FRAC_PI_4, own.center);
    let radius =
        |toward: Vec2| own.rim(turn * (own.center + toward) - own.center).distance(own.center);
    let mut route = match style {
        RouteStyle::Orthogonal => {
            let (depth, breadth) = (radius(Vec2::new(1.0, 0.0)), radius(Vec2::new(0.0, 1.0)));
            square_loop(own.center, depth + reach, 0.8 * breadth * reach / (reach + 24.0))
        }
        _ => loop_between(ends, |toward| own.center + radius(toward) * toward, reach),
    };
    route.points.iter_mut().for_each(|point| *point = turn * *point);
    route
}

/// Three sides of a rectangle that reaches to the right of `center`.
fn square_loop(center: Point, length: f64, half_width: f64) -> Route {
    let corners =
        [(0.0, half_width), (length, half_width), (length, -half_width), (0.0, -half_width)];
    let corners = corners.map(|offset| center + Vec2::from(offset));
    let sides =
        corners.windows(2).flat_map(|side| [1.0, 2.0, 3.0].map(|i| side[0].lerp(side[1], i / 3.0)));
    Route::through(&[corners[0]].into_iter().chain(sides).collect::<Vec<_>>())
}

impl Drawing<'_> {
    /// Cuts a route from aim to aim short at the outlines and the arrowheads, and keeps it.
    fn set_route(&mut self, edge: usize, mut route: Route) {
        for (index, end) in self.ends(edge).iter().enumerate().filter(|(_, end)| end.clipped) {
            trim_pieces(&mut route, index, |point| end.gauge(point));
        }
        let is_square = self.look.graph.edges == EdgeShape::Routed(RouteStyle::Orthogonal);
        let length = route.points.windows(2).map(|step| step[0].distance(step[1])).sum();
        for (end, room) in self.look.edge_style(edge).arrow_room(length).into_iter().enumerate() {
            let (Some(room), tip) = (room, route.end_point(end)) else { continue };
            // An arrowhead that reached round a right angle would be slanted.
            let most = if is_square { 0.9 * tip.distance(next_joint(&route, end)) } else { room };
            route.tips[end] = Some(tip);
            trim_pieces(&mut route, end, |point| point.distance(tip) / room.min(most).max(1e-9));
        }
        self.routed.resize_with(self.look.network.edges().len(), || None);
        self.routed[edge] = Some(Box::new(route));
    }
}

/// The far end of the piece at the tail (0) or the head (1).
fn next_joint(route: &Route, end: usize) -> Point {
    route.points[if end == 0 { 3 } else { route.points.len() - 4 }]
}

/// [`Route::trim`] for a stretch that may take in whole pieces.
fn trim_pieces(route: &mut Route, end: usize, gauge: impl Fn(Point) -> f64) {
    while route.points.len() > 4 && gauge(next_joint(route, end)) < 1.0 {
        let first = end * (route.points.len() - 3);
        route.points.drain(first..first + 3);
    }
    route.trim(end, gauge);
}
