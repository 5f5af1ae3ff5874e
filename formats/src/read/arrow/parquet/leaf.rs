//! Parquet's stored columns, the leaves of its schema, as Arrow arrays.
//!
//! The `parquet` crate has a feature for this, which more than doubles its build time.

use std::sync::Arc;

use arrow_array::{ArrayRef, StringArray, make_array, new_null_array};
use arrow_buffer::{BooleanBuffer, Buffer, MutableBuffer, NullBuffer, OffsetBuffer};
use arrow_data::ArrayData;
use arrow_schema::{DataType, IntervalUnit, TimeUnit};
use parquet::basic::{ConvertedType as Converted, LogicalType, Type as Physical};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::{self, AsBytes, ByteArray, Int96};
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescriptor;

/// Some rows of a stored column. Each null and each empty list on the way to it has a null entry.
pub(super) struct Leaf {
    pub(super) entries: ArrayRef,
    /// Parquet's levels for each entry, where the column has any.
    pub(super) definitions: Vec<i16>,
    pub(super) repetitions: Vec<i16>,
}

pub(super) fn data_type(column: &ColumnDescriptor) -> DataType {
    let (digits, scale) = (column.type_precision() as u8, column.type_scale() as i8);
    // The crate fills in the older, converted type wherever there is one for the logical type.
    match (column.physical_type(), column.converted_type(), column.logical_type_ref()) {
        (Physical::INT32, Converted::DECIMAL, _) => DataType::Decimal32(digits, scale),
        (Physical::INT64, Converted::DECIMAL, _) => DataType::Decimal64(digits, scale),
        (_, Converted::DECIMAL, _) if digits <= 38 => DataType::Decimal128(digits, scale),
        (_, Converted::DECIMAL, _) => DataType::Decimal256(digits, scale),
        (_, Converted::UINT_8 | Converted::UINT_16 | Converted::UINT_32, _) => DataType::UInt32,
        (_, Converted::UINT_64, _) => DataType::UInt64,
        (_, Converted::DATE, _) => DataType::Date32,
        (_, Converted::TIME_MILLIS, _) => DataType::Time32(TimeUnit::Millisecond),
        (_, Converted::TIME_MICROS, _) => DataType::Time64(TimeUnit::Microsecond),
        (_, Converted::TIMESTAMP_MILLIS, _) => DataType::Timestamp(TimeUnit::Millisecond, None),
        (_, Converted::TIMESTAMP_MICROS, _) => DataType::Timestamp(TimeUnit::Microsecond, None),
        (_, Converted::UTF8 | Converted::JSON, _) => DataType::Utf8,
        (_, Converted::INTERVAL, _) => DataType::Interval(IntervalUnit::DayTime),
        (.., Some(LogicalType::Time(_))) => DataType::Time64(TimeUnit::Nanosecond),
        (.., Some(LogicalType::Timestamp(_))) | (Physical::INT96, ..) => {
            DataType::Timestamp(TimeUnit::Nanosecond, None)
        }
        (.., Some(LogicalType::Float16)) => DataType::Float16,
        (.., Some(LogicalType::Unknown)) => DataType::Null,
        (Physical::BYTE_ARRAY | Physical::FIXED_LEN_BYTE_ARRAY, ..) => DataType::Binary,
        (Physical::BOOLEAN, ..) => DataType::Boolean,
        (Physical::INT32, ..) => DataType::Int32,
        (Physical::INT64, ..) => DataType::Int64,
        (Physical::FLOAT, ..) => DataType::Float32,
        (Physical::DOUBLE, ..) => DataType::Float64,
    }
}

