//! Works out an edge table's delimiter and header from its first rows.

use super::names::{self, fold};
use super::number::{is_missing, is_number, is_weight};
use super::record::{Delimiter, TAB};
use super::sample::{self, Dialect, Row, Sample, TITLE_ROWS};
use crate::error::{ReadError, Result, excerpt, line_of};
use crate::read::ReadOptions;

/// How a table starts.
pub(super) struct Outline<'t> {
    pub(super) sample: Sample<'t>,
    pub(super) header: Option<Header>,
    /// The row of the first edge.
    pub(super) first: usize,
    pub(super) warnings: Vec<String>,
}

/// A header row and what its names say about the ends.
#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) row: usize,
    pub(super) ends: Option<[usize; 2]>,
}

struct Survey<'a, 't> {
    text: &'t str,
    options: &'a ReadOptions,
    is_spreadsheet: bool,
    warnings: Vec<String>,
}

impl<'t> Outline<'t> {
    pub(super) fn of(text: &'t str, is_spreadsheet: bool, options: &ReadOptions) -> Result<Self> {
        let mut survey = Survey { text, options, is_spreadsheet, warnings: Vec::new() };
        let (delimiters, start) = sample::candidates(text, options.delimiter)?;
        let dialects =
            delimiters.into_iter().map(|delimiter| Dialect { delimiter, is_spreadsheet });
        let samples: Vec<_> = dialects.map(|dialect| dialect.sample(text, start)).collect();

        let named = samples.iter().find_map(|sample| Some((sample, survey.named_header(sample)?)));
        let (sample, header, top) = match named {
            Some((sample, header)) => (sample, Some(header), header.row),
            None => {
                let sample = survey.best_fit(&samples)?;
                let top = survey.first_row(sample);
                (sample, survey.unnamed_header(sample, top)?, top)
            }
        };
        survey.note_title(sample, top, header.is_some());
        let first = top + usize::from(header.is_some());
        Ok(Self { sample: sample.clone(), header, first, warnings: survey.warnings })
    }
}

