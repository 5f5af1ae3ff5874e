//! Tables as text: edge lists, CSV and TSV, adjacency matrices and lists, and tables of vertices.

mod adjacency;
mod comments;
mod header;
mod layout;
mod matrix;
mod outline;
mod record;
mod remarks;
mod rows;
mod sample;
mod vertices;

pub(super) use adjacency::read as read_adjacency_lists;
use layout::Layout;
use matrix::Matrix;
use outline::Outline;
pub(crate) use record::is_stray;
pub(super) use record::{Delimiter, TAB, words};
use remarks::Remarks;
pub(super) use vertices::VertexTable;

use super::{InputFormat, ReadOptions, Weights, foreign, scan};
use crate::Message;
use crate::error::{ReadError, Result, line_of};
use crate::model::Builder;

pub(super) fn read_matrix(text: &str, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    Matrix::of(text, options)?.read(text, options, builder)
}

/// Reads a table that is taken for `format`, and returns what it turned out to be.
pub(super) fn read(
    text: &str,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<InputFormat> {
    foreign::refuse_dimacs(text)?;
    if options.delimiter.is_none() && has_double_colons(text) {
        let text = text.replace("::", "\t");
        let options = ReadOptions { delimiter: Some(b'\t'), ..options.clone() };
        return read(&text, format, &options, builder).map_err(|error| error.in_text(&text));
    }
    let is_open = options.columns.is_empty() && options.format != Some(InputFormat::EdgeList);
    if is_open
        && let matrix = Matrix::of(text, options)?
        && let Some(is_sure) = matrix.recognise(text)
    {
        if !is_sure {
            builder.warn(Message::naming(
                "the table is taken as an adjacency matrix; `input_format=matrix` confirms that, and \
                 `columns=1,2` would read an edge from each row"));
        }
        return matrix.read(text, options, builder).map(|()| InputFormat::Matrix);
    }
    let mut outline = Outline::of(text, format != InputFormat::EdgeList, options)?;
    if is_open && outline.header.is_empty() {
        match adjacency::recognise(&sample::best_split(text, options.delimiter)?) {
            Some(true) => {
                builder.warn(Message::naming(
                    "each row is taken as a vertex and its neighbours; `input_format=adjlist` confirms \
                     that, and `columns=1,2` would read one edge from each"));
                return adjacency::read(text, options, builder)
                    .map(|()| InputFormat::AdjacencyList);
            }
            Some(false) => outline.warnings.push(Message::naming(
                "the rows differ in length, and each is taken as one edge; `columns=1,2` confirms \
                 that, and `input_format=adjlist` would read a vertex and its neighbours",
            )),
            None => {}
        }
    }
    read_edges(text, outline, format, options, builder)
}

/// Whether `::` separates numbers, as in the older MovieLens files.
fn has_double_colons(text: &str) -> bool {
    let is_row = |line: &str| {
        line.contains("::") && line.split("::").all(|field| field.parse::<f64>().is_ok())
    };
    !text.is_empty() && scan::lines(text, 0).take(3).all(|(_, line)| is_row(line))
}

fn read_edges(
    text: &str,
    mut outline: Outline<'_>,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<InputFormat> {
    let body = outline.sample.rows.get(outline.first).map_or(text.len(), |row| row.start);
    let remarks = Remarks::of(&text[..body]);
    let layout = Layout::of(text, &outline, remarks.is_konect, options)?;
    builder.network.warnings.append(&mut outline.warnings);
    rows::read(text, &layout, options.weights, builder)?;
    remarks.apply(builder)?;

    if let Some(start) = incomplete_last_row(text, &layout) {
        let cause = "the last row is incomplete; is the file cut short?";
        if format != InputFormat::EdgeList {
            return Err(ReadError::malformed(cause).at(start));
        }
        builder.warn(format!("line {}: {cause}", line_of(text, start)));
    }
    let is_chosen = !options.columns.is_empty() || options.weights == Weights::Ignore;
    if layout.header.is_empty() && !is_chosen && !remarks.is_konect {
        let line = line_of(text, layout.body);
        let is_open =
            layout.width > 3 && layout.roles.weight.is_some() && layout.roles.doubt.is_none();
        let is_numeric = outline.sample.is_numeric(outline.first, 0);
        if is_open && (layout.attributes.is_empty() || (is_numeric && !options.bipartite)) {
            let later =
                if layout.attributes.is_empty() { ", and later ones are ignored" } else { "" };
            builder.warn(Message::from(format!(
                "line {line}: the first two fields are taken as the ends, as in {}, the third as the \
                 weight{later}",
                builder.first_edge()
            )).advising("; `columns` chooses others, and `bipartite` keeps two kinds of vertex apart"));
        }
        if options.header.is_none() && starts_with_counts(text, &layout, builder) {
            builder.warn(
                Message::from(format!("line {line} is taken as an edge"))
                    .advising("; if it counts the vertices and edges, give `header=yes`"),
            );
        }
    }
    layout.roles.finish(options, builder)?;
    Ok(match layout.dialect.delimiter {
        _ if options.format.is_some() => format,
        _ if layout.header.is_empty() => InputFormat::EdgeList,
        Delimiter::Blanks => InputFormat::EdgeList,
        TAB => InputFormat::Tsv,
        _ => InputFormat::Csv,
    })
}

/// The start of the last line, if it has no line end and fewer fields than the header.
fn incomplete_last_row(text: &str, layout: &Layout) -> Option<usize> {
    let start = text.rfind('\n').map(|at| at + 1).filter(|&start| start >= layout.body)?;
    let mut fields = Vec::new();
    let (_, width) = layout.dialect.record(text, start, &mut fields).ok()?;
    let closes_quote = text[start..].matches('"').count() % 2 == 1;
    (!fields.is_empty() && !closes_quote && width < layout.header.len()).then_some(start)
}

/// Whether the first row could be `n m` or `n n m` above `m` edges on about `n` vertices.
fn starts_with_counts(text: &str, layout: &Layout, builder: &Builder) -> bool {
    let first = scan::lines(text, layout.body).next().map_or("", |line| line.1);
    let numbers: Option<Vec<usize>> =
        first.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let (Some(&[vertices, edges]) | Some(&[vertices, _, edges])) = numbers.as_deref() else {
        return false;
    };
    let is_within =
        |vertex| builder.names.strings().get(vertex).parse().is_ok_and(|n: usize| n <= vertices);
    let rows = &builder.network.edges;
    // A path listed from its far end starts the same way, and is the likelier of the two.
    let is_path = || edges + 1 == vertices && rows[..3] == [[0, 1], [1, 2], [2, 3]];
    edges > 2
        && edges == rows.len() - 1
        && !is_path()
        && (2..builder.vertex_count() as u32).all(is_within)
}
