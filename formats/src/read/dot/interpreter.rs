//! What DOT's statements mean: scopes of defaults, subgraphs, edge products and merged repeats.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::inheritance;
use crate::error::{ReadError, Result};
use crate::limits;
use crate::model::{Block, Builder, Class, Entry, SetId, Subgraph};

pub(super) struct VertexRef<'t> {
    pub(super) vertex: u32,
    pub(super) port: Option<Cow<'t, str>>,
}

/// One side of an edge operator.
pub(super) enum Operand {
    /// A range of the parser's [`VertexRef`]s.
    Vertices(Range<usize>),
    Subgraph(usize),
}

/// An open pair of braces below the top level.
struct Scope {
    subgraph: usize,
    block: usize,
    /// Where its part of `mentions` starts.
    first_mention: usize,
    /// The vertex and edge defaults in force.
    defaults: [SetId; 2],
}

/// What only the parser needs to know of a subgraph.
struct SubgraphState {
    /// The vertex and edge defaults that it sets itself, kept for when it is reopened.
    defaults: [SetId; 2],
    /// Its parent's own graph attributes when it first opened.
    outer_set: SetId,
}

pub(super) struct Interpreter<'p> {
    pub(super) builder: Builder,
    scopes: Vec<Scope>,
    states: Vec<SubgraphState>,
    /// The vertices named inside the open scopes.
    mentions: Vec<u32>,
    subgraphs_by_name: HashMap<(Option<usize>, String), usize, RandomState>,
    /// The edges that a repeat merges into: all in a strict graph, else those with a `key`.
    unique_edges: HashMap<([u32; 2], Option<Entry>), u32, RandomState>,
    product_budget: &'p mut usize,
}

impl<'p> Interpreter<'p> {
    pub(super) fn new(builder: Builder, product_budget: &'p mut usize) -> Self {
        Self {
            builder,
            scopes: Vec::new(),
            states: Vec::new(),
            mentions: Vec::new(),
            subgraphs_by_name: HashMap::default(),
            unique_edges: HashMap::default(),
            product_budget,
        }
    }

    /// Whether a bare edge statement does nothing but append an edge.
    pub(super) fn takes_edges_as_they_come(&self) -> bool {
        self.scopes.is_empty() && !self.builder.network.strict
    }

    pub(super) fn mention(&mut self, name: &str, is_html: bool) -> Result<u32> {
        let count = self.builder.vertex_count();
        let vertex = self.builder.vertex(name)?;
        if is_html && vertex as usize == count {
            self.builder.network.html_names.push(vertex);
        }
        if !self.scopes.is_empty() {
            self.mentions.push(vertex);
        }
        Ok(vertex)
    }

    /// Carries out `graph [..]`, `node [..]` or `edge [..]`.
    pub(super) fn set_scope_attributes(&mut self, class: Class, entries: &[Entry]) -> Result<()> {
        let network = &mut self.builder.network;
        // A key identifies one edge, so it means nothing as a default.
        let key = network.key("key").filter(|_| class == Class::Edge);
        let entries: Vec<_> = entries.iter().filter(|e| Some(e.key) != key).copied().collect();
        let Some(scope) = self.scopes.last_mut() else {
            return self.builder.set_top_level(class, &entries);
        };
        let mut update =
            |set: &mut SetId| network.store.updated(*set, &entries).map(|new| *set = new);
        if class == Class::Graph {
            return update(&mut network.subgraphs[scope.subgraph].set);
        }
        let side = usize::from(class == Class::Edge);
        update(&mut scope.defaults[side])?;
        update(&mut self.states[scope.subgraph].defaults[side])?;
        self.apply_defaults();
        Ok(())
    }

