//! Turns the rows of a table of vertices into attributes.

use std::borrow::Cow;

use super::names::{self, fold};
use super::readings;
use super::values::{Fields, Profile};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Entry, Interner, Key, Value};
use crate::read::ReadOptions;

pub(in crate::read) struct VertexRows {
    /// The column that names the vertex.
    pub(in crate::read) name_column: usize,
    title: String,
    /// What `--bipartite` put before the names of the side that this table is about.
    prefix: String,
    keys: Vec<Key>,
    /// The number of vertices before the table.
    old_count: usize,
    is_listed: Vec<bool>,
    entries: Vec<Entry>,
}

/// The column that names the vertex: the `chosen` one, or else the one that is called like an id, or
/// else the `leading` one. If that has none of the `known` names and another has, the one with the most.
pub(in crate::read) fn name_column(
    header: &[String],
    sample: &[Fields<'_>],
    leading: usize,
    chosen: Option<&str>,
    known: &Interner,
) -> Result<usize> {
    if let Some(name) = chosen {
        let column = readings::column(header, name)?;
        let lacking = || ReadError::malformed(format!("the table has no column {}", column + 1));
        return Some(column).filter(|_| column < header.len()).ok_or_else(lacking);
    }
    let usual = names::vertex(header).unwrap_or(leading);
    let matches = |column: usize| {
        let cells = sample.iter().filter_map(|row| row.get(column));
        cells.filter(|cell| known.get(cell).is_some()).count()
    };
    let may_be_id = |&column: &usize| {
        let (profile, name) = (Profile::of(sample, column), &header[column]);
        let is_id = name.is_empty() || names::has_noun(name) || names::is_id(name);
        let is_known = 2 * matches(column) > sample.len() || (is_id && matches(column) > 0);
        is_known && profile.is_unique() && (is_id || !profile.is_numeric)
    };
    let others = (0..header.len()).rev().filter(may_be_id);
    let better = (matches(usual) == 0).then(|| others.max_by_key(|&column| matches(column)));
    Ok(better.flatten().unwrap_or(usual))
}

impl VertexRows {
    /// Under `bipartite`, a column that is called like a side names the vertices of that side.
    pub(in crate::read) fn new(
        header: &[String],
        sample: &[Fields<'_>],
        leading: usize,
        options: &ReadOptions,
        builder: &mut Builder,
    ) -> Result<Self> {
        let (chosen, sides) = (options.node_id.as_deref(), &builder.network.sides);
        let column = name_column(header, sample, leading, chosen, &builder.names)?;
        let side = sides.iter().find_map(|(title, prefix)| {
            let is_title = |name: &String| !title.is_empty() && fold(name) == fold(title);
            let place =
                header.iter().position(is_title).filter(|&at| chosen.is_none() || at == column)?;
            Some((place, prefix.clone()))
        });
        let (column, prefix) = side.unwrap_or((column, String::new()));
        Ok(Self { prefix, ..Self::named_by(column, header, builder) })
    }

    pub(in crate::read) fn named_by(
        column: usize,
        header: &[String],
        builder: &mut Builder,
    ) -> Self {
        let names = names::attributes(header, header.len());
        Self {
            name_column: column,
            title: names.get(column).cloned().unwrap_or_default(),
            prefix: String::new(),
            keys: names.iter().map(|name| builder.column_key(Class::Vertex, name)).collect(),
            old_count: builder.vertex_count(),
            is_listed: Vec::new(),
            entries: Vec::new(),
        }
    }

    /// Adds a row's attributes to its vertex, which is made if it is new. `place` names the row.
    pub(in crate::read) fn add(
        &mut self,
        fields: &[Cow<'_, str>],
        place: impl FnOnce() -> String,
        builder: &mut Builder,
    ) -> Result<()> {
        let name = fields.get(self.name_column);
        let name = name.ok_or_else(|| ReadError::malformed("the row names no vertex"))?;
        let vertex = match self.prefix.as_str() {
            "" => builder.vertex(name)?,
            prefix => builder.vertex(&[prefix, name].concat())?,
        };
        self.is_listed.resize(builder.vertex_count(), false);
        if !std::mem::replace(&mut self.is_listed[vertex as usize], true) {
            builder.network.listed.push(vertex);
        } else {
            let first = || format!("{} in {}", excerpt(name), place());
            builder.set_aside.add(
                "rows that list a vertex again replace its earlier values",
                1,
                first,
            );
        }
        self.entries.clear();
        for (column, (cell, &key)) in fields.iter().zip(&self.keys).enumerate() {
            if column != self.name_column && !cell.is_empty() {
                self.entries.push(builder.network.store.entry(key, Value::plain(cell))?);
            }
        }
        builder.annotate_vertex(vertex, &self.entries)
    }

    /// Warns if the table has nothing to do with the graph.
    pub(in crate::read) fn finish(self, builder: &mut Builder) {
        let old = self.is_listed.get(..self.old_count).unwrap_or_default();
        if !old.is_empty() && !old.contains(&true) {
            let example = excerpt(builder.names.strings().get(0));
            builder.warn(format!(
                "no name in the column {} is a vertex of the graph, such as {example}",
                excerpt(&self.title)
            ));
        }
    }
}
