//! Positions and communities for a graph that is given as arrays.

use hexfdp_api::Activity;
use hexfdp_api::engine::{Graph, Job, Phase};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

use crate::{errors, options, pool};

/// The flat arrays of `hexfdp._layout.Arrays`.
#[derive(FromPyObject)]
pub(crate) struct Arrays {
    edges: PyBuffer<u32>,
    weights: Option<PyBuffer<f64>>,
    start: Option<PyBuffer<f64>>,
    pins: Option<PyBuffer<u32>>,
    sizes: Option<PyBuffer<f64>>,
}

/// Returns the coordinates as native doubles, and the warnings.
#[pyfunction]
pub(crate) fn layout<'py>(
    vertex_count: usize,
    arrays: Arrays,
    keywords: &Bound<'py, PyDict>,
    show_progress: Option<Py<PyAny>>,
) -> PyResult<(Bound<'py, PyByteArray>, Vec<String>)> {
    let py = keywords.py();
    let (options, repeats, threads) = options::read(keywords)?;
    let edges = arrays.edges.to_vec(py)?;
    let (weights, start) = (copy(py, arrays.weights)?, copy(py, arrays.start)?);
    let (pins, sizes) = (copy(py, arrays.pins)?, copy(py, arrays.sizes)?);

    let result = pool::run(py, threads, show_progress, |watcher| {
        let graph =
            Graph::with_repeats(vertex_count, edges.as_chunks().0, weights.as_deref(), repeats)?;
        drop((edges, weights));
        let mut job = Job::new(&graph, &options).pins(pins.as_deref().unwrap_or_default());
        if let Some(start) = &start {
            job = job.start(start);
        }
        if let Some(sizes) = &sizes {
            job = job.sizes(sizes.as_chunks().0);
        }
        job.progress(|progress| watcher.tell(Activity::Layout(progress.phase), progress.fraction))
            .run()
    })?;
    let layout = result.map_err(errors::of_engine)?;
    let warnings = layout.warnings().iter().map(ToString::to_string).collect();
    Ok((bytes(py, layout.coordinates(), f64::to_ne_bytes)?, warnings))
}

/// Returns each vertex's community, as native 32-bit numbers.
#[pyfunction]
pub(crate) fn communities<'py>(
    vertex_count: usize,
    edges: PyBuffer<u32>,
    weights: Option<PyBuffer<f64>>,
    keywords: &Bound<'py, PyDict>,
    show_progress: Option<Py<PyAny>>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let py = keywords.py();
    let (options, repeats, threads) = options::read(keywords)?;
    let (edges, weights) = (edges.to_vec(py)?, copy(py, weights)?);
    let labels = pool::run(py, threads, show_progress, |watcher| {
        let tell = |share| watcher.tell(Activity::Layout(Phase::Communities), share);
        Graph::with_repeats(vertex_count, edges.as_chunks().0, weights.as_deref(), repeats)?
            .watched_communities(options.resolution, &tell)
    })?;
    bytes(py, &labels.map_err(errors::of_engine)?, u32::to_ne_bytes)
}

/// Other Python threads may write to an array once the GIL is released, so work is done on a copy.
pub(crate) fn copy<T: Element>(
    py: Python<'_>,
    buffer: Option<PyBuffer<T>>,
) -> PyResult<Option<Vec<T>>> {
    buffer.map(|buffer| buffer.to_vec(py)).transpose()
}

/// For `numpy.frombuffer`.
pub(crate) fn bytes<'py, T: Copy, const N: usize>(
    py: Python<'py>,
    numbers: &[T],
    to_bytes: impl Fn(T) -> [u8; N],
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, N * numbers.len(), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(numbers).for_each(|(slot, &number)| *slot = to_bytes(number));
        Ok(())
    })
}