    pub(super) fn open(&mut self, name: Option<String>) -> Result<usize> {
        limits::check("subgraphs nest too deeply", self.scopes.len() + 1, limits::NESTING)?;
        let subgraph = self.find_or_add_subgraph(name);
        let mut defaults = self.defaults();
        let network = &mut self.builder.network;
        for (set, own) in defaults.iter_mut().zip(self.states[subgraph].defaults) {
            let own: Vec<_> = network.attributes(own).entries().collect();
            *set = network.store.updated(*set, &own)?;
        }
        let (block, first_mention) = (network.blocks.len(), self.mentions.len());
        network.blocks.push(Block { subgraph, edges: network.edges.len()..network.edges.len() });
        self.scopes.push(Scope { subgraph, block, first_mention, defaults });
        self.apply_defaults();
        Ok(subgraph)
    }

    pub(super) fn close(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        let network = &mut self.builder.network;
        network.blocks[scope.block].edges.end = network.edges.len();
        let mut members = self.mentions.split_off(scope.first_mention);
        sort_and_dedup(&mut members);
        if !self.scopes.is_empty() {
            self.mentions.extend(&members);
        }
        network.subgraphs[scope.subgraph].vertices.append(&mut members);
        self.apply_defaults();
    }

    /// Makes an edge from each of `tails` to each of `heads`.
    pub(super) fn connect(
        &mut self,
        tails: &Operand,
        heads: &Operand,
        vertices: &[VertexRef<'_>],
        entries: &[Entry],
    ) -> Result<()> {
        let subgraphs = &self.builder.network.subgraphs;
        let is_empty =
            |side| matches!(side, &Operand::Subgraph(s) if subgraphs[s].vertices.is_empty());
        if is_empty(tails) || is_empty(heads) {
            return Ok(());
        }
        let (mut tail_members, mut head_members) = (Vec::new(), Vec::new());
        let tails = self.members(tails, vertices, &mut tail_members);
        let heads = self.members(heads, vertices, &mut head_members);
        let extra = tails.len().saturating_mul(heads.len()) - 1;
        *self.product_budget = self.product_budget.checked_sub(extra).ok_or_else(|| {
            ReadError::limit("products of subgraphs make too many edges", limits::PRODUCT_EDGES)
        })?;
        self.builder.reserve_edges(extra)?;

        let key = if entries.is_empty() { None } else { self.builder.network.key("key") };
        let key = entries.iter().rfind(|entry| Some(entry.key) == key).copied();
        let defaults = self.defaults()[1];
        let mut set = None;
        for tail in tails {
            for head in heads {
                let ends = [tail.vertex, head.vertex];
                if let Some(edge) = self.repeated(ends, key) {
                    let is_turned = self.builder.network.edges[edge] != ends;
                    let sides = if is_turned { [head, tail] } else { [tail, head] };
                    let entries = self.with_ports(sides, entries)?;
                    let network = &mut self.builder.network;
                    let merged = network.store.updated(network.edge_sets.get(edge), &entries)?;
                    network.edge_sets.set(edge, merged);
                    continue;
                }
                let has_port = tail.port.is_some() || head.port.is_some();
                let own = match set.filter(|_| !has_port) {
                    Some(set) => set,
                    None => {
                        let entries = self.with_ports([tail, head], entries)?;
                        self.builder.network.store.layered(defaults, &entries)?
                    }
                };
                set = (!has_port).then_some(own);
                let network = &mut self.builder.network;
                network.edge_sets.set(network.edges.len(), own);
                network.edges.push(ends);
            }
        }
        Ok(())
    }

    /// Drops the anonymous subgraphs that only grouped vertices.
    pub(super) fn finish(mut self) -> Result<Builder> {
        let network = &self.builder.network;
        let mut is_kept: Vec<bool> =
            network.subgraphs.iter().map(|s| s.name.is_some() || s.set != SetId::EMPTY).collect();
        for (index, subgraph) in network.subgraphs.iter().enumerate().rev() {
            if let Some(parent) = subgraph.parent {
                is_kept[parent] |= is_kept[index];
            }
        }

        let network = &mut self.builder.network;
        let mut new_index = vec![0; is_kept.len()];
        for (index, mut subgraph) in std::mem::take(&mut network.subgraphs).into_iter().enumerate()
        {
            if is_kept[index] {
                new_index[index] = network.subgraphs.len();
                subgraph.parent = subgraph.parent.map(|parent| new_index[parent]);
                sort_and_dedup(&mut subgraph.vertices);
                network.subgraphs.push(subgraph);
            }
        }
        network.blocks.retain(|block| is_kept[block.subgraph]);
        for block in &mut network.blocks {
            block.subgraph = new_index[block.subgraph];
        }
        let kept_states = self.states.iter().zip(is_kept).filter(|state| state.1);
        let outer_sets: Vec<_> = kept_states.map(|state| state.0.outer_set).collect();
        inheritance::resolve(&mut self.builder, &outer_sets)?;
        Ok(self.builder)
    }

    fn find_or_add_subgraph(&mut self, name: Option<String>) -> usize {
        let parent = self.scopes.last().map(|scope| scope.subgraph);
        let next = self.states.len();
        let index = match &name {
            Some(name) => *self.subgraphs_by_name.entry((parent, name.clone())).or_insert(next),
            None => next,
        };
        if index == next {
            let network = &self.builder.network;
            let outer_set = parent.map_or(network.graph_set, |at| network.subgraphs[at].set);
            self.states.push(SubgraphState { defaults: Default::default(), outer_set });
            self.builder.network.subgraphs.push(Subgraph { name, parent, ..Subgraph::default() });
        }
        index
    }

    fn defaults(&self) -> [SetId; 2] {
        let network = &self.builder.network;
        let top_level = [network.vertex_defaults, network.edge_defaults];
        self.scopes.last().map_or(top_level, |scope| scope.defaults)
    }

    fn apply_defaults(&mut self) {
        let [vertex, edge] = self.defaults();
        let vertex_count = self.builder.vertex_count();
        let network = &mut self.builder.network;
        network.vertex_sets.set_from(vertex_count, vertex);
        network.edge_sets.set_from(network.edges.len(), edge);
    }

    fn members<'a, 't>(
        &mut self,
        operand: &Operand,
        vertices: &'a [VertexRef<'t>],
        scratch: &'a mut Vec<VertexRef<'t>>,
    ) -> &'a [VertexRef<'t>] {
        match operand {
            Operand::Vertices(range) => &vertices[range.clone()],
            Operand::Subgraph(index) => {
                let members = &mut self.builder.network.subgraphs[*index].vertices;
                sort_and_dedup(members);
                scratch.extend(members.iter().map(|&vertex| VertexRef { vertex, port: None }));
                scratch
            }
        }
    }

    /// The earlier edge that this one repeats. Otherwise notes it as the next edge.
    fn repeated(&mut self, mut ends: [u32; 2], key: Option<Entry>) -> Option<usize> {
        let network = &self.builder.network;
        if !network.strict && key.is_none() {
            return None;
        }
        if !network.directed {
            ends.sort_unstable();
        }
        let next = network.edges.len() as u32;
        let key = key.filter(|_| !network.strict);
        let edge = *self.unique_edges.entry((ends, key)).or_insert(next);
        (edge != next).then_some(edge as usize)
    }

    /// The statement's attributes, which come after the ports and so win over them.
    fn with_ports<'e>(
        &mut self,
        sides: [&VertexRef<'_>; 2],
        entries: &'e [Entry],
    ) -> Result<Cow<'e, [Entry]>> {
        let mut all = Cow::Borrowed(entries);
        for (side, key) in sides.into_iter().zip(["tailport", "headport"]) {
            if let Some(port) = &side.port {
                all.to_mut().insert(0, self.builder.entry(key, port)?);
            }
        }
        Ok(all)
    }
}

fn sort_and_dedup(vertices: &mut Vec<u32>) {
    vertices.sort_unstable();
    vertices.dedup();
}
