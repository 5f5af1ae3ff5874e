//! The tags and the text of an HTML-like label.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::{Fault, Result};

/// More attributes than this on one element are a fault; a cell has twenty kinds.
const MAX_ATTRIBUTES: usize = 64;

pub(super) enum Token<'s> {
    /// With its entities still in it. A comment is empty text.
    Text(Cow<'s, str>),
    Open {
        name: &'s str,
        attributes: Vec<(&'s str, &'s str)>,
        is_empty: bool,
    },
    Close(&'s str),
}

pub(super) struct Tokens<'s> {
    length: usize,
    rest: &'s str,
}

impl<'s> Tokens<'s> {
    pub(super) fn new(source: &'s str) -> Self {
        Self { length: source.len(), rest: source }
    }

    pub(super) fn offset(&self) -> usize {
        self.length - self.rest.len()
    }

    /// The next token and where it starts.
    pub(super) fn next(&mut self, slips: &mut Vec<Fault>) -> Result<Option<(usize, Token<'s>)>> {
        let offset = self.offset();
        if self.rest.starts_with('<') {
            return Ok(Some((offset, self.markup(slips)?)));
        }
        let text = self.take_while(|c| c != '<');
        if let Some((at, _)) = text.match_indices('&').find(|&(at, _)| !is_entity(&text[at..])) {
            slips
                .push(Fault::at(offset + at, "an & that starts no entity should be written &amp;"));
        }
        Ok((!text.is_empty()).then_some((offset, Token::Text(text.into()))))
    }

    /// Reads what starts with `<`: a tag, a comment or a CDATA section.
    pub(super) fn markup(&mut self, slips: &mut Vec<Fault>) -> Result<Token<'s>> {
        let offset = self.offset();
        let unclosed = |what: &str| Fault::at(offset, format!("{what} is never closed"));
        if self.eat("<!--") {
            self.take_until("-->").ok_or_else(|| unclosed("a comment"))?;
            return Ok(Token::Text("".into()));
        }
        if self.eat("<![CDATA[") {
            let text = self.take_until("]]>").ok_or_else(|| unclosed("a CDATA section"))?;
            return Ok(Token::Text(text.replace('&', "&amp;").into()));
        }
        let is_end_tag = self.eat("</") || !self.eat("<");
        let name = self.name();
        if name.is_empty() {
            return Err(Fault::at(offset, "a < that starts no tag should be written &lt;"));
        }
        let mut attributes = Vec::new();
        loop {
            self.skip_spaces();
            let is_empty = self.eat("/>");
            if is_empty || self.eat(">") {
                let open = Token::Open { name, attributes, is_empty };
                return Ok(if is_end_tag { Token::Close(name) } else { open });
            }
            let attribute = self.attribute(slips).filter(|_| attributes.len() < MAX_ATTRIBUTES);
            let malformed = || Fault::at(offset, format!("the tag <{name:.20}> is malformed"));
            attributes.push(attribute.ok_or_else(malformed)?);
        }
    }

    /// Takes `</name>` if it comes next.
    pub(super) fn skip_end_tag(&mut self, name: &str) -> bool {
        let mut ahead = Self { rest: self.rest.trim_ascii_start(), ..*self };
        let matches = ahead.eat("</") && ahead.name().eq_ignore_ascii_case(name) && ahead.eat(">");
        if matches {
            *self = ahead;
        }
        matches
    }

    fn attribute(&mut self, slips: &mut Vec<Fault>) -> Option<(&'s str, &'s str)> {
        let (offset, name) = (self.offset(), self.name());
        self.skip_spaces();
        if name.is_empty() || !self.eat("=") {
            return None;
        }
        self.skip_spaces();
        if let Some(quote) = ["\"", "'"].into_iter().find(|quote| self.eat(quote)) {
            return Some((name, self.take_until(quote)?));
        }
        slips.push(Fault::at(offset, format!("the value of {name:.20} should be in quotes")));
        Some((name, self.take_while(|c| !c.is_ascii_whitespace() && !"/<>".contains(c))))
    }

    fn name(&mut self) -> &'s str {
        self.take_while(|c| c.is_alphanumeric() || "-_:".contains(c))
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_ascii_start();
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'s str {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        taken
    }

    /// The text before `end`, which is taken too.
    fn take_until(&mut self, end: &str) -> Option<&'s str> {
        let taken;
        (taken, self.rest) = self.rest.split_once(end)?;
        Some(taken)
    }
}

/// Whether `text` starts with a known entity, such as `&alpha;` or `&#945;`.
fn is_entity(text: &str) -> bool {
    const LONGEST: usize = 40;
    let end = text.bytes().take(LONGEST).skip(1).position(|byte| matches!(byte, b';' | b'&'));
    end.is_some_and(|end| decode_html_entities(&text[..end + 2]) != text[..end + 2])
}
