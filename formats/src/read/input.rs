//! The bytes of a source: mapped or buffered, and decompressed.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use memmap2::{Mmap, MmapOptions};
use ruzstd::decoding::StreamingDecoder;

use super::Source;
use crate::error::{ReadError, ReadErrorKind, Result};
use crate::limits;

pub(super) enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Borrowed(bytes) => bytes,
            Self::Mapped(map) => map,
            Self::Owned(bytes) => bytes,
        }
    }
}

impl<'a> Source<'a> {
    pub(super) fn name(self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".to_owned(),
            Self::Bytes { name, .. } => name.to_owned(),
        }
    }

    pub(super) fn load(self) -> Result<Bytes<'a>> {
        let bytes = match self {
            Self::Path(path) => open(path)?,
            Self::Stdin => Bytes::Owned(drain(io::stdin().lock())?),
            Self::Bytes { bytes, .. } => Bytes::Borrowed(bytes),
        };
        let bytes = decompress(&bytes)?.map_or(bytes, Bytes::Owned);
        refuse_archives(&bytes)?;
        Ok(bytes)
    }
}

fn io_error(error: io::Error) -> ReadError {
    ReadError::new(ReadErrorKind::Io, format_args!("cannot read: {error}"))
}

fn open(path: &Path) -> Result<Bytes<'static>> {
    /// Up to this size, mapping every page at once is cheaper than a fault for each.
    const POPULATE_BYTES: u64 = 64 << 20;
    let file = File::open(path).map_err(io_error)?;
    let metadata = file.metadata().map_err(io_error)?;
    if metadata.is_file() && metadata.len() > 0 {
        let mut options = MmapOptions::new();
        if metadata.len() <= POPULATE_BYTES {
            options.populate();
        }
        // SAFETY: the map is read-only and is dropped when parsing ends. As with every tool that
        // maps its input, the file must not be rewritten by another process in that time.
        #[allow(unsafe_code)]
        if let Ok(map) = unsafe { options.map(&file) } {
            return Ok(Bytes::Mapped(map));
        }
    }
    drain(file).map(Bytes::Owned)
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
        if reader.by_ref().take(STEP as u64).read_to_end(bytes).map_err(&failure)? < STEP {
            return Ok(());
        }
        if bytes.len() as u64 > limit {
            let what = "too many bytes from a pipe or compressed file (give it as a plain file)";
            return Err(ReadError::limit(what, limit));
        }
    }
}

fn decompress(packed: &[u8]) -> Result<Option<Vec<u8>>> {
    let limit = packed.len() as u64 * limits::COMPRESSION_RATIO + (64 << 20);
    let limit = limit.min(limits::STREAM_BYTES);
    let mut bytes = Vec::new();
    match packed {
        [0x1f, 0x8b, ..] => {
            let decoder = flate2::bufread::MultiGzDecoder::new(packed);
            append(decoder, &mut bytes, limit, |error| damaged("gzip", error))?;
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            append_zstd(packed, &mut bytes, limit)?;
        }
        _ => return Ok(None),
    }
    Ok(Some(bytes))
}

fn damaged(method: &str, error: impl std::fmt::Display) -> ReadError {
    ReadError::malformed(format_args!("the {method} data is damaged or cut short: {error}"))
}

fn append_zstd(mut packed: &[u8], bytes: &mut Vec<u8>, limit: u64) -> Result<()> {
    while !packed.is_empty() {
        // A skippable frame, such as parallel compressors write.
        if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, rest @ ..] = packed {
            let length = u32::from_le_bytes([*a, *b, *c, *d]) as usize;
            packed = rest.get(length..).ok_or_else(|| damaged("zstd", "a frame ends early"))?;
            continue;
        }
        let mut frame = StreamingDecoder::new(&mut packed).map_err(|e| damaged("zstd", e))?;
        append(&mut frame, bytes, limit, |error| damaged("zstd", error))?;
        let frame = frame.into_frame_decoder();
        let stored = frame.get_checksum_from_data();
        if stored.is_some() && stored != frame.get_calculated_checksum() {
            return Err(damaged("zstd", "wrong checksum"));
        }
    }
    Ok(())
}

fn refuse_archives(bytes: &[u8]) -> Result<()> {
    let advice = match bytes {
        [b'P', b'K', 3, 4, ..] => "a zip archive or a workbook; unpack it, or save it as CSV",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "an Excel workbook; save it as CSV",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => "compressed with bzip2; pipe it from bzcat",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "compressed with xz; pipe it from xzcat",
        _ if matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar ")) && bytes[99] == 0 => {
            "a tar archive; unpack it"
        }
        _ => return Ok(()),
    };
    Err(ReadError::malformed(format_args!("this is {advice}")))
}
