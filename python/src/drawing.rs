//! A graph that has its positions, and can be written in any format, any number of times.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use hexfdp_api::{Analysis, Error, Format, Placement, Positions, Report, Watcher};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::arrays::copy;
use crate::network::Network;
use crate::options::Settings;
use crate::{errors, pool};

#[pyclass(frozen)]
pub(crate) struct Drawing {
    analysis: Mutex<Analysis>,
    positions: Positions,
    threads: Option<NonZeroUsize>,
    /// Those of reading and of the layout.
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Drawing {
    /// Takes the graph out of `network`, and lays it out unless `coordinates` has as many for each
    /// of its vertices. Those that the settings leave out may have NaN.
    #[new]
    fn new(
        py: Python<'_>,
        network: &mut Network,
        coordinates: Option<PyBuffer<f64>>,
        settings: &Settings,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let (graph, coordinates) = (std::mem::take(&mut network.0), copy(py, coordinates)?);
        let threads = settings.threads;
        let steps = |watcher| -> Result<Self, Error> {
            let (settings, report) = (&settings.watched_by(watcher), &mut Report::default());
            let network = hexfdp_api::Network::with_vertex_tables(graph, settings)?;
            let given = coordinates.map(|coordinates| Given::of(&network, coordinates));
            let network = hexfdp_api::select(network, settings, report)?;
            let analysis = hexfdp_api::analyse(network, settings, report)?;
            let positions = match given {
                Some(given) => given.for_part(analysis.network())?,
                None => hexfdp_api::lay_out(&analysis, report)?.into_positions(),
            };
            let warnings = errors::warnings(report);
            Ok(Self { analysis: Mutex::new(analysis), positions, threads, warnings })
        };
        pool::run(py, threads, show_progress, steps)?.map_err(errors::of_api)
    }

    /// The bytes of a file in this format, and the warnings.
    fn write<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<(Bound<'py, PyBytes>, Vec<String>)> {
        let (format, mut bytes) = (format.parse().map_err(errors::of_api)?, Vec::new());
        let steps = |watcher| self.write_to(format, &mut bytes, watcher);
        let warnings =
            pool::run(py, self.threads, show_progress, steps)?.map_err(errors::of_api)?;
        Ok((PyBytes::new(py, &bytes), warnings))
    }

    /// Writes the same into a file, piece by piece, and returns the warnings.
    fn save(
        &self,
        py: Python<'_>,
        format: &str,
        path: PathBuf,
        show_progress: Option<Py<PyAny>>,
    ) -> PyResult<Vec<String>> {
        let format = format.parse().map_err(errors::of_api)?;
        let steps = |watcher| {
            let mut file = BufWriter::new(File::create(path)?);
            let warnings = self.write_to(format, &mut file, watcher)?;
            file.flush()?;
            Ok(warnings)
        };
        pool::run(py, self.threads, show_progress, steps)?.map_err(errors::of_api)
    }
}

impl Drawing {
    fn write_to(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<Vec<String>, Error> {
        let mut analysis = self.analysis.lock().unwrap_or_else(PoisonError::into_inner);
        analysis.set_formats(vec![format], watcher);
        let report = &mut Report::default();
        let placement = Placement::at(&analysis, self.positions.clone());
        let routes = hexfdp_api::route(&placement, report)?;
        hexfdp_api::write(&hexfdp_api::draw(&routes)?, format, out, report)?;
        Ok(errors::warnings(report))
    }
}

/// Coordinates that the caller has, by vertex name.
struct Given {
    coordinates: Vec<f64>,
    dim: usize,
    names: Vec<String>,
}

impl Given {
    fn of(network: &hexfdp_api::Network, coordinates: Vec<f64>) -> Self {
        let dim = coordinates.len().checked_div(network.vertex_count()).unwrap_or(2);
        Self { coordinates, dim, names: network.vertex_names().map(String::from).collect() }
    }

    /// A selection keeps the vertices in their order, so one pass finds them all.
    fn for_part(&self, part: &hexfdp_api::Network) -> Result<Positions, Error> {
        let mut coordinates = Vec::with_capacity(self.dim * part.vertex_count());
        let mut rows = self.names.iter().zip(self.coordinates.chunks(self.dim.max(1)));
        for name in part.vertex_names() {
            match rows.find(|row| row.0 == name) {
                Some((_, position)) if position.iter().all(|x| x.is_finite()) => {
                    coordinates.extend(position)
                }
                _ => return Err(Error::settings(format!("pos has no position for {name:.80}"))),
            }
        }
        Ok(Positions::new(coordinates, self.dim))
    }
}
