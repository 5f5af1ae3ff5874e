//! Works out an edge table's delimiter, and where its header and its first edge are.

use super::comments::{self, MARKS};
use super::header::Search;
use super::record::{Delimiter, TAB};
use super::sample::{self, Dialect, Row, Sample, TITLE_ROWS, TITLES};
use crate::InputFormat;
use crate::error::{ReadError, Result, line_of};
use crate::model::SetAside;
use crate::read::ReadOptions;
use crate::read::columns::{Doubt, Fields, names};
use crate::read::number::is_number;

/// How a table starts.
pub(super) struct Outline<'t> {
    pub(super) sample: Sample<'t>,
    /// The column names; none if there is no header.
    pub(super) header: Vec<String>,
    /// The row of the first edge.
    pub(super) first: usize,
    pub(super) doubts: Vec<Doubt>,
    pub(super) set_aside: SetAside,
}

impl<'t> Outline<'t> {
    /// Only the content decides how the table is read. `is_spreadsheet` just suppresses a warning.
    pub(super) fn of(text: &'t str, is_spreadsheet: bool, options: &ReadOptions) -> Result<Self> {
        let (delimiters, start) = sample::candidates(text, options.delimiter)?;
        let has_marks = comments::has_marked_lines(text);
        let marked_row = |delimiter: Delimiter| {
            let is_open = has_marks && !delimiter.is_csv();
            is_open.then(|| comments::first_marked_row(text, delimiter)).flatten()
        };
        let dialect = |d: Delimiter| Dialect::new(d, d.is_csv() || marked_row(d).is_some());
        let samples: Vec<_> = delimiters.iter().map(|&d| dialect(d).sample(text, start)).collect();

        let mut search = Search { text, options, doubts: Vec::new() };
        let named = samples.iter().find_map(|sample| Some((sample, search.named(sample)?)));
        let (mut sample, top, mut has_header) = match named {
            Some((sample, row)) => (sample.clone(), row, true),
            None => {
                let is_named = |row: Row<'_>| !names::pairs(&row.fields).is_empty();
                match samples.iter().find(|sample| search.commented(sample).is_some_and(is_named)) {
                    Some(sample) => (sample.clone(), 0, false),
                    None => {
                        let sample = best_fit(&samples, is_spreadsheet, &mut search)?;
                        (sample.clone(), first_row(sample, options), false)
                    }
                }
            }
        };
        if !has_header && let Some(row) = search.commented(&sample).filter(|_| top == 0) {
            sample.rows.insert(0, row);
            has_header = true;
        }
        has_header = has_header || search.is_unnamed_header(&sample, top);
        let (mut doubts, mut set_aside) = (search.doubts, SetAside::default());
        set_aside.add(TITLES, top, || sample.rows[0].shown(text));

        let mut header = Vec::new();
        if has_header {
            let Row { end, fields, .. } = &sample.rows[top];
            header.extend(fields.iter().map(|name| name.trim().to_owned()));
            if header[0].len() > 1 {
                header[0] = header[0].trim_start_matches(MARKS).trim_start().to_owned();
            }
            // Below a header, a line that starts with `#` or `%` is data and not a comment.
            sample.dialect =
                Dialect { has_marked_rows: true, width: header.len(), ..sample.dialect };
            let below = sample.dialect.sample(text, *end).rows;
            sample.rows.splice(top + 1.., below);
            if sample.has_row_names(text, top) {
                header.insert(0, String::new());
            }
        } else if let Some(at) = marked_row(sample.delimiter()) {
            let (line, text) = (line_of(text, at), text[at..].lines().next().unwrap_or("").into());
            doubts.push(Doubt::MarkedRows { line, text });
        }
        Ok(Self { sample, header, first: top + usize::from(has_header), doubts, set_aside })
    }

    /// Where the header starts, or else the first edge.
    pub(super) fn top(&self) -> usize {
        self.sample.rows.get(self.first.saturating_sub(1)).map_or(0, |row| row.start)
    }

