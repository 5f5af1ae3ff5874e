//! Several networks as one, in which equal names are one vertex.

use super::{Block, Builder, Class, Entry, Network, SetId, Subgraph};
use crate::error::Result;
use crate::{InputFormat, Overrides};

pub(crate) struct Union {
    builder: Builder,
    /// The format of each part, its number of edges, and whether they are directed.
    parts: Vec<(Option<InputFormat>, usize, bool)>,
}

impl Union {
    pub(crate) fn new(input_bytes: usize, overrides: &Overrides) -> Result<Self> {
        Ok(Self { builder: Builder::new(input_bytes, overrides)?, parts: Vec::new() })
    }

    /// Where two parts give a vertex or the graph the same attribute, the later wins.
    pub(crate) fn add(&mut self, mut part: Network) -> Result<()> {
        let builder = &mut self.builder;
        let mut sets = Sets { part: &part, copies: vec![None; part.set_count()] };
        let mut vertices = Vec::with_capacity(part.vertex_count());
        for old in 0..part.vertex_count() as u32 {
            vertices.push(builder.vertex(part.vertex_name(old))?);
            let entries = sets.entries(part.vertex_attributes(old).id(), Class::Vertex, builder)?;
            builder.annotate_vertex(vertices[old as usize], &entries)?;
        }
        let renumbered = |list: &[u32]| -> Vec<u32> {
            list.iter().map(|&vertex| vertices[vertex as usize]).collect()
        };

        let first = builder.network.edges.len();
        builder.reserve_edges(part.edges.len())?;
        let edges = part.edges.iter().map(|ends| ends.map(|end| vertices[end as usize]));
        builder.network.edges.extend(edges);
        builder.weigh(first, &part.weights)?;
        for edge in 0..part.edges.len() {
            let set = sets.of_edges(part.edge_sets.get(edge), builder)?;
            builder.network.edge_sets.set(first + edge, set);
        }

        let entries = sets.entries(part.graph_set, Class::Graph, builder)?;
        builder.set_top_level(Class::Graph, &entries)?;
        let offset = builder.network.subgraphs.len();
        for subgraph in &part.subgraphs {
            let mut copy = |set| {
                let entries = sets.entries(set, Class::Graph, builder)?;
                builder.network.store.updated(SetId::EMPTY, &entries)
            };
            let (set, with_inherited) = (copy(subgraph.set)?, copy(subgraph.with_inherited)?);
            let mut vertices = renumbered(&subgraph.vertices);
            vertices.sort_unstable();
            let (name, parent) = (subgraph.name.clone(), subgraph.parent.map(|at| offset + at));
            builder.network.subgraphs.push(Subgraph {
                name,
                parent,
                set,
                with_inherited,
                vertices,
            });
        }
        for &(class, key) in part.columns.keys() {
            let key = builder.network.store.intern_key(part.store.key_name(key));
            builder.network.columns.insert((class, key), 0);
        }

        let whole = &mut builder.network;
        whole.blocks.extend(part.blocks.iter().map(|Block { subgraph, edges }| Block {
            subgraph: offset + subgraph,
            edges: first + edges.start..first + edges.end,
        }));
        whole.html_names.extend(renumbered(&part.html_names));
        whole.roots.extend(renumbered(&part.roots));
        whole.warnings.append(&mut part.warnings);
        if self.parts.is_empty() {
            (whole.name, whole.sides, whole.table) = (part.name, part.sides, part.table);
            whole.is_graphviz_json = part.is_graphviz_json;
        }
        whole.is_graphviz_json &= part.is_graphviz_json;
        self.parts.push((part.format, part.edges.len(), part.directed));
        Ok(())
    }

    /// It has a format only if all parts agree, and is directed if any is.
    pub(crate) fn into_builder(self) -> Result<Builder> {
        let Self { mut builder, parts } = self;
        let format = parts.first().and_then(|part| part.0);
        builder.network.format = format.filter(|_| parts.iter().all(|part| part.0 == format));
        builder.network.html_names.sort_unstable();
        builder.network.html_names.dedup();
        if !builder.network.roots.is_empty() {
            builder.root();
        }
        if parts.iter().any(|part| part.2) {
            let each = parts.iter().flat_map(|&(_, edges, is)| std::iter::repeat_n(is, edges));
            builder.direct(&each.collect::<Vec<_>>())?;
        }
        Ok(builder)
    }
}

/// Copies a part's sets of attributes into the union.
struct Sets<'p> {
    part: &'p Network,
    /// The copy of each set that edges have.
    copies: Vec<Option<SetId>>,
}

impl Sets<'_> {
    /// The weights of edges are left out, as they are copied as numbers.
    fn entries(&self, set: SetId, class: Class, builder: &mut Builder) -> Result<Vec<Entry>> {
        let (attributes, store) = (self.part.attributes(set), &mut builder.network.store);
        let kept = attributes.iter().filter(|(name, _)| class != Class::Edge || *name != "weight");
        let entries: Vec<_> =
            kept.map(|(name, value)| store.named_entry(name, value)).collect::<Result<_>>()?;
        store.allow(entries.len());
        Ok(entries)
    }

    #[inline]
    fn of_edges(&mut self, set: SetId, builder: &mut Builder) -> Result<SetId> {
        if let Some(copy) = self.copies[set.index()] {
            return Ok(copy);
        }
        let entries = self.entries(set, Class::Edge, builder)?;
        let Network { store, edge_defaults, .. } = &mut builder.network;
        Ok(*self.copies[set.index()].insert(store.layered(*edge_defaults, &entries)?))
    }
}
