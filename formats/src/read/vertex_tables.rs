//! Adds tables of vertices to a network that has been read.

use super::input::Bytes;
use super::parts::Folder;
use super::table::VertexTable;
use super::{InputFormat, ReadOptions, Source, detect, foreign, json, left_out, with_text};
use crate::Watch;
use crate::error::{ReadError, Result};
use crate::model::{Builder, Class, Network};

impl Network {
    /// Adds the attributes in a table of vertices, and the vertices that are new. It may be text,
    /// JSON records, Parquet, Arrow, a workbook or a folder of parts. The options that describe the
    /// edges' table do not count.
    ///
    /// # Errors
    /// If the table cannot be read; the network may then have some of its rows.
    pub fn add_vertex_table(&mut self, source: Source<'_>, options: &ReadOptions) -> Result<()> {
        let folder = Folder::of(source)?;
        let parts = folder.as_ref().map_or(vec![source], |folder| folder.sources().collect());
        self.warnings.extend(folder.iter().flat_map(|folder| folder.warnings.clone()));
        self.extend(|builder| {
            for (index, &part) in parts.iter().enumerate() {
                let (name, old) = (&part.name(), builder.network.listed.len());
                let share = |index: usize| index as f64 / parts.len() as f64;
                part.with_bytes(
                    &options.watch.part(share(index)..share(index + 1)),
                    |bytes, watch| {
                        add_part(name, bytes.as_ref().len(), watch, builder, |builder| {
                            add(name, bytes, options, builder)
                        })
                    },
                )?;
                for (column, value) in folder.iter().flat_map(|folder| folder.partition_of(part)) {
                    builder.column_key(Class::Vertex, column);
                    let entry = builder.entry(column, value)?;
                    let rows = builder.network.listed[old..].to_vec();
                    rows.into_iter()
                        .try_for_each(|vertex| builder.annotate_vertex(vertex, &[entry]))?;
                }
            }
            Ok(())
        })
    }

    /// The same from Arrow record batches. `name` stands for the file's name in messages. Returns the
    /// column that names the vertices.
    ///
    /// # Errors
    /// As for [`add_vertex_table`](Self::add_vertex_table).
    #[cfg(feature = "arrow")]
    pub fn add_vertex_batches(
        &mut self,
        name: &str,
        batches: impl arrow_array::RecordBatchReader,
        options: &ReadOptions,
    ) -> Result<usize> {
        use super::arrow::{InMemory, add_vertices};
        let add = |table: InMemory| {
            let add = |builder: &mut Builder| add_vertices(&table, options, builder);
            self.extend(|builder| add_part(name, table.size(), &options.watch, builder, add))
        };
        InMemory::of(batches).and_then(add).map_err(|error| error.in_file(name))
    }

    /// Calls `add` with a builder over this network.
    fn extend<T>(&mut self, add: impl FnOnce(&mut Builder) -> Result<T>) -> Result<T> {
        let mut builder = Builder::reopen(std::mem::take(self));
        builder.network.listed.clear();
        let outcome = add(&mut builder);
        *self = builder.into_network();
        // A vertex may have a row in each of two parts.
        let mut is_new = vec![true; self.vertex_count()];
        self.listed.retain(|&vertex| std::mem::take(&mut is_new[vertex as usize]));
        outcome
    }
}

/// Calls `add` for an input of `size` bytes, and puts its `name` before any warnings.
fn add_part<T>(
    name: &str,
    size: usize,
    watch: &Watch,
    builder: &mut Builder,
    add: impl FnOnce(&mut Builder) -> Result<T>,
) -> Result<T> {
    let old = builder.network.warnings.len();
    builder.network.store.allow(size);
    builder.watch = watch.clone();
    let outcome = add(builder);
    builder.report_from(old, name);
    outcome
}

fn add(name: &str, bytes: &Bytes<'_>, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    match detect::binary(bytes.as_ref()) {
        None => with_text(bytes, options, |text, warning| {
            builder.network.warnings.extend(warning);
            add_text(name, text, options, builder)
        }),
        #[cfg(feature = "arrow")]
        Some(format @ (InputFormat::Parquet | InputFormat::Arrow)) => {
            let table = super::arrow::open(format, bytes.shared())?;
            super::arrow::add_vertices(&*table, options, builder).map(drop)
        }
        #[cfg(feature = "xlsx")]
        Some(InputFormat::Xlsx) => super::workbook::add_vertices(bytes.as_ref(), options, builder),
        Some(format) => Err(left_out(format)),
    }
}

fn add_text(name: &str, text: &str, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    foreign::refuse_text(&detect::extension(name), text)?;
    match detect::by_signature(text) {
        None => VertexTable::of(text, None, options, &builder.names)?.add_to(options, builder),
        Some(InputFormat::Json) => {
            let (table, is_graph) = json::as_table(text, &builder.watch.part(0.0..0.3))?;
            if is_graph {
                builder.warn(crate::Message::naming(
                    "only its nodes are read; `merge` would add its edges too",
                ));
            }
            let rows = VertexTable::of(&table, Some(b'\t'), options, &builder.names);
            rows.and_then(|rows| rows.add_to(options, builder))
                .map_err(|error| error.in_text(&table).within("as a table"))
        }
        Some(_) => Err(ReadError::malformed("this is a graph, and no table of vertices")
            .advising("; `merge` joins graphs")),
    }
}
