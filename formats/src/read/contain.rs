//! Turns a panic in code that meets damaged data into an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use super::MappedFile;
use crate::error::{ReadError, Result};

thread_local! {
    static IS_CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread is in another crate's decoder, whose panic will become an error. A program
/// that owns the panic hook can leave such a panic unprinted.
pub fn is_in_decoder() -> bool {
    IS_CONTAINED.get()
}

/// Runs `read`, which calls another crate's decoder. Some of those panic on a damaged file.
#[cfg(any(feature = "arrow", feature = "xlsx"))]
pub(super) fn decoder<T, E: std::fmt::Display>(
    format: &str,
    read: impl FnOnce() -> std::result::Result<T, E>,
) -> Result<T> {
    let damaged = |cause: &dyn std::fmt::Display| {
        ReadError::malformed(format_args!(
            "the {format} data is damaged or cut short: {cause:.200}"
        ))
    };
    let was_contained = IS_CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_CONTAINED.set(was_contained);
    match outcome {
        Ok(outcome) => outcome.map_err(|error| damaged(&error.to_string())),
        Err(_) => Err(damaged(&"its parts contradict each other")),
    }
}

/// Runs `read` on a mapped file, whose bytes turn to zeros under it if the file is truncated.
pub(super) fn truncation<T>(map: &dyn MappedFile, read: impl FnOnce() -> Result<T>) -> Result<T> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    if map.is_truncated() {
        let cause = "the file was truncated while it was being read";
        return Err(ReadError::new(crate::ReadErrorKind::Io, cause));
    }
    outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
}
