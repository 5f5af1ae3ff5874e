//! Names and values as DOT spells them.

use rayon::prelude::*;

use super::output::Append;
use crate::dot_syntax::{continues_word, keyword, starts_word};
use crate::model::{Network, Value};

/// Whether `text` can stand without quotes. A negative number could, but pydot cannot read it.
fn is_bare(text: &[u8]) -> bool {
    let is_digits = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    match text {
        [first, ..] if starts_word(*first) => {
            text.iter().all(|&byte| continues_word(byte)) && keyword(text).is_none()
        }
        _ => text.splitn(2, |&byte| byte == b'.').all(is_digits),
    }
}

/// The backslashes that quotes cannot hold: an odd one before a quote, a line end or the end.
fn unquotable_backslashes(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    let mut escaped = None;
    memchr::memchr_iter(b'\\', bytes).filter(move |&at| {
        if escaped == Some(at) {
            return false;
        }
        escaped = Some(at + 1);
        matches!(&bytes[at + 1..], [] | [b'"' | b'\n', ..] | [b'\r', b'\n', ..])
    })
}

/// Appends a value, quoted only if necessary. A backslash that quotes cannot hold is doubled, which
/// in a label draws as one.
pub(super) fn value(out: &mut Vec<u8>, value: Value<'_>) {
    let text = value.text;
    if value.is_html {
        out.push(b'<');
        out.push_str(text);
        out.push(b'>');
    } else if is_bare(text.as_bytes()) {
        out.push_str(text);
    } else {
        let quote = |byte| (byte == b'"').then_some("\\\"");
        out.push(b'"');
        let mut start = 0;
        for at in unquotable_backslashes(text) {
            out.push_escaped(&text[start..=at], quote);
            start = at;
        }
        out.push_escaped(&text[start..], quote);
        out.push(b'"');
    }
}

/// Appends a name. One that quotes cannot hold goes in angle brackets, if those can.
pub(super) fn name(out: &mut Vec<u8>, text: &str) {
    let step = |depth: usize, byte| match byte {
        b'<' => Some(depth + 1),
        b'>' => depth.checked_sub(1),
        _ => Some(depth),
    };
    let is_html = text.contains('\\')
        && unquotable_backslashes(text).next().is_some()
        && text.bytes().try_fold(0, step) == Some(0);
    value(out, Value { text, is_html });
}

/// Appends `:port` or `:port:compass`.
pub(super) fn port(out: &mut Vec<u8>, port: &str) {
    for part in port.splitn(2, ':') {
        out.push(b':');
        name(out, part);
    }
}

/// The spelling of every vertex, ready to be copied once for each end of an edge.
pub(super) struct VertexIds<'n> {
    network: &'n Network,
    /// Up to seven bytes of text, with the length in the eighth, so that one instruction copies it.
    /// The length is 0 for a longer name.
    short: Vec<[u8; 8]>,
}

impl<'n> VertexIds<'n> {
    pub(super) fn new(network: &'n Network) -> Self {
        let mut ids = Self { network, short: Vec::new() };
        let vertices = (0..network.vertex_count() as u32).into_par_iter().with_min_len(1 << 13);
        let pack = |text: &mut Vec<u8>, vertex| {
            text.clear();
            if network.names.bytes(vertex).len() < 8 {
                ids.spell(text, vertex);
            }
            let mut short = [0; 8];
            if text.len() < 8 {
                short[..text.len()].copy_from_slice(text);
                short[7] = text.len() as u8;
            }
            short
        };
        ids.short = vertices.map_init(Vec::new, pack).collect();
        ids
    }

    #[inline]
    pub(super) fn push(&self, out: &mut Vec<u8>, vertex: u32) {
        let short = self.short[vertex as usize];
        let length = usize::from(short[7] & 7);
        if length == 0 {
            return self.spell(out, vertex);
        }
        let end = out.len() + length;
        out.extend_from_slice(&short);
        out.truncate(end);
    }

    fn spell(&self, out: &mut Vec<u8>, vertex: u32) {
        let text = self.network.vertex_name(vertex);
        if self.network.html_names.binary_search(&vertex).is_ok() {
            value(out, Value { text, is_html: true });
        } else {
            name(out, text);
        }
    }
}
