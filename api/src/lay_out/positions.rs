//! The positions that go to the writers.

use hexfdp_engine::{Focus, Layout};
use hexfdp_formats::dot_value::DEFAULT_NODE_SIZE;
use hexfdp_formats::{Message, NamedPositions, Network};
use rayon::prelude::*;

use crate::error::Error;
use crate::graphviz::Forces;
use crate::start::Start;

/// Enough vertices to be worth a task of their own.
const GRAIN: usize = 1 << 14;

/// A position for every vertex, in points.
#[derive(Clone, Debug, Default)]
pub(crate) struct Positions {
    pub(crate) coordinates: Vec<f64>,
    /// At least 2.
    pub(crate) dim: usize,
    pub(crate) freedom: Freedom,
    /// The usual length of an edge.
    pub(crate) edge_length: f64,
    /// Whether any vertex is pinned, and must come back with every digit that it was given.
    pub(crate) has_pins: bool,
    /// Empty, or the left, bottom, right and top of each of DOT's clusters that has a node.
    pub(crate) cluster_boxes: Vec<Option<[f64; 4]>>,
    /// Whether over a third of the vertices were drawn with the focus on communities, and not in groups.
    pub(crate) shows_communities: bool,
}

/// What drawing may still do to the coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Freedom {
    /// Stretch them for `ratio`, and shift the box round everything to the origin.
    #[default]
    Free,
    /// Shift them, along with the curves that the edges came with.
    WithCurves,
    /// Nothing.
    Fixed,
}

impl Positions {
    /// `dim` coordinates for each vertex, which are at least two.
    pub(crate) fn new(coordinates: Vec<f64>, dim: usize) -> Self {
        Self { coordinates, dim, edge_length: 1.0, ..Self::default() }
    }

    /// The nodes' own `pos`, for `neato -n`. Every node must have one.
    pub(super) fn own(network: &Network, keep_edges: bool) -> Result<Self, Error> {
        let NamedPositions { coordinates, dimensions, known, .. } =
            network.given_positions()?.unwrap_or_default();
        if let Some(vertex) = (0..network.vertex_count()).find(|&v| known.get(v) != Some(&true)) {
            let name = network.vertex_name(vertex as u32);
            return Err(Error::input(
                Message::from(format!("node {name:.80} has no position"))
                    .advising(", which `no_layout` requires"),
            ));
        }
        let freedom = if keep_edges { Freedom::WithCurves } else { Freedom::Free };
        Ok(Self { freedom, ..Self::new(coordinates, dimensions.max(2)) })
    }

    pub(super) fn from_layout(
        layout: &Layout,
        forces: &Forces,
        start: Option<&Start>,
        edge_length: f64,
    ) -> Self {
        let (dim, components) = (forces.written_dim, layout.components());
        let in_networks =
            components.iter().filter(|&&c| layout.focuses()[c as usize] == Focus::Communities);
        let coordinates = if layout.dim() == dim {
            layout.coordinates().to_vec()
        } else {
            let padded = |position: &'_ [f64], axis| position.get(axis).copied().unwrap_or(0.0);
            layout.positions().flat_map(|at| (0..dim).map(move |axis| padded(at, axis))).collect()
        };
        let mut positions = Self {
            freedom: if start.is_some() && !forces.shifts_pins {
                Freedom::Fixed
            } else {
                Freedom::Free
            },
            edge_length,
            has_pins: start.is_some_and(|start| !start.pins.is_empty()),
            shows_communities: forces.grouping.is_none()
                && 3 * in_networks.count() > components.len(),
            ..Self::new(coordinates, dim)
        };
        if positions.freedom == Freedom::Free {
            let stretch = forces.spacing.stretch;
            if stretch != [1.0; 2] && start.is_none() {
                positions.change(|axis, x| x * stretch[axis]);
            }
            if !forces.nodes_have_size {
                positions.shift_to_origin();
            }
        }
        positions
    }

    /// As if all nodes had the default size. Without measuring names, every format gets the same
    /// coordinates.
    fn shift_to_origin(&mut self) {
        let points = self.coordinates.par_chunks(self.dim).with_min_len(GRAIN);
        let lowest = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].min(b[1])];
        let corner = points.map(|at| [at[0], at[1]]).reduce(|| [f64::INFINITY; 2], lowest);
        self.change(|axis, x| x - corner[axis] + DEFAULT_NODE_SIZE[axis] / 2.0);
        self.freedom = Freedom::Fixed;
    }

    /// To the thousandth of a point that every format keeps, so that a picture of the saved
    /// positions is the picture of these. That is too coarse for a drawing that is scaled down, and
    /// for one in which any of the `measured` edges is meant to be tiny.
    pub(super) fn round(&mut self, measured: &[[u32; 2]]) {
        let at = |vertex: u32| &self.coordinates[vertex as usize * self.dim..][..self.dim];
        let is_tiny = |&[tail, head]: &[u32; 2]| {
            tail != head && at(tail).iter().zip(at(head)).all(|(a, b)| (a - b).abs() < 0.1)
        };
        if self.edge_length >= DEFAULT_NODE_SIZE[0] && !measured.iter().any(is_tiny) {
            let all = self.coordinates.par_iter_mut().with_min_len(GRAIN);
            all.for_each(|x| *x = (*x * 1000.0).round() / 1000.0);
        }
    }

    /// Maps the first two coordinates of each vertex, given the axis and the value.
    fn change(&mut self, map: impl Fn(usize, f64) -> f64 + Sync) {
        let points = self.coordinates.par_chunks_mut(self.dim).with_min_len(GRAIN);
        points.for_each(|at| (at[0], at[1]) = (map(0, at[0]), map(1, at[1])));
    }
}
