//! Reads the rows of an edge table, in parallel.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use super::layout::Layout;
use super::record::{Delimiter, plain_word_end};
use crate::error::{ReadError, Result, excerpt, line_of};
use crate::model::{Builder, Class, Interner, Prober, SetAside};
use crate::read::Weights;
use crate::read::chunks::{self, in_chunks};
use crate::read::columns::{Fields, VertexRows};
use crate::read::named_edges::NamedEdges;
use crate::read::number::{Decimal, weight_in_dictionary};
use crate::read::scan::numeral;

#[derive(Default)]
struct Chunk<'t> {
    edges: NamedEdges<'t>,
    /// Empty, or one for each edge up to the last that has one.
    weights: Vec<f64>,
    /// The attribute columns of each edge in turn.
    cells: Vec<Cow<'t, str>>,
    /// The rows that describe a vertex, each with its start.
    vertices: Vec<(usize, Fields<'t>)>,
    fields: Fields<'t>,
    set_aside: SetAside,
}

impl chunks::Chunk for Chunk<'_> {
    fn resolve(&mut self, names: &Interner) {
        self.edges.resolve(names);
    }

    fn complete(&mut self, names: &Interner) {
        self.edges.complete(names);
    }

    fn edges(&self) -> &[[u32; 2]] {
        self.edges.edges()
    }
}

struct Rows<'a, 't> {
    text: &'t str,
    layout: &'a Layout,
    weights: Weights,
    /// The bytes that may part the two names on the quick paths.
    separators: [u8; 2],
    /// The decimal mark of all the weights, sought only once a cell needs it.
    decimal: OnceLock<Decimal>,
}

pub(super) fn read(
    text: &str,
    layout: &Layout,
    weights: Weights,
    builder: &mut Builder,
) -> Result<()> {
    let separators = match layout.dialect.delimiter {
        Delimiter::Blanks => [b' ', b'\t'],
        Delimiter::Byte(byte) => [byte; 2],
    };
    let rows = Rows { text, layout, weights, separators, decimal: OnceLock::new() };
    let key = |(_, name): &(usize, String)| builder.column_key(Class::Edge, name);
    let keys: Vec<_> = layout.attributes.iter().map(key).collect();
    let mut vertices =
        layout.vertex_column.map(|at| VertexRows::named_by(at, &layout.roles.header, builder));
    let parse = |names: &Prober, chunk: &mut _, range| rows.parse(range, names, chunk);
    in_chunks(text, layout.body, builder, parse, |builder, chunk: &mut Chunk<'_>, first| {
        if let Some(vertices) = &mut vertices {
            for (at, fields) in &chunk.vertices {
                let place = || format!("line {}", line_of(text, *at));
                vertices.add(fields, place, builder).map_err(|error| error.at(*at))?;
            }
        }
        builder.set_aside.append(&mut chunk.set_aside);
        chunk.edges.merge(builder)?;
        builder.weigh(first, &chunk.weights)?;
        builder.annotate_edges(first, &keys, &chunk.cells)
    })?;
    builder.network.listed.clear();
    Ok(())
}

