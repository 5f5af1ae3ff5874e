//! Adjacency matrices, with or without names above the columns and before the rows.

use std::collections::HashSet;

use hexfdp_coarsen::seldom;

use super::record::Delimiter;
use super::sample::{self, ROWS, Row, Sample, TITLES};
use crate::InputFormat;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Interner};
use crate::read::columns::{Belief, names, sides};
use crate::read::number::{Decimal, is_missing, is_number};
use crate::read::{ReadOptions, scan};

/// The frame of a matrix, as its first rows show it.
pub(super) struct Matrix<'t> {
    sample: Sample<'t>,
    titles: Vec<Row<'t>>,
    /// Empty if the columns have no names.
    column_names: Vec<String>,
    has_row_names: bool,
    columns: usize,
}

fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | ".") || is_missing(cell)
}

fn is_cell(cell: &str) -> bool {
    is_blank(cell) || is_number(cell)
}

impl<'t> Matrix<'t> {
    pub(super) fn of(text: &'t str, options: &ReadOptions) -> Result<Self> {
        let mut sample = sample::best_split(text, options.delimiter)?;
        let is_title = |row: &&Row<'_>| row.fields.len() == 1 && !is_number(&row.fields[0]);
        let count = sample.rows.iter().take_while(is_title).count();
        let titles =
            sample.rows.drain(..if count < sample.rows.len() { count } else { 0 }).collect();
        let top = sample.rows.first().map_or(&[][..], |row| &row.fields);
        let widest = sample.rows.iter().skip(1).map(|row| row.fields.len()).max().unwrap_or(0);
        let is_spaced = sample.delimiter() == Delimiter::Blanks;
        let has_corner = top.first().is_some_and(|corner| corner.is_empty());
        // R leaves the corner out. In a lower triangle, too, the first row is the shortest.
        let lacks_corner = top.len() + 1 == widest
            && (is_spaced || sample.rows.get(1).is_some_and(|row| row.fields.len() == widest));
        let has_words = top.iter().skip(1).any(|cell| !is_cell(cell));
        let repeats_row_names =
            top.len() > 1 && top[1..].iter().map(|cell| &**cell).eq(sample.column(1, 0));
        let has_header = options.header.unwrap_or(
            has_words
                || lacks_corner
                || (has_corner && (repeats_row_names || !top[1..].contains(&"".into()))),
        );
        let first = usize::from(has_header);
        let has_row_names = (has_header && (has_corner || lacks_corner || repeats_row_names))
            || sample.column(first, 0).any(|cell| !is_cell(cell));
        let skipped = usize::from(has_row_names && !lacks_corner);
        let column_names: Vec<_> =
            top.iter().skip(skipped).filter(|_| has_header).map(|name| name.to_string()).collect();
        let columns = match has_header {
            true => column_names.len(),
            false => widest.max(top.len()).saturating_sub(usize::from(has_row_names)),
        };
        sample.rows.drain(..first.min(sample.rows.len()));
        Ok(Self { sample, titles, column_names, has_row_names, columns })
    }

    fn cell(&self, row: usize, column: usize) -> &str {
        let fields = &self.sample.rows[row].fields;
        fields.get(column + usize::from(self.has_row_names)).map_or("", |cell| cell)
    }

