//! The syntax of HTML-like labels: a tree of elements and text, as in XML.
//!
//! Slips whose meaning is plain, such as `<br>` without its slash, are noted and passed over.
//! Which element may hold which is checked where the tree is laid out.

mod tokens;

use std::borrow::Cow;

use tokens::{Token, Tokens};

/// How deeply elements may nest: enough for a hundred tables, one inside another.
const MAX_DEPTH: usize = 300;

/// Something that is wrong at a byte of a label's source.
#[derive(Debug, PartialEq)]
pub(crate) struct Fault {
    pub offset: usize,
    pub message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub(crate) fn at(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }
}

pub(crate) enum Node<'s> {
    /// With its entities still in it.
    Text(Cow<'s, str>),
    Element(Element<'s>),
}

pub(crate) struct Element<'s> {
    /// One of [`NAMES`].
    pub name: &'static str,
    pub offset: usize,
    /// Names in any case, and values with their entities still in them.
    pub attributes: Vec<(&'s str, &'s str)>,
    pub children: Vec<Node<'s>>,
}

const NAMES: [&str; 16] = [
    "table", "tr", "th", "td", "font", "b", "i", "u", "o", "s", "sub", "sup", "br", "hr", "vr",
    "img",
];

impl<'s> Node<'s> {
    pub(crate) fn as_element(&self) -> Option<&Element<'s>> {
        match self {
            Self::Element(element) => Some(element),
            Self::Text(_) => None,
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim_ascii().is_empty())
    }
}

impl<'s> Element<'s> {
    pub(crate) fn attribute(&self, name: &str) -> Option<&'s str> {
        self.attributes.iter().find(|pair| pair.0.eq_ignore_ascii_case(name)).map(|pair| pair.1)
    }

    /// A fault of this element. `what` follows its name in the message.
    pub(crate) fn fault(&self, what: impl std::fmt::Display) -> Fault {
        Fault::at(self.offset, format!("<{}> {what}", self.name))
    }
}

/// The top-level nodes of `source`. Faults that can be passed over are added to `slips`.
pub(crate) fn parse<'s>(source: &'s str, slips: &mut Vec<Fault>) -> Result<Vec<Node<'s>>> {
    let (mut tokens, mut top, mut open) = (Tokens::new(source), Vec::new(), Vec::<Element>::new());
    while let Some((offset, token)) = tokens.next(slips)? {
        let node = match token {
            Token::Text(text) => Node::Text(text),
            Token::Open { name, attributes, is_empty } => {
                let name = known_name(name, offset)?;
                let element = Element { name, offset, attributes, children: Vec::new() };
                if !is_empty && !is_void(name) {
                    if open.len() == MAX_DEPTH {
                        return Err(Fault::at(
                            offset,
                            format!("more than {MAX_DEPTH} elements nest"),
                        ));
                    }
                    open.push(element);
                    continue;
                }
                if !is_empty && !tokens.skip_end_tag(name) {
                    slips.push(element.fault(format_args!("should be written <{name}/>")));
                }
                Node::Element(element)
            }
            Token::Close(name) => match (open.pop(), known_name(name, offset)?) {
                (Some(element), name) if element.name == name => Node::Element(element),
                (Some(Element { name: inner, .. }), name) => {
                    return Err(Fault::at(
                        offset,
                        format!("</{name}> comes where </{inner}> is due"),
                    ));
                }
                (None, name) => return Err(Fault::at(offset, format!("</{name}> closes nothing"))),
            },
        };
        open.last_mut().map_or(&mut top, |parent| &mut parent.children).push(node);
    }
    open.last().map_or(Ok(top), |element| Err(element.fault("is never closed")))
}

/// The first field of a record: up to a `|`, `{` or `}` that lies outside every
/// element and has no backslash before it.
pub(crate) fn first_field(source: &str) -> &str {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        at += match source.as_bytes()[at..] {
            [] => return source,
            [b'|' | b'{' | b'}', ..] if depth == 0 => return &source[..at],
            [b'\\', b'|' | b'{' | b'}', ..] => 2,
            [b'<', ..] => {
                let mut tokens = Tokens::new(&source[at..]);
                match tokens.markup(&mut Vec::new()) {
                    Ok(Token::Open { name, is_empty: false, .. }) if !is_void(name) => depth += 1,
                    Ok(Token::Close(name)) if !is_void(name) => depth = depth.saturating_sub(1),
                    Ok(_) => {}
                    Err(_) => return source,
                }
                tokens.offset()
            }
            _ => 1,
        };
    }
}

/// Whether elements of this name never hold anything.
fn is_void(name: &str) -> bool {
    ["br", "hr", "vr", "img"].iter().any(|void| void.eq_ignore_ascii_case(name))
}

fn known_name(name: &str, offset: usize) -> Result<&'static str> {
    let known = NAMES.into_iter().find(|known| known.eq_ignore_ascii_case(name));
    known.ok_or_else(|| Fault::at(offset, format!("<{name:.20}> is not an element of labels")))
}