impl<'t> Rows<'_, 't> {
    fn parse(&self, range: Range<usize>, names: &Prober, chunk: &mut Chunk<'t>) -> Result<usize> {
        chunk.edges.clear();
        chunk.weights.clear();
        chunk.cells.clear();
        chunk.vertices.clear();
        chunk.set_aside = SetAside::default();
        let layout = self.layout;
        let may_be_pairs = layout.roles.ends == [0, 1]
            && layout.attributes.is_empty()
            && layout.roles.header.len() <= 2;
        let mut at = range.start;
        while at < range.end {
            let pair =
                || self.numeral_pair(at, names, chunk).or_else(|| self.word_pair(at, names, chunk));
            at = match may_be_pairs.then(pair) {
                Some(Some(end)) => end,
                _ => self.row(at, names, chunk).map_err(|error| error.at(at))?,
            };
        }
        Ok(at)
    }

    /// The quick path: a line of two numerals and nothing else.
    #[inline]
    fn numeral_pair(&self, at: usize, names: &Prober, chunk: &mut Chunk<'t>) -> Option<usize> {
        let (bytes, separators) = (self.text.as_bytes(), self.separators);
        let (tail, middle) = numeral(bytes, at)?;
        if bytes[middle] != separators[0] && bytes[middle] != separators[1] {
            return None;
        }
        let (head, end) = numeral(bytes, middle + 1)?;
        let next = after_line_end(bytes, end)?;
        let tail = chunk.edges.numeral_end(names, self.text, at..middle, tail);
        let head = chunk.edges.numeral_end(names, self.text, middle + 1..end, head);
        chunk.edges.push([tail, head]);
        Some(next)
    }

    /// The same for two words that need no unquoting or trimming.
    #[inline]
    fn word_pair(&self, at: usize, names: &Prober, chunk: &mut Chunk<'t>) -> Option<usize> {
        let (bytes, separators) = (self.text.as_bytes(), self.separators);
        let middle = plain_word_end(bytes, at, separators[0])?;
        if !separators.contains(&bytes[middle]) {
            return None;
        }
        let end = plain_word_end(bytes, middle + 1, separators[0])?;
        let next = after_line_end(bytes, end)?;
        let words = [&self.text[at..middle], &self.text[middle + 1..end]];
        if self.layout.roles.header == words || self.layout.width < 2 {
            return None;
        }
        let ends = words.map(|word| chunk.edges.end(names, word.into()));
        chunk.edges.push(ends);
        Some(next)
    }

    fn row(&self, at: usize, names: &Prober, chunk: &mut Chunk<'t>) -> Result<usize> {
        let (text, layout) = (self.text, self.layout);
        let Chunk { edges, weights, cells, vertices, fields, set_aside } = chunk;
        let (mut end, width) = layout.dialect.record(text, at, fields)?;
        if fields.is_empty() {
            if let Delimiter::Byte(byte) = layout.dialect.delimiter
                && width == 0
                && text.as_bytes()[at..end].contains(&byte)
            {
                set_aside.add("lines with several fields are skipped as comments", 1, || {
                    excerpt(text[at..end].trim())
                });
            }
            return Ok(end);
        }
        if layout.mixes_blanks {
            // Edge lists mix tabs with spaces, and align columns with several tabs.
            let is_gap = fields.len() > 1 && (fields[0].is_empty() || fields[1].is_empty());
            if fields.len() == 1 || (is_gap && !(layout.is_regular && width == layout.width)) {
                end = Delimiter::Blanks.split(text, at, fields)?;
            }
        }
        let cell = |column: usize| fields.get(column).map_or("", |cell| cell);
        let is_missing = layout.roles.ends.map(|column| cell(column).is_empty());
        if fields.len() > layout.width || (is_missing != [false; 2] && !layout.has_edges) {
            return Err(self.misfit(&text[at..end], fields.len()));
        }
        if is_missing == [true; 2] && layout.vertex_column.is_some_and(|at| !cell(at).is_empty()) {
            vertices.push((at, fields.clone()));
            return Ok(end);
        }
        // Files that were joined repeat their header.
        if !layout.roles.header.is_empty() && fields.iter().eq(&layout.roles.header) {
            return Ok(end);
        }

        if let Some(cell) = layout.roles.weight.and_then(|column| fields.get(column)) {
            let weight = match cell.starts_with('{') {
                true => {
                    if cell.matches(':').count() > usize::from(cell.contains("weight")) {
                        set_aside
                            .add("only the weight is read of dictionaries", 1, || excerpt(cell));
                    }
                    weight_in_dictionary(cell)
                }
                false => self.decimal_for(cell).weight(cell).map(Some),
            };
            if let Some(weight) =
                if self.weights == Weights::Ignore { weight.ok().flatten() } else { weight? }
            {
                weights.resize(edges.len(), 1.0);
                weights.push(weight);
            }
        }
        let mut take =
            |column: usize| fields.get_mut(column).map(std::mem::take).unwrap_or_default();
        cells.extend(layout.attributes.iter().map(|&(column, _)| take(column)));
        let ends = layout.roles.ends.map(|column| edges.end(names, take(column)));
        edges.push(ends);
        Ok(end)
    }

    /// The mark to read a weight with. `1.125` may need a row far below to settle it.
    #[inline]
    fn decimal_for(&self, cell: &str) -> Decimal {
        let Layout { dialect, body, decimal, roles, .. } = self.layout;
        let has_semicolons = dialect.delimiter.is_semicolon();
        let is_open = || cell.bytes().any(|byte| byte == b',' || (byte == b'.' && has_semicolons));
        match *decimal {
            Some(decimal) => decimal,
            None if is_open() => *self.decimal.get_or_init(|| {
                let rows = dialect.rows(self.text, *body).map_while(Result::ok);
                Decimal::of(
                    rows.filter_map(|row| row.fields.into_iter().nth(roles.weight?)),
                    has_semicolons,
                )
            }),
            None => Decimal::Unknown,
        }
    }

    #[cold]
    fn misfit(&self, row: &str, width: usize) -> ReadError {
        let (row, layout) = (excerpt(row.trim()), self.layout);
        let delimiter = layout.dialect.delimiter.describe();
        if width > layout.width {
            ReadError::malformed(format_args!(
                "{row} has {width} fields parted by {delimiter}, but at most {} fit",
                layout.width
            ))
            .advising(
                "; quote names that hold the delimiter, or give `delimiter`, `columns` or \
                 `input_format=adjlist`",
            )
        } else {
            ReadError::malformed(format_args!(
                "{row} is not an edge: it needs two names parted by {delimiter}"
            ))
        }
    }
}

/// The start of the next line, if this one ends at `at`.
#[inline]
fn after_line_end(bytes: &[u8], at: usize) -> Option<usize> {
    match &bytes[at..] {
        [b'\n', ..] => Some(at + 1),
        [b'\r' | b' ', b'\n', ..] => Some(at + 2),
        _ => None,
    }
}
