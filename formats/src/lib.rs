//! Graph file readers and writers for hexfdp.
//!
//! [`read()`] turns a file into a [`Network`], a graph with names and attributes. [`write()`] writes
//! one out, with coordinates that the caller supplies as a [`Placement`].
//!
//! This crate is a part of `hexfdp-api`, which is the one to depend on: the items here may change
//! in any release.
#![forbid(unsafe_code)]

mod attribute_reader;
mod compression;
pub mod date;
pub mod decimal;
mod dot_syntax;
pub mod dot_value;
mod error;
mod formula;
mod geometry;
mod input_format;
mod limits;
pub mod list;
mod message;
mod model;
mod read;
mod text_origin;
mod watch;
mod write;

pub use attribute_reader::{AttributeReader, IgnoredAttribute};
pub use compression::Compression;
pub use error::{ReadError, ReadErrorKind};
pub use geometry::{
    Align, DrawOp, EdgeGeometry, Geometry, GraphGeometry, Layer, Object, Placement, Positions,
    VertexGeometry,
};
pub use input_format::InputFormat;
pub use message::Message;
pub use model::{
    Attributes, Items, Key, NameIndex, Network, Overrides, SetId, Subgraph, Tally, USUAL_LENGTHS,
    Value,
};
pub use read::{
    MappedFile, NamedPositions, ReadOptions, Source, Weights, is_in_decoder, is_known_extension,
    is_missing, map_files_with, read, read_first, read_merged, read_names, read_positions,
};
#[cfg(feature = "arrow")]
pub use read::{cell_texts, needed_columns, read_batches};
pub use text_origin::TextOrigin;
pub use watch::{Cancelled, Watch};
pub use write::{Needs, OutputFormat, WriteOptions, write};
