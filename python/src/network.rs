//! A graph with names and attributes, from a file, from Arrow tables or from arrays.

use std::path::PathBuf;

use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::{RecordBatch, RecordBatchIterator, RecordBatchReader};
use arrow_pyarrow::PyArrowType;
use hexfdp_api::Report;
use hexfdp_api::front_end::{self, read_options};
use hexfdp_formats::{
    Items, ReadOptions, Source, cell_texts, read_batches, read_first, read_merged,
};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList};

use crate::arrays::{bytes, copy};
use crate::errors::Outcome;
use crate::settings::{Settings, as_keyword};

/// The ends of a table's edges are found from this many of its first rows.
const SAMPLE_ROWS: usize = 4096;

type Graph = hexfdp_formats::Network;

#[pyclass]
#[derive(Default)]
pub(crate) struct Network {
    pub(crate) data: Graph,
    /// Whether the caller has picked the numbers on the edges, which then serve as lengths too.
    #[pyo3(set)]
    has_chosen_numbers: bool,
}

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
    /// The first graph of a file, or with `merge` all graphs of all. `weight` names the column or
    /// attribute that has the weights.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        files: Vec<File>,
        weight: Option<&str>,
        settings: &Settings,
        show: Option<Py<PyAny>>,
    ) -> Outcome<Self> {
        let sources = Vec::from_iter(files.iter().map(File::source));
        let read = |options: &ReadOptions| match sources[..] {
            [source] if !settings.all.input.merge => read_first(source, options),
            _ => read_merged(&sources, options),
        };
        run(py, settings, show, |mut options| {
            if weight.is_some() {
                options.edge_attributes = None;
            }
            let mut graph = read(&options)?;
            match (weight, graph.end_columns()) {
                (Some(weight), Some(ends)) => return Ok(read(&choosing(&options, ends, weight))?),
                (Some(weight), None) => {
                    let why = || format!("weight: no edge has the attribute {weight:?}");
                    let key = Items::Edges.attribute(&graph, weight);
                    let key = key.ok_or_else(|| PyValueError::new_err(why()))?;
                    graph.set_weights(graph.edge_numbers(key, 1.0))?;
                }
                (None, _) => {}
            }
            Ok(graph)
        })
        .map(|data| Self { data, ..Self::default() })
    }

    /// An edge table. `weight` is a column's number from 1.
    #[staticmethod]
    fn of_table(
        py: Python<'_>,
        table: PyArrowType<RecordBatchStreamReader>,
        weight: Option<&str>,
        settings: &Settings,
        show: Option<Py<PyAny>>,
    ) -> Outcome<Self> {
        let table = Table::take(table.0)?;
        run(py, settings, show, |mut options| {
            if let Some(weight) = weight {
                let sample = read_batches("the table", table.rows(SAMPLE_ROWS), &options)?;
                options = choosing(&options, sample.end_columns().unwrap_or([0, 1]), weight);
            }
            Ok(read_batches("the table", table.rows(usize::MAX), &options)?)
        })
        .map(|data| Self { data, ..Self::default() })
    }

    /// Vertices that are numbered from 0, and perhaps named.
    #[staticmethod]
    fn of_arrays(
        py: Python<'_>,
        vertex_count: usize,
        edges: PyBuffer<u32>,
        names: Option<Vec<String>>,
        settings: &Settings,
    ) -> Outcome<Self> {
        // A layout takes more than this. A failed allocation would end the interpreter.
        if Vec::<[u8; 64]>::new().try_reserve_exact(vertex_count).is_err() {
            return Err(PyMemoryError::new_err(format!(
                "{vertex_count} vertices do not fit in memory"
            ))
            .into());
        }
        let mut pairs = vec![[0; 2]; edges.item_count() / 2];
        edges.copy_to_slice(py, pairs.as_flattened_mut())?;
        // This work is sequential, so it saves the start of a pool.
        py.detach(|| {
            let overrides = read_options(&settings.all).overrides;
            let mut data = Graph::from_edges("", vertex_count, pairs, &overrides)?;
            names.map_or(Ok(()), |names| data.set_names(&names))?;
            Ok(Self { data, ..Self::default() })
        })
    }

    /// Adds a file of vertex attributes.
    fn add_vertex_file(
        &mut self,
        py: Python<'_>,
        file: File,
        settings: &Settings,
        show: Option<Py<PyAny>>,
    ) -> Outcome<()> {
        run(py, settings, show, |options| {
            Ok(self.data.add_vertex_table(file.source(), &options)?)
        })
    }

    /// The same for a table. Returns the column that names the vertices.
    fn add_vertex_table(
        &mut self,
        py: Python<'_>,
        table: PyArrowType<RecordBatchStreamReader>,
        settings: &Settings,
        show: Option<Py<PyAny>>,
    ) -> Outcome<usize> {
        let table = Table::take(table.0)?;
        run(py, settings, show, |options| {
            Ok(self.data.add_vertex_batches("nodes", table.rows(usize::MAX), &options)?)
        })
    }

    fn set_vertex_attribute(&mut self, name: &str, values: Vec<String>) -> Outcome<()> {
        Ok(self.data.set_attribute(Items::Vertices, name, values)?)
    }

    fn set_edge_attribute(&mut self, name: &str, values: Vec<String>) -> Outcome<()> {
        Ok(self.data.set_attribute(Items::Edges, name, values)?)
    }

    /// Sets the vertices' or the edges' attribute `name` to `yes` where `marks` has no zero.
    fn mark(
        &mut self,
        py: Python<'_>,
        name: &str,
        are_edges: bool,
        marks: PyBuffer<u8>,
    ) -> Outcome<()> {
        let (items, marks) =
            (if are_edges { Items::Edges } else { Items::Vertices }, marks.to_vec(py)?);
        let values = marks.into_iter().map(|mark| if mark == 0 { "" } else { "yes" });
        Ok(py.detach(|| self.data.set_attribute(items, name, values))?)
    }

    fn is_directed(&self) -> bool {
        self.data.is_directed()
    }

    fn set_weights(&mut self, py: Python<'_>, weights: Option<PyBuffer<f64>>) -> Outcome<()> {
        Ok(copy(py, weights)?.map_or(Ok(()), |weights| self.data.set_weights(weights))?)
    }

    fn set_lengths(&mut self, py: Python<'_>, lengths: PyBuffer<f64>) -> Outcome<()> {
        Ok(self.data.set_lengths(lengths.to_vec(py)?)?)
    }

    fn set_directed(&mut self, is_directed: bool) {
        self.data.set_directed(is_directed);
    }

    /// Takes the edges as the cells of a matrix, sorted by row and then by column.
    fn fold_symmetric_cells(&mut self, py: Python<'_>, settings: &Settings) -> Outcome<()> {
        if settings.all.input.directed == Some(true) {
            return Ok(());
        }
        settings.run(py, None, |_| {
            self.data.fold_symmetric_cells();
            Ok(())
        })
    }

    /// Takes the graph out, and says what it is.
    fn describe(&mut self, py: Python<'_>, settings: &Settings) -> Outcome<String> {
        settings.run(py, None, |settings| {
            let network = front_end::network(
                std::mem::take(&mut self.data),
                self.has_chosen_numbers,
                &settings,
            )?;
            Ok(front_end::describe(&network, &settings, as_keyword)?)
        })
    }

    fn has_attribute(&self, name: &str) -> bool {
        self.data.key(name).is_some()
    }

    fn vertex_count(&self) -> usize {
        self.data.vertex_count()
    }

    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        PyList::new(
            py,
            (0..self.data.vertex_count() as u32).map(|vertex| self.data.vertex_name(vertex)),
        )
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        bytes(py, self.data.edges().as_flattened(), u32::to_ne_bytes)
    }

    fn edge_count(&self) -> usize {
        self.data.edges().len()
    }

    /// The vertices in the order of their table, if they have one, as native 32-bit numbers.
    fn listed_order<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        self.data.listed_order().map(|order| bytes(py, &order, u32::to_ne_bytes)).transpose()
    }

    fn end_columns(&self) -> Option<[usize; 2]> {
        self.data.end_columns()
    }
}

