//! The first rows of a table, from which its layout is worked out.

use super::comments::{self, MARKS};
use super::record::Delimiter;
use crate::error::{Result, excerpt, line_of};
use crate::read::columns::{Fields, Profile, SAMPLE_ROWS};
use crate::read::number::{self, is_missing, is_number, is_weight};
use crate::read::scan;

pub(super) const ROWS: usize = 200;
/// How many rows of title may stand above a table.
pub(super) const TITLE_ROWS: usize = 8;
/// What becomes of them.
pub(super) const TITLES: &str = "rows above the table are skipped as a title";

#[derive(Clone)]
pub(super) struct Row<'t> {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Without the empty fields at the end.
    pub(super) fields: Fields<'t>,
}

impl Row<'_> {
    /// For a message.
    pub(super) fn shown(&self, text: &str) -> String {
        format!(
            "{} in line {}",
            excerpt(text[self.start..self.end].trim()),
            line_of(text, self.start)
        )
    }
}

/// The first rows that are neither empty nor comments, as one dialect splits them.
#[derive(Clone)]
pub(super) struct Sample<'t> {
    pub(super) dialect: Dialect,
    pub(super) rows: Vec<Row<'t>>,
}

/// How a table splits, and which of its lines are comments.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dialect {
    pub(super) delimiter: Delimiter,
    /// Whether `#tag,#other` is a row and not a comment.
    pub(super) has_marked_rows: bool,
    /// The number of names in the header, or 0.
    pub(super) width: usize,
}

impl Dialect {
    pub(super) fn new(delimiter: Delimiter, has_marked_rows: bool) -> Self {
        Self { delimiter, has_marked_rows, width: 0 }
    }

    #[inline]
    pub(super) fn is_comment(self, text: &str, at: usize) -> bool {
        let bytes = text.as_bytes();
        let start = scan::skip_while(bytes, at, |byte| byte == b' ');
        match (&bytes[start..], self.delimiter) {
            ([b'#' | b'%', ..], _) if self.has_marked_rows => {
                let line = &text[start..scan::next_line(bytes, start)];
                !comments::may_be_row(line, self.delimiter, self.width)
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

    /// The rows from `at` on. After one that does not split, it goes on with the next line.
    pub(super) fn rows(self, text: &str, mut at: usize) -> impl Iterator<Item = Result<Row<'_>>> {
        std::iter::from_fn(move || {
            let mut fields = Vec::new();
            while at < text.len() {
                let start = at;
                match self.record(text, start, &mut fields) {
                    Ok((end, _)) => at = end,
                    Err(error) => {
                        at = scan::next_line(text.as_bytes(), start);
                        return Some(Err(error.at(start)));
                    }
                }
                if !fields.is_empty() {
                    return Some(Ok(Row { start, end: at, fields }));
                }
            }
            None
        })
    }

    pub(super) fn sample(self, text: &str, at: usize) -> Sample<'_> {
        // A row that does not split counts against the delimiter, and fails later. One that is only
        // too long for a table does split.
        let whole_line = |start| {
            let end = scan::next_line(text.as_bytes(), start);
            let line = &text[start..text.floor_char_boundary(end.min(start + (1 << 16)))];
            let mut fields = self.delimiter.split_line(line).unwrap_or_default();
            if fields.len() <= crate::limits::ATTRIBUTES && line.len() == end - start {
                fields.clear();
            }
            fields.truncate(crate::limits::ATTRIBUTES);
            if fields.is_empty() {
                fields.push(line.trim().into());
            }
            Row { start, end, fields }
        };
        let rows = self.rows(text, at).take(ROWS);
        let rows = rows.map(|row| row.unwrap_or_else(|error| whole_line(error.line_start(text))));
        Sample { dialect: self, rows: rows.collect() }
    }
}

impl<'t> Sample<'t> {
    pub(super) fn delimiter(&self) -> Delimiter {
        self.dialect.delimiter
    }

