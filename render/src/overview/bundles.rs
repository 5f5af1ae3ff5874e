//! Gathers the edges between communities into curved bundles.
//!
//! Each pair of communities gets one route between their centres, and the routes are bundled with
//! one another. An edge is then a B-spline whose control points are drawn towards its route, as in
//! Holten, "Hierarchical Edge Bundles" (2006). So the work for each edge is constant.

use std::cmp::Reverse;
use std::ops::Range;

use hexfdp_coarsen::parallel;
use hexfdp_coarsen::seldom;
use hexfdp_route::{BentLine, bundle_lines};
use kurbo::Point;

use super::communities::Communities;
use super::links::{Link, Links};
use super::sampling::{GRAIN, Sample, lot};

/// Only the largest communities, and the pairs of them with the most edges, get routes.
const MOST_COMMUNITIES: usize = 256;
const MOST_ROUTES: usize = 2000;
/// Unasked, fewer edges than this are not bundled.
const FEWEST_BUNDLED: usize = 400;
/// About this many curves are drawn at most. In a thick bundle, one stands for several edges.
const MOST_CURVES: usize = 24_000;
/// So many edges are looked at, to find the routes and the curves.
const SAMPLE: usize = 1 << 19;
/// The straight pieces of a curve in a PNG.
pub(super) const SEGMENTS: usize = 20;
/// For each inner control point: how far along the edge it lies, and how far it is drawn from
/// there to the route. `viewer/src/bundles.js` has the same.
const CONTROLS: [(f64, f64); 5] = [(0.1, 0.6), (0.27, 0.92), (0.5, 0.94), (0.73, 0.92), (0.9, 0.6)];

/// Four cubic Béziers.
pub(super) type Curve = [Point; 13];

#[derive(Default)]
pub(crate) struct Bundles {
    pub routes: Vec<BentLine>,
    /// Of the communities that may have routes.
    centres: Vec<[f32; 2]>,
    /// For each [pair](Self::pair_of) of those, 1 more than the number of its route, or 0.
    numbers: Vec<u16>,
    /// About how many edges are in bundles, and how many join communities at all.
    pub(super) edge_count: usize,
    between: usize,
    pub(super) drawn: Vec<DrawnCurve>,
}

/// A bundled edge that is drawn.
pub(super) struct DrawnCurve {
    pub edge: u32,
    /// The number of edges that it stands for.
    pub rarity: f32,
    /// Its curve as straight pieces.
    pub points: [[f32; 2]; SEGMENTS + 1],
}

impl Bundles {
    /// Looks at a sample of the edges.
    pub(super) fn new(links: &Links, communities: &Communities) -> Self {
        let largest = communities.ranked.iter().take(MOST_COMMUNITIES);
        let centres =
            largest.map(|community| [community.centre.x as f32, community.centre.y as f32]);
        let mut this = Self { centres: centres.collect(), ..Self::default() };
        let (sample, side) = (Sample::new(links.len(), SAMPLE), this.centres.len());
        let survey = |part: Range<usize>| {
            let (mut joiners, mut between) = (Vec::new(), 0);
            links.visit(part.map(|at| sample.index(at)), |link| {
                between += usize::from(link.joins_communities());
                joiners.extend(this.pair_of(link).map(|pair| (link.edge as u32, pair as u16)));
            });
            (joiners, between)
        };
        let (joiners, between): (Vec<_>, Vec<_>) =
            parallel::map(parallel::ranges(sample.len, GRAIN), survey).into_iter().unzip();
        let mut counts = vec![0; side * side];
        joiners.iter().flatten().for_each(|&(_, pair)| counts[usize::from(pair)] += 1);
        let mut pairs: Vec<_> = (0..counts.len()).filter(|&pair| counts[pair] > 0).collect();
        seldom::sort_by_key(&mut pairs, |&pair| Reverse(counts[pair]));
        pairs.truncate(MOST_ROUTES);
        let sizes: Vec<usize> = pairs.iter().map(|&pair| counts[pair]).collect();
        let in_all = |sampled: usize| (sampled as f64 * f64::from(sample.rarity())) as usize;
        (this.edge_count, this.between) =
            (in_all(sizes.iter().sum()), in_all(between.iter().sum()));

        let line = |&pair: &usize| {
            let ends = [pair / side, pair % side].map(|rank| this.centres[rank]);
            (ends, (counts[pair] as f32).sqrt())
        };
        this.routes = bundle_lines(&Vec::from_iter(pairs.iter().map(line)));
        this.numbers = vec![0; counts.len()];
        (1..).zip(&pairs).for_each(|(number, &pair)| this.numbers[pair] = number);

        let rarities = rarities(&sizes);
        let pick = |&(edge, pair): &(u32, u16)| {
            let rarity = rarities[usize::from(this.numbers[usize::from(pair)].checked_sub(1)?)];
            (lot(edge as usize) * rarity < 1.0).then_some((edge, rarity * sample.rarity()))
        };
        let picked: Vec<_> =
            parallel::map(&joiners, |part| Vec::from_iter(part.iter().filter_map(pick))).concat();
        let drawn = |&(edge, rarity): &(u32, f32)| {
            let curve = this.curve(&links.get(edge as usize)).unwrap_or_default();
            DrawnCurve { edge, rarity, points: flattened(&curve) }
        };
        this.drawn =
            parallel::map(picked.chunks(256), |part| Vec::from_iter(part.iter().map(drawn)))
                .into_iter()
                .flatten()
                .collect();
        this
    }

