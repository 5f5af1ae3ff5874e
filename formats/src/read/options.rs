//! What to read, and how.

use std::path::Path;

use super::Roles;
use crate::{InputFormat, Overrides, Watch};

/// Where input comes from.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Source<'a> {
    /// A file, a named pipe, or a folder with the parts of a table.
    Path(&'a Path),
    /// Standard input.
    Stdin,
    /// Bytes in memory.
    Bytes {
        /// Stands for the file's name, in messages and in detecting the format.
        name: &'a str,
        /// The content.
        bytes: &'a [u8],
    },
}

/// Which weights count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weights {
    /// Those that the file has, except Matrix Market values, which are seldom affinities.
    #[default]
    Auto,
    /// Also Matrix Market values, by their magnitude.
    Use,
    /// None.
    Ignore,
}

/// How to read.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, instead of detection by extension and content.
    pub format: Option<InputFormat>,
    /// Attributes from outside the file.
    pub overrides: Overrides,
    /// Which weights count.
    pub weights: Weights,
    /// A label such as `windows-1250` or `shift_jis`, instead of detection.
    pub encoding: Option<String>,
    /// The ASCII character between a table's fields, instead of detection.
    pub delimiter: Option<u8>,
    /// Whether an edge table starts with column names, instead of detection.
    pub header: Option<bool>,
    /// An edge table's source, target and perhaps weight, by name or by number from 1.
    /// When empty they are found by their names and values.
    pub columns: Vec<String>,
    /// Whether the sources and the targets are different kinds of vertex.
    pub bipartite: bool,
    /// The names that stand for a missing end, instead of detection.
    pub missing: Option<Vec<String>>,
    /// The column that names the vertex in a table of vertices, by name or by number from 1.
    pub node_id: Option<String>,
    /// The sheet of a workbook that has the edges.
    pub sheet: Option<String>,
    /// Whether the edges will be taken as directed, so that a symmetric matrix has each both ways.
    pub is_directed: bool,
    /// The column that gives lengths, which in a hierarchy describes the edge and not the vertex.
    pub length_by: Option<String>,
    /// If set, the only edge attributes that are needed. Parquet and Arrow leave the others unread.
    pub edge_attributes: Option<Vec<String>>,
    /// The columns of a vertex table that must be numbers, so that a comma in them marks decimals.
    pub numeric_attributes: Vec<String>,
    /// Hears how much has been read, and may stop the reader.
    pub watch: Watch,
    /// Whether more rows may follow in another file, so that the table is not yet complete.
    pub(crate) is_part: bool,
    /// What the columns of the part before were taken for.
    pub(crate) earlier: Option<Roles>,
}
