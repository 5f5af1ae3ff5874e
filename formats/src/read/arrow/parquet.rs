//! Parquet files. The columns of several row groups are decoded at once.

use std::sync::atomic::{AtomicU64, Ordering};

use arrow_array::ArrayRef;
use arrow_schema::Schema;
use bytes::Bytes;
use parquet::arrow::ProjectionMask;
use parquet::arrow::arrow_reader::{
    ArrowReaderMetadata, ArrowReaderOptions, ParquetRecordBatchReaderBuilder,
};
use rayon::prelude::*;

use super::{BATCH_ROWS, Batch, Table, Visit, check_rows, check_size, visit_in_pieces};
use crate::error::{ReadError, Result};
use crate::read::contain;

const FORMAT: &str = "Parquet";

pub(super) struct File {
    bytes: Bytes,
    metadata: ArrowReaderMetadata,
}

impl File {
    pub(super) fn open(bytes: Bytes) -> Result<Self> {
        // Without the writer's Arrow schema, categories and views come as plain text.
        let options = ArrowReaderOptions::new().with_skip_arrow_metadata(true);
        let metadata = contain::decoder(FORMAT, || ArrowReaderMetadata::load(&bytes, options))?;
        let groups = metadata.metadata().row_groups().iter();
        check_rows(
            groups.map(|group| group.num_rows() as u64).fold(0, u64::saturating_add),
            bytes.len(),
        )?;
        Ok(Self { bytes, metadata })
    }

    /// The first `rows` of one column of a row group, in batches. `size` counts their bytes.
    fn decode(
        &self,
        group: usize,
        column: usize,
        rows: usize,
        size: &AtomicU64,
    ) -> Result<Vec<ArrayRef>> {
        let mut reader = contain::decoder(FORMAT, || {
            ParquetRecordBatchReaderBuilder::new_with_metadata(
                self.bytes.clone(),
                self.metadata.clone(),
            )
            .with_row_groups(vec![group])
            .with_projection(ProjectionMask::roots(self.metadata.parquet_schema(), [column]))
            .with_batch_size(BATCH_ROWS.min(rows))
            .build()
        })?;
        let next = |start: usize| {
            let batch = contain::decoder(FORMAT, || reader.next().transpose())?;
            let array = batch.and_then(|batch| batch.columns().first().cloned());
            let Some(array) = array.filter(|array| array.len() == BATCH_ROWS.min(rows - start))
            else {
                return Err(ReadError::malformed(
                    "a column does not have the rows that the footer declares",
                ));
            };
            let added = array.get_buffer_memory_size() as u64;
            check_size(size.fetch_add(added, Ordering::Relaxed) + added, self.bytes.len())?;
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
        let decoded: Vec<_> = tasks.par_iter().with_max_len(1).map(decode).collect();
        let decoded = decoded.into_iter().collect::<Result<Vec<_>>>()?;
        let zipped = |group: &[Vec<ArrayRef>]| -> Vec<Batch> {
            (0..group[0].len())
                .map(|at| group.iter().map(|column| column[at].clone()).collect())
                .collect()
        };
        Ok(decoded.chunks(columns.len()).flat_map(zipped).collect())
    }
}

impl Table for File {
    fn schema(&self) -> &Schema {
        self.metadata.schema()
    }

    fn rows(&self) -> Option<usize> {
        Some(
            self.metadata
                .metadata()
                .row_groups()
                .iter()
                .map(|group| group.num_rows() as usize)
                .sum(),
        )
    }

    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()> {
        let mut wanted = limit.unwrap_or(usize::MAX);
        let mut groups = Vec::new();
        for (index, group) in self.metadata.metadata().row_groups().iter().enumerate() {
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
            let (visited, next) = rayon::join(
                || visit_in_pieces(ready.drain(..).map(Ok), None, visit),
                || self.batches(wave, columns, &size),
            );
            visited?;
            ready = next?;
        }
        Ok(())
    }
}
