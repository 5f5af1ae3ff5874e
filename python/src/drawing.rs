//! A graph that has its positions, and can be written in any format, any number of times.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use hexfdp_api::front_end::{self, Shapes};
use hexfdp_api::{Error, Format, Layout, PictureSettings, Report, Watcher};
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

use crate::arrays::{bytes, copy};
use crate::errors::{self, Outcome};
use crate::network::Network;
use crate::pool;
use crate::settings::Settings;

type ForAxes<'py> = (String, Option<Bound<'py, PyBytes>>, Bound<'py, PyByteArray>, Vec<String>);

#[pyclass(frozen)]
pub(crate) struct Drawing {
    layout: Layout,
    style: PictureSettings,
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
        show: Option<Py<PyAny>>,
    ) -> Outcome<Self> {
        let (coordinates, threads) = (copy(py, coordinates)?, settings.threads);
        settings.run(py, show, |settings| {
            let (settings, report) = (&settings, &mut Report::default());
            let given = coordinates.map(|coordinates| Given::of(&network.data, coordinates));
            let analysis =
                hexfdp_api::analyse(network.select(settings, report)?, settings, report)?;
            let layout = match given {
                Some(given) => {
                    front_end::placed_at(&analysis, given.for_part(analysis.network())?, given.dim)
                }
                None => analysis.lay_out(report)?,
            };
            let (style, warnings) =
                (settings.picture.clone(), errors::texts(report.take_warnings()));
            Ok(Self { layout, style, threads, warnings })
        })
    }

    #[staticmethod]
    fn keeps_edges(format: &str) -> Outcome<bool> {
        Ok(front_end::keeps_edges(format.parse()?))
    }

    /// The bytes of a file in this format, and the warnings.
    fn write<'py>(
        &self,
        py: Python<'py>,
        format: &str,
        show: Option<Py<PyAny>>,
    ) -> Outcome<(Bound<'py, PyBytes>, Vec<String>)> {
        let (format, mut bytes) = (format.parse()?, Vec::new());
        let warnings = pool::run(py, self.threads, show, |watcher| {
            self.write_to(format, &mut bytes, watcher)
        })??;
        Ok((PyBytes::new(py, &bytes), warnings))
    }

    /// For a plotting library: the picture on a page of this size as JSON, any PNG that goes under
    /// it, the coordinates of the vertices, and the warnings. See [`front_end::shapes`].
    fn shapes<'py>(
        &self,
        py: Python<'py>,
        page: &str,
        font_width: f64,
        show: Option<Py<PyAny>>,
    ) -> Outcome<ForAxes<'py>> {
        let mut style = self.style.clone();
        let is_unusable = |error| PyValueError::new_err(format!("ax must have {error}"));
        style.page = Some(page.parse().map_err(is_unusable)?);
        let (Shapes { json, png }, coordinates, warnings) =
            pool::run(py, self.threads, show, |watcher| {
                front_end::shapes(self.layout.draw(&style).watched_by(watcher), font_width)
            })??;
        let png = png.map(|png| PyBytes::new(py, &png));
        Ok((json, png, bytes(py, coordinates, f64::to_ne_bytes)?, errors::texts(warnings)))
    }

    fn vertex_count(&self) -> usize {
        self.layout.network().vertex_count()
    }

    /// Writes a format into a file, piece by piece, and returns the warnings.
    fn save(
        &self,
        py: Python<'_>,
        format: &str,
        path: PathBuf,
        show: Option<Py<PyAny>>,
    ) -> Outcome<Vec<String>> {
        let format = format.parse()?;
        let save = |watcher| -> Result<_, Error> {
            let mut file = BufWriter::new(File::create(path)?);
            let warnings = self.write_to(format, &mut file, watcher)?;
            file.flush()?;
            Ok(warnings)
        };
        Ok(pool::run(py, self.threads, show, save)??)
    }
}

impl Drawing {
    fn write_to(
        &self,
        format: Format,
        out: &mut dyn Write,
        watcher: Watcher,
    ) -> Result<Vec<String>, Error> {
        self.layout.draw(&self.style).watched_by(watcher).write(format, out).map(errors::texts)
    }
}

/// Coordinates that the caller has, by vertex name.
struct Given {
    coordinates: Vec<f64>,
    dim: usize,
    names: Vec<String>,
}

impl Given {
    fn of(network: &hexfdp_formats::Network, coordinates: Vec<f64>) -> Self {
        let dim = coordinates.len().checked_div(network.vertex_count()).unwrap_or(2);
        let names =
            (0..network.vertex_count() as u32).map(|vertex| network.vertex_name(vertex).into());
        Self { coordinates, dim, names: names.collect() }
    }

    /// A selection keeps the vertices in their order, so one pass finds them all.
    fn for_part(&self, part: &hexfdp_api::Network) -> PyResult<Vec<f64>> {
        let mut coordinates = Vec::with_capacity(self.dim * part.vertex_count());
        let mut rows = self.names.iter().zip(self.coordinates.chunks(self.dim.max(1)));
        for name in part.vertex_names() {
            match rows.find(|row| row.0 == name) {
                Some((_, position)) if position.iter().all(|x| x.is_finite()) => {
                    coordinates.extend(position)
                }
                _ => {
                    return Err(PyValueError::new_err(format!(
                        "pos has no position for {name:.80}"
                    )));
                }
            }
        }
        Ok(coordinates)
    }
}
