//! Bends a long, thin diagram into an arc, so that it fits a page without shorter edges.

use std::f64::consts::PI;

use hexfdp_coarsen::slim;

use super::rect::{Pair, Rect};

/// A drawing stays straight if it is at most so many times as long as high, or so many edges long.
const STRAIGHT: f64 = 3.0;
const SHORT: f64 = 8.0;

/// The arc gains this many radians for each further height of the length, up to an open ring.
const BEND: f64 = 0.8;
const MOST_BEND: f64 = 1.45 * PI;

/// `points` lie along the first axis. No two edges come to cross, as the map is one to one.
pub(super) fn bend(points: &mut [Pair], edge_length: f64) {
    slim::leave_out();
    let bounds = Rect::of_points(points.iter().copied());
    let [length, height] = bounds.size().map(|side| side + edge_length);
    if length <= STRAIGHT * height || length <= SHORT * edge_length {
        return;
    }
    let middle = bounds.centre();
    // Against a bow that the drawing has already, the bend would only straighten it.
    let way = -bow(points, middle[0]).signum();
    let radius = way * length / (BEND * (length / height - STRAIGHT)).min(MOST_BEND);
    for [x, y] in points {
        let (sin, cos) = ((*x - middle[0]) / radius).sin_cos();
        let distance = radius + *y - middle[1];
        (*x, *y) = (distance * sin, distance * cos - radius);
    }
}

/// Positive if the ends lie higher than the middle, and negative if lower.
fn bow(points: &[Pair], middle: f64) -> f64 {
    let mean = points.iter().map(|point| point[1]).sum::<f64>() / points.len() as f64;
    points.iter().map(|[x, y]| (x - middle).powi(2) * (y - mean)).sum()
}
