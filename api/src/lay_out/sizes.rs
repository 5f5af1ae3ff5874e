//! How much room the nodes take.

use std::borrow::Cow;

use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use hexfdp_render::Look;
use rayon::prelude::*;

use crate::graphviz::Spacing;

/// The widths and heights of the nodes, as the engine is to see them.
pub(super) struct Sizes<'a> {
    /// `None` where the nodes are mere points.
    pub(super) each: Option<Cow<'a, [[f64; 2]]>>,
    pub(super) mean: [f64; 2],
}

impl<'a> Sizes<'a> {
    pub(super) fn of(look: Option<&'a Look<'_>>, spacing: &Spacing) -> Self {
        let Some(sizes) = look.map(Look::sizes) else {
            return Self { each: None, mean: DEFAULT_NODE_SIZE };
        };
        let add = |a: [f64; 2], b: &[f64; 2]| [a[0] + b[0], a[1] + b[1]];
        // In fixed chunks, so that the sum is the same on any number of threads.
        let sums = sizes.par_chunks(1 << 16).map(|chunk| chunk.iter().fold([0.0; 2], add));
        let sum = sums.collect::<Vec<_>>().iter().fold([0.0; 2], add);
        let each = match spacing.enlargement() {
            Some([x, y]) => {
                sizes.par_iter().map(|size| [size[0] * x, size[1] * y]).collect::<Vec<_>>().into()
            }
            None => sizes.into(),
        };
        Self { each: Some(each), mean: sum.map(|sum| sum / sizes.len().max(1) as f64) }
    }
}
