//! Parquet files. The columns of several row groups are decoded at once.

mod leaf;
mod nested;
mod pages;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use arrow_array::ArrayRef;
use arrow_array::builder::StringBuilder;
use arrow_schema::{DataType, Field, Schema};
use bytes::Bytes;
use hexfdp_coarsen::parallel;
use parquet::column::reader::get_column_reader;
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader, RowGroupMetaData};
use parquet::schema::types::{Type, TypePtr};

use self::leaf::Leaf;
use self::pages::Pages;
use super::{
    BATCH_ROWS, Batch, Table, Visit, cells, check_rows, check_size, most_bytes, visit_in_pieces,
};
use crate::error::{ReadError, Result};
use crate::read::contain;

const FORMAT: &str = "Parquet";

pub(super) struct File {
    bytes: Bytes,
    metadata: ParquetMetaData,
    schema: Schema,
    /// For each column of `schema`, its field in the file and that field's leaves.
    columns: Vec<(TypePtr, Range<usize>)>,
}

impl File {
    pub(super) fn open(bytes: Bytes) -> Result<Self> {
        let metadata =
            contain::decoder(FORMAT, || ParquetMetaDataReader::new().parse_and_finish(&bytes))?;
        let groups = metadata.row_groups().iter();
        check_rows(
            groups.map(|group| group.num_rows() as u64).fold(0, u64::saturating_add),
            bytes.len(),
        )?;
        let lacks_rows = |group: &RowGroupMetaData| {
            group.columns().iter().any(|column| column.num_values() < group.num_rows())
        };
        if metadata.row_groups().iter().any(lacks_rows) {
            return Err(miscounted());
        }
        let stored = metadata.file_metadata().schema_descr();
        let (mut fields, mut columns, mut end) = (Vec::new(), Vec::new(), 0);
        for field in stored.root_schema().get_fields() {
            let leaves = end..end + nested::leaf_count(field);
            end = leaves.end;
            let kinds = stored.columns()[leaves.clone()].iter().map(|leaf| leaf::data_type(leaf));
            // A column with any leaf that cannot be shown takes that leaf's type.
            let Some(kind) = kinds.min_by_key(cells::is_supported) else { continue };
            let is_text = nested::is_nested(field) && cells::is_supported(&kind);
            fields.push(Field::new(
                field.name(),
                if is_text { DataType::Utf8 } else { kind },
                true,
            ));
            columns.push((field.clone(), leaves));
        }
        let notes = metadata.file_metadata().key_value_metadata().into_iter().flatten();
        let notes = notes.filter_map(|note| Some((note.key.clone(), note.value.clone()?)));
        let schema = Schema::new(fields).with_metadata(notes.collect::<HashMap<_, _>>());
        Ok(Self { bytes, metadata, schema, columns })
    }

    /// The first `rows` of one column of a row group, in batches. `size` counts their bytes.
    fn decode(
        &self,
        group: usize,
        column: usize,
        rows: usize,
        size: &AtomicU64,
    ) -> Result<Vec<ArrayRef>> {
        let ((field, leaves), group) = (&self.columns[column], self.metadata.row_group(group));
        let open = |leaf| {
            let (chunk, rows) = (group.column(leaf), group.num_rows() as usize);
            let pages = Pages::new(&self.bytes, chunk, rows)?;
            Ok((get_column_reader(chunk.column_descr_ptr(), Box::new(pages)), chunk.column_descr()))
        };
        let mut readers: Vec<_> =
            contain::decoder::<_, ParquetError>(FORMAT, || leaves.clone().map(open).collect())?;
        let count = |array: &ArrayRef| {
            let added = array.get_buffer_memory_size() as u64;
            check_size(size.fetch_add(added, Ordering::Relaxed) + added, self.bytes.len())
        };
        let next = |start: usize| {
            let (rows, mut leaves) = (BATCH_ROWS.min(rows - start), Vec::new());
            for (reader, column) in &mut readers {
                let leaf = contain::decoder(FORMAT, || {
                    Leaf::read(reader, column, rows, most_bytes(self.bytes.len()))
                })?;
                let continued = leaf.repetitions.iter().filter(|&&level| level > 0).count();
                if leaf.entries.len() != rows + continued {
                    return Err(miscounted());
                }
                count(&leaf.entries)?;
                leaves.push((leaf, 0));
            }
            if !nested::is_nested(field) {
                return Ok(leaves.remove(0).0.entries);
            }
            let joined = || Ok::<_, ParquetError>(texts(field, &mut leaves, rows));
            let array = contain::decoder(FORMAT, joined)??;
            count(&array)?;
            Ok(array)
        };
        (0..rows).step_by(BATCH_ROWS).map(next).collect()
    }

    /// The batches of some row groups, each given with the number of its rows to read.
    fn batches(
        &self,
        groups: &[(usize, usize)],
        columns: &[usize],
        size: &AtomicU64,
    ) -> Result<Vec<Batch>> {
        let tasks: Vec<_> =
            groups.iter().flat_map(|&group| columns.iter().map(move |&at| (group, at))).collect();
        let decode = |&((group, rows), column): &_| self.decode(group, column, rows, size);
        let decoded = parallel::map(&tasks, decode);
        let decoded = decoded.into_iter().collect::<Result<Vec<_>>>()?;
        let zipped = |group: &[Vec<ArrayRef>]| -> Vec<Batch> {
            (0..group[0].len())
                .map(|at| group.iter().map(|column| column[at].clone()).collect())
                .collect()
        };
        Ok(decoded.chunks(columns.len()).flat_map(zipped).collect())
    }
}

fn miscounted() -> ReadError {
    ReadError::malformed("a column does not have the rows that the footer declares")
}

fn texts(field: &Type, leaves: &mut [nested::Cursor], rows: usize) -> Result<ArrayRef> {
    let (mut texts, mut text) = (StringBuilder::new(), String::new());
    for _ in 0..rows {
        text.clear();
        nested::cell(field, nested::Place::default(), leaves, &mut text)?;
        texts.append_value(&text);
    }
    Ok(Arc::new(texts.finish()))
}

impl Table for File {
    fn schema(&self) -> &Schema {
        &self.schema
    }

    fn rows(&self) -> Option<usize> {
        Some(self.metadata.row_groups().iter().map(|group| group.num_rows() as usize).sum())
    }

    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()> {
        let mut wanted = limit.unwrap_or(usize::MAX);
        let mut groups = Vec::new();
        for (index, group) in self.metadata.row_groups().iter().enumerate() {
            let rows = wanted.min(group.num_rows() as usize);
            groups.extend((rows > 0).then_some((index, rows)));
            wanted -= rows;
        }
        let size = AtomicU64::new(0);
        let mut ready = Vec::new();
        // While one wave of row groups is visited, the next is decoded.
        for wave in
            groups.chunks(rayon::current_num_threads().div_ceil(columns.len())).chain([&[][..]])
        {
            let (visited, next) = parallel::join(
                || visit_in_pieces(ready.drain(..).map(Ok), None, visit),
                || self.batches(wave, columns, &size),
            );
            visited?;
            ready = next?;
        }
        Ok(())
    }
}
