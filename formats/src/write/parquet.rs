//! Parquet: a name, its coordinates and any further columns in each row, with the same values as in CSV.

use std::io;
use std::sync::Arc;

use arrow_array::{ArrayRef, Float64Array, Int64Array, RecordBatch, StringArray};
use parquet::arrow::ArrowWriter;
use parquet::basic::Compression;
use parquet::file::properties::WriterProperties;

use super::columns::Column;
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
    columns: &[Column],
) -> io::Result<()> {
    let further =
        Vec::from_iter(columns.iter().map(|column| (&column.title, typed(column, network))));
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
        let placed = std::iter::once(("id".to_owned(), Arc::new(names) as ArrayRef)).chain(axes);
        let further = further
            .iter()
            .map(|&(title, ref all)| (title.clone(), all.slice(start, vertices.len()), true));
        let columns = placed.map(|(title, array)| (title, array, false)).chain(further);
        RecordBatch::try_from_iter_with_nullable(columns).map_err(io::Error::other)
    };
    let properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_dictionary_enabled(false);
    let first = batch(0)?;
    let mut writer =
        ArrowWriter::try_new(&mut output.text, first.schema(), Some(properties.build()))?;
    writer.write(&first)?;
    for start in (BATCH_ROWS..network.vertex_count()).step_by(BATCH_ROWS) {
        output.meter.reach(start)?;
        writer.write(&batch(start)?)?;
    }
    writer.close()?;
    Ok(())
}

/// As whole numbers or as doubles if all of the column are such, and else as text. So `007` is text.
fn typed(column: &Column, network: &Network) -> ArrayRef {
    let cells = (0..network.vertex_count() as u32).map(|vertex| column.text(network, vertex));
    let cells = cells.map(|cell| Some(cell).filter(|cell| !cell.is_empty()));
    let is_whole = |cell: &str| cell.parse::<i64>().is_ok_and(|number| number.to_string() == cell);
    let is_double = |cell: &str| match cell.contains(['.', 'e', 'E']) {
        true => cell.parse().is_ok_and(f64::is_finite),
        false => is_whole(cell) && cell.len() < 16,
    };
    if cells.clone().flatten().all(is_whole) {
        Arc::new(Int64Array::from_iter(cells.map(|cell| cell?.parse::<i64>().ok())))
    } else if cells.clone().flatten().all(is_double) {
        Arc::new(Float64Array::from_iter(cells.map(|cell| cell?.parse::<f64>().ok())))
    } else {
        Arc::new(StringArray::from_iter(cells))
    }
}
