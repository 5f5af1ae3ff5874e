//! Where each entry of a legend lies: in one column, or in rows that wrap like text.

use kurbo::{Rect, Size, Vec2};

use super::content::{Mark, Section};
use crate::overview::lettering::Lettering;
use crate::overview::names::{abbreviate, shorten};

const MOST_CHARACTERS: usize = 38;
/// As multiples of the text's size: the width of a mark, and where its text starts.
const MARK: f64 = 1.1;
pub(super) const INDENT: f64 = 1.6;
/// The height of a line, and the length of a ramp.
const LINE: f64 = 1.5;
const RAMP: f64 = 11.5;
/// The gaps between the entries of a row, and between sections.
const GAP: f64 = 0.9;
const BREAK: f64 = 1.2;
/// A generous width for a character.
const CHARACTER: f64 = 0.6;

pub(super) struct Cell {
    pub mark: Mark,
    pub text: String,
    /// From the legend's top left corner, with y up.
    pub area: Rect,
    pub mark_width: f64,
    pub indent: f64,
}

pub(super) struct Arranger<'a> {
    pub lettering: &'a Lettering,
    /// In pixels: that of the text, and the most that a row may have.
    pub size: f64,
    pub width: f64,
    pub is_below: bool,
}

impl Arranger<'_> {
    /// Lists at most `most` colours of each section. Also returns the size of it all.
    pub(super) fn arrange(&self, sections: &[Section], most: usize) -> (Vec<Cell>, Size) {
        let mut rows: Vec<Vec<Cell>> = Vec::new();
        let end = |row: &[Cell]| row.last().map_or(0.0, |last| last.area.x1 + GAP * self.size);
        for section in sections {
            let cells = self.cells(section, most);
            let whole: f64 = cells.iter().map(|cell| cell.area.width() + GAP * self.size).sum();
            for (at, mut cell) in cells.into_iter().enumerate() {
                // A section shares a row with the one before only if all of it fits there.
                let (gap, needed) =
                    if at == 0 { (BREAK * self.size, whole) } else { (0.0, cell.area.width()) };
                let fits = |row: &&mut Vec<Cell>| end(row) + gap + needed <= self.width;
                match rows.last_mut().filter(|_| self.is_below).filter(fits) {
                    Some(row) => {
                        cell.area = cell.area + Vec2::new(end(row) + gap, 0.0);
                        row.push(cell);
                    }
                    None => rows.push(vec![cell]),
                }
            }
        }
        let mut extent = Size::ZERO;
        for (at, row) in rows.iter_mut().enumerate() {
            if at > 0 && !self.is_below && matches!(row[0].mark, Mark::Heading) {
                extent.height += BREAK * self.size;
            }
            // The cells of a row are centred on one line, from which a ramp's words hang down.
            let above = row.iter().map(|cell| cell.area.y1).fold(0.0, f64::max);
            let below = row.iter().map(|cell| -cell.area.y0).fold(0.0, f64::max);
            row.iter_mut().for_each(|it| it.area = it.area - Vec2::new(0.0, extent.height + above));
            extent.width = extent.width.max(end(row) - GAP * self.size);
            extent.height += above + below;
        }
        (rows.into_iter().flatten().collect(), extent)
    }

    /// Each starts at the origin, which is level with its text.
    fn cells(&self, section: &Section, most: usize) -> Vec<Cell> {
        let fitting = (self.width / self.size - INDENT) / CHARACTER;
        let characters = (fitting as usize).clamp(4, MOST_CHARACTERS);
        let count = section.colors.map_or(section.len(), |_| section.len().min(most));
        let entries = &section.entries[..count];
        let texts = abbreviate(&Vec::from_iter(entries.iter().map(|entry| &entry.1)), characters);
        let note =
            section.colors.map(|all| all - count).filter(|&others| others > 0).map(|others| {
                (
                    Mark::Note,
                    format!("and {others} {}", if others == 1 { "other" } else { "others" }),
                )
            });
        let radius = |mark: &Mark| if let Mark::Size { radius, .. } = *mark { radius } else { 0.0 };
        let largest = entries.iter().map(|entry| radius(&entry.0)).fold(0.0, f64::max);

        let cell = |(mark, text): (Mark, String)| {
            let size = self.size;
            // In a column, dots of all sizes have their centres in line.
            let diameter = 2.0 * if self.is_below { radius(&mark) } else { largest };
            let (mark_width, indent) = match mark {
                Mark::Heading | Mark::Note => (0.0, 0.0),
                _ => {
                    (diameter.max(MARK * size), diameter.max(MARK * size) + (INDENT - MARK) * size)
                }
            };
            let width = indent + self.lettering.width(&text, size, matches!(mark, Mark::Heading));
            let half = (LINE * size).max(2.0 * radius(&mark) + 0.3 * size) / 2.0;
            let area = match &mark {
                Mark::Ramp(_, ticks) => self.ramp_area(ticks),
                _ => Rect::new(0.0, -half, width, half),
            };
            Cell { mark, text, area, mark_width, indent }
        };
        let heading = (Mark::Heading, shorten(&section.heading, characters));
        let entries = entries.iter().map(|entry| entry.0.clone()).zip(texts);
        [heading].into_iter().chain(entries).chain(note).map(cell).collect()
    }

    fn ramp_area(&self, ticks: &[String; 3]) -> Rect {
        let size = self.size;
        let [low, middle, high] = ticks.each_ref().map(|it| self.lettering.width(it, size, false));
        if self.is_below {
            let length = (middle + 2.0 * (low.max(high) + GAP * size)).max(RAMP * size);
            Rect::new(0.0, -1.3 * LINE * size, length, 0.5 * LINE * size)
        } else {
            Rect::new(0.0, -RAMP * size, INDENT * size + low.max(middle).max(high), 0.0)
        }
    }
}
