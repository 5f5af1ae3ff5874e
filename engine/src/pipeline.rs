//! The whole graph: split it into components, lay out each, and put them together.

use hexfdp_coarsen::{Components, mix};

use crate::error::Error;
use crate::finish::{Drawing, arrange};
use crate::graph::Graph;
use crate::layout::Layout;
use crate::options::{Disconnected, Options};
use crate::progress::Monitor;

/// Everything that the caller gave.
pub(crate) struct Input<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) options: &'a Options,
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    pub(crate) start: Option<&'a [f64]>,
    pub(crate) pins: &'a [u32],
}

impl Input<'_> {
    /// Where `vertex` starts, if that was given.
    pub(crate) fn position(&self, vertex: usize) -> Option<&[f64]> {
        let position = &self.start?[vertex * self.options.dim..][..self.options.dim];
        position.iter().all(|coordinate| !coordinate.is_nan()).then_some(position)
    }
}

/// Scatters the vertices at random.
pub(crate) fn run(input: &Input<'_>, monitor: &Monitor<'_>) -> Result<Layout, Error> {
    let (graph, options) = (&input.graph.csr, input.options);
    let components = Components::of(graph);
    let scatter = |index| (mix(options.seed, index as u64) >> 11) as f64;
    let mut coordinates: Vec<f64> = (0..graph.vertex_count() * options.dim).map(scatter).collect();
    let drawing = Drawing {
        graph,
        components: &components,
        dim: options.dim,
        sizes: input.sizes,
        joint: options.components == Disconnected::Gravity,
        anchored: &[],
        pinned: &[],
    };
    arrange(&drawing, &mut coordinates, &options.finish, monitor)?;
    Ok(Layout {
        dim: options.dim,
        coordinates,
        clusters: components.labels().to_vec(),
        components: components.labels().to_vec(),
        warnings: input.graph.warning.iter().cloned().collect(),
        trace: Vec::new(),
        times: Vec::new(),
    })
}
