//! Gathers the edges between communities into curved bundles.
//!
//! Each pair of communities gets one route between their centres, and the routes are bundled with
//! one another. An edge is then a B-spline whose control points are drawn towards its route, as in
//! Holten, "Hierarchical Edge Bundles" (2006). So the work for each edge is constant.

use std::cmp::Reverse;

use kurbo::Point;
use rayon::prelude::*;

use super::communities::Communities;
use super::embedding::Embedding;
use super::options::{BentLine, Bundler};
use super::sampling::{GRAIN, is_sampled};

/// Only the largest communities, and the pairs of them with the most edges, get routes.
const MOST_COMMUNITIES: usize = 256;
const MOST_ROUTES: usize = 2000;
/// Unasked, fewer edges than this are not bundled.
const FEWEST_BUNDLED: usize = 400;
/// About this many curves are drawn at most. In a thick bundle, one stands for several edges.
const MOST_CURVES: usize = 24_000;
/// For each inner control point: how far along the edge it lies, and how far it is drawn from
/// there to the route. `viewer/src/bundles.js` has the same.
const CONTROLS: [(f64, f64); 5] = [(0.1, 0.6), (0.27, 0.92), (0.5, 0.94), (0.73, 0.92), (0.9, 0.6)];

/// Four cubic Béziers.
pub(super) type Curve = [Point; 13];

#[derive(Default)]
pub(crate) struct Bundles {
    pub routes: Vec<BentLine>,
    /// For each edge, 1 more than the number of its route, or 0 if it is straight; or empty.
    pub route_of: Vec<u16>,
    /// The bundled edges that are drawn, each with the number of edges that it stands for.
    pub(super) drawn: Vec<(u32, f32)>,
}

impl Bundles {
    pub(super) fn new(
        graph: &Embedding,
        communities: &Communities,
        bundler: Option<Bundler>,
    ) -> Self {
        let (edges, side) = (graph.network.edges(), communities.ranked.len().min(MOST_COMMUNITIES));
        let centres =
            |pair: usize| [pair / side, pair % side].map(|c| communities.ranked[c].centre);
        let pair_of = |&ends: &[u32; 2]| {
            let [a, b] = ends.map(|end| communities.ranks[end as usize] as usize);
            let pair = (a != b && a.max(b) < side).then(|| a.min(b) * side + a.max(b));
            let follows = |&pair: &usize| runs_along(ends.map(|v| graph.point(v)), centres(pair));
            // The pair 0 would be the first community with itself, so it can stand for none.
            pair.filter(follows).unwrap_or(0) as u16
        };
        let mut route_of: Vec<u16> = edges.par_iter().with_min_len(GRAIN).map(pair_of).collect();
        let mut counts = vec![0; (side * side).max(1)];
        route_of.iter().for_each(|&pair| counts[usize::from(pair)] += 1);
        let mut pairs: Vec<_> = (1..counts.len()).filter(|&pair| counts[pair] > 0).collect();
        pairs.sort_by_key(|&pair| Reverse(counts[pair]));
        pairs.truncate(MOST_ROUTES);

        let line = |&pair: &usize| {
            (centres(pair).map(|at| [at.x as f32, at.y as f32]), (counts[pair] as f32).sqrt())
        };
        let routes = bundler.unwrap_or(leave_straight)(&Vec::from_iter(pairs.iter().map(line)));
        let mut numbers = vec![0; counts.len()];
        (1..).zip(&pairs).for_each(|(number, &pair)| numbers[pair] = number);
        route_of.iter_mut().for_each(|pair| *pair = numbers[usize::from(*pair)]);
        let sizes: Vec<usize> = pairs.iter().map(|&pair| counts[pair]).collect();
        Self { drawn: thin(&route_of, &sizes), routes, route_of }
    }

    /// Whether bundles are better than straight edges: if they gather many edges, and most of those
    /// between communities. They miss many where the communities sprawl into one another.
    pub(super) fn help(&self, graph: &Embedding, communities: &Communities) -> bool {
        let edges = graph.network.edges().par_iter().with_min_len(GRAIN);
        let between = edges.filter(|&&ends| communities.are_joined_by(ends)).count();
        self.edge_count() >= FEWEST_BUNDLED.max(between / 2)
    }

    /// The number of edges in bundles.
    pub(super) fn edge_count(&self) -> usize {
        self.route_of.iter().filter(|&&route| route > 0).count()
    }

    #[inline]
    pub(crate) fn contains(&self, edge: usize) -> bool {
        self.route_of.get(edge).is_some_and(|&route| route > 0)
    }

