//! Tables: edge lists, CSV and TSV.

mod layout;
mod names;
mod number;
mod outline;
mod record;
mod remarks;
mod rows;
mod sample;
mod vertices;

use layout::Layout;
pub(super) use record::Delimiter;
pub(crate) use record::is_stray;
use remarks::Remarks;
pub(super) use vertices::VertexTable;

use super::{InputFormat, ReadOptions, scan};
use crate::error::{ReadError, Result, line_of};
use crate::model::Builder;

pub(super) fn read(
    text: &str,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    refuse_dimacs(text)?;
    let mut layout = Layout::of(text, format, options)?;
    builder.network.warnings.append(&mut layout.warnings);
    rows::read(text, &layout, options.weights, builder)?;
    let remarks = Remarks::of(&text[..layout.body]);
    remarks.apply(builder)?;
    builder.network.directed |= is_typed_directed(builder);

    if layout.header.is_empty() && !layout.is_chosen && !remarks.is_konect {
        let line = line_of(text, layout.body);
        if layout.width > 3 && layout.attributes.is_empty() {
            builder.warn(format!(
                "line {line}: the third field is taken as the weight and later ones are ignored; \
                 --columns chooses others"
            ));
        }
        if options.header.is_none() && starts_with_counts(text, &layout, builder) {
            builder.warn(format!(
                "line {line} is taken as an edge; if it counts the vertices and edges, give --header yes"
            ));
        }
    }
    Ok(())
}

/// Its lines, such as `a 1 2 803`, would pass for edges that all start at `a`.
fn refuse_dimacs(text: &str) -> Result<()> {
    let is_comment = |line: &str| line.split_whitespace().next().is_none_or(|word| word == "c");
    let Some((start, line)) = scan::lines(text, 0).find(|(_, line)| !is_comment(line)) else {
        return Ok(());
    };
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["p", "sp" | "edge" | "edges" | "col" | "max" | "min", _, _] => Err(ReadError::malformed(
            "this is a DIMACS file; pipe its edges from awk '/^[ae] / { print $2, $3 }'",
        )
        .at(start)),
        _ => Ok(()),
    }
}

/// Gephi's tables say `Directed` or `Undirected` in the column `Type`.
fn is_typed_directed(builder: &Builder) -> bool {
    let network = &builder.network;
    let Some(key) = network.key("Type").or_else(|| network.key("type")) else { return false };
    let mut types =
        network.edge_sets().into_iter().filter_map(|set| network.attributes(set).get(key));
    types.any(|value| value.text.eq_ignore_ascii_case("directed"))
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
