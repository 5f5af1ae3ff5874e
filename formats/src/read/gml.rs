//! The Graph Modelling Language: nested lists of keys and values.
//!
//! Labels become the names when every node has its own, as in NetworkX's files; else ids do.

use std::borrow::Cow;

use hexfdp_coarsen::seldom;

use super::declared::{Declared, attribute_name, weigh_by_value};
use super::entities::unescape;
use super::scan::{next_line, skip_while};
use crate::error::{ReadError, Result, excerpt};
use crate::limits;
use crate::model::{Builder, Class, Entry, Key, Value};

#[derive(PartialEq)]
enum Token<'t> {
    Word(&'t str),
    Quoted(&'t str),
    Open,
    Close,
    End,
}

struct Lexer<'t> {
    text: &'t str,
    at: usize,
    depth: usize,
}

/// A key with its value, or with none if a list has just opened.
type Pair<'t> = (&'t str, Option<Cow<'t, str>>);

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut lexer = Lexer { text, at: 0, depth: 0 };
    let mut run = || {
        let mut graphs = 0;
        while let Some((key, value)) = lexer.pair()? {
            graphs += usize::from(key == "graph" && value.is_none());
            match value {
                None if key == "graph" && graphs == 1 => graph(&mut lexer, builder)?,
                None => lexer.flatten(None, &mut |_, _| Ok(()))?,
                Some(_) => {}
            }
        }
        match graphs {
            0 => return Err(ReadError::malformed("there is no 'graph [' list")),
            1 => {}
            _ => builder.warn(format!("only the first of {graphs} graphs is read")),
        }
        Ok(())
    };
    run().map_err(|error| error.at(lexer.at))
}

/// Whether `graph [` comes first, or after a few pairs such as `Creator "yEd"`.
pub(super) fn is_gml(text: &str) -> bool {
    let mut lexer = Lexer { text, at: 0, depth: 0 };
    let mut pairs = std::iter::from_fn(|| lexer.pair().ok()?).take(8);
    pairs.find(|pair| pair.1.is_none()).is_some_and(|pair| pair.0 == "graph")
}

fn graph(lexer: &mut Lexer<'_>, builder: &mut Builder) -> Result<()> {
    let mut declared = Declared::default();
    let (mut labels, mut own, mut entries) = (Vec::new(), Vec::new(), Vec::new());
    let mut meter = builder.watch.meter(lexer.text.len());
    while let Some((key, value)) = lexer.pair()? {
        meter.reach(lexer.at)?;
        match (key, value) {
            ("node", None) => {
                let [id, label] = object(lexer, ["id", "label"], builder, &mut entries)?;
                let id =
                    id.or(label.clone()).ok_or_else(|| ReadError::malformed("a node has no id"))?;
                let vertex = declared.declare(&id, builder)?;
                labels.extend(label.map(|label| (vertex, label)));
                builder.annotate_vertex(vertex, &entries)?;
            }
            ("edge", None) => {
                let [Some(tail), Some(head)] =
                    object(lexer, ["source", "target"], builder, &mut entries)?
                else {
                    return Err(ReadError::malformed("an edge lacks its source or its target"));
                };
                weigh_by_value(&mut entries, builder);
                let ends = [builder.vertex(&tail)?, builder.vertex(&head)?];
                builder.edge(ends, &entries)?;
            }
            (_, None) => {
                builder
                    .set_aside
                    .add("lists that are no node or edge are not read", 1, || excerpt(key));
                lexer.flatten(None, &mut |_, _| Ok(()))?;
            }
            ("directed", Some(value)) => builder.network.directed = value == "1",
            ("name", Some(value)) => builder.network.name = Some(value.into()),
            ("multigraph", Some(_)) => {}
            (_, Some(value)) => own.push(builder.entry(key, &value)?),
        }
    }
    builder.set_top_level(Class::Graph, &own)?;
    declared.finish(builder);
    seldom::sort_by_key(&mut labels, |(vertex, _)| *vertex);
    builder.name_by_labels(&labels)
}

