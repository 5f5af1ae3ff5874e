//! The input: a graph, checked and with usable weights.

use hexfdp_coarsen::{Components, Csr};
use rayon::prelude::*;

use crate::clusters::clusters;
use crate::error::{Error, Warning};

/// Weights are held within this factor of their median. Under the default forces, that still lets
/// edges differ in length ten thousand times.
const WEIGHT_RANGE: f64 = 1e6;

/// The least memory that a layout takes for each vertex, and for each edge.
const LEAST_BYTES: [u64; 2] = [100, 16];

/// An undirected graph on the vertices `0..vertex_count`.
///
/// Direction is ignored, loops do not pull, and repeated edges count once, at their mean weight.
#[derive(Clone, Debug)]
pub struct Graph {
    /// Weights are stored as multiples of `weight_unit`, to stay within single precision.
    pub(crate) csr: Csr,
    pub(crate) weight_unit: f64,
    pub(crate) warning: Option<Warning>,
}

impl Graph {
    /// A graph whose edges all pull alike.
    ///
    /// # Errors
    /// If an edge names a vertex that is not below `vertex_count`, or the graph is too large for
    /// the engine or the memory.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self, Error> {
        check(vertex_count, edges)?;
        Ok(Self { csr: Csr::from_edges(vertex_count, edges), weight_unit: 1.0, warning: None })
    }

    /// A graph with a number on each edge. Under [`Model::FruchtermanReingold`] a heavier edge
    /// pulls harder; under the other models the number is the edge's length.
    ///
    /// Only the ratios matter. Any number is accepted: see [`Warning::WeightsRepaired`], which
    /// the layout then carries.
    ///
    /// # Errors
    /// As [`from_edges`](Self::from_edges), or if there is not one weight for each edge.
    ///
    /// [`Model::FruchtermanReingold`]: crate::Model::FruchtermanReingold
    pub fn from_weighted_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weights: &[f64],
    ) -> Result<Self, Error> {
        check(vertex_count, edges)?;
        Error::check_length("weights", edges.len(), weights.len())?;
        let pulling = |edge: &usize| edges[*edge][0] != edges[*edge][1];
        let unit =
            median_magnitude((0..edges.len()).filter(pulling).map(|e| weights[e]), edges.len());
        let csr = Csr::from_weighted_edges(vertex_count, edges, |e| repair(weights[e], unit).0);
        let [negative, zero, not_finite, extreme] = (0..edges.len())
            .into_par_iter()
            .with_min_len(1 << 14)
            .filter(pulling)
            .map(|edge| repair(weights[edge], unit).1.map(usize::from))
            .reduce(|| [0; 4], |a, b| std::array::from_fn(|kind| a[kind] + b[kind]));
        let warning = (negative + zero + not_finite + extreme > 0)
            .then_some(Warning::WeightsRepaired { negative, zero, not_finite, extreme });
        Ok(Self { csr, weight_unit: unit, warning })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.csr.vertex_count()
    }

    /// The number of distinct edges that pull.
    pub fn edge_count(&self) -> usize {
        self.csr.edge_count()
    }

    /// For each vertex, its connected component. Components are numbered from 0, in the order of
    /// their first vertices.
    pub fn components(&self) -> Vec<u32> {
        Components::of(&self.csr).into_labels()
    }

    /// For each vertex, its cluster: a closely knit part of its component, found by the coarsening
    /// that layouts use. Clusters are numbered from 0 across the whole graph. How many there are
    /// may change between releases.
    pub fn clusters(&self) -> Vec<u32> {
        clusters(self)
    }
}

fn check(vertex_count: usize, edges: &[[u32; 2]]) -> Result<(), Error> {
    for (what, count) in [("vertices", vertex_count), ("edges", edges.len())] {
        if count > Csr::LIMIT {
            return Err(Error::TooLarge { what, count, limit: Csr::LIMIT });
        }
    }
    check_memory(vertex_count, edges.len())?;
    let highest = |ends: &[u32]| ends.iter().copied().fold(0, u32::max) as usize;
    match edges.as_flattened().par_chunks(1 << 18).map(highest).max() {
        Some(vertex) if vertex >= vertex_count => Err(Error::NoSuchVertex { vertex, vertex_count }),
        _ => Ok(()),
    }
}

/// A failed allocation aborts the process, so a hopeless graph is better refused before any work.
fn check_memory(vertices: usize, edges: usize) -> Result<(), Error> {
    let bytes = LEAST_BYTES[0] * vertices as u64 + LEAST_BYTES[1] * edges as u64;
    let mut trial = Vec::<u8>::new();
    let granted = bytes < 1 << 28
        || usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    // The pages are never touched, but the request must not be optimised away.
    std::hint::black_box(&trial);
    if granted { Ok(()) } else { Err(Error::OutOfMemory { bytes }) }
}

/// The lower median of the usable magnitudes, from an even sample if there are many; else 1.
fn median_magnitude(weights: impl Iterator<Item = f64>, count: usize) -> f64 {
    let usable = weights.filter(|weight| weight.is_finite() && *weight != 0.0);
    let mut sample: Vec<f64> = usable.step_by((count >> 16) | 1).map(f64::abs).collect();
    match sample.len() {
        0 => 1.0,
        size => *sample.select_nth_unstable_by((size - 1) / 2, f64::total_cmp).1,
    }
}

/// The weight in units of the median, and whether it was negative, zero, not finite or extreme.
fn repair(weight: f64, unit: f64) -> (f32, [bool; 4]) {
    if !weight.is_finite() {
        return (1.0, [false, false, true, false]);
    }
    if weight == 0.0 {
        return (0.0, [false, true, false, false]);
    }
    let relative = weight.abs() / unit;
    let held = relative.clamp(WEIGHT_RANGE.recip(), WEIGHT_RANGE);
    (held as f32, [weight < 0.0, false, false, held != relative])
}
