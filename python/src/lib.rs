//! `hexfdp._native`: the engine and the command line, for the Python code in `python/hexfdp`.

mod options;
mod pool;

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use hexfdp_api::engine::{Error, Graph, Job};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyDict};

/// The flat arrays of `hexfdp._layout.Arrays`.
#[derive(FromPyObject)]
struct Arrays {
    edges: PyBuffer<u32>,
    weights: Option<PyBuffer<f64>>,
    start: Option<PyBuffer<f64>>,
    pins: Option<PyBuffer<u32>>,
    sizes: Option<PyBuffer<f64>>,
}

/// Returns the coordinates as native doubles, and the warnings.
#[pyfunction]
fn layout<'py>(
    vertex_count: usize,
    arrays: Arrays,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<(Bound<'py, PyByteArray>, Vec<String>)> {
    let py = keywords.py();
    let (options, repeats, threads) = options::read(keywords)?;
    // Copies, because other Python threads may write to the arrays once the GIL is released.
    let edges = arrays.edges.to_vec(py)?;
    let (weights, start) = (copy(py, arrays.weights)?, copy(py, arrays.start)?);
    let (pins, sizes) = (copy(py, arrays.pins)?, copy(py, arrays.sizes)?);

    let result = pool::run(py, threads, |interrupted| {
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
        let go_on = |_| match interrupted.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        job.progress(go_on).run()
    })?;
    let layout = result.map_err(exception)?;

    let coordinates = layout.coordinates();
    let bytes = PyByteArray::new_with(py, size_of_val(coordinates), |bytes| {
        let slots = bytes.as_chunks_mut().0.iter_mut();
        slots.zip(coordinates).for_each(|(slot, coordinate)| *slot = coordinate.to_ne_bytes());
        Ok(())
    })?;
    Ok((bytes, layout.warnings().iter().map(ToString::to_string).collect()))
}

fn copy<T: Element>(py: Python<'_>, buffer: Option<PyBuffer<T>>) -> PyResult<Option<Vec<T>>> {
    buffer.map(|buffer| buffer.to_vec(py)).transpose()
}

fn exception(error: Error) -> PyErr {
    match error {
        Error::InvalidOption { option: "start", reason, .. } => {
            PyValueError::new_err(format!("pos: {reason}"))
        }
        Error::OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        Error::Threads(_) | Error::Cancelled => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// Runs the command line, whose first argument is the program's name, and returns its exit code.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| hexfdp::run(arguments))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(layout, module)?)?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
