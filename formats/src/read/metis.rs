//! METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each vertex.

use std::ops::Range;

use super::chunks::{self, in_chunks};
use super::scan::{self, Words};
use crate::error::{ReadError, Result};
use crate::model::{Builder, Overrides, check_edge_count};

struct Header {
    vertices: u64,
    edges: u64,
    has_sizes: bool,
    /// How many weights each vertex has.
    vertex_weights: u64,
    has_edge_weights: bool,
    start: usize,
    body: usize,
}

#[derive(Default)]
struct Chunk<'t> {
    /// For each line: where it starts, and where its neighbours end in `neighbours`.
    rows: Vec<(usize, usize)>,
    neighbours: Vec<u32>,
    weights: Vec<f64>,
    /// For each line, if the header announces them: the vertex's size and its weights.
    vertex_values: Vec<[&'t str; 2]>,
}

impl chunks::Chunk for Chunk<'_> {}

/// Running totals over the lines merged so far.
#[derive(Default)]
struct Tally {
    rows: u64,
    /// A fingerprint of the edges, added from the lower end and taken off from the higher.
    imbalance: u64,
    loops: u64,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let header = Header::parse(text)?;
    let at_header = |error: ReadError| error.at(header.start);
    builder.check_declared_vertices(header.vertices).map_err(at_header)?;
    check_edge_count(header.edges).map_err(at_header)?;
    // An edge takes at least four bytes, whatever the header declares.
    let edges = (header.edges as usize).min(text.len() / 4);
    builder.expect_edges(edges, edges);
    let mut tally = Tally::default();
    in_chunks(
        text,
        header.body,
        builder,
        |_, chunk, range| header.parse_rows(text, range, chunk),
        |builder, chunk, _| tally.merge(&header, chunk, builder),
    )?;

    // The empty line of a last, isolated vertex may have lost its line end.
    let may_lack_one = text.ends_with('\n') && !header.has_sizes && header.vertex_weights == 0;
    if tally.rows + u64::from(may_lack_one) < header.vertices {
        return Err(at_header(ReadError::miscount("vertices", header.vertices, tally.rows)));
    }
    let edges = builder.network.edges.len() as u64;
    if edges != header.edges && edges - tally.loops.div_ceil(2) != header.edges {
        return Err(at_header(ReadError::miscount("edges", header.edges, edges)));
    }
    if tally.imbalance != 0 {
        return Err(ReadError::malformed("some edge is listed at only one of its ends"));
    }
    builder.number_vertices(1, header.vertices as usize)
}

/// Whether text of unknown format is METIS. Its counts and symmetry make chance matches unlikely.
pub(super) fn is_metis(text: &str) -> bool {
    let Ok(header) = Header::parse(text) else { return false };
    // With many numbers on some lines and fewer on others, it is no edge list.
    let widths = || rows(text, header.body).take(64).map(|row| row.split_whitespace().count());
    let is_numbers = |row: &str| row.bytes().all(|byte| byte.is_ascii_digit() || byte <= b' ');
    let is_ragged = widths().any(|width| width > 4)
        && widths().min() != widths().max()
        && rows(text, header.body).take(64).all(is_numbers);
    let first_row_fits =
        header.parse_rows(text, header.body..header.body + 1, &mut Chunk::default());
    header.edges > 0
        && first_row_fits.is_ok()
        && (is_ragged
            || (header.edges >= header.vertices / 1000
                && Builder::new(text.len(), &Overrides::default())
                    .is_ok_and(|mut builder| read(text, &mut builder).is_ok())))
}

/// Whether a `.graph` file is an edge list instead: two names a line under a comment or no header.
pub(super) fn is_edge_list(text: &str) -> bool {
    let is_pairs = || rows(text, 0).take(64).all(|row| row.split_whitespace().count() == 2);
    text.starts_with('#') || (is_pairs() && Header::parse(text).is_err())
}

fn rows(text: &str, start: usize) -> impl Iterator<Item = &str> {
    scan::content(text, start, "%").map(|line| line.1)
}

