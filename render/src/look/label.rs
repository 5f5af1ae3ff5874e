//! The font of a label, and its measured lines.

use std::sync::Arc;

use hexfdp_formats::{Key, Value};
use kurbo::{Point, Rect, Size};

use super::reader::Reader;
use crate::color::Color;
use crate::label::text::{LabelText, Line, joined};
use crate::scene::{Painter, Text};
use crate::text::Font;

/// The distance between baselines, in ems.
const LINE_HEIGHT: f64 = 1.1;

/// How far a baseline lies below the middle of its line, in ems.
const BASELINE_DROP: f64 = 0.27;

#[derive(Clone)]
pub(crate) struct TextStyle {
    font: Arc<Font>,
    size: f64,
    color: Color,
}

impl TextStyle {
    pub(super) fn new(reader: Reader) -> Self {
        let default =
            Self { font: reader.context.font("Times-Roman"), size: 14.0, color: Color::BLACK };
        default.overridden(reader, ["fontname", "fontsize", "fontcolor"])
    }

    pub(super) fn overridden(&self, reader: Reader, [name, size, color]: [&str; 3]) -> Self {
        Self {
            font: reader
                .verbatim(name)
                .map_or_else(|| self.font.clone(), |name| reader.context.font(name)),
            size: reader.number_in(size, 1.0..=10_000.0).unwrap_or(self.size),
            color: reader.color(color).unwrap_or(self.color),
        }
    }
}

/// Measured lines of text.
pub(crate) struct Label {
    pub size: Size,
    lines: Vec<Line>,
    style: TextStyle,
}

impl Label {
    /// The label that an attribute's `value` describes. `key` is that attribute's.
    pub(super) fn new(
        value: Value,
        key: Option<Key>,
        text: LabelText,
        style: &TextStyle,
        reader: Reader,
    ) -> Self {
        if value.is_html {
            reader.context.warn(crate::Warning::HtmlLabel);
            return Self::of_lines(text.html_lines(value.text), style);
        }
        Self::of_lines(text.attribute_lines(key, value.text), style)
    }

    pub(super) fn of_lines(mut lines: Vec<Line>, style: &TextStyle) -> Self {
        for (line, _) in lines.iter_mut().filter(|(line, _)| line.contains('\t')) {
            *line = line.replace('\t', "    ");
        }
        let widths = lines.iter().map(|(line, _)| style.font.width(line, style.size));
        let size =
            Size::new(widths.fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT * style.size);
        Self { size, lines, style: style.clone() }
    }

    /// The lines without their justification.
    pub(crate) fn text(&self) -> String {
        joined(&self.lines, "\n")
    }

    /// Draws the lines round `center`, justified within `width`.
    pub(crate) fn draw(&self, center: Point, width: f64, painter: &mut dyn Painter) {
        let TextStyle { ref font, size, color } = self.style;
        let area = Rect::from_center_size(center, (width, self.size.height));
        for (index, &(ref text, anchor)) in self.lines.iter().enumerate() {
            let drop = size * ((index as f64 + 0.5) * LINE_HEIGHT + BASELINE_DROP);
            let at = Point::new(area.x0 + anchor.fraction() * width, area.y1 - drop);
            if !text.is_empty() {
                painter.text(&Text { text, at, anchor, font, size, color });
            }
        }
    }
}
