//! Sets boxes in the cells of a table.

use hexfdp_coarsen::slim;
use ordered_float::OrderedFloat;

use crate::finish::rect::{Pair, Rect};
use crate::finish::{Align, Array};

/// How far each box moves. `first_vertex` gives a box's place in the input.
pub(super) fn offsets(
    boxes: &[Rect],
    first_vertex: impl Fn(usize) -> u32,
    table: Array,
) -> Vec<Pair> {
    slim::leave_out();
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.sort_unstable_by_key(|&part| {
        let [width, height] = boxes[part].size();
        (OrderedFloat(if table.input_order { 0.0 } else { -width - height }), first_vertex(part))
    });
    let square = (boxes.len() as f64).sqrt().ceil() as usize;
    let line_length = table.line_length.filter(|&length| length > 0).unwrap_or(square);
    let cell = |rank: usize, axis: usize| {
        if (axis == 0) != table.by_columns { rank % line_length } else { rank / line_length }
    };

    let mut offsets = vec![[0.0; 2]; boxes.len()];
    for (axis, align) in table.align.into_iter().enumerate() {
        let mut extents: Vec<f64> = Vec::new();
        for (rank, &part) in order.iter().enumerate() {
            let cell = cell(rank, axis);
            extents.resize(extents.len().max(cell + 1), 0.0);
            extents[cell] = extents[cell].max(boxes[part].size()[axis]);
        }
        let mut passed = 0.0;
        let lows: Vec<f64> = extents
            .iter()
            .map(|extent| {
                passed += extent;
                // Columns run to the right, and rows downwards.
                if axis == 0 { passed - extent } else { -passed }
            })
            .collect();
        let share = match align {
            Align::Low => 0.0,
            Align::Centre => 0.5,
            Align::High => 1.0,
        };
        for (rank, &part) in order.iter().enumerate() {
            let cell = cell(rank, axis);
            let slack = extents[cell] - boxes[part].size()[axis];
            offsets[part][axis] = lows[cell] + share * slack - boxes[part].low[axis];
        }
    }
    offsets
}
