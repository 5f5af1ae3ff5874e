//! Tables with one row for each vertex: attributes, or positions.

use super::record::{Delimiter, TAB};
use super::sample::{self, Dialect, Row, Sample, TITLE_ROWS, TITLES};
use crate::error::{ReadError, Result, excerpt, line_of};
use crate::model::{Builder, Interner, SetAside};
use crate::read::columns::{Fields, VertexRows, is_absent, names};
use crate::read::number::{Decimal, is_number};
use crate::read::positions::{Axes, Marks};
use crate::read::{ReadOptions, scan};

pub(in crate::read) struct VertexTable<'t> {
    text: &'t str,
    dialect: Dialect,
    body: usize,
    header: Vec<String>,
    name_column: usize,
    /// The first rows below the header.
    sample: Vec<Fields<'t>>,
    /// The decimal mark of each column of numbers.
    decimals: Vec<Option<Decimal>>,
    set_aside: SetAside,
}

impl<'t> VertexTable<'t> {
    /// Finds the header. A table has none if its first row starts with a `known` vertex.
    pub(in crate::read) fn of(
        text: &'t str,
        delimiter: Option<u8>,
        options: &ReadOptions,
        known: &Interner,
    ) -> Result<Self> {
        let (delimiters, start) = sample::candidates(text, delimiter)?;
        let names_vertex = |row: &Row<'_>| {
            let given = options.node_id.as_ref().and_then(|name| names::given(&row.fields, name));
            let is_id = row
                .fields
                .first()
                .is_some_and(|name| names::is_id(name) && known.get(name).is_none());
            given.or(names::vertex(&row.fields)).is_some() || is_id
        };
        let sample_with = |delimiter| {
            let mut sample = Dialect::new(delimiter, true).sample(text, start);
            if !sample.rows.is_empty() && sample.has_row_names(text, 0) {
                sample.rows[0].fields.insert(0, "".into());
            }
            // NumPy writes the header as a comment.
            let is_header =
                |row: &Row<'_>| names_vertex(row) || names::degrees(&row.fields).is_some();
            let commented =
                sample.commented_row(text).filter(|row| row.fields.len() > 1 && is_header(row));
            if let Some(row) = commented.filter(|_| !is_header(&sample.rows[0])) {
                sample.rows.insert(0, row);
            }
            sample
        };
        let samples: Vec<_> = delimiters.into_iter().map(sample_with).collect();
        let found = samples.iter().filter_map(|sample| Some((sample, header_row(sample)?)));
        let found = found.min_by_key(|&(sample, row)| {
            let row = &sample.rows[row];
            (!names_vertex(row), row.start)
        });
        // A list of names alone has nothing to split.
        let (sample, row) = found.unwrap_or_else(|| {
            let is_comma = |sample: &&Sample<'_>| sample.delimiter() == Delimiter::Byte(b',');
            (samples.iter().find(is_comma).unwrap_or(&samples[0]), 0)
        });

