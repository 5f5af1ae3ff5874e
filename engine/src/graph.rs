//! The input: a graph, checked and with usable weights.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hexfdp_coarsen::{Components, Csr, Watch, parallel, unwatched, watched_communities};
use rayon::prelude::*;

use crate::error::{Error, Warning};
use crate::forces::negative_ties;

/// Weights are held within this factor of their median. Under the default forces, that still lets
/// edges differ in length ten thousand times.
const WEIGHT_RANGE: f64 = 1e6;

/// What a weight of zero counts as, in units of the median: a weak tie.
const WEAK_TIE: f32 = 0.1;

/// A tie that pushes still pulls with this share of its weight, which keeps its ends in one drawing.
const TETHER: f32 = 0.02;

/// The least memory that a layout takes for each vertex, and for each edge.
const LEAST_BYTES: [u64; 2] = [100, 16];

/// An undirected graph on the vertices `0..vertex_count`.
///
/// Direction is ignored, loops do not pull, and repeated edges become one: see [`Repeats`].
#[derive(Clone, Debug)]
pub struct Graph {
    /// Weights are stored as multiples of `weight_unit`, to stay within single precision.
    pub(crate) csr: Csr,
    pub(crate) weight_unit: f64,
    /// Whether the edges came with numbers, even if those are all equal.
    pub(crate) has_numbers: bool,
    /// If some edges push: the same edges, with their signs.
    pub(crate) signed: Option<Csr>,
    pub(crate) warning: Option<Warning>,
    /// The communities last found, so that a layout and its caller do not both search for them.
    found: Arc<Mutex<Option<Found>>>,
    /// Known once it has been asked for, or a layout has planned the largest component.
    pub(crate) is_network: OnceLock<bool>,
}

#[derive(Debug)]
pub(crate) struct Found {
    pub(crate) resolution: f64,
    pub(crate) communities: Arc<[u32]>,
}

/// What an edge weighs that is listed several times, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repeats {
    /// The mean of its weights.
    #[default]
    Mean,
    /// Their sum; without weights, the number of times that it is listed.
    Sum,
}

impl Graph {
    /// A graph whose edges all pull alike.
    ///
    /// # Errors
    /// If an edge names a vertex that is not below `vertex_count`, or the graph is too large for
    /// the engine or the memory.
    pub fn from_edges(vertex_count: usize, edges: &[[u32; 2]]) -> Result<Self, Error> {
        Self::with_repeats(vertex_count, edges, None, Repeats::Mean)
    }

    /// A graph with a number on each edge. A heavier edge pulls harder, unless the options
    /// [take lengths](crate::Options::takes_lengths).
    ///
    /// Only the ratios matter. Any number is accepted: see [`Warning::WeightsRepaired`], which
    /// the layout then carries.
    ///
    /// # Errors
    /// As [`from_edges`](Self::from_edges), or if there is not one weight for each edge.
    pub fn from_weighted_edges(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weights: &[f64],
    ) -> Result<Self, Error> {
        Self::with_repeats(vertex_count, edges, Some(weights), Repeats::Mean)
    }

    /// A graph with or without weights, whose repeated edges count as `repeats` says.
    ///
    /// # Errors
    /// As [`from_weighted_edges`](Self::from_weighted_edges).
    pub fn with_repeats(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weights: Option<&[f64]>,
        repeats: Repeats,
    ) -> Result<Self, Error> {
        Self::build(vertex_count, edges, weights, repeats, false)
    }

    /// A graph whose negative weights are ties of enmity: their ends keep apart, and seldom share a
    /// [community](Self::communities). Options that [take lengths](crate::Options::takes_lengths)
    /// cannot draw it.
    ///
    /// # Errors
    /// As [`from_weighted_edges`](Self::from_weighted_edges).
    pub fn with_signs(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weights: &[f64],
        repeats: Repeats,
    ) -> Result<Self, Error> {
        Self::build(vertex_count, edges, Some(weights), repeats, true)
    }

    fn build(
        vertex_count: usize,
        edges: &[[u32; 2]],
        weights: Option<&[f64]>,
        repeats: Repeats,
        keeps_signs: bool,
    ) -> Result<Self, Error> {
        check(vertex_count, edges)?;
        let merge = |total: f64, count: usize| match repeats {
            Repeats::Mean => total / count as f64,
            Repeats::Sum => total,
        };
        let Some(weights) = weights else {
            let csr = match repeats {
                Repeats::Mean => Csr::from_edges(vertex_count, edges),
                Repeats::Sum => Csr::from_weighted_edges(vertex_count, edges, |_| 1.0, merge),
            };
            return Ok(Self::new(csr, 1.0, None));
        };
        Error::check_length("weights", edges.len(), weights.len())?;
        let pulling = |edge: &usize| edges[*edge][0] != edges[*edge][1];
        let median =
            median_magnitude((0..edges.len()).filter(pulling).map(|e| weights[e]), edges.len());
        let repair = |edge: usize, unit| repair(weights[edge], unit, keeps_signs);
        let weight = |edge: usize| median.map_or(1.0, |median| repair(edge, median).0);
        let mut csr = Csr::from_weighted_edges(vertex_count, edges, weight, merge);
        let pushes = keeps_signs && csr.weights().unwrap_or_default().iter().any(|&w| w <= 0.0);
        let signed = pushes.then(|| csr.clone());
        if pushes {
            // Repeats of opposite signs may cancel.
            csr.reweigh(
                |_, _, weight| if weight > 0.0 { weight } else { TETHER * (-weight).max(WEAK_TIE) },
            );
        }
        let weight_unit = median.unwrap_or(1.0);
        let [negative, zero, not_finite, extreme] = parallel::indices(edges.len())
            .filter(pulling)
            .map(|edge| repair(edge, weight_unit).1.map(usize::from))
            .reduce(|| [0; 4], |a, b| std::array::from_fn(|kind| a[kind] + b[kind]));
        let warning = (negative + zero + not_finite + extreme > 0)
            .then_some(Warning::WeightsRepaired { negative, zero, not_finite, extreme });
        Ok(Self { has_numbers: true, signed, ..Self::new(csr, weight_unit, warning) })
    }

