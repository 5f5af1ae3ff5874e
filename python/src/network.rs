//! A graph with names and attributes, from a file, from Arrow tables or from arrays.

use std::path::PathBuf;

use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::{RecordBatch, RecordBatchIterator, RecordBatchReader};
use arrow_pyarrow::PyArrowType;
use hexfdp_api::Error;
use hexfdp_formats::{ReadOptions, Source, read_batches};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList};

use crate::arrays::{bytes, copy};
use crate::options::Settings;
use crate::{errors, pool};

/// The ends of a table's edges are found from this many of its first rows.
const SAMPLE_ROWS: usize = 4096;

type Graph = hexfdp_formats::Network;

#[pyclass]
pub(crate) struct Network(pub(crate) Graph);

/// A file, by its path or by a name and its content.
#[derive(FromPyObject)]
enum File {
    Content(String, Vec<u8>),
    Path(PathBuf),
}

/// An Arrow table that has been taken out of Python's hands.
struct Table {
    empty: RecordBatch,
    batches: Vec<RecordBatch>,
}

#[pymethods]
impl Network {
    /// The first graph of a file. `weight` names the column or attribute that has the weights.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        file: File,
        weight: Option<&str>,
        settings: &Settings,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let read = |options: &ReadOptions| {
            let first = hexfdp_formats::read(file.source(), options).next();
            first.transpose()?.ok_or_else(|| Error::settings("the file has no graph"))
        };
        run(py, settings, show_progress, |mut options| {
            options.edge_attributes = None;
            let mut graph = read(&options)?;
            match (weight, graph.end_columns()) {
                (Some(weight), Some(ends)) => return read(&choosing(&options, ends, weight)),
                (Some(weight), None) => graph.set_weights(numbers_of_edges(&graph, weight)?)?,
                (None, _) => {}
            }
            Ok(graph)
        })
        .map(Self)
    }

    /// An edge table. `weight` is a column's number from 1. Of the further columns, only those in
    /// `attributes` are read, if that is given.
    #[staticmethod]
    fn of_table(
        py: Python<'_>,
        table: PyArrowType<RecordBatchStreamReader>,
        weight: Option<&str>,
        attributes: Option<Vec<String>>,
        settings: &Settings,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let table = Table::take(table.0)?;
        run(py, settings, show_progress, |mut options| {
            options.edge_attributes = attributes;
            if let Some(weight) = weight {
                let sample = read_batches("the table", table.rows(SAMPLE_ROWS), &options)?;
                options = choosing(&options, sample.end_columns().unwrap_or([0, 1]), weight);
            }
            Ok(read_batches("the table", table.rows(usize::MAX), &options)?)
        })
        .map(Self)
    }

    /// Vertices that are numbered from 0, and perhaps named.
    #[staticmethod]
    fn of_arrays(
        py: Python<'_>,
        vertex_count: usize,
        edges: PyBuffer<u32>,
        names: Option<Vec<String>>,
        settings: &Settings,
    ) -> PyResult<Self> {
        let edges = edges.to_vec(py)?.as_chunks().0.to_vec();
        run(py, settings, None, |options| {
            let mut graph = Graph::from_edges("", vertex_count, edges, &options.overrides)?;
            names.map_or(Ok(()), |names| graph.set_names(&names))?;
            Ok(graph)
        })
        .map(Self)
    }

    /// Adds a file of vertex attributes, whose order the vertices then take.
    fn add_vertex_file(
        &mut self,
        py: Python<'_>,
        file: File,
        settings: &Settings,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<()> {
        run(py, settings, show_progress, |options| {
            self.0.add_vertex_table(file.source(), &options)?;
            self.0.order_as_listed();
            Ok(())
        })
    }

    /// The same for a table.
    fn add_vertex_table(
        &mut self,
        py: Python<'_>,
        table: PyArrowType<RecordBatchStreamReader>,
        settings: &Settings,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<()> {
        let table = Table::take(table.0)?;
        run(py, settings, show_progress, |options| {
            self.0.add_vertex_batches("nodes", table.rows(usize::MAX), &options.watch)?;
            self.0.order_as_listed();
            Ok(())
        })
    }

    fn set_vertex_attribute(&mut self, name: &str, values: Vec<String>) -> PyResult<()> {
        self.0.set_vertex_attribute(name, values).map_err(|error| errors::of_api(error.into()))
    }

    fn set_edge_attribute(&mut self, name: &str, values: Vec<String>) -> PyResult<()> {
        self.0.set_edge_attribute(name, values).map_err(|error| errors::of_api(error.into()))
    }

    fn set_weights(&mut self, py: Python<'_>, weights: Option<PyBuffer<f64>>) -> PyResult<()> {
        let set = copy(py, weights)?.map_or(Ok(()), |weights| self.0.set_weights(weights));
        set.map_err(|error| errors::of_api(error.into()))
    }

    fn set_directed(&mut self, is_directed: bool) {
        self.0.set_directed(is_directed);
    }

    fn has_attribute(&self, name: &str) -> bool {
        self.0.key(name).is_some()
    }

    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(py, (0..self.0.vertex_count() as u32).map(|vertex| self.0.vertex_name(vertex)))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        bytes(py, self.0.edges().as_flattened(), u32::to_ne_bytes)
    }

    fn weights<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        self.0.weights().map(|weights| bytes(py, weights, f64::to_ne_bytes)).transpose()
    }

    /// The values of an edge attribute, if there is one of this name.
    fn numbers<'py>(
        &self,
        py: Python<'py>,
        name: &str,
    ) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let numbers = numbers_of_edges(&self.0, name).ok();
        numbers.map(|numbers| bytes(py, &numbers, f64::to_ne_bytes)).transpose()
    }

    fn end_columns(&self) -> Option<[usize; 2]> {
        self.0.end_columns()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().to_vec()
    }
}

