//! The bytes of a source: mapped or buffered, and decompressed.

use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;

use super::map::Map;
use super::{Source, contain, foreign};
use crate::error::{ReadError, ReadErrorKind, Result};
use crate::limits;

/// The content of a source.
#[derive(Clone)]
pub(super) enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Mapped(Arc<Map>),
    Owned(Arc<Vec<u8>>),
}

impl AsRef<[u8]> for Bytes<'_> {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Borrowed(bytes) => bytes,
            Self::Mapped(map) => map.bytes(),
            Self::Owned(bytes) => bytes,
        }
    }
}

#[cfg(feature = "arrow")]
impl Bytes<'_> {
    /// The same in the form that Arrow's readers take. Only borrowed bytes are copied.
    pub(super) fn shared(&self) -> bytes::Bytes {
        match self {
            Self::Borrowed(bytes) => bytes::Bytes::copy_from_slice(bytes),
            Self::Mapped(map) => bytes::Bytes::from_owner(Bytes::Mapped(map.clone())),
            Self::Owned(bytes) => bytes::Bytes::from_owner(Bytes::Owned(bytes.clone())),
        }
    }
}

impl Source<'_> {
    pub(super) fn name(self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".to_owned(),
            Self::Bytes { name, .. } => name.to_owned(),
        }
    }

    /// Calls `parse` with the content, decompressed, and gives errors the source's name.
    pub(super) fn with_bytes<T>(self, parse: impl FnOnce(&Bytes<'_>) -> Result<T>) -> Result<T> {
        let unpack = |bytes: Bytes<'_>| {
            let bytes =
                decompress(bytes.as_ref())?.map_or(bytes, |plain| Bytes::Owned(plain.into()));
            foreign::refuse_binary(bytes.as_ref())?;
            parse(&bytes)
        };
        let run = || match self {
            Self::Path(path) => {
                let file = File::open(path).map_err(io_error)?;
                match Map::of(&file).map(Arc::new) {
                    Some(map) => contain::truncation(&map, || unpack(Bytes::Mapped(map.clone()))),
                    None => unpack(Bytes::Owned(drain(file)?.into())),
                }
            }
            Self::Stdin => unpack(Bytes::Owned(drain(io::stdin().lock())?.into())),
            Self::Bytes { bytes, .. } => unpack(Bytes::Borrowed(bytes)),
        };
        run().map_err(|error| error.in_file(&self.name()))
    }

    /// The content, decompressed, for a source such as standard input that is needed more than once.
    ///
    /// # Errors
    /// If it cannot be read, or is past the limits on input.
    pub fn to_vec(self) -> std::result::Result<Vec<u8>, ReadError> {
        self.with_bytes(|bytes| Ok(bytes.as_ref().to_vec()))
    }
}

fn io_error(error: io::Error) -> ReadError {
    ReadError::new(ReadErrorKind::Io, format_args!("cannot read: {error}"))
}

fn drain(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    append(reader, &mut bytes, limits::STREAM_BYTES, io_error)?;
    Ok(bytes)
}

/// Appends all of `reader`, failing cleanly at `limit` bytes or when memory runs out.
fn append(
    mut reader: impl Read,
    bytes: &mut Vec<u8>,
    limit: u64,
    failure: impl Fn(io::Error) -> ReadError,
) -> Result<()> {
    const STEP: usize = 1 << 20;
    loop {
        bytes.try_reserve(STEP).map_err(|_| ReadError::out_of_memory())?;
        let added = reader.by_ref().take(STEP as u64).read_to_end(bytes).map_err(&failure)?;
        if bytes.len() as u64 > limit {
            let what = "too many bytes from a pipe or compressed file (give it as a plain file)";
            return Err(ReadError::limit(what, limit));
        } else if added < STEP {
            return Ok(());
        }
    }
}

fn decompress(mut packed: &[u8]) -> Result<Option<Vec<u8>>> {
    /// The largest window that `zstd --long` writes.
    const WINDOW_BITS: u32 = if usize::BITS < 64 { 30 } else { 31 };
    let is_gzip = match packed {
        [0x1f, 0x8b, ..] => true,
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => false,
        _ => return Ok(None),
    };
    let damaged = |error| {
        let method = if is_gzip { "gzip" } else { "zstd" };
        ReadError::malformed(format_args!("the {method} data is damaged or cut short: {error}"))
    };
    let (limit, mut bytes) = (limits::unpacked_bytes(packed.len()), Vec::new());
    // A file may have several members, and zeros after them that fill a block.
    while packed.iter().any(|&byte| byte != 0) {
        if is_gzip {
            append(flate2::bufread::GzDecoder::new(&mut packed), &mut bytes, limit, damaged)?;
        } else {
            let mut decoder = zstd::Decoder::with_buffer(&mut packed).map_err(damaged)?;
            decoder.window_log_max(WINDOW_BITS).map_err(damaged)?;
            append(decoder, &mut bytes, limit, damaged)?;
        }
    }
    Ok(Some(bytes))
}
