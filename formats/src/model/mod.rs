//! A graph with names and attributes.

mod attributes;
mod builder;
mod cells;
mod edit;
mod hierarchy;
mod items;
mod meaning;
mod set_aside;
mod strings;
mod tally;
mod union;

use std::collections::BTreeMap;
use std::ops::Range;

pub(crate) use attributes::{Assignment, Entry, Store, check_length};
pub use attributes::{Attributes, Key, SetId, Value};
pub(crate) use builder::{Builder, Class, check_edge_count, check_vertex_count};
pub(crate) use hierarchy::branch_sizes;
pub use items::Items;
pub use meaning::USUAL_LENGTHS;
pub(crate) use set_aside::SetAside;
pub(crate) use strings::{Interner, Probe, Prober, Strings};
pub use tally::Tally;
pub(crate) use union::Union;

use crate::error::ReadError;
use crate::geometry::Object;
use crate::read::Roles;
use crate::{InputFormat, Message};

/// A graph as its file gave it: vertices and edges in input order, loops and repeats included.
///
/// Vertices are numbered from 0. DOT's ports are the edge attributes `tailport` and `headport`.
#[derive(Debug, Clone, Default)]
pub struct Network {
    pub(crate) name: Option<String>,
    pub(crate) format: Option<InputFormat>,
    /// The name of the input, for messages.
    pub(crate) file: String,
    pub(crate) directed: bool,
    pub(crate) strict: bool,
    pub(crate) names: Strings,
    /// The vertices that DOT named with an HTML string, in rising order.
    pub(crate) html_names: Vec<u32>,
    pub(crate) edges: Vec<[u32; 2]>,
    /// Empty, or one for each edge.
    pub(crate) weights: Vec<f64>,
    /// Whether the weights repeat `weight` attributes, as opposed to standing alone.
    pub(crate) weights_are_attributes: bool,
    pub(crate) ignores_weights: bool,
    /// Empty, or one for each edge.
    pub(crate) lengths: Vec<f64>,
    pub(crate) store: Store,
    pub(crate) graph_set: SetId,
    pub(crate) vertex_defaults: SetId,
    pub(crate) edge_defaults: SetId,
    pub(crate) vertex_sets: Assignment,
    pub(crate) edge_sets: Assignment,
    /// For the vertices and for the edges: how many with each set [`Self::retain`] has left out.
    pub(crate) left_out: [Vec<(SetId, u32)>; 2],
    pub(crate) subgraphs: Vec<Subgraph>,
    pub(crate) blocks: Vec<Block>,
    /// The attributes that were columns of a table. They are data, whatever they are called.
    /// Each has the number of attribute sets that there were before its table was read.
    pub(crate) columns: BTreeMap<(Class, Key), usize>,
    /// The attributes from [`Overrides`], for each [`Class`].
    pub(crate) overrides: [SetId; 3],
    pub(crate) is_graphviz_json: bool,
    /// If it has two sides: for each, the name of its column and the prefix of its vertices.
    pub(crate) sides: Vec<(String, String)>,
    /// If it was a table: what its columns were taken for.
    pub(crate) table: Option<Roles>,
    pub(crate) roots: Vec<u32>,
    /// The vertices of the last table with a row for each, in the order of its rows.
    pub(crate) listed: Vec<u32>,
    pub(crate) warnings: Vec<Message>,
}

/// Attributes from outside the file, as sfdp's `-G`, `-N` and `-E` give them.
///
/// They beat the file's top-level graph attributes and defaults, and lose to a subgraph's defaults
/// and to an attribute on the vertex or edge itself. Of two with one name, the later wins.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overrides {
    /// Names and values for the graph.
    pub graph: Vec<(String, String)>,
    /// Defaults for the vertices.
    pub vertex: Vec<(String, String)>,
    /// Defaults for the edges.
    pub edge: Vec<(String, String)>,
}