/// The name that each cell of a table's first column gives a vertex.
#[pyfunction]
pub(crate) fn names_of(table: PyArrowType<RecordBatchStreamReader>) -> Outcome<Vec<String>> {
    Ok(cell_texts(table.0)?)
}

/// The files that are read for a path.
#[pyfunction]
pub(crate) fn files_of(path: PathBuf) -> Vec<PathBuf> {
    Source::Path(&path).files()
}

impl Network {
    /// Hands the graph over to the library, which keeps the part that the settings select.
    pub(crate) fn select(
        &mut self,
        settings: &hexfdp_api::Settings,
        report: &mut Report<'_>,
    ) -> Outcome<hexfdp_api::Network> {
        let network =
            front_end::network(std::mem::take(&mut self.data), self.has_chosen_numbers, settings)?;
        Ok(hexfdp_api::select(network, settings, report)?)
    }

    /// Overrules a DOT file that names an engine without forces, such as `dot`.
    pub(crate) fn lay_out_by_forces(&mut self) -> Outcome<()> {
        let engine = self.data.graph_attributes().text("layout");
        if engine.is_some_and(|name| !["", "neato", "fdp"].contains(&name)) {
            self.data.set_graph_attribute("layout", "sfdp")?;
        }
        Ok(())
    }
}

fn run<T: Send>(
    py: Python<'_>,
    settings: &Settings,
    show: Option<Py<PyAny>>,
    work: impl FnOnce(ReadOptions) -> Outcome<T> + Send,
) -> Outcome<T> {
    settings.run(py, show, |settings| work(read_options(&settings)))
}

/// `options` with these columns chosen: the ends by their places from 0, and the weight.
fn choosing(options: &ReadOptions, ends: [usize; 2], weight: &str) -> ReadOptions {
    let mut options = options.clone();
    options.columns = ends.map(|column| (column + 1).to_string()).into();
    options.columns.push(weight.into());
    options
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