    /// A graph with more vertices and other pulls, whose weights have the same unit, and with these
    /// communities.
    pub(crate) fn with_csr(&self, csr: Csr, found: Found) -> Self {
        let count = csr.vertex_count();
        Self {
            signed: self.signed.as_ref().map(|signed| negative_ties(signed, count, |v| v as u32)),
            found: Arc::new(Mutex::new(Some(found))),
            ..Self::new(csr, self.weight_unit, self.warning.clone())
        }
    }

    fn new(csr: Csr, weight_unit: f64, warning: Option<Warning>) -> Self {
        let (has_numbers, signed, found, is_network) = Default::default();
        Self { csr, weight_unit, has_numbers, signed, warning, found, is_network }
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

    /// For each vertex, its cluster: its [community](Self::communities) at resolution 1.
    pub fn clusters(&self) -> Vec<u32> {
        unwatched(|watch| self.shared_communities(1.0, watch)).to_vec()
    }

    /// For each vertex, its community: a closely knit, connected part of the graph, found by the
    /// Leiden method with the numbers on the edges as weights. A `resolution` above 1 gives smaller
    /// communities, and one below 1 larger ones.
    ///
    /// They are numbered from 0, in the order of their first vertices, and are the same on any
    /// number of threads. The graph remembers them, and shares them with its layouts. How many
    /// there are may change between releases.
    ///
    /// # Errors
    /// If `resolution` is not from 10⁻⁶ to 10⁶.
    pub fn communities(&self, resolution: f64) -> Result<Vec<u32>, Error> {
        self.watched_communities(resolution, &|_| ControlFlow::Continue(()))
    }

    /// The same, while `watch` gets the share of the work that is done, and may cancel it.
    #[doc(hidden)]
    pub fn watched_communities(
        &self,
        resolution: f64,
        watch: &(dyn Fn(f64) -> ControlFlow<()> + Sync),
    ) -> Result<Vec<u32>, Error> {
        Error::check_resolution(resolution)?;
        let found = self.shared_communities(resolution, watch);
        Ok(found.continue_value().ok_or(Error::Cancelled)?.to_vec())
    }

    pub(crate) fn shared_communities(
        &self,
        resolution: f64,
        watch: Watch<'_>,
    ) -> ControlFlow<(), Arc<[u32]>> {
        let found = || self.found.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = found().as_ref().filter(|found| found.resolution == resolution) {
            return ControlFlow::Continue(Arc::clone(&found.communities));
        }
        // The lock is not held during the search: its thread may take up a task that comes here too.
        let csr = self.signed.as_ref().unwrap_or(&self.csr);
        let communities =
            Arc::from(parallel::in_pool(|| watched_communities(csr, resolution, watch))?);
        *found() = Some(Found { resolution, communities: Arc::clone(&communities) });
        ControlFlow::Continue(communities)
    }
}

fn check(vertex_count: usize, edges: &[[u32; 2]]) -> Result<(), Error> {
    for (what, count) in [("vertices", vertex_count), ("edges", edges.len())] {
        if count > Csr::LIMIT {
            return Err(Error::TooLarge { what, count, limit: Csr::LIMIT });
        }
    }
    check_memory(vertex_count, edges.len())?;
    let vertex = parallel::highest(edges.as_flattened()) as usize;
    let fits = vertex < vertex_count || edges.is_empty();
    if fits { Ok(()) } else { Err(Error::NoSuchVertex { vertex, vertex_count }) }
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

/// The lower median of the usable magnitudes, from an even sample if there are many.
fn median_magnitude(weights: impl Iterator<Item = f64>, count: usize) -> Option<f64> {
    let usable = weights.filter(|weight| weight.is_finite() && *weight != 0.0);
    let mut sample: Vec<f64> = usable.step_by((count >> 16) | 1).map(f64::abs).collect();
    let middle = sample.len().checked_sub(1)? / 2;
    Some(*sample.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The weight in units of the median, and whether it lost its sign, or was zero, not finite or extreme.
fn repair(weight: f64, unit: f64, keeps_sign: bool) -> (f32, [bool; 4]) {
    if !weight.is_finite() {
        return (1.0, [false, false, true, false]);
    }
    if weight == 0.0 {
        return (WEAK_TIE, [false, true, false, false]);
    }
    let relative = weight.abs() / unit;
    let held = relative.clamp(WEIGHT_RANGE.recip(), WEIGHT_RANGE);
    let signed = if keeps_sign { held.copysign(weight) } else { held };
    (signed as f32, [weight < 0.0 && !keeps_sign, false, false, held != relative])
}
