//! The first rows of a table, from which its layout is worked out.

use super::number::{is_missing, is_weight};
use super::record::{Delimiter, Fields, TAB};
use crate::error::Result;
use crate::read::scan;

const ROWS: usize = 200;
/// How many rows of title may stand above a table.
pub(super) const TITLE_ROWS: usize = 8;

#[derive(Clone)]
pub(super) struct Row<'t> {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Without the empty fields at the end.
    pub(super) fields: Fields<'t>,
}

/// The first rows that are neither empty nor comments, as one delimiter splits them.
#[derive(Clone)]
pub(super) struct Sample<'t> {
    pub(super) delimiter: Delimiter,
    pub(super) rows: Vec<Row<'t>>,
}

/// How a table splits, and which of its lines are comments.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dialect {
    pub(super) delimiter: Delimiter,
    /// In a CSV or TSV file `#tag,#other` is a row; in an edge list it is a comment.
    pub(super) is_spreadsheet: bool,
}

impl Dialect {
    #[inline]
    pub(super) fn is_comment(self, text: &str, at: usize) -> bool {
        let bytes = text.as_bytes();
        let start = scan::skip_while(bytes, at, |byte| byte == b' ');
        match (&bytes[start..], self.delimiter) {
            ([b'#' | b'%', rest @ ..], Delimiter::Byte(delimiter))
                if self.is_spreadsheet || self.delimiter != TAB =>
            {
                let line = &rest[..scan::next_line(rest, 0)];
                line.starts_with(b" ") || !line.contains(&delimiter)
            }
            ([b'#' | b'%', ..] | [b'/', b'/', b' ', ..] | [b'`', b'`', b'`', ..], _) => true,
            ([b'\t', ..], Delimiter::Blanks) => {
                matches!(bytes.get(scan::skip_blanks(bytes, start)), Some(b'#' | b'%'))
            }
            _ => false,
        }
    }

    /// Splits the record at `at`, which has no fields if it is a comment or empty, and returns its
    /// end and its width before the empty fields at the end were dropped.
    #[inline]
    pub(super) fn record<'t>(
        self,
        text: &'t str,
        at: usize,
        fields: &mut Fields<'t>,
    ) -> Result<(usize, usize)> {
        if self.is_comment(text, at) {
            fields.clear();
            return Ok((scan::next_line(text.as_bytes(), at), 0));
        }
        let end = self.delimiter.split(text, at, fields)?;
        let width = fields.len();
        while fields.last().is_some_and(|field| field.is_empty()) {
            fields.pop();
        }
        Ok((end, width))
    }

    pub(super) fn sample(self, text: &str, mut at: usize) -> Sample<'_> {
        let mut rows = Vec::new();
        while at < text.len() && rows.len() < ROWS {
            let mut fields = Vec::new();
            let end = self.record(text, at, &mut fields).map(|(end, _)| end).unwrap_or_else(|_| {
                // A row that does not split counts against the delimiter, and fails later.
                let end = scan::next_line(text.as_bytes(), at);
                fields = vec![text[at..end].trim().into()];
                end
            });
            if !fields.is_empty() {
                rows.push(Row { start: at, end, fields });
            }
            at = end;
        }
        Sample { delimiter: self.delimiter, rows }
    }
}

impl Sample<'_> {
    /// Whether a row could be an edge without a header to explain it.
    pub(super) fn is_edge(&self, row: &Row<'_>) -> bool {
        match (&row.fields[..], self.delimiter) {
            ([tail, head, rest @ ..], Delimiter::Blanks) => {
                let is_cut =
                    |cell: &str| cell.ends_with([',', ';']) || cell.starts_with([',', ';']);
                !is_cut(tail)
                    && !is_cut(head)
                    && rest.first().is_none_or(|cell| is_weight(cell) || is_missing(cell))
            }
            ([tail, head, ..], _) => !tail.is_empty() && !head.is_empty(),
            _ => false,
        }
    }

    pub(super) fn edge_count(&self) -> usize {
        self.rows.iter().filter(|row| self.is_edge(row)).count()
    }

    /// The cells of a column from row `first` on.
    pub(super) fn column(&self, first: usize, column: usize) -> impl Iterator<Item = &str> + Clone {
        let rows = self.rows.iter().skip(first);
        rows.filter_map(move |row| row.fields.get(column)).map(|cell| &**cell)
    }

    /// Whether a column has numbers and hardly anything else; a stray word fails on its own line.
    pub(super) fn is_numeric(&self, first: usize, column: usize) -> bool {
        let cells = self.column(first, column).filter(|cell| !cell.is_empty() && !is_missing(cell));
        let numbers = cells.clone().filter(|cell| is_weight(cell)).count();
        numbers > 0 && 2 * numbers >= cells.count()
    }
}

/// The delimiters to try, and where the table starts. Excel's `sep=;` line names one.
pub(super) fn candidates(text: &str, chosen: Option<u8>) -> Result<(Vec<Delimiter>, usize)> {
    let first = scan::lines(text, 0).next().map_or("", |line| line.1);
    let hint = first.trim_matches('"').strip_prefix("sep=").filter(|rest| rest.len() <= 1);
    let start = hint.map_or(0, |_| scan::next_line(text.as_bytes(), 0));
    let delimiters = match chosen.or(hint.map(|rest| rest.bytes().next().unwrap_or(b'\t'))) {
        Some(byte) => vec![Delimiter::from_byte(byte)?],
        None => b"\t;,|".map(Delimiter::Byte).into_iter().chain([Delimiter::Blanks]).collect(),
    };
    Ok((delimiters, start))
}
