//! Positions and communities as arrays.

use hexfdp_api::Report;
use hexfdp_api::engine::{Array, Finish, Overlap, Packing, Prism, Sizing};
use hexfdp_api::front_end::{self, Start};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::errors::{self, Failure, Outcome};
use crate::network::Network;
use crate::settings::{Settings, as_keyword};

/// `hexfdp._layout.Frame`, which has checked the words. The arrays are flat.
#[derive(FromPyObject)]
pub(crate) struct Frame {
    edge_length: Option<f64>,
    rotation: f64,
    margin: Option<f64>,
    packing: String,
    overlap: String,
    firmness: Option<f64>,
    start: Option<PyBuffer<f64>>,
    pins: Option<PyBuffer<u32>>,
    sizes: Option<PyBuffer<f64>>,
}

impl Frame {
    fn take(self, py: Python<'_>) -> PyResult<front_end::Frame> {
        let mut finish = Finish::default();
        (finish.rotation, finish.margin) = (self.rotation, self.margin);
        match self.edge_length {
            Some(length) => finish.edge_length = length,
            None => finish.sizing = Sizing::Vertices,
        }
        finish.packing = match &*self.packing {
            "graph" => Packing::Graph,
            "array" => Packing::Array(Array::default()),
            _ => Packing::Node,
        };
        finish.overlap = match &*self.overlap {
            "prism" => Overlap::Prism(Prism::default()),
            "scale" => Overlap::Scale,
            "scalexy" => Overlap::ScaleXy,
            "compress" => Overlap::Compress,
            _ => Overlap::Keep,
        };
        let pins = copy(py, self.pins)?.unwrap_or_default();
        Ok(front_end::Frame {
            finish,
            sizes: copy(py, self.sizes)?.map(|sizes| sizes.as_chunks().0.to_vec()),
            start: copy(py, self.start)?.map(|coordinates| Start { coordinates, pins }),
            firmness: self.firmness,
        })
    }
}

/// Takes the graph out of `network`. Returns the coordinates as native doubles, and the warnings.
#[pyfunction]
pub(crate) fn layout<'py>(
    py: Python<'py>,
    network: &mut Network,
    frame: Option<Frame>,
    settings: &Settings,
    show: Option<Py<PyAny>>,
) -> Outcome<(Bound<'py, PyByteArray>, Vec<String>)> {
    let (frame, report) = (frame.map(|frame| frame.take(py)).transpose()?, &mut Report::default());
    let has_pos = frame.as_ref().is_some_and(|frame| frame.start.is_some());
    let spell = |name: &str, value: Option<&str>| {
        as_keyword(if has_pos && name == "positions" { "pos" } else { name }, value)
    };
    let coordinates = settings.run(py, show, |settings| {
        network.lay_out_by_forces()?;
        let analysis = hexfdp_api::analyse(network.select(&settings, report)?, &settings, report)?;
        front_end::coordinates(&analysis, frame, report)
            .map_err(|error| Failure::spelled(&error, spell))
    })?;
    Ok((bytes(py, &coordinates, f64::to_ne_bytes)?, errors::texts(report.take_warnings())))
}

/// The same for each vertex's community, as a native 32-bit number.
#[pyfunction]
pub(crate) fn communities<'py>(
    py: Python<'py>,
    network: &mut Network,
    settings: &Settings,
    show: Option<Py<PyAny>>,
) -> Outcome<(Bound<'py, PyByteArray>, Vec<String>)> {
    let report = &mut Report::default();
    let labels = settings.run(py, show, |mut settings| {
        // This format has no positions, so nothing is prepared for a layout.
        settings.formats = vec!["canon".parse()?];
        let analysis = hexfdp_api::analyse(network.select(&settings, report)?, &settings, report)?;
        Ok(analysis.communities()?.to_vec())
    })?;
    Ok((bytes(py, &labels, u32::to_ne_bytes)?, errors::texts(report.take_warnings())))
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
