//! PRISM: Gansner and Hu, "Efficient, proximity-preserving node overlap removal" (2010).
//!
//! The Delaunay triangulation of the centres is a scaffold that keeps the drawing's shape. Each
//! iteration lengthens the ideal scaffold edges between overlapping boxes, and takes one step of
//! stress majorisation.
//!
//! The constants trade area against crossings, and were chosen with `benches/diagrams.py area`.

use hexfdp_coarsen::{mix, seldom};

use super::boxes::{Boxes, Need};
use super::evict::evict;
use super::patch::Patch;
use super::springs::{Spring, displacements};
use super::{scale, unblock};
use crate::error::Error;
use crate::finish::delaunay;
use crate::finish::rect::{Pair, Rect, length, plus, times};
use crate::progress::{Monitor, Phase};
use crate::sweep;

/// The cap on an edge's growth in one iteration, for a usual overlap and for a far worse one. More
/// distorts the drawing; less lets the tightest pairs hold up the rest.
const MOST_GROWTH: [f64; 2] = [1.5, 8.0];
/// Between those, the cap is 1 plus this times the edge's overlap over the usual one.
const CATCHING_UP: f64 = 0.4;
/// Boxes aim this much farther apart than touching, or they would only approach it.
const OVERSHOOT: f64 = 1.02;
/// How much more an edge that has to grow counts than one that should stay: one for each
/// `BOXES_PER_STIFFNESS` boxes, within these limits. More gives a tighter drawing with more crossings.
const STIFFNESS: [f64; 2] = [8.0, 100.0];
const BOXES_PER_STIFFNESS: f64 = 100.0;
/// Overlaps up to this factor are left to a uniform enlargement.
const TOLERANCE: f64 = 1.02;
/// From this factor on, an overlap is deep.
const DEEP: f64 = 2.0;
/// With fewer overlaps than this for each box, and none deep, the boxes move too little to need a new
/// scaffold.
const SETTLING: f64 = 0.3;
/// With fewer than this for each box, the overlaps are tried in patches.
const SCATTERED: f64 = 0.01;
/// The scaffold sees each box up to this share of the mean half size from where it is. Points on a
/// smooth curve, as the leaves of a fan are, would take quadratic time to triangulate.
const JITTER: f64 = 0.01;
/// Iterations in a row that may fail to lessen the overlaps, as happens between pins.
const PATIENCE: usize = 12;
/// A drawing is squeezed if it has more than this many times the area of its boxes.
const LOOSE: f64 = 3.5;
/// The factor by which one squeeze shrinks it, and the most squeezes.
const SQUEEZE: f64 = 0.7;
const SQUEEZES: usize = 3;
/// A squeeze is undone unless it leaves at most this share of the area.
const LEAST_GAIN: f64 = 0.95;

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
    if shrink {
        squeeze(boxes, iterations, monitor)?;
    }
    let for_links = boxes.link_needs().map(|need| need.1).fold(0.0, f64::max);
    scale::uniformly(boxes, if shrink { for_links.min(1.0) } else { 1.0 });
    if shrink {
        unblock::anneal(boxes);
    }
    Ok(())
}

/// Shrinks a drawing that is still mostly empty and clears it again, as long as that pays.
fn squeeze(boxes: &mut Boxes, iterations: usize, monitor: &Monitor<'_>) -> Result<(), Error> {
    for _ in 0..SQUEEZES {
        let (before, area) = (boxes.centres.to_vec(), boxes.bounds().area());
        if area < LOOSE * boxes.filled_area() {
            break;
        }
        boxes.stretch([SQUEEZE; 2]);
        push_apart(boxes, iterations, TOLERANCE, monitor)?;
        if boxes.bounds().area() > LEAST_GAIN * area {
            boxes.centres.copy_from_slice(&before);
            break;
        }
    }
    Ok(())
}

/// Leaves no overlap above `tolerance`.
pub(super) fn push_apart(
    boxes: &mut Boxes,
    iterations: usize,
    tolerance: f64,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    if !iterate(boxes, iterations, tolerance, monitor)? {
        evict(boxes);
    }
    Ok(())
}

