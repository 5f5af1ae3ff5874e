//! Splits a JSON text into its nodes and links in one pass, which reports its progress.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::values::{Object, has_usual_ends, syntax_error};
use crate::error::Result;
use crate::read::scan::skip_while;
use crate::watch::{Meter, Watch};

pub(super) const NODES: [&str; 3] = ["nodes", "vertices", "objects"];
pub(super) const LINKS: [&str; 6] =
    ["links", "edges", "relationships", "rels", "relations", "connections"];

pub(super) enum Outline<'t> {
    /// One object: its members that are named as [`NODES`] or [`LINKS`] are, and the others.
    Graph(BTreeMap<String, List<'t>>, Object<'t>),
    /// One list.
    List(Vec<&'t RawValue>),
    /// Any other values, such as a record on each line.
    Values(Vec<&'t RawValue>),
}

/// A member that ought to be a list.
pub(super) enum List<'t> {
    Split(Vec<&'t RawValue>),
    Whole(&'t RawValue),
}

impl<'t> Outline<'t> {
    pub(super) fn of(text: &'t str, watch: &Watch) -> Result<Self> {
        let mut cursor = Cursor::new(text, watch);
        let single = if cursor.eat(b'[') {
            cursor.list()?.map(Self::List)
        } else if cursor.eat(b'{') {
            cursor.graph()?
        } else {
            None
        };
        if let Some(outline) = single.filter(|_| cursor.peek().is_none()) {
            return Ok(outline);
        }
        // A syntax error is met again here, where the parser can describe it.
        let mut stream = serde_json::Deserializer::from_str(text).into_iter();
        let mut values = Vec::new();
        while let Some(value) = stream.next() {
            values.push(value.map_err(|error| syntax_error(text, &error))?);
            cursor.meter.reach(stream.byte_offset())?;
        }
        Ok(Self::Values(values))
    }
}

/// Its methods give `None` where the text is not what they read.
pub(super) struct Cursor<'t> {
    text: &'t str,
    at: usize,
    meter: Meter,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str, watch: &Watch) -> Self {
        Self { text, at: 0, meter: watch.meter(text.len()) }
    }

    pub(super) fn report(&mut self) -> Result<()> {
        Ok(self.meter.reach(self.at)?)
    }

    /// Reads on from an opening brace. An object that is a link is no graph.
    fn graph(&mut self) -> Result<Option<Outline<'t>>> {
        let (mut lists, mut others) = (BTreeMap::new(), Object::new());
        let mut is_first = true;
        while !self.eat(b'}') {
            let Some(name) = self.name(std::mem::take(&mut is_first)) else { return Ok(None) };
            let is_list = NODES.contains(&&*name) || LINKS.contains(&&*name);
            if is_list && self.eat(b'[') {
                let Some(list) = self.list()? else { return Ok(None) };
                lists.insert(name, List::Split(list));
                continue;
            }
            let Some(value) = self.value() else { return Ok(None) };
            if is_list {
                lists.insert(name, List::Whole(value));
            } else {
                others.insert(name, value);
            }
        }
        Ok((!has_usual_ends(&others)).then_some(Outline::Graph(lists, others)))
    }

    /// Reads on from an opening bracket.
    fn list(&mut self) -> Result<Option<Vec<&'t RawValue>>> {
        let mut items = Vec::new();
        while !self.eat(b']') {
            let is_parted = items.is_empty() || self.eat(b',');
            let Some(item) = self.value().filter(|_| is_parted) else { return Ok(None) };
            items.push(item);
            self.report()?;
        }
        Ok(Some(items))
    }

    /// Reads a member's name, with the comma before it and the colon after it.
    pub(super) fn name(&mut self, is_first: bool) -> Option<String> {
        let is_parted = is_first || self.eat(b',');
        let name = serde_json::from_str(self.value()?.get()).ok()?;
        (is_parted && self.eat(b':')).then_some(name)
    }

    pub(super) fn value(&mut self) -> Option<&'t RawValue> {
        let mut stream = serde_json::Deserializer::from_str(&self.text[self.at..]).into_iter();
        let value = stream.next()?.ok()?;
        self.at += stream.byte_offset();
        Some(value)
    }

    pub(super) fn eat(&mut self, mark: u8) -> bool {
        let is_next = self.peek() == Some(mark);
        self.at += usize::from(is_next);
        is_next
    }

    pub(super) fn peek(&mut self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        self.at = skip_while(bytes, self.at, |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
        bytes.get(self.at).copied()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(5000))]

        #[test]
        fn a_changed_text_is_refused_just_if_the_standard_parser_refuses_it(
            text in prop::sample::select(vec![
                r#"{"nodes": [1, "é", {}], "links": [], "edges": null, "b": [2]}"#,
                r#"[[1, 2], {"from": true}, 3] "#,
            ]),
            place in any::<prop::sample::Index>(),
            removed in 0_usize..3,
            added in r#"[\[\]{},:" 1]{0,2}"#,
        ) {
            let mut characters = Vec::from_iter(text.chars());
            let at = place.index(characters.len());
            characters.splice(at..characters.len().min(at + removed), added.chars());
            let text = String::from_iter(characters);
            let mut stream = serde_json::Deserializer::from_str(&text).into_iter::<&RawValue>();
            prop_assert_eq!(Outline::of(&text, &Watch::default()).is_ok(), stream.all(|value| value.is_ok()));
        }
    }
}
