//! Changes to a network that has been read: keeping a part of it, and adding names and attributes.

use std::borrow::Cow;

use hexfdp_coarsen::parallel;
use rayon::prelude::*;

use super::tally::summed;
use super::{Class, Entry, Interner, Items, Network, Overrides, SetId, Strings, check_length};
use crate::error::ReadError;

impl Network {
    /// Keeps the vertices that `vertices` marks, and those edges between them that `keeps_edge`
    /// accepts by their index. Both stay in their order, with their attributes. The attributes of
    /// the others are [counted](Items::left_out).
    pub fn retain(&mut self, vertices: &[bool], keeps_edge: impl Fn(usize) -> bool + Sync) {
        let kept = Vec::from_iter((0..self.vertex_count()).filter(|&vertex| vertices[vertex]));
        let mut numbers = vec![None; self.vertex_count()];
        (0..).zip(&kept).for_each(|(number, &vertex)| numbers[vertex] = Some(number));
        let renumber = |list: &mut Vec<u32>| {
            *list = list.iter().filter_map(|&vertex| numbers[vertex as usize]).collect();
        };
        let is_kept =
            |edge| keeps_edge(edge) && self.edges[edge].iter().all(|&end| vertices[end as usize]);
        let edges: Vec<bool> = parallel::indices(self.edges.len()).map(is_kept).collect();
        let (sets, marks) = ([&self.vertex_sets, &self.edge_sets], [vertices, &edges]);
        for ((counts, sets), marks) in self.left_out.iter_mut().zip(sets).zip(marks) {
            let dropped =
                (0..marks.len()).filter(|&item| !marks[item]).map(|item| (sets.get(item), 1));
            *counts = summed(counts.iter().copied().chain(dropped), self.store.set_count());
        }
        self.retain_edges(|edge| edges[edge]);
        self.edges.par_iter_mut().for_each(|ends| {
            *ends = ends.map(|end| numbers[end as usize].unwrap_or(end));
        });

        let mut names = Strings::default();
        for &vertex in &kept {
            names.push(self.names.get(vertex as u32));
        }
        self.names = names;
        self.vertex_sets = self.vertex_sets.of(&kept);
        renumber(&mut self.listed);
        let sorted = self.subgraphs.iter_mut().map(|subgraph| &mut subgraph.vertices);
        sorted.chain([&mut self.html_names, &mut self.roots]).for_each(renumber);
    }

    pub(crate) fn retain_edges(&mut self, keeps_edge: impl Fn(usize) -> bool) {
        let kept = Vec::from_iter((0..self.edges.len()).filter(|&edge| keeps_edge(edge)));
        self.edges = kept.iter().map(|&edge| self.edges[edge]).collect();
        self.edge_sets = self.edge_sets.of(&kept);
        for numbers in [&mut self.weights, &mut self.lengths] {
            if !numbers.is_empty() {
                *numbers =
                    kept.iter().map(|&edge| numbers.get(edge).copied().unwrap_or(1.0)).collect();
            }
        }
        let kept_before = |edge: usize| kept.partition_point(|&kept| kept < edge);
        for block in &mut self.blocks {
            block.edges = kept_before(block.edges.start)..kept_before(block.edges.end);
        }
    }

    /// The vertices in the order of the last table with a row for each, and any others after them.
    /// `None` if there was no such table.
    pub fn listed_order(&self) -> Option<Vec<u32>> {
        if self.listed.is_empty() {
            return None;
        }
        let mut is_listed = vec![false; self.vertex_count()];
        self.listed.iter().for_each(|&vertex| is_listed[vertex as usize] = true);
        let others = (0..is_listed.len() as u32).filter(|&vertex| !is_listed[vertex as usize]);
        Some(self.listed.iter().copied().chain(others).collect())
    }

    /// Gives each of the `items` in turn one of `values`, as plain text. An empty one is left out.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn set_attribute(
        &mut self,
        items: Items,
        name: &str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<(), ReadError> {
        let values = values.into_iter().take(items.count(self));
        let (key, first_set) = (self.store.intern_key(name), self.set_count());
        let (class, sets, defaults) = match items {
            Items::Vertices => (Class::Vertex, &mut self.vertex_sets, self.vertex_defaults),
            Items::Edges => (Class::Edge, &mut self.edge_sets, self.edge_defaults),
        };
        self.columns.entry((class, key)).or_insert(first_set);
        for (object, value) in values.enumerate().filter(|(_, value)| !value.as_ref().is_empty()) {
            let (set, entry) = (sets.get(object), self.store.text_entry(name, value.as_ref())?);
            self.store.allow(1 + self.store.attributes(set).entries().count());
            sets.set(object, self.store.annotated(set, defaults, &[entry])?);
        }
        Ok(())
    }

    /// Applies attributes from outside to a network that was read without them. A value that equals
    /// the top-level default counts as that default, and so is beaten.
    ///
    /// # Errors
    /// If that goes past the limits on input.
    pub fn apply(&mut self, overrides: &Overrides) -> Result<(), ReadError> {
        for (name, value) in &overrides.graph {
            self.set_graph_attribute(name, value)?;
        }
        for (items, pairs) in
            [(Items::Vertices, &overrides.vertex), (Items::Edges, &overrides.edge)]
        {
            let entries = self.store.text_entries(pairs)?;
            let count = if entries.is_empty() { 0 } else { items.count(self) };
            let (sets, defaults) = match items {
                Items::Vertices => (&mut self.vertex_sets, &mut self.vertex_defaults),
                Items::Edges => (&mut self.edge_sets, &mut self.edge_defaults),
            };
            let (store, old) = (&mut self.store, *defaults);
            *defaults = store.updated(old, &entries)?;
            let mut replacements: Vec<Option<SetId>> = vec![None; store.set_count()];
            for item in 0..count {
                let set = sets.get(item);
                if replacements[set.index()].is_none() {
                    let is_own =
                        |entry: &Entry| store.attributes(old).entry(entry.key) != Some(*entry);
                    let own = Vec::from_iter(store.attributes(set).entries().filter(is_own));
                    store.allow(own.len());
                    replacements[set.index()] = Some(store.layered(*defaults, &own)?);
                }
                sets.set(item, replacements[set.index()].unwrap_or(set));
            }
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

    /// Gives the edges [`lengths`](Self::lengths) that no output format writes.
    ///
    /// # Errors
    /// If there is not one for each edge.
    pub fn set_lengths(&mut self, lengths: Vec<f64>) -> Result<(), ReadError> {
        if lengths.len() != self.edges.len() {
            return Err(ReadError::malformed("there is not one length for each edge"));
        }
        self.lengths = lengths;
        Ok(())
    }

    /// Says whether the edges have a direction.
    pub fn set_directed(&mut self, is_directed: bool) {
        self.directed = is_directed;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_that_are_set_beat_the_attribute_and_stay_with_their_edges() {
        let path = vec![[0, 1], [1, 2], [2, 3]];
        let mut network = Network::from_edges("", 4, path, &Overrides::default()).unwrap();
        assert_eq!(network.lengths(None), None);
        network.set_attribute(Items::Edges, "len", [" 2.5", "", "7"]).unwrap();
        assert_eq!(*network.lengths(None).unwrap(), [2.5, 1.0, 7.0]);

        assert!(network.set_lengths(vec![4.0]).is_err());
        network.set_lengths(vec![4.0, 5.0, 6.0]).unwrap();
        network.retain(&[false, true, true, true], |_| true);
        assert_eq!(*network.lengths(None).unwrap(), [5.0, 6.0]);
    }
}