impl Leaf {
    /// Reads the next `rows`, or those that are left. They may take `most` bytes.
    pub(super) fn read(
        reader: &mut ColumnReader,
        column: &ColumnDescriptor,
        rows: usize,
        most: u64,
    ) -> Result<Self> {
        use ColumnReader::*;
        let kind = data_type(column);
        let mut run = Run { rows, defined: column.max_def_level(), ..Run::default() };
        let buffers = match reader {
            BoolColumnReader(reader) => vec![Buffer::from_iter(run.read(reader, false)?)],
            Int32ColumnReader(reader) => vec![Buffer::from_vec(run.read(reader, 0)?)],
            Int64ColumnReader(reader) => vec![Buffer::from_vec(run.read(reader, 0)?)],
            FloatColumnReader(reader) => vec![Buffer::from_vec(run.read(reader, 0.0)?)],
            DoubleColumnReader(reader) => vec![Buffer::from_vec(run.read(reader, 0.0)?)],
            Int96ColumnReader(reader) => {
                vec![run.read(reader, Int96::new())?.iter().map(Int96::to_nanos).collect()]
            }
            ByteArrayColumnReader(reader) => packed(&run.read(reader, "".into())?, &kind, most)?,
            FixedLenByteArrayColumnReader(reader) => {
                packed(&run.read(reader, ByteArray::from("").into())?, &kind, most)?
            }
        };
        let Run { length, validity, definitions, repetitions, .. } = run;
        let entries = match (kind, &buffers[..]) {
            (DataType::Null, _) => Ok(new_null_array(&DataType::Null, length)),
            // Checks the text several times as fast as `ArrayData` does.
            (DataType::Utf8, [offsets, bytes]) => {
                let offsets = OffsetBuffer::new(offsets.clone().into());
                StringArray::try_new(offsets, bytes.clone(), validity)
                    .map(|text| Arc::new(text) as _)
            }
            (kind, _) => {
                let data = ArrayData::builder(kind).len(length).nulls(validity).buffers(buffers);
                data.build().map(make_array)
            }
        };
        let entries = entries.map_err(|error| ParquetError::General(error.to_string()))?;
        Ok(Self { entries, definitions, repetitions })
    }
}

/// What is to be read, and then all but the values that were.
#[derive(Default)]
struct Run {
    rows: usize,
    /// The definition level of an entry that is not null.
    defined: i16,
    length: usize,
    validity: Option<NullBuffer>,
    definitions: Vec<i16>,
    repetitions: Vec<i16>,
}

impl Run {
    /// A value for each entry.
    #[inline(never)]
    fn read<T: data_type::DataType>(
        &mut self,
        reader: &mut ColumnReaderImpl<T>,
        null: T::T,
    ) -> Result<Vec<T::T>> {
        let mut values = Vec::with_capacity(self.rows);
        let levels = (Some(&mut self.definitions), Some(&mut self.repetitions));
        let (_, mut count, length) =
            reader.read_records(self.rows, levels.0, levels.1, &mut values)?;
        self.length = length;
        if count < length {
            let is_valid = |entry: usize| self.definitions[entry] == self.defined;
            self.validity = Some(BooleanBuffer::collect_bool(length, is_valid).into());
            values.resize(length, null);
            for entry in (0..length).rev().filter(|&entry| is_valid(entry)) {
                count -= 1;
                values.swap(count, entry);
            }
        }
        Ok(values)
    }
}

/// Arrow's buffers for values that Parquet keeps as strings of bytes.
fn packed(values: &[impl AsBytes], kind: &DataType, most: u64) -> Result<Vec<Buffer>> {
    let values = values.iter().map(AsBytes::as_bytes);
    // Many may share one long entry of a dictionary.
    if values.clone().map(|value| value.len() as u64).sum::<u64>() > most {
        return Err(ParquetError::General(format!("a column unpacks to more than {most} bytes")));
    }
    let Some(width) = kind.primitive_width() else {
        let offsets = OffsetBuffer::<i32>::from_lengths(values.clone().map(<[u8]>::len));
        let mut bytes = Vec::with_capacity(offsets[values.len()] as usize);
        values.for_each(|value| bytes.extend_from_slice(value));
        return Ok(vec![offsets.into_inner().into_inner(), Buffer::from_vec(bytes)]);
    };
    let mut numbers = MutableBuffer::from_len_zeroed(values.len() * width);
    for (number, value) in numbers.chunks_exact_mut(width).zip(values) {
        if kind.is_decimal() {
            // Big-endian, and perhaps shorter.
            number.fill(if value.first() >= Some(&0x80) { 0xff } else { 0 });
            number.iter_mut().zip(value.iter().rev()).for_each(|(byte, value)| *byte = *value);
        } else {
            number[..value.len()].copy_from_slice(value);
        }
    }
    Ok(vec![numbers.into()])
}
