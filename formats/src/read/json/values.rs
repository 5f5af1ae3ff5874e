//! JSON values as unparsed slices of the text, taken apart only as far as needed.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry};
use crate::read::declared::attribute_name;
use crate::read::scan;

pub(super) type Object<'t> = BTreeMap<String, &'t RawValue>;

pub(super) const USUAL_ENDS: [[&str; 2]; 3] =
    [["source", "target"], ["from", "to"], ["tail", "head"]];

pub(super) fn syntax_error(text: &str, error: &serde_json::Error) -> ReadError {
    let line_start = scan::lines(text, 0).nth(error.line().saturating_sub(1));
    let cause = error.to_string();
    let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
    let cause = format!("not valid JSON: {cause} at column {}", error.column());
    ReadError::malformed(cause).at(line_start.map_or(text.len(), |line| line.0))
}

/// Python writes a bare `NaN` or `Infinity`, which JSON lacks. Returns the text with those in
/// quotes, if it has any.
pub(super) fn with_quoted_non_numbers(text: &str) -> Option<String> {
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

pub(super) fn take_any<T>(object: &mut BTreeMap<String, T>, names: &[&str]) -> Option<T> {
    names.iter().find_map(|name| object.remove(*name))
}

/// A string's content, or any other value as JSON.
pub(super) fn text_of(value: &RawValue) -> Result<Cow<'_, str>> {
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

pub(super) fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| serde_json::from_str(value.get()).ok())?
}

/// The members of a node or a link. Cytoscape keeps them in `data`, with the position beside it.
pub(super) fn members(value: &RawValue) -> Option<Object<'_>> {
    let mut outer = object(value)?;
    let is_named =
        ["id", "key", "name", "source", "from"].iter().any(|name| outer.contains_key(*name));
    let data = outer.get("data").and_then(|data| object(data));
    let Some(mut data) =
        data.filter(|data| !is_named && (data.contains_key("id") || has_usual_ends(data)))
    else {
        return Some(outer);
    };
    let position = outer.remove("position").and_then(object).unwrap_or_default();
    for (name, value) in position.into_iter().chain(outer.remove_entry("classes")) {
        data.entry(name).or_insert(value);
    }
    Some(data)
}

pub(super) fn has_usual_ends(link: &Object<'_>) -> bool {
    USUAL_ENDS.iter().any(|pair| pair.iter().all(|name| link.contains_key(*name)))
}

/// Sigma, graphology and Neo4j keep the attributes in an object of their own.
pub(super) fn unwrap_attributes(members: &mut Object<'_>) {
    for name in ["attributes", "properties"] {
        if let Some(inner) = members.get(name).and_then(|inner| object(inner)) {
            members.remove(name);
            members.extend(inner);
        }
    }
}

/// The members as attributes, but for nulls and what Graphviz adds.
pub(super) fn entries(mut members: Object<'_>, builder: &mut Builder) -> Result<Vec<Entry>> {
    unwrap_attributes(&mut members);
    let is_data = |(name, value): &(String, &RawValue)| {
        value.get() != "null" && name != "_gvid" && !name.ends_with("draw_")
    };
    let entry = |(name, value): (String, _)| builder.entry(attribute_name(&name), &text_of(value)?);
    members.into_iter().filter(is_data).map(entry).collect()
}
