//! Tables: reading their rows and cells, and placing them.

use std::ops::Range;

use kurbo::{Point, Rect, Size};

use super::attributes::HORIZONTAL;
use super::frame::CellFrame;
use super::grid::{MAX_COLUMNS, Slots, Tracks};
use super::paragraph::RunStyle;
use super::{Content, HtmlLabel, Typesetter};
use crate::color::Color;
use crate::label::markup::{Element, Node, Result};
use crate::scene::{Anchor, Paint, Painter, Path, Pen};

/// The most cells in one label, those of inner tables included.
const MAX_CELLS: usize = 100_000;

pub(super) struct Table {
    pub size: Size,
    frame: CellFrame,
    spacing: f64,
    cells: Vec<Cell>,
    /// The columns, then the rows.
    tracks: [Tracks; 2],
    /// The rows that have a rule above them, in rising order.
    ruled_rows: Vec<usize>,
}

struct Cell {
    size: Size,
    frame: CellFrame,
    padding: f64,
    content: Content,
    /// `balign`: the anchor of lines that have none of their own.
    line_anchor: Anchor,
    /// Its columns, then its rows.
    span: [Range<usize>; 2],
    has_rule_after: bool,
}

/// What a table hands down to its cells.
struct CellDefaults<'s> {
    style: &'s RunStyle,
    border: Pen,
    padding: f64,
    has_rule_after: bool,
}

impl Typesetter<'_, '_> {
    pub(super) fn table(
        &mut self,
        table: &Element,
        style: &RunStyle,
        color: Color,
    ) -> Result<Table> {
        let frame = self.frame(table, Pen::solid(color, 1.0));
        let width = self.integer(table, "cellborder", 0..=127).unwrap_or(frame.border.width);
        let [rules_columns, rules_rows] =
            ["columns", "rows"].map(|name| self.choice(table, name, &[("*", ())]).is_some());
        let defaults = CellDefaults {
            style,
            border: Pen::solid(frame.border.color, width),
            padding: self.integer(table, "cellpadding", 0..=255).unwrap_or(2.0),
            has_rule_after: rules_columns,
        };
        let (mut cells, mut slots) = (Vec::new(), Slots::default());
        let (mut rows, mut ruled_rows) = (0, Vec::new());
        // As in Graphviz, text between the rows and between the cells is passed over.
        for child in table.children.iter().filter_map(Node::as_element) {
            match child.name {
                "tr" | "th" => {
                    self.row(child, &defaults, &mut slots, &mut cells)?;
                    slots.next_row();
                    rows += 1;
                    ruled_rows.extend(rules_rows.then_some(rows));
                }
                "hr" => ruled_rows.push(rows),
                _ => return Err(child.fault("cannot be directly inside <table>")),
            }
        }
        if cells.is_empty() {
            self.faults.push(table.fault("has no cells"));
        }
        let spacing = self.integer(table, "cellspacing", -128..=127).unwrap_or(2.0);
        // Graphviz lets a cell use the gaps that it spans only in a table of one row or one column.
        let is_linear =
            [0, 1].iter().any(|&axis| cells.iter().all(|cell| cell.span[axis].end == 1));
        let room_in_gap = if is_linear { spacing } else { 0.0 };
        let tracks = [0, 1].map(|axis| {
            let need =
                |cell: &Cell| (cell.span[axis].clone(), [cell.size.width, cell.size.height][axis]);
            Tracks::fitting(cells.iter().map(need).collect(), spacing, room_in_gap)
        });
        let size =
            frame.size_round(Size::new(tracks[0].total(), tracks[1].total()).max(Size::ZERO));
        Ok(Table { size, frame, spacing, cells, tracks, ruled_rows })
    }

    fn row(
        &mut self,
        row: &Element,
        defaults: &CellDefaults,
        slots: &mut Slots,
        cells: &mut Vec<Cell>,
    ) -> Result<()> {
        let first = cells.len();
        for child in row.children.iter().filter_map(Node::as_element) {
            match (child.name, cells[first..].last_mut()) {
                ("td", _) => cells.push(self.cell(child, defaults, slots)?),
                ("vr", Some(before)) => before.has_rule_after = true,
                ("vr", None) => self.faults.push(child.fault("needs a cell before it; ignored")),
                _ => return Err(child.fault("cannot be directly inside <tr>")),
            }
        }
        if cells.len() == first {
            self.faults.push(row.fault("has no cells"));
        }
        Ok(())
    }

