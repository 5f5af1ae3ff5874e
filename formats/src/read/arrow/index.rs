//! pandas keeps an index that only counts in a table's metadata. Here it is the last column.

use std::sync::Arc;

use arrow_array::{ArrayRef, Int64Array};
use arrow_schema::{DataType, Field, Schema};

use super::{Batch, Table, Visit, count_rows};
use crate::error::Result;

/// What pandas says of its index: the name of a stored column, or a range.
fn description(table: &dyn Table) -> Option<serde_json::Value> {
    let pandas: serde_json::Value =
        serde_json::from_str(table.schema().metadata().get("pandas")?).ok()?;
    pandas["index_columns"].get(0).cloned()
}

/// The name of the index, stored or not.
pub(super) fn name(table: &dyn Table) -> Option<String> {
    let index = description(table)?;
    index.as_str().or(index["name"].as_str()).map(Into::into)
}

pub(super) struct Indexed<'t> {
    table: &'t dyn Table,
    schema: Schema,
    start: i64,
    step: i64,
}

impl<'t> Indexed<'t> {
    /// `None` if the table has no such index, or if it has no name and `needs_name`.
    pub(super) fn of(table: &'t dyn Table, needs_name: bool) -> Result<Option<Self>> {
        let described = || {
            let index = description(table).filter(|index| index["kind"] == "range")?;
            let [start, stop, step] = ["start", "stop", "step"].map(|bound| index[bound].as_i64());
            Some((index["name"].as_str().unwrap_or("").to_owned(), start?, stop?, step?))
        };
        let Some((name, start, stop, step)) = described() else { return Ok(None) };
        let mut fields = table.schema().fields().to_vec();
        if (needs_name && name.is_empty())
            || fields.is_empty()
            || fields.iter().any(|it| *it.name() == name)
        {
            return Ok(None);
        }
        // A table that was filtered still has the metadata of the whole.
        let (span, stride) = (i128::from(stop) - i128::from(start), i128::from(step));
        if step == 0
            || (span + stride - stride.signum()) / stride != count_rows(table, None)? as i128
        {
            return Ok(None);
        }
        fields.push(Field::new(name, DataType::Int64, false).into());
        Ok(Some(Self { table, schema: Schema::new(fields), start, step }))
    }
}

impl Table for Indexed<'_> {
    fn schema(&self) -> &Schema {
        &self.schema
    }

    fn rows(&self) -> Option<usize> {
        self.table.rows()
    }

    fn scan(&self, columns: &[usize], limit: Option<usize>, visit: Visit<'_>) -> Result<()> {
        let Some(place) = columns.iter().position(|&at| at + 1 == self.schema.fields().len())
        else {
            return self.table.scan(columns, limit, visit);
        };
        // Some stored column must tell how long each batch is.
        let mut stored = Vec::from(columns);
        stored.remove(place);
        stored.extend(stored.is_empty().then_some(0));
        let mut index =
            std::iter::successors(Some(self.start), |at| Some(at.wrapping_add(self.step)));
        self.table.scan(&stored, limit, &mut |batches| {
            let with_index = |batch: &Batch| {
                let values = Int64Array::from_iter_values(index.by_ref().take(batch[0].len()));
                let mut batch = batch[..columns.len() - 1].to_vec();
                batch.insert(place, Arc::new(values) as ArrayRef);
                batch
            };
            visit(&batches.iter().map(with_index).collect::<Vec<_>>())
        })
    }
}
