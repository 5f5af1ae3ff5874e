//! A table that may be an adjacency matrix, turned into text so that it is judged and read like one.

use super::{Table, cells, count_rows};
use crate::error::Result;
use crate::limits;
use crate::read::table::push_row;

/// The table with its column of names first, if all others hold numbers and it is square or
/// `is_matrix`.
pub(super) fn as_text(
    table: &dyn Table,
    header: &[String],
    is_matrix: bool,
) -> Result<Option<String>> {
    let has_numbers = |&column: &usize| {
        !header[column].is_empty() && table.schema().field(column).data_type().is_numeric()
    };
    let (numbers, mut columns): (Vec<_>, Vec<_>) = (0..header.len()).partition(has_numbers);
    let is_square = |rows: usize| {
        rows > 2 && (rows..=rows + 1).contains(&header.len()) || rows == numbers.len()
    };
    if !is_matrix
        && (columns.len() > 1 || !is_square(count_rows(table, Some(limits::ATTRIBUTES + 1))?))
    {
        return Ok(None);
    }
    columns.extend(numbers);
    let mut text = String::new();
    push_row(&mut text, columns.iter().map(|&column| &header[column]));
    table.scan(&columns, None, &mut |batches| {
        for (batch, row) in
            batches.iter().flat_map(|batch| (0..batch[0].len()).map(move |row| (batch, row)))
        {
            let cells: Result<Vec<_>> =
                batch.iter().map(|column| cells::text(column, row)).collect();
            push_row(&mut text, cells?);
        }
        Ok(())
    })?;
    Ok(Some(text))
}
