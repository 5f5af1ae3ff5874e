//! Tells a row of column names from an edge.

use super::record::Delimiter;
use super::sample::{Row, Sample, TITLE_ROWS};
use crate::error::line_of;
use crate::read::ReadOptions;
use crate::read::columns::names::{self, Pair, Strength, fold};
use crate::read::columns::{Doubt, is_date};
use crate::read::number::{is_missing, is_number, is_weight};

pub(super) struct Search<'a, 't> {
    pub(super) text: &'t str,
    pub(super) options: &'a ReadOptions,
    pub(super) doubts: Vec<Doubt>,
}

impl<'t> Search<'_, 't> {
    /// The first row whose names say which columns are the ends.
    pub(super) fn named(&mut self, sample: &Sample<'_>) -> Option<usize> {
        if self.options.header == Some(false) {
            return None;
        }
        let mut edges_above = 0;
        for (index, row) in sample.rows.iter().enumerate().take(TITLE_ROWS + 1) {
            // Between spaces, a title such as "Links from A to B" has the right words too.
            let next_width = sample.rows.get(index + 1).map(|next| next.fields.len());
            let is_sentence = sample.delimiter() == Delimiter::Blanks
                && next_width.is_some_and(|width| row.fields.len() > width + 1);
            let has_weight = row.fields.len() == 3 && is_number(&row.fields[2]);
            if !is_sentence && !has_weight && self.names_ends(sample, index, edges_above > 0) {
                return Some(index);
            }
            edges_above += usize::from(sample.is_edge(row));
            if edges_above > 3 {
                break;
            }
        }
        None
    }

    fn names_ends(&mut self, sample: &Sample<'_>, index: usize, is_below_edges: bool) -> bool {
        let row = &sample.rows[index];
        if self.given_names(row) >= 2 {
            return true;
        } else if row.fields.iter().filter(|name| name.contains(char::is_alphabetic)).count() < 2 {
            return false;
        }
        let is_free = |pair: &Pair| !self.recurs(sample, row, pair.ends);
        // Vertices such as `node1` and `node2` have more of their kind below them.
        let is_unlike_cells = |pair: &Pair| {
            let mut below = sample.column(index + 1, pair.ends[0]);
            let next =
                sample.rows.get(index + 1).map_or(Vec::new(), |next| names::pairs(&next.fields));
            match pair.strength {
                _ if pair.stem.is_empty() => true,
                Strength::Twins => !below.any(|cell| fold(cell).starts_with(&pair.stem)),
                strength => next.iter().all(|other| other.strength != strength),
            }
        };
        let is_header = |pair: &&Pair| match pair.strength {
            Strength::Sure => !is_below_edges || is_free(pair),
            Strength::Qualified => is_unlike_cells(pair) && is_free(pair),
            _ if is_below_edges || sample.rows.len() == index + 1 => false,
            // `A` and `B` count as column names only if the names below them are longer.
            Strength::Twins if pair.stem.is_empty() => {
                let is_long = |&end: &usize| {
                    sample.column(index + 1, end).all(|cell| cell.chars().count() > 1)
                };
                pair.ends.iter().all(is_long)
                    && !row.fields.iter().any(|cell| is_number(cell))
                    && is_free(pair)
            }
            Strength::Twins if !pair.stem.ends_with(char::is_alphabetic) => false,
            _ if row.fields.iter().any(|cell| is_number(cell)) => false,
            _ => is_unlike_cells(pair) && is_free(pair),
        };
        // As `name,parent` does, above a root or beside another word for a column.
        if let Some(parent) = row.fields.iter().position(|name| names::is_parent(name))
            && !is_below_edges
            && !row.fields.iter().any(|cell| is_number(cell))
            && !self.recurs(sample, row, [0, parent])
            && (row.fields.iter().any(|name| names::has_noun(name))
                || sample.rows[index + 1..]
                    .iter()
                    .any(|row| row.fields.get(parent).is_none_or(|cell| cell.is_empty())))
            && (self.options.is_part
                || sample.rows[index + 1..].iter().any(|below| below.fields.len() > parent.max(1)))
        {
            return true;
        }
        let pairs = names::pairs(&row.fields);
        let Some(pair) = pairs.iter().take(8).find(is_header) else { return false };
        // `BRCA1 BRCA2` has the form of `gene1 gene2`.
        if pair.strength == Strength::Twins
            && !names::has_noun(&row.fields[pair.ends[0]])
            && !names::has_noun(&pair.stem)
            && !tops_quantities(sample, index)
            && self.options.header.is_none()
        {
            self.note_header(row);
        }
        true
    }

    /// How many of the names in `--columns` a row has.
    fn given_names(&self, row: &Row<'_>) -> usize {
        self.options.columns.iter().filter(|name| names::given(&row.fields, name).is_some()).count()
    }

    /// The comment above the first row, if it is the table's header.
    pub(super) fn commented(&self, sample: &Sample<'t>) -> Option<Row<'t>> {
        let row = sample.commented_row(self.text).filter(|_| self.options.header != Some(false))?;
        if self.given_names(&row) > 0 {
            return Some(row);
        }
        let is_joined = !self.text[row.start + 1..].starts_with([' ', '\t']);
        let is_table_row = is_joined && sample.delimiter() != Delimiter::Blanks;
        let is_header = match names::pairs(&row.fields).first() {
            _ if row.fields.iter().any(|cell| is_number(cell)) => false,
            _ if is_table_row => !self.recurs(sample, &row, [0, 1]),
            // Above a plain edge list, a header would only change the meaning of the third field.
            Some(pair) => pair.ends != [0, 1] || row.fields.len() > 3,
            None => false,
        };
        // `--header yes` speaks of the first row that is no comment, unless that cannot be meant.
        let is_meant = self.options.header.is_none() || is_table_row;
        (is_header && is_meant).then_some(row)
    }

    /// Whether either of a row's ends occurs again as a field, which a column's name would not.
    fn recurs(&self, sample: &Sample<'_>, row: &Row<'_>, ends: [usize; 2]) -> bool {
        let mut names = ends.iter().filter_map(|&end| row.fields.get(end));
        names.any(|name| sample.delimiter().has_field(&self.text[row.end..], name))
    }

    /// Whether row `top` is a header, although its names are not the usual ones.
    pub(super) fn is_unnamed_header(&mut self, sample: &Sample<'_>, top: usize) -> bool {
        let Some(row) = sample.rows.get(top) else { return false };
        if let Some(has_header) =
            self.options.header.or((self.given_names(row) > 0).then_some(true))
        {
            return has_header;
        }
        let below = &sample.rows[top + 1..];
        let [tail, head, ..] = &row.fields[..] else { return false };
        // R and pandas leave the corner above their row numbers empty.
        if tail.is_empty()
            && row.fields.len() > 2
            && below.first().is_some_and(|r| sample.is_edge(r))
        {
            return true;
        }
        if below.is_empty() || row.fields.iter().any(|cell| is_weight(cell) || is_date(cell)) {
            return false;
        }
        if names::weight(&row.fields) > Some(1) {
            return true;
        }
        if self.recurs(sample, row, [0, 1]) {
            return false;
        }
        if tops_quantities(sample, top) {
            if row.fields.len() == 2 && below.len() < 3 {
                self.note_header(row);
            }
            return true;
        }
        // Two words that never recur may be either, unless they are letters among letters.
        let mut vertices: Vec<_> =
            sample.column(top + 1, 0).chain(sample.column(top + 1, 1)).collect();
        vertices.retain(|cell| !cell.is_empty());
        vertices.sort_unstable();
        let is_long = |cell: &str| cell.chars().count() >= 3;
        let are_all_long = vertices.iter().all(|cell| is_long(cell));
        let is_word =
            |cell: &str| (is_long(cell) || are_all_long) && !cell.contains(char::is_numeric);
        if !is_word(tail) || !is_word(head) {
            return false;
        }
        let is_typical = |name: &&str| names::has_noun(name) || names::is_measure(name);
        let has_nouns = [&**tail, head].iter().all(is_typical);
        if has_nouns && !vertices.iter().any(|cell| is_word(cell) && names::has_noun(cell)) {
            return true;
        }
        // If nearly every other row has a name that recurs, and this one has none, it stands out.
        let recurs =
            |cell: &str| vertices.get(vertices.partition_point(|it| *it < cell) + 1) == Some(&cell);
        let joined =
            below.iter().filter(|row| row.fields.iter().take(2).any(|cell| recurs(cell))).count();
        let is_delimited = sample.delimiter() != Delimiter::Blanks;
        if is_delimited && joined > 2 && 10 * joined > 9 * below.len() {
            self.note_header(row);
            return true;
        } else if is_delimited || joined > 0 {
            let (line, names) =
                (line_of(self.text, row.start), [tail, head].map(|it| it.to_string()));
            self.doubts.push(Doubt::FirstEdge { line, names });
        }
        false
    }

    fn note_header(&mut self, row: &Row<'_>) {
        self.doubts.push(Doubt::Header { line: line_of(self.text, row.start) });
    }
}

/// Whether some word of a row stands above nothing but numbers or dates.
fn tops_quantities(sample: &Sample<'_>, index: usize) -> bool {
    sample.rows[index].fields.iter().enumerate().any(|(column, name)| {
        let mut cells = sample.column(index + 1, column).filter(|cell| !cell.is_empty()).peekable();
        !name.is_empty()
            && !is_missing(name)
            && cells.peek().is_some()
            && cells.all(|cell| is_number(cell) || is_date(cell))
    })
}
