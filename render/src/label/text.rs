//! From a label's source to its lines: Graphviz's escapes and entities, or plain text as typed.

use std::borrow::Cow;

use hexfdp_formats::{Key, Network, Object, TextOrigin, Value};
use html_escape::decode_html_entities;

use super::html_text;
use crate::scene::Anchor;

/// The default label of a vertex, which stands for its name.
pub(crate) const NAME: &str = "\\N";

/// In bytes. Escapes repeat names, so a short label could otherwise expand to fill memory.
pub(crate) const MAX_EXPANSION: usize = 1 << 24;
/// The same for a label on one line, of which a web page holds one for every vertex.
const MAX_LINE_EXPANSION: usize = 1 << 12;

/// A line of text and its justification.
pub(crate) type Line = (String, Anchor);

/// Expands the labels of one object, whose names `\G`, `\N`, `\E`, `\T` and `\H` stand for.
#[derive(Clone, Copy)]
pub(crate) struct LabelText<'a> {
    network: &'a Network,
    object: Object,
    /// The subgraph that stands in for the graph.
    subgraph: Option<usize>,
    /// Whether text of this origin is shown as typed.
    is_plain: fn(TextOrigin) -> bool,
    max_bytes: usize,
}

impl<'a> LabelText<'a> {
    /// For Graphviz's look, in which all attributes but a table's are Graphviz's.
    pub(crate) fn graphviz(network: &'a Network, object: Object) -> Self {
        let is_plain = |origin| origin == TextOrigin::Table;
        Self { network, object, subgraph: None, is_plain, max_bytes: MAX_EXPANSION }
    }

    /// For an overview, in which only what was written for Graphviz has escapes.
    pub(crate) fn overview(network: &'a Network, object: Object) -> Self {
        let is_plain = |origin| origin != TextOrigin::Graphviz;
        Self { network, object, subgraph: None, is_plain, max_bytes: MAX_LINE_EXPANSION }
    }

    /// For a cluster, in whose labels `\G` is its own name.
    pub(crate) fn in_subgraph(self, subgraph: usize) -> Self {
        Self { subgraph: Some(subgraph), ..self }
    }

