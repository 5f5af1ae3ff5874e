//! Parquet: a name and its coordinates in each row, with the same values as in CSV.

use std::io;
use std::sync::Arc;

use arrow_array::{ArrayRef, Float64Array, RecordBatch, StringArray};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;

use super::number::Precision;
use super::output::Output;
use crate::geometry::{Positions, axis_name};
use crate::model::Network;

const BATCH_ROWS: usize = 1 << 14;

pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    positions: Positions<'_>,
    precision: Precision,
) -> io::Result<()> {
    let batch = |start: usize| {
        let vertices = start as u32..network.vertex_count().min(start + BATCH_ROWS) as u32;
        let names = StringArray::from_iter_values(vertices.clone().map(|v| network.vertex_name(v)));
        let mut digits = Vec::new();
        let axes = (0..positions.dimensions()).map(|axis| {
            let rounded = vertices.clone().map(|vertex| {
                digits.clear();
                precision.vertex(&mut digits, positions.get(vertex)[axis]);
                String::from_utf8_lossy(&digits).parse().unwrap_or(0.0)
            });
            (axis_name(axis), Arc::new(Float64Array::from_iter_values(rounded)) as ArrayRef)
        });
        let columns = std::iter::once(("id".to_owned(), Arc::new(names) as ArrayRef)).chain(axes);
        RecordBatch::try_from_iter(columns).map_err(io::Error::other)
    };
    let properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_dictionary_enabled(false);
    let first = batch(0)?;
    let mut writer =
        ArrowWriter::try_new(&mut output.text, first.schema(), Some(properties.build()))?;
    writer.write(&first)?;
    for start in (BATCH_ROWS..network.vertex_count()).step_by(BATCH_ROWS) {
        writer.write(&batch(start)?)?;
    }
    writer.close()?;
    Ok(())
}
