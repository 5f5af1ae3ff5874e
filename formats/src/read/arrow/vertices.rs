//! Tables with one row for each vertex: attributes, or positions.

use super::index::{self, Indexed};
use super::{Table, cells, header, is_supported, sample, scan_all};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Interner};
use crate::read::ReadOptions;
use crate::read::columns::VertexRows;
use crate::read::positions::{Axes, Marks};

/// Returns the column that names the vertices.
pub(in crate::read) fn add(
    table: &dyn Table,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<usize> {
    let (indexed, stored) = (Indexed::of(table, false)?, table.schema().fields().len());
    let index = index::name(table);
    let table = indexed.as_ref().map_or(table, |indexed| indexed);
    let header = header(table)?;
    // pandas puts its index first in a CSV file, but last here.
    let leading = header.iter().position(|name| Some(name) == index.as_ref()).unwrap_or(0);
    let (mut columns, others): (Vec<_>, Vec<_>) =
        (0..header.len()).partition(|&at| is_supported(table, at));
    for column in others {
        builder
            .warn(format!("the column {} has a type that is not read", excerpt(&header[column])));
    }
    if columns.is_empty() {
        return Err(ReadError::malformed("no column can name a vertex"));
    }
    let mut vertices =
        VertexRows::new(&header, &sample(table, &columns)?, leading, options, builder)?;
    // An index without a name only numbers the rows, unless it names the vertices.
    columns.retain(|&at| at < stored || !header[at].is_empty() || at == vertices.name_column);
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
    let name_column = vertices.name_column;
    vertices.finish(builder);
    Ok(name_column)
}

/// Calls `place` with the name and coordinates in each row that has any. Returns whether they are a
/// longitude and a latitude.
pub(in crate::read) fn positions(
    table: &dyn Table,
    options: &ReadOptions,
    known: &Interner,
    mut place: impl FnMut(&str, &[f64], Marks) + Send,
) -> Result<bool> {
    let indexed = Indexed::of(table, false)?;
    let table = indexed.as_ref().map_or(table, |indexed| indexed);
    let header = header(table)?;
    let shown = Vec::from_iter((0..header.len()).filter(|&at| is_supported(table, at)));
    let rows = if shown.is_empty() { Vec::new() } else { sample(table, &shown)? };
    let Axes { name, mut columns, is_geographic, cluster } =
        Axes::of(&header, &rows, options, known)?;
    columns.insert(0, name);
    let (mut axes, mut point) = (vec![Vec::new(); columns.len() - 1], Vec::new());
    columns.extend(cluster.filter(|column| shown.contains(column)));
    scan_all(table, &columns, &options.watch, &mut |batches| {
        for batch in batches {
            for (array, axis) in batch[1..].iter().zip(&mut axes) {
                cells::numbers(array, f64::NAN, axis)?;
            }
            for row in
                (0..batch[0].len()).filter(|&row| axes.iter().any(|axis| !axis[row].is_nan()))
            {
                let name = cells::text(&batch[0], row)?;
                point.clear();
                point.extend(axes.iter().map(|axis| axis[row]));
                if !point.iter().all(|coordinate| coordinate.is_finite()) {
                    let cause =
                        format!("a coordinate of {} is not a finite number", excerpt(&name));
                    return Err(ReadError::malformed(cause));
                }
                let cluster =
                    batch.get(1 + axes.len()).map(|it| cells::text(it, row)).transpose()?;
                place(&name, &point, Marks::of_cluster(cluster.as_deref()));
            }
        }
        Ok(())
    })?;
    Ok(is_geographic)
}
