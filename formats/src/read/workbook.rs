//! Excel workbooks. Each sheet becomes tab-separated text, so that it is read like any other table.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::columns::names::{self, fold};
use super::table::{self, TAB, VertexTable};
use super::{InputFormat, ReadOptions, contain, foreign};
use crate::error::{ReadError, Result, excerpt};
use crate::limits;
use crate::model::Builder;

const EDGE_SHEETS: [&str; 7] =
    ["edge", "link", "relation", "arcs", "connection", "interaction", "kanten"];
const VERTEX_SHEETS: [&str; 5] = ["node", "vertex", "vertices", "element", "knoten"];

/// A sheet that has cells.
#[derive(Default)]
struct Sheet {
    name: String,
    /// A line for each row.
    text: String,
    /// The row and column at which the text ends.
    end: (u32, u32),
}

/// Reads the sheet of edges, and that of vertices if there is one.
pub(super) fn read(bytes: &[u8], options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    let mut sheets = sheets(bytes)?;
    builder.network.store.allow(sheets.iter().map(|sheet| sheet.text.len()).sum());
    let has_given =
        |header: &[String]| options.columns.iter().any(|c| names::given(header, c).is_some());
    let find = |test: &dyn Fn(&Sheet) -> bool| sheets.iter().position(test);
    let edges = find(&|sheet| sheet.has_header(has_given) && !sheet.is_vertices())
        .or_else(|| find(&|sheet| sheet.is_called(&EDGE_SHEETS)))
        .or_else(|| find(&|sheet| sheet.has_header(|row| !names::pairs(row).is_empty())))
        .or_else(|| find(&|sheet| !sheet.is_vertices()));
    let edges = sheets.remove(edges.unwrap_or(0));
    let options = ReadOptions { delimiter: Some(b'\t'), format: None, ..options.clone() };
    edges.read(builder, |text, builder| {
        table::read(text, InputFormat::Tsv, &options, builder).map(drop)
    })?;
    if let Some(vertices) = vertex_sheet(&sheets) {
        sheets.remove(vertices).add_vertices(&options, builder)?;
    }
    if let Some(other) = sheets.first() {
        builder.warn(format!(
            "the edges are taken from the sheet {}; other sheets, such as {}, are not read",
            excerpt(&edges.name),
            excerpt(&other.name)
        ));
    }
    Ok(())
}

/// Reads the sheet of vertices, or else the first.
pub(super) fn add_vertices(
    bytes: &[u8],
    options: &ReadOptions,
    builder: &mut Builder,
) -> Result<()> {
    let sheets = sheets(bytes)?;
    let sheet = &sheets[vertex_sheet(&sheets).unwrap_or(0)];
    builder.network.store.allow(sheet.text.len());
    sheet.add_vertices(options, builder)
}

fn vertex_sheet(sheets: &[Sheet]) -> Option<usize> {
    (sheets.iter().position(|sheet| sheet.is_called(&VERTEX_SHEETS)))
        .or_else(|| sheets.iter().position(Sheet::is_vertices))
}

impl Sheet {
    fn is_called(&self, words: &[&str]) -> bool {
        words.iter().any(|word| fold(&self.name).contains(word))
    }

    /// Whether one of the first rows, which may start with a title, passes `test`.
    fn has_header(&self, test: impl Fn(&[String]) -> bool) -> bool {
        let rows = self.text.lines().filter(|line| line.contains('\t')).take(2);
        rows.filter_map(|line| TAB.split_line(line).ok())
            .any(|row| test(&row.into_iter().map(Into::into).collect::<Vec<_>>()))
    }

    fn is_vertices(&self) -> bool {
        self.is_called(&VERTEX_SHEETS)
            || self.has_header(|row| names::vertex(row) == Some(0) && names::pairs(row).is_empty())
    }

    fn add_vertices(&self, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
        self.read(builder, |text, builder| {
            VertexTable::of(text, Some(b'\t'), &builder.names)?.add_to(options, builder)
        })
    }

    /// Calls `parse` with the text, and names the sheet in its messages.
    fn read(
        &self,
        builder: &mut Builder,
        parse: impl FnOnce(&str, &mut Builder) -> Result<()>,
    ) -> Result<()> {
        let (place, old) =
            (format!("sheet {}", excerpt(&self.name)), builder.network.warnings.len());
        parse(&self.text, builder).map_err(|error| error.in_text(&self.text).within(&place))?;
        for warning in &mut builder.network.warnings[old..] {
            warning.locate(&place);
        }
        Ok(())
    }

