//! Adjacency lists: each line has a vertex and then its neighbours.

use std::collections::HashSet;

use super::record::{Delimiter, words};
use super::sample::{self, Sample};
use crate::error::Result;
use crate::model::Builder;
use crate::read::columns::{Belief, sides};
use crate::read::number::is_weight;
use crate::read::{ReadOptions, scan};

/// Whether a table without a header may be adjacency lists: its rows differ in length, and each
/// starts with another name. That is likely if the later fields are also seen to be vertices.
pub(super) fn recognise(sample: &Sample<'_>) -> Belief {
    let rows = || sample.rows.iter().map(|row| &row.fields);
    let widths: HashSet<_> = rows().map(Vec::len).collect();
    let tails: HashSet<_> = sample.column(0, 0).collect();
    let later = || rows().flat_map(|fields| fields.iter().skip(2)).map(|cell| &**cell);
    if widths.len() < 2 || tails.len() < sample.rows.len() || later().any(str::is_empty) {
        return Belief::Unlikely;
    }
    let is_numeric = later().all(is_weight);
    let is_integral = later().all(|cell| cell.parse::<u64>().is_ok());
    // Numbers may be weights and times, of which some rows have fewer.
    if is_numeric && !(is_integral && widths.len() > 2 && widths.iter().any(|&width| width > 3)) {
        return Belief::Unlikely;
    }
    let heads: HashSet<_> = sample.column(0, 1).collect();
    let known = later().filter(|cell| tails.contains(cell) || heads.contains(cell)).count();
    if sample.rows.len() > 2 && 4 * known >= later().count() {
        Belief::Likely
    } else {
        Belief::Possible
    }
}

pub(in crate::read) fn read(
    text: &str,
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let sample = sample::best_split(text, options.delimiter)?;
    let start = sample.rows.get(usize::from(options.header == Some(true)));
    let start = start.map_or(text.len(), |row| row.start);
    let has_colons = sample.column(0, 0).all(|first| first.ends_with(':') || first.contains(": "));
    let mut meter = builder.watch.meter(text.len());
    for (at, line) in scan::lines(text, start) {
        meter.reach(at)?;
        if sample.dialect.is_comment(text, at) {
            continue;
        }
        // As in `a: b, c`.
        let parted = line.split_once(": ").or_else(|| Some((line.strip_suffix(':')?, "")));
        let (first, rest) = parted.filter(|_| has_colons).unwrap_or(("", line));
        let mut add = || -> Result<()> {
            let mut names = match sample.delimiter() {
                _ if has_colons && rest.contains(',') => Delimiter::Byte(b',').split_line(rest)?,
                Delimiter::Blanks => words(rest.split(" # ").next().unwrap_or(rest)),
                delimiter => delimiter.split_line(rest)?,
            };
            names.insert(0, first.into());
            let mut names = names.iter().filter(|name| !name.is_empty());
            let Some(tail) = names.next() else { return Ok(()) };
            let tail = builder.vertex(tail)?;
            names.try_for_each(|head| {
                let head = builder.vertex(head)?;
                builder.edge([tail, head], &[])
            })
        };
        add().map_err(|error| error.on_line_of(at))?;
    }
    if options.bipartite { sides::part(&Default::default(), &[], builder) } else { Ok(()) }
}
