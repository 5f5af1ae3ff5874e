//! Node-link JSON as NetworkX, d3 and Cytoscape write it, Graphviz's JSON, lists of edges, and trees.

mod links;
mod nested;
mod outline;
mod records;
mod values;

use outline::{LINKS, List, NODES, Outline};
pub(super) use records::as_table;
use serde_json::value::RawValue;
use values::{
    Object, entries, has_usual_ends, members, object, take_any, text_of, with_quoted_non_numbers,
};

use super::ReadOptions;
use super::columns::names;
use super::declared::Declared;
use crate::Watch;
use crate::error::{ReadError, ReadErrorKind, Result, excerpt};
use crate::model::{Builder, Class};

/// The shares of the work that are done once the text has its outline, and once the nodes have been
/// told from the links.
const OUTLINED: f64 = 0.1;
const SORTED: f64 = 0.2;

struct Reader<'b, 't> {
    text: &'t str,
    builder: &'b mut Builder,
    declared: Declared,
    /// The vertex of each entry of the list of nodes; none for Graphviz's subgraphs.
    listed: Vec<Option<u32>>,
    /// Whether a number in a link is a place in that list instead of an id.
    links_by_index: bool,
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    if nested::read(text, options, builder)? {
        return Ok(());
    }
    let outline = match Outline::of(text, &builder.watch.part(0.0..OUTLINED)) {
        Err(error)
            if error.kind() == ReadErrorKind::Malformed
                && let Some(mended) = with_quoted_non_numbers(text) =>
        {
            return read(&mended, options, builder).map_err(|error| error.in_text(&mended));
        }
        outcome => outcome?,
    };
    let mut reader = Reader {
        text,
        builder,
        declared: Declared::default(),
        listed: Vec::new(),
        links_by_index: false,
    };
    let mut parts = reader.parts(outline)?;
    // Nodes that name their parents are the rows of a hierarchy.
    let has_parent = |node: &&RawValue| {
        members(node).is_some_and(|it| it.keys().any(|name| names::is_parent(name)))
    };
    if parts.links.is_empty()
        && parts.subgraphs.is_none()
        && parts.nodes.iter().take(8).any(has_parent)
        && reader.roles(&parts.nodes, options).is_ok_and(|(roles, _)| roles.is_hierarchy())
    {
        parts.links = std::mem::take(&mut parts.nodes);
    }
    let node_count = parts.nodes.len();
    let mut meter = reader.builder.watch.part(SORTED..1.0).meter(node_count + parts.links.len());
    for (index, node) in parts.nodes.into_iter().enumerate() {
        meter.reach(index)?;
        let vertex = (index >= parts.subgraphs.unwrap_or(0))
            .then(|| reader.node(index, node, parts.subgraphs.is_some()));
        let vertex = vertex.transpose().map_err(|error| error.at(reader.offset(node)))?;
        reader.listed.push(vertex);
    }
    let first = parts.links.first().map_or(0, |link| reader.offset(link));
    let (roles, doubts) = reader.roles(&parts.links, options).map_err(|error| error.at(first))?;
    doubts.into_iter().for_each(|doubt| reader.builder.warn(doubt));
    for (done, &link) in (node_count..).zip(&parts.links) {
        meter.reach(done)?;
        reader.link(link, &roles).map_err(|error| error.at(reader.offset(link)))?;
    }
    reader.settle_numbers(&parts.links);
    reader.declared.finish(reader.builder);
    roles.finish(options, builder)
}

/// The lists that a graph is made of.
#[derive(Default)]
struct Parts<'t> {
    nodes: Vec<&'t RawValue>,
    links: Vec<&'t RawValue>,
    /// In Graphviz's JSON, how many of the nodes are subgraphs.
    subgraphs: Option<usize>,
}

/// Splits a single list into nodes and links. Only Cytoscape's and Neo4j's lists have nodes.
fn elements<'t>(list: Vec<&'t RawValue>, watch: &Watch) -> Result<Parts<'t>> {
    let is_node = |element: &RawValue| {
        let Some(outer) = object(element) else { return false };
        let data = outer.get("data").and_then(|data| object(data));
        outer.get("type").is_some_and(|kind| kind.get() == "\"node\"")
            || data.is_some_and(|data| {
                data.contains_key("id") && !has_usual_ends(&data) && !has_usual_ends(&outer)
            })
    };
    let first = list.first().and_then(|first| object(first)).unwrap_or_default();
    if ["numberVerification", "CXVersion", "metaData"].iter().any(|name| first.contains_key(*name))
    {
        return Err(super::foreign::refusal("Cytoscape's CX, which is not read; save it as cyjs"));
    } else if ["nodes", "objects", "_subgraph_cnt"].iter().any(|name| first.contains_key(*name)) {
        return Err(ReadError::malformed(
            "the file has several graphs; give each in a file of its own",
        ));
    }
    let (mut parts, mut meter) = (Parts::default(), watch.part(OUTLINED..SORTED).meter(list.len()));
    for (done, element) in list.into_iter().enumerate() {
        meter.reach(done)?;
        if is_node(element) { &mut parts.nodes } else { &mut parts.links }.push(element);
    }
    Ok(parts)
}

