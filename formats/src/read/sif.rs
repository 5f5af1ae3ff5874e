//! Cytoscape's simple interaction format: a source, a type of interaction and any number of targets.

use std::collections::HashSet;

use super::columns::names::{self, Strength};
use super::scan;
use super::table::{TAB, words};
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// Whether the lines have the lengths that only SIF has, with a few types between the vertices.
/// Lines of three fields alone give the same edges as a table.
pub(super) fn is_sif(text: &str) -> bool {
    let lines = || scan::content(text, 0, "").map(|line| line.1).take(200);
    let has_tabs = lines().any(|line| line.contains('\t'));
    let split =
        |line| if has_tabs { TAB.split_line(line).unwrap_or_default() } else { words(line) };
    let rows: Vec<_> = lines().map(split).collect();
    let kinds: Vec<_> = rows.iter().filter_map(|row| row.get(1)).collect();
    let distinct: HashSet<_> = kinds.iter().collect();
    let names: HashSet<_> =
        rows.iter().flat_map(|row| row.first().into_iter().chain(row.get(2))).collect();
    let has_more_targets =
        rows.iter().any(|row| row.iter().skip(3).any(|name| names.contains(name)));
    // A single name on the last line may be a row that was cut.
    let has_lone_vertices = rows.iter().rev().skip(1).any(|row| row.len() == 1);
    (has_more_targets || (has_lone_vertices && rows[0].len() > 2))
        && rows.iter().all(|row| row.len() != 2)
        && rows.iter().any(|row| row.len() != rows[0].len())
        && 2 * distinct.len() <= kinds.len()
        && kinds.iter().all(|kind| kind.contains(char::is_alphabetic) && !names.contains(kind))
}

/// Whether a file that is called SIF has a header, or just two names on each line.
pub(super) fn is_table(text: &str) -> bool {
    let lines = scan::content(text, 0, "").map(|line| line.1);
    let mut rows = lines.take(200).map(words).peekable();
    let pairs = rows.peek().map_or(Vec::new(), |first| names::pairs(first));
    pairs.iter().any(|pair| pair.strength == Strength::Sure) || rows.all(|row| row.len() == 2)
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    // One tab anywhere makes spaces part of the names. Tabs that only end a line do not count.
    let has_tabs = scan::lines(text, 0).any(|(_, line)| line.contains('\t'));
    let mut seen = HashSet::new();
    scan::each_line(text, "", builder.watch.clone(), |line| {
        let mut fields = if has_tabs { TAB.split_line(line)? } else { words(line) };
        fields.retain(|field| !field.is_empty());
        match &fields[..] {
            _ if line.starts_with("# ") => Ok(()),
            [] => Ok(()),
            [name] => builder.vertex(name).map(drop),
            [_, _] => Err(ReadError::malformed(format_args!(
                "{} needs a source, a type of interaction and a target",
                excerpt(line)
            ))),
            [source, kind, targets @ ..] => {
                let (tail, entry) = (builder.vertex(source)?, builder.entry("interaction", kind)?);
                for target in targets {
                    let ends = [tail, builder.vertex(target)?];
                    // The format ignores an interaction that is listed again.
                    if seen.insert((ends, entry)) {
                        builder.edge(ends, &[entry])?;
                    } else {
                        let reason = "interactions that are listed again count once";
                        builder.set_aside.add(reason, 1, || excerpt(line));
                    }
                }
                Ok(())
            }
        }
    })
}
