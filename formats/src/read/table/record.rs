//! Splits a table's text into records and fields.

use std::borrow::Cow;

use crate::Message;
use crate::error::{ReadError, Result};
use crate::read::columns::Fields;
use crate::read::scan::{next_line, skip_blanks, skip_while};
use crate::{formula, limits};

/// What separates the fields.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Delimiter {
    /// Any run of spaces and tabs.
    Blanks,
    Byte(u8),
}

pub(in crate::read) const TAB: Delimiter = Delimiter::Byte(b'\t');

impl Delimiter {
    pub(super) fn from_byte(byte: u8) -> Result<Self> {
        match byte {
            b' ' => Ok(Self::Blanks),
            b'"' | b'\n' | b'\r' | b'0'..=b'9' | 0x80.. => Err(ReadError::malformed(
                Message::naming("`delimiter` takes an ASCII punctuation mark, space or tab"),
            )),
            _ => Ok(Self::Byte(byte)),
        }
    }

    pub(super) fn describe(self) -> String {
        match self {
            Self::Blanks => "spaces".into(),
            TAB => "tabs".into(),
            Self::Byte(byte) => format!("'{}'", char::from(byte)),
        }
    }

    /// Whether this is CSV proper, where quotes must pair up and formulas are guarded.
    pub(super) fn is_csv(self) -> bool {
        !matches!(self, Self::Blanks | TAB)
    }

    pub(super) fn is_semicolon(self) -> bool {
        self == Self::Byte(b';')
    }

    /// Whether `name` is a whole field somewhere in the first 64 MiB of `text`.
    pub(super) fn has_field(self, text: &str, name: &str) -> bool {
        let bytes = &text.as_bytes()[..text.len().min(64 << 20)];
        let is_boundary = |byte: Option<&u8>| {
            byte.is_none_or(|&b| b.is_ascii_whitespace() || b == b'"' || Self::Byte(b) == self)
        };
        memchr::memmem::find_iter(bytes, name)
            .any(|at| is_boundary(bytes[..at].last()) && is_boundary(bytes.get(at + name.len())))
    }

    /// The fields of a line that is a list and not a row of a table, so that it may be of any length.
    pub(in crate::read) fn split_line(self, line: &str) -> Result<Fields<'_>> {
        let Self::Byte(delimiter) = self else { return Ok(words(line)) };
        let mut fields = Vec::new();
        self.split_at_byte(line, 0, delimiter, usize::MAX, &mut fields)?;
        Ok(fields)
    }

    /// Splits the record at `at` into `fields` and returns the start of the next. Fields lose their
    /// quotes, or else the spaces round them; empty fields at the end are kept.
    #[inline]
    pub(in crate::read) fn split<'t>(
        self,
        text: &'t str,
        at: usize,
        fields: &mut Fields<'t>,
    ) -> Result<usize> {
        fields.clear();
        let end = match self {
            Self::Blanks => split_at_blanks::<true>(text, at, fields),
            Self::Byte(delimiter) => {
                self.split_at_byte(text, at, delimiter, limits::ATTRIBUTES, fields)?
            }
        };
        if fields.len() > limits::ATTRIBUTES {
            return Err(ReadError::limit("too many columns", limits::ATTRIBUTES).at(at));
        }
        Ok(end)
    }

    #[inline]
    fn split_at_byte<'t>(
        self,
        text: &'t str,
        mut at: usize,
        delimiter: u8,
        most: usize,
        fields: &mut Fields<'t>,
    ) -> Result<usize> {
        let bytes = text.as_bytes();
        let is_padding = |byte| matches!(byte, b' ' | b'\t' | b'\r') && byte != delimiter;
        let is_boundary = |at| bytes.get(at).is_none_or(|&byte| byte == delimiter || byte == b'\n');
        loop {
            let start = skip_while(bytes, at, is_padding);
            let mut field = None;
            if bytes.get(start) == Some(&b'"') {
                let closed =
                    quoted(text, start).map(|(f, end)| (f, skip_while(bytes, end, is_padding)));
                field = closed.filter(|&(_, end)| is_boundary(end));
                if field.is_none() && self.is_csv() {
                    let cause = "a quoted field is not closed before the next delimiter";
                    return Err(ReadError::malformed(cause).at(start));
                }
            } else if let Some(end) = tuple_end(bytes, start)
                && text[start..end].contains(", ")
                && (bytes.get(end) == Some(&delimiter)
                    || (!fields.is_empty() && is_boundary(skip_while(bytes, end, is_padding))))
            {
                field = Some((text[start..end].into(), skip_while(bytes, end, is_padding)));
            }
            let (mut field, end) = field.unwrap_or_else(|| {
                let is_dictionary = fields.len() == 2
                    && bytes[start..].starts_with(b"{'")
                    && text[start..next_line(bytes, start)].trim_end().ends_with('}');
                let stop = if is_dictionary { b'\n' } else { delimiter };
                let end = find_either(bytes, start, stop, b'\n');
                (Cow::Borrowed(trim(&text[start..end])), end)
            });
            if formula::is_guarded(&field) && self.is_csv() {
                field = Cow::Owned(field[1..].to_owned());
            }
            fields.push(field);
            if bytes.get(end) != Some(&delimiter) || fields.len() > most {
                return Ok((end + 1).min(bytes.len()));
            }
            at = end + 1;
        }
    }
}

/// The words of a line, in which quotes hold words together and nothing starts a comment.
pub(in crate::read) fn words(line: &str) -> Fields<'_> {
    let mut fields = Vec::new();
    split_at_blanks::<false>(line, 0, &mut fields);
    fields
}

