//! Leaves room for a dot at each vertex of a network, and more round its hubs.
//!
//! The forces draw hubs and cliques into crowds, in which a picture's dots would hide each other.
//! The discs here are a little smaller than those dots, since a picture may nudge them too.

use crate::discs;
use crate::finish::rect::Rect;
use crate::forces::Attraction;
use crate::vector::Vector;

/// An ordinary vertex's radius is this share of the distance between evenly spread vertices, or the
/// second share of the median edge if that is less.
const FILL: f64 = 0.2;
const SHARE_OF_EDGE: f64 = 0.5;

/// The bounds on it, as shares of the drawing's longer side. The lower one is for up to `NAMED`
/// vertices, and shrinks as the dots of more do.
const BOUNDS: [f64; 2] = [0.005, 0.009];
const NAMED: f64 = 200.0;

/// A radius follows the cube root of the degree over the mean, within these bounds.
const GROWTH: [f64; 2] = [0.75, 3.0];

/// The work, in visits of a vertex. It is enough to open the crowds that a nudge cannot.
const MOST_VISITS: usize = 40_000;

/// Moves `points`, which lie in the plane, unless they are pinned.
pub(crate) fn make<const D: usize>(
    attraction: &Attraction<'_>,
    points: &mut [Vector<D>],
    is_pinned: impl Fn(usize) -> bool,
) {
    let mut centres = Vec::from_iter(points.iter().map(|at| [at[0].into(), at[1].into()]));
    let (bounds, count) = (Rect::of_points(centres.iter().copied()), points.len() as f64);
    let [least, most] = BOUNDS.map(|share| share * bounds.longer_side());
    let edge = SHARE_OF_EDGE * f64::from(attraction.median_length(points));
    let usual = (FILL * (bounds.area() / count).sqrt()).min(edge).min(most);
    let (usual, graph) = (usual.max(least * (NAMED / count).min(1.0)), attraction.graph);
    if !usual.is_normal() {
        return;
    }
    let mean_degree = 2.0 * graph.edge_count() as f64 / count;
    let growth = |v| (graph.degree(v) as f64 / mean_degree).cbrt().clamp(GROWTH[0], GROWTH[1]);
    let radii = Vec::from_iter((0..points.len()).map(|v| usual * growth(v)));
    let leash = |v| if is_pinned(v) { 0.0 } else { f64::INFINITY };
    let leashes = Vec::from_iter((0..points.len()).map(leash));
    discs::push_apart(&mut centres, &radii, &leashes, MOST_VISITS);
    for (point, [x, y]) in points.iter_mut().zip(centres) {
        (point[0], point[1]) = (x as f32, y as f32);
    }
}
