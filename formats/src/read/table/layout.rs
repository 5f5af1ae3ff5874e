//! How each row of an edge table is to be read.

use super::outline::Outline;
use super::record::{Delimiter, TAB};
use super::sample::{Dialect, Row};
use crate::read::ReadOptions;
use crate::read::columns::{Fields, Roles, names};
use crate::read::number::Decimal;

pub(super) struct Layout {
    pub(super) dialect: Dialect,
    /// Where the first edge starts.
    pub(super) body: usize,
    pub(super) roles: Roles,
    /// The columns that become attributes, with their names.
    pub(super) attributes: Vec<(usize, String)>,
    /// In a table that also has a row for each vertex, the column that names it.
    pub(super) vertex_column: Option<usize>,
    /// The most fields that a row may have.
    pub(super) width: usize,
    /// Whether all rows of the sample have that many.
    pub(super) is_regular: bool,
    /// Whether a row between tabs may part its ends by spaces instead.
    pub(super) mixes_blanks: bool,
    /// Whether enough rows have both ends to show that the others are vertices, and no mistake.
    pub(super) has_edges: bool,
    /// The weights' decimal mark, if the first rows show it.
    pub(super) decimal: Option<Decimal>,
}

impl Layout {
    /// `is_konect` says that the columns are KONECT's: two ends, a weight and a time.
    pub(super) fn of(
        text: &str,
        outline: &Outline<'_>,
        rows: &[Fields<'_>],
        mut roles: Roles,
        is_konect: bool,
        options: &ReadOptions,
    ) -> Self {
        let Outline { sample, header, first, .. } = outline;
        let (first, is_chosen) = (*first, !options.columns.is_empty());
        let is_spaced = sample.delimiter() == Delimiter::Blanks;
        let is_regular = rows.len() > 1 && rows.iter().all(|row| row.len() == rows[0].len());
        let has_numbers = sample.is_numeric(first, 2);
        let is_plain = !is_chosen && header.len() <= 2 && roles.ends == [0, 1];
        // Between spaces, a third word may be part of a name. As a weight it gives an error.
        let is_stray_word = is_spaced && !(is_regular && roles.is_evident);
        if is_plain && (has_numbers || is_stray_word || sample.column(first, 2).next().is_none()) {
            roles.weight = Some(2);
        }

        let mut widths = sample.rows.iter().skip(first).map(|row| row.fields.len());
        let width = match (is_spaced, header.len()) {
            (_, names) if is_chosen => widths.fold(names, usize::max),
            (true, 0) => widths.find(|&width| width > 1).unwrap_or(0).max(3),
            (true, names) => names.max(3),
            (false, 0) => widths.fold(3, usize::max),
            (false, names) => names,
        };
        let mut attributes = roles.attributes(width);
        // What follows the weight in a bare list is mostly a timestamp, too costly to keep as text.
        let is_bare_list = header.is_empty() && roles.ends == [0, 1] && (is_spaced || is_konect);
        attributes.retain(|&(column, _)| match header.get(column) {
            _ if is_bare_list && has_numbers => false,
            Some(name) => !(column == 0 && name.is_empty() && sample.is_numeric(first, 0)),
            None => sample.column(first, column).next().is_some(),
        });

        let starts_without_ends = rows.first().is_some_and(|row| {
            roles.ends.iter().all(|&end| row.get(end).is_none_or(|cell| cell.is_empty()))
        });
        let has_labels = header.iter().any(|name| name == "_labels");
        let weights = roles.weight.into_iter().flat_map(|column| sample.column(first, column));
        let has_ends = |row: &&Row<'_>| {
            roles.ends.iter().all(|&end| row.fields.get(end).is_some_and(|cell| !cell.is_empty()))
        };
        let below = &sample.rows[first.min(sample.rows.len())..];
        let is_parted = |row: &Row<'_>| {
            sample
                .dialect
                .record(text, row.start, &mut Vec::new())
                .is_ok_and(|(_, width)| width > 1)
        };
        let has_spaced_names = below
            .iter()
            .filter(has_ends)
            .any(|row| row.fields.iter().take(2).any(|name| name.contains(' ')));
        Self {
            mixes_blanks: sample.delimiter() == TAB
                && header.is_empty()
                && roles.ends == [0, 1]
                && !has_spaced_names,
            has_edges: (roles.ends.iter().all(|&end| end < header.len())
                && below.iter().any(is_parted))
                || 2 * below.iter().filter(has_ends).count() >= below.len(),
            dialect: sample.dialect,
            body: outline.body(text),
            attributes,
            vertex_column: names::vertex(header)
                .filter(|_| (starts_without_ends || has_labels) && !roles.is_hierarchy()),
            width,
            is_regular: is_regular
                && rows[0].len() == width
                && rows.iter().any(|row| !row.contains(&"".into())),
            decimal: Decimal::shown(weights),
            roles,
        }
    }
}
