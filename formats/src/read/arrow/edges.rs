//! Reads the rows of a table of edges, in parallel. Integers are never turned into text on the way.

use std::borrow::Cow;

use arrow_array::cast::AsArray;
use arrow_array::{Array, downcast_integer_array};
use hexfdp_coarsen::parallel;

use super::index::Indexed;
use super::{Batch, Table, cells, header, is_supported, sample, scan_all, square};
use crate::InputFormat;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Interner, Prober};
use crate::read::chunks::{self, Chunk as _, merge_all};
use crate::read::columns::{Belief, Evidence, Fields, Reading, Roles, names, telling_columns};
use crate::read::named_edges::NamedEdges;
use crate::read::table::{read_matrix, recognise_matrix};
use crate::read::{ReadOptions, Weights};

/// Columns past this one are not looked at to find the ends.
const SAMPLED: usize = 128;

#[derive(Default)]
struct Chunk<'b> {
    edges: NamedEdges<'b>,
    weights: Vec<f64>,
    /// The attribute columns of each edge in turn.
    cells: Vec<Cow<'b, str>>,
}

impl chunks::Chunk for Chunk<'_> {
    fn complete(&mut self, names: &Interner) {
        self.edges.complete(names);
    }

    fn edges(&self) -> &[[u32; 2]] {
        self.edges.edges()
    }
}

/// The columns that [`read_batches`](crate::read_batches) may need of a table with this header.
pub fn needed_columns(header: &[String], options: &ReadOptions) -> Vec<usize> {
    let telling = telling_columns(header, options);
    let is_needed = |&column: &usize| {
        telling.as_ref().is_none_or(|telling| telling.contains(&column))
            || is_wanted(&header[column], options)
            || names::weight(header) == Some(column)
    };
    (0..header.len()).filter(is_needed).collect()
}

fn is_wanted(name: &str, options: &ReadOptions) -> bool {
    let wanted = options.edge_attributes.as_ref();
    wanted.is_none_or(|wanted| wanted.iter().any(|it| it.eq_ignore_ascii_case(name.trim())))
}

pub(in crate::read) fn read(
    table: &dyn Table,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    // An index without a name counts only as the ids that a column of parents lacks.
    let stored = header(table)?;
    let lacks_ids = stored.iter().any(|name| names::is_parent(name))
        && stored
            .iter()
            .all(|name| names::is_parent(name) || !(names::is_id(name) || names::has_noun(name)))
        && names::pairs(&stored).is_empty();
    let indexed = Indexed::of(table, !lacks_ids)?;
    let table = indexed.as_ref().map_or(table, |indexed| indexed);
    let header = header(table)?;
    let telling = telling_columns(&header, options);
    let is_matrix = options.format == Some(InputFormat::Matrix);
    let square =
        (is_matrix || telling.is_none()).then(|| square::as_text(table, &header, is_matrix));
    let square = square.transpose()?.flatten().unwrap_or_default();
    let as_text = &ReadOptions { delimiter: Some(b'\t'), header: Some(true), ..options.clone() };
    let matrix = if is_matrix { Belief::Sure } else { recognise_matrix(&square, as_text)? };

    let mut telling = telling.unwrap_or_else(|| (0..header.len().min(SAMPLED)).collect());
    telling.retain(|&column| is_supported(table, column));
    let rows = if telling.is_empty() { Vec::new() } else { sample(table, &telling)? };
    let evidence = Evidence { header: &header, rows: &rows, matrix, ..Evidence::default() };
    let (reading, doubts) = evidence.choose(options)?;
    doubts.into_iter().for_each(|doubt| builder.warn(doubt));
    match reading {
        Reading::Rows(roles) => read_rows(table, &rows, roles, options, builder),
        _ => read_matrix(&square, as_text, builder).map_err(|error| error.in_text(&square)),
    }
}

fn read_rows(
    table: &dyn Table,
    sample: &[Fields<'_>],
    roles: Roles,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let header = &roles.header;
    let weight = roles.weight.filter(|_| options.weights != Weights::Ignore);
    let mut columns: Vec<_> = roles.ends.into_iter().chain(weight).collect();
    if let Some(column) = columns.iter().find(|&&column| column >= header.len()) {
        return Err(ReadError::malformed(format_args!("the table has no column {}", column + 1)));
    }
    let mut keys = Vec::new();
    for (column, name) in roles.attributes(header.len()) {
        let is_index =
            header[column].is_empty() && table.schema().field(column).data_type().is_integer();
        let is_direction = |row: &Fields<'_>| row[column].to_lowercase().ends_with("directed");
        let is_needed = is_wanted(&name, options)
            || roles.is_hierarchy()
            || (name.eq_ignore_ascii_case("type") && sample.iter().any(is_direction));
        if is_index {
            continue;
        } else if is_supported(table, column) {
            // Even an unread column is noted, for the message that lists the keys.
            let key = builder.column_key(Class::Edge, &name);
            if is_needed {
                columns.push(column);
                keys.push(key);
            }
        } else if is_needed {
            builder.warn(format!("the column {} has a type that is not read", excerpt(&name)));
        }
    }

    builder.expect_edges(1, table.rows().unwrap_or(0));
    scan_all(table, &columns, &builder.watch.clone(), &mut |batches| {
        let parse = |batch| Chunk::of(batch, weight.is_some(), &builder.names);
        let chunks = parallel::map(batches, parse);
        let mut chunks = chunks.into_iter().collect::<Result<Vec<_>>>()?;
        merge_all(&mut chunks, builder, |builder, chunk, first| {
            chunk.edges.merge(builder)?;
            builder.weigh(first, &chunk.weights)?;
            builder.network.store.allow(chunk.cells.len());
            builder.annotate_edges(first, &keys, &chunk.cells)
        })
    })?;
    roles.finish(options, builder)
}

impl<'b> Chunk<'b> {
    /// `batch` has the tails, the heads, any weights and then the attributes.
    fn of(batch: &'b Batch, is_weighted: bool, names: &Interner) -> Result<Self> {
        let mut chunk = Self::default();
        let tails = chunk.ends(&batch[0], names.prober())?;
        let heads = chunk.ends(&batch[1], names.prober())?;
        chunk.edges.extend(tails.into_iter().zip(heads).map(<[u32; 2]>::from));
        chunk.edges.resolve(names);
        if is_weighted {
            cells::numbers(&batch[2], 1.0, &mut chunk.weights)?;
        }
        let attributes = &batch[2 + usize::from(is_weighted)..];
        for row in (0..batch[0].len()).take_while(|_| !attributes.is_empty()) {
            for column in attributes {
                chunk.cells.push(cells::text(column, row)?);
            }
        }
        Ok(chunk)
    }

    fn ends(&mut self, column: &'b dyn Array, names: &Prober) -> Result<Vec<u32>> {
        let edges = &mut self.edges;
        if column.null_count() == 0 {
            downcast_integer_array!(
                column => return Ok(column.values().iter().map(|&n| edges.integer_end(names, n)).collect()),
                _ => {}
            );
            if let Some(text) = column.as_string_opt::<i32>() {
                return Ok((0..text.len())
                    .map(|row| edges.end(names, text.value(row).into()))
                    .collect());
            }
        }
        // pandas has NaN where a number is missing.
        let end = |row| match cells::text(column, row)? {
            name if name == "NaN" && column.data_type().is_floating() => {
                Ok(edges.end(names, "".into()))
            }
            name => Ok(edges.end(names, name)),
        };
        (0..column.len()).map(end).collect()
    }
}
