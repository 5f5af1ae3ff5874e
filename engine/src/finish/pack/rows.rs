//! Sets crumbs in rows under the rest, from the most vertices down.
//!
//! This is shelf packing by decreasing height (Coffman, Garey, Johnson and Tarjan, 1980).

use hexfdp_coarsen::parallel;

use crate::finish::rect::{Pair, Rect, minus};
use crate::finish::view::View;
use crate::sweep;

/// The rows are at least this share as long as the longer side of the rest.
const SHORTEST: f64 = 0.6;

/// The space above the first row, as a share of that side, on top of the gap between crumbs.
const HEADROOM: f64 = 0.015;

/// How far each of `crumbs` moves, so that they lie under the box `above` with `gap` between them.
pub(in crate::finish) fn offsets(
    view: View,
    crumbs: &[&[u32]],
    above: Rect,
    gap: f64,
) -> Vec<Pair> {
    let boxes =
        sweep::collect(crumbs.len(), |crumb| view.bounds(crumbs[crumb]).grown([gap / 2.0; 2]));
    // The inverted bits of positive numbers sort from the largest down.
    let mut order = sweep::collect(crumbs.len(), |crumb| {
        let height = boxes[crumb].size()[1] as f32;
        ([!(crumbs[crumb].len() as u32), !height.to_bits()], crumb as u32)
    });
    parallel::sort(&mut order);
    let order = Vec::from_iter(order.into_iter().map(|(_, crumb)| crumb as usize));
    let area: f64 = boxes.iter().map(|bounds| bounds.area()).sum();
    let width = (above.size()[0] + gap).max(SHORTEST * above.longer_side()).max(area.sqrt());

    let mut offsets = vec![[0.0; 2]; crumbs.len()];
    let mut top = above.low[1] - gap / 2.0 - HEADROOM * above.longer_side();
    let mut waiting = &order[..];
    while !waiting.is_empty() {
        let (mut used, size) = (0.0, |&crumb: &usize| boxes[crumb].size());
        let fit = waiting.iter().take_while(|crumb| {
            used += size(crumb)[0];
            used <= width
        });
        let row;
        (row, waiting) = waiting.split_at(fit.count().max(1));
        let height = row.iter().map(|crumb| size(crumb)[1]).fold(0.0, f64::max);
        let mut left = above.centre()[0] - width / 2.0;
        for &crumb in row {
            let bounds = boxes[crumb];
            offsets[crumb] = minus([left, top - height / 2.0], [bounds.low[0], bounds.centre()[1]]);
            left += bounds.size()[0];
        }
        top -= height;
    }
    offsets
}
