//! CSV and TSV: a name, its coordinates and any further columns on each line.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::columns::Column;
use super::number::Precision;
use super::output::{Append, Output};
use crate::formula::needs_guard;
use crate::geometry::{Positions, axis_name};
use crate::model::Network;
use crate::read::is_stray;

/// Warns if some name had to be altered.
pub(super) fn write(
    output: &mut Output<'_>,
    network: &Network,
    positions: Positions<'_>,
    precision: Precision,
    columns: &[Column],
    delimiter: u8,
) -> io::Result<()> {
    output.push("id");
    for axis in 0..positions.dimensions() {
        output.text.push(delimiter);
        output.push(&axis_name(axis));
    }
    let altered = AtomicUsize::new(0);
    let text = |out: &mut Vec<u8>, text: &str| {
        if (if delimiter == b',' { csv_name } else { tsv_name })(out, text) {
            altered.fetch_add(1, Ordering::Relaxed);
        }
    };
    let further = |out: &mut Vec<u8>, cell: &str| {
        out.push(delimiter);
        if cell.is_empty() || cell.parse().is_ok_and(f64::is_finite) {
            out.push_str(cell);
        } else if delimiter == b'\t' && cell.starts_with('"') {
            quoted(out, "", cell);
        } else {
            text(out, cell);
        }
    };
    columns.iter().for_each(|column| further(&mut output.text, &column.title));
    output.push("\n");
    output.each(0..network.vertex_count(), |out, (), vertex| {
        text(out, network.vertex_name(vertex as u32));
        for &coordinate in positions.get(vertex as u32) {
            out.push(delimiter);
            precision.vertex(out, coordinate);
        }
        columns.iter().for_each(|column| further(out, column.text(network, vertex as u32)));
        out.push(b'\n');
    })?;
    output.warnings.extend(match (altered.into_inner(), delimiter) {
        (0, _) => None,
        (count, b',') => Some(format!(
            "names that a spreadsheet would run as formulas start with an apostrophe ({count} of \
             them); -Ttsv keeps names verbatim"
        )),
        (count, _) => Some(format!("names with tabs or line breaks are quoted ({count} of them)")),
    });
    Ok(())
}

/// Appends a name, and returns whether it is guarded.
fn csv_name(out: &mut Vec<u8>, name: &str) -> bool {
    let is_guarded = needs_guard(name);
    // Some spreadsheets split at semicolons and tabs, which could start a formula in mid-name.
    let is_quoted =
        name.bytes().any(|byte| matches!(byte, b',' | b';' | b'"' | b'\t' | b'\n' | b'\r'))
            || name.is_empty()
            || name.starts_with(['#', '%', '/'])
            || name.starts_with(is_stray)
            || name.ends_with(is_stray);
    let guard = if is_guarded { "'" } else { "" };
    if is_quoted {
        quoted(out, guard, name);
    } else {
        out.push_str(guard);
        out.push_str(name);
    }
    is_guarded
}

/// Appends a name, and returns whether it had to be quoted.
fn tsv_name(out: &mut Vec<u8>, name: &str) -> bool {
    let is_quoted = name.bytes().any(|byte| matches!(byte, b'\t' | b'\n' | b'\r'));
    if is_quoted {
        quoted(out, "", name)
    } else {
        out.push_str(name)
    }
    is_quoted
}

fn quoted(out: &mut Vec<u8>, guard: &str, name: &str) {
    out.push(b'"');
    out.push_str(guard);
    out.push_escaped(name, |byte| (byte == b'"').then_some("\"\""));
    out.push(b'"');
}