    /// Whether the table is a square matrix and not a list of edges.
    pub(super) fn recognise(&self, text: &str) -> Belief {
        use Belief::{Likely, Sure, Unlikely};
        let (size, rows) = (self.columns, &self.sample.rows);
        // Rows that are named like the columns are a matrix, even if a cell or a row is amiss.
        let columns: HashSet<_> =
            self.column_names.iter().map(|name| name.to_lowercase()).collect();
        let row_names: HashSet<_> = self.sample.column(0, 0).map(str::to_lowercase).collect();
        let matches = row_names.intersection(&columns).count();
        if self.has_row_names
            && matches > 2
            && 3 * matches > 2 * rows.len()
            && self.sample.is_numeric(0, 1)
        {
            return Sure;
        }
        let count_rows = || {
            let lines = scan::lines(text, rows[0].start);
            lines.filter(|line| line.1.contains(char::is_alphanumeric)).take(size + 1).count()
        };
        if size < 2 || (rows.len() != size && (rows.len() + 10 < ROWS || count_rows() != size)) {
            return Unlikely;
        }
        let seen = rows.len().min(size);
        let places = || (0..seen).flat_map(|row| (0..seen).map(move |column| (row, column)));
        if !places().all(|(row, column)| is_cell(self.cell(row, column))) {
            return Unlikely;
        }
        let is_column_name = |name| self.column_names.iter().any(|other| other == name);
        if self.has_row_names && self.sample.column(0, 0).all(is_column_name) {
            return Sure;
        }
        let value = |row, column| Decimal::Point.parse(self.cell(row, column)).unwrap_or(0.0);
        let is_binary = places().all(|(row, column)| [0.0, 1.0].contains(&value(row, column)));
        let is_symmetric = places().all(|(row, column)| value(row, column) == value(column, row));
        let is_hollow = (0..seen).all(|at| value(at, at) == 0.0);
        match size {
            _ if !names::pairs(&self.column_names).is_empty() && size < 4 && !is_binary => Unlikely,
            2 => Unlikely,
            3 if is_binary && self.column_names.is_empty() && !is_hollow => Likely,
            _ if is_binary || (is_symmetric && (size > 8 || (is_hollow && size > 3))) => Sure,
            3 if !(is_symmetric && is_hollow) => Unlikely,
            _ if is_symmetric || is_hollow || size > 8 => Likely,
            _ => Unlikely,
        }
    }

