//! Gives each column of an edge table its part.

use super::names::{self, fold};
use super::number::Decimal;
use super::outline::{Outline, column_named};
use super::record::{Delimiter, TAB};
use super::sample::{Dialect, Row};
use crate::error::{ReadError, Result, excerpt};
use crate::read::{InputFormat, ReadOptions, Weights};

pub(super) struct Layout {
    pub(super) dialect: Dialect,
    /// Where the first edge starts.
    pub(super) body: usize,
    /// The column names; none if there is no header.
    pub(super) header: Vec<String>,
    /// The columns of the tail and the head.
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
    /// The columns that become attributes, with their names.
    pub(super) attributes: Vec<(usize, String)>,
    /// The most fields that a row may have.
    pub(super) width: usize,
    pub(super) decimal: Decimal,
    /// Whether the reading was the user's choice, so that nothing about it needs a warning.
    pub(super) is_chosen: bool,
    pub(super) warnings: Vec<String>,
}

impl Layout {
    pub(super) fn of(text: &str, format: InputFormat, options: &ReadOptions) -> Result<Self> {
        let is_spreadsheet = format != InputFormat::EdgeList;
        let outline = Outline::of(text, is_spreadsheet, options)?;
        let (sample, first) = (&outline.sample, outline.first);
        let names = outline.header_row().into_iter().flat_map(|row| &row.fields);
        let header: Vec<_> = names.map(|name| name.trim().to_owned()).collect();
        let folded: Vec<_> = header.iter().map(|name| fold(name)).collect();

        let (ends, weight) = match chosen_columns(&options.columns, outline.header_row())?[..] {
            [tail, head, weight] => ([tail, head], Some(weight)),
            [tail, head] => ([tail, head], names::weight(&folded)),
            _ => outline.usual_columns(&folded)?,
        };
        let weight = weight.filter(|column| !ends.contains(column));
        let weights = weight.into_iter().flat_map(|column| sample.column(first, column));
        let mut layout = Self {
            dialect: Dialect { delimiter: sample.delimiter, is_spreadsheet },
            body: sample.rows.get(first).map_or(text.len(), |row| row.start),
            width: outline.width(header.len(), !options.columns.is_empty()),
            header,
            ends,
            weight,
            attributes: Vec::new(),
            decimal: Decimal::of(weights, sample.delimiter),
            is_chosen: !options.columns.is_empty() || options.weights == Weights::Ignore,
            warnings: Vec::new(),
        };
        layout.attributes = layout.other_columns(&outline);
        layout.warnings = outline.warnings;
        Ok(layout)
    }

    fn other_columns(&self, outline: &Outline<'_>) -> Vec<(usize, String)> {
        let (sample, first) = (&outline.sample, outline.first);
        // What follows the weight in a bare list is mostly a timestamp, too costly to keep as text.
        let is_bare_list = self.header.is_empty()
            && (sample.delimiter == Delimiter::Blanks
                || (sample.delimiter == TAB && !self.dialect.is_spreadsheet));
        if is_bare_list && sample.is_numeric(first, 2) {
            return Vec::new();
        }
        let named = (0..self.width).filter_map(|column| match self.header.get(column) {
            _ if self.ends.contains(&column) || self.weight == Some(column) => None,
            Some(name) if name.is_empty() && column == 0 => None,
            Some(name) => Some((column, names::attribute(name, column))),
            None => {
                sample.column(first, column).next().map(|_| (column, names::attribute("", column)))
            }
        });
        named.collect()
    }
}

