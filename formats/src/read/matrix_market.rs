//! Matrix Market: each entry of a square matrix is an edge between its row and its column.
//!
//! A rectangular matrix is a bipartite graph, whose columns are numbered on from its last row.

use std::ops::Range;

use super::Weights;
use super::chunks::{self, in_chunks};
use super::scan::{self, Words};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Prober, check_edge_count};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    /// The lower triangle with the diagonal.
    Symmetric,
    /// The lower triangle alone.
    Skew,
}

struct Header {
    is_dense: bool,
    /// The numbers in a value: 0 for a pattern, 2 for a complex matrix.
    parts: usize,
    symmetry: Symmetry,
    rows: u64,
    columns: u64,
    entries: u64,
    /// Where the entries start.
    body: usize,
}

#[derive(Default)]
struct Chunk {
    edges: Vec<[u32; 2]>,
    values: Vec<f64>,
}

impl chunks::Chunk for Chunk {
    fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }
}

pub(super) fn read(text: &str, weights: Weights, builder: &mut Builder) -> Result<()> {
    let header = Header::parse(text, builder)?;
    let keeps_values = weights == Weights::Use && header.parts > 0;
    let found = if header.is_dense {
        read_dense(text, &header, keeps_values, builder)?
    } else {
        let parse = |_: &Prober, chunk: &mut Chunk, range| {
            header.parse_entries(text, range, keeps_values, chunk)
        };
        in_chunks(text, header.body, builder, parse, |builder, chunk, first| {
            builder.weigh(first, &chunk.values)
        })?;
        builder.network.edges.len() as u64
    };
    if found != header.entries {
        return Err(ReadError::miscount("entries", header.entries, found).at(header.body - 1));
    }
    builder.number_vertices(1, (header.first_column() + header.columns) as usize)
}

impl Header {
    fn parse(text: &str, builder: &Builder) -> Result<Self> {
        let (start, banner) = scan::content(text, 0, "").next().unwrap_or_default();
        let mut header = Self::from_banner(banner).map_err(|error| error.at(start))?;
        let (start, _) = scan::first_line(text, "%");
        let mut words = Words::new(text, start);
        header.rows = words.integer("the number of rows")?;
        header.columns = words.integer("the number of columns")?;
        let (rows, columns) = (header.rows, header.columns);
        let vertices = header.first_column().saturating_add(columns);
        builder.check_declared_vertices(vertices).map_err(|error| error.at(start))?;
        header.entries = match header.symmetry {
            _ if !header.is_dense => words.integer("the number of entries")?,
            Symmetry::General => rows * columns,
            Symmetry::Symmetric => rows * (rows + 1) / 2,
            Symmetry::Skew => rows * rows.saturating_sub(1) / 2,
        };
        header.body = words.end()?;
        check_edge_count(header.entries).map_err(|error| error.at(start))?;
        if rows != columns && header.symmetry != Symmetry::General {
            return Err(ReadError::malformed("a symmetric matrix must be square").at(start));
        }
        Ok(header)
    }

    fn from_banner(banner: &str) -> Result<Self> {
        let lower = banner.trim_start_matches('%').to_ascii_lowercase();
        let words: Vec<_> = lower.split_whitespace().take(6).collect();
        let ["matrixmarket", "matrix", layout, field, symmetry] = words[..] else {
            return Err(ReadError::malformed(
                "expected a banner like '%%MatrixMarket matrix coordinate real general'",
            )
            .advising(super::OTHER_FORMAT));
        };
        let unknown =
            |word| ReadError::malformed(format!("unknown kind of matrix {}", excerpt(word)));
        let is_dense = match layout {
            "coordinate" => false,
            "array" => true,
            _ => return Err(unknown(layout)),
        };
        let parts = match field {
            "pattern" if !is_dense => 0,
            "real" | "double" | "integer" | "unsigned-integer" => 1,
            "complex" => 2,
            _ => return Err(unknown(field)),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(unknown(symmetry)),
        };
        Ok(Self { is_dense, parts, symmetry, rows: 0, columns: 0, entries: 0, body: 0 })
    }

    /// The vertex of the first column.
    fn first_column(&self) -> u64 {
        if self.rows == self.columns { 0 } else { self.rows }
    }

    fn magnitude(&self, words: &mut Words<'_>) -> Result<f64> {
        let real = words.real("the value")?;
        Ok(if self.parts == 2 { real.hypot(words.real("the imaginary part")?) } else { real.abs() })
    }

    fn parse_entries(
        &self,
        text: &str,
        range: Range<usize>,
        keeps_values: bool,
        chunk: &mut Chunk,
    ) -> Result<usize> {
        chunk.edges.clear();
        chunk.values.clear();
        let mut at = range.start;
        while at < range.end {
            let mut words = Words::new(text, at);
            if matches!(words.peek(), None | Some(b'%')) {
                at = scan::next_line(text.as_bytes(), at);
                continue;
            }
            let row = words.index("the row", self.rows)?;
            let column = words.index("the column", self.columns)?;
            chunk.edges.push([row, column + self.first_column() as u32]);
            if self.parts > 0 {
                let value = self.magnitude(&mut words)?;
                chunk.values.extend(keeps_values.then_some(value));
            }
            at = words.end()?;
        }
        Ok(at)
    }
}

/// Reads values column by column, and returns how many there are. Zeros are not edges.
fn read_dense(
    text: &str,
    header: &Header,
    keeps_values: bool,
    builder: &mut Builder,
) -> Result<u64> {
    let first_row = |column| match header.symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric => column,
        Symmetry::Skew => column + 1,
    };
    let (rows, columns) = (header.rows as u32, header.columns as u32);
    let mut cells = (0..columns).flat_map(|c| (first_row(c)..rows).map(move |r| (r, c)));
    let (mut found, mut meter) = (0, builder.watch.meter(text.len()));
    for (start, _) in scan::content(text, header.body, "%") {
        meter.reach(start)?;
        let mut words = Words::new(text, start);
        while words.peek().is_some() {
            let value = header.magnitude(&mut words)?;
            found += 1;
            if let Some((row, column)) = cells.next().filter(|_| value != 0.0) {
                builder
                    .weigh(builder.network.edges.len(), keeps_values.then_some(value).as_slice())?;
                builder.edge([row, column + header.first_column() as u32], &[])?;
            }
        }
    }
    Ok(found)
}
