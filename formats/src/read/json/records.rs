//! Records about vertices, turned into a table.

use std::collections::HashMap;

use serde_json::value::RawValue;

use super::outline::{LINKS, List, NODES, Outline};
use super::values::{
    Object, members, object, take_any, text_of, unwrap_attributes, with_quoted_non_numbers,
};
use crate::error::{ReadError, Result};
use crate::geometry::axis_name;
use crate::read::table::push_row;
use crate::{Watch, limits};

/// The records as tab-separated text, and whether they are the nodes of a whole graph.
///
/// They may be in a list, one on each line, in an object's only list or in its `nodes`; or be the
/// members of an object, by their ids.
pub(in crate::read) fn as_table(text: &str, watch: &Watch) -> Result<(String, bool)> {
    let outline = match Outline::of(text, watch) {
        Err(_) if let Some(mended) = with_quoted_non_numbers(text) => {
            return as_table(&mended, watch);
        }
        outcome => outcome?,
    };
    let (mut table, mut is_graph) = (Table::default(), false);
    let records = match outline {
        Outline::List(records) | Outline::Values(records) => records,
        Outline::Graph(mut lists, others) => {
            is_graph = LINKS.iter().any(|name| lists.contains_key(*name))
                || ["elements", "_subgraph_cnt"].iter().any(|name| others.contains_key(*name));
            let mut inner = others.values().filter_map(|&value| list_of_objects(value));
            match (take_any(&mut lists, &NODES), inner.next(), inner.next()) {
                (Some(List::Split(records)), ..) | (None, Some(records), None) => records,
                _ if is_graph => Vec::new(),
                _ => {
                    others.into_iter().try_for_each(|(id, value)| table.add_member(id, value))?;
                    Vec::new()
                }
            }
        }
    };
    for record in records {
        match members(record) {
            Some(members) => table.add(None, members)?,
            None => table.add(Some(text_of(record)?.into()), Object::new())?,
        }
    }
    let mut text = String::new();
    table.rows.insert(0, table.header);
    table.rows.iter().for_each(|row| push_row(&mut text, row));
    Ok((text, is_graph))
}

fn list_of_objects(value: &RawValue) -> Option<Vec<&RawValue>> {
    let list: Vec<&RawValue> = serde_json::from_str(value.get()).ok()?;
    list.first()?.get().starts_with('{').then_some(list)
}

#[derive(Default)]
struct Table {
    header: Vec<String>,
    columns: HashMap<String, usize>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// The value is a record, a point or a single `value`.
    fn add_member(&mut self, id: String, value: &RawValue) -> Result<()> {
        let point = || {
            let point: Vec<&RawValue> = serde_json::from_str(value.get()).ok()?;
            let is_point = point.len() > 1 && point.iter().all(|x| x.get().parse::<f64>().is_ok());
            is_point.then(|| (0..).map(|axis| axis_name(axis).to_string()).zip(point).collect())
        };
        let members =
            object(value).or_else(point).unwrap_or_else(|| [("value".into(), value)].into());
        self.add(Some(id), members)
    }

    fn add(&mut self, id: Option<String>, mut members: Object<'_>) -> Result<()> {
        unwrap_attributes(&mut members);
        let mut members =
            Vec::from_iter(members.into_iter().filter(|(_, value)| value.get() != "null"));
        members.sort_unstable_by_key(|(_, value)| value.get().as_ptr());
        let cells = members.into_iter().map(|(name, value)| Ok((name, text_of(value)?.into())));
        let mut row = Vec::new();
        for cell in id.map(|id| Ok::<_, ReadError>(("id".to_owned(), id))).into_iter().chain(cells)
        {
            let (name, cell) = cell?;
            let column = *self.columns.entry(name).or_insert_with_key(|name| {
                self.header.push(name.clone());
                self.header.len() - 1
            });
            limits::check("too many columns", self.header.len(), limits::ATTRIBUTES)?;
            row.resize(row.len().max(column + 1), String::new());
            row[column] = cell;
        }
        self.rows.push(row);
        Ok(())
    }
}
