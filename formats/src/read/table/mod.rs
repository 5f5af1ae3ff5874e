//! Tables as text: edge lists, CSV and TSV, adjacency matrices and lists, and tables of vertices.

mod adjacency;
mod comments;
mod footer;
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
#[cfg(feature = "xlsx")]
pub(super) use record::push_cell;
pub(super) use record::{Delimiter, TAB, push_row, words};
use remarks::Remarks;
pub(super) use vertices::VertexTable;

use super::columns::{Belief, Doubt, Evidence, Reading};
use super::{InputFormat, ReadOptions, Weights, foreign, scan};
use crate::error::{Result, excerpt, line_of};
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
    let (matrix, outline) =
        (Matrix::of(text, options)?, Outline::of(text, format != InputFormat::EdgeList, options)?);
    let remarks = Remarks::of(&text[..outline.body(text)]);
    // KONECT's columns are known: two ends, a weight and a time.
    let rows = if remarks.is_konect { Vec::new() } else { outline.rows(text) };
    // Between tabs, a pair of names may have spaces.
    let has_pairs = outline.sample.delimiter() == TAB && rows.iter().all(|row| row.len() < 3);
    let lists = match outline.header.is_empty() && !has_pairs {
        true => adjacency::recognise(&sample::best_split(text, options.delimiter)?),
        false => Belief::Unlikely,
    };
    let evidence =
        Evidence { header: &outline.header, rows: &rows, matrix: matrix.recognise(text), lists };
    let (reading, doubts) = evidence.choose(options).map_err(|error| error.at(outline.top()))?;
    doubts.into_iter().for_each(|doubt| builder.warn(doubt));
    match reading {
        Reading::Matrix => matrix.read(text, options, builder).map(|()| InputFormat::Matrix),
        Reading::Lists => {
            adjacency::read(text, options, builder).map(|()| InputFormat::AdjacencyList)
        }
        Reading::Rows(roles) => {
            let layout = Layout::of(text, &outline, &rows, roles, remarks.is_konect, options);
            read_edges(text, outline, layout, &remarks, format, options, builder)
        }
    }
}

/// How strongly tab-separated text looks like an adjacency matrix.
#[cfg(feature = "arrow")]
pub(super) fn recognise_matrix(text: &str, options: &ReadOptions) -> Result<Belief> {
    Ok(Matrix::of(text, options)?.recognise(text))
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
    layout: Layout,
    remarks: &Remarks,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<InputFormat> {
    outline.doubts.drain(..).for_each(|doubt| builder.warn(doubt));
    builder.set_aside.append(&mut outline.set_aside);
    let text = footer::without(text, &layout, builder);
    rows::read(text, &layout, options.weights, builder)?;
    remarks.apply(builder)?;
    footer::check_last_row(text, &layout, format == InputFormat::EdgeList, builder)?;

    let (Layout { roles, attributes, .. }, line) = (&layout, || line_of(text, layout.body));
    let is_chosen = !options.columns.is_empty() || options.weights == Weights::Ignore;
    let is_guess =
        roles.header.is_empty() && !is_chosen && !remarks.is_konect && options.earlier.is_none();
    let has_later_fields = layout.width > 3 && roles.weight.is_some();
    let is_numeric = outline.sample.is_numeric(outline.first, 0) && !options.bipartite;
    if is_guess && has_later_fields && (attributes.is_empty() || is_numeric) {
        let (first_edge, are_ignored) = (builder.first_edge(), attributes.is_empty());
        builder.warn(Doubt::LaterFields { line: line(), first_edge, are_ignored });
    } else if has_later_fields
        && roles.header.is_empty()
        && attributes.is_empty()
        && options.columns.is_empty()
    {
        let row = || excerpt(scan::lines(text, layout.body).next().map_or("", |line| line.1));
        let reason = "the fields after the weight are not read, in rows";
        builder.set_aside.add(reason, builder.network.edges.len(), row);
    }
    if is_guess && options.header.is_none() && starts_with_counts(text, &layout, builder) {
        builder.warn(Doubt::Counts { line: line() });
    }
    let format = match layout.dialect.delimiter {
        _ if options.format.is_some() => format,
        _ if roles.header.is_empty() => InputFormat::EdgeList,
        Delimiter::Blanks => InputFormat::EdgeList,
        TAB => InputFormat::Tsv,
        _ => InputFormat::Csv,
    };
    layout.roles.finish(options, builder).map(|()| format)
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
