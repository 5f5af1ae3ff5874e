//! The largest inputs that the readers accept. Anything past these is refused with
//! [`ReadErrorKind::Limit`](crate::ReadErrorKind::Limit).

use std::fmt::Display;

use crate::error::{ReadError, Result};

/// Fuzzing would spend all its time on the few inputs that ask for millions of objects.
const PROPORTION: u32 = if cfg!(fuzzing) { 8 } else { 24 };

/// Vertices in a graph.
pub(crate) const VERTICES: usize = 1_000_000_000;
/// Edges in a graph, loops and repeats included.
pub(crate) const EDGES: usize = 2_000_000_000;
/// Vertices that a header may declare beyond one for each byte of the file.
pub(crate) const UNLISTED_VERTICES: usize = 1 << PROPORTION;
/// Edges that DOT's `{..} -- {..}` products may add beyond one for each byte of the file.
pub(crate) const PRODUCT_EDGES: usize = 2 << PROPORTION;
/// Depth of subgraphs, XML elements, GML lists and JSON values.
pub(crate) const NESTING: usize = 100;
/// Bytes in a name or an attribute value.
pub(crate) const TOKEN_BYTES: usize = 1 << 24;
/// Attributes on one object, and columns in a table.
pub(crate) const ATTRIBUTES: usize = 4096;
/// Attributes that may be set, or copied as defaults change, beyond four for each byte of the file.
pub(crate) const ATTRIBUTE_COPIES: usize = 1 << 24;
/// Graphs in one DOT file.
pub(crate) const GRAPHS: usize = 100_000;
/// Bytes that come out of a pipe or a compressed file.
pub(crate) const STREAM_BYTES: u64 = 1 << 36;
/// How many times larger than itself a compressed file may become, past the first 64 MiB.
pub(crate) const COMPRESSION_RATIO: u64 = 200;

/// Refuses a `count` above `limit`. `what` says what is wrong then.
#[inline]
pub(crate) fn check<N: PartialOrd + Display>(what: &str, count: N, limit: N) -> Result<()> {
    if count > limit { Err(ReadError::limit(what, limit)) } else { Ok(()) }
}

/// Bytes that a compressed file of `size` bytes may become.
pub(crate) fn unpacked_bytes(size: usize) -> u64 {
    (size as u64 * COMPRESSION_RATIO + (64 << 20)).min(STREAM_BYTES)
}
