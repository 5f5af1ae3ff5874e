//! What a picture of a hierarchy points out: its roots, and then its largest branches.

use std::cmp::{Ordering, Reverse};

use hexfdp_formats::Network;
use kurbo::Vec2;

use super::Overview;
use crate::scene::{Paint, Painter, Pen};

/// In a forest, so many roots are marked at most, if their trees have this share of the largest.
const MOST_MARKED: usize = 12;
const LEAST_SHARE: f64 = 0.02;
/// In units: the least radius of a root's dot, the gap round it, and the width of its ring.
const LEAST_RADIUS: f64 = 5.5;
const GAP: f64 = 2.2;
const RING: f64 = 2.2;

pub(crate) struct Hierarchy {
    /// The roots that are marked, the largest first.
    pub roots: Vec<u32>,
    /// The number of vertices in the branch that starts at each.
    pub sizes: Vec<u32>,
}

impl Hierarchy {
    pub(super) fn of(network: &Network) -> Option<Self> {
        let mut roots = Some(network.roots()).filter(|roots| !roots.is_empty())?.to_vec();
        let sizes = network.branch_sizes();
        roots.sort_unstable_by_key(|&root| (Reverse(sizes[root as usize]), root));
        let least = (LEAST_SHARE * f64::from(sizes[roots[0] as usize])).max(2.0);
        roots.truncate(MOST_MARKED);
        roots.retain(|&root| f64::from(sizes[root as usize]) >= least);
        Some(Self { roots, sizes })
    }

    /// The marked roots first, and then the larger branch. Equal ones come from all over the tree.
    pub(super) fn precedence(&self, a: u32, b: u32) -> Ordering {
        let rank = |vertex: u32| {
            let scattered = vertex.wrapping_mul(0x9e37_79b9);
            (!self.roots.contains(&vertex), Reverse(self.sizes[vertex as usize]), scattered)
        };
        rank(a).cmp(&rank(b))
    }
}

impl Overview<'_> {
    pub(crate) fn marked_roots(&self) -> &[u32] {
        self.hierarchy.as_ref().map_or(&[], |hierarchy| &hierarchy.roots)
    }

    /// The radius of a root with its ring.
    pub(super) fn root_radius(&self, root: u32) -> f64 {
        let unit = self.viewport.unit;
        self.dots.radius(&self.graph, root).max(LEAST_RADIUS * unit) + (GAP + RING) * unit
    }

    /// A dot in a ring.
    pub(super) fn paint_root(&self, root: u32, painter: &mut dyn Painter) {
        let (unit, theme) = (self.viewport.unit, self.options.theme.colors());
        let (center, radius) = (self.viewport.place(&self.graph, root), self.root_radius(root));
        let color = if self.is_lit(root) { theme.text } else { theme.other };
        let ring =
            Paint { fill: Some(theme.background), pen: Some(Pen::solid(color, RING * unit)) };
        painter.ellipse(center, Vec2::splat(radius - RING * unit / 2.0), ring);
        painter.dot(center, radius - (GAP + RING) * unit, self.color_of(root));
    }
}
