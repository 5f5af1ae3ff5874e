//! Names that differ where nobody can see it, and so are two vertices that were meant as one.

use std::borrow::Cow;
use std::collections::HashMap;

use hexfdp_coarsen::parallel;
use rayon::prelude::*;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::parents::without_point;
use crate::model::Builder;
use crate::read::is_stray;

pub(super) fn warn(builder: &mut Builder) {
    let (names, text) = (&builder.names, builder.names.strings().text());
    if text.is_ascii() && memchr::memchr2(b' ', b'.', text.as_bytes()).is_none() {
        return;
    }
    let name = |vertex: u32| names.strings().get(vertex);
    let unusual = parallel::indices(builder.vertex_count()).filter_map(|vertex| {
        let own = name(vertex as u32);
        Some((vertex as u32, plain(own))).filter(|(_, plain)| plain != own)
    });
    let mut earlier = HashMap::new();
    for (vertex, plain) in unusual.collect::<Vec<_>>() {
        let twin = names.get(&plain).unwrap_or_else(|| *earlier.entry(plain).or_insert(vertex));
        let reason = "names that look like another, but are spelled otherwise, stay apart";
        builder.set_aside.add(reason, usize::from(twin != vertex), || {
            format!("'{:.60}' beside '{:.60}'", shown(name(vertex)), shown(name(twin)))
        });
    }
}

/// With single ordinary spaces, composed accents, no invisible marks and no `.0` after an integer.
fn plain(name: &str) -> Cow<'_, str> {
    let is_spaced = name.starts_with(' ') || name.ends_with(' ') || name.contains("  ");
    let is_clear = || {
        is_nfc_quick(name.chars()) == IsNormalized::Yes
            && !name.contains(|c| c != ' ' && is_invisible(c))
    };
    if !is_spaced && (name.is_ascii() || is_clear()) {
        return without_point(name).into();
    }
    let visible: String = name.nfc().filter(|&c| c.is_whitespace() || !is_invisible(c)).collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ").into()
}

fn is_invisible(character: char) -> bool {
    is_stray(character) || matches!(character, '\u{ad}' | '\u{200e}' | '\u{200f}' | '\u{2060}')
}

/// With what cannot be seen spelled out.
fn shown(name: &str) -> String {
    let is_hidden = |c: char| {
        c != ' ' && (is_invisible(c) || unicode_normalization::char::is_combining_mark(c))
    };
    name.chars()
        .map(|c| if is_hidden(c) { c.escape_unicode().to_string() } else { c.into() })
        .collect()
}
