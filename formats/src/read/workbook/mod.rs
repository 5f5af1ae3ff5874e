//! Excel workbooks: which sheet has the edges, and which the vertices.

mod sheets;

use self::sheets::{Sheet, sheets};
use super::columns::names;
use super::table::{self, TAB, VertexTable};
use super::{InputFormat, ReadOptions};
use crate::error::{ReadError, Result, excerpt};
use crate::model::Builder;

/// How a word in the name of such a sheet starts.
const EDGE_SHEETS: [&str; 8] =
    ["edge", "link", "relation", "arcs", "ties", "connection", "interaction", "kanten"];
const VERTEX_SHEETS: [&str; 5] = ["node", "vertex", "vertices", "element", "knoten"];

/// Reads the sheet of edges, and that of vertices if there is one.
pub(super) fn read(bytes: &[u8], options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    let mut sheets = sheets(bytes)?;
    let mut edges = sheets.remove(edge_sheet(&sheets, options)?);
    let format = options.format.filter(|format| !format.is_binary());
    let own = ReadOptions { delimiter: Some(b'\t'), format, is_part: false, ..options.clone() };
    edges.read(builder, |text, builder| match format {
        Some(InputFormat::Matrix) => table::read_matrix(text, &own, builder),
        _ => table::read(text, InputFormat::Tsv, &own, builder).map(drop),
    })?;
    if let Some(vertices) = vertex_sheet(&sheets) {
        sheets.remove(vertices).add_vertices(options, builder)?;
        // Only a table that the caller gives sets the order of the answer.
        builder.network.listed.clear();
    }
    // Whoever names the sheet knows of the others.
    if let Some(other) = sheets.first().filter(|_| options.sheet.is_none()) {
        let (taken, count, other) = (excerpt(&edges.name), sheets.len(), excerpt(&other.name));
        let fact = format!(
            "the edges are taken from the sheet {taken}, and other sheets are not read: {count}, the first being {other}"
        );
        builder.warn(crate::Message::from(fact).advising("; `sheet` chooses one"));
    }
    Ok(())
}

/// Reads the sheet of vertices, or else the first.
pub(super) fn add_vertices(
    bytes: &[u8],
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let (mut sheet, others) = split_off_vertices(bytes)?;
    sheet.add_vertices(options, builder)?;
    for other in others.iter().filter(|other| !other.is_called(&EDGE_SHEETS) && !other.names_ends())
    {
        builder.set_aside.add("other sheets are not read", 1, || excerpt(&other.name));
    }
    Ok(())
}

/// The same sheet as tab-separated text.
pub(super) fn vertices_as_text(bytes: &[u8]) -> Result<String> {
    Ok(split_off_vertices(bytes)?.0.text)
}

fn split_off_vertices(bytes: &[u8]) -> Result<(Sheet, Vec<Sheet>)> {
    let mut sheets = sheets(bytes)?;
    Ok((sheets.remove(vertex_sheet(&sheets).unwrap_or(0)), sheets))
}

fn edge_sheet(sheets: &[Sheet], options: &ReadOptions) -> Result<usize> {
    if let Some(name) = &options.sheet {
        let titles = Vec::from_iter(sheets.iter().map(|sheet| &sheet.name));
        let exact = titles.iter().position(|title| *title == name);
        let numbered =
            || name.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < sheets.len());
        return exact.or_else(|| names::given(&titles, name)).or_else(numbered).ok_or_else(|| {
            let choices =
                Vec::from_iter(titles.iter().take(20).map(|title| excerpt(title))).join(", ");
            ReadError::malformed(format!(
                "no sheet with cells is named {}; there are {choices}",
                excerpt(name)
            ))
        });
    }
    let has_given =
        |header: &[String]| options.columns.iter().any(|c| names::given(header, c).is_some());
    let tests: [&dyn Fn(&Sheet) -> bool; 6] = [
        &|sheet| sheet.has_header(has_given) && !sheet.is_vertices(),
        &|sheet| sheet.is_called(&EDGE_SHEETS) && sheet.names_ends(),
        &|sheet| sheet.is_called(&EDGE_SHEETS),
        &Sheet::names_ends,
        &|sheet| sheet.has_header(|row| row.iter().any(|name| names::is_parent(name))),
        &|sheet| !sheet.is_vertices(),
    ];
    let find = |test: &&dyn Fn(&Sheet) -> bool| {
        sheets.iter().position(|sheet| sheet.is_visible && test(sheet))
    };
    Ok(tests.iter().find_map(find).unwrap_or(0))
}

fn vertex_sheet(sheets: &[Sheet]) -> Option<usize> {
    (sheets.iter().position(|sheet| sheet.is_visible && sheet.is_called(&VERTEX_SHEETS)))
        .or_else(|| sheets.iter().position(|sheet| sheet.is_visible && sheet.is_vertices()))
}

impl Sheet {
    fn is_called(&self, starts: &[&str]) -> bool {
        names::words(&self.name)
            .iter()
            .any(|word| starts.iter().any(|start| word.starts_with(start)))
    }

    /// Whether one of the first rows, which may start with a title, passes `test`.
    fn has_header(&self, test: impl Fn(&[String]) -> bool) -> bool {
        let rows = self.text.lines().filter(|line| line.contains('\t')).take(2);
        rows.filter_map(|line| TAB.split_line(line).ok())
            .any(|row| test(&row.into_iter().map(Into::into).collect::<Vec<_>>()))
    }

    fn names_ends(&self) -> bool {
        self.has_header(|row| !names::pairs(row).is_empty())
    }

    fn is_vertices(&self) -> bool {
        self.is_called(&VERTEX_SHEETS)
            || self.has_header(|row| names::vertex(row) == Some(0) && names::pairs(row).is_empty())
    }

    fn add_vertices(&mut self, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
        self.read(builder, |text, builder| {
            VertexTable::of(text, Some(b'\t'), options, &builder.names)?.add_to(options, builder)
        })
    }

    /// Calls `parse` with the text, and names the sheet in its messages.
    fn read(
        &mut self,
        builder: &mut Builder,
        parse: impl FnOnce(&str, &mut Builder) -> Result<()>,
    ) -> Result<()> {
        let (place, old) =
            (format!("sheet {}", excerpt(&self.name)), builder.network.warnings.len());
        builder.network.store.allow(self.text.len());
        builder.set_aside.append(&mut self.set_aside);
        parse(&self.text, builder).map_err(|error| error.in_text(&self.text).within(&place))?;
        builder.report_from(old, &place);
        Ok(())
    }
}