/// Runs PRISM's iterations, and says whether no overlap above `tolerance` is left.
fn iterate(
    boxes: &mut Boxes,
    iterations: usize,
    tolerance: f64,
    monitor: &Monitor<'_>,
) -> Result<bool, Error> {
    let (mut least_excess, mut stalled) = (f64::INFINITY, 0);
    let (mut pairs, mut is_settling, mut is_jammed) = (Vec::new(), false, false);
    for _ in 0..iterations {
        monitor.advance(Phase::Finish, 0.0)?;
        if !is_settling {
            pairs = scaffold(boxes);
        }
        let mut needs = measured(boxes, pairs.clone());
        needs.extend(boxes.link_needs().filter(|need| need.1 > 1.0));
        // Long boxes also overlap beyond their scaffold neighbours. Those pairs are looked for
        // only near the end, since in a crowd they are quadratically many.
        if worst(&needs) < DEEP {
            needs.extend(measured(boxes, boxes.overlapping_pairs(1.0)));
            if worst(&needs) <= tolerance {
                return Ok(true);
            }
        }
        let left = needs.iter().filter(|need| need.1 > tolerance).count();
        is_settling = worst(&needs) < DEEP && (left as f64) < SETTLING * boxes.len() as f64;
        let excess: f64 = needs.iter().map(|need| need.1.max(1.0).ln()).sum();
        (least_excess, stalled) =
            if excess < 0.98 * least_excess { (excess, 0) } else { (least_excess, stalled + 1) };
        if stalled > PATIENCE {
            break;
        }
        let is_scattered = is_settling && (left as f64) < SCATTERED * boxes.len() as f64;
        let patch = (is_scattered && !is_jammed).then(|| Patch::around(boxes, &needs, tolerance));
        match patch.flatten() {
            Some(Patch { members, pinned }) => {
                let clear = |patch: &mut Boxes| iterate(patch, iterations, tolerance, monitor);
                is_jammed = !boxes.among(&members, Some(pinned), clear)?;
            }
            None => relax(boxes, &needs),
        }
    }
    Ok(false)
}

/// Those of `pairs` that can move, with their overlaps.
fn measured(boxes: &Boxes, mut pairs: Vec<[u32; 2]>) -> Vec<Need> {
    pairs.retain(|pair| pair.iter().any(|&end| !boxes.is_pinned(end as usize)));
    sweep::collect(pairs.len(), |index| (pairs[index], boxes.overlap(pairs[index])))
}

fn worst(needs: &[Need]) -> f64 {
    needs.iter().map(|need| need.1).fold(0.0, f64::max)
}

/// The upper quartile of a sample of the overlaps, and at least 1.
fn usual_overlap(needs: &[Need]) -> f64 {
    const SAMPLE: usize = 256;
    let mut sample: Vec<f64> =
        needs.iter().step_by(needs.len() / SAMPLE + 1).map(|need| need.1).collect();
    seldom::sort_by(&mut sample, f64::total_cmp);
    sample.get(sample.len() * 3 / 4).map_or(1.0, |overlap| overlap.max(1.0))
}

/// One majorisation step on Σ w (d − t·d₀)², with w ∝ 1 / (t·d₀)² and t the growth of a pair.
fn relax(boxes: &mut Boxes, needs: &[Need]) {
    let unit = length(boxes.mean_half());
    let stiff = (boxes.len() as f64 / BOXES_PER_STIFFNESS).clamp(STIFFNESS[0], STIFFNESS[1]);
    let usual = usual_overlap(needs);
    let spring = |(ends, factor): Need| {
        let offset = boxes.offset(ends);
        // Where boxes coincide, the quotient may be ∞/∞, which `max` passes over.
        let most = (1.0 + CATCHING_UP * factor / usual).max(MOST_GROWTH[0]);
        let growth = (factor * OVERSHOOT).max(1.0).min(most).min(MOST_GROWTH[1]);
        let stiffness = if growth > 1.0 { stiff } else { 1.0 };
        let weight = stiffness / (length(offset) * growth / unit).max(1e-6).powi(2);
        Spring { ends, weight, extension: times(offset, growth - 1.0) }
    };
    let springs = sweep::collect(needs.len(), |index| spring(needs[index]));
    let moves = displacements(boxes.len(), &springs, |index| boxes.is_pinned(index));
    boxes.centres.iter_mut().zip(moves).for_each(|(centre, by)| *centre = plus(*centre, by));
}

/// The uniform scale from which to start.
///
/// The iterations only ever add room, so a tight result needs a start that is too tight.
fn starting_scale(boxes: &Boxes, shrink: bool) -> f64 {
    /// The median overlap with the nearest box, beyond which the iterations would do no better
    /// than scaling. It also keeps a ring or a line, whose bounds are mostly empty, from buckling.
    const CROWDED: f64 = 8.0;
    /// The area of a tight start over that of all its boxes.
    const TIGHT: f64 = 0.9;

    let overlaps = boxes.nearest_overlaps();
    let least = overlaps[overlaps.len() / 2] / CROWDED;
    if least > 1.0 || !shrink {
        return least.max(1.0);
    }
    let tight = (TIGHT * boxes.filled_area()
        / Rect::of_points(boxes.centres.iter().copied()).area())
    .sqrt();
    tight.max(least).min(1.0)
}

/// The edges of the Delaunay triangulation, measured in mean box sizes.
fn scaffold(boxes: &Boxes) -> Vec<[u32; 2]> {
    let unit = boxes.mean_half();
    let random = |index: u64, axis: usize| mix(axis as u64, index) as i64 as f64 / i64::MAX as f64;
    let seen = |(centre, index): (&Pair, u64)| {
        [0, 1].map(|axis| centre[axis] / unit[axis] + JITTER * random(index, axis))
    };
    delaunay::edges(boxes.centres.iter().zip(0..).map(seen))
}
