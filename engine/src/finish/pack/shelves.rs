//! Sets many small boxes in rows that flow round the large shapes, as text does round a figure.

use super::ASPECT;
use super::polyomino::Board;
use super::raster::runs;
use crate::finish::rect::{Pair, Rect};

/// The frame grows by this factor until everything fits.
const GROWTH: f64 = 1.06;
/// Bisections of the last growth step.
const BISECTIONS: usize = 3;

/// The top left corners of boxes of the given sizes, tallest first, in about the smallest frame
/// that holds them and the board. The time is linear in the number of boxes.
pub(super) fn fill(sizes: &[Pair], board: Option<&Board>) -> Vec<Pair> {
    let core = board.map_or(Rect::around([0.0; 2], [0.0; 2]), |board| board.bounds);
    let widest = sizes.iter().map(|size| size[0]).fold(core.size()[0], f64::max);
    let tallest = sizes.iter().map(|size| size[1]).fold(core.size()[1], f64::max);
    let frame = |area: f64| {
        let height = (area / ASPECT).sqrt().min(area / widest).max(tallest);
        Rect::around(core.centre(), [(area / height).max(widest), height])
    };
    let fits = |area| flow(sizes, frame(area), board, |_| ());

    let mut area = sizes.iter().map(|size| size[0] * size[1]).sum::<f64>()
        + board.map_or(0.0, |board| board.raster.taken_area().min(core.area()));
    area = area.max(widest * tallest).max(f64::MIN_POSITIVE);
    let (mut too_small, mut growth) = (area, GROWTH);
    while area.is_finite() && !fits(area) {
        (too_small, area, growth) = (area, area * growth, growth * GROWTH);
    }
    for _ in 0..BISECTIONS {
        let between = (too_small + area) / 2.0;
        *(if fits(between) { &mut area } else { &mut too_small }) = between;
    }
    let mut corners = Vec::with_capacity(sizes.len());
    flow(sizes, frame(area), board, |corner| corners.push(corner));
    corners
}

/// Fills `frame` from the top, reports each box's corner, and tells whether all of them fitted.
fn flow(mut sizes: &[Pair], frame: Rect, board: Option<&Board>, mut put: impl FnMut(Pair)) -> bool {
    let mut top = frame.high[1];
    while let Some(&[_, height]) = sizes.first() {
        let bottom = top - height;
        if !(frame.low[1]..top).contains(&bottom) {
            return false;
        }
        let waiting = sizes.len();
        let shelf = Rect { low: [frame.low[0], bottom], high: [frame.high[0], top] };
        for [mut left, right] in free_stretches(shelf, board) {
            while sizes.first().is_some_and(|size| left + size[0] <= right) {
                // Lower boxes are stacked, so that one tall box does not waste its whole shelf.
                let (mut used, mut width) = (0.0, 0.0f64);
                while let Some((size, rest)) = sizes.split_first()
                    && used + size[1] <= height
                    && left + size[0] <= right
                {
                    put([left, top - used]);
                    (used, width, sizes) = (used + size[1], width.max(size[0]), rest);
                }
                left += width;
            }
        }
        top = match board {
            _ if sizes.len() < waiting => bottom,
            Some(board) => (top - board.raster.cell).min(top.next_down()),
            None => return false,
        };
    }
    true
}

/// The left and right ends of the parts of `shelf` that are free from top to bottom.
fn free_stretches(shelf: Rect, board: Option<&Board>) -> Vec<Pair> {
    let (mut left, right) = (shelf.low[0], shelf.high[0]);
    let mut stretches = Vec::new();
    if let Some(Board { raster, .. }) = board {
        let mut blocked = vec![false; raster.columns];
        for row in raster.span(1, shelf.low[1], shelf.high[1]) {
            blocked.iter_mut().zip(raster.row(row)).for_each(|(blocked, taken)| *blocked |= taken);
        }
        let edge = |column: usize| raster.origin[0] + column as f64 * raster.cell;
        for run in runs(&blocked) {
            stretches.push([left, edge(run.start).min(right)]);
            left = left.max(edge(run.end));
        }
    }
    stretches.push([left, right]);
    stretches
}