    pub(super) fn read(
        &self,
        text: &str,
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Result<()> {
        builder.set_aside.add(TITLES, self.titles.len(), || self.titles[0].shown(text));
        let (row_names, mut cells) = self.cells(text, builder)?;
        let rows = row_names.len();
        let numbered =
            |from: usize, count: usize| (from..from + count).map(|n| n.to_string()).collect();
        let column_set: HashSet<_> = self.column_names.iter().collect();
        let is_column_name = |name: &String| column_set.contains(name);
        let has_both_names = self.has_row_names && !self.column_names.is_empty();
        let are_matched = has_both_names && row_names.iter().all(is_column_name);
        if are_matched && rows < self.columns && !options.bipartite {
            return Err(ReadError::miscount("matrix rows", self.columns as u64, rows as u64));
        }
        let is_like_a_column =
            |name: &String| self.column_names.iter().any(|other| other.eq_ignore_ascii_case(name));
        if has_both_names
            && !are_matched
            && !options.bipartite
            && options.format != Some(InputFormat::Matrix)
            && row_names.iter().take(8).any(is_like_a_column)
            && (rows != self.columns || !row_names.iter().any(is_column_name))
            && let Some(name) = row_names.iter().find(|name| !is_column_name(name))
        {
            return Err(ReadError::ambiguous(format_args!(
                "this looks like an adjacency matrix, but the row {} has no column",
                excerpt(name)
            ))
            .advising("; `bipartite` takes rows and columns as different vertices"));
        }
        // R makes up `V1` or `X1` for columns that have no usable name.
        let is_made_up = |name: &String| name.starts_with(['V', 'X']) || name.contains('.');
        let are_strangers = has_both_names
            && !row_names.iter().any(is_column_name)
            && !row_names.iter().all(|name| is_number(name))
            && !self.column_names.iter().all(|name| is_made_up(name) || is_number(name));
        let is_two_sided = options.bipartite || rows != self.columns || are_strangers;
        let (mut row_names, mut column_names): (Vec<String>, Vec<String>) =
            match (self.has_row_names, self.column_names.clone()) {
                (true, names) if !names.is_empty() && (is_two_sided || are_matched) => {
                    (row_names, names)
                }
                (true, _) if is_two_sided => (row_names, numbered(1, self.columns)),
                (true, _) => (row_names.clone(), row_names),
                (false, names) if names.is_empty() => (
                    numbered(1, rows),
                    numbered(if is_two_sided { rows + 1 } else { 1 }, self.columns),
                ),
                (false, names) if is_two_sided => (numbered(1, rows), names),
                (false, names) => (names.clone(), names),
            };
        distinct(&row_names)?;
        let heads = distinct(&column_names)?;
        if is_two_sided && row_names.iter().any(|name| heads.get(name).is_some()) {
            let prefixes = sides::prefixes(&Default::default());
            for (names, prefix) in [&mut row_names, &mut column_names].into_iter().zip(prefixes) {
                names.iter_mut().for_each(|name| name.insert_str(0, &prefix));
            }
        }
        let mut vertices = |names: &[String]| {
            names.iter().map(|name| builder.vertex(name)).collect::<Result<Vec<_>>>()
        };
        let (tails, heads) = (vertices(&row_names)?, vertices(&column_names)?);
        for (ends, _) in &mut cells {
            *ends = [tails[ends[0] as usize], heads[ends[1] as usize]];
        }
        if is_two_sided {
            sides::record(&["row", "column"].map(String::from), |vertex| vertex >= rows, builder)?;
        }
        add_edges(cells, options.is_directed, builder)
    }

    /// The name of each row, and the row, the column and the value of each cell that is not 0.
    fn cells(&self, text: &str, builder: &mut Builder) -> Result<(Vec<String>, Vec<Cell>)> {
        let Some(first) = self.sample.rows.first() else {
            return Err(ReadError::malformed("the matrix has no rows"));
        };
        let skipped = usize::from(self.has_row_names);
        let sampled = self.sample.rows.iter().flat_map(|row| &row.fields[skipped..]);
        let decimal =
            Decimal::of(sampled.map(|cell| &**cell), self.sample.delimiter().is_semicolon());
        let (mut names, mut cells) = (Vec::new(), Vec::new());
        let mut dialect = self.sample.dialect;
        dialect.has_marked_rows |= !self.column_names.is_empty();
        let (mut at, mut fields) = (first.start, Vec::new());
        let mut meter = builder.watch.meter(text.len());
        while at < text.len() {
            meter.reach(at)?;
            let (end, width) = dialect.record(text, at, &mut fields)?;
            let start = std::mem::replace(&mut at, end);
            if fields.is_empty() && (width != self.columns || self.has_row_names || width < 2) {
                continue;
            }
            // A lower triangle may stop at the diagonal, or just before it.
            let (row, found) = (names.len(), width.saturating_sub(skipped));
            let is_short = found < self.columns && found != row && found != row + 1;
            if is_short || fields.len() > self.columns + skipped {
                let cause =
                    format!("the row has {found} cells, and the matrix {} columns", self.columns);
                return Err(ReadError::malformed(cause).at(start));
            }
            let name = fields.first().filter(|_| self.has_row_names);
            names.push(name.map_or(String::new(), |name| name.to_string()));
            for (column, cell) in fields.iter().skip(skipped).enumerate() {
                if cell == "0" || is_blank(cell) {
                    continue;
                }
                let value = decimal.parse(cell).ok_or_else(|| {
                    let cause = format!("the cell {} is not a plain number", excerpt(cell));
                    ReadError::malformed(cause).at(start)
                })?;
                if value.is_infinite() {
                    builder
                        .set_aside
                        .add("infinite cells give no edge", 1, || format!("in row {}", row + 1));
                } else if value != 0.0 && !value.is_nan() {
                    cells.push(([row as u32, column as u32], value));
                }
            }
        }
        Ok((names, cells))
    }
}

/// The two ends and the value.
type Cell = ([u32; 2], f64);

fn distinct(names: &[String]) -> Result<Interner> {
    let mut seen = Interner::default();
    match (0..).zip(names).find(|(index, name)| seen.intern(name) != *index) {
        Some((_, name)) => {
            Err(ReadError::malformed(format_args!("the matrix names {} twice", excerpt(name))))
        }
        None => Ok(seen),
    }
}

fn add_edges(mut cells: Vec<Cell>, is_directed: bool, builder: &mut Builder) -> Result<()> {
    seldom::sort_by_key(&mut cells, |cell| cell.0);
    builder.reserve_edges(cells.len())?;
    builder.network.edges.extend(cells.iter().map(|cell| cell.0));
    if cells.iter().any(|cell| cell.1 != 1.0) {
        builder.weigh(0, &cells.iter().map(|cell| cell.1).collect::<Vec<_>>())?;
    }
    if !is_directed {
        builder.network.fold_symmetric_cells();
    }
    Ok(())
}