impl<'t> Survey<'_, 't> {
    /// The first row whose names say which columns are the ends.
    fn named_header(&self, sample: &Sample<'_>) -> Option<Header> {
        if self.options.header == Some(false) {
            return None;
        }
        let mut edges_above = 0;
        for (index, row) in sample.rows.iter().enumerate().take(TITLE_ROWS + 1) {
            // Between spaces, a title such as "Links from A to B" has the right words too.
            let next_width = sample.rows.get(index + 1).map(|next| next.fields.len());
            let is_sentence = sample.delimiter == Delimiter::Blanks
                && next_width.is_some_and(|width| row.fields.len() > width + 1);
            let has_weight = row.fields.len() == 3 && is_number(&row.fields[2]);
            if !is_sentence
                && !has_weight
                && let Some(ends) = self.named_ends(sample, index, edges_above > 0)
            {
                return Some(Header { row: index, ends: Some(ends) });
            }
            edges_above += usize::from(sample.is_edge(row));
            if edges_above > 3 {
                break;
            }
        }
        None
    }

    fn named_ends(
        &self,
        sample: &Sample<'_>,
        index: usize,
        is_below_edges: bool,
    ) -> Option<[usize; 2]> {
        let row = &sample.rows[index];
        let folded: Vec<_> = row.fields.iter().map(|name| fold(name)).collect();
        if let [tail, head, ..] = &self.options.columns[..]
            && let [Some(tail), Some(head)] = [tail, head].map(|name| column_named(row, name))
        {
            return Some([tail, head]);
        }
        let is_free = |ends: &[usize; 2]| !self.names_recur(sample, row, *ends);
        let sure = names::sure_ends(&folded).filter(|ends| !is_below_edges || is_free(ends));
        if sure.is_some() || is_below_edges {
            return sure;
        }
        let twins = names::twin_ends(&folded).filter(|&([tail, _], stem)| {
            let mut below = sample.column(index + 1, tail).peekable();
            below.peek().is_some() && !below.any(|cell| fold(cell).starts_with(stem))
        });
        let likely = names::likely_ends(&folded).or(twins.map(|twins| twins.0));
        likely.filter(|ends| sample.rows.len() > index + 1 && is_free(ends))
    }

    /// Whether either of a row's ends occurs again as a field, which a column's name would not.
    fn names_recur(&self, sample: &Sample<'_>, row: &Row<'_>, ends: [usize; 2]) -> bool {
        const SEARCHED_BYTES: usize = 64 << 20;
        let rest = &self.text.as_bytes()[row.end..];
        let rest = &rest[..rest.len().min(SEARCHED_BYTES)];
        let is_boundary = |byte: Option<&u8>| {
            byte.is_none_or(|&byte| {
                byte.is_ascii_whitespace()
                    || byte == b'"'
                    || Delimiter::Byte(byte) == sample.delimiter
            })
        };
        ends.iter().filter_map(|&end| row.fields.get(end)).any(|name| {
            memchr::memmem::find_iter(rest, name.as_bytes())
                .any(|at| is_boundary(rest[..at].last()) && is_boundary(rest.get(at + name.len())))
        })
    }

    /// The delimiter under which most rows are edges.
    fn best_fit<'s>(&self, samples: &'s [Sample<'t>]) -> Result<&'s Sample<'t>> {
        let score = |sample: &Sample<'_>| match self.options.columns.len() {
            0 => sample.edge_count(),
            _ => sample.rows.iter().filter(|row| row.fields.len() >= 2).count(),
        };
        let (Some(blanks), Some(best)) =
            (samples.last(), samples.iter().rev().max_by_key(|s| score(s)))
        else {
            return Err(ReadError::malformed("no delimiter fits"));
        };
        if score(best) == 0 {
            // Nothing fits. The error on the first row reads best with the expected delimiter.
            let usual = samples.iter().find(|sample| sample.delimiter == Delimiter::Byte(b','));
            return Ok(usual.filter(|_| self.is_spreadsheet).unwrap_or(blanks));
        }
        if best.delimiter == blanks.delimiter || score(blanks) < score(best) {
            return Ok(best);
        }
        // Both readings fit, as with `a b 1,5`, `New York,Boston` or `1 2<tab>3`.
        let width = |sample: &Sample<'_>| sample.rows.iter().map(|row| row.fields.len()).max();
        let has_spaced_numbers = best.column(0, 0).all(|cell| cell.contains(' '))
            && blanks.is_numeric(0, 0)
            && blanks.is_numeric(0, 1);
        if has_spaced_numbers {
            Ok(blanks)
        } else if self.is_spreadsheet || best.delimiter == TAB {
            Ok(best)
        } else if width(blanks) > width(best)
            || blanks.column(0, 2).any(|cell| cell.starts_with('{'))
        {
            Ok(blanks)
        } else if width(best) > Some(2) && best.is_numeric(0, 2) && !best.is_numeric(0, 0) {
            Ok(best)
        } else {
            let cause = format!(
                "the fields may be parted by {} or by spaces; --delimiter says which",
                best.delimiter.describe()
            );
            Err(ReadError::ambiguous(cause).at(best.rows[0].start))
        }
    }

    /// The first row below any title.
    fn first_row(&self, sample: &Sample<'_>) -> usize {
        let Some(first_edge) = sample.rows.iter().position(|row| sample.is_edge(row)) else {
            return 0;
        };
        let is_text = |row: &Row<'_>| !is_number(&row.fields[0]);
        let above = &sample.rows[..first_edge];
        if first_edge > TITLE_ROWS || !above.iter().all(is_text) || !self.options.columns.is_empty()
        {
            return 0;
        }
        // A row of words as wide as the edges is their header.
        let width = sample.rows[first_edge].fields.len();
        first_edge - usize::from(above.last().is_some_and(|row| row.fields.len() == width))
    }

    /// Whether row `first` is a header, although its names are not the usual ones.
    fn unnamed_header(&mut self, sample: &Sample<'_>, first: usize) -> Result<Option<Header>> {
        let header = Header { row: first, ends: None };
        let Some(row) = sample.rows.get(first) else { return Ok(None) };
        let names_a_column =
            self.options.columns.iter().any(|name| column_named(row, name).is_some());
        if let Some(has_header) = self.options.header.or(names_a_column.then_some(true)) {
            return Ok(has_header.then_some(header));
        }
        let below = &sample.rows[first + 1..];
        let [tail, head, ..] = &row.fields[..] else { return Ok(None) };
        // R and pandas leave the corner above their row numbers empty.
        if tail.is_empty()
            && row.fields.len() > 2
            && below.first().is_some_and(|row| sample.is_edge(row))
        {
            return Ok(Some(header));
        }
        if below.is_empty() || row.fields.iter().any(|cell| is_weight(cell)) {
            return Ok(None);
        }
        let tops_numbers = |column: usize| {
            let mut cells = sample.column(first + 1, column).peekable();
            !is_missing(&row.fields[column])
                && cells.peek().is_some()
                && cells.all(|cell| cell.is_empty() || is_number(cell))
        };
        if names::weight(&row.fields.iter().map(|name| fold(name)).collect::<Vec<_>>()) > Some(1) {
            return Ok(Some(header));
        }
        if self.names_recur(sample, row, [0, 1]) {
            return Ok(None);
        }
        let line = line_of(self.text, row.start);
        if (0..row.fields.len()).any(tops_numbers) {
            if row.fields.len() == 2 && below.len() < 3 {
                self.warnings.push(format!(
                    "line {line} is taken as a header; --header no makes it an edge"
                ));
            }
            return Ok(Some(header));
        }
        // Two words that never recur may be either, unless they are letters among letters.
        let mut vertices: Vec<_> =
            sample.column(first + 1, 0).chain(sample.column(first + 1, 1)).collect();
        vertices.sort_unstable();
        let is_long = |cell: &str| cell.chars().count() >= 3;
        let are_all_long = vertices.iter().all(|cell| is_long(cell));
        let is_word =
            |cell: &str| (is_long(cell) || are_all_long) && !cell.contains(char::is_numeric);
        // Where the other vertices do recur, an edge on its own at the top would be odd.
        let stands_out = vertices.windows(2).any(|pair| pair[0] == pair[1]);
        if !is_word(tail) || !is_word(head) || !(stands_out || self.is_spreadsheet) {
            return Ok(None);
        }
        let (tail, head) = (excerpt(tail), excerpt(head));
        let doubt =
            format!("{tail} and {head} may be column names or an edge; --header yes|no says which");
        if stands_out && self.is_spreadsheet {
            return Err(ReadError::ambiguous(doubt).at(row.start));
        }
        self.warnings.push(format!("line {line} is taken as an edge: {doubt}"));
        Ok(None)
    }

    /// Warns of rows above the table that could have been data.
    fn note_title(&mut self, sample: &Sample<'_>, first: usize, has_header: bool) {
        let mut title = sample.rows[..first].iter();
        if let Some(row) = title.find(|row| !has_header || sample.is_edge(row)) {
            let line = line_of(self.text, row.start);
            let title = excerpt(self.text[row.start..row.end].trim());
            self.warnings.push(format!("line {line}: {title} is skipped as a title"));
        }
    }
}

/// The column with a name that the user gave. A number means a position, never a name.
pub(super) fn column_named(row: &Row<'_>, name: &str) -> Option<usize> {
    let name = name.trim();
    let exact = row.fields.iter().position(|field| field == name);
    let loose = || row.fields.iter().position(|field| field.to_lowercase() == name.to_lowercase());
    exact.or_else(loose).filter(|_| name.parse::<usize>().is_err())
}