impl Outline<'_> {
    fn header_row(&self) -> Option<&Row<'_>> {
        self.header.map(|header| &self.sample.rows[header.row])
    }

    /// The ends and the weight, by their names or else by their places.
    fn usual_columns(&self, folded: &[String]) -> Result<([usize; 2], Option<usize>)> {
        let (sample, first) = (&self.sample, self.first);
        let weight = names::weight(folded);
        // R and pandas put a row number first.
        let is_indexed = folded.len() > 2 && ["", "id", "index"].contains(&&*folded[0]);
        let leading = if is_indexed { [1, 2] } else { [0, 1] };
        let ends = match self.header.and_then(|header| header.ends) {
            Some(ends) => ends,
            None if let Some(doubt) = self.doubt(folded, leading) => {
                let cause =
                    format!("{doubt}; if it lists edges, --columns says where their ends are");
                return Err(
                    ReadError::ambiguous(cause).at(sample.rows[first.saturating_sub(1)].start)
                );
            }
            None => leading,
        };
        let value = folded.iter().position(|name| name == "value");
        let value = value.filter(|&column| sample.is_numeric(first, column));
        // Between spaces, a third word is more likely part of a name than an attribute.
        let is_third_a_weight = sample.delimiter == Delimiter::Blanks
            || sample.is_numeric(first, 2)
            || sample.column(first, 2).next().is_none();
        Ok((ends, weight.or(value).or((folded.len() <= 2 && is_third_a_weight).then_some(2))))
    }

    /// Why the `leading` columns are unlikely to be the ends of edges.
    fn doubt(&self, folded: &[String], leading: [usize; 2]) -> Option<&'static str> {
        let (sample, first) = (&self.sample, self.first);
        let rows = &sample.rows[first.min(sample.rows.len())..];
        let row_names = || sample.column(first, 0).map(fold);
        let is_labelled_matrix = (2..folded.len()).contains(&rows.len())
            && sample.is_numeric(first, 1)
            && row_names().zip(&folded[1..]).all(|(a, b)| a == *b);
        let is_bare_matrix = rows.len() > 2
            && rows.iter().all(|row| row.fields.len() == rows.len())
            && sample
                .column(first, 0)
                .chain(sample.column(first, 1))
                .all(|cell| cell == "0" || cell == "1");
        if is_labelled_matrix || is_bare_matrix {
            Some(
                "this looks like an adjacency matrix, which is read only as Matrix Market or Pajek",
            )
        } else if matches!(folded, [id, next, ..] if id == "id" && ["label", "name", "x"].contains(&&**next))
        {
            Some("this looks like a table of vertices, which goes with --nodes")
        } else {
            names::weight(folded)
                .filter(|column| leading.contains(column))
                .map(|_| "the header lacks a source or a target")
        }
    }

    /// The most fields that a row may have. Without a header there is always room for a weight.
    fn width(&self, names: usize, is_chosen: bool) -> usize {
        let mut widths = self.sample.rows.iter().skip(self.first).map(|row| row.fields.len());
        match (self.sample.delimiter, self.header) {
            _ if is_chosen => widths.fold(names, usize::max),
            (Delimiter::Blanks, None) => widths.next().unwrap_or(0).max(3),
            (Delimiter::Blanks, Some(_)) => names.max(3),
            (_, None) => widths.fold(3, usize::max),
            (_, Some(_)) => names,
        }
    }
}

/// The columns that `--columns` names, if any.
fn chosen_columns(columns: &[String], header: Option<&Row<'_>>) -> Result<Vec<usize>> {
    if ![0, 2, 3].contains(&columns.len()) {
        return Err(ReadError::malformed("--columns takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT"));
    }
    let find = |name: &String| {
        let numbered = || name.trim().parse::<usize>().ok()?.checked_sub(1);
        let column = header.and_then(|row| column_named(row, name)).or_else(numbered);
        column.ok_or_else(|| {
            ReadError::malformed(format_args!("no column is named {}", excerpt(name)))
        })
    };
    let chosen = columns.iter().map(find).collect::<Result<Vec<_>>>()?;
    if chosen.iter().enumerate().any(|(index, column)| chosen[..index].contains(column)) {
        return Err(ReadError::malformed("--columns names one column twice"));
    }
    Ok(chosen)
}
