//! Changes to a network that has been read: keeping a part of it, and adding an attribute.

use std::collections::BTreeSet;

use super::{Class, Network, Strings};
use crate::error::ReadError;

impl Network {
    /// Keeps the vertices that `vertices` marks, and those edges between them that `keeps_edge`
    /// accepts by their index. Both stay in their order, with their attributes.
    pub fn retain(&mut self, vertices: &[bool], keeps_edge: impl Fn(usize) -> bool) {
        let kept = Vec::from_iter((0..self.vertex_count()).filter(|&vertex| vertices[vertex]));
        let mut numbers = vec![None; vertices.len()];
        (0..).zip(&kept).for_each(|(number, &vertex)| numbers[vertex] = Some(number));
        let renumber = |list: &mut Vec<u32>| {
            *list = list.iter().filter_map(|&vertex| numbers[vertex as usize]).collect();
        };
        let ends = |edge: usize| {
            let [tail, head] = self.edges[edge].map(|end| numbers[end as usize]);
            Some((edge, [tail?, head?]))
        };
        let (kept_edges, edges): (Vec<_>, Vec<_>) =
            (0..self.edges.len()).filter(|&edge| keeps_edge(edge)).filter_map(ends).unzip();

        let mut names = Strings::default();
        for &vertex in &kept {
            names.push(self.names.get(vertex as u32));
        }
        (self.names, self.edges) = (names, edges);
        self.vertex_sets = self.vertex_sets.of(&kept);
        self.edge_sets = self.edge_sets.of(&kept_edges);
        if !self.weights.is_empty() {
            self.weights = kept_edges.iter().map(|&edge| self.weights[edge]).collect();
        }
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
        let (key, first_set) = (self.store.intern_key(name), self.set_count());
        self.columns.entry((Class::Vertex, key)).or_insert(first_set);
        for (vertex, value) in (0..self.vertex_count()).zip(values) {
            if !value.as_ref().is_empty() {
                let (set, entry) =
                    (self.vertex_sets.get(vertex), self.store.text_entry(name, value.as_ref())?);
                self.store.allow(1 + self.attributes(set).entries().count());
                let set = match set == self.vertex_defaults {
                    true => self.store.layered(set, &[entry])?,
                    false => self.store.updated(set, &[entry])?,
                };
                self.vertex_sets.set(vertex, set);
            }
        }
        Ok(())
    }
}
