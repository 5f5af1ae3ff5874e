//! RDF as N-Triples or N-Quads. A statement about two resources is an edge, and one with a literal
//! is an attribute. Resources keep their spelling, with the angle brackets.

use super::declared::attribute_name;
use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

pub(super) fn is_triples(text: &str) -> bool {
    statement(scan::first_line(text, "#").1).is_some()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    scan::each_line(text, "#", builder.watch.clone(), |line| {
        let ([subject, predicate, object], graph) = statement(line).ok_or_else(|| {
            let expected = "a subject, a predicate, an object and a full stop";
            ReadError::malformed(format!("{} is not {expected}", excerpt(line)))
        })?;
        let (vertex, predicate) = (builder.vertex(subject)?, last_part(predicate));
        let Some(literal) = object.strip_prefix('"').and_then(|rest| rest.rsplit_once('"')) else {
            let mut entries = vec![builder.entry("predicate", predicate)?];
            entries.extend(graph.map(|graph| builder.entry("graph", graph)).transpose()?);
            let ends = [vertex, builder.vertex(object)?];
            return builder.edge(ends, &entries);
        };
        let entry = builder.entry(attribute_name(predicate), &unescape(literal.0))?;
        if builder.network.vertex_attributes(vertex).get(entry.key).is_none() {
            return builder.annotate_vertex(vertex, &[entry]);
        }
        builder.set_aside.add("further values of a property are ignored", 1, || excerpt(object));
        Ok(())
    })?;
    builder.network.directed = true;
    label_by_last_parts(builder)
}

/// The three terms of a line, and the name of their graph.
fn statement(line: &str) -> Option<([&str; 3], Option<&str>)> {
    let (subject, rest) = term(line)?;
    let (predicate, rest) = term(rest)?;
    let (object, rest) = term(rest)?;
    let (graph, rest) = term(rest).map_or((None, rest), |(graph, rest)| (Some(graph), rest));
    let is_whole = scan::is_remark(rest.strip_prefix('.')?.trim_start(), "#");
    (is_whole && !subject.starts_with('"') && predicate.starts_with('<'))
        .then_some(([subject, predicate, object], graph))
}

/// Splits off an IRI, a blank node, or a literal with its language or type.
fn term(text: &str) -> Option<(&str, &str)> {
    let word_end = |from: usize| {
        let word = text[from..].split(char::is_whitespace).next().unwrap_or("");
        from + word.strip_suffix('.').unwrap_or(word).len()
    };
    let end = match text.as_bytes() {
        [b'<', ..] => text.find('>')? + 1,
        [b'_', b':', ..] => word_end(2),
        [b'"', rest @ ..] => {
            let mut is_escaped = false;
            let closes = |&byte: &u8| {
                let is_end = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                is_end
            };
            word_end(rest.iter().position(closes)? + 2)
        }
        _ => return None,
    };
    Some((&text[..end], text[end..].trim_start()))
}

/// `knows` of `<http://xmlns.com/foaf/0.1/knows>`.
fn last_part(iri: &str) -> &str {
    iri.rsplit(['<', '>', '/', '#']).find(|part| !part.is_empty()).unwrap_or(iri)
}

fn unescape(literal: &str) -> String {
    let (mut text, mut characters) = (String::new(), literal.chars());
    while let Some(character) = characters.next() {
        text.push(match (character == '\\').then(|| characters.next()).flatten() {
            Some(mark @ ('u' | 'U')) => {
                let digits: String =
                    characters.by_ref().take(if mark == 'u' { 4 } else { 8 }).collect();
                u32::from_str_radix(&digits, 16).ok().and_then(char::from_u32).unwrap_or('\u{fffd}')
            }
            Some('n' | 'r' | 'f') => '\n',
            Some('t' | 'b') => '\t',
            other => other.unwrap_or(character),
        });
    }
    text
}

/// Gives a label to each resource that has neither one nor a name.
fn label_by_last_parts(builder: &mut Builder) -> Result<()> {
    for vertex in 0..builder.vertex_count() as u32 {
        let attributes = builder.network.vertex_attributes(vertex);
        if attributes.named("label").or(attributes.named("name")).is_none() {
            let label = last_part(builder.names.strings().get(vertex));
            let entry = builder.network.store.text_entry("label", label)?;
            builder.annotate_vertex(vertex, &[entry])?;
        }
    }
    Ok(())
}
