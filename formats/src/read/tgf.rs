//! The Trivial Graph Format: lines of `id label`, a `#`, then lines of `source target label`.

use std::collections::HashSet;

use super::declared::Declared;
use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry};

/// Whether the text is a list of distinct ids, a line with only `#`, and edges between those ids.
pub(super) fn is_tgf(text: &str) -> bool {
    let mut lines = scan::content(text, 0, "").map(|line| line.1);
    if memchr::memchr(b'#', &text.as_bytes()[..text.len().min(1 << 22)]).is_none() {
        return false;
    }
    let (mut ids, mut labels) = (HashSet::new(), Vec::new());
    for (id, label) in lines.by_ref().take_while(|&line| line != "#").map(first_word) {
        if id.starts_with('#') || !ids.insert(id) {
            return false;
        }
        labels.push(first_word(label).0);
    }
    let is_edge = |line| {
        let (tail, rest) = first_word(line);
        ids.contains(tail) && ids.contains(first_word(rest).0)
    };
    let mut edges = lines.take(1000).peekable();
    edges.peek().is_some() && edges.all(is_edge) && !labels.iter().any(|label| ids.contains(label))
}

fn first_word(line: &str) -> (&str, &str) {
    line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()))
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let (mut declared, mut is_in_edges) = (Declared::default(), false);
    scan::each_line(text, "", builder.watch.clone(), |line| {
        let (first, rest) = first_word(line);
        if first == "#" {
            is_in_edges = true;
            return Ok(());
        }
        if !is_in_edges {
            let (vertex, label) = (declared.declare(first, builder)?, labelled(rest, builder)?);
            return builder.annotate_vertex(vertex, label.as_slice());
        }
        let (second, rest) = first_word(rest);
        if second.is_empty() {
            return Err(ReadError::malformed(format_args!("{} lacks a target", excerpt(line))));
        }
        let (ends, label) =
            ([builder.vertex(first)?, builder.vertex(second)?], labelled(rest, builder)?);
        builder.edge(ends, label.as_slice())
    })?;
    if !is_in_edges && builder.vertex_count() > 0 {
        builder.warn("there is no '#' line, so every line is taken as a vertex");
    }
    declared.finish(builder);
    Ok(())
}

fn labelled(label: &str, builder: &mut Builder) -> Result<Option<Entry>> {
    (!label.is_empty()).then(|| builder.entry("label", label)).transpose()
}
