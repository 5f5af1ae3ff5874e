//! PRISM: Gansner and Hu, "Efficient, proximity-preserving node overlap removal" (2010).
//!
//! The Delaunay triangulation of the centres is a scaffold that keeps the drawing's shape. Each
//! iteration asks the scaffold edges between overlapping boxes to grow and the others to stay as
//! they are, and takes one majorisation step on the stress of those wishes.

use delaunator::{EMPTY, Point, next_halfedge, triangulate};

use super::boxes::Boxes;
use super::evict::evict;
use super::scale;
use super::springs::{Spring, displacements};
use crate::error::Error;
use crate::finish::rect::{Rect, length, plus, times};
use crate::progress::{Monitor, Phase};
use crate::sweep;

/// The most that an edge is asked to grow in one iteration. More distorts the drawing.
const MOST_GROWTH: f64 = 1.5;
/// Boxes aim this much farther apart than touching, or they would only approach it.
const OVERSHOOT: f64 = 1.05;
/// How much more an edge that has to grow counts than one that should stay. More gives a tighter
/// drawing, in more iterations.
const STIFFNESS: f64 = 100.0;
/// Overlaps up to this factor are left to a uniform enlargement.
const TOLERANCE: f64 = 1.02;
/// Iterations in a row that may fail to lessen the overlaps, as happens between pins.
const PATIENCE: usize = 12;

/// Removes all overlaps, with at most `iterations` steps before it moves single boxes away.
pub(super) fn remove(
    boxes: &mut Boxes,
    iterations: usize,
    shrink: bool,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    if boxes.pinned.is_some() {
        return push_apart(boxes, iterations, 1.0, monitor);
    }
    boxes.stretch([starting_scale(boxes, shrink); 2]);
    push_apart(boxes, iterations, TOLERANCE, monitor)?;
    scale::uniformly(boxes, if shrink { 0.0 } else { 1.0 });
    Ok(())
}

/// Leaves no overlap above `tolerance`.
fn push_apart(
    boxes: &mut Boxes,
    iterations: usize,
    tolerance: f64,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let (mut least_excess, mut stalled) = (f64::INFINITY, 0);
    for _ in 0..iterations {
        monitor.advance(Phase::Finish, 0.0)?;
        let movable = |pair: &[u32; 2]| pair.iter().any(|&end| !boxes.is_pinned(end as usize));
        let mut pairs: Vec<_> = scaffold(boxes).into_iter().filter(movable).collect();
        // Long boxes also overlap beyond their scaffold neighbours. Those pairs are looked for
        // only near the end, since in a crowd they are quadratically many.
        if boxes.worst(&pairs) < 2.0 {
            pairs.extend(boxes.overlapping_pairs(1.0).into_iter().filter(movable));
            if boxes.worst(&pairs) <= tolerance {
                return Ok(());
            }
        }
        let excess: f64 = pairs.iter().map(|&pair| boxes.overlap(pair).max(1.0).ln()).sum();
        (least_excess, stalled) =
            if excess < 0.98 * least_excess { (excess, 0) } else { (least_excess, stalled + 1) };
        if stalled > PATIENCE {
            break;
        }
        relax(boxes, &pairs);
    }
    evict(boxes);
    Ok(())
}

/// One majorisation step on Σ w (d − t·d₀)², with w ∝ 1 / (t·d₀)² and t the growth of a pair.
fn relax(boxes: &mut Boxes, pairs: &[[u32; 2]]) {
    let unit = length(boxes.mean_half());
    let spring = |ends: [u32; 2]| {
        let offset = boxes.offset(ends);
        let growth = (boxes.overlap(ends) * OVERSHOOT).clamp(1.0, MOST_GROWTH);
        let stiffness = if growth > 1.0 { STIFFNESS } else { 1.0 };
        let weight = stiffness / (length(offset) * growth / unit).max(1e-6).powi(2);
        Spring { ends, weight, extension: times(offset, growth - 1.0) }
    };
    let springs = sweep::collect(pairs.len(), |index| spring(pairs[index]));
    let moves = displacements(boxes.len(), &springs, |index| boxes.is_pinned(index));
    boxes.centres.iter_mut().zip(moves).for_each(|(centre, by)| *centre = plus(*centre, by));
}

/// The uniform scale from which to start.
///
/// The iterations only ever add room, so a tight result needs a start that is too tight. Small
/// drawings are spared that: they fit on a page anyway, and their edges should show.
fn starting_scale(boxes: &Boxes, shrink: bool) -> f64 {
    /// The median overlap with the nearest box, beyond which the iterations would do no better
    /// than scaling. It also keeps a ring or a line, whose bounds are mostly empty, from buckling.
    const CROWDED: f64 = 8.0;
    /// The area of a tight start over that of all its boxes.
    const TIGHT: f64 = 0.7;
    /// Tightening sets in between these numbers of boxes.
    const ONSET: [f64; 2] = [100.0, 1000.0];

    let mut overlaps: Vec<_> = boxes.nearest_pairs().iter().map(|&p| boxes.overlap(p)).collect();
    let middle = overlaps.len() / 2;
    let least = *overlaps.select_nth_unstable_by(middle, f64::total_cmp).1 / CROWDED;
    if least > 1.0 || !shrink {
        return least.max(1.0);
    }
    let points = boxes.centres.iter().map(|&centre| Rect::around(centre, [0.0; 2]));
    let filled: f64 = boxes.halves.iter().map(|half| 4.0 * half[0] * half[1]).sum();
    let tight = (TIGHT * filled / points.fold(Rect::EMPTY, Rect::union).area()).sqrt();
    let onset = (boxes.len() as f64 / ONSET[0]).log(ONSET[1] / ONSET[0]);
    tight.clamp(least, 1.0).powf(onset.clamp(0.0, 1.0))
}

/// The edges of the Delaunay triangulation, measured in mean box sizes; on a line, the path.
fn scaffold(boxes: &Boxes) -> Vec<[u32; 2]> {
    let unit = boxes.mean_half();
    let point = |centre: &[f64; 2]| Point { x: centre[0] / unit[0], y: centre[1] / unit[1] };
    let mesh = triangulate(&boxes.centres.iter().map(point).collect::<Vec<_>>());
    if mesh.is_empty() {
        return mesh.hull.windows(2).map(|ends| [ends[0] as u32, ends[1] as u32]).collect();
    }
    let once = |&(edge, &twin): &(usize, &usize)| twin == EMPTY || twin < edge;
    let ends = |(edge, _)| [edge, next_halfedge(edge)].map(|end| mesh.triangles[end] as u32);
    mesh.halfedges.iter().enumerate().filter(once).map(ends).collect()
}