    /// Whether bundles are better than straight edges: if they gather many edges, and most of those
    /// between communities. They miss many where the communities sprawl into one another.
    pub(super) fn help(&self) -> bool {
        self.edge_count >= FEWEST_BUNDLED.max(self.between / 2)
    }

    /// The number of the pair of communities whose bundle `link` can join without much of a detour.
    #[inline]
    fn pair_of(&self, link: &Link) -> Option<usize> {
        let [a, b] = link.ends.map(|end| usize::from(end.community));
        let (low, high) = (a.min(b), a.max(b));
        let ends = [*self.centres.get(low).filter(|_| a != b)?, *self.centres.get(high)?];
        runs_along(link.points(), ends).then_some(low * self.centres.len() + high)
    }

    /// 1 more than the number of its route, or 0 if it is straight.
    #[inline]
    pub(crate) fn route_of(&self, link: &Link) -> u16 {
        self.pair_of(link).map_or(0, |pair| self.numbers[pair])
    }

    #[inline]
    pub(super) fn contains(&self, link: &Link) -> bool {
        self.route_of(link) > 0
    }

    /// From tail to head, in the units of the points; `None` for a straight edge.
    pub(super) fn curve(&self, link: &Link) -> Option<Curve> {
        let route = &self.routes[usize::from(self.route_of(link).checked_sub(1)?)];
        let [from, to] = link.points().map(|[x, y]| Point::new(x.into(), y.into()));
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

/// Whether an edge can join the bundle between two centres without much of a detour.
#[inline]
fn runs_along([from, to]: [[f32; 2]; 2], [start, end]: [[f32; 2]; 2]) -> bool {
    let [x, y] = [end[0] - start[0], end[1] - start[1]];
    let aside = |point: [f32; 2]| (x * (point[1] - start[1]) - y * (point[0] - start[0])).abs();
    let (along, square) = (((to[0] - from[0]) * x + (to[1] - from[1]) * y).abs(), x * x + y * y);
    (along >= 0.35 * square) & (along < 2.0 * square) & (aside(from).max(aside(to)) < 0.5 * along)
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

/// For bundles whose `sizes` fall: how many edges a curve of each stands for, so that none has more
/// than a common quota of curves.
fn rarities(sizes: &[usize]) -> Vec<f32> {
    let mut left = MOST_CURVES;
    let quota = sizes.iter().enumerate().rev().find_map(|(larger, &size)| {
        let share = left / (larger + 1);
        left = left.saturating_sub(size);
        (size > share).then_some(share)
    });
    let rarity = |&size: &usize| quota.map_or(1.0, |quota| (size as f32 / quota as f32).max(1.0));
    sizes.iter().map(rarity).collect()
}

/// The points of a curve at even steps.
fn flattened(curve: &Curve) -> [[f32; 2]; SEGMENTS + 1] {
    const STEPS: usize = SEGMENTS / 4;
    let controls = curve.map(|point| [point.x as f32, point.y as f32]);
    let mut points = [controls[12]; SEGMENTS + 1];
    for piece in 0..4 {
        let [a, b, c, d] = std::array::from_fn(|at| controls[3 * piece + at]);
        for step in 0..STEPS {
            let (t, s) = (step as f32 / STEPS as f32, (STEPS - step) as f32 / STEPS as f32);
            let along = |i: usize| {
                s * s * s * a[i]
                    + 3.0 * s * s * t * b[i]
                    + 3.0 * s * t * t * c[i]
                    + t * t * t * d[i]
            };
            points[piece * STEPS + step] = [along(0), along(1)];
        }
    }
    points
}

/// The point `t` of the way along a curve, where each of its four pieces takes a quarter.
#[inline]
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
        let mut route = std::array::from_fn(|at| [at as f32 / 48.0, 0.0]);
        route[11][1] = 0.1;
        assert_eq!(abreast(&route, Point::new(0.5, 0.3)), Point::new(0.5, 0.0));
    }

    #[test]
    fn a_flattened_curve_has_its_corners_on_the_curve() {
        let curve = std::array::from_fn(|at| Point::new(at as f64, (at * at % 7) as f64));
        for (at, [x, y]) in flattened(&curve).into_iter().enumerate() {
            let exact = point_on(&curve, at as f64 / SEGMENTS as f64);
            assert!(exact.distance(Point::new(x.into(), y.into())) < 1e-5, "{at}");
        }
    }

    #[test]
    fn thick_bundles_share_the_curves_that_thin_ones_leave() {
        let quota = (MOST_CURVES - 8) as f32 / 2.0;
        assert_eq!(rarities(&[200_000, 50_000, 8]), [200_000.0 / quota, 50_000.0 / quota, 1.0]);
        assert_eq!(rarities(&[5000, 8]), [1.0, 1.0]);
    }
}