    /// Whether a row could be an edge without a header to explain it.
    pub(super) fn is_edge(&self, row: &Row<'_>) -> bool {
        match (&row.fields[..], self.delimiter()) {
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

    pub(super) fn is_numeric(&self, first: usize, column: usize) -> bool {
        number::is_numeric(self.column(first, column))
    }

    /// The fields of each row from `first` on.
    pub(super) fn fields(&self, first: usize) -> Vec<Fields<'t>> {
        self.rows.iter().skip(first).map(|row| row.fields.clone()).collect()
    }

    /// The same, followed by rows from all over the text: the top of a sorted file says little.
    pub(super) fn spread(&self, text: &'t str, first: usize) -> Vec<Fields<'t>> {
        const PLACES: usize = 32;
        let mut rows = self.fields(first);
        let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
        let start = self.rows.last().map_or(text.len(), |row| row.end);
        let mut at = start;
        for place in (0..PLACES).filter(|_| widest > 2) {
            let jump = start + (text.len() - start) / PLACES * place;
            if jump > at {
                at = scan::next_line(text.as_bytes(), jump);
            }
            let count = SAMPLE_ROWS / PLACES / widest.div_ceil(32);
            // A jump may land inside a quoted field, so rows that do not fit are left out.
            for row in self.dialect.rows(text, at).take(count).flatten() {
                at = row.end;
                if (2..=widest).contains(&row.fields.len()) {
                    rows.push(row.fields);
                }
            }
        }
        rows
    }

    /// The comment just above the first row, split like a row, if it is as wide as the rows.
    pub(super) fn commented_row(&self, text: &'t str) -> Option<Row<'t>> {
        let above = text[..self.rows.first()?.start].trim_end();
        let start = above.rfind('\n').map_or(0, |at| at + 1);
        let names = above[start..].strip_prefix(MARKS)?.trim_start_matches(MARKS);
        let mut fields = Vec::new();
        self.delimiter().split(names, 0, &mut fields).ok()?;
        let widest = self.rows.iter().map(|row| row.fields.len()).max()?;
        let fits = fields.len() == widest
            || (fields.len() > widest.max(1) && self.delimiter() != Delimiter::Blanks);
        fits.then(|| Row { start, end: scan::next_line(text.as_bytes(), start), fields })
    }

    /// Whether the rows below `header` start with a name of their own that has no column name
    /// above it, as R's `write.table` has them.
    pub(super) fn has_row_names(&self, text: &str, header: usize) -> bool {
        let (names, below) = (self.rows[header].fields.len(), &self.rows[header + 1..]);
        if below.is_empty() || below.iter().any(|row| row.fields.len() != names + 1) {
            return false;
        }
        let rows = self.fields(header + 1);
        let [first, second, last] = [0, 1, names].map(|column| Profile::of(&rows, column));
        let is_quoted_number =
            |row: &Row<'_>| text[row.start..].starts_with('"') && is_number(&row.fields[0]);
        // Otherwise the last field may be a weight that has no name.
        first.is_unique()
            && ((below.iter().all(is_quoted_number)
                && text[self.rows[header].start..].starts_with('"'))
                || (first.is_counter && (names > 2 || !last.is_numeric))
                || (first.is_counter && second.shared(&last) > second.shared(&first)))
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

/// The first rows under the delimiter that splits the most of them, for tables whose rows are not
/// edges. Of equally good delimiters, spaces come last.
pub(super) fn best_split(text: &str, chosen: Option<u8>) -> Result<Sample<'_>> {
    let (delimiters, start) = candidates(text, chosen)?;
    let sample =
        |delimiter: Delimiter| Dialect::new(delimiter, delimiter.is_csv()).sample(text, start);
    let split_rows =
        |sample: &Sample<'_>| sample.rows.iter().filter(|r| r.fields.len() > 1).count();
    let best = delimiters.into_iter().rev().map(sample).max_by_key(split_rows);
    Ok(best.unwrap_or_else(|| sample(Delimiter::Blanks)))
}
