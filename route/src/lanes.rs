//! Keeps repeated edges apart, as far as the obstacles allow.

use kurbo::{CubicBez, Point, Vec2};

use super::obstacles::Clearance;
use super::spline::{bisector, straight_pieces};
use super::terminal::Passage;
use super::{Curve, Style};

/// The shares of their full width at which lanes are tried.
const WIDTHS: [f64; 7] = [1.0, 0.7, 0.5, 0.35, 0.2, 0.1, 0.04];

/// Lanes are narrower at a bend than the control points of a bow are apart.
const BEND_WIDTH: f64 = 0.5;

/// Bows on either side of a clear straight line. Each side narrows until all its lanes are clear.
pub(crate) fn bows(passage: &Passage, lanes: &[f64], style: Style) -> Vec<Curve> {
    let [from, to] = passage.ends.map(|end| end.point);
    let left = (to - from).turn_90() / from.distance(to).max(1e-9);
    let bow = |lane: f64| {
        let inner = |share: f64, height: f64| from.lerp(to, share) + height * lane * left;
        match style {
            Style::Spline => vec![from, inner(1.0 / 3.0, 1.0), inner(2.0 / 3.0, 1.0), to],
            _ => straight_pieces(&[from, inner(0.5, 0.75), to]),
        }
    };
    let is_clear = |curve: Curve| {
        let mut pieces = curve.windows(4).step_by(3).map(|p| CubicBez::new(p[0], p[1], p[2], p[3]));
        pieces.all(|piece| passage.obstacles.curve_is_clear(piece, &passage.covering_or_own))
    };
    let [right_width, left_width] = [-1.0, 1.0].map(|side: f64| {
        let on_side = || lanes.iter().filter(move |&&lane| lane * side > 0.0);
        let fits = |width: &f64| on_side().all(|lane| is_clear(bow(lane * width)));
        WIDTHS.into_iter().find(fits).unwrap_or(0.0)
    });
    lanes
        .iter()
        .map(|&lane| bow(lane * if lane > 0.0 { left_width } else { right_width }))
        .collect()
}

/// A copy of `path` for each lane. At each bend they fan out on the side away from the obstacle.
pub(crate) fn beside(path: &[Point], passage: &Passage, lanes: &[f64]) -> Vec<Vec<Point>> {
    let mut paths = vec![path.to_vec(); lanes.len()];
    let rightmost = lanes.iter().copied().fold(f64::INFINITY, f64::min);
    let leftmost = lanes.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    if rightmost >= leftmost {
        return paths;
    }
    let pieces = path.len() - 1;
    for bend in 1..pieces {
        let left = bisector(path, bend).map_or(Vec2::ZERO, Vec2::turn_90);
        let turns_left = (path[bend] - path[bend - 1]).cross(path[bend + 1] - path[bend]) > 0.0;
        let innermost = if turns_left { leftmost } else { rightmost };
        let moved =
            |lane: f64, width: f64| path[bend] + BEND_WIDTH * width * (lane - innermost) * left;
        let is_clear = |piece: usize, segment: [Point; 2]| {
            let ignored = passage.ignored_by(piece, pieces);
            passage.obstacles.first_hit(segment, Clearance::Least, ignored).is_none()
        };
        let fits = |&width: &f64| {
            paths.iter().zip(lanes).all(|(own, &lane)| {
                let point = moved(lane, width);
                is_clear(bend - 1, [own[bend - 1], point]) && is_clear(bend, [point, own[bend + 1]])
            })
        };
        let width = WIDTHS.into_iter().find(fits).unwrap_or(0.0);
        paths.iter_mut().zip(lanes).for_each(|(own, &lane)| own[bend] = moved(lane, width));
    }
    paths
}
