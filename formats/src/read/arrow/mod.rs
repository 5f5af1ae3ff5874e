//! Arrow's record batches, from a Parquet file, an Arrow file or a program's memory.

mod cells;
mod edges;
mod index;
mod ipc;
mod parquet;
mod square;
mod vertices;

use arrow_array::{ArrayRef, RecordBatch, RecordBatchReader};
use arrow_schema::Schema;
use bytes::Bytes;
pub use edges::needed_columns;
pub(super) use edges::read as read_edges;
pub(super) use vertices::{add as add_vertices, positions};

use super::InputFormat;
use super::columns::{Fields, SAMPLE_ROWS};
use crate::error::{ReadError, Result};
use crate::limits;
use crate::watch::Watch;

/// The most rows that are handled as one piece of work.
const BATCH_ROWS: usize = 1 << 14;

/// Some columns of a run of rows. There is at least one, and all have the same length.
type Batch = Vec<ArrayRef>;

/// Takes consecutive batches.
type Visit<'a> = &'a mut (dyn FnMut(&[Batch]) -> Result<()> + Send);

/// A table whose columns can be read apart.
pub(super) trait Table: Sync {
    fn schema(&self) -> &Schema;

    /// The number of rows, if it is known before they are read.
    fn rows(&self) -> Option<usize> {
        None
    }

    /// Gives `visit` the `columns` of all rows, or of at least the first `limit`, in order.
    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()>;
}

pub(super) fn open(format: InputFormat, bytes: Bytes) -> Result<Box<dyn Table>> {
    Ok(match format {
        InputFormat::Parquet => Box::new(parquet::File::open(bytes)?),
        _ => Box::new(ipc::File::open(bytes)?),
    })
}

/// Batches that a program has in memory.
pub(super) struct InMemory {
    schema: Schema,
    batches: Vec<RecordBatch>,
}

impl InMemory {
    pub(super) fn of(reader: impl RecordBatchReader) -> Result<Self> {
        let schema = Schema::clone(&reader.schema());
        let batches: Vec<_> =
            reader.collect::<std::result::Result<_, _>>().map_err(ReadError::found)?;
        if batches.iter().any(|batch| batch.num_columns() != schema.fields().len()) {
            return Err(ReadError::malformed("a batch does not have the columns of the schema"));
        }
        Ok(Self { schema, batches })
    }

    /// Stands for the size of a file, in the limits on input.
    pub(super) fn size(&self) -> usize {
        self.batches.iter().map(|batch| 8 * batch.num_rows() * batch.num_columns()).sum()
    }
}

impl Table for InMemory {
    fn schema(&self) -> &Schema {
        &self.schema
    }

    fn rows(&self) -> Option<usize> {
        Some(self.batches.iter().map(RecordBatch::num_rows).sum())
    }

    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()> {
        let chosen =
            |batch: &RecordBatch| Ok(columns.iter().map(|&at| batch.column(at).clone()).collect());
        visit_in_pieces(self.batches.iter().map(chosen), limit, visit)
    }
}

/// Gives `visit` the `columns` of all rows, and tells `watch` how far it is.
fn scan_all(table: &dyn Table, columns: &[usize], watch: &Watch, visit: Visit<'_>) -> Result<()> {
    const TYPICAL_ROWS: usize = 1 << 22;
    let (mut done, rows) = (0, table.rows());
    table.scan(columns, None, &mut |batches| {
        visit(batches)?;
        done += batches.iter().map(|batch| batch[0].len()).sum::<usize>();
        Ok(match rows {
            Some(rows) => watch.tell(done as f64 / rows.max(1) as f64),
            None => watch.tell_open_ended(done, TYPICAL_ROWS),
        }?)
    })
}

/// Whether the cells of a column have a type that is read.
fn is_supported(table: &dyn Table, column: usize) -> bool {
    cells::is_supported(table.schema().field(column).data_type())
}

