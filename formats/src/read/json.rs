//! Node-link JSON as NetworkX and d3 write it, and Graphviz's JSON.
//!
//! Values stay unparsed slices of the text until they are needed, so no tree is ever built.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::declared::{Declared, attribute_name, weigh_by_value};
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Class, Entry};

type Object<'t> = BTreeMap<String, &'t RawValue>;

struct Reader<'b, 't> {
    text: &'t str,
    builder: &'b mut Builder,
    declared: Declared,
    /// The vertex of each entry of the list of nodes; none for Graphviz's subgraphs.
    listed: Vec<Option<u32>>,
    /// Whether a number in a link is a place in that list instead of an id.
    links_by_index: bool,
    entries: Vec<Entry>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let parsed = serde_json::from_str(text);
    if parsed.is_err()
        && let Some(mended) = with_quoted_non_numbers(text)
    {
        return read(&mended, builder).map_err(|error| error.in_text(&mended));
    }
    let mut top: Object<'_> = parsed.map_err(|error| {
        let line_start = super::scan::lines(text, 0).nth(error.line().saturating_sub(1));
        let cause = error.to_string();
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        let cause = format!("not a JSON object: {cause} at column {}", error.column());
        ReadError::malformed(cause).at(line_start.map_or(text.len(), |line| line.0))
    })?;
    let is_graphviz = top.contains_key("_subgraph_cnt");
    let mut reader = Reader {
        text,
        builder,
        declared: Declared::default(),
        listed: Vec::new(),
        links_by_index: is_graphviz,
        entries: Vec::new(),
    };
    let nodes = take_any(&mut top, &["nodes", "vertices", "objects"]);
    let links = take_any(&mut top, &["links", "edges"]);
    if !is_graphviz && links.is_none() && (nodes.is_none() || top.contains_key("adjacency")) {
        return Err(ReadError::malformed(
            "expected a list of \"nodes\" and one of \"links\" or \"edges\"",
        ));
    }
    let subgraphs = top.remove("_subgraph_cnt").and_then(|count| count.get().parse().ok());
    reader.graph(top, is_graphviz)?;
    for (index, node) in reader.list(nodes)?.into_iter().enumerate() {
        let vertex =
            (index >= subgraphs.unwrap_or(0)).then(|| reader.node(index, node, is_graphviz));
        let vertex = vertex.transpose().map_err(|error| error.at(reader.offset(node)))?;
        reader.listed.push(vertex);
    }
    for link in reader.list(links)? {
        reader.link(link).map_err(|error| error.at(reader.offset(link)))?;
    }
    reader.declared.finish(reader.builder);
    Ok(())
}

/// Python writes a bare `NaN` or `Infinity`, which JSON lacks. Returns the text with those in
/// quotes, if it has any.
fn with_quoted_non_numbers(text: &str) -> Option<String> {
    let bytes = text.as_bytes();
    let (mut mended, mut copied, mut at) = (String::new(), 0, 0);
    let mut is_in_string = false;
    while let Some(rest) = bytes.get(at..).filter(|rest| !rest.is_empty()) {
        is_in_string ^= rest[0] == b'"';
        let mut words = ["NaN", "Infinity", "-Infinity"].into_iter();
        if !is_in_string && let Some(word) = words.find(|word| rest.starts_with(word.as_bytes())) {
            mended.extend([&text[copied..at], "\"", word, "\""]);
            at += word.len();
            copied = at;
        } else {
            at += if rest[0] == b'\\' { 2 } else { 1 };
        }
    }
    (copied > 0).then(|| mended + &text[copied..])
}

fn take_any<'t>(object: &mut Object<'t>, names: &[&str]) -> Option<&'t RawValue> {
    names.iter().find_map(|name| object.remove(*name))
}

/// A string's content, or any other value as JSON.
fn text_of(value: &RawValue) -> Result<Cow<'_, str>> {
    let json = value.get();
    let invalid = |_| ReadError::malformed(format_args!("{} is not valid here", excerpt(json)));
    Ok(match json.as_bytes().first() {
        Some(b'"') if !json.contains('\\') => Cow::Borrowed(&json[1..json.len() - 1]),
        Some(b'"') => Cow::Owned(serde_json::from_str(json).map_err(invalid)?),
        // NetworkX writes a tuple as a list, indented differently in nodes and links.
        Some(b'[' | b'{') => {
            serde_json::from_str::<serde_json::Value>(json).map_err(invalid)?.to_string().into()
        }
        _ => Cow::Borrowed(json),
    })
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok())?
}

impl<'t> Reader<'_, 't> {
    fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn list(&self, value: Option<&'t RawValue>) -> Result<Vec<&'t RawValue>> {
        let Some(value) = value else { return Ok(Vec::new()) };
        serde_json::from_str(value.get())
            .map_err(|_| ReadError::malformed("expected a list").at(self.offset(value)))
    }

    fn graph(&mut self, mut top: Object<'t>, is_graphviz: bool) -> Result<()> {
        self.builder.network.directed =
            top.remove("directed").is_some_and(|value| value.get() == "true");
        let mut attributes = if is_graphviz {
            top.remove("strict");
            top
        } else {
            top.remove("graph").and_then(object).unwrap_or_default()
        };
        if let Some(name) = attributes.remove("name") {
            self.builder.network.name =
                Some(text_of(name)?.into_owned()).filter(|name| !name.starts_with('%'));
        }
        self.collect(attributes)?;
        self.builder.set_top_level(Class::Graph, &self.entries)
    }

    fn node(&mut self, index: usize, node: &'t RawValue, is_graphviz: bool) -> Result<u32> {
        let Some(mut attributes) = object(node) else {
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
        let mut attributes = object(link).unwrap_or_default();
        let pairs = [["source", "target"], ["from", "to"], ["tail", "head"]];
        let names =
            pairs.iter().find(|pair| pair.iter().all(|name| attributes.contains_key(*name)));
        let ends = match names {
            Some(names) => names.iter().filter_map(|name| attributes.remove(*name)).collect(),
            None => serde_json::from_str::<Vec<&RawValue>>(link.get()).unwrap_or_default(),
        };
        let [tail, head] = ends[..] else {
            return Err(ReadError::malformed("a link needs a \"source\" and a \"target\""));
        };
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
        // Older NetworkX gives the nodes ids, yet links them by place.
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
        // Sigma and graphology keep the attributes in an object of their own.
        if let Some(inner) = attributes.get("attributes").and_then(|inner| object(inner)) {
            attributes.remove("attributes");
            attributes.extend(inner);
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