    /// Where the first edge starts.
    pub(super) fn body(&self, text: &str) -> usize {
        self.sample.rows.get(self.first).map_or(text.len(), |row| row.start)
    }

    /// Rows from all over the table. Files that were joined repeat their header.
    pub(super) fn rows(&self, text: &'t str) -> Vec<Fields<'t>> {
        let mut rows = self.sample.spread(text, self.first);
        rows.retain(|row| *row != self.header);
        rows
    }
}

/// The delimiter under which most rows are edges.
fn best_fit<'s, 't>(
    samples: &'s [Sample<'t>],
    is_spreadsheet: bool,
    search: &mut Search<'_, '_>,
) -> Result<&'s Sample<'t>> {
    let options = search.options;
    let split = |sample: &Sample<'_>| sample.rows.iter().filter(|r| r.fields.len() >= 2).count();
    let score = |sample: &Sample<'_>| match options.columns.len() {
        0 => sample.edge_count(),
        _ => split(sample),
    };
    let (Some(blanks), Some(best)) =
        (samples.last(), samples.iter().rev().max_by_key(|s| score(s)))
    else {
        return Err(ReadError::malformed("no delimiter fits"));
    };
    if score(best) == 0 {
        // Where nothing splits, the error on the first row reads best with the expected delimiter.
        let widest = samples.iter().rev().max_by_key(|s| split(s)).filter(|s| split(s) > 0);
        let usual = samples.iter().find(|sample| sample.delimiter() == Delimiter::Byte(b','));
        return Ok(widest.or(usual.filter(|_| is_spreadsheet)).unwrap_or(blanks));
    }
    let Delimiter::Byte(byte) = best.delimiter() else { return Ok(best) };
    if blanks.delimiter() != Delimiter::Blanks || score(blanks) < score(best) {
        return Ok(best);
    }
    // Both readings fit, as with `a b 1,5`, `New York,Boston` or `1 2<tab>3`.
    let width = |sample: &Sample<'_>| sample.rows.iter().map(|row| row.fields.len()).max();
    let names = || blanks.column(0, 0).chain(blanks.column(0, 1));
    let has_spaced_numbers = best.column(0, 0).all(|cell| cell.contains(' '))
        && blanks.is_numeric(0, 0)
        && blanks.is_numeric(0, 1);
    let has_whole_names = options.format == Some(InputFormat::EdgeList)
        || !names().any(|name| name.as_bytes().contains(&byte));
    let is_networkx = blanks.column(0, 2).any(|cell| cell.starts_with('{'))
        || names().all(|name| name.starts_with('(') && name.ends_with(')'));
    let has_decimal_commas = width(blanks) > width(best) && has_whole_names;
    if has_spaced_numbers || (best.delimiter() != TAB && (is_networkx || has_decimal_commas)) {
        return Ok(blanks);
    }
    let has_weights = width(best) > Some(2) && best.is_numeric(0, 2) && !best.is_numeric(0, 0);
    if !(is_spreadsheet || best.delimiter() == TAB || has_weights) {
        search.doubts.push(Doubt::Delimiter { taken: best.delimiter().describe() });
    }
    Ok(best)
}

/// The first row below any title.
fn first_row(sample: &Sample<'_>, options: &ReadOptions) -> usize {
    let Some(first_edge) = sample.rows.iter().position(|row| sample.is_edge(row)) else {
        return 0;
    };
    let above = &sample.rows[..first_edge];
    let is_text = |row: &Row<'_>| !is_number(&row.fields[0]);
    if first_edge > TITLE_ROWS || !above.iter().all(is_text) || !options.columns.is_empty() {
        return 0;
    }
    // Rows as wide as the edges are a header, or edges of another form.
    let width = sample.rows[first_edge].fields.len();
    first_edge - above.iter().rev().take_while(|row| row.fields.len() == width).count()
}
