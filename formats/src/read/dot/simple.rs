//! The quick path: a run of statements like `a;` and `a -- b;`, parsed in parallel.
//!
//! It stops before the first statement that is anything else, and never reports a syntax error.

use std::ops::Range;

use crate::dot_syntax::{continues_word, keyword, starts_word};
use crate::error::Result;
use crate::model::{Builder, Prober};
use crate::read::chunks::in_chunks;
use crate::read::named_edges::{NO_HEAD, NamedEdges};
use crate::read::scan::{numeral, skip_while};

/// Reads simple top-level statements from `start`, and returns where they end.
pub(super) fn read_run(text: &str, start: usize, builder: &mut Builder) -> Result<usize> {
    let operator = if builder.network.directed { b"->" } else { b"--" };
    in_chunks(
        text,
        start,
        builder,
        |names, chunk, range| Ok(parse(text, range, operator, names, chunk)),
        |builder, chunk: &mut NamedEdges<'_>, _| chunk.merge(builder),
    )
}

fn parse<'t>(
    text: &'t str,
    range: Range<usize>,
    operator: &[u8; 2],
    names: &Prober,
    chunk: &mut NamedEdges<'t>,
) -> usize {
    let within = &text.as_bytes()[..range.end];
    let mut at = range.start;
    chunk.clear();
    loop {
        at = skip_space(within, at);
        if at >= range.end {
            break;
        }
        let Some(end) = statement(text, at, operator, names, chunk) else { break };
        at = end;
    }
    at
}

#[inline]
fn skip_space(bytes: &[u8], at: usize) -> usize {
    skip_while(bytes, at, |byte| byte.is_ascii_whitespace())
}

#[inline]
fn statement<'t>(
    text: &'t str,
    at: usize,
    operator: &[u8; 2],
    names: &Prober,
    chunk: &mut NamedEdges<'t>,
) -> Option<usize> {
    let bytes = text.as_bytes();
    let (tail, mut end) = name(text, at, names, chunk)?;
    let mut head = NO_HEAD;
    let mut next = skip_space(bytes, end);
    if bytes[next..].starts_with(operator) {
        (head, end) = name(text, skip_space(bytes, next + 2), names, chunk)?;
        next = skip_space(bytes, end);
    }
    match *bytes.get(next)? {
        b';' => end = next + 1,
        // Without a semicolon, only the next token shows that the statement is over.
        byte if next > end && (continues_word(byte) || byte == b'"' || byte == b'}') => {}
        _ => return None,
    }
    chunk.push([tail, head]);
    Some(end)
}

#[inline(always)]
fn name<'t>(
    text: &'t str,
    at: usize,
    names: &Prober,
    chunk: &mut NamedEdges<'t>,
) -> Option<(u32, usize)> {
    match numeral(text.as_bytes(), at) {
        Some((value, end)) => Some((chunk.numeral_end(names, text, at..end, value), end)),
        None => other_name(text, at).map(|(name, end)| (chunk.end(names, name.into()), end)),
    }
}

fn other_name(text: &str, at: usize) -> Option<(&str, usize)> {
    let bytes = text.as_bytes();
    let end = match *bytes.get(at)? {
        b'"' => {
            let end = skip_while(bytes, at + 1, |byte| byte != b'"' && byte != b'\\');
            return (*bytes.get(end)? == b'"').then(|| (&text[at + 1..end], end + 1));
        }
        b'0'..=b'9' => skip_while(bytes, at, |byte| byte.is_ascii_digit()),
        first if starts_word(first) => skip_while(bytes, at, continues_word),
        _ => return None,
    };
    keyword(&bytes[at..end]).is_none().then(|| (&text[at..end], end))
}
