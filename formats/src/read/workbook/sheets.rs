//! The sheets of a workbook as tab-separated text, so that they are read like any other table.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx};

use crate::error::{ReadError, Result};
use crate::limits;
use crate::model::SetAside;
use crate::read::table::push_cell;
use crate::read::{contain, foreign};

/// A row and a column, from 0.
type Place = (u32, u32);

/// A sheet that has cells.
#[derive(Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    pub(super) is_visible: bool,
    /// A line for each row.
    pub(super) text: String,
    pub(super) set_aside: SetAside,
    /// Where the text ends.
    end: Place,
    /// The last row of each merged cell, by the place at which it starts.
    merged: BTreeMap<Place, u32>,
    /// Where a merged cell stands next, with its text and its last row.
    repeats: BTreeMap<Place, (String, u32)>,
}

impl Sheet {
    fn merge(&mut self, regions: Vec<Dimensions>) {
        self.merged = regions.iter().map(|region| (region.start, region.end.0)).collect();
    }

    /// Appends a cell. They come row by row, from left to right. A merged one stands in each of its
    /// rows that has other cells.
    fn add(&mut self, place: Place, value: &Data, room: &mut u64) -> Result<()> {
        let cell = text_of(value);
        if cell.is_empty() {
            return Ok(());
        }
        self.repeat_before(place, room)?;
        self.push(place, &cell, room)?;
        if let Some(&last) = self.merged.get(&place).filter(|&&last| last > place.0) {
            self.repeats.insert((place.0 + 1, place.1), (cell, last));
        }
        Ok(())
    }

    /// Appends the merged cells that stand before `place`, in its row or in that of the last cell.
    fn repeat_before(&mut self, place: Place, room: &mut u64) -> Result<()> {
        while let Some(entry) = self.repeats.first_entry().filter(|entry| *entry.key() < place) {
            let ((row, column), (cell, last)) = entry.remove_entry();
            let is_used = row == self.end.0 || row == place.0;
            if is_used && (row, column) > self.end {
                self.push((row, column), &cell, room)?;
            }
            let next = if is_used { row + 1 } else { place.0 };
            self.repeats.extend(
                (next <= last && next < u32::MAX).then_some(((next, column), (cell, last))),
            );
        }
        Ok(())
    }

    fn push(&mut self, (row, column): Place, cell: &str, room: &mut u64) -> Result<()> {
        const ROWS: u32 = 1 << 20;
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
        push_cell(&mut self.text, cell);
        *room = room.checked_sub((self.text.len() - length) as u64).ok_or_else(too_large)?;
        Ok(())
    }

    /// Ends the last row, and drops the empty columns to the left of a table that has a margin.
    fn finish(mut self, room: &mut u64) -> Result<Self> {
        self.repeat_before((u32::MAX, 0), room)?;
        let rows = || self.text.lines().filter(|line| !line.is_empty());
        let margin = rows().map(|line| line.len() - line.trim_start_matches('\t').len()).min();
        if let Some(margin @ 1..) = margin {
            let lines: Vec<_> =
                self.text.lines().map(|line| line.get(margin..).unwrap_or("")).collect();
            self.text = lines.join("\n");
        }
        self.text.push('\n');
        Ok(self)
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

/// The worksheets that have cells, the visible ones first. There is at least one.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    let mut room = limits::unpacked_bytes(bytes.len());
    let mut sheets = Vec::new();
    let listed = |all: &[calamine::Sheet]| -> Vec<Sheet> {
        let empty = |sheet: &calamine::Sheet| Sheet {
            name: sheet.name.clone(),
            is_visible: sheet.visible == SheetVisible::Visible,
            ..Sheet::default()
        };
        all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(empty).collect()
    };
    if bytes.starts_with(b"PK") {
        let has_merged_cells = check_archive(bytes)?;
        let mut book = contain::decoder("Excel", || Xlsx::new(Cursor::new(bytes)))?;
        for mut sheet in listed(book.sheets_metadata()) {
            let name = sheet.name.clone();
            // They are listed below the cells, so finding them takes a pass of its own.
            if has_merged_cells {
                sheet.merge(contain::decoder("Excel", || book.merge_cells_by_sheet_name(&name))?);
            }
            let mut cells = contain::decoder("Excel", || book.worksheet_cells_reader(&name))?;
            while let Some(cell) =
                contain::decoder("Excel", || cells.next_cell_with_formula_metadata())?
            {
                if cell.formula.is_some() && cell.value == DataRef::Empty {
                    let reason = "formulas without a stored value count as empty cells; open and save the workbook to work them out";
                    sheet.set_aside.add(reason, 1, || {
                        format!(
                            "in row {}, column {}",
                            u64::from(cell.pos.0) + 1,
                            u64::from(cell.pos.1) + 1
                        )
                    });
                }
                sheet.add(cell.pos, &cell.value.into(), &mut room)?;
            }
            sheets.push(sheet);
        }
    } else {
        // The decoder holds every cell between the corners of each sheet, empty or not.
        let mut limit = XlsOptions::default();
        limit.max_cells = usize::try_from(room / 16).unwrap_or(usize::MAX);
        let mut book =
            contain::decoder("Excel", || Xls::new_with_options(Cursor::new(bytes), limit))?;
        for mut sheet in listed(book.sheets_metadata()) {
            sheet.merge(contain::decoder("Excel", || book.merge_cells_by_sheet_name(&sheet.name))?);
            let range = contain::decoder("Excel", || book.worksheet_range(&sheet.name))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                sheet.add((top + row as u32, left + column as u32), value, &mut room)?;
            }
            sheets.push(sheet);
        }
    }
    sheets.retain(|sheet| !sheet.text.is_empty());
    if sheets.is_empty() {
        return Err(ReadError::malformed("the workbook has no sheet with cells"));
    }
    sheets.sort_by_key(|sheet| !sheet.is_visible);
    sheets.into_iter().map(|sheet| sheet.finish(&mut room)).collect()
}

/// Refuses a zip archive that is no workbook, or that unpacks to more than the limit. Returns
/// whether it may have merged cells.
fn check_archive(bytes: &[u8]) -> Result<bool> {
    const MARK: &[u8] = b"mergeCell ";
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
    let (mut room, mut has_mark) = (limits::unpacked_bytes(bytes.len()), false);
    for index in 0..archive.len() {
        // The sizes that an archive declares need not be true.
        let size = contain::decoder("zip", || {
            let (mut member, mut piece) = (archive.by_index(index)?.take(room + 1), Vec::new());
            while member.by_ref().take(1 << 16).read_to_end(&mut piece)? > 0 {
                has_mark |= memchr::memmem::find(&piece, MARK).is_some();
                piece.drain(..piece.len().saturating_sub(MARK.len()));
            }
            io::Result::Ok(room + 1 - member.limit())
        })?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(has_mark)
}
