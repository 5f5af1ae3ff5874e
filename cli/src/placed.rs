//! The positions that go to the writers.

use hexfdp_engine::{Focus, Layout, TracePoint};
use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use rayon::prelude::*;

use crate::settings::Settings;
use crate::start::Start;

/// Enough vertices to be worth a task of their own.
const GRAIN: usize = 1 << 14;

/// A position for every vertex, in points.
#[derive(Default)]
pub(crate) struct Placed {
    pub(crate) coordinates: Vec<f64>,
    /// At least 2.
    pub(crate) dim: usize,
    pub(crate) frame: Frame,
    /// Whether any vertex is pinned, and must come back with every digit that it was given.
    pub(crate) has_pins: bool,
    /// Whether most vertices were drawn with the focus on communities.
    pub(crate) shows_communities: bool,
    /// These two may be empty unless an overview shows them.
    pub(crate) clusters: Vec<u32>,
    pub(crate) components: Vec<u32>,
    /// Empty if the positions were given.
    pub(crate) trace: Vec<TracePoint>,
}

/// What drawing may still do to the coordinates.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Frame {
    /// Stretch them for `ratio`, and shift the box round everything to the origin.
    #[default]
    Free,
    /// Shift them, along with the curves that the edges came with.
    WithCurves,
    /// Nothing.
    Fixed,
}

impl Placed {
    pub(crate) fn from_layout(layout: Layout, settings: &Settings, start: Option<&Start>) -> Self {
        let frame = if start.is_some() { Frame::Fixed } else { Frame::Free };
        let has_pins = start.is_some_and(|start| !start.pins.is_empty());
        let dim = settings.written_dim;
        let (clusters, components) = (Vec::new(), layout.components().to_vec());
        let in_networks =
            components.iter().filter(|&&c| layout.focuses()[c as usize] == Focus::Communities);
        let shows_communities = 2 * in_networks.count() > components.len();
        let trace = layout.trace().to_vec();
        let coordinates = if layout.dim() == dim {
            layout.into_coordinates()
        } else {
            let padded = |position: &'_ [f64], axis| position.get(axis).copied().unwrap_or(0.0);
            layout.positions().flat_map(|at| (0..dim).map(move |axis| padded(at, axis))).collect()
        };
        let mut placed = Self {
            coordinates,
            dim,
            frame,
            has_pins,
            shows_communities,
            clusters,
            components,
            trace,
        };
        if frame == Frame::Free {
            let stretch = settings.spacing.stretch;
            if stretch != [1.0; 2] {
                placed.change(|axis, x| x * stretch[axis]);
            }
            if !settings.nodes_have_size {
                placed.shift_to_origin();
            }
        }
        placed
    }

    /// As if all nodes had the default size. Without measuring names, every format gets the same
    /// coordinates.
    fn shift_to_origin(&mut self) {
        let points = self.coordinates.par_chunks(self.dim).with_min_len(GRAIN);
        let lowest = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].min(b[1])];
        let corner = points.map(|at| [at[0], at[1]]).reduce(|| [f64::INFINITY; 2], lowest);
        self.change(|axis, x| x - corner[axis] + DEFAULT_NODE_SIZE[axis] / 2.0);
        self.frame = Frame::Fixed;
    }

    /// Maps the first two coordinates of each vertex, given the axis and the value.
    fn change(&mut self, map: impl Fn(usize, f64) -> f64 + Sync) {
        let points = self.coordinates.par_chunks_mut(self.dim).with_min_len(GRAIN);
        points.for_each(|at| (at[0], at[1]) = (map(0, at[0]), map(1, at[1])));
    }
}
