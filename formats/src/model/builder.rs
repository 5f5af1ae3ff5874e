//! Puts a [`Network`] together, within the limits.

use super::{
    Entry, Interner, Key, Network, Overrides, SetAside, SetId, Strings, Value, check_length,
};
use crate::error::{ReadError, Result, excerpt};
use crate::watch::Watch;
use crate::{Message, limits};

/// What an attribute belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Class {
    Graph,
    Vertex,
    Edge,
}

pub(crate) struct Builder {
    /// Has no vertex names until the end, unless they are [numbered](Self::number_vertices).
    pub(crate) network: Network,
    pub(crate) names: Interner,
    /// Hears how much of the input has been parsed.
    pub(crate) watch: Watch,
    pub(crate) set_aside: SetAside,
    input_bytes: usize,
}

impl Builder {
    pub(crate) fn new(input_bytes: usize, overrides: &Overrides) -> Result<Self> {
        let mut network = Network::default();
        let store = &mut network.store;
        store.allow(input_bytes);
        let mut set_of = |pairs: &[(String, String)]| {
            let entries = store.text_entries(pairs)?;
            store.updated(SetId::EMPTY, &entries)
        };
        network.overrides =
            [set_of(&overrides.graph)?, set_of(&overrides.vertex)?, set_of(&overrides.edge)?];
        [network.graph_set, network.vertex_defaults, network.edge_defaults] = network.overrides;
        network.vertex_sets.set_from(0, network.vertex_defaults);
        network.edge_sets.set_from(0, network.edge_defaults);
        let names = Interner::for_input(input_bytes);
        Ok(Self {
            network,
            names,
            watch: Watch::default(),
            set_aside: SetAside::default(),
            input_bytes,
        })
    }

    /// Reopens a finished network, to add vertices and their attributes.
    pub(crate) fn reopen(mut network: Network) -> Self {
        let names = Interner::from_strings(&std::mem::take(&mut network.names));
        network.vertex_sets.set_from(names.strings().len(), network.vertex_defaults);
        Self {
            network,
            names,
            watch: Watch::default(),
            set_aside: SetAside::default(),
            input_bytes: 0,
        }
    }

    pub(crate) fn watched_by(self, watch: &Watch) -> Self {
        Self { watch: watch.clone(), ..self }
    }

    #[inline]
    pub(crate) fn vertex_count(&self) -> usize {
        self.names.strings().len()
    }

    /// The vertex with this name, made if it is new.
    #[inline]
    pub(crate) fn vertex(&mut self, name: &str) -> Result<u32> {
        check_length(name)?;
        let vertex = self.names.intern(name);
        check_vertex_count(vertex as u64 + 1)?;
        Ok(vertex)
    }

    /// Refuses a vertex count in a header that is out of all proportion to the file.
    pub(crate) fn check_declared_vertices(&self, count: u64) -> Result<()> {
        check_vertex_count(count)?;
        let limit = limits::UNLISTED_VERTICES + self.input_bytes;
        limits::check("too many vertices for the file's size", count, limit as u64)
    }

    /// Makes all the vertices at once, named by number from `first`.
    pub(crate) fn number_vertices(&mut self, first: usize, count: usize) -> Result<()> {
        self.check_declared_vertices(count as u64)?;
        self.network.names = Strings::numbered(first, count);
        Ok(())
    }

    /// Renames the vertices if `labels` are distinct and there is one for each; else keeps them as
    /// `label` attributes.
    pub(crate) fn name_by_labels(&mut self, labels: &[(u32, impl AsRef<str>)]) -> Result<()> {
        let mut names = Interner::for_input(self.input_bytes);
        for (vertex, label) in labels {
            check_length(label.as_ref())?;
            if names.intern(label.as_ref()) != *vertex {
                break;
            }
        }
        let count = self.vertex_count().max(self.network.names.len());
        let is_in_place =
            |(vertex, label): &(u32, _)| names.get(AsRef::as_ref(label)) == Some(*vertex);
        if labels.len() == count && names.strings().len() == count && labels.iter().all(is_in_place)
        {
            self.names = names;
            return Ok(());
        }
        for (vertex, label) in labels {
            let entry = self.entry("label", label.as_ref())?;
            self.annotate_vertex(*vertex, &[entry])?;
        }
        Ok(())
    }

