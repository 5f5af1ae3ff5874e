//! Node-link JSON as NetworkX, d3 and Cytoscape write it, Graphviz's JSON, and lists of edges.

mod outline;
mod values;

use outline::{LINKS, List, NODES, Outline};
use serde_json::value::RawValue;
use values::{
    Object, USUAL_ENDS, has_usual_ends, members, object, take_any, text_of, with_quoted_non_numbers,
};

use super::ReadOptions;
use super::columns::{Fields, Roles, SAMPLE_ROWS};
use super::declared::{Declared, attribute_name, weigh_by_value};
use crate::Watch;
use crate::error::{ReadError, ReadErrorKind, Result, excerpt};
use crate::model::{Builder, Class, Entry};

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
    /// The members that hold the ends and the weight, if they are not the usual ones.
    members: Option<([String; 2], Option<String>)>,
    entries: Vec<Entry>,
}

pub(super) fn read(text: &str, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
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
        members: None,
        entries: Vec::new(),
    };
    let parts = reader.parts(outline)?;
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
    let roles = reader.roles(&parts.links, options).map_err(|error| error.at(first))?;
    for (done, link) in (node_count..).zip(parts.links) {
        meter.reach(done)?;
        reader.link(link).map_err(|error| error.at(reader.offset(link)))?;
    }
    reader.declared.finish(reader.builder);
    match roles {
        Some(roles) => roles.finish(options, builder),
        None if options.bipartite => super::columns::sides::part(&Default::default(), builder),
        None => Ok(()),
    }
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

fn lacks_ends() -> ReadError {
    ReadError::malformed("a link needs a \"source\" and a \"target\"")
        .advising("; `columns` names other members")
}

impl<'t> Reader<'_, 't> {
    /// Finds the nodes and links among the file's top-level values, and takes in the rest.
    fn parts(&mut self, outline: Outline<'t>) -> Result<Parts<'t>> {
        let expected = || {
            ReadError::malformed("expected a list of \"nodes\" and one of \"links\" or \"edges\"")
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
        if subgraphs.is_none() && links.is_none() {
            if nodes.is_none() || top.contains_key("adjacency") {
                return Err(expected());
            }
            if let Some((name, _)) = top.iter().find(|(_, value)| value.get().starts_with('[')) {
                let name = excerpt(name);
                self.builder.warn(format!(
                    "there is no list of \"links\" or \"edges\"; {name} is not read"
                ));
            }
        }
        self.links_by_index = subgraphs.is_some();
        self.builder.network.is_graphviz_json = subgraphs.is_some();
        self.graph(top, subgraphs.is_some())?;
        Ok(Parts { nodes: self.list(nodes)?, links: self.list(links)?, subgraphs })
    }

    /// Unless the links have the usual members, finds their ends as if they were a table's rows.
    fn roles(&mut self, links: &[&'t RawValue], options: &ReadOptions) -> Result<Option<Roles>> {
        let Some(first) = links.first().and_then(|link| members(link)) else { return Ok(None) };
        // Graphviz's edges go from tail to head, and those of a knowledge graph the other way.
        let is_triple = self.listed.is_empty() && first.contains_key("head");
        if options.columns.is_empty() && has_usual_ends(&first) && !is_triple {
            return Ok(None);
        }
        let mut header: Vec<_> =
            first.into_iter().map(|(name, value)| (self.offset(value), name)).collect();
        header.sort_unstable();
        let header: Vec<_> =
            header.into_iter().map(|(_, name)| name).take(crate::limits::ATTRIBUTES).collect();
        let row = |link: &&'t RawValue| -> Result<Fields<'t>> {
            let link = members(link).unwrap_or_default();
            header
                .iter()
                .map(|name| link.get(name).map_or(Ok("".into()), |&value| text_of(value)))
                .collect()
        };
        let count = SAMPLE_ROWS / header.len().div_ceil(32).max(1);
        let rows = links.iter().take(count).map(row).collect::<Result<Vec<_>>>()?;
        let roles = Roles::of(&header, &rows, options)?;
        let [Some(tail), Some(head)] = roles.ends.map(|column| header.get(column).cloned()) else {
            return Err(lacks_ends());
        };
        self.members =
            Some(([tail, head], roles.weight.and_then(|column| header.get(column).cloned())));
        Ok(Some(roles))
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
        self.collect(attributes)?;
        self.builder.set_top_level(Class::Graph, &self.entries)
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
        self.collect(attributes)?;
        self.builder.annotate_vertex(vertex, &self.entries)?;
        Ok(vertex)
    }

    fn link(&mut self, link: &'t RawValue) -> Result<()> {
        let mut attributes = members(link).unwrap_or_default();
        let found = self.members.iter().map(|(ends, _)| [&*ends[0], &*ends[1]]);
        let names = found
            .chain(USUAL_ENDS)
            .find(|pair| pair.iter().all(|name| attributes.contains_key(*name)));
        let ends = match names {
            Some(names) => names.iter().filter_map(|name| attributes.remove(*name)).collect(),
            None => serde_json::from_str::<Vec<&RawValue>>(link.get()).unwrap_or_default(),
        };
        let chosen =
            self.members.as_ref().and_then(|(_, weight)| attributes.get(weight.as_ref()?).copied());
        // A list has the two ends, and then a weight or the attributes.
        let (tail, head, weight) = match ends[..] {
            [tail, head] => (tail, head, chosen),
            [tail, head, third] if let Some(more) = object(third) => {
                attributes = more;
                (tail, head, None)
            }
            [tail, head, third] if third.get().parse::<f64>().is_ok() => (tail, head, Some(third)),
            _ => return Err(lacks_ends()),
        };
        attributes.extend(weight.map(|weight| ("weight".to_owned(), weight)));
        let ends = [self.end(tail)?, self.end(head)?];
        self.collect(attributes)?;
        weigh_by_value(&mut self.entries, self.builder);
        self.builder.edge(ends, &self.entries)
    }

    fn end(&mut self, mut value: &'t RawValue) -> Result<u32> {
        // A d3 simulation replaces each end by its whole node.
        if let Some(id) =
            object(value).and_then(|mut node| take_any(&mut node, &["id", "index", "name"]))
        {
            value = id;
        }
        let name = text_of(value)?;
        let index = value.get().parse::<usize>().ok();
        // Older NetworkX gives the nodes ids, but its links hold indices into the list of nodes.
        let has_text_ids = || {
            self.builder.names.get(&name).is_none()
                && self.builder.vertex_count() > 0
                && self.builder.names.strings().get(0).parse::<f64>().is_err()
        };
        match index.filter(|_| self.links_by_index || has_text_ids()) {
            Some(index) => self.listed.get(index).copied().flatten().ok_or_else(|| {
                ReadError::malformed(format_args!(
                    "a link refers to node {index}, and there is none"
                ))
            }),
            None if value.get() == "null" => Err(ReadError::malformed("an end of a link is null")),
            None => self.builder.vertex(&name),
        }
    }

    fn collect(&mut self, mut attributes: Object<'t>) -> Result<()> {
        // Sigma, graphology and Neo4j keep the attributes in an object of their own.
        for name in ["attributes", "properties"] {
            if let Some(inner) = attributes.get(name).and_then(|inner| object(inner)) {
                attributes.remove(name);
                attributes.extend(inner);
            }
        }
        self.entries.clear();
        for (name, value) in attributes {
            if value.get() != "null" && name != "_gvid" && !name.ends_with("draw_") {
                self.entries.push(self.builder.entry(attribute_name(&name), &text_of(value)?)?);
            }
        }
        Ok(())
    }
}
