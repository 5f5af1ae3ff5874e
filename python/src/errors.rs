//! The libraries' errors as Python's exceptions.

use hexfdp_api::{ErrorKind, Report, engine};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pub(crate) fn of_engine(error: engine::Error) -> PyErr {
    use engine::Error::{Cancelled, InvalidOption, OutOfMemory, Threads};
    match error {
        InvalidOption { option: "start", reason, .. } => {
            PyValueError::new_err(format!("pos: {reason}"))
        }
        OutOfMemory { .. } => PyMemoryError::new_err(error.to_string()),
        Threads(_) | Cancelled => PyRuntimeError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    }
}

pub(crate) fn of_api(error: hexfdp_api::Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Read => PyOSError::new_err(message),
        // With the system's number, Python chooses a subclass such as `PermissionError`.
        ErrorKind::Write => match error.into_write_error().map(|cause| cause.raw_os_error()) {
            Ok(Some(number)) => PyOSError::new_err((number, message)),
            _ => PyOSError::new_err(message),
        },
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        ErrorKind::Cancelled => PyRuntimeError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// The report's warnings, without its notes.
pub(crate) fn warnings(report: &mut Report<'_>) -> Vec<String> {
    let warnings = report.take_warnings().into_iter().filter(|warning| !warning.is_note());
    warnings.map(|warning| warning.to_string()).collect()
}
