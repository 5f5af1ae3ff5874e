//! Tables with one row for each vertex: attributes, or positions.

use std::borrow::Cow;

use super::names::{self, fold};
use super::number::{Decimal, is_number};
use super::record::{Delimiter, Fields, TAB};
use super::sample::{self, Dialect, Sample, TITLE_ROWS};
use crate::error::{ReadError, Result, excerpt, line_of};
use crate::model::{Builder, Interner, Value};
use crate::read::scan;

pub(in crate::read) struct VertexTable<'t> {
    text: &'t str,
    dialect: Dialect,
    body: usize,
    header: Vec<String>,
    name_column: usize,
    /// The decimal mark of each column of numbers.
    decimals: Vec<Option<Decimal>>,
}

impl<'t> VertexTable<'t> {
    /// Finds the header. A table has none if its first row starts with a `known` vertex.
    pub(in crate::read) fn of(text: &'t str, known: &Interner) -> Result<Self> {
        let (delimiters, start) = sample::candidates(text, None)?;
        let dialects =
            delimiters.into_iter().map(|delimiter| Dialect { delimiter, is_spreadsheet: true });
        let samples: Vec<_> = dialects.map(|dialect| dialect.sample(text, start)).collect();
        let found = samples.iter().filter_map(|sample| Some((sample, header_row(sample)?)));
        let found = found.min_by_key(|&(sample, row)| {
            let row = &sample.rows[row];
            (name_column(&row.fields).is_none(), row.start)
        });
        // A list of names alone has nothing to split.
        let (sample, row) = found.unwrap_or_else(|| {
            let is_comma = |sample: &&Sample<'_>| sample.delimiter == Delimiter::Byte(b',');
            (samples.iter().find(is_comma).unwrap_or(&samples[0]), 0)
        });

        let fields = sample.rows.get(row).map_or(&[][..], |row| &row.fields);
        let name_column = name_column(fields);
        let is_data = name_column.is_none()
            && fields.first().is_some_and(|name| known.get(name).is_some() || is_number(name));
        let first = row + usize::from(!is_data);
        let width =
            if is_data { sample.rows.iter().map(|row| row.fields.len()).max() } else { None };
        let header = (0..width.unwrap_or(fields.len())).map(|column| {
            names::attribute(if is_data { "" } else { fields[column].trim() }, column)
        });
        let decimals = (0..header.len()).map(|column| {
            let is_numeric =
                sample.column(first, column).all(|cell| cell.is_empty() || is_number(cell));
            is_numeric.then(|| Decimal::of(sample.column(first, column), sample.delimiter))
        });
        Ok(Self {
            text,
            dialect: Dialect { delimiter: sample.delimiter, is_spreadsheet: true },
            body: sample.rows.get(first).map_or(text.len(), |row| row.start),
            decimals: decimals.collect(),
            header: header.collect(),
            name_column: name_column.unwrap_or(0),
        })
    }

