//! Graphical Fragment Assembly: segments are vertices, and links are edges. Sequences are reduced
//! to their length, and paths and walks are set aside.

use super::declared::Declared;
use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry};

pub(super) fn is_gfa(text: &str) -> bool {
    let mut lines = scan::content(text, 0, "#").map(|line| line.1);
    let is_sequence =
        |field: &str| field.bytes().take(64).all(|byte| b"ACGTNacgtn".contains(&byte));
    let mut is_record =
        |_| match lines.next().map(|line| line.splitn(6, '\t').collect::<Vec<_>>()).as_deref() {
            Some(["H", tag, ..]) => tag.starts_with("VN:Z:").then_some(2),
            Some(["S", _, sequence, ..]) => {
                (*sequence == "*" || is_sequence(sequence)).then_some(1)
            }
            Some(["L", _, from, _, to, ..]) => (is_sign(from) && is_sign(to)).then_some(2),
            _ => None,
        };
    (0..2).map_while(&mut is_record).sum::<u32>() >= 2
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut declared = Declared::default();
    scan::each_line(text, "#", builder.watch.clone(), |line| {
        let fields: Vec<_> = line.split('\t').collect();
        match fields[..] {
            // Version 2 has the length before the sequence.
            ["S", name, length, _, ref tags @ ..] if length.parse::<u64>().is_ok() => {
                let entries = entries(&[("length", length)], tags, builder)?;
                let vertex = declared.declare(name, builder)?;
                builder.annotate_vertex(vertex, &entries)
            }
            ["S", name, sequence, ref tags @ ..] => {
                let counted = if sequence == "*" { "*".into() } else { sequence.len().to_string() };
                let length =
                    tags.iter().find_map(|tag| tag.strip_prefix("LN:i:")).unwrap_or(&counted);
                let entries = entries(&[("length", length)], tags, builder)?;
                let vertex = declared.declare(name, builder)?;
                builder.annotate_vertex(vertex, &entries)
            }
            [kind @ ("L" | "C" | "J"), from, from_sign, to, to_sign, ref rest @ ..]
                if is_sign(from_sign) && is_sign(to_sign) =>
            {
                let (name, value) = match kind {
                    "L" => ("overlap", rest.first().copied().unwrap_or("*")),
                    "C" => ("type", "containment"),
                    _ => ("type", "jump"),
                };
                let own = [("from_orient", from_sign), ("to_orient", to_sign), (name, value)];
                link([from, to], &own, rest, builder)
            }
            ["E", _, from, to, ref rest @ ..]
                if from.ends_with(['+', '-']) && to.ends_with(['+', '-']) =>
            {
                let [(from, from_sign), (to, to_sign)] =
                    [from, to].map(|end| end.split_at(end.len() - 1));
                let own = [("from_orient", from_sign), ("to_orient", to_sign)];
                link([from, to], &own, rest, builder)
            }
            ["H", ..] => Ok(()),
            [kind, ..] if kind.len() == 1 && !"SLCJE".contains(kind) => {
                builder.set_aside.add("paths and other records are not read", 1, || excerpt(line));
                Ok(())
            }
            _ => Err(ReadError::malformed(format_args!(
                "{} is not a complete GFA record, with tabs between its fields",
                excerpt(line)
            ))),
        }
    })?;
    declared.finish(builder);
    Ok(())
}

fn is_sign(field: &str) -> bool {
    field == "+" || field == "-"
}

fn link(ends: [&str; 2], own: &[(&str, &str)], tags: &[&str], builder: &mut Builder) -> Result<()> {
    let entries = entries(own, tags, builder)?;
    let ends = [builder.vertex(ends[0])?, builder.vertex(ends[1])?];
    builder.edge(ends, &entries)
}

/// A record's `own` values, of which `*` is unknown, and its tags of the form `LN:i:5`.
fn entries(own: &[(&str, &str)], tags: &[&str], builder: &mut Builder) -> Result<Vec<Entry>> {
    let tagged = tags.iter().filter_map(|tag| {
        let (name, typed) = tag.split_once(':')?;
        Some((name, typed.split_once(':')?.1))
    });
    let values = own.iter().copied().filter(|&(_, value)| value != "*").chain(tagged);
    values.map(|(name, value)| builder.entry(name, value)).collect()
}