fn run<T: Send>(
    py: Python<'_>,
    settings: &Settings,
    show_progress: Option<Py<PyAny>>,
    work: impl FnOnce(ReadOptions) -> Result<T, Error> + Send,
) -> PyResult<T> {
    let read = |watcher| work(settings.watched_by(watcher).read_options());
    pool::run(py, settings.threads, show_progress, read)?.map_err(errors::of_api)
}

/// `options` with these columns chosen: the ends by their places from 0, and the weight.
fn choosing(options: &ReadOptions, ends: [usize; 2], weight: &str) -> ReadOptions {
    let mut options = options.clone();
    options.columns = ends.map(|column| (column + 1).to_string()).into();
    options.columns.push(weight.into());
    options
}

/// 1 for an edge without the attribute.
fn numbers_of_edges(graph: &Graph, name: &str) -> Result<Vec<f64>, Error> {
    let key = graph.key(name);
    let texts = (0..graph.edges().len()).map(|edge| graph.edge_attributes(edge).get(key));
    if key.is_none() || texts.clone().all(|value| value.is_none()) {
        return Err(Error::settings(format!("weight: no edge has the attribute {name:?}")));
    }
    let number = |text: &str| if text.is_empty() { 1.0 } else { text.parse().unwrap_or(f64::NAN) };
    Ok(texts.map(|value| number(value.map_or("", |value| value.text.trim()))).collect())
}

impl File {
    fn source(&self) -> Source<'_> {
        match self {
            Self::Content(name, bytes) => Source::Bytes { name, bytes },
            Self::Path(path) => Source::Path(path),
        }
    }
}

impl Table {
    /// Needs the GIL, as the stream may come from Python code.
    fn take(stream: RecordBatchStreamReader) -> PyResult<Self> {
        let empty = RecordBatch::new_empty(stream.schema());
        let batches = stream.collect::<Result<_, _>>();
        Ok(Self {
            empty,
            batches: batches.map_err(|error| PyValueError::new_err(error.to_string()))?,
        })
    }

    /// At most the first `count`, without a copy.
    fn rows(&self, mut count: usize) -> impl RecordBatchReader {
        let pieces = self.batches.iter().map(move |batch| {
            let rows = count.min(batch.num_rows());
            count -= rows;
            Ok(batch.slice(0, rows))
        });
        RecordBatchIterator::new(pieces, self.empty.schema())
    }
}
