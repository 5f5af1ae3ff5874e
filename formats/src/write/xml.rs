//! What the GraphML and GEXF writers share: escapes, and typed columns of attributes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::fields::is_layout_result;
use super::output::Append;
use crate::model::{Attributes, Class, Key, Network, SetId};

pub(super) const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Appends text or an attribute's value. Characters that XML cannot hold become U+FFFD.
pub(super) fn escaped(out: &mut Vec<u8>, text: &str) {
    if !text.is_ascii() && text.contains(['\u{fffe}', '\u{ffff}']) {
        return escaped(out, &text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"));
    }
    out.push_escaped(text, |byte| match byte {
        b'&' => Some("&amp;"),
        b'<' => Some("&lt;"),
        b'>' => Some("&gt;"),
        b'"' => Some("&quot;"),
        b'\t' => Some("&#9;"),
        b'\n' => Some("&#10;"),
        b'\r' => Some("&#13;"),
        0..0x20 => Some("\u{fffd}"),
        _ => None,
    });
}

/// Appends ` name="value"`.
pub(super) fn attribute(out: &mut Vec<u8>, name: &str, value: &str) {
    out.push(b' ');
    out.push_str(name);
    out.push_str("=\"");
    escaped(out, value);
    out.push(b'"');
}

/// Appends ` source=".." target=".."`.
pub(super) fn ends(out: &mut Vec<u8>, network: &Network, edge: usize) {
    for (name, end) in ["source", "target"].into_iter().zip(network.edges()[edge]) {
        attribute(out, name, network.vertex_name(end));
    }
}

pub(super) fn edge_kind(network: &Network) -> &'static str {
    if network.is_directed() { "directed" } else { "undirected" }
}

/// An edge's weight, if it has a finite one.
pub(super) fn weight(network: &Network, edge: usize) -> Option<f64> {
    let is_given =
        !network.weights_are_attributes || network.edge_attributes(edge).named("weight").is_some();
    network.weights.get(edge).copied().filter(|weight| is_given && weight.is_finite())
}

/// The narrowest type that holds all of an attribute's values.
#[derive(Clone, Copy, PartialEq)]
enum Type {
    Boolean,
    Long,
    Double,
    Text,
}

impl Type {
    fn of(text: &str) -> Self {
        let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
        match digits {
            _ if text.eq_ignore_ascii_case("true") || text.eq_ignore_ascii_case("false") => {
                Self::Boolean
            }
            // Leading zeros and very long runs of digits mark a code, not a number.
            [b'0', b'0'..=b'9', ..] | [b'+', ..] => Self::Text,
            _ if text.parse::<i64>().is_ok() => Self::Long,
            _ if digits.iter().all(u8::is_ascii_digit) => Self::Text,
            _ if text.parse::<f64>().is_ok_and(f64::is_finite) => Self::Double,
            _ => Self::Text,
        }
    }

    fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Long, Self::Double) | (Self::Double, Self::Long) => Self::Double,
            _ => Self::Text,
        }
    }
}

/// The attributes that one class of objects has, numbered in order of their keys.
pub(super) struct Columns<'n> {
    network: &'n Network,
    columns: Vec<(Key, Type, Cow<'n, str>)>,
}

impl<'n> Columns<'n> {
    /// The format has its own use for the names that are `reserved`. Such attributes are left out,
    /// like the results of an earlier layout, unless they are a table's columns: those are renamed.
    pub(super) fn new(
        network: &'n Network,
        class: Class,
        sets: &[SetId],
        is_reserved: impl Fn(&str) -> bool,
    ) -> Self {
        let is_data = |name: &str| name != "label" && network.is_column(class, name);
        let (mut types, mut has_points) = (BTreeMap::new(), false);
        for entry in sets.iter().flat_map(|&set| network.attributes(set).entries()) {
            let name = network.store.key_name(entry.key);
            let text = network.store.value(entry).text;
            let is_word = name == "pos" && !text.contains(',');
            let is_stale = (is_layout_result(name) && !is_word) || is_reserved(name);
            if (!is_stale || is_data(name)) && is_shown(name, text) {
                has_points |= name == "pos" && !is_word;
                let kind = if name == "label" { Type::Text } else { Type::of(text) };
                types
                    .entry(entry.key)
                    .and_modify(|old: &mut Type| *old = old.join(kind))
                    .or_insert(kind);
            }
        }
        let named = |(key, kind)| match network.store.key_name(key) {
            name if is_reserved(name) || (name == "pos" && has_points) => {
                (key, kind, network.spare_name(name).into())
            }
            name => (key, kind, name.into()),
        };
        Self { network, columns: types.into_iter().map(named).collect() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.columns.is_empty()
    }

    /// The name and the type of each column.
    pub(super) fn declarations(&self) -> impl Iterator<Item = (&str, &'static str)> {
        let types = ["boolean", "long", "double", "string"];
        self.columns.iter().map(move |(_, kind, name)| (&**name, types[*kind as usize]))
    }

    /// The column and the text of each value that an object has.
    pub(super) fn values(
        &self,
        attributes: Attributes<'n>,
    ) -> impl Iterator<Item = (usize, &'n str)> {
        attributes.entries().filter_map(|entry| {
            let column = self.columns.binary_search_by_key(&entry.key, |column| column.0).ok()?;
            let text = self.network.store.value(entry).text;
            let spelled = match self.columns[column].1 {
                Type::Boolean if text.eq_ignore_ascii_case("true") => "true",
                Type::Boolean => "false",
                _ => text,
            };
            is_shown(self.network.store.key_name(entry.key), text).then_some((column, spelled))
        })
    }
}

/// An empty value is DOT's "unset", and `\N` its default label.
pub(super) fn is_shown(name: &str, text: &str) -> bool {
    !text.is_empty() && (name, text) != ("label", "\\N")
}

/// Whether a vertex attribute would be taken for a coordinate.
pub(super) fn is_axis(name: &str, dimensions: usize) -> bool {
    (0..dimensions.max(3)).any(|axis| crate::geometry::axis_name(axis) == name)
}
