//! The library's errors and warnings, in Python's terms.

use std::io;

use hexfdp_api::{Error, ErrorKind, Warning};
use hexfdp_formats::ReadError;
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::settings::as_keyword;

/// An exception that `?` can make of the library's errors.
pub(crate) struct Failure(PyErr);

pub(crate) type Outcome<T> = Result<T, Failure>;

impl Failure {
    /// With the settings that `error` names as `spell` writes them.
    pub(crate) fn spelled(error: &Error, spell: impl Fn(&str, Option<&str>) -> String) -> Self {
        let message = error.spelled(spell);
        let cause = std::error::Error::source(error).and_then(|cause| cause.downcast_ref());
        Self(match (error.kind(), cause.and_then(io::Error::raw_os_error)) {
            // With the system's number, Python chooses a subclass such as `PermissionError`.
            (_, Some(number)) => PyOSError::new_err((number, message)),
            (ErrorKind::Read | ErrorKind::Write, _) => PyOSError::new_err(message),
            (ErrorKind::OutOfMemory, _) => PyMemoryError::new_err(message),
            (ErrorKind::Cancelled, _) => PyRuntimeError::new_err(message),
            _ => PyValueError::new_err(message),
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::spelled(&error, as_keyword)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Error::from(error).into()
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

/// The texts of the warnings that are more than notes.
pub(crate) fn texts(warnings: Vec<Warning>) -> Vec<String> {
    warnings
        .iter()
        .filter(|warning| !warning.is_note())
        .map(|warning| warning.spelled(as_keyword))
        .collect()
}