impl<'t> Reader<'_, 't> {
    /// Finds the nodes and links among the file's top-level values, and takes in the rest.
    fn parts(&mut self, outline: Outline<'t>) -> Result<Parts<'t>> {
        let expected = || {
            ReadError::malformed(
                "expected a list of \"nodes\" and one of \"links\" or \"edges\", or a tree with \"children\"",
            )
        };
        let (mut lists, mut top) = match outline {
            Outline::Graph(lists, top) => (lists, top),
            Outline::List(list) => return elements(list, &self.builder.watch),
            Outline::Values(values) => {
                return match values[..] {
                    [] => Err(expected()),
                    [only] if object(only).is_none() => Err(self.not_a_list(only)),
                    _ => elements(values, &self.builder.watch),
                };
            }
        };
        match top.remove("elements") {
            Some(inner) if let Some(members) = object(inner) => {
                lists = members.into_iter().map(|(name, list)| (name, List::Whole(list))).collect();
            }
            Some(inner) if lists.is_empty() => {
                self.graph(top, false)?;
                return elements(self.list(Some(List::Whole(inner)))?, &self.builder.watch);
            }
            _ => {}
        }
        let (nodes, links) = (take_any(&mut lists, &NODES), take_any(&mut lists, &LINKS));
        let subgraphs = top.remove("_subgraph_cnt").map(|count| count.get().parse().unwrap_or(0));
        if subgraphs.is_none()
            && links.is_none()
            && (nodes.is_none() || top.contains_key("adjacency"))
        {
            return Err(expected());
        }
        let is_list =
            |value: &RawValue| value.get().strip_prefix('[').is_some_and(|rest| rest.trim() != "]");
        let others = top.iter().filter(|(_, value)| is_list(value) && subgraphs.is_none());
        for name in others.map(|(name, _)| name).chain(lists.keys()) {
            let reason = "lists other than those of the \"nodes\" and the \"links\" are not read";
            self.builder.set_aside.add(reason, 1, || excerpt(name));
        }
        self.links_by_index = subgraphs.is_some();
        self.builder.network.is_graphviz_json = subgraphs.is_some();
        self.graph(top, subgraphs.is_some())?;
        Ok(Parts { nodes: self.list(nodes)?, links: self.list(links)?, subgraphs })
    }

    fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn list(&self, list: Option<List<'t>>) -> Result<Vec<&'t RawValue>> {
        match list {
            None => Ok(Vec::new()),
            Some(List::Split(items)) => Ok(items),
            Some(List::Whole(value)) => {
                self.builder.watch.tell(OUTLINED)?;
                serde_json::from_str(value.get()).map_err(|_| self.not_a_list(value))
            }
        }
    }

    fn not_a_list(&self, value: &RawValue) -> ReadError {
        ReadError::malformed("expected a list").at(self.offset(value))
    }

    fn graph(&mut self, mut top: Object<'t>, is_graphviz: bool) -> Result<()> {
        // graphology states the direction in its `options`.
        let kind = top.get("options").and_then(|&options| object(options)?.remove("type"));
        self.builder.network.directed =
            top.remove("directed").is_some_and(|value| value.get() == "true")
                || kind.is_some_and(|kind| kind.get() == "\"directed\"");
        let mut attributes = if is_graphviz {
            top.remove("strict");
            top
        } else {
            take_any(&mut top, &["graph", "attributes", "data"])
                .and_then(object)
                .unwrap_or_default()
        };
        if let Some(name) = attributes.remove("name") {
            self.builder.network.name =
                Some(text_of(name)?.into_owned()).filter(|name| !name.starts_with('%'));
        }
        let entries = entries(attributes, self.builder)?;
        self.builder.set_top_level(Class::Graph, &entries)
    }

    fn node(&mut self, index: usize, node: &'t RawValue, is_graphviz: bool) -> Result<u32> {
        let Some(mut attributes) = members(node) else {
            return self.declared.declare(&text_of(node)?, self.builder);
        };
        let id = take_any(&mut attributes, if is_graphviz { &["name"] } else { &["id", "key"] });
        // Older d3 files have no ids. Their names need not be distinct.
        self.links_by_index |= id.is_none();
        let name = match id {
            Some(id) if id.get() == "null" => {
                return Err(ReadError::malformed("a node's id is null"));
            }
            Some(id) => text_of(id)?,
            None => match attributes.remove("name") {
                Some(name) if self.builder.names.get(&text_of(name)?).is_none() => text_of(name)?,
                Some(name) => {
                    attributes.entry("label".to_owned()).or_insert(name);
                    format!("{} #{index}", text_of(name)?).into()
                }
                None => index.to_string().into(),
            },
        };
        let vertex = self.declared.declare(&name, self.builder)?;
        let entries = entries(attributes, self.builder)?;
        self.builder.annotate_vertex(vertex, &entries)?;
        Ok(vertex)
    }
}
