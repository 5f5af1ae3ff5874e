//! From bytes to UTF-8 text whose lines end in LF or CRLF.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::memmem;

use super::dot;
use crate::Message;
use crate::error::{ReadError, Result, excerpt, line_of};

/// How much of a file the guesses look at.
const SAMPLE_BYTES: usize = 1 << 16;

pub(super) struct Decoded<'a> {
    pub(super) text: Cow<'a, str>,
    /// Set when the encoding had to be guessed.
    pub(super) warning: Option<Message>,
}

/// Decodes `bytes`. `label` is the user's choice of encoding; `charset` is one from `-Gcharset`,
/// which counts only when the bytes are not UTF-8.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    label: Option<&str>,
    charset: Option<&str>,
) -> Result<Decoded<'a>> {
    let chosen = label.map(|label| {
        let unknown = || ReadError::malformed(format!("unknown encoding {}", excerpt(label)));
        encoding_for(label).ok_or_else(unknown)
    });
    let mut warning = None;
    let text = if let Some(text) = utf32(bytes) {
        Cow::Owned(text?)
    } else if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        strictly(encoding, &bytes[mark..])?
    } else if let Some(encoding) = chosen.transpose()?.or_else(|| unmarked_utf16(bytes)) {
        strictly(encoding, bytes)?
    } else if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else if let Some(encoding) = charset.and_then(encoding_for).or_else(|| declared(bytes)) {
        strictly(encoding, bytes)?
    } else if is_mostly_utf8(bytes) {
        let line = bytes.utf8_chunks().next().map_or(1, |chunk| line_of(chunk.valid(), usize::MAX));
        warning =
            Some(format!("line {line}: stray bytes in UTF-8 text are read as windows-1252").into());
        let pieces = bytes.utf8_chunks().flat_map(|chunk| {
            [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
        });
        Cow::Owned(pieces.collect())
    } else {
        let encoding = guess(bytes);
        let name = encoding.name();
        warning = Some(Message::naming(&format!(
            "not UTF-8, so read as {name}; `encoding` sets another"
        )));
        encoding.decode_without_bom_handling(bytes).0
    };
    if let Some(at) = memchr::memchr(0, sample(text.as_bytes())) {
        return Err(ReadError::malformed("this is not a text file").at(at).in_text(&text));
    }
    Ok(Decoded { text: mend_line_ends(text), warning })
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

fn encoding_for(label: &str) -> Option<&'static Encoding> {
    // Python and Graphviz also write `latin-1`, `big-5` and `cp-1252`.
    Encoding::for_label_no_replacement(label.as_bytes())
        .or_else(|| Encoding::for_label_no_replacement(label.replace(['-', '_'], "").as_bytes()))
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>> {
    let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
    if had_errors {
        let cause = format!("not valid {}", encoding.name());
        return Err(ReadError::malformed(cause)
            .advising("; `encoding` sets another encoding")
            .at(text.find('\u{fffd}').unwrap_or(0))
            .in_text(&text));
    }
    Ok(text)
}

fn utf32(bytes: &[u8]) -> Option<Result<String>> {
    let (unit, rest): (fn([u8; 4]) -> u32, _) = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => (u32::from_le_bytes, rest),
        [0, 0, 0xfe, 0xff, rest @ ..] => (u32::from_be_bytes, rest),
        _ => return None,
    };
    let (units, partial) = rest.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    Some(
        text.filter(|_| partial.is_empty()).ok_or_else(|| ReadError::malformed("not valid UTF-32")),
    )
}

/// Separators and digits give UTF-16 away: their zero bytes all fall on one side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(1024)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let is_zero_side = |side| zeros(side) * 8 > units.len() && zeros(side) > 4 * zeros(1 - side);
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(side, _)| is_zero_side(side)).map(|x| x.1)
}

/// The legacy encoding in an XML declaration or in DOT's `charset`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let (key, scope): (&[u8], _) = if bytes.starts_with(b"<?xml") {
        (b"encoding", &bytes[..memchr::memchr(b'>', bytes)?])
    } else {
        (b"charset", bytes)
    };
    memmem::find_iter(scope, key).find_map(|at| {
        let rest = &scope[at + key.len()..];
        let rest = String::from_utf8_lossy(&rest[..rest.len().min(48)]);
        let value = rest.trim_start_matches(['"', ' ']).strip_prefix('=')?;
        let mut words = value.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_');
        let encoding = encoding_for(words.find(|word| !word.is_empty())?)?;
        (encoding != UTF_8 && encoding.is_ascii_compatible()).then_some(encoding)
    })
}

/// A code page seldom forms UTF-8's sequences by chance, so where they prevail they are meant.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (sequences, strays) = bytes.utf8_chunks().fold((0, 0), |(sequences, strays), chunk| {
        let leading_bytes = chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        (sequences + leading_bytes, strays + chunk.invalid().len())
    });
    sequences >= 2 * strays
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // Graphviz falls back to Latin-1, and DOT files count on it.
    if dot::has_header(&String::from_utf8_lossy(sample(bytes))) {
        return WINDOWS_1252;
    }
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(16);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample(&bytes[start..]), bytes.len() - start <= SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Deny)
}

/// Converts old Mac line ends and twice-translated Windows ones, and drops DOS's end mark.
fn mend_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let head = sample(text.as_bytes());
    let count = |pattern: &[u8]| memmem::find_iter(head, pattern).count();
    let first = memchr::memchr2(b'\r', b'\n', head).map_or(&[][..], |at| &head[at..]);
    let mut text = match first {
        [b'\r', b'\r', b'\n', ..] => Cow::Owned(text.replace("\r\r\n", "\n")),
        [b'\r', ..] if !first.starts_with(b"\r\n") && count(b"\r") > count(b"\n") => {
            Cow::Owned(text.replace("\r\n", "\n").replace('\r', "\n"))
        }
        _ => text,
    };
    match &mut text {
        Cow::Borrowed(text) => *text = text.trim_end_matches('\x1a'),
        Cow::Owned(text) => text.truncate(text.trim_end_matches('\x1a').len()),
    }
    text
}
