//! The curve of an edge, and how it is cut short at outlines and arrowheads.

use std::ops::Range;

use kurbo::{CubicBez, ParamCurve, ParamCurveExtrema, Point, Rect, Vec2};
use smallvec::SmallVec;

#[derive(Default)]
pub(crate) struct Route {
    /// 3k + 1 Bézier points from tail to head, or none.
    pub points: SmallVec<[Point; 7]>,
    /// The tips of the arrows at the tail and at the head.
    pub tips: [Option<Point>; 2],
}

impl Route {
    pub(crate) fn through(points: &[Point]) -> Self {
        Self { points: SmallVec::from_slice(points), tips: [None; 2] }
    }

    /// A cubic whose two control points lie `leftwards` of the straight line.
    pub(crate) fn bowed(from: Point, to: Point, leftwards: f64) -> Self {
        let aside = (to - from).turn_90() * (leftwards / from.distance(to).max(1e-9));
        Self::through(&[
            from,
            from.lerp(to, 1.0 / 3.0) + aside,
            from.lerp(to, 2.0 / 3.0) + aside,
            to,
        ])
    }

    /// A loop of one cubic from the `center` of a dot, whose apex lies at `center + reach`.
    pub(crate) fn teardrop(center: Point, reach: Vec2) -> Self {
        // A cubic goes three quarters of the way to its control points.
        let out = reach / 0.75;
        let spread = out.turn_90() * 0.9;
        Self::through(&[center, center + out + spread, center + out - spread, center])
    }

    /// Cuts off the stretch at the tail (0) or the head (1) where `gauge` is below 1.
    pub(crate) fn trim(&mut self, end: usize, gauge: impl Fn(Point) -> f64) {
        let at = end * (self.points.len() - 4);
        let curve = cubic(&self.points[at..]);
        let (near, far) = if end == 0 { (0.0, 0.999) } else { (1.0, 0.001) };
        let cut = crossing(|t| gauge(curve.eval(t)) - 1.0, near, far);
        self.keep(at, if end == 0 { cut..1.0 } else { 0.0..cut });
    }

    /// For a route of one cubic: the parameter at which its second half comes within `distance` of
    /// its end, or the middle if all of that half is so near.
    pub(crate) fn entry(&self, distance: f64) -> f64 {
        let (curve, mut outside, mut inside) = (cubic(&self.points), 0.5, 1.0);
        for _ in 0..20 {
            let middle = (outside + inside) / 2.0;
            let is_inside = curve.eval(middle).distance(curve.p3) < distance;
            *(if is_inside { &mut inside } else { &mut outside }) = middle;
        }
        inside
    }

    /// Keeps just this range of the cubic whose first point has the index `at`.
    pub(crate) fn keep(&mut self, at: usize, range: Range<f64>) {
        let kept = cubic(&self.points[at..]).subsegment(range);
        self.points[at..at + 4].copy_from_slice(&[kept.p0, kept.p1, kept.p2, kept.p3]);
    }

    /// Where the curve stops at the tail (0) or the head (1).
    pub(crate) fn end_point(&self, end: usize) -> Point {
        self.points[end * (self.points.len() - 1)]
    }

    pub(crate) fn cubics(&self) -> impl Iterator<Item = CubicBez> {
        self.points.windows(4).step_by(3).map(cubic)
    }

    /// The point at parameter `t`, from 0 to 1 over all the cubics of a route that has some.
    pub(crate) fn at(&self, t: f64) -> Point {
        let count = self.points.len() / 3;
        let index = ((t * count as f64) as usize).min(count - 1);
        cubic(&self.points[3 * index..]).eval(t * count as f64 - index as f64)
    }

    /// The unit vector to the left of the route at `t`.
    pub(crate) fn normal(&self, t: f64) -> Vec2 {
        let tangent = self.at((t + 0.01).min(1.0)) - self.at((t - 0.01).max(0.0));
        if tangent.hypot2() > 1e-18 { tangent.normalize().turn_90() } else { Vec2::new(0.0, 1.0) }
    }

    pub(crate) fn bounds(&self) -> Option<Rect> {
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
