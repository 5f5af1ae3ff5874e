//! Newick trees, as in `((fox:0.2,wolf:0.1)canid:0.4,lynx:0.8);`. The numbers are the lengths of
//! the branches.

use std::borrow::Cow;

use super::scan::skip_while;
use super::tree::{self, Node};
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// Whether the text starts with a whole tree. An edge list may start with a tuple.
pub(super) fn is_newick(text: &str) -> bool {
    let mut start = text.trim_start();
    while let Some((_, rest)) = start.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        start = rest.trim_start();
    }
    start.starts_with('(') && start.trim_end().ends_with(';')
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser { text, at: 0, nodes: vec![Node::default()], builder };
    parser.tree().map_err(|error| error.at(parser.at))?;
    let Parser { at, nodes, builder, .. } = parser;
    let later = text[at..].split(';').map(str::trim).filter(|tree| !tree.is_empty());
    builder.set_aside.add("trees after the first are not read", later.clone().count(), || {
        excerpt(later.clone().next().unwrap_or(""))
    });
    tree::add(&nodes, builder)?;
    builder.root();
    Ok(())
}

struct Parser<'b, 't> {
    text: &'t str,
    at: usize,
    nodes: Vec<Node<'t>>,
    builder: &'b mut Builder,
}

impl<'t> Parser<'_, 't> {
    /// Reads up to the first `;`. It keeps no stack, so the tree may be of any depth.
    fn tree(&mut self) -> Result<()> {
        let mut meter = self.builder.watch.part(0.0..0.7).meter(self.text.len());
        // The current node, and the last mark that was read of it: `(` at its start, or `)`, a
        // letter for its name or `:`.
        let (mut node, mut last) = (0, b'(');
        loop {
            meter.reach(self.at)?;
            self.skip_remarks(node)?;
            let mark = self.text.as_bytes().get(self.at).copied();
            match (mark, last, self.nodes[node].parent) {
                (Some(b'('), b'(', _) => node = self.open(node),
                (Some(b','), _, Some(parent)) => (node, last) = (self.open(parent), b'('),
                (Some(b')'), _, Some(parent)) => {
                    (node, last, self.at) = (parent, b')', self.at + 1)
                }
                (Some(b';'), _, None) => {
                    self.at += 1;
                    return Ok(());
                }
                (None, b')' | b'n' | b':', None) => return Ok(()),
                (None | Some(b';'), ..) => {
                    return Err(ReadError::malformed("the tree is not closed; is it cut short?"));
                }
                (Some(b':'), b'(' | b')' | b'n', _) => {
                    self.at += 1;
                    self.length(node)?;
                    last = b':';
                }
                (Some(mark), b'(' | b')', _) if !b"(),]".contains(&mark) => {
                    self.name(node, last == b')')?;
                    last = b'n';
                }
                _ => {
                    let rest = excerpt(&self.text[self.at..]);
                    return Err(ReadError::malformed(format!(
                        "a Newick tree cannot go on with {rest}"
                    )));
                }
            }
        }
    }

    /// Passes over a mark, and starts a child of `parent`.
    fn open(&mut self, parent: usize) -> usize {
        self.at += 1;
        self.nodes.push(Node { parent: Some(parent), ..Node::default() });
        self.nodes.len() - 1
    }

    /// A number in place of an inner node's name, as in `95` or `0.9/100`, is its support.
    fn name(&mut self, node: usize, is_inner: bool) -> Result<()> {
        let is_quoted = self.text[self.at..].starts_with('\'');
        let name = if is_quoted { self.quoted()? } else { self.word().into() };
        if is_inner && !is_quoted && name.split('/').all(|part| part.parse::<f64>().is_ok()) {
            self.nodes[node].attributes.push(self.builder.entry("support", &name)?);
        } else {
            self.nodes[node].name = name;
        }
        Ok(())
    }

    fn length(&mut self, node: usize) -> Result<()> {
        self.skip_remarks(node)?;
        let word = self.word();
        if !word.is_empty() {
            word.parse::<f64>().map_err(|_| {
                ReadError::malformed(format!("the length {} is not a number", excerpt(word)))
            })?;
            let Node { parent, attributes, edge, .. } = &mut self.nodes[node];
            if parent.is_some() { edge } else { attributes }
                .push(self.builder.entry("length", word)?);
        }
        Ok(())
    }

    fn word(&mut self) -> &'t str {
        let start = self.at;
        self.at = skip_while(self.text.as_bytes(), start, |byte| !b"()[]:;,\n".contains(&byte));
        self.text[start..self.at].trim()
    }

    /// Within single quotes, two of them stand for one.
    fn quoted(&mut self) -> Result<Cow<'t, str>> {
        let start = self.at;
        while self.text[self.at..].starts_with('\'') {
            let length = self.text[self.at + 1..].find('\'');
            self.at += 2 + length.ok_or_else(|| ReadError::malformed("a quote is never closed"))?;
        }
        let name = &self.text[start + 1..self.at - 1];
        Ok(if name.contains('\'') { name.replace("''", "'").into() } else { name.into() })
    }

    /// Passes over spaces and comments. `[&&NHX:a=1:b=2]` and `[&a=1,b={2,3}]` hold attributes.
    fn skip_remarks(&mut self, node: usize) -> Result<()> {
        loop {
            self.at = skip_while(self.text.as_bytes(), self.at, |byte| byte.is_ascii_whitespace());
            let Some(rest) = self.text[self.at..].strip_prefix('[') else { return Ok(()) };
            let closed = rest.split_once(']');
            let (remark, _) =
                closed.ok_or_else(|| ReadError::malformed("a comment is never closed"))?;
            self.at += remark.len() + 2;
            let (pairs, separator) = match remark.strip_prefix("&&NHX") {
                Some(pairs) => (pairs, ':'),
                None => (remark.strip_prefix('&').unwrap_or(""), ','),
            };
            let mut is_in_list = false;
            let parts = |mark: char| {
                is_in_list = mark == '{' || (is_in_list && mark != '}');
                mark == separator && !is_in_list
            };
            for (key, value) in pairs.split(parts).filter_map(|pair| pair.split_once('=')) {
                let entry = self.builder.entry(key.trim(), value.trim().trim_matches('"'))?;
                self.nodes[node].attributes.push(entry);
            }
        }
    }
}
