//! From keyword arguments to the engine's options, or to the library's settings.

use std::ffi::OsString;
use std::num::NonZeroUsize;

use hexfdp_api::Watcher;
use hexfdp_api::engine::{Array, Options, Overlap, Packing, Prism, Repeats, Repulsion};
use hexfdp_api::names::{
    COMPONENTS, FOCUSES, INITS, MODELS, MOST_THREADS, PRESETS, REFINERS, REPEATS,
};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

/// The settings of a drawing, or of reading a graph.
#[pyclass(frozen)]
pub(crate) struct Settings {
    pub(crate) all: hexfdp_api::Settings,
    pub(crate) threads: Option<NonZeroUsize>,
}

#[pymethods]
impl Settings {
    /// From the command's flags, which the keywords are another spelling of.
    #[new]
    fn new(flags: Vec<OsString>) -> PyResult<Self> {
        let (all, threads) = hexfdp::settings(&flags).map_err(PyValueError::new_err)?;
        Ok(Self { all, threads: threads.and_then(|threads| NonZeroUsize::new(threads.into())) })
    }
}

impl Settings {
    pub(crate) fn watched_by(&self, watcher: Watcher) -> hexfdp_api::Settings {
        let mut all = self.all.clone();
        all.watcher = watcher;
        all
    }
}

/// The options, what repeated edges weigh, and the number of threads. A keyword that is `None` keeps
/// the engine's default.
pub(crate) fn read(
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Options, Repeats, Option<NonZeroUsize>)> {
    let given = Keywords(keywords);
    let mut options = Options::default();
    given.set(&mut options.seed, "seed", "an integer from 0 to 2**64 - 1")?;
    given.set(&mut options.dim, "dim", "an integer from 1 to 10")?;
    given.set(&mut options.exact, "exact", "True or False")?;
    given.set(&mut options.firmness, "firmness", "a number")?;
    given.set(&mut options.resolution, "resolution", "a number")?;
    given.choose(&mut options.focus, "focus", FOCUSES)?;
    given.choose(&mut options.preset, "preset", PRESETS)?;
    given.choose(&mut options.model, "model", MODELS)?;
    given.choose(&mut options.init, "init", INITS)?;
    given.choose(&mut options.refiner, "refine", REFINERS)?;
    given.choose(&mut options.components, "components", COMPONENTS)?;
    options.repulsion = given.repulsion()?;
    options.spring = given.get("spring", "a number")?;
    options.charge = given.get("charge", "a number")?;
    options.init_steps = given.get("init_steps", "an integer from 0 to 2**64 - 1")?;
    options.iterations = given.get("iterations", "an integer from 0 to 2**32 - 1")?;
    options.levels = given.get("levels", "a positive integer")?;

    let finish = &mut options.finish;
    let overlaps = [
        ("keep", Overlap::Keep),
        ("prism", Overlap::Prism(Prism::default())),
        ("scale", Overlap::Scale),
        ("scalexy", Overlap::ScaleXy),
        ("compress", Overlap::Compress),
    ];
    let array = Packing::Array(Array::default());
    let packings = [("node", Packing::Node), ("graph", Packing::Graph), ("array", array)];
    given.set(&mut finish.edge_length, "edge_length", "a number")?;
    given.set(&mut finish.rotation, "rotation", "a number")?;
    given.choose(&mut finish.overlap, "overlap", &overlaps)?;
    given.choose(&mut finish.packing, "packing", &packings)?;
    finish.margin = given.get("margin", "a number")?;

    let threads = given.get::<NonZeroUsize>("threads", "a positive integer")?;
    if threads.is_some_and(|threads| threads.get() > MOST_THREADS.into()) {
        return Err(PyValueError::new_err(format!("threads must be at most {MOST_THREADS}")));
    }
    options.validate().map_err(crate::errors::of_engine)?;
    let mut repeats = Repeats::default();
    given.choose(&mut repeats, "repeats", REPEATS)?;
    let repeats = if options.takes_lengths() { Repeats::Mean } else { repeats };
    Ok((options, repeats, threads))
}

struct Keywords<'a, 'py>(&'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    fn value(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(self.0.get_item(name)?.filter(|value| !value.is_none()))
    }

    fn get<T: FromPyObjectOwned<'py>>(&self, name: &str, expected: &str) -> PyResult<Option<T>> {
        let Some(value) = self.value(name)? else { return Ok(None) };
        value.extract().map(Some).map_err(|error: T::Error| {
            let message = complaint(name, expected, &value);
            match error.into().is_instance_of::<PyTypeError>(value.py()) {
                true => PyTypeError::new_err(message),
                false => PyValueError::new_err(message),
            }
        })
    }

    fn set<T: FromPyObjectOwned<'py>>(
        &self,
        field: &mut T,
        name: &str,
        expected: &str,
    ) -> PyResult<()> {
        if let Some(value) = self.get(name, expected)? {
            *field = value;
        }
        Ok(())
    }

    fn choose<T: Copy>(&self, field: &mut T, name: &str, choices: &[(&str, T)]) -> PyResult<()> {
        let words: Vec<_> = choices.iter().map(|(word, _)| format!("'{word}'")).collect();
        let expected = format!("one of {}", words.join(", "));
        let Some(word) = self.get::<String>(name, &expected)? else { return Ok(()) };
        let Some(&(_, choice)) = choices.iter().find(|(known, _)| *known == word) else {
            return Err(PyValueError::new_err(format!("{name} must be {expected}, not '{word}'")));
        };
        *field = choice;
        Ok(())
    }

    fn repulsion(&self) -> PyResult<Repulsion> {
        const EXPECTED: &str = "'auto' or a number";
        match self.value("repulsion")? {
            Some(word) if word.is_instance_of::<PyString>() => match word.eq("auto")? {
                true => Ok(Repulsion::Auto),
                false => Err(PyValueError::new_err(complaint("repulsion", EXPECTED, &word))),
            },
            _ => Ok(self.get("repulsion", EXPECTED)?.map_or(Repulsion::Auto, Repulsion::Power)),
        }
    }
}

fn complaint(name: &str, expected: &str, value: &Bound<'_, PyAny>) -> String {
    format!("{name} must be {expected}, not {value:?}")
}
