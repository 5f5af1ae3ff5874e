//! How much room the nodes take.

use std::borrow::Cow;

use hexfdp_coarsen::parallel;
use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use hexfdp_render::Look;

use crate::graphviz::Spacing;

/// The widths and heights of the nodes, as the engine is to see them.
pub(super) struct Sizes<'a> {
    /// `None` where the nodes are mere points.
    pub(super) each: Option<Cow<'a, [[f64; 2]]>>,
    pub(super) mean: [f64; 2],
    /// How much farther apart than others the two ends of an edge should be.
    pub(super) edge_room: [f64; 2],
}

impl<'a> Sizes<'a> {
    /// With `has_boxes`, a node that stands for a cluster takes no room.
    pub(super) fn of(look: Option<&'a Look>, spacing: &Spacing, has_boxes: bool) -> Self {
        let Some(look) = look else {
            return Self { each: None, mean: DEFAULT_NODE_SIZE, edge_room: [0.0; 2] };
        };
        let sizes = look.sizes();
        let add = |a: [f64; 2], b: &[f64; 2]| [a[0] + b[0], a[1] + b[1]];
        // In fixed chunks, so that the sum is the same on any number of threads.
        let sums = parallel::map(sizes.chunks(1 << 16), |chunk| chunk.iter().fold([0.0; 2], add));
        let sum = sums.iter().fold([0.0; 2], add);
        let mut each: Cow<'_, [[f64; 2]]> = match spacing.enlargement() {
            Some([x, y]) => sizes.iter().map(|size| [size[0] * x, size[1] * y]).collect(),
            None => sizes.into(),
        };
        let mut edge_room = [0.0; 2];
        if spacing.removes_overlaps() {
            edge_room = look.edge_room();
            // Half of a loop's reach on each side leaves most of it free, with the separation.
            for (vertex, reach) in look.loop_reaches().map(|(v, reach)| (v as usize, reach)) {
                each.to_mut()[vertex][0] = each[vertex][0].max(sizes[vertex][0] + reach);
            }
        }
        if has_boxes {
            look.cluster_nodes().iter().for_each(|node| each.to_mut()[node.0 as usize] = [0.0; 2]);
        }
        Self { each: Some(each), edge_room, mean: sum.map(|sum| sum / sizes.len().max(1) as f64) }
    }
}
