//! Reading.

mod options;

pub use options::{InputFormat, ReadOptions, Source, Weights};

use crate::{Network, ReadError};

/// Reads the graphs of an input in order. Only DOT can hold several, and an empty input has none.
/// An error is the last item; the graphs before it are whole.
pub fn read(
    _source: Source<'_>,
    _options: &ReadOptions,
) -> impl Iterator<Item = Result<Network, ReadError>> + use<> {
    std::iter::once(Err(ReadError::malformed("no reader for this format")))
}

/// Positions for some of a network's vertices.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct NamedPositions {
    /// The number of coordinates of each vertex: the most that any was given, the rest being 0.
    pub dimensions: usize,
    /// The coordinates of every vertex of the network, all finite; 0 where it has none.
    pub coordinates: Vec<f64>,
    /// Whether each vertex has a position.
    pub known: Vec<bool>,
    /// Whether each vertex has a position that DOT pins, with `pos="x,y!"` or `pin=true`.
    pub pinned: Vec<bool>,
}

/// Reads positions in points from an earlier output, and matches them to `network` by name.
///
/// # Errors
/// Also when no name matches.
pub fn read_positions(
    _source: Source<'_>,
    _network: &Network,
) -> Result<NamedPositions, ReadError> {
    Err(ReadError::malformed("no reader for this format"))
}

/// Reads one vertex name a line, and returns those vertices and any warnings.
///
/// # Errors
/// Also when there are names and none matches.
pub fn read_names(
    _source: Source<'_>,
    _network: &Network,
) -> Result<(Vec<u32>, Vec<String>), ReadError> {
    Err(ReadError::malformed("no reader for this format"))
}

impl Network {
    /// The positions in the vertices' `pos` attributes, as written; `None` if there are none.
    ///
    /// # Errors
    /// If a pinned vertex has a `pos` that is not two or more finite numbers.
    pub fn given_positions(&self) -> Result<Option<NamedPositions>, ReadError> {
        Ok(None)
    }

    /// Adds the attributes in a CSV or TSV table of vertices, and the vertices that are new.
    ///
    /// # Errors
    /// If the table cannot be read; the network may then have some of its rows.
    pub fn add_vertex_table(
        &mut self,
        _source: Source<'_>,
        _options: &ReadOptions,
    ) -> Result<(), ReadError> {
        Err(ReadError::malformed("no reader for this format"))
    }
}
