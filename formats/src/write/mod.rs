//! Writing.

mod options;

use std::io::{self, Write};

pub use options::{Needs, OutputFormat, WriteOptions};

use crate::{Network, Placement};

/// Writes a network and returns any warnings. Output comes in large pieces, so `out` needs no
/// buffer.
///
/// # Errors
/// Those of `out`, and [`io::ErrorKind::InvalidInput`] if `placement` is less than the format
/// [needs](OutputFormat::needs).
pub fn write(
    _out: &mut dyn Write,
    _format: OutputFormat,
    _network: &Network,
    _placement: Placement<'_>,
    _options: &WriteOptions,
) -> io::Result<Vec<String>> {
    Err(io::ErrorKind::Unsupported.into())
}
