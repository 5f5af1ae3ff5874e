//! Tells comments from rows whose first name starts with `#` or `%`, as a hashtag does.

use rayon::prelude::*;

use super::record::{Delimiter, TAB};
use crate::read::number::{is_number, is_weight};
use crate::read::scan;

pub(super) const MARKS: [char; 2] = ['#', '%'];

/// Whether a line that starts with a mark has the form of a row: the mark is part of the first
/// name, and a second name follows. With a space after the mark, it must have the `width` of the
/// header, and no space after a delimiter as prose has.
pub(super) fn may_be_row(line: &str, delimiter: Delimiter, width: usize) -> bool {
    let rest = &line[1..];
    match delimiter {
        Delimiter::Byte(byte) if rest.starts_with(' ') => {
            let fields = delimiter.split_line(line).unwrap_or_default();
            fields.len() == width.max(2)
                && width > 0
                && !rest.as_bytes().windows(2).any(|two| two == [byte, b' '])
        }
        _ if rest.starts_with(' ') => false,
        Delimiter::Byte(byte) => rest.as_bytes().contains(&byte),
        Delimiter::Blanks => {
            let words: Vec<_> = line.split_whitespace().take(width.max(3) + 1).collect();
            let is_edge = words.len() == 2 || (words.len() == 3 && is_weight(words[2]));
            (is_edge || words.len() == width) && !words[0].trim_start_matches(MARKS).is_empty()
        }
    }
}

/// Whether the text has a line that starts with a mark, and any mark below its opening comments.
pub(super) fn has_marked_lines(text: &str) -> bool {
    let has_mark = |bytes: &[u8]| memchr::memchr2(b'#', b'%', bytes).is_some();
    let body = scan::content(text, 0, "#%").next().map_or(0, |line| line.0);
    let opening = &text[..body];
    scan::lines(opening, 0)
        .any(|(_, line)| line.len() > 1 && may_be_row(line, Delimiter::Blanks, 0))
        || (opening.contains('\t') && !opening.contains("# "))
        || text.as_bytes()[body..].par_chunks(1 << 20).any(has_mark)
}

/// In a list without a header: where the first marked line starts, if the marked lines are rows.
/// They are if names in the second column have the mark too. Between tabs they also are if they
/// are neither opening remarks nor edges that were commented out.
pub(super) fn first_marked_row(text: &str, delimiter: Delimiter) -> Option<usize> {
    /// Each name that is checked costs a search of the whole text, so only a few are.
    const TRIES: usize = 8;
    let (mut first, mut has_marked_head, mut is_in_body, mut tries) = (None, false, false, 0);
    for (start, line) in scan::content(text, 0, "") {
        let is_marked = line.starts_with(MARKS);
        is_in_body |= !is_marked;
        if is_marked && !may_be_row(line, delimiter, 0) {
            continue;
        }
        let mut names = line.split(|c| c == '\t' || (c == ' ' && delimiter != TAB));
        let (tail, head) = (names.next()?, names.find(|name| !name.is_empty()).unwrap_or(""));
        has_marked_head |= head.starts_with(MARKS) && !head.trim_start_matches(MARKS).is_empty();
        if is_marked {
            first.get_or_insert(start);
        }
        if is_marked && delimiter == TAB && tries < TRIES && !is_number(&tail[1..]) {
            tries += 1;
            let (above, below) = (&text[..start], &text[scan::next_line(text.as_bytes(), start)..]);
            let recurs = |name| [above, below].iter().any(|part| TAB.has_field(part, name));
            let is_among_rows =
                is_in_body || recurs(head) || scan::content(below, 0, "#%").next().is_none();
            has_marked_head |= is_among_rows && !recurs(&tail[1..]);
        }
        if has_marked_head && first.is_some() {
            return first;
        }
    }
    None
}