    /// From tail to head, in the units of the points; `None` for a straight edge.
    pub(super) fn curve(&self, graph: &Embedding, edge: usize) -> Option<Curve> {
        let route = &self.routes[usize::from(self.route_of.get(edge)?.checked_sub(1)?)];
        let [from, to] = graph.network.edges()[edge].map(|end| graph.point(end));
        let [b, c, d, e, f] = CONTROLS.map(|(along, pull)| {
            let straight = from.lerp(to, along);
            straight.lerp(abreast(route, straight), pull)
        });
        // The Bézier form of the clamped cubic B-spline, by Boehm's knot insertion.
        let [bc, ef] = [b.midpoint(c), e.midpoint(f)];
        let [cd, dc, de, ed] = [(c, d), (d, c), (d, e), (e, d)].map(|(x, y)| x.lerp(y, 1.0 / 3.0));
        Some([
            from,
            b,
            bc,
            bc.midpoint(cd),
            cd,
            dc,
            dc.midpoint(de),
            de,
            ed,
            ed.midpoint(ef),
            ef,
            f,
            to,
        ])
    }
}

fn leave_straight(lines: &[([[f32; 2]; 2], f32)]) -> Vec<BentLine> {
    let straight = |&([from, to], _): &([[f32; 2]; 2], f32)| -> BentLine {
        std::array::from_fn(|at| [0, 1].map(|i| from[i] + (to[i] - from[i]) * at as f32 / 12.0))
    };
    lines.iter().map(straight).collect()
}

/// Whether an edge can join the bundle between two centres without much of a detour.
fn runs_along([from, to]: [Point; 2], [start, end]: [Point; 2]) -> bool {
    let (edge, axis) = (to - from, end - start);
    let aside = |point: Point| axis.cross(point - start).abs();
    let along = edge.dot(axis).abs();
    (0.35..2.0).contains(&(along / axis.hypot2())) && aside(from).max(aside(to)) < 0.5 * along
}

/// The point of the route that is as far along, between its ends, as `point`.
fn abreast(route: &BentLine, point: Point) -> Point {
    let at = |index: usize| Point::new(route[index][0].into(), route[index][1].into());
    let (last, start) = (route.len() - 1, at(0));
    let axis = at(last) - start;
    let along = (point - start).dot(axis) / axis.hypot2().max(1e-18);
    let within = along.clamp(0.0, 1.0);
    let place = within * last as f64;
    let below = (place as usize).min(last - 1);
    // Beyond its ends, the route goes on along the line between them.
    at(below).lerp(at(below + 1), place - below as f64) + axis * (along - within)
}

/// Samples the bundles, whose `sizes` fall, so that none has more than a common quota of curves.
fn thin(route_of: &[u16], sizes: &[usize]) -> Vec<(u32, f32)> {
    let mut left = MOST_CURVES;
    let quota = sizes.iter().enumerate().rev().find_map(|(larger, &size)| {
        let share = left / (larger + 1);
        left = left.saturating_sub(size);
        (size > share).then_some(share)
    });
    let drawn = |(edge, &route): (usize, &u16)| {
        let size = sizes[usize::from(route.checked_sub(1)?)];
        let rarity = quota.map_or(1.0, |quota| (size as f32 / quota as f32).max(1.0));
        is_sampled(edge, rarity).then_some((edge as u32, rarity))
    };
    route_of.par_iter().with_min_len(GRAIN).enumerate().filter_map(drawn).collect()
}

/// The point `t` of the way along a curve, where each of its four pieces takes a quarter.
pub(super) fn point_on(curve: &Curve, t: f64) -> Point {
    let piece = ((4.0 * t) as usize).min(3);
    let [a, b, c, d] = std::array::from_fn(|at| curve[3 * piece + at]);
    kurbo::ParamCurve::eval(&kurbo::CubicBez::new(a, b, c, d), 4.0 * t - piece as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_route_goes_on_towards_its_ends_however_it_is_bent() {
        let mut route = leave_straight(&[([[0.0, 0.0], [0.25, 0.0]], 1.0)])[0];
        route[11][1] = 0.1;
        assert_eq!(abreast(&route, Point::new(0.5, 0.3)), Point::new(0.5, 0.0));
    }

    #[test]
    fn thinning_keeps_each_bundles_weight_and_all_of_a_thin_one() {
        let route_of = [vec![1; 200_000], vec![0; 10], vec![2; 7]].concat();
        let drawn = thin(&route_of, &[200_000, 7]);
        let weight = |route| -> f32 {
            drawn.iter().filter(|entry| route_of[entry.0 as usize] == route).map(|e| e.1).sum()
        };
        assert!(drawn.len().abs_diff(MOST_CURVES) < 1000 && (weight(1) / 2e5 - 1.0).abs() < 0.03);
        assert_eq!([weight(0), weight(2)], [0.0, 7.0]);
    }
}