    pub(crate) fn entry(&mut self, key: &str, text: &str) -> Result<Entry> {
        self.network.store.text_entry(key, text)
    }

    pub(crate) fn annotate_vertex(&mut self, vertex: u32, entries: &[Entry]) -> Result<()> {
        let Network { store, vertex_sets, vertex_defaults, .. } = &mut self.network;
        let set = store.annotated(vertex_sets.get(vertex as usize), *vertex_defaults, entries)?;
        vertex_sets.set(vertex as usize, set);
        Ok(())
    }

    /// Gives a new edge its attributes, over the top-level defaults.
    pub(crate) fn annotate_edge(&mut self, edge: usize, entries: &[Entry]) -> Result<()> {
        let set = self.network.store.layered(self.network.edge_defaults, entries)?;
        self.network.edge_sets.set(edge, set);
        Ok(())
    }

    /// Gives the new edges from `first` on their attributes: `cells` has one for each key in turn.
    pub(crate) fn annotate_edges(
        &mut self,
        first: usize,
        keys: &[Key],
        cells: &[impl AsRef<str>],
    ) -> Result<()> {
        let mut entries = Vec::new();
        for (edge, cells) in (first..).zip(cells.chunks(keys.len().max(1))) {
            entries.clear();
            for (&key, cell) in keys.iter().zip(cells).filter(|(_, cell)| !cell.as_ref().is_empty())
            {
                entries.push(self.network.store.entry(key, Value::plain(cell.as_ref()))?);
            }
            self.annotate_edge(edge, &entries)?;
        }
        Ok(())
    }

    /// The key for a table's column, which is noted as the user's data.
    pub(crate) fn column_key(&mut self, class: Class, name: &str) -> Key {
        let key = self.network.store.intern_key(name);
        let first_set = self.network.set_count();
        self.network.columns.entry((class, key)).or_insert(first_set);
        key
    }

    /// Makes the graph directed if any edge is, and marks the other edges with `dir=none`.
    pub(crate) fn direct(&mut self, is_directed: &[bool]) -> Result<()> {
        self.network.directed = is_directed.contains(&true);
        if self.network.directed && is_directed.contains(&false) {
            let undirected = [self.entry("dir", "none")?];
            let network = &mut self.network;
            for edge in (0..is_directed.len()).filter(|&edge| !is_directed[edge]) {
                let set = network.store.updated(network.edge_sets.get(edge), &undirected)?;
                network.edge_sets.set(edge, set);
            }
        }
        Ok(())
    }

    /// The first edge, for a message.
    pub(crate) fn first_edge(&self) -> String {
        let name = |end| excerpt(self.names.strings().get(end));
        self.network.edges.first().map_or(String::new(), |ends| ends.map(name).join(" -- "))
    }

    pub(crate) fn edge(&mut self, ends: [u32; 2], entries: &[Entry]) -> Result<()> {
        self.reserve_edges(1)?;
        self.network.edges.push(ends);
        self.annotate_edge(self.network.edges.len() - 1, entries)
    }

    #[inline]
    pub(crate) fn reserve_edges(&mut self, more: usize) -> Result<()> {
        check_edge_count(self.network.edges.len() as u64 + more as u64)?;
        self.network.edges.try_reserve(more).map_err(|_| ReadError::out_of_memory())
    }

    /// Makes room for `more` edges, if there is the memory, when the `next` of them would not fit.
    /// A list that grows step by step is copied on one thread, while room that stays unused costs
    /// nothing, so it adds a margin.
    pub(crate) fn expect_edges(&mut self, next: usize, more: usize) {
        let (Network { edges, weights, .. }, more) =
            (&mut self.network, more.min(self.input_bytes / 2));
        if edges.capacity() - edges.len() < next {
            let _ = edges.try_reserve(more.saturating_add(more / 4));
            if !weights.is_empty() {
                let _ = weights.try_reserve(edges.capacity().saturating_sub(weights.len()));
            }
        }
    }