impl Header {
    fn parse(text: &str) -> Result<Self> {
        let (start, _) = scan::first_line(text, "%");
        let mut words = Words::new(text, start);
        let vertices = words.integer("the number of vertices")?;
        let edges = words.integer("the number of edges")?;
        let mut optional = |what| words.peek().map(|_| words.integer(what)).transpose();
        let format = optional("the format code")?.unwrap_or(0);
        let constraints = optional("the number of vertex weights")?.unwrap_or(1).max(1);
        if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&format) {
            let cause = format!("{format} is no METIS format code");
            return Err(ReadError::malformed(cause).advising(super::OTHER_FORMAT).at(start));
        }
        Ok(Self {
            vertices,
            edges,
            has_sizes: format >= 100,
            vertex_weights: if format / 10 % 10 == 1 { constraints } else { 0 },
            has_edge_weights: format % 10 == 1,
            start,
            body: words.end()?,
        })
    }

    fn parse_rows<'t>(
        &self,
        text: &'t str,
        range: Range<usize>,
        chunk: &mut Chunk<'t>,
    ) -> Result<usize> {
        chunk.rows.clear();
        chunk.neighbours.clear();
        chunk.weights.clear();
        chunk.vertex_values.clear();
        let mut at = range.start;
        while at < range.end.min(text.len()) {
            let mut words = Words::new(text, at);
            if words.peek() == Some(b'%') {
                at = scan::next_line(text.as_bytes(), at);
                continue;
            }
            if self.has_sizes || self.vertex_weights > 0 {
                let mut values = ["", ""];
                if words.peek().is_some() {
                    values[0] = words.reals("the vertex's size", self.has_sizes.into())?;
                    values[1] = words.reals("the vertex's weight", self.vertex_weights)?;
                }
                chunk.vertex_values.push(values);
            }
            while words.peek().is_some() {
                chunk.neighbours.push(words.index("a neighbour", self.vertices)?);
                if self.has_edge_weights {
                    chunk.weights.push(words.real("an edge's weight")?);
                }
            }
            chunk.rows.push((at, chunk.neighbours.len()));
            at = words.end()?;
        }
        Ok(at)
    }
}

impl Tally {
    fn merge(&mut self, header: &Header, chunk: &Chunk<'_>, builder: &mut Builder) -> Result<()> {
        builder.reserve_edges(chunk.neighbours.len())?;
        let mut first = 0;
        for (row, &(start, end)) in chunk.rows.iter().enumerate() {
            let values = chunk.vertex_values.get(row).copied().unwrap_or_default();
            if self.rows == header.vertices {
                if first == end && values == ["", ""] {
                    continue;
                }
                let cause = format!("more lines than the {} vertices in the header", self.rows);
                return Err(ReadError::malformed(cause).advising(super::OTHER_FORMAT).at(start));
            }
            let vertex = self.rows as u32;
            for (key, text) in ["vsize", "weight"].into_iter().zip(values) {
                if !text.is_empty() {
                    let entry = builder.entry(key, text)?;
                    builder.annotate_vertex(vertex, &[entry])?;
                }
            }
            for index in first..end {
                let neighbour = chunk.neighbours[index];
                if neighbour < vertex {
                    self.imbalance = self.imbalance.wrapping_sub(fingerprint(neighbour, vertex));
                    continue;
                } else if neighbour > vertex {
                    self.imbalance = self.imbalance.wrapping_add(fingerprint(vertex, neighbour));
                } else {
                    self.loops += 1;
                }
                builder.network.edges.push([vertex, neighbour]);
                if header.has_edge_weights {
                    builder.network.weights.push(chunk.weights[index]);
                }
            }
            first = end;
            self.rows += 1;
        }
        Ok(())
    }
}

#[inline]
fn fingerprint(low: u32, high: u32) -> u64 {
    let mixed = (u64::from(low) << 32 | u64::from(high)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(mixed | 1)
}
