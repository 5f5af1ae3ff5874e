//! The library's settings as Python's keywords.

use std::ffi::OsString;
use std::num::NonZeroUsize;

use hexfdp_api::Watcher;
use hexfdp_api::front_end::{self, Form, SETTINGS};
use hexfdp_coarsen::MOST_THREADS;
use hexfdp_formats::Message;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::Outcome;
use crate::pool;

/// The keyword for a setting, with a value if there is one.
pub(crate) fn as_keyword(setting: &str, value: Option<&str>) -> String {
    let keyword = match setting {
        "graph" | "node" | "edge" => &format!("{setting}_attr"),
        "refiner" => "refine",
        "pins" => "pin",
        "columns" => "source and target",
        other => other,
    };
    match value.map(|value| (value, value.split_once(['=', ',']))) {
        None => keyword.into(),
        Some((_, Some((tail, head)))) if setting == "columns" => {
            format!("{keyword} as columns {tail} and {head}")
        }
        Some((_, Some((name, value)))) if keyword.ends_with("_attr") => {
            format!("{keyword}={{{name:?}: {value:?}}}")
        }
        Some((flag @ ("yes" | "no" | "yes|no"), _)) => {
            format!("{keyword}={}", flag.replace("yes", "True").replace("no", "False"))
        }
        Some((number, _)) if number.parse::<f64>().is_ok() => format!("{keyword}={number}"),
        Some((word, _)) => format!("{keyword}={word:?}"),
    }
}

/// A row of the library's table of settings.
#[pyclass(frozen, get_all)]
pub(crate) struct Setting {
    name: &'static str,
    keyword: String,
    heading: &'static str,
    /// The name of a [`Form`].
    form: String,
    words: Vec<&'static str>,
    is_list: bool,
    help: String,
}

#[pyfunction]
pub(crate) fn all_settings() -> Vec<Setting> {
    let describe = |heading, row: &front_end::Setting| Setting {
        name: row.name,
        keyword: as_keyword(row.name, None),
        heading,
        form: format!("{:?}", row.form()),
        words: if matches!(row.form(), Form::Switch | Form::YesOrNo) {
            Vec::new()
        } else {
            row.words()
        },
        is_list: row.is_list,
        help: Message::naming(
            format!("{}. {}", row.help.trim_end_matches(", ..."), row.details).trim_end(),
        )
        .spelled(as_keyword),
    };
    SETTINGS
        .iter()
        .flat_map(|&(heading, rows)| rows.iter().map(move |row| describe(heading, row)))
        .collect()
}

/// The settings of one call.
#[pyclass(skip_from_py_object)]
#[derive(Clone)]
pub(crate) struct Settings {
    pub(crate) all: hexfdp_api::Settings,
    pub(crate) threads: Option<NonZeroUsize>,
}

#[pymethods]
impl Settings {
    /// The defaults. Reading skips what `format` does not need, if there is one.
    #[new]
    fn new(format: Option<&str>, threads: Option<i128>) -> Outcome<Self> {
        if threads.is_some_and(|threads| !(1..=MOST_THREADS.into()).contains(&threads)) {
            let message = format!("threads must be a positive integer, and at most {MOST_THREADS}");
            return Err(PyValueError::new_err(message).into());
        }
        let threads = threads.and_then(|threads| NonZeroUsize::new(threads as usize));
        Ok(Self { all: hexfdp_api::Settings::new(format.map(str::parse).transpose()?), threads })
    }

    fn set(&mut self, name: &str, value: OsString) -> Outcome<()> {
        Ok(self.all.set(name, value)?)
    }

    fn check(&self) -> Outcome<()> {
        Ok(self.all.check()?)
    }

    fn copy(&self) -> Self {
        self.clone()
    }

    /// Which columns of an edge table may be needed.
    fn needed_columns(&self, header: Vec<String>) -> Vec<usize> {
        hexfdp_formats::needed_columns(&header, &front_end::read_options(&self.all))
    }

    /// Those that are needed besides the weight, or `None` for all.
    fn edge_attributes(&self) -> Option<Vec<String>> {
        front_end::read_options(&self.all).edge_attributes
    }
}

impl Settings {
    /// Does `work` without the GIL, with settings that report to `show`.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        show: Option<Py<PyAny>>,
        work: impl FnOnce(hexfdp_api::Settings) -> Outcome<T> + Send,
    ) -> Outcome<T> {
        pool::run(py, self.threads, show, |watcher: Watcher| {
            let mut all = self.all.clone();
            all.watcher = watcher;
            work(all)
        })?
    }
}
