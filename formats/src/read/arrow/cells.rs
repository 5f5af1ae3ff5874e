//! The cells of an Arrow array, as text or as numbers.

use std::borrow::Cow;

use arrow_array::cast::AsArray;
use arrow_array::types::*;
use arrow_array::{Array, downcast_dictionary_array, downcast_integer_array, downcast_run_array};
use arrow_schema::{DataType, TimeUnit};

use crate::error::{ReadError, Result};
use crate::model::check_length;
use crate::read::number::Decimal;

/// A cell as a CSV file would have it; empty if it is null. Times are in UTC.
pub(super) fn text(array: &dyn Array, row: usize) -> Result<Cow<'_, str>> {
    macro_rules! shown {
        ($type:ty) => {
            array.as_primitive::<$type>().value(row).to_string().into()
        };
        ($type:ty, $method:ident) => {
            (array.as_primitive::<$type>().$method(row).map(|time| time.to_string()))
                .unwrap_or_default()
                .into()
        };
    }
    if array.is_null(row) {
        return Ok("".into());
    }
    Ok(downcast_integer_array!(
        array => itoa::Buffer::new().format(array.value(row)).to_owned().into(),
        DataType::Utf8 => array.as_string::<i32>().value(row).into(),
        DataType::LargeUtf8 => array.as_string::<i64>().value(row).into(),
        DataType::Utf8View => array.as_string_view().value(row).into(),
        DataType::Dictionary(..) => downcast_dictionary_array!(
            array => array.key(row).map_or(Ok("".into()), |key| text(array.values(), key))?,
            other => return Err(unsupported(other)),
        ),
        DataType::RunEndEncoded(..) => downcast_run_array!(
            array => text(array.values(), array.get_physical_index(row))?,
            other => return Err(unsupported(other)),
        ),
        DataType::Null => "".into(),
        DataType::Boolean => array.as_boolean().value(row).to_string().into(),
        DataType::Float16 => shown!(Float16Type),
        DataType::Float32 => shown!(Float32Type),
        DataType::Float64 => shown!(Float64Type),
        DataType::Decimal32(..) => array.as_primitive::<Decimal32Type>().value_as_string(row).into(),
        DataType::Decimal64(..) => array.as_primitive::<Decimal64Type>().value_as_string(row).into(),
        DataType::Decimal128(..) => array.as_primitive::<Decimal128Type>().value_as_string(row).into(),
        DataType::Decimal256(..) => array.as_primitive::<Decimal256Type>().value_as_string(row).into(),
        DataType::Date32 => shown!(Date32Type, value_as_date),
        DataType::Date64 => shown!(Date64Type, value_as_date),
        DataType::Time32(TimeUnit::Second) => shown!(Time32SecondType, value_as_time),
        DataType::Time32(_) => shown!(Time32MillisecondType, value_as_time),
        DataType::Time64(TimeUnit::Microsecond) => shown!(Time64MicrosecondType, value_as_time),
        DataType::Time64(_) => shown!(Time64NanosecondType, value_as_time),
        DataType::Timestamp(TimeUnit::Second, _) => shown!(TimestampSecondType, value_as_datetime),
        DataType::Timestamp(TimeUnit::Millisecond, _) => shown!(TimestampMillisecondType, value_as_datetime),
        DataType::Timestamp(TimeUnit::Microsecond, _) => shown!(TimestampMicrosecondType, value_as_datetime),
        DataType::Timestamp(TimeUnit::Nanosecond, _) => shown!(TimestampNanosecondType, value_as_datetime),
        DataType::Duration(TimeUnit::Second) => shown!(DurationSecondType),
        DataType::Duration(TimeUnit::Millisecond) => shown!(DurationMillisecondType),
        DataType::Duration(TimeUnit::Microsecond) => shown!(DurationMicrosecondType),
        DataType::Duration(TimeUnit::Nanosecond) => shown!(DurationNanosecondType),
        DataType::Binary => binary(array.as_binary::<i32>().value(row)),
        DataType::LargeBinary => binary(array.as_binary::<i64>().value(row)),
        DataType::BinaryView => binary(array.as_binary_view().value(row)),
        DataType::FixedSizeBinary(_) => binary(array.as_fixed_size_binary().value(row)),
        DataType::List(_) => list(&array.as_list::<i32>().value(row))?,
        DataType::LargeList(_) => list(&array.as_list::<i64>().value(row))?,
        DataType::FixedSizeList(..) => list(&array.as_fixed_size_list().value(row))?,
        DataType::Map(..) => list(&array.as_map().value(row))?,
        DataType::Struct(fields) => {
            let members = fields.iter().zip(array.as_struct().columns());
            let member = |(field, column): (&arrow_schema::FieldRef, _)| {
                Ok(format!("{}:{}", field.name(), text(column, row)?))
            };
            let members = members.map(|(field, column)| member((field, column.as_ref())));
            format!("{{{}}}", members.collect::<Result<Vec<_>>>()?.join(",")).into()
        }
        other => return Err(unsupported(other)),
    ))
}

/// Whether [`text`] can show a column of this type.
pub(super) fn is_supported(kind: &DataType) -> bool {
    match kind {
        DataType::Dictionary(_, values) => is_supported(values),
        DataType::List(item)
        | DataType::LargeList(item)
        | DataType::FixedSizeList(item, _)
        | DataType::Map(item, _)
        | DataType::RunEndEncoded(_, item) => is_supported(item.data_type()),
        DataType::Struct(fields) => fields.iter().all(|field| is_supported(field.data_type())),
        DataType::Union(..)
        | DataType::Interval(_)
        | DataType::ListView(_)
        | DataType::LargeListView(_) => false,
        _ => true,
    }
}

fn unsupported(kind: &DataType) -> ReadError {
    ReadError::malformed(format_args!("columns of the type {kind} are not read"))
}

/// Text if it is that, as older writers leave it unmarked; else hexadecimal, which suits UUIDs.
fn binary(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) if !text.contains(char::is_control) => text.into(),
        _ => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}

fn list(items: &dyn Array) -> Result<Cow<'static, str>> {
    let mut joined = String::from("[");
    for item in 0..items.len() {
        joined.extend([if item > 0 { "," } else { "" }, &text(items, item)?]);
        check_length(&joined)?;
    }
    Ok((joined + "]").into())
}

/// Replaces `numbers` by those of a column: `absent` where a cell is null or empty.
pub(super) fn numbers(array: &dyn Array, absent: f64, numbers: &mut Vec<f64>) -> Result<()> {
    numbers.clear();
    downcast_integer_array!(
        array => numbers.extend(array.iter().map(|cell| cell.map_or(absent, |number| number as f64))),
        DataType::Float64 => {
            numbers.extend(array.as_primitive::<Float64Type>().iter().map(|cell| cell.unwrap_or(absent)));
        }
        DataType::Float32 => {
            let cells = array.as_primitive::<Float32Type>().iter();
            numbers.extend(cells.map(|cell| cell.map_or(absent, f64::from)));
        }
        _ => {
            for row in 0..array.len() {
                let cell = text(array, row)?;
                numbers.push(if cell.is_empty() { absent } else { Decimal::Unknown.weight(&cell)? });
            }
        }
    );
    Ok(())
}