    /// Appends a cell. They come row by row, from left to right.
    fn push(&mut self, (row, column): (u32, u32), value: &Data, room: &mut u64) -> Result<()> {
        const ROWS: u32 = 1 << 20;
        let cell = text_of(value);
        if cell.is_empty() {
            return Ok(());
        }
        if row >= ROWS || column as usize >= limits::ATTRIBUTES {
            let limit = format!("{ROWS} rows and {} columns", limits::ATTRIBUTES);
            return Err(ReadError::limit("the sheet is too large", limit));
        }
        if (row, column) <= self.end && !self.text.is_empty() {
            return Err(ReadError::malformed("the cells of a sheet are out of order"));
        }
        let length = self.text.len();
        let from = if row > self.end.0 { 0 } else { self.end.1 };
        self.text.extend((self.end.0..row).map(|_| '\n').chain((from..column).map(|_| '\t')));
        self.end = (row, column);
        // Quoted, a name is neither split nor taken for a comment.
        if cell.contains(['\t', '\n', '\r', '"']) || cell.starts_with(['#', '%', '/', '`', '{']) {
            self.text.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            self.text.push_str(&cell);
        }
        *room = room.checked_sub((self.text.len() - length) as u64).ok_or_else(too_large)?;
        Ok(())
    }

    /// Ends the last row, and drops the empty columns to the left of a table that has a margin.
    fn finish(mut self) -> Self {
        let rows = || self.text.lines().filter(|line| !line.is_empty());
        let margin = rows().map(|line| line.len() - line.trim_start_matches('\t').len()).min();
        if let Some(margin @ 1..) = margin {
            let lines: Vec<_> =
                self.text.lines().map(|line| line.get(margin..).unwrap_or("")).collect();
            self.text = lines.join("\n");
        }
        self.text.push('\n');
        self
    }
}

fn too_large() -> ReadError {
    ReadError::limit("the workbook unpacks to too much", "64 MiB, plus 200 times its size")
}

fn text_of(value: &Data) -> String {
    match value {
        Data::DateTime(time) if time.is_datetime() && (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            let clock = format!("{hour:02}:{minute:02}:{second:02}");
            match time.as_f64() {
                days if days < 1.0 => clock,
                days if days.fract() == 0.0 => date,
                _ => format!("{date} {clock}"),
            }
        }
        Data::Bool(true) => "TRUE".into(),
        Data::Bool(false) => "FALSE".into(),
        other => other.to_string().trim().to_owned(),
    }
}

/// The visible worksheets that have cells: at least one.
fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut room = limits::unpacked_bytes(bytes.len());
    let mut sheets = Vec::new();
    let listed = |all: &[calamine::Sheet]| -> Vec<Sheet> {
        let is_data = |sheet: &&calamine::Sheet| {
            sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
        };
        let empty =
            |sheet: &calamine::Sheet| Sheet { name: sheet.name.clone(), ..Sheet::default() };
        all.iter().filter(is_data).map(empty).collect()
    };
    if bytes.starts_with(b"PK") {
        check_archive(bytes)?;
        let mut book = contain::decoder("Excel", || Xlsx::new(Cursor::new(bytes)))?;
        for mut sheet in listed(book.sheets_metadata()) {
            let name = sheet.name.clone();
            let mut cells = contain::decoder("Excel", || book.worksheet_cells_reader(&name))?;
            while let Some(cell) = contain::decoder("Excel", || cells.next_cell())? {
                sheet.push(cell.get_position(), &cell.get_value().clone().into(), &mut room)?;
            }
            sheets.push(sheet);
        }
    } else {
        let mut book = contain::decoder("Excel", || Xls::new(Cursor::new(bytes)))?;
        for mut sheet in listed(book.sheets_metadata()) {
            let range = contain::decoder("Excel", || book.worksheet_range(&sheet.name))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                sheet.push((top + row as u32, left + column as u32), value, &mut room)?;
            }
            sheets.push(sheet);
        }
    }
    sheets.retain(|sheet| !sheet.text.is_empty());
    if sheets.is_empty() {
        return Err(ReadError::malformed("the workbook has no visible sheet with cells"));
    }
    Ok(sheets.into_iter().map(Sheet::finish).collect())
}

/// Refuses a zip archive that is no workbook, or that unpacks to more than the limit.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = contain::decoder("zip", || {
        zip::ZipArchive::new(Cursor::new(bytes))
            .map_err(|error| format!("{error}; save it again, or as CSV"))
    })?;
    let has = |name| archive.index_for_name(name).is_some();
    if has("xl/workbook.bin") {
        return Err(foreign::refusal("a binary Excel workbook (xlsb); save it as xlsx"));
    } else if has("content.xml") {
        return Err(foreign::refusal("an OpenDocument file; save it as xlsx or CSV"));
    } else if !has("[Content_Types].xml") {
        return Err(foreign::refusal("a zip archive; unpack it"));
    }
    let mut room = limits::unpacked_bytes(bytes.len());
    for index in 0..archive.len() {
        // The sizes that an archive declares need not be true.
        let size = contain::decoder("zip", || {
            io::copy(&mut archive.by_index(index)?.take(room + 1), &mut io::sink())
        })?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}
