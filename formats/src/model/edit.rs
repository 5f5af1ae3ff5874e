//! Changes to a network that has been read: keeping a part of it, and adding names and attributes.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::{Class, Interner, Key, Network, Strings, check_length};
use crate::error::ReadError;

impl Network {
    /// Keeps the vertices that `vertices` marks, and those edges between them that `keeps_edge`
    /// accepts by their index. Both stay in their order, with their attributes.
    pub fn retain(&mut self, vertices: &[bool], keeps_edge: impl Fn(usize) -> bool) {
        let kept = Vec::from_iter((0..self.vertex_count()).filter(|&vertex| vertices[vertex]));
        self.renumber(&kept, keeps_edge);
    }

    /// Puts the vertices in the order of the last table of vertices, with any others after them.
    pub fn order_as_listed(&mut self) {
        let mut order = Vec::from_iter(self.listed.iter().map(|&vertex| vertex as usize));
        let mut is_listed = vec![false; self.vertex_count()];
        order.iter().for_each(|&vertex| is_listed[vertex] = true);
        order.extend((0..is_listed.len()).filter(|&vertex| !is_listed[vertex]));
        self.renumber(&order, |_| true);
    }

    /// Keeps these vertices, numbered in this order, and the accepted edges between them.
    fn renumber(&mut self, kept: &[usize], keeps_edge: impl Fn(usize) -> bool) {
        let mut numbers = vec![None; self.vertex_count()];
        (0..).zip(kept).for_each(|(number, &vertex)| numbers[vertex] = Some(number));
        let renumber = |list: &mut Vec<u32>| {
            *list = list.iter().filter_map(|&vertex| numbers[vertex as usize]).collect();
            list.sort_unstable();
        };
        let ends = |edge: usize| {
            let [tail, head] = self.edges[edge].map(|end| numbers[end as usize]);
            Some((edge, [tail?, head?]))
        };
        let (kept_edges, edges): (Vec<_>, Vec<_>) =
            (0..self.edges.len()).filter(|&edge| keeps_edge(edge)).filter_map(ends).unzip();

        let mut names = Strings::default();
        for &vertex in kept {
            names.push(self.names.get(vertex as u32));
        }
        (self.names, self.edges) = (names, edges);
        self.vertex_sets = self.vertex_sets.of(kept);
        self.edge_sets = self.edge_sets.of(&kept_edges);
        if !self.weights.is_empty() {
            self.weights = kept_edges.iter().map(|&edge| self.weights[edge]).collect();
        }
        self.listed.clear();
        renumber(&mut self.html_names);
        self.subgraphs.iter_mut().for_each(|subgraph| renumber(&mut subgraph.vertices));
        let kept_before = |edge: usize| kept_edges.partition_point(|&kept| kept < edge);
        for block in &mut self.blocks {
            block.edges = kept_before(block.edges.start)..kept_before(block.edges.end);
        }
    }

    /// Whether some vertex has a value for this attribute that is not blank.
    pub fn has_vertex_attribute(&self, name: &str) -> bool {
        let Some(key) = self.key(name) else { return false };
        let mut values =
            self.vertex_sets().into_iter().filter_map(|set| self.attributes(set).get(key));
        values.any(|value| !value.text.trim().is_empty())
    }

    /// The names of the attributes that vertices have, sorted.
    pub fn vertex_attribute_names(&self) -> Vec<&str> {
        let sets = self.vertex_sets().into_iter();
        let mut names = BTreeSet::new();
        names.extend(sets.flat_map(|set| self.attributes(set).iter().map(|(name, _)| name)));
        names.into_iter().collect()
    }

    /// Gives each vertex in turn one of `values`, as plain text. An empty one is left out.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_vertex_attribute(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), ReadError> {
        self.set_column(Class::Vertex, name, values.into_iter().take(self.vertex_count()))
    }

    /// Notes that a vertex attribute was computed from the graph, and did not come with it.
    pub fn mark_as_derived(&mut self, name: &str) {
        self.derived.extend(self.key(name));
    }

    /// Whether it was [marked](Self::mark_as_derived) so.
    pub fn is_derived(&self, key: Key) -> bool {
        self.derived.contains(&key)
    }

    /// Gives each edge in turn one of `values`, as plain text. An empty one is left out.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_edge_attribute(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), ReadError> {
        self.set_column(Class::Edge, name, values.into_iter().take(self.edges.len()))
    }

    fn set_column(
        &mut self,
        class: Class,
        name: &str,
        values: impl Iterator<Item = impl AsRef<str>>,
    ) -> Result<(), ReadError> {
        let (key, first_set) = (self.store.intern_key(name), self.set_count());
        self.columns.entry((class, key)).or_insert(first_set);
        let (sets, defaults) = match class {
            Class::Edge => (&mut self.edge_sets, self.edge_defaults),
            _ => (&mut self.vertex_sets, self.vertex_defaults),
        };
        for (object, value) in values.enumerate().filter(|(_, value)| !value.as_ref().is_empty()) {
            let (set, entry) = (sets.get(object), self.store.text_entry(name, value.as_ref())?);
            self.store.allow(1 + self.store.attributes(set).entries().count());
            let set = match set == defaults {
                true => self.store.layered(set, &[entry])?,
                false => self.store.updated(set, &[entry])?,
            };
            sets.set(object, set);
        }
        Ok(())
    }

    /// Names each vertex in turn. A name that is taken gets the vertex's number, as in `a (7)`.
    ///
    /// # Errors
    /// If there is not one name for each vertex, or one is too long.
    pub fn set_names(&mut self, names: &[impl AsRef<str>]) -> Result<(), ReadError> {
        if names.len() != self.vertex_count() {
            return Err(ReadError::malformed("there is not one name for each vertex"));
        }
        let mut distinct = Interner::for_input(12 * names.len());
        for (vertex, name) in (0..).zip(names) {
            let mut name = Cow::Borrowed(name.as_ref());
            check_length(&name)?;
            while distinct.intern(&name) != vertex {
                name = format!("{name} ({vertex})").into();
            }
        }
        self.names = distinct.into_strings();
        Ok(())
    }

    /// Replaces the weights.
    ///
    /// # Errors
    /// If there is not one for each edge.
    pub fn set_weights(&mut self, weights: Vec<f64>) -> Result<(), ReadError> {
        if weights.len() != self.edges.len() {
            return Err(ReadError::malformed("there is not one weight for each edge"));
        }
        (self.weights, self.weights_are_attributes, self.ignores_weights) = (weights, false, false);
        Ok(())
    }

    /// Says whether the edges have a direction.
    pub fn set_directed(&mut self, is_directed: bool) {
        self.directed = is_directed;
    }
}
