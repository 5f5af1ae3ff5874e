//! Rounded and cut corners.

use kurbo::{Point, Rect};

use super::shape::with_neighbours;
use crate::scene::{Paint, Painter, Path, QUARTER_ARC};

/// How much of each side a rounded or cut corner takes, at most.
const CORNER: f64 = 12.0;

/// Each corner between the points where rounding or cutting it would start and end.
pub(crate) fn cuts(corners: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    let sides = with_neighbours(corners).map(|[before, corner, _]| before.distance(corner));
    let reach = sides.fold(CORNER, |reach, side| reach.min(side / 3.0));
    with_neighbours(corners).map(move |[before, corner, after]| {
        let toward = |other: Point| corner.lerp(other, reach / corner.distance(other).max(1e-9));
        [toward(before), corner, toward(after)]
    })
}

/// The closed curve of a polygon whose corners are rounded.
pub(crate) fn rounded(corners: &[Point]) -> Vec<Point> {
    let cuts: Vec<_> = cuts(corners).collect();
    let mut points = vec![cuts[0][0]];
    for (index, &[from, corner, to]) in cuts.iter().enumerate() {
        let next = cuts[(index + 1) % cuts.len()][0];
        points.extend([
            from.lerp(corner, QUARTER_ARC),
            to.lerp(corner, QUARTER_ARC),
            to,
            to,
            next,
            next,
        ]);
    }
    points
}

pub(crate) fn paint_box(area: Rect, is_rounded: bool, paint: Paint, painter: &mut dyn Painter) {
    let Rect { x0, y0, x1, y1 } = area;
    let corners = [(x0, y0), (x0, y1), (x1, y1), (x1, y0)].map(Point::from);
    match is_rounded {
        true => painter.path(Path::Curve(&rounded(&corners)), paint),
        false => painter.path(Path::Polygon(&corners), paint),
    }
}
