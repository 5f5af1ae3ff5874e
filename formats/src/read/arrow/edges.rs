//! Reads the rows of a table of edges, in parallel. Integers are never turned into text on the way.

use std::borrow::Cow;

use arrow_array::cast::AsArray;
use arrow_array::{Array, StringArray, downcast_integer_array};
use hexfdp_coarsen::parallel;

use super::{Batch, Table, cells, header, sample, scan_all};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Interner, Prober};
use crate::read::chunks::{self, Chunk as _, merge_all};
use crate::read::columns::Roles;
use crate::read::named_edges::NamedEdges;
use crate::read::{ReadOptions, Weights};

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

pub(in crate::read) fn read(
    table: &dyn Table,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let header = header(table)?;
    let is_supported =
        |column: usize| cells::is_supported(table.schema().field(column).data_type());
    let mut telling = Roles::telling_columns(&header, options)?;
    telling.retain(|&column| is_supported(column));
    let rows = if telling.is_empty() { Vec::new() } else { sample(table, &telling)? };
    let roles = Roles::of(&header, &rows, options)?;
    let weight = roles.weight.filter(|_| options.weights != Weights::Ignore);
    let mut columns: Vec<_> = roles.ends.into_iter().chain(weight).collect();
    if let Some(column) = columns.iter().find(|&&column| column >= header.len()) {
        return Err(ReadError::malformed(format_args!("the table has no column {}", column + 1)));
    }
    let mut keys = Vec::new();
    for (column, name) in roles.attributes(&header, header.len()) {
        let is_index =
            header[column].is_empty() && table.schema().field(column).data_type().is_integer();
        let is_wanted = |wanted: &Vec<String>| wanted.iter().any(|w| w.eq_ignore_ascii_case(&name));
        if is_index || !options.edge_attributes.as_ref().is_none_or(is_wanted) {
            continue;
        } else if is_supported(column) {
            columns.push(column);
            keys.push(builder.column_key(Class::Edge, &name));
        } else {
            builder.warn(format!("the column {} has a type that is not read", excerpt(&name)));
        }
    }

    builder.reserve_edges(table.rows().unwrap_or(0))?;
    scan_all(table, &columns, &builder.watch.clone(), &mut |batches| {
        let mut first = builder.network.edges.len();
        let starts: Vec<_> =
            batches.iter().map(|batch| (first, first += batch[0].len()).0).collect();
        let parse = |(batch, start)| Chunk::of(batch, start, weight.is_some(), &builder.names);
        let chunks = parallel::map(batches.iter().zip(starts), parse);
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
    /// `batch` has the tails, the heads, any weights and then the attributes, from row `first` on.
    fn of(batch: &'b Batch, first: usize, is_weighted: bool, names: &Interner) -> Result<Self> {
        let mut chunk = Self::default();
        let tails = chunk.ends(&batch[0], first, names.prober())?;
        let heads = chunk.ends(&batch[1], first, names.prober())?;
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

    fn ends(&mut self, column: &'b dyn Array, first: usize, names: &Prober) -> Result<Vec<u32>> {
        let edges = &mut self.edges;
        if column.null_count() == 0 {
            downcast_integer_array!(
                column => return Ok(column.values().iter().map(|&n| edges.integer_end(names, n)).collect()),
                _ => {}
            );
            let is_named = |text: &&StringArray| text.offsets().lengths().all(|length| length > 0);
            if let Some(text) = column.as_string_opt().filter(is_named) {
                return Ok((0..text.len())
                    .map(|row| edges.end(names, text.value(row).into()))
                    .collect());
            }
        }
        // pandas has NaN where a number is missing.
        let is_missing =
            |name: &str| name.is_empty() || (name == "NaN" && column.data_type().is_floating());
        let end = |row| match cells::text(column, row)? {
            name if is_missing(&name) => Err(ReadError::malformed("an end of the edge is missing")
                .within(format_args!("row {}", first + row + 1))),
            name => Ok(edges.end(names, name)),
        };
        (0..column.len()).map(end).collect()
    }
}