/// Finds the vertices of a network by their names.
#[derive(Debug, Clone)]
pub struct NameIndex(Interner);

impl NameIndex {
    /// Takes about as long as reading the names did.
    pub fn of(network: &Network) -> Self {
        Self(Interner::from_strings(&network.names))
    }

    /// The vertex with this name.
    pub fn get(&self, name: &str) -> Option<u32> {
        self.0.get(name)
    }
}

/// A DOT subgraph. Anonymous ones without attributes of their own are not kept.
#[derive(Debug, Clone, Default)]
pub struct Subgraph {
    /// Its name, unless it is anonymous.
    pub name: Option<String>,
    /// The index of the subgraph that holds it, which comes earlier in the list.
    pub parent: Option<usize>,
    /// Its own graph attributes, for [`Network::attributes`].
    pub set: SetId,
    /// The same, over the labels, colours, fonts and styles that it inherits.
    pub with_inherited: SetId,
    /// Its vertices in rising order, those of inner subgraphs included.
    pub vertices: Vec<u32>,
}

/// One `{ .. }` of a subgraph, which may be reopened. Blocks are listed as they open.
#[derive(Debug, Clone)]
pub(crate) struct Block {
    pub(crate) subgraph: usize,
    /// The edges made between the braces.
    pub(crate) edges: Range<usize>,
}

impl Network {
    /// An undirected graph whose vertices are named `0`, `1` and so on.
    ///
    /// # Errors
    /// If an edge names a vertex past `vertex_count`, or anything is past the
    /// limits on input.
    pub fn from_edges(
        name: &str,
        vertex_count: usize,
        edges: Vec<[u32; 2]>,
        overrides: &Overrides,
    ) -> Result<Self, ReadError> {
        if let Some(end) = edges.as_flattened().iter().find(|&&end| end as usize >= vertex_count) {
            return Err(ReadError::malformed(format!("there is no vertex {end}")));
        }
        let mut builder = Builder::new(vertex_count, overrides)?;
        builder.number_vertices(0, vertex_count)?;
        builder.network.name = Some(name.to_owned());
        builder.network.edges = edges;
        Ok(builder.finish())
    }

    /// An undirected graph whose vertices are numbered in the order in which `edges` names them.
    ///
    /// # Errors
    /// If anything is past the limits on input.
    pub fn from_named_edges(
        edges: impl Iterator<Item = [impl AsRef<str>; 2]>,
    ) -> Result<Self, ReadError> {
        let mut builder = Builder::new(0, &Overrides::default())?;
        for [tail, head] in edges {
            let ends = [builder.vertex(tail.as_ref())?, builder.vertex(head.as_ref())?];
            check_edge_count(builder.network.edges.len() as u64 + 1)?;
            builder.network.edges.push(ends);
        }
        Ok(builder.finish())
    }

    /// The graph's name, unless it is anonymous.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The format that it was read from.
    pub fn format(&self) -> Option<InputFormat> {
        self.format
    }

    /// If it was read from a table of edges: the columns of their tails and heads, from 0.
    pub fn end_columns(&self) -> Option<[usize; 2]> {
        // Links with the usual members need no columns.
        self.table.as_ref().map(|roles| roles.ends).filter(|[tail, head]| tail != head)
    }

    /// If it was read from a table: the names of its columns, or none if it has no header.
    pub fn header(&self) -> &[String] {
        self.table.as_ref().map_or(&[], |roles| &roles.header)
    }

