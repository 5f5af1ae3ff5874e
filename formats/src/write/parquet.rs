//! Parquet: a name, its coordinates and any further columns in each row, with the same values as in CSV.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use arrow_ipc::writer::{DictionaryTracker, IpcDataGenerator, IpcWriteOptions};
use arrow_schema::{DataType, Field, Schema};
use base64::prelude::{BASE64_STANDARD, Engine};
use bytes::BytesMut;
use parquet::basic::{self, Compression, LogicalType, Repetition};
use parquet::data_type::{self, ByteArrayType, DoubleType, Int64Type};
use parquet::errors::Result;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::WriterProperties;
use parquet::file::writer::{SerializedColumnWriter, SerializedFileWriter};
use parquet::schema::types::Type;

use super::columns::Column;
use super::number::Precision;
use super::output::Output;
use crate::geometry::{Positions, axis_name};
use crate::model::Network;

const BATCH_ROWS: usize = 1 << 14;
const GROUP_ROWS: usize = 1 << 20;

pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    positions: Positions<'_>,
    precision: Precision,
    columns: &[Column],
) -> io::Result<()> {
    let (count, axes) = (network.vertex_count(), positions.dimensions());
    let mut fields = vec![Field::new("id", DataType::Utf8, false)];
    fields.extend((0..axes).map(|axis| Field::new(axis_name(axis), DataType::Float64, false)));
    fields.extend(columns.iter().map(|c| Field::new(&c.title, data_type(c, network), true)));
    let is_full = |c: &Column| (0..count as u32).all(|v| !c.text(network, v).is_empty());
    let are_full = Vec::from_iter(columns.iter().map(is_full));
    let mut writer = writer(&mut output.text, &fields)?;
    let (mut digits, mut arena) = (Vec::new(), BytesMut::with_capacity(1 << 16));
    let mut bytes = |text: &str| {
        arena.extend_from_slice(text.as_bytes());
        arena.split().freeze().into()
    };
    for first in (0..count).step_by(GROUP_ROWS) {
        let (mut group, rows) = (writer.next_row_group()?, GROUP_ROWS.min(count - first));
        for (index, field) in fields.iter().enumerate() {
            let mut to = group.next_column()?.expect("the file has the columns of the schema");
            let text =
                |v| Some(columns[index - 1 - axes].text(network, v)).filter(|t| !t.is_empty());
            let is_full = index > axes && are_full[index - 1 - axes];
            for start in (0..rows).step_by(BATCH_ROWS) {
                output.meter.reach(first + (index * rows + start) / fields.len())?;
                let vertices =
                    (first + start) as u32..(first + rows.min(start + BATCH_ROWS)) as u32;
                let part = (vertices, is_full);
                match field.data_type() {
                    _ if index == 0 => batch::<ByteArrayType>(&mut to, part, &mut |v| {
                        Some(bytes(network.vertex_name(v)))
                    }),
                    _ if index <= axes => batch::<DoubleType>(&mut to, part, &mut |v| {
                        digits.clear();
                        precision.vertex(&mut digits, positions.get(v)[index - 1]);
                        Some(String::from_utf8_lossy(&digits).parse().unwrap_or(0.0))
                    }),
                    DataType::Int64 => {
                        batch::<Int64Type>(&mut to, part, &mut |v| text(v)?.parse().ok())
                    }
                    DataType::Float64 => {
                        batch::<DoubleType>(&mut to, part, &mut |v| text(v)?.parse().ok())
                    }
                    _ => batch::<ByteArrayType>(&mut to, part, &mut |v| Some(bytes(text(v)?))),
                }?;
            }
            to.close()?;
        }
        group.close()?;
    }
    writer.close()?;
    Ok(())
}

/// Starts a file that names its `fields` in Arrow's terms too, as Arrow's own writers do.
fn writer<'a>(
    out: &'a mut Vec<u8>,
    fields: &[Field],
) -> Result<SerializedFileWriter<&'a mut Vec<u8>>> {
    let stored = |field: &Field| {
        let (physical, logical) = match field.data_type() {
            DataType::Int64 => (basic::Type::INT64, None),
            DataType::Float64 => (basic::Type::DOUBLE, None),
            _ => (basic::Type::BYTE_ARRAY, Some(LogicalType::String)),
        };
        let repetition =
            if field.is_nullable() { Repetition::OPTIONAL } else { Repetition::REQUIRED };
        let stored = Type::primitive_type_builder(field.name(), physical);
        stored.with_logical_type(logical).with_repetition(repetition).build().map(Arc::new)
    };
    let stored = fields.iter().map(stored).collect::<Result<_>>()?;
    let schema = Type::group_type_builder("arrow_schema").with_fields(stored).build()?;
    let message = IpcDataGenerator::default()
        .schema_to_bytes_with_dictionary_tracker(
            &Schema::new(fields.to_vec()),
            &mut DictionaryTracker::new(true),
            &IpcWriteOptions::default(),
        )
        .ipc_message;
    let framed = [&[0xff; 4], &(message.len() as u32).to_le_bytes(), &message[..]].concat();
    let arrow_schema = KeyValue::new("ARROW:schema".to_owned(), BASE64_STANDARD.encode(framed));
    let properties = WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_dictionary_enabled(false)
        .set_write_batch_size(BATCH_ROWS)
        .set_key_value_metadata(Some(vec![arrow_schema]));
    SerializedFileWriter::new(out, Arc::new(schema), Arc::new(properties.build()))
}

fn batch<T: data_type::DataType>(
    column: &mut SerializedColumnWriter<'_>,
    (vertices, is_full): (Range<u32>, bool),
    cell: &mut dyn FnMut(u32) -> Option<T::T>,
) -> Result<usize> {
    let (mut values, mut definitions) = (Vec::with_capacity(vertices.len()), Vec::new());
    for value in vertices.map(cell) {
        definitions.push(i16::from(value.is_some()));
        values.extend(value);
    }
    // A page can end after each piece. These are the places that Arrow's writer takes.
    let is_uniform = is_full || values.is_empty();
    let column = column.typed::<T>();
    let mut pieces = definitions.chunks(if is_uniform { BATCH_ROWS } else { 1024 });
    pieces.try_fold(0, |done, piece| {
        Ok(done + column.write_batch(&values[done..], Some(piece), None)?)
    })
}

/// Whole numbers or doubles if all of the column are such, and else text. So `007` is text.
fn data_type(column: &Column, network: &Network) -> DataType {
    let cells = (0..network.vertex_count() as u32).map(|vertex| column.text(network, vertex));
    let mut cells = cells.filter(|cell| !cell.is_empty());
    let is_whole = |cell: &str| cell.parse::<i64>().is_ok_and(|number| number.to_string() == cell);
    let is_double = |cell: &str| match cell.contains(['.', 'e', 'E']) {
        true => cell.parse().is_ok_and(f64::is_finite),
        false => is_whole(cell) && cell.len() < 16,
    };
    if cells.clone().all(is_whole) {
        DataType::Int64
    } else if cells.all(is_double) {
        DataType::Float64
    } else {
        DataType::Utf8
    }
}
