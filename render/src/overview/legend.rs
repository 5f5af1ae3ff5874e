//! The key to colours and sizes, beside the drawing or under it.

mod arrange;
mod content;

use kurbo::{Point, Rect, Size, Vec2};

use self::arrange::{Arranger, Cell};
use self::content::Mark;
pub(super) use self::content::{Section, sections};
use super::Overview;
use super::diagram::widening;
use super::embedding::Embedding;
use super::lettering::Lettering;
use super::options::LegendPlace;
use super::sheet::Sheet;
use super::viewport::{Surround, Viewport};
use crate::color::Color;
use crate::scene::{Anchor, Group, Paint, Painter, Path, Pen, Text};

/// In units: the size of the text. The legend's other lengths are multiples of that size.
const FONT_SIZE: f64 = 13.0;
/// The width that rows may always have where the size is open.
const NARROWEST: f64 = 36.0;
/// Where no size is asked for, the text shrinks to this share before a list is cut short.
const LEAST_SHRINKING: f64 = 0.6;
/// On a picture of a fixed size, a legend takes at most these shares of the width, or the height.
const MOST_WIDTH: f64 = 0.45;
const MOST_HEIGHT: f64 = 0.4;
/// Unasked, it goes below only if that spares a list, or the drawing is then this many times as large.
const GAIN_BELOW: f64 = 1.1;

#[derive(Default)]
pub(super) struct Legend {
    cells: Vec<Cell>,
    /// Without its margins, in pixels, as is the size of its text.
    extent: Size,
    margin: f64,
    size: f64,
    is_below: bool,
    /// Whether a list was cut short for lack of room.
    pub is_cut: bool,
}

impl Legend {
    /// `None` if it has no room.
    pub(super) fn new(
        sections: &[Section],
        place: LegendPlace,
        (graph, sheet, surround): (&Embedding, &Sheet, Surround),
        lettering: &Lettering,
    ) -> Option<Self> {
        if sections.is_empty() {
            return Some(Self::default());
        }
        // Rows may widen a narrow drawing whose size is open, but only so far.
        let bare = Viewport::new(graph, sheet, surround).page.window.width();
        let width = if sheet.has_fixed_width {
            bare
        } else {
            bare.max(NARROWEST * lettering.size(FONT_SIZE))
        };
        let room = Size::new(width, sheet.room.height - surround.above.height);
        let at = |is_below| Self::fitted(sections, is_below, sheet, room, lettering);
        let scale = |legend: &Self| Viewport::new(graph, sheet, legend.added_to(surround)).scale;
        match place {
            LegendPlace::Right => at(false),
            LegendPlace::Below => at(true),
            _ if !sheet.has_fixed_width => at(false),
            _ => match (at(false), at(true)) {
                (Some(right), Some(below))
                    if (below.is_cut, GAIN_BELOW * scale(&right))
                        < (right.is_cut, scale(&below)) =>
                {
                    Some(below)
                }
                (right, below) => right.or(below),
            },
        }
    }

    /// With the largest text, and then the longest lists, that fit.
    fn fitted(
        sections: &[Section],
        is_below: bool,
        sheet: &Sheet,
        room: Size,
        lettering: &Lettering,
    ) -> Option<Self> {
        let open = |is_fixed: bool, length: f64| if is_fixed { length } else { f64::INFINITY };
        let limit = match is_below {
            true => Size::new(room.width, open(sheet.has_fixed_height, MOST_HEIGHT * room.height)),
            false => Size::new(
                open(sheet.has_fixed_width, MOST_WIDTH * room.width),
                open(sheet.has_fixed_height, room.height),
            ),
        };
        let usual = lettering.size(FONT_SIZE);
        let smallest = (LEAST_SHRINKING * usual).max(lettering.least);
        let longest = sections.iter().map(Section::len).max().unwrap_or(0);
        let sizes =
            [0.0, 0.25, 0.5, 0.75].map(|share| (usual + share * (smallest - usual), longest));
        let shorter = (1..=longest).rev().map(|most| (smallest, most));
        sizes.into_iter().chain(shorter).find_map(|(size, most)| {
            let margin = sheet.margin.min(1.8 * size);
            let width = limit.width - margin * if is_below { 2.0 } else { 1.0 };
            let (cells, extent) =
                Arranger { lettering, size, width, is_below }.arrange(sections, most);
            let legend = Self { cells, extent, margin, size, is_below, is_cut: most < longest };
            let needed = legend.with_margins();
            (needed.width <= limit.width + 1e-6 && needed.height <= limit.height).then_some(legend)
        })
    }