    /// If it was read from a table: the name of the column of weights.
    pub fn weight_column(&self) -> Option<&str> {
        self.header().get(self.table.as_ref()?.weight?).map(String::as_str)
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Whether edges have a direction. Formats that do not say are undirected.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// Whether it is a `strict` DOT graph, whose repeated edges were merged.
    pub fn is_strict(&self) -> bool {
        self.strict
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    /// The name of a vertex.
    #[inline]
    pub fn vertex_name(&self, vertex: u32) -> &str {
        self.names.get(vertex)
    }

    /// The tail and head of each edge.
    #[inline]
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The weight of each edge, if the file has any and [`Weights`](crate::Weights) lets them
    /// count. An edge without one has 1. They may be zero, negative or not finite; a `weight`
    /// attribute that is no number gives NaN.
    pub fn weights(&self) -> Option<&[f64]> {
        (!self.ignores_weights && !self.weights.is_empty()).then_some(&self.weights)
    }

    /// An edge's weight, if it is finite and no attribute holds it.
    #[inline]
    pub(crate) fn column_weight(&self, edge: usize) -> Option<f64> {
        let weight = self.weights.get(edge).copied();
        weight.filter(|weight| !self.weights_are_attributes && weight.is_finite())
    }

    /// The subgraphs, each after the one that holds it.
    pub fn subgraphs(&self) -> &[Subgraph] {
        &self.subgraphs
    }

    /// What the reader had to assume or leave out, each message starting with the file's name.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// The name of the input, and the line on which an HTML string first starts in it.
    pub fn place_of(&self, html: Value<'_>) -> Option<(&str, usize)> {
        Some((&self.file, self.store.line_of(html)?))
    }

    /// The key for an attribute name; `None` means that nothing has that attribute.
    pub fn key(&self, name: &str) -> Option<Key> {
        self.store.key(name)
    }

    /// The name of an attribute.
    pub fn key_name(&self, key: Key) -> &str {
        self.store.key_name(key)
    }

    /// Whether an attribute was a column of a table.
    pub(crate) fn is_column(&self, class: Class, name: &str) -> bool {
        self.key(name).is_some_and(|key| self.columns.contains_key(&(class, key)))
    }

    /// A name for an attribute whose own name is taken: `pos_` for `pos`.
    pub(crate) fn spare_name(&self, name: &str) -> String {
        let mut spare = format!("{name}_");
        while self.key(&spare).is_some() {
            spare.push('_');
        }
        spare
    }

    /// The attributes of the graph itself.
    pub fn graph_attributes(&self) -> Attributes<'_> {
        self.attributes(self.graph_set)
    }

    /// The attributes of a vertex.
    #[inline]
    pub fn vertex_attributes(&self, vertex: u32) -> Attributes<'_> {
        self.attributes(self.vertex_sets.get(vertex as usize))
    }

    /// The attributes of an edge. A weight column is found in [`weights`](Self::weights) only.
    #[inline]
    pub fn edge_attributes(&self, edge: usize) -> Attributes<'_> {
        self.attributes(self.edge_sets.get(edge))
    }

    /// The attributes of the graph, a vertex or an edge.
    #[inline]
    pub fn attributes_of(&self, object: Object) -> Attributes<'_> {
        match object {
            Object::Graph => self.graph_attributes(),
            Object::Vertex(vertex) => self.vertex_attributes(vertex),
            Object::Edge(edge) => self.edge_attributes(edge),
        }
    }

    /// The attributes in a set.
    #[inline]
    pub fn attributes(&self, set: SetId) -> Attributes<'_> {
        self.store.attributes(set)
    }

    /// A bound on [`SetId::index`].
    pub fn set_count(&self) -> usize {
        self.store.set_count()
    }

    /// The distinct sets that vertices have: just one, found at once, in a plain graph.
    pub fn vertex_sets(&self) -> Vec<SetId> {
        self.vertex_sets.distinct(self.vertex_count(), self.set_count())
    }

    /// The distinct sets that edges have.
    pub fn edge_sets(&self) -> Vec<SetId> {
        self.edge_sets.distinct(self.edges.len(), self.set_count())
    }

    /// Sets an attribute of the graph.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_graph_attribute(&mut self, name: &str, value: &str) -> Result<(), ReadError> {
        let entry = self.store.text_entry(name, value)?;
        self.graph_set = self.store.updated(self.graph_set, &[entry])?;
        Ok(())
    }
}