    /// Gives weights to the edges from `first` on; earlier edges without one get 1.
    pub(crate) fn weigh(&mut self, first: usize, weights: &[f64]) -> Result<()> {
        if !weights.is_empty() {
            let all = &mut self.network.weights;
            let more = first + weights.len() - all.len();
            all.try_reserve(more).map_err(|_| ReadError::out_of_memory())?;
            all.resize(first, 1.0);
            all.extend_from_slice(weights);
        }
        Ok(())
    }

    /// Sets graph attributes or top-level defaults, except those that are overridden.
    pub(crate) fn set_top_level(&mut self, class: Class, entries: &[Entry]) -> Result<()> {
        let vertex_count = self.vertex_count();
        let network = &mut self.network;
        let forced = network.attributes(network.overrides[class as usize]);
        let free: Vec<_> =
            entries.iter().filter(|e| forced.get(e.key).is_none()).copied().collect();
        let set = match class {
            Class::Graph => &mut network.graph_set,
            Class::Vertex => &mut network.vertex_defaults,
            Class::Edge => &mut network.edge_defaults,
        };
        *set = network.store.updated(*set, &free)?;
        network.vertex_sets.set_from(vertex_count, network.vertex_defaults);
        network.edge_sets.set_from(network.edges.len(), network.edge_defaults);
        Ok(())
    }

    pub(crate) fn warn(&mut self, message: impl Into<Message>) {
        self.network.warnings.push(message.into());
    }

    /// Turns what has been set aside so far into warnings, and puts the `place` that they are about
    /// before all from the `first` on.
    pub(crate) fn report_from(&mut self, first: usize, place: &str) {
        self.network.warnings.extend(self.set_aside.warnings());
        self.network.warnings[first..].iter_mut().for_each(|warning| warning.locate(place));
    }

    /// As [`Network::retain`].
    pub(crate) fn retain(&mut self, vertices: &[bool], keeps_edge: impl Fn(usize) -> bool + Sync) {
        self.network.names = std::mem::take(&mut self.names).into_strings();
        self.network.retain(vertices, keeps_edge);
        // What a reader drops was never a part of the graph.
        self.network.left_out = Default::default();
        self.names = Interner::from_strings(&std::mem::take(&mut self.network.names));
    }

    /// The network, with its weights left as they are.
    pub(crate) fn into_network(mut self) -> Network {
        self.network.warnings.extend(self.set_aside.warnings());
        if self.vertex_count() > 0 {
            self.network.names = self.names.into_strings();
        }
        self.network
    }

    pub(crate) fn finish(self) -> Network {
        let mut network = self.into_network();
        if network.weights.is_empty() {
            network.weights = weights_in_attributes(&network);
            network.weights_are_attributes = true;
        } else {
            network.weights.resize(network.edges.len(), 1.0);
        }
        network.edges.shrink_to_fit();
        network.weights.shrink_to_fit();
        network
    }
}

pub(crate) fn check_vertex_count(count: u64) -> Result<()> {
    limits::check("too many vertices", count, limits::VERTICES as u64)
}

pub(crate) fn check_edge_count(count: u64) -> Result<()> {
    limits::check("too many edges", count, limits::EDGES as u64)
}

fn weights_in_attributes(network: &Network) -> Vec<f64> {
    let Some(key) = network.key("weight") else { return Vec::new() };
    let mut of_set = vec![1.0; network.set_count()];
    let mut is_weighted = false;
    for set in network.edge_sets() {
        let text = network.attributes(set).get(key).map_or("", |value| value.text.trim());
        if !text.is_empty() {
            of_set[set.index()] = text.parse().unwrap_or(f64::NAN);
            is_weighted = true;
        }
    }
    let edges = if is_weighted { network.edges.len() } else { 0 };
    (0..edges).map(|edge| of_set[network.edge_sets.get(edge).index()]).collect()
}
