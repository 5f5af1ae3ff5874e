//! The Graph Modelling Language: nested lists of keys and values.
//!
//! Labels become the names when every node has its own, as in NetworkX's files; else ids do.

use std::borrow::Cow;

use super::declared::{Declared, attribute_name, weigh_by_value};
use super::scan::{next_line, skip_while};
use crate::error::{ReadError, Result, excerpt};
use crate::limits;
use crate::model::{Builder, Class, Entry};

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
    while let Some((key, value)) = lexer.pair()? {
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
            (_, None) => lexer.flatten(None, &mut |_, _| Ok(()))?,
            ("directed", Some(value)) => builder.network.directed = value == "1",
            ("name", Some(value)) => builder.network.name = Some(value.into()),
            ("multigraph", Some(_)) => {}
            (_, Some(value)) => own.push(builder.entry(key, &value)?),
        }
    }
    builder.set_top_level(Class::Graph, &own)?;
    declared.finish(builder);
    labels.sort_by_key(|(vertex, _)| *vertex);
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
    entries.clear();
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
        entries.push(builder.entry(name, &value)?);
        Ok(())
    })?;
    Ok(found)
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
            Token::Quoted(text) => Some(unescape(text)),
            Token::Open if self.depth == limits::NESTING => {
                return Err(ReadError::limit("lists nest too deeply", limits::NESTING));
            }
            Token::Open => {
                self.depth += 1;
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
                let length = memchr::memchr(b'"', &bytes[start + 1..]);
                let end = start
                    + 1
                    + length.ok_or_else(|| ReadError::malformed("a string is never closed"))?;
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

/// The names of the Latin-1 characters from U+00A0 on, which GML writes as entities.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// Expands entities; an ampersand that starts none stays as it is.
fn unescape(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return Cow::Borrowed(text) };
    let mut plain = first.to_owned();
    for piece in rest.split('&') {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => plain.extend([&*character.encode_utf8(&mut [0; 4]), rest]),
            None => plain.extend(["&", piece]),
        }
    }
    Cow::Owned(plain)
}

fn entity(name: &str) -> Option<char> {
    let code = if let Some(hex) = name.strip_prefix("#x").or_else(|| name.strip_prefix("#X")) {
        u32::from_str_radix(hex, 16).ok()?
    } else if let Some(decimal) = name.strip_prefix('#') {
        decimal.parse().ok()?
    } else if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
        return text.chars().next();
    } else {
        0xa0 + LATIN_1.split(' ').position(|known| known == name)? as u32
    };
    char::from_u32(code).filter(|&character| character != '\0')
}