        let fields = sample.rows.get(row).map_or(&[][..], |row| &row.fields);
        let is_data = !sample.rows.get(row).is_some_and(names_vertex)
            && fields.first().is_some_and(|name| known.get(name).is_some() || is_number(name));
        let first = row + usize::from(!is_data);
        let width =
            if is_data { sample.rows.iter().map(|row| row.fields.len()).max() } else { None };
        let header =
            names::attributes(if is_data { &[] } else { fields }, width.unwrap_or(fields.len()));
        let decimals = (0..header.len()).map(|column| {
            let is_numeric =
                sample.column(first, column).all(|cell| cell.is_empty() || is_number(cell));
            is_numeric.then(|| {
                Decimal::of(sample.column(first, column), sample.delimiter().is_semicolon())
            })
        });
        let mut set_aside = SetAside::default();
        set_aside.add(TITLES, row, || sample.rows[0].shown(text));
        let body = sample
            .rows
            .get(row)
            .map_or(text.len(), |row| if is_data { row.start } else { row.end });
        Ok(Self {
            text,
            dialect: Dialect { width: header.len(), ..sample.dialect },
            sample: sample.fields(first),
            body,
            set_aside,
            decimals: decimals.collect(),
            header,
            name_column: 0,
        })
    }

    /// Adds each row's attributes to its vertex, which is made if it is new.
    pub(in crate::read) fn add_to(
        mut self,
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Result<()> {
        let mut rows = VertexRows::new(&self.header, &self.sample, 0, options, builder)
            .map_err(|error| error.at(0))?;
        builder.set_aside.append(&mut self.set_aside);
        self.name_column = rows.name_column;
        // Elsewhere `2,10` is as likely to be a list as a number.
        let has_decimal_commas = |&column: &usize| {
            column != rows.name_column
                && (self.dialect.delimiter.is_semicolon()
                    || options.numeric_attributes.contains(&self.header[column]))
        };
        let respelled: Vec<_> = (0..self.header.len()).filter(has_decimal_commas).collect();
        let (mut at, mut fields) = (self.body, Vec::new());
        let mut meter = builder.watch.meter(self.text.len());
        while at < self.text.len() {
            meter.reach(at)?;
            let end = self.row(at, &builder.names, &mut fields)?;
            for &column in &respelled {
                if let Some(plain) =
                    fields.get(column).and_then(|c| self.with_decimal_point(column, c))
                {
                    fields[column] = plain.into();
                }
            }
            if !fields.is_empty() {
                let place = || format!("line {}", line_of(self.text, at));
                rows.add(&fields, place, builder).map_err(|error| error.at(at))?;
            }
            at = end;
        }
        rows.finish(builder);
        Ok(())
    }

    /// Calls `place` with the name and coordinates in each row that has any. Returns whether they are
    /// a longitude and a latitude.
    pub(in crate::read) fn positions(
        mut self,
        options: &ReadOptions,
        known: &Interner,
        mut place: impl FnMut(&str, &[f64], Marks),
    ) -> Result<bool> {
        let is_bare =
            self.header.first().is_some_and(|name| name == "column1") && self.header.len() > 2;
        let axes = Axes::of(&self.header, &self.sample, options, known);
        let Axes { name, columns, is_geographic, cluster } = match axes {
            Err(_) if is_bare || self.sample.is_empty() => Axes {
                name: 0,
                columns: (1..self.header.len()).collect(),
                is_geographic: false,
                cluster: None,
            },
            axes => axes.map_err(|error| error.at(0))?,
        };
        self.name_column = name;
        let (mut fields, mut point) = (Vec::new(), Vec::new());
        let (mut at, mut meter) = (self.body, options.watch.meter(self.text.len()));
        while at < self.text.len() {
            meter.reach(at)?;
            let end = self.row(at, known, &mut fields)?;
            let cell = |column: usize| fields.get(column).map_or("", |cell| cell);
            let is_given = |cell: &str| !is_absent(cell) && !cell.eq_ignore_ascii_case("nan");
            if columns.iter().any(|&column| is_given(cell(column))) {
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
                place(&fields[self.name_column], &point, Marks::of_cluster(cluster.map(cell)));
            }
            at = end;
        }
        Ok(is_geographic)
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
                if fields.iter().skip(self.header.len().max(1)).all(|cell| cell.is_empty()) {
                    fields.truncate(self.header.len().max(1));
                    return Ok(end);
                }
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
        let (number, respelled) = (decimal.parse(cell)?, cell.replace(',', "."));
        Some(if respelled.parse() == Ok(number) { respelled } else { number.to_string() })
    }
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
        let is_named = || names::vertex(&row.fields).is_some();
        let has_numbers =
            || row.fields.len() > 2 && row.fields[1..].iter().all(|cell| is_number(cell));
        row.fields.len() > 1
            && is_wide_enough(*index, row.fields.len())
            && is_title()
            && (sample.delimiter() != Delimiter::Blanks || is_named() || has_numbers())
    });
    found.map(|(index, _)| index)
}
