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
use crate::error::{Result, line_of};
use crate::model::Builder;

pub(super) fn read(
    text: &str,
    format: InputFormat,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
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
    // A path listed from its far end starts the same way, and is the likelier of the two.
    edges > 2
        && edges == builder.network.edges.len() - 1
        && edges.checked_add(1) != Some(vertices)
        && (2..builder.vertex_count() as u32).all(is_within)
}
