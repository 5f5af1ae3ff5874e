//! Turns the rows of a table of vertices into attributes.

use std::borrow::Cow;

use super::names::{self, fold};
use super::values::{Fields, Profile};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Entry, Key, Value};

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
    has_repeats: bool,
    entries: Vec<Entry>,
}

impl VertexRows {
    /// Finds the column of names: the one that is called like a side of the graph, or like an id,
    /// or else the first. If it has none of the graph's vertices and another has, that one.
    pub(in crate::read) fn new(
        header: &[String],
        sample: &[Fields<'_>],
        builder: &mut Builder,
    ) -> Self {
        let side = builder.network.sides.iter().find_map(|(title, prefix)| {
            let is_title = |name: &String| !title.is_empty() && fold(name) == fold(title);
            Some((header.iter().position(is_title)?, prefix.clone()))
        });
        if let Some((column, prefix)) = side {
            return Self { prefix, ..Self::named_by(column, header, builder) };
        }
        let usual = names::vertex(header).unwrap_or(0);
        let known = |column: usize| {
            let cells = sample.iter().filter_map(|row| row.get(column));
            cells.filter(|cell| builder.names.get(cell).is_some()).count()
        };
        let fits = |&column: &usize| {
            let profile = Profile::of(sample, column);
            let may_be_id = !profile.is_numeric || names::has_noun(&header[column]);
            2 * known(column) > sample.len() && profile.is_unique() && may_be_id
        };
        let better = (known(usual) == 0).then(|| (0..header.len()).find(fits)).flatten();
        Self::named_by(better.unwrap_or(usual), header, builder)
    }

    pub(in crate::read) fn named_by(
        column: usize,
        header: &[String],
        builder: &mut Builder,
    ) -> Self {
        let names = names::attributes(header, header.len());
        builder.network.listed.clear();
        Self {
            name_column: column,
            title: names.get(column).cloned().unwrap_or_default(),
            prefix: String::new(),
            keys: names.iter().map(|name| builder.column_key(Class::Vertex, name)).collect(),
            old_count: builder.vertex_count(),
            is_listed: Vec::new(),
            has_repeats: false,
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
        } else if !std::mem::replace(&mut self.has_repeats, true) {
            builder.warn(format!("{}: {} is listed again; later rows win", place(), excerpt(name)));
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