    /// Adds each row's attributes to its vertex, which is made if it is new.
    pub(in crate::read) fn add_to(&self, builder: &mut Builder) -> Result<Vec<String>> {
        let store = &mut builder.network.store;
        let keys: Vec<_> = self.header.iter().map(|name| store.intern_key(name)).collect();
        let old_count = builder.vertex_count();
        let mut is_listed = vec![false; old_count];
        let (mut warnings, mut entries, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        let mut at = self.body;
        while at < self.text.len() {
            let end = self.row(at, &builder.names, &mut fields)?;
            if !fields.is_empty() {
                let name = &fields[self.name_column];
                let vertex = builder.vertex(name).map_err(|error| error.at(at))?;
                is_listed.resize(builder.vertex_count(), false);
                if std::mem::replace(&mut is_listed[vertex as usize], true) && warnings.is_empty() {
                    let (line, name) = (line_of(self.text, at), excerpt(name));
                    warnings.push(format!("line {line}: {name} is listed again; later rows win"));
                }
                entries.clear();
                for (column, cell) in fields.iter().enumerate() {
                    if column != self.name_column && !cell.is_empty() {
                        let plain = self.with_decimal_point(column, cell);
                        let value = Value::plain(plain.as_deref().unwrap_or(cell));
                        entries.push(builder.network.store.entry(keys[column], value)?);
                    }
                }
                builder.annotate_vertex(vertex, &entries)?;
            }
            at = end;
        }
        if old_count > 0
            && builder.vertex_count() > old_count
            && !is_listed[..old_count].contains(&true)
        {
            let column = excerpt(&self.header[self.name_column]);
            warnings.push(format!("no name in the column {column} is a vertex of the graph"));
        }
        Ok(warnings)
    }

    /// Calls `place` with the name and coordinates in each row that has any.
    pub(in crate::read) fn positions(
        &self,
        known: &Interner,
        mut place: impl FnMut(&str, &[f64]),
    ) -> Result<()> {
        let column_of = |axis| {
            let name = crate::geometry::axis_name(axis);
            self.header.iter().position(|other| other.eq_ignore_ascii_case(&name))
        };
        let mut columns: Vec<_> = (0..).map_while(column_of).collect();
        if columns.is_empty() && self.header.first().is_some_and(|name| name == "column1") {
            columns.extend(1..self.header.len());
        }
        if columns.len() < 2 && self.body < self.text.len() {
            return Err(
                ReadError::malformed("a table of positions needs the columns id, x and y").at(0)
            );
        }
        let (mut fields, mut point) = (Vec::new(), Vec::new());
        let mut at = self.body;
        while at < self.text.len() {
            let end = self.row(at, known, &mut fields)?;
            let cell = |column: usize| fields.get(column).map_or("", |cell| cell);
            if columns.iter().any(|&column| !cell(column).is_empty()) {
                point.clear();
                for &column in &columns {
                    let number =
                        self.decimals[column].unwrap_or(Decimal::Unknown).parse(cell(column));
                    point.push(number.filter(|number| number.is_finite()).ok_or_else(|| {
                        let cause = format!(
                            "the coordinate {} is not a finite number",
                            excerpt(cell(column))
                        );
                        ReadError::malformed(cause).at(at)
                    })?);
                }
                place(&fields[self.name_column], &point);
            }
            at = end;
        }
        Ok(())
    }

    /// Splits the row at `at`, which has a name unless it is empty, and returns its end.
    fn row(&self, at: usize, known: &Interner, fields: &mut Fields<'t>) -> Result<usize> {
        // TSV keeps names verbatim, even those that look quoted, padded or like a comment.
        if self.dialect.delimiter == TAB && self.name_column == 0 {
            let end = scan::next_line(self.text.as_bytes(), at);
            if let Some((name, _)) = self.text[at..end].split_once('\t')
                && !name.is_empty()
                && known.get(name).is_some()
            {
                let end = TAB.split(self.text, at + name.len() + 1, fields)?;
                fields.insert(0, name.into());
                fields.truncate(self.header.len().max(1));
                return Ok(end);
            }
        }
        let (end, _) = self.dialect.record(self.text, at, fields).map_err(|error| error.at(at))?;
        let is_named = fields
            .get(self.name_column)
            .is_some_and(|name| !name.is_empty() || known.get("").is_some());
        let cause = if fields.len() > self.header.len() {
            "has more fields than the header"
        } else if !fields.is_empty() && !is_named {
            "names no vertex"
        } else {
            return Ok(end);
        };
        Err(ReadError::malformed(format!("{} {cause}", excerpt(self.text[at..end].trim()))).at(at))
    }

    /// A number with a decimal comma, respelled so that styling by value can read it.
    fn with_decimal_point(&self, column: usize, cell: &str) -> Option<String> {
        let decimal = self.decimals[column].filter(|_| cell.contains(','))?;
        decimal.parse(cell).map(|number| number.to_string())
    }
}

fn name_column(header: &[Cow<'_, str>]) -> Option<usize> {
    names::vertex(&header.iter().map(|name| fold(name)).collect::<Vec<_>>())
}

/// The first row that is about as wide as those below it.
fn header_row(sample: &Sample<'_>) -> Option<usize> {
    let mut candidates = sample.rows.iter().take(TITLE_ROWS + 1).enumerate();
    let is_wide_enough = |index: usize, width: usize| {
        let below = sample.rows[index + 1..].iter();
        2 * below.clone().filter(|row| row.fields.len() > width).count() <= below.count()
    };
    let found = candidates.find(|(index, row)| {
        let is_title = || sample.rows[..*index].iter().all(|row| !is_number(&row.fields[0]));
        let is_named = || name_column(&row.fields).is_some();
        let has_numbers =
            || row.fields.len() > 2 && row.fields[1..].iter().all(|cell| is_number(cell));
        row.fields.len() > 1
            && is_wide_enough(*index, row.fields.len())
            && is_title()
            && (sample.delimiter != Delimiter::Blanks || is_named() || has_numbers())
    });
    found.map(|(index, _)| index)
}