/// Appends a cell to tab-separated text. Quoted, it is neither split nor taken for a comment.
pub(in crate::read) fn push_cell(text: &mut String, cell: &str) {
    if cell.contains(['\t', '\n', '\r', '"']) || cell.starts_with(['#', '%', '/', '`', '{']) {
        text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
    } else {
        text.push_str(cell);
    }
}

/// Appends a row to tab-separated text.
pub(in crate::read) fn push_row(
    text: &mut String,
    cells: impl IntoIterator<Item = impl AsRef<str>>,
) {
    for (column, cell) in cells.into_iter().enumerate() {
        text.extend((column > 0).then_some('\t'));
        push_cell(text, cell.as_ref());
    }
    text.push('\n');
}

/// A row of a table has a limited width, and may end in a comment or a dictionary.
#[inline]
fn split_at_blanks<'t, const IS_ROW: bool>(
    text: &'t str,
    mut at: usize,
    fields: &mut Fields<'t>,
) -> usize {
    let bytes = text.as_bytes();
    let is_boundary = |at| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
    let mut line_end = 0;
    while !IS_ROW || fields.len() <= limits::ATTRIBUTES {
        at = skip_blanks(bytes, at);
        match bytes.get(at) {
            None => break,
            Some(b'\n') => return at + 1,
            Some(b'#' | b'%') if IS_ROW && fields.len() >= 2 => return next_line(bytes, at),
            // NetworkX ends each line with a dictionary of attributes.
            Some(b'{') if IS_ROW && fields.len() == 2 => {
                let end = next_line(bytes, at);
                fields.push(Cow::Borrowed(text[at..end].trim_end()));
                return end;
            }
            Some(b'"') => {
                if line_end <= at {
                    line_end = find_either(bytes, at, b'\n', b'\n');
                }
                let line = &text[..line_end];
                if let Some((field, end)) = quoted(line, at).filter(|&(_, end)| is_boundary(end)) {
                    fields.push(field);
                    at = end;
                    continue;
                }
            }
            Some(b'(') if let Some(end) = tuple_end(bytes, at).filter(|&end| is_boundary(end)) => {
                fields.push(Cow::Borrowed(&text[at..end]));
                at = end;
                continue;
            }
            Some(_) => {}
        }
        let end = word_end(bytes, at + 1);
        let word = trim(&text[at..end]);
        if !word.is_empty() {
            fields.push(Cow::Borrowed(word));
        }
        at = end;
    }
    at
}

/// The end of a Python tuple such as `(0, 1)` at `start`, which NetworkX writes as one name.
#[inline]
fn tuple_end(bytes: &[u8], start: usize) -> Option<usize> {
    const LONGEST: usize = 256;
    if bytes.get(start) != Some(&b'(') {
        return None;
    }
    let mut depth = 0;
    let mut line = bytes[start..].iter().take(LONGEST).take_while(|b| !matches!(b, b'\n' | b'\t'));
    let length = line.position(|&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0
    })?;
    bytes[start..start + length].contains(&b',').then_some(start + length + 1)
}

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// Marks the bytes of `word` that are below `bound`; only the first mark is sure.
#[inline]
fn bytes_below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7)
}

/// Skips to the first byte that `marks` finds, eight at a time: fields are too short for `memchr`.
#[inline]
fn skip_unmarked(bytes: &[u8], mut at: usize, marks: impl Fn(u64) -> u64) -> usize {
    while let Some(&word) = bytes[at..].first_chunk() {
        match marks(u64::from_le_bytes(word)) {
            0 => at += 8,
            found => return at + found.trailing_zeros() as usize / 8,
        }
    }
    at
}

#[inline]
fn find_either(bytes: &[u8], at: usize, a: u8, b: u8) -> usize {
    let equal = |word: u64, byte| bytes_below(word ^ (ONES * u64::from(byte)), 1);
    let at = skip_unmarked(bytes, at, |word| equal(word, a) | equal(word, b));
    skip_while(bytes, at, |byte| byte != a && byte != b)
}

#[inline]
fn word_end(bytes: &[u8], at: usize) -> usize {
    let at = skip_unmarked(bytes, at, |word| bytes_below(word, b' ' + 1));
    skip_while(bytes, at, |byte| !matches!(byte, b' ' | b'\t' | b'\r' | b'\n'))
}

/// Where a word ends that starts with an ASCII letter or digit and ends in visible ASCII: at a blank,
/// a control character or the `delimiter`. It gives up near the end of the text.
#[inline]
pub(super) fn plain_word_end(bytes: &[u8], at: usize, delimiter: u8) -> Option<usize> {
    let delimiters = ONES * u64::from(delimiter);
    let marks = |word| bytes_below(word, b' ' + 1) | bytes_below(word ^ delimiters, 1);
    let end = skip_unmarked(bytes, at, marks);
    let is_plain = end > at
        && end + 8 < bytes.len()
        && bytes[at].is_ascii_alphanumeric()
        && bytes[end - 1].is_ascii_graphic();
    is_plain.then_some(end)
}

/// Whether a character is dropped from the ends of an unquoted field.
pub(crate) fn is_stray(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

#[inline]
fn trim(field: &str) -> &str {
    match field.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => field,
        _ => field.trim_matches(is_stray),
    }
}

/// The content of the quoted field at `start`, in which `""` is a quote, and its end.
fn quoted(text: &str, start: usize) -> Option<(Cow<'_, str>, usize)> {
    let bytes = text.as_bytes();
    let mut end = start + 1;
    let mut has_quotes = false;
    loop {
        end += memchr::memchr(b'"', &bytes[end..])?;
        if bytes.get(end + 1) != Some(&b'"') {
            let content = &text[start + 1..end];
            let content =
                if has_quotes { content.replace("\"\"", "\"").into() } else { content.into() };
            return Some((content, end + 1));
        }
        has_quotes = true;
        end += 2;
    }
}
