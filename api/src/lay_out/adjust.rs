//! `neato -n`: what `scale`, `normalize` and `overlap` do to the nodes' own positions.

use hexfdp_engine::{separate_boxes, turn};

use super::sizes::Sizes;
use super::{Layout, groups};
use crate::error::Error;
use crate::graphviz::Spacing;
use crate::report::Report;

/// In points. Nodes that move less than this leave the boxes of their clusters as they were given.
const UNMOVED: f64 = 1.0;

impl Layout {
    pub(super) fn adjust(
        &mut self,
        spacing: &Spacing,
        report: &mut Report<'_>,
    ) -> Result<(), Error> {
        let (before, dim) = (&self.positions.coordinates, self.positions.dim);
        let mut points = Vec::from_iter(before.chunks(dim).map(|at| [at[0], at[1]]));
        if let Some((ends, degrees)) = self.first_edge(spacing) {
            turn(&mut points, ends, degrees.to_radians());
        }
        let [wider, higher] = spacing.stretch;
        points.iter_mut().for_each(|[x, y]| (*x, *y) = (*x * wider, *y * higher));
        if spacing.removes_overlaps() {
            let sizes = Sizes::of(Some(self.look()), spacing, false);
            separate_boxes(
                &mut points,
                &sizes.each.unwrap_or_default(),
                &spacing.finish(sizes.mean),
            )?;
        }

        let mut positions = self.positions.clone();
        let mut has_moved = false;
        for (at, [x, y]) in positions.coordinates.chunks_mut(dim).zip(points) {
            has_moved |= (at[0] - x).hypot(at[1] - y) > UNMOVED;
            (at[0], at[1]) = (x, y);
        }
        let (network, look) = (&self.network().data, self.look());
        if has_moved && network.key("bb").is_some() {
            let clusters = groups::of_clusters(network, look, report);
            groups::draw_boxes(&clusters, look, look.sizes(), &mut positions);
        }
        self.positions = positions;
        Ok(())
    }
}