    fn with_margins(&self) -> Size {
        let [across, down] = if self.is_below { [2.0, 0.5] } else { [1.0, 1.0] };
        self.extent + Size::new(across, down) * self.margin
    }

    pub(super) fn added_to(&self, surround: Surround) -> Surround {
        match self.is_below {
            true => Surround { below: self.with_margins(), ..surround },
            false => Surround { right: self.with_margins(), ..surround },
        }
    }

    pub(super) fn paint(&self, overview: &Overview, painter: &mut dyn Painter) {
        if self.cells.is_empty() {
            return;
        }
        let stage = overview.viewport.stage;
        let corner = match self.is_below {
            true => Point::new(stage.center().x - self.extent.width / 2.0, stage.y0),
            false => Point::new(stage.x1, stage.center().y + self.extent.height / 2.0),
        };
        painter.begin_group(&Group { class: "legend".into(), ..Group::default() });
        for cell in &self.cells {
            self.paint_cell(overview, cell, cell.area + corner.to_vec2(), painter);
        }
        painter.end_group();
    }

    fn paint_cell(&self, overview: &Overview, cell: &Cell, area: Rect, painter: &mut dyn Painter) {
        let (Overview { lettering, dots, edges, options, .. }, size) = (overview, self.size);
        let (left, grey) = (Point::new(area.x0, area.center().y), options.theme.colors().line);
        let middle = left + Vec2::new(cell.mark_width / 2.0, 0.0);
        let end = left + Vec2::new(cell.mark_width, 0.0);
        match cell.mark {
            Mark::Heading | Mark::Note => {}
            Mark::Dot(color) => painter.dot(middle, 0.42 * size, color),
            Mark::Size { value, .. } => painter.dot(middle, dots.radius_of_value(value), grey),
            Mark::Stroke(color) => painter.line(left, end, Pen::solid(color, 0.23 * size)),
            Mark::Weight(relative) => {
                painter.line(left, end, Pen::solid(grey, edges.pen_width * widening(relative)));
            }
            Mark::Ramp(ref colors, ref ticks) => {
                return self.paint_ramp(lettering, colors, ticks, area, painter);
            }
        }
        let is_heading = matches!(cell.mark, Mark::Heading);
        lettering.write(&cell.text, left + Vec2::new(cell.indent, 0.0), size, is_heading, painter);
    }

    /// From left to right under the drawing, and upwards beside it.
    fn paint_ramp(
        &self,
        lettering: &Lettering,
        colors: &[Color],
        ticks: &[String; 3],
        area: Rect,
        painter: &mut dyn Painter,
    ) {
        let (size, Rect { x0, y0, x1, y1 }) = (self.size, area);
        // Each step reaches to the high end, so that no seams show between them.
        for (step, &color) in colors.iter().enumerate() {
            let share = step as f64 / colors.len() as f64;
            let Rect { x0, y0, x1, y1 } = match self.is_below {
                true => Rect::new(x0 + share * area.width(), y1 - 1.15 * size, x1, y1 - 0.4 * size),
                false => {
                    let (foot, top) = (y0 + 0.75 * size, y1 - 0.3 * size);
                    Rect::new(x0, foot + share * (top - foot), x0 + size, top)
                }
            };
            let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from);
            painter.path(Path::Polygon(&corners), Paint::fill(color));
        }
        let anchors = [Anchor::Start, Anchor::Middle, Anchor::End];
        for (tick, anchor) in ticks.iter().zip(anchors).filter(|(tick, _)| !tick.is_empty()) {
            let along = |low: f64, high: f64| low + anchor.fraction() * (high - low);
            let (at, anchor) = match self.is_below {
                true => (Point::new(along(x0, x1), y0 + 0.8 * size), anchor),
                false => {
                    let y = along(y0 + 1.15 * size, y1 - 0.7 * size);
                    (Point::new(x0 + arrange::INDENT * size, y), Anchor::Start)
                }
            };
            painter.text(&Text { anchor, ..lettering.text(tick, at, size, false) });
        }
    }
}
