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
use crate::finish::rect::{length, plus, times};
use crate::progress::{Monitor, Phase};

/// Removes all overlaps, with at most `iterations` steps before it moves single boxes away.
pub(super) fn remove(
    boxes: &mut Boxes,
    iterations: usize,
    shrink: bool,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let scalable = boxes.pinned.is_none();
    if scalable {
        rescale(boxes, shrink);
    }
    let mut clear = false;
    for _ in 0..iterations.min(1000) {
        monitor.advance(Phase::Finish, 0.0)?;
        let movable = |pair: &[u32; 2]| pair.iter().any(|&end| !boxes.is_pinned(end as usize));
        let mut pairs: Vec<_> = scaffold(boxes).into_iter().filter(movable).collect();
        if boxes.worst(&pairs) < 2.0 {
            pairs.extend(boxes.overlapping_pairs(1.0).into_iter().filter(movable));
            clear = boxes.worst(&pairs) <= if scalable { 1.02 } else { 1.0 };
            if clear {
                break;
            }
        }
        relax(boxes, &pairs);
    }
    if !clear {
        evict(boxes);
    }
    if scalable {
        scale::uniformly(boxes, if shrink { 0.0 } else { 1.0 });
    }
    Ok(())
}

fn relax(boxes: &mut Boxes, pairs: &[[u32; 2]]) {
    let (most_growth, overshoot, stiff) = (1.5, 1.1, 100.0);
    let unit = length(boxes.mean_half());
    let spring = |&ends: &[u32; 2]| {
        let (offset, overlap) = (boxes.offset(ends), boxes.overlap(ends));
        let growth = (overlap * overshoot).clamp(1.0, most_growth);
        let stiffness = if growth > 1.0 { stiff } else { 1.0 };
        let weight = stiffness / (length(offset) * growth / unit).max(1e-6).powi(2);
        Spring { ends, weight, extension: times(offset, growth - 1.0) }
    };
    let springs: Vec<Spring> = pairs.iter().map(spring).collect();
    let moves = displacements(boxes.len(), &springs, |index| boxes.is_pinned(index));
    boxes.centres.iter_mut().zip(moves).for_each(|(centre, by)| *centre = plus(*centre, by));
}

fn rescale(boxes: &mut Boxes, shrink: bool) {
    let mut overlaps: Vec<f64> =
        boxes.nearest_pairs().into_iter().map(|p| boxes.overlap(p)).collect();
    let rank = overlaps.len() - 1;
    let (_, &mut factor, _) = overlaps.select_nth_unstable_by(rank, f64::total_cmp);
    if factor < 1.0 && shrink {
        boxes.stretch([factor; 2]);
    }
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
