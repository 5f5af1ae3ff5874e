//! The end of a table of edges: totals and notes below it, and the signs of a file that is cut short.

use super::layout::Layout;
use crate::error::{ReadError, Result, excerpt, line_of};
use crate::model::Builder;

/// How the first cell of such a row starts, in lower case.
const WORDS: [&str; 10] = [
    "total", "totals", "subtotal", "grand", "sum", "summe", "gesamt", "source:", "note:", "notes:",
];
const MOST_ROWS: usize = 4;

/// The text without the last rows that lack an end and are a total, a note or a count of rows.
pub(super) fn without<'t>(mut text: &'t str, layout: &Layout, builder: &mut Builder) -> &'t str {
    let (mut fields, mut skipped) = (Vec::new(), Vec::new());
    while skipped.len() < MOST_ROWS {
        let filled = text.trim_end_matches(|c: char| c.is_whitespace() || ",;|".contains(c));
        let Some(start) = filled.rfind('\n').map(|at| at + 1).filter(|&at| at > layout.body) else {
            break;
        };
        let is_row = layout.dialect.record(text, start, &mut fields).is_ok();
        let lacks_end =
            layout.roles.ends.iter().any(|&end| fields.get(end).is_none_or(|cell| cell.is_empty()));
        let first = fields
            .iter()
            .find(|cell| !cell.is_empty())
            .map_or(String::new(), |cell| cell.to_lowercase());
        let is_footer = match first.split(' ').collect::<Vec<_>>()[..] {
            [count, rows, ..] if rows.starts_with("row") => {
                count.trim_start_matches('(').parse::<u64>().is_ok()
            }
            [word, ..] => WORDS.contains(&word) || word == "total:",
            [] => false,
        };
        // In a hierarchy, the root may be a total.
        let is_root = layout.roles.is_hierarchy()
            && fields
                .get(layout.roles.ends[1])
                .is_some_and(|id| layout.dialect.delimiter.has_field(&text[..start], id));
        if !(is_row && lacks_end && is_footer) || is_root {
            break;
        }
        skipped.push(text[start..].lines().next().unwrap_or(""));
        text = &text[..start];
    }
    builder.set_aside.add("the last rows are skipped as totals or notes", skipped.len(), || {
        format!("{} in line {}", excerpt(skipped[skipped.len() - 1]), line_of(text, text.len()))
    });
    text
}

/// A last line without a line end is cut short if it has fewer fields than the header, or only one.
/// A `bare` list that still has both ends gets only a warning.
pub(super) fn check_last_row(
    text: &str,
    layout: &Layout,
    is_bare: bool,
    builder: &mut Builder,
) -> Result<()> {
    let Some(start) = text.rfind('\n').map(|at| at + 1).filter(|&at| at >= layout.body) else {
        return Ok(());
    };
    let mut fields = Vec::new();
    let Ok((_, width)) = layout.dialect.record(text, start, &mut fields) else { return Ok(()) };
    let closes_quote = text[start..].matches('"').count() % 2 == 1;
    let is_lone = width == 1 && fields.iter().all(|name| !name.contains(' '));
    if fields.is_empty() || closes_quote || !(is_lone || width < layout.roles.header.len()) {
        return Ok(());
    }
    let cause = "the last row is incomplete; is the file cut short?";
    if is_lone || !is_bare {
        return Err(ReadError::malformed(cause).at(start));
    }
    builder.warn(format!("line {}: {cause}", line_of(text, start)));
    Ok(())
}
