//! Tables with one row for each vertex: attributes, or positions.

use super::{Table, cells, header, sample, scan_all};
use crate::Watch;
use crate::error::{ReadError, Result, excerpt};
use crate::geometry::axis_name;
use crate::model::Builder;
use crate::read::columns::{VertexRows, names};

pub(in crate::read) fn add(table: &dyn Table, builder: &mut Builder) -> Result<()> {
    let header = header(table)?;
    let is_supported = |&at: &usize| cells::is_supported(table.schema().field(at).data_type());
    let (columns, others): (Vec<_>, Vec<_>) = (0..header.len()).partition(is_supported);
    for column in others {
        builder
            .warn(format!("the column {} has a type that is not read", excerpt(&header[column])));
    }
    if columns.is_empty() {
        return Err(ReadError::malformed("no column can name a vertex"));
    }
    let mut vertices = VertexRows::new(&header, &sample(table, &columns)?, builder);
    let mut number = 0;
    scan_all(table, &columns, &builder.watch.clone(), &mut |batches| {
        let mut fields = vec!["".into(); header.len()];
        for (batch, row) in
            batches.iter().flat_map(|batch| (0..batch[0].len()).map(move |row| (batch, row)))
        {
            number += 1;
            for (&column, array) in columns.iter().zip(batch) {
                fields[column] = cells::text(array, row)?;
            }
            let place = || format!("row {number}");
            if fields[vertices.name_column].is_empty() && builder.names.get("").is_none() {
                return Err(ReadError::malformed("it names no vertex").within(place()));
            }
            builder.network.store.allow(columns.len());
            vertices.add(&fields, place, builder)?;
        }
        Ok(())
    })?;
    vertices.finish(builder);
    Ok(())
}

/// Calls `place` with the name and coordinates in each row that has any.
pub(in crate::read) fn positions(
    table: &dyn Table,
    watch: &Watch,
    mut place: impl FnMut(&str, &[f64]) + Send,
) -> Result<()> {
    let header = header(table)?;
    let mut columns = vec![names::vertex(&header).unwrap_or(0)];
    columns.extend((0..).map_while(|axis| names::given(&header, &axis_name(axis))));
    if columns.len() < 3 || columns[1..].contains(&columns[0]) {
        return Err(ReadError::malformed("a table of positions needs the columns id, x and y"));
    }
    let (mut axes, mut point) = (vec![Vec::new(); columns.len() - 1], Vec::new());
    scan_all(table, &columns, watch, &mut |batches| {
        for batch in batches {
            for (array, axis) in batch[1..].iter().zip(&mut axes) {
                cells::numbers(array, f64::NAN, axis)?;
            }
            for row in
                (0..batch[0].len()).filter(|&row| batch[1..].iter().any(|axis| axis.is_valid(row)))
            {
                let name = cells::text(&batch[0], row)?;
                point.clear();
                point.extend(axes.iter().map(|axis| axis[row]));
                if !point.iter().all(|coordinate| coordinate.is_finite()) {
                    let cause =
                        format!("a coordinate of {} is not a finite number", excerpt(&name));
                    return Err(ReadError::malformed(cause));
                }
                place(&name, &point);
            }
        }
        Ok(())
    })
}
