//! Arrow's own files, also called Feather, and its streams.

use std::io::Cursor;

use arrow_array::RecordBatchReader;
use arrow_ipc::reader::{FileReader, StreamReader};
use arrow_schema::{Schema, SchemaRef};
use bytes::Bytes;

use super::{Table, Visit, check_rows, check_size, visit_in_pieces};
use crate::error::{ReadError, Result};
use crate::read::contain;

const FORMAT: &str = "Arrow";

pub(super) struct File {
    bytes: Bytes,
    schema: SchemaRef,
}

impl File {
    pub(super) fn open(bytes: Bytes) -> Result<Self> {
        if bytes.starts_with(b"ARROW1") {
            check_footer(&bytes)?;
        }
        let schema = reader(&bytes, None)?.schema();
        Ok(Self { bytes, schema })
    }
}

/// The reader reserves as much as the footer says, of itself and of each block.
fn check_footer(bytes: &[u8]) -> Result<()> {
    let footer = || {
        let (rest, length) = bytes.strip_suffix(b"ARROW1")?.split_last_chunk()?;
        rest.get(rest.len().checked_sub(u32::from_le_bytes(*length) as usize)?..)
    };
    let footer = footer()
        .ok_or_else(|| ReadError::malformed("the Arrow file has no footer; is it cut short?"))?;
    contain::decoder(FORMAT, || {
        let footer = arrow_ipc::root_as_footer(footer).map_err(|_| "its footer cannot be read")?;
        let mut blocks = footer.recordBatches().into_iter().chain(footer.dictionaries()).flatten();
        let size = 0..=bytes.len() as i64;
        let fits = blocks.all(|block| {
            size.contains(&block.bodyLength()) && size.contains(&block.metaDataLength().into())
        });
        fits.then_some(()).ok_or("a block is larger than the file")
    })
}

fn reader(bytes: &[u8], columns: Option<Vec<usize>>) -> Result<Box<dyn RecordBatchReader + '_>> {
    contain::decoder(FORMAT, || {
        Ok::<Box<dyn RecordBatchReader>, arrow_schema::ArrowError>(
            match bytes.starts_with(b"ARROW1") {
                true => Box::new(FileReader::try_new(Cursor::new(bytes), columns)?),
                false => Box::new(StreamReader::try_new(bytes, columns)?),
            },
        )
    })
}

impl Table for File {
    fn schema(&self) -> &Schema {
        &self.schema
    }

    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()> {
        let mut reader = reader(&self.bytes, Some(columns.to_vec()))?;
        let (mut rows, mut size) = (0_u64, 0);
        let batches = std::iter::from_fn(|| {
            contain::decoder(FORMAT, || reader.next().transpose()).transpose()
        });
        let checked = batches.map(|batch| {
            let batch = batch?;
            rows = rows.saturating_add(batch.num_rows() as u64);
            check_rows(rows, self.bytes.len())?;
            // The columns may share one buffer, and the batches their dictionaries.
            let own = batch.columns().iter().filter(|column| {
                !matches!(column.data_type(), arrow_schema::DataType::Dictionary(..))
            });
            size += own.map(|column| column.get_buffer_memory_size() as u64).max().unwrap_or(0);
            check_size(size, self.bytes.len())?;
            Ok(batch.columns().to_vec())
        });
        visit_in_pieces(checked, limit, visit)
    }
}