    /// The object's name; for an edge, `tail:port->head:port`.
    pub(crate) fn name(self) -> Cow<'a, str> {
        let network = self.network;
        match self.object {
            Object::Graph => {
                let of_subgraph = |index: usize| network.subgraphs()[index].name.as_deref();
                self.subgraph.map_or(network.name(), of_subgraph).unwrap_or("").into()
            }
            Object::Vertex(vertex) => network.vertex_name(vertex).into(),
            Object::Edge(edge) => {
                let [tail, head] = network.edges()[edge].map(|end| network.vertex_name(end));
                let attributes = Some(network.edge_attributes(edge)).filter(|all| !all.is_empty());
                let port = |name| match attributes.and_then(|all| all.text(name)) {
                    None | Some("") => ["", ""],
                    Some(port) => [":", port],
                };
                let ([a, b], [c, d]) = (port("tailport"), port("headport"));
                let link = if network.is_directed() { "->" } else { "--" };
                [tail, a, b, link, head, c, d].concat().into()
            }
        }
    }

    /// The lines of the attribute `key`, whose value is `source`.
    pub(crate) fn attribute_lines(self, key: Option<Key>, source: &str) -> Vec<Line> {
        let is_plain = |key| (self.is_plain)(self.network.value_origin(self.object, key));
        if source != NAME && has_markup(source) && key.is_some_and(is_plain) {
            self.lines(&quoted(source))
        } else {
            self.lines(source)
        }
    }

    /// The lines of a string with Graphviz's escapes and entities.
    pub(crate) fn lines(self, source: &str) -> Vec<Line> {
        split_lines(&self.expand(source, quoted)).into_iter().map(decoded).collect()
    }

    /// Text or an attribute's value from an HTML-like label, with names and entities expanded.
    pub(crate) fn html_text(self, source: &str) -> String {
        if !has_markup(source) {
            return source.to_owned();
        }
        decode_html_entities(&self.expand(source, quoted).replace("\\\\", "\\")).into_owned()
    }

    /// The name of the input and the line of byte `offset` of an HTML string.
    pub(crate) fn place(self, html: Value, offset: usize) -> Option<(String, usize)> {
        let (file, first_line) = self.network.place_of(html)?;
        let breaks = html.text.bytes().take(offset).filter(|&byte| byte == b'\n');
        Some((file.to_owned(), first_line + breaks.count()))
    }

    /// The lines of a malformed HTML-like label.
    pub(crate) fn html_lines(self, source: &str) -> Vec<Line> {
        let quote = |name: &str| name.replace('&', "&amp;");
        let lines = html_text::lines(source).into_iter();
        lines.map(|(line, anchor)| decoded((self.expand(&line, quote), anchor))).collect()
    }

    /// The attribute `key` on one line, unless it is absent, empty or HTML-like.
    pub(crate) fn one_line(self, key: Option<Key>) -> Option<Cow<'a, str>> {
        let value = self.network.attributes_of(self.object).get(key)?;
        let source = Some(value.text).filter(|text| !value.is_html && !text.is_empty())?;
        Some(match has_markup(source) {
            true => joined(&self.attribute_lines(key, source), " ").into(),
            false => source.into(),
        })
    }

    /// A vertex's default label on one line.
    pub(crate) fn name_on_one_line(self) -> Cow<'a, str> {
        let name = self.name();
        if has_markup(&name) { joined(&self.lines(NAME), " ").into() } else { name }
    }

    /// Replaces the escapes that stand for names, and leaves the others: for ids and URLs.
    pub(crate) fn substitute(self, source: &str) -> String {
        self.expand(source, str::to_owned)
    }

    /// The same, where `quote` protects a plain name from the decoding that follows.
    fn expand(self, source: &str, quote: fn(&str) -> String) -> String {
        let (mut out, mut characters) = (String::new(), source.chars());
        while let Some(c) = characters.next().filter(|_| out.len() < self.max_bytes) {
            let Some(escaped) = (c == '\\').then(|| characters.next()).flatten() else {
                out.push(c);
                continue;
            };
            let object = match (escaped, self.object) {
                ('G', _) => Object::Graph,
                ('N', Object::Vertex(_)) | ('E', Object::Edge(_)) => self.object,
                ('T' | 'H', Object::Edge(edge)) => {
                    Object::Vertex(self.network.edges()[edge][usize::from(escaped == 'H')])
                }
                _ => {
                    out.extend([c, escaped]);
                    continue;
                }
            };
            let name = Self { object, ..self }.name();
            if has_markup(&name) && (self.is_plain)(self.network.name_origin()) {
                out += &quote(&name);
            } else {
                out += &name;
            }
        }
        out
    }
}

/// The lines without their justification.
pub(crate) fn joined(lines: &[Line], separator: &str) -> String {
    Vec::from_iter(lines.iter().map(|(line, _)| line.as_str())).join(separator)
}

fn has_markup(text: &str) -> bool {
    text.contains(['\\', '&'])
}

/// The source of a label that shows `text` as it is.
fn quoted(text: &str) -> String {
    text.replace('\\', "\\\\").replace('&', "&amp;")
}

fn decoded((line, anchor): Line) -> Line {
    (if line.contains('&') { decode_html_entities(&line).into_owned() } else { line }, anchor)
}

/// `\n`, `\l` and `\r` each end a line and say how it is justified.
fn split_lines(text: &str) -> Vec<Line> {
    let (mut lines, mut line, mut characters) = (Vec::new(), String::new(), text.chars());
    while let Some(c) = characters.next() {
        let anchor = match (c, (c == '\\').then(|| characters.next()).flatten()) {
            ('\n', _) | (_, Some('n')) => Anchor::Middle,
            (_, Some('l')) => Anchor::Start,
            (_, Some('r')) => Anchor::End,
            ('\r', _) => continue,
            (_, escaped) => {
                line.push(escaped.unwrap_or(c));
                continue;
            }
        };
        lines.push((std::mem::take(&mut line), anchor));
    }
    lines.extend((!line.is_empty()).then_some((line, Anchor::Middle)));
    lines
}
