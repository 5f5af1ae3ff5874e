//! Hands a drawing's outlines and edges to the router, and makes routes of its curves.

use hexfdp_coarsen::{parallel, seldom};
use hexfdp_route::{Bundle, Outline as Border, Router, Routes, Style as RouteStyle, Terminal};
use kurbo::{Affine, Point, Rect, Vec2};
use rayon::prelude::*;

use super::Drawing;
use super::port::{End, loop_between};
use crate::edge::route::Route;
use crate::look::graph::EdgeShape;
use crate::look::shape::Outline;

/// The shares of their full reach at which a vertex's loops are tried.
const LOOP_REACHES: [f64; 6] = [1.0, 0.7, 0.45, 0.3, 0.15, 0.05];

/// The directions in which they are tried, in eighths of a turn from the right.
const LOOP_DIRECTIONS: [u8; 8] = [0, 2, 4, 6, 1, 3, 5, 7];

impl Drawing<'_> {
    /// Leads the edges round the vertices, and round the clusters that hold neither end, at a distance
    /// of up to `margin` points.
    pub(super) fn avoid_vertices(&mut self, style: RouteStyle, margin: f64) {
        let vertices = parallel::indices(self.look.network.vertex_count());
        let borders: Vec<_> = vertices.map(|vertex| self.border(vertex as u32)).collect();
        let router = Router::new(&borders, margin);
        let (bundles, edges) = self.bundles();
        let visible = self.clusters.iter().filter(|cluster| cluster.is_visible());
        let regions = Vec::from_iter(visible.map(|cluster| cluster.area));
        let found = router.route_round(&regions, &bundles, style);
        for ((bundle, edges), routes) in bundles.iter().zip(edges).zip(found) {
            match routes {
                Routes::Straight => {}
                Routes::Curves(curves) => self.accept(bundle, &edges, &curves),
                Routes::Blocked => self.blocked += 1,
            }
        }
        self.fit_loops(style, &router);
    }

    fn border(&self, vertex: u32) -> Border {
        if let Some(cluster) = self.cluster_box_for(vertex) {
            return Border::Box(Rect::from_center_size(cluster.center(), (0.0, 0.0)));
        }
        let area = self.vertex_box(vertex);
        match &self.look.vertex_style(vertex).shape.outline {
            Outline::Box => Border::Box(area),
            Outline::Ellipse => Border::Ellipse(area),
            outline => {
                let corners = outline.corners(area.size()).into_iter();
                Border::Polygon(corners.map(|at| at + area.center().to_vec2()).collect())
            }
        }
    }

    /// A bundle for each two points that edges join, with its lower vertex first; and those edges.
    fn bundles(&self) -> (Vec<Bundle>, Vec<Vec<u32>>) {
        let with_ends = |edge: u32| {
            let (vertices, ends) =
                (self.look.network.edges()[edge as usize], self.ends(edge as usize));
            let order = if vertices[1] < vertices[0] { [1, 0] } else { [0, 1] };
            (
                order.map(|i| Terminal {
                    vertex: vertices[i],
                    point: ends[i].aim,
                    heading: ends[i].heading,
                }),
                edge,
            )
        };
        let mut all = parallel::map(self.unrouted(false), with_ends);
        seldom::sort_by_key(&mut all, |(ends, _)| {
            ends.map(|end| (end.vertex, end.point.x.to_bits(), end.point.y.to_bits()))
        });
        let bundle = |alike: &[([Terminal; 2], u32)]| {
            let edges = Vec::from_iter(alike.iter().map(|&(_, edge)| edge));
            let mut lanes = Vec::from_iter(edges.iter().map(|&edge| self.look.lane(edge as usize)));
            seldom::sort_by(&mut lanes, f64::total_cmp);
            lanes.dedup();
            (Bundle { ends: alike[0].0, lanes }, edges)
        };
        all.chunk_by(|a, b| a.0 == b.0).map(bundle).unzip()
    }

    /// Takes the 3k + 1 Bézier points of each lane of a bundle.
    fn accept(&mut self, bundle: &Bundle, edges: &[u32], curves: &[Vec<Point>]) {
        for edge in edges.iter().map(|&edge| edge as usize) {
            let look = self.look;
            let lane = bundle.lanes.partition_point(|&lane| lane < look.lane(edge));
            let Some(curve) = curves.get(lane).filter(|curve| curve.len() >= 4) else { continue };
            let mut route = Route::through(curve);
            if look.network.edges()[edge][0] != bundle.ends[0].vertex {
                route.points.reverse();
            }
            self.set_route(edge, route);
        }
    }

    /// Turns and shrinks the loops of each vertex until they keep clear of all others.
    fn fit_loops(&mut self, style: RouteStyle, router: &Router) {
        let mut edges = self.unrouted(true);
        let vertex_of = |edge: &u32| self.look.network.edges()[*edge as usize][0];
        seldom::sort_by_key(&mut edges, vertex_of);
        let directions = &LOOP_DIRECTIONS[..if style == RouteStyle::Orthogonal { 4 } else { 8 }];
        let fit = |loops: &[u32]| {
            let mut tries =
                LOOP_REACHES.iter().flat_map(|&share| directions.iter().map(move |&d| (share, d)));
            let fitted = tries.find_map(|(share, eighths)| {
                let curve = |&edge: &u32| {
                    let reach = share * self.look.lane(edge as usize);
                    let route = turned_loop(self.ends(edge as usize), reach, eighths, style);
                    router.is_clear(&route.points, vertex_of(&edge)).then_some((edge, route))
                };
                loops.iter().map(curve).collect::<Option<Vec<_>>>()
            });
            fitted.unwrap_or_default()
        };
        let fitted = parallel::map(edges.chunk_by(|a, b| vertex_of(a) == vertex_of(b)), fit);
        fitted.into_iter().flatten().for_each(|(edge, route)| self.set_route(edge as usize, route));
    }

    /// The loops, or the other edges, that did not come with a curve.
    fn unrouted(&self, loops: bool) -> Vec<u32> {
        let edges = (0..).zip(self.look.network.edges());
        let wanted =
            edges.filter(|(_, [tail, head])| (tail == head) == loops).map(|(edge, _)| edge);
        wanted.filter(|&edge| self.given_route(edge as usize).is_none()).collect()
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