    fn cell(&mut self, cell: &Element, defaults: &CellDefaults, slots: &mut Slots) -> Result<Cell> {
        self.cell_count += 1;
        if self.cell_count > MAX_CELLS {
            return Err(cell.fault(format_args!("is past the limit of {MAX_CELLS} cells")));
        }
        let [columns, rows] = ["colspan", "rowspan"]
            .map(|name| self.integer(cell, name, 1..=MAX_COLUMNS as i32).unwrap_or(1.0) as usize);
        let too_wide = || cell.fault(format_args!("is past the limit of {MAX_COLUMNS} columns"));
        let span = slots.take(columns, rows).ok_or_else(too_wide)?;
        let frame = self.frame(cell, defaults.border);
        let padding = self.integer(cell, "cellpadding", 0..=255).unwrap_or(defaults.padding);
        let content = self.content(&cell.children, defaults.style, frame.border.color)?;
        Ok(Cell {
            size: frame.size_round(content.size() + 2.0 * Size::new(padding, padding)),
            line_anchor: self.choice(cell, "balign", &HORIZONTAL).unwrap_or(Anchor::Middle),
            has_rule_after: defaults.has_rule_after,
            frame,
            padding,
            content,
            span,
        })
    }
}

impl Table {
    /// Fills `room`. `outer_sides` says which of its sides lie on the outside of the label.
    pub(super) fn place(self, room: Rect, outer_sides: [bool; 4], label: &mut HtmlLabel) {
        let Self { frame, spacing, cells, tracks: [columns, rows], ruled_rows, .. } = self;
        let area = frame.area_in(room);
        let inner = area.inflate(-frame.border.width, -frame.border.width);
        let xs = Vec::from_iter(columns.gaps(inner.width()).iter().map(|gap| inner.x0 + gap));
        let ys = Vec::from_iter(rows.gaps(inner.height()).iter().map(|gap| inner.y1 - gap));
        frame.place(area, outer_sides, label, |label| {
            let mut rules = Vec::new();
            for cell in cells {
                let [across, down] = &cell.span;
                let slot =
                    Rect::new(xs[across.start], ys[down.end], xs[across.end], ys[down.start]);
                let at_rim = [
                    across.start == 0,
                    down.end == rows.count(),
                    across.end == columns.count(),
                    down.start == 0,
                ];
                // Rules run through the middle of the gaps, and on to the table's border.
                let reach = |side: usize, own: f64, rim: f64| if at_rim[side] { rim } else { own };
                let (left, right) = (reach(0, slot.x0, inner.x0), reach(2, slot.x1, inner.x1));
                let (bottom, top) = (reach(1, slot.y0, inner.y0), reach(3, slot.y1, inner.y1));
                if cell.has_rule_after && !at_rim[2] {
                    rules.push([Point::new(right, bottom), Point::new(right, top)]);
                }
                if ruled_rows.binary_search(&down.end).is_ok() && !at_rim[1] {
                    rules.push([Point::new(left, bottom), Point::new(right, bottom)]);
                }
                let outer_sides = std::array::from_fn(|side| outer_sides[side] && at_rim[side]);
                cell.place(slot.inflate(-spacing / 2.0, -spacing / 2.0), outer_sides, label);
            }
            for rule in rules {
                let pen = Pen::solid(frame.border.color, 1.0);
                label.marks.path(Path::Polyline(&rule), Paint::stroke(pen));
            }
        });
    }
}

impl Cell {
    fn place(self, room: Rect, outer_sides: [bool; 4], label: &mut HtmlLabel) {
        let (frame, inset) = (&self.frame, self.frame.border.width + self.padding);
        let area = frame.area_in(room);
        let inner = area.inflate(-inset, -inset);
        frame.place(area, outer_sides, label, |label| match self.content {
            Content::Table(table) => table.place(inner, outer_sides, label),
            Content::Text(text) => {
                let width = text.size.width.max(if frame.justifies { inner.width() } else { 0.0 });
                let area = frame.aligned(Size::new(width, text.size.height), inner);
                text.place(area, self.line_anchor, label);
            }
        });
    }
}
