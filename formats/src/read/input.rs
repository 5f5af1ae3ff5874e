//! The bytes of a source: mapped or buffered, and decompressed.

use std::fs::File;
use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use super::{Source, contain, foreign};
use crate::error::{ReadError, ReadErrorKind, Result};
use crate::limits;
use crate::watch::Watch;

/// The bytes that are read between two reports of progress.
const PIECE: usize = 1 << 20;

/// A file that is mapped into memory, and stays readable if another process truncates it.
pub trait MappedFile: Send + Sync {
    /// The content, with zeros in place of what the file has lost.
    fn bytes(&self) -> &[u8];
    /// Whether it has lost any.
    fn is_truncated(&self) -> bool;
}

/// Returns `None` for a file that cannot be mapped.
type Mapper = fn(&File) -> Option<Arc<dyn MappedFile>>;

static MAPPER: OnceLock<Mapper> = OnceLock::new();

/// From now on, files are mapped by `mapper` and not copied into memory. A map that survives
/// truncation needs a signal handler, so only a program that owns its process can offer one.
pub fn map_files_with(mapper: Mapper) {
    MAPPER.get_or_init(|| mapper);
}

/// The content of a source.
#[derive(Clone)]
pub(super) enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Mapped(Arc<dyn MappedFile>),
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

    /// Calls `parse` with the content, decompressed, and with the part of `watch` that is left.
    /// Gives errors the source's name.
    pub(super) fn with_bytes<T>(
        self,
        watch: &Watch,
        parse: impl FnOnce(&Bytes<'_>, &Watch) -> Result<T>,
    ) -> Result<T> {
        let unpack = |bytes: Bytes<'_>, watch: &Watch| {
            let (bytes, rest) = match decompress(bytes.as_ref(), &watch.part(0.0..0.5))? {
                Some(plain) => (Bytes::Owned(plain.into()), watch.part(0.5..1.0)),
                None => (bytes, watch.clone()),
            };
            foreign::refuse_binary(bytes.as_ref())?;
            parse(&bytes, &rest)
        };
        let (draining, drained) = (&watch.part(0.0..0.5), &watch.part(0.5..1.0));
        let run = || match self {
            Self::Path(path) => {
                let file = File::open(path).map_err(io_error)?;
                match MAPPER.get().and_then(|map| map(&file)) {
                    Some(map) => {
                        contain::truncation(&*map, || unpack(Bytes::Mapped(map.clone()), watch))
                    }
                    None => {
                        let size = file.metadata().map_or(0, |about| about.len() as usize);
                        unpack(Bytes::Owned(drain(file, size, draining)?.into()), drained)
                    }
                }
            }
            Self::Stdin => {
                unpack(Bytes::Owned(drain(io::stdin().lock(), 0, draining)?.into()), drained)
            }
            Self::Bytes { bytes, .. } => unpack(Bytes::Borrowed(bytes), watch),
        };
        run().map_err(|error| error.in_file(&self.name()))
    }

    /// The content, decompressed, for a source such as standard input that is needed more than once.
    ///
    /// # Errors
    /// If it cannot be read, or is past the limits on input.
    pub fn to_vec(self) -> Result<Vec<u8>> {
        self.with_bytes(&Watch::default(), |bytes, _| Ok(bytes.as_ref().to_vec()))
    }
}

pub(super) fn io_error(error: io::Error) -> ReadError {
    ReadError::new(ReadErrorKind::Io, format_args!("cannot read: {error}"))
}

/// Reads to the end. `size` is the expected number of bytes, or 0.
fn drain(mut reader: impl Read, size: usize, watch: &Watch) -> Result<Vec<u8>> {
    const TYPICAL_BYTES: usize = 1 << 27;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size.saturating_add(PIECE)).map_err(|_| ReadError::out_of_memory())?;
    while append(&mut reader, &mut bytes, limits::STREAM_BYTES, io_error)? {
        watch.tell_open_ended(bytes.len(), TYPICAL_BYTES)?;
    }
    Ok(bytes)
}

/// Appends the next piece of `reader`, and returns whether there may be more. Fails cleanly at
/// `limit` bytes or when memory runs out.
fn append(
    reader: impl Read,
    bytes: &mut Vec<u8>,
    limit: u64,
    failure: impl Fn(io::Error) -> ReadError,
) -> Result<bool> {
    bytes.try_reserve(PIECE).map_err(|_| ReadError::out_of_memory())?;
    let added = reader.take(PIECE as u64).read_to_end(bytes).map_err(failure)?;
    let what = "too many bytes from a pipe or compressed file (give it as a plain file)";
    limits::check(what, bytes.len() as u64, limit)?;
    Ok(added == PIECE)
}

fn decompress(mut packed: &[u8], watch: &Watch) -> Result<Option<Vec<u8>>> {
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
    let size = packed.len() as f64;
    let tell = |rest: &[u8]| watch.tell(1.0 - rest.len() as f64 / size);
    // A file may have several members, and zeros after them that fill a block.
    while packed.iter().any(|&byte| byte != 0) {
        if is_gzip {
            let mut decoder = flate2::bufread::GzDecoder::new(&mut packed);
            while append(&mut decoder, &mut bytes, limit, damaged)? {
                tell(decoder.get_ref())?;
            }
        } else {
            let mut decoder = zstd::Decoder::with_buffer(&mut packed).map_err(damaged)?;
            decoder.window_log_max(WINDOW_BITS).map_err(damaged)?;
            while append(&mut decoder, &mut bytes, limit, damaged)? {
                tell(decoder.get_ref())?;
            }
        }
        tell(packed)?;
    }
    Ok(Some(bytes))
}
