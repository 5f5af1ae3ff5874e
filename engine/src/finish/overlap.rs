//! Moves the vertices of one component until their boxes are disjoint.

mod boxes;
mod evict;
mod multigrid;
mod order;
mod patch;
mod prism;
mod scale;
mod springs;
mod unblock;

use self::boxes::Boxes;
pub(super) use self::boxes::Links;
use super::rect::{Pair, plus, times};
use super::{Overlap, Prism};
use crate::error::Error;
use crate::progress::Monitor;

/// Centres closer than this share of the mean box count as one point.
const SAME_POINT: f64 = 1e-5;

/// Two boxes are twins if they are this many times closer than the median box is to its nearest.
const TWINS: f64 = 3.0;

/// Removes all overlaps between boxes with the given centres and half sizes.
///
/// With `pinned`, the drawing is not rescaled and the boxes marked there do not move.
pub(super) fn remove(
    centres: &mut [Pair],
    halves: Vec<Pair>,
    pinned: Option<Vec<bool>>,
    links: Links,
    mode: Overlap,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let mut boxes = Boxes { centres, halves, pinned, links };
    if boxes.mean_half() == [0.0; 2] {
        return Ok(());
    }
    condition(&mut boxes);
    part_coincident(&mut boxes);
    let order = order::by_place(boxes.centres);
    let pinned = boxes.pinned.as_ref().map(|all| order.iter().map(|&v| all[v as usize]).collect());
    boxes.among(&order, pinned, |boxes| {
        boxes.links.pairs.sort_unstable();
        clear(boxes, mode, monitor)
    })
}

fn clear(boxes: &mut Boxes, mode: Overlap, monitor: &Monitor<'_>) -> Result<(), Error> {
    if matches!(mode, Overlap::Scale | Overlap::ScaleXy | Overlap::Compress)
        && boxes.pinned.is_none()
    {
        part_twins(boxes, monitor)?;
    }
    match mode {
        Overlap::Keep => {}
        Overlap::Prism(Prism { iterations, shrink }) => {
            prism::remove(boxes, iterations, shrink, monitor)?;
        }
        _ if boxes.pinned.is_some() => prism::remove(boxes, usize::MAX, false, monitor)?,
        Overlap::Scale => scale::uniformly(boxes, 1.0),
        Overlap::ScaleXy => scale::each_axis(boxes),
        Overlap::Compress => scale::uniformly(boxes, 0.0),
    }
    Ok(())
}

/// Enlarges tiny boxes and a tiny drawing, so that ratios of size to distance stay well
/// conditioned.
fn condition(boxes: &mut Boxes) {
    let [width, height] = boxes.mean_half();
    let extent = boxes.centres.as_flattened().iter().fold(0.0f64, |most, a| most.max(a.abs()));
    let least = (1e-3 * width.max(height)).max(1e-9 * extent);
    for half in &mut boxes.halves {
        *half = half.map(|side| side.max(least));
    }
    let needed = width.min(height).max(least) / 4.0;
    if boxes.pinned.is_none() && extent < needed && (needed / extent).is_finite() {
        boxes.stretch([needed / extent; 2]);
    }
}

/// Spreads each group of boxes with one centre on a sunflower spiral, since no method can tell
/// which way to push them.
fn part_coincident(boxes: &mut Boxes) {
    let mean = boxes.mean_half();
    let cell = |centre: &Pair| {
        // Adding 0 turns -0 into 0.
        [0, 1].map(|axis| ((centre[axis] / (mean[axis] * SAME_POINT)).round() + 0.0).to_bits())
    };
    let mut cells: Vec<([u64; 2], usize)> = boxes.centres.iter().map(cell).zip(0..).collect();
    cells.sort_unstable();
    for group in cells.chunk_by(|a, b| a.0 == b.0) {
        let first = usize::from(group.iter().any(|&(_, index)| boxes.is_pinned(index)));
        for (rank, &(_, index)) in (first..).zip(group) {
            if rank == 0 || boxes.is_pinned(index) {
                continue;
            }
            let step = spiral(rank, rank as f64, mean);
            boxes.centres[index] = plus(boxes.centres[index], step);
        }
    }
}

/// Moves apart the boxes that are far closer than is usual, as two vertices with the same neighbours
/// can be. Otherwise that one pair would decide the scale of the whole drawing.
fn part_twins(boxes: &mut Boxes, monitor: &Monitor<'_>) -> Result<(), Error> {
    let halves = vec![boxes.mean_half(); boxes.len()];
    let mut alike = Boxes { centres: boxes.centres, halves, pinned: None, links: Links::default() };
    let overlaps = alike.nearest_overlaps();
    let allowed = (TWINS * overlaps[overlaps.len() / 2]).max(1.0);
    if overlaps[overlaps.len() - 1] > allowed && allowed.is_finite() {
        alike.halves.iter_mut().for_each(|half| *half = times(*half, allowed.recip()));
        prism::push_apart(&mut alike, Prism::default().iterations, 1.0, monitor)?;
    }
    Ok(())
}

/// The point after `turn` golden angles on the ellipse whose semi-axes are √`area` times `unit`.
fn spiral(turn: usize, area: f64, unit: Pair) -> Pair {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let (sin, cos) = (turn as f64 * GOLDEN_ANGLE).sin_cos();
    [cos * area.sqrt() * unit[0], sin * area.sqrt() * unit[1]]
}