/// The number of rows, or at least the `limit` if there are more.
fn count_rows(table: &dyn Table, limit: Option<usize>) -> Result<usize> {
    let mut count = 0;
    if table.rows().is_none() {
        table.scan(&[0], limit, &mut |batches| {
            count += batches.iter().map(|batch| batch[0].len()).sum::<usize>();
            Ok(())
        })?;
    }
    Ok(table.rows().unwrap_or(count))
}

/// The name that each cell of a table's first column gives a vertex.
///
/// # Errors
/// If a batch cannot be read, or the column has a type that is not read.
pub fn cell_texts(batches: impl RecordBatchReader) -> Result<Vec<String>> {
    let table = InMemory::of(batches)?;
    let columns = table.batches.iter().filter_map(|batch| batch.columns().first());
    let cells = columns.flat_map(|column| (0..column.len()).map(|row| cells::text(column, row)));
    cells.map(|cell| cell.map(Into::into)).collect()
}

/// Cuts batches of any length into pieces, and visits enough at a time to keep all threads busy.
fn visit_in_pieces(
    batches: impl Iterator<Item = Result<Batch>>,
    limit: Option<usize>,
    visit: Visit<'_>,
) -> Result<()> {
    let (mut pieces, mut rows) = (Vec::new(), 0);
    for batch in batches {
        let batch = batch?;
        let length = batch[0].len().min(limit.map_or(usize::MAX, |limit| limit - rows));
        for start in (0..length).step_by(BATCH_ROWS) {
            pieces.push(
                batch
                    .iter()
                    .map(|column| column.slice(start, BATCH_ROWS.min(length - start)))
                    .collect(),
            );
            if pieces.len() >= 4 * rayon::current_num_threads() {
                visit(&std::mem::take(&mut pieces))?;
            }
        }
        rows += length;
        if Some(rows) == limit {
            break;
        }
    }
    visit(&pieces)
}

fn header(table: &dyn Table) -> Result<Vec<String>> {
    let fields = table.schema().fields();
    if fields.len() > limits::ATTRIBUTES {
        return Err(ReadError::limit("too many columns", limits::ATTRIBUTES));
    } else if fields.is_empty() {
        return Err(ReadError::malformed("the table has no columns"));
    }
    // pandas makes up a name for its index, where its CSV has none.
    let name = |name: &String| {
        if name.starts_with("__index_level_") { "" } else { name.trim() }.to_owned()
    };
    Ok(fields.iter().map(|field| name(field.name())).collect())
}

/// The first rows as text, in which all but the given `columns` are empty.
fn sample(table: &dyn Table, columns: &[usize]) -> Result<Vec<Fields<'static>>> {
    let (width, mut rows) = (table.schema().fields().len(), Vec::new());
    let count = SAMPLE_ROWS / width.div_ceil(32);
    table.scan(columns, Some(count), &mut |batches| {
        for batch in batches {
            for row in 0..batch[0].len().min(count - rows.len()) {
                let mut fields = vec!["".into(); width];
                for (&column, array) in columns.iter().zip(batch) {
                    fields[column] = cells::text(array, row)?.into_owned().into();
                }
                rows.push(fields);
            }
        }
        Ok(())
    })?;
    Ok(rows)
}

/// Refuses a file whose rows are out of all proportion to its size, as runs of one value can be.
fn check_rows(rows: u64, file_bytes: usize) -> Result<()> {
    let limit = most_rows(file_bytes);
    if rows > limit {
        return Err(ReadError::limit("too many rows for the file's size", limit));
    }
    crate::model::check_edge_count(rows)
}

/// Refuses columns that take more memory than the file's size allows.
fn check_size(decoded_bytes: u64, file_bytes: usize) -> Result<()> {
    let limit = most_bytes(file_bytes);
    if decoded_bytes > limit {
        return Err(ReadError::limit("the columns unpack to too many bytes", limit));
    }
    Ok(())
}

fn most_rows(file_bytes: usize) -> u64 {
    limits::UNLISTED_VERTICES as u64 + limits::COMPRESSION_RATIO * file_bytes as u64
}

fn most_bytes(file_bytes: usize) -> u64 {
    8 * limits::unpacked_bytes(file_bytes)
}