/// Reads a node's or an edge's list into `entries`, but returns the values of two `special` keys.
fn object<'t>(
    lexer: &mut Lexer<'t>,
    special: [&str; 2],
    builder: &mut Builder,
    entries: &mut Vec<Entry>,
) -> Result<[Option<Cow<'t, str>>; 2]> {
    let mut found = [None, None];
    let mut values: Vec<(Key, Cow<'t, str>)> = Vec::new();
    lexer.flatten(None, &mut |key, value| {
        if let Some(index) = special.iter().position(|name| *name == key) {
            found[index] = Some(value);
            return Ok(());
        }
        let name = match key {
            "graphics.x" => "x",
            "graphics.y" => "y",
            "graphics.z" => "z",
            "graphics.fill" => "color",
            _ => attribute_name(key),
        };
        values.push((builder.network.store.intern_key(name), value));
        Ok(())
    })?;
    // A key that is repeated is a list. NetworkX marks the start of a list of one.
    seldom::sort_by_key(&mut values, |value| value.0);
    entries.clear();
    for run in values.chunk_by(|a, b| a.0 == b.0) {
        let text = if let [(_, single)] = run {
            Cow::Borrowed(&**single)
        } else {
            let items = run.iter().map(|value| &*value.1).filter(|&v| v != "_networkx_list_start");
            format!("[{}]", items.collect::<Vec<_>>().join(",")).into()
        };
        entries.push(builder.network.store.entry(run[0].0, Value::plain(&text))?);
    }
    Ok(found)
}

/// The quote that closes a string. GML has no escapes, so `"C:\"` is whole; but some writers put a
/// backslash before a quote inside a string, which shows in what follows on the line.
fn string_end(text: &str, start: usize) -> Option<usize> {
    /// How far to look for the real end.
    const REACH: usize = 4096;
    let bytes = text.as_bytes();
    let first = start + memchr::memchr(b'"', &bytes[start..])?;
    if bytes[first - 1] != b'\\' {
        return Some(first);
    }
    let rest = &bytes[first + 1..bytes.len().min(first + REACH)];
    let mut line = rest.iter().take_while(|&&byte| byte != b'\n').zip(first + 1..);
    let later =
        line.find(|&(&byte, at)| byte == b'"' && bytes[at - 1] != b'\\').map(|found| found.1);
    // A quote that opens the next string has a space before it and none after it.
    let closes = |&at: &usize| {
        bytes.get(at + 1).is_none_or(|&byte| byte.is_ascii_whitespace() || byte == b']')
            && (bytes[at - 1] != b' ' || !bytes[first + 1].is_ascii_whitespace())
    };
    Some(later.filter(closes).unwrap_or(first))
}

impl<'t> Lexer<'t> {
    /// Leaves the current list, giving each value to `visit` under a key such as `graphics.x`.
    fn flatten(
        &mut self,
        prefix: Option<&str>,
        visit: &mut dyn FnMut(&str, Cow<'t, str>) -> Result<()>,
    ) -> Result<()> {
        while let Some((key, value)) = self.pair()? {
            let key = prefix.map_or(Cow::Borrowed(key), |prefix| format!("{prefix}.{key}").into());
            match value {
                Some(value) => visit(&key, value)?,
                None => self.flatten(Some(&key), visit)?,
            }
        }
        Ok(())
    }

    /// The next pair of the current list, or none at its end.
    fn pair(&mut self) -> Result<Option<Pair<'t>>> {
        /// The specification's bound on a line, and so on a key.
        const KEY_BYTES: usize = 254;
        let cut_short = || ReadError::malformed("a list is never closed; is the file cut short?");
        let key = match self.token()? {
            Token::Word(key) if key.len() > KEY_BYTES => {
                return Err(ReadError::limit("a key has too many bytes", KEY_BYTES));
            }
            Token::Word(key) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => key,
            Token::End if self.depth == 0 => return Ok(None),
            Token::End => return Err(cut_short()),
            Token::Close if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            Token::Word(text) | Token::Quoted(text) => {
                return Err(ReadError::malformed(format_args!(
                    "expected a key, found {}",
                    excerpt(text)
                )));
            }
            Token::Open | Token::Close => {
                return Err(ReadError::malformed("expected a key, found a bracket"));
            }
        };
        let value = match self.token()? {
            Token::Word(word) => Some(Cow::Borrowed(word)),
            Token::Quoted(text) if text.contains('"') => {
                Some(unescape(&text.replace("\\\"", "\"")).into_owned().into())
            }
            Token::Quoted(text) => Some(unescape(text)),
            Token::Open => {
                self.depth += 1;
                limits::check("lists nest too deeply", self.depth, limits::NESTING)?;
                None
            }
            Token::Close => {
                return Err(ReadError::malformed(format_args!("{} has no value", excerpt(key))));
            }
            Token::End => return Err(cut_short()),
        };
        Ok(Some((key, value)))
    }

    fn token(&mut self) -> Result<Token<'t>> {
        let bytes = self.text.as_bytes();
        let skip_space = |at| skip_while(bytes, at, |byte| byte.is_ascii_whitespace());
        let mut start = skip_space(self.at);
        while bytes.get(start) == Some(&b'#') {
            start = skip_space(next_line(bytes, start));
        }
        self.at = start;
        let (token, end) = match bytes.get(start) {
            None => (Token::End, start),
            Some(b'[') => (Token::Open, start + 1),
            Some(b']') => (Token::Close, start + 1),
            Some(b'"') => {
                let end = string_end(self.text, start + 1)
                    .ok_or_else(|| ReadError::malformed("a string is never closed"))?;
                (Token::Quoted(&self.text[start + 1..end]), end + 1)
            }
            Some(_) => {
                let end = skip_while(bytes, start, |byte| {
                    !byte.is_ascii_whitespace() && !b"[]\"".contains(&byte)
                });
                (Token::Word(&self.text[start..end]), end)
            }
        };
        self.at = end;
        Ok(token)
    }
}
