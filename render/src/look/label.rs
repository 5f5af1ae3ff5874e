//! A measured label: lines of plain text, or an HTML-like label.

use std::ops::Range;
use std::sync::Arc;

use hexfdp_formats::{Key, Value};
use kurbo::{Point, Rect, Size};

use super::html::{HtmlLabel, Port, Typesetter};
use super::reader::Reader;
use super::text_style::{BASELINE_DROP, LINE_HEIGHT, TextStyle};
use crate::label::text::{LabelText, Line, joined};
use crate::scene::{Painter, Text};

#[derive(Clone)]
pub(crate) struct Label {
    pub size: Size,
    body: Body,
}

#[derive(Clone)]
enum Body {
    Lines(Vec<Line>, TextStyle),
    Html(Arc<HtmlLabel>),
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
        if !value.is_html {
            return Self::of_lines(text.attribute_lines(key, value.text), style);
        }
        let mut setter = Typesetter::new(value, text, reader, false);
        let label = Self::of_html(&mut setter, 0..value.text.len(), style);
        setter.report();
        label
    }

    /// The label in a `part` of the bytes of an HTML string; just its text if it is malformed.
    pub(super) fn of_html(setter: &mut Typesetter, part: Range<usize>, style: &TextStyle) -> Self {
        match setter.lay_out(part, style) {
            Ok(html) => Self { size: html.size, body: Body::Html(Arc::new(html)) },
            Err(lines) => Self::of_lines(lines, style),
        }
    }

    pub(super) fn of_lines(mut lines: Vec<Line>, style: &TextStyle) -> Self {
        for (line, _) in lines.iter_mut().filter(|(line, _)| line.contains('\t')) {
            *line = line.replace('\t', "    ");
        }
        let widths = lines.iter().map(|(line, _)| style.font.width(line, style.size));
        let size =
            Size::new(widths.fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT * style.size);
        Self { size, body: Body::Lines(lines, style.clone()) }
    }

    /// The lines without their justification.
    pub(crate) fn text(&self) -> String {
        match &self.body {
            Body::Lines(lines, _) => joined(lines, "\n"),
            Body::Html(html) => html.lines.join("\n"),
        }
    }

    /// The table or cell with this `port`, in any case, when the label is drawn round `center`.
    pub(crate) fn port(&self, name: &str, center: Point) -> Option<Port> {
        let Body::Html(html) = &self.body else { return None };
        let port = html.ports.iter().find(|port| port.name.eq_ignore_ascii_case(name))?;
        Some(Port { area: port.area + center.to_vec2(), ..port.clone() })
    }

    /// Draws the label round `center`. Plain lines are justified within `width`.
    pub(crate) fn draw(&self, center: Point, width: f64, painter: &mut dyn Painter) {
        let (lines, &TextStyle { ref font, size, color }) = match &self.body {
            Body::Lines(lines, style) => (lines, style),
            Body::Html(html) => return html.marks.replay(center.to_vec2(), painter),
        };
        let area = Rect::from_center_size(center, (width, self.size.height));
        for (index, &(ref text, anchor)) in lines.iter().enumerate() {
            let drop = size * ((index as f64 + 0.5) * LINE_HEIGHT + BASELINE_DROP);
            let at = Point::new(area.x0 + anchor.fraction() * width, area.y1 - drop);
            if !text.is_empty() {
                painter.text(&Text { text, at, anchor, font, size, color });
            }
        }
    }
}
