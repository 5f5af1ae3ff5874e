//! Reads the rows of an edge table, in parallel.

use std::borrow::Cow;
use std::ops::Range;

use super::layout::Layout;
use super::number::weight_in_dictionary;
use super::record::{Delimiter, Fields, TAB};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Interner, Value};
use crate::read::Weights;
use crate::read::chunks::{NamedEdges, in_chunks};
use crate::read::scan::numeral;

#[derive(Default)]
struct Chunk<'t> {
    edges: NamedEdges<'t>,
    /// Empty, or one for each edge up to the last that has one.
    weights: Vec<f64>,
    /// The attribute columns of each edge in turn.
    cells: Vec<Cow<'t, str>>,
    fields: Fields<'t>,
}

struct Rows<'a, 't> {
    text: &'t str,
    layout: &'a Layout,
    weights: Weights,
}

pub(super) fn read(
    text: &str,
    layout: &Layout,
    weights: Weights,
    builder: &mut Builder,
) -> Result<()> {
    let rows = Rows { text, layout, weights };
    let store = &mut builder.network.store;
    let keys: Vec<_> = layout.attributes.iter().map(|(_, name)| store.intern_key(name)).collect();
    let mut entries = Vec::new();
    let parse = |builder: &Builder, chunk: &mut _, range| rows.parse(range, &builder.names, chunk);
    in_chunks(text, layout.body, builder, parse, |builder, chunk: &mut Chunk<'_>| {
        let first = builder.network.edges.len();
        chunk.edges.merge(builder)?;
        builder.weigh(first, &chunk.weights)?;
        for (index, cells) in chunk.cells.chunks(keys.len().max(1)).enumerate() {
            entries.clear();
            for (&key, cell) in keys.iter().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
                entries.push(builder.network.store.entry(key, Value::plain(cell))?);
            }
            builder.annotate_edge(first + index, &entries)?;
        }
        Ok(())
    })?;
    Ok(())
}

impl<'t> Rows<'_, 't> {
    fn parse(&self, range: Range<usize>, names: &Interner, chunk: &mut Chunk<'t>) -> Result<usize> {
        chunk.edges.clear();
        chunk.weights.clear();
        chunk.cells.clear();
        let layout = self.layout;
        let may_be_pairs =
            layout.ends == [0, 1] && layout.attributes.is_empty() && layout.header.len() <= 2;
        let separators = match layout.dialect.delimiter {
            Delimiter::Blanks => [b' ', b'\t'],
            Delimiter::Byte(byte) => [byte; 2],
        };
        let mut at = range.start;
        while at < range.end {
            at = match may_be_pairs.then(|| self.numeral_pair(at, separators, names, chunk)) {
                Some(Some(end)) => end,
                _ => self.row(at, names, chunk).map_err(|error| error.at(at))?,
            };
        }
        chunk.edges.resolve(names);
        Ok(at)
    }

    /// The quick path: a line of two numerals and nothing else.
    #[inline]
    fn numeral_pair(
        &self,
        at: usize,
        separators: [u8; 2],
        names: &Interner,
        chunk: &mut Chunk<'t>,
    ) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let (tail, middle) = numeral(bytes, at)?;
        if bytes[middle] != separators[0] && bytes[middle] != separators[1] {
            return None;
        }
        let (head, end) = numeral(bytes, middle + 1)?;
        let next = match &bytes[end..] {
            [b'\n', ..] => end + 1,
            [b'\r' | b' ', b'\n', ..] => end + 2,
            _ => return None,
        };
        let tail = chunk.edges.numeral_end(names, self.text, at..middle, tail);
        let head = chunk.edges.numeral_end(names, self.text, middle + 1..end, head);
        chunk.edges.push([tail, head]);
        Some(next)
    }

    fn row(&self, at: usize, names: &Interner, chunk: &mut Chunk<'t>) -> Result<usize> {
        let (text, layout) = (self.text, self.layout);
        let Chunk { edges, weights, cells, fields } = chunk;
        let (mut end, width) = layout.dialect.record(text, at, fields)?;
        if fields.is_empty() {
            return Ok(end);
        }
        if layout.dialect.delimiter == TAB
            && !layout.dialect.is_spreadsheet
            && layout.header.is_empty()
        {
            // Edge lists mix tabs with spaces, and align columns with several tabs.
            if fields.len() == 1 || fields[0].is_empty() || fields[1].is_empty() {
                end = Delimiter::Blanks.split(text, at, fields)?;
            }
        }
        let [tail, head] = layout.ends.map(|column| fields.get(column).map_or("", |cell| cell));
        if tail.is_empty() || head.is_empty() || fields.len() > layout.width {
            return Err(self.misfit(&text[at..end], fields.len()));
        }
        if width < layout.header.len()
            && layout.dialect.is_spreadsheet
            && !text[..end].ends_with('\n')
        {
            return Err(ReadError::malformed("the last row is incomplete; is the file cut short?"));
        }
        // Files that were joined repeat their header.
        if !layout.header.is_empty() && fields.iter().eq(&layout.header) {
            return Ok(end);
        }

        if let Some(cell) = layout.weight.and_then(|column| fields.get(column)) {
            let weight = match cell.starts_with('{') {
                true => weight_in_dictionary(cell),
                false => layout.decimal.weight(cell).map(Some),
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
        let ends = layout.ends.map(|column| edges.end(names, take(column)));
        edges.push(ends);
        Ok(end)
    }

    #[cold]
    fn misfit(&self, row: &str, width: usize) -> ReadError {
        let (row, layout) = (excerpt(row.trim()), self.layout);
        let delimiter = layout.dialect.delimiter.describe();
        if width > layout.width {
            ReadError::malformed(format_args!(
                "{row} has {width} fields parted by {delimiter}, but at most {} fit; quote names \
                 that hold the delimiter, or give --delimiter or --columns",
                layout.width
            ))
        } else {
            ReadError::malformed(format_args!(
                "{row} is not an edge: it needs two names parted by {delimiter}"
            ))
        }
    }
}
