//! Labels: escapes, lines and their measurement.

use std::sync::Arc;

use hexfdp_formats::{Network, Object};
use html_escape::decode_html_entities;
use kurbo::{Point, Rect, Size};

use super::html_text;
use super::reader::Reader;
use crate::color::Color;
use crate::scene::{Anchor, Painter, Text};
use crate::text::Font;

/// The distance between baselines, in ems.
const LINE_HEIGHT: f64 = 1.1;

/// How far a baseline lies below the middle of its line, in ems.
const BASELINE_DROP: f64 = 0.27;

/// Escapes repeat names, so a short label could otherwise expand to fill memory.
const MAX_EXPANSION: usize = 1 << 24;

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
                .text(name)
                .map_or_else(|| self.font.clone(), |name| reader.context.font(name)),
            size: reader.number(size, 1.0..=10_000.0).unwrap_or(self.size),
            color: reader.color(color).unwrap_or(self.color),
        }
    }
}

/// What `\G`, `\N`, `\E`, `\T` and `\H` stand for.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub network: &'a Network,
    pub object: Object,
}

impl Names<'_> {
    /// The object's name; for an edge, `tail:port->head:port`.
    pub(crate) fn title(self) -> String {
        let network = self.network;
        match self.object {
            Object::Graph => network.name().unwrap_or("").to_owned(),
            Object::Vertex(vertex) => network.vertex_name(vertex).to_owned(),
            Object::Edge(edge) => {
                let [tail, head] = network.edges()[edge].map(|end| network.vertex_name(end));
                let attributes = network.edge_attributes(edge);
                let port = |name| match (!attributes.is_empty())
                    .then(|| attributes.text(name))
                    .flatten()
                {
                    None | Some("") => ["", ""],
                    Some(port) => [":", port],
                };
                let ([a, b], [c, d]) = (port("tailport"), port("headport"));
                [tail, a, b, if network.is_directed() { "->" } else { "--" }, head, c, d].concat()
            }
        }
    }

    /// Replaces the escapes that stand for names, and leaves the others.
    pub(crate) fn substitute(self, source: &str) -> String {
        let (mut out, mut characters) = (String::new(), source.chars());
        while let Some(c) = characters.next().filter(|_| out.len() < MAX_EXPANSION) {
            let Some(escaped) = (c == '\\').then(|| characters.next()).flatten() else {
                out.push(c);
                continue;
            };
            match (escaped, self.object) {
                ('G', _) => out += self.network.name().unwrap_or(""),
                ('N', Object::Vertex(vertex)) => out += self.network.vertex_name(vertex),
                ('E', Object::Edge(_)) => out += &self.title(),
                ('T' | 'H', Object::Edge(edge)) => {
                    let end = self.network.edges()[edge][usize::from(escaped == 'H')];
                    out += self.network.vertex_name(end);
                }
                _ => out.extend([c, escaped]),
            }
        }
        out
    }
}

/// Measured lines of text.
pub(crate) struct Block {
    pub size: Size,
    lines: Vec<(String, Anchor)>,
    style: TextStyle,
}

impl Block {
    pub(super) fn from_escaped(source: &str, names: Names, style: &TextStyle) -> Self {
        Self::new(split_lines(&names.substitute(source)), style)
    }

    pub(super) fn from_html(source: &str, names: Names, style: &TextStyle) -> Self {
        let lines = html_text::lines(source).into_iter();
        Self::new(lines.map(|(line, anchor)| (names.substitute(&line), anchor)).collect(), style)
    }

    fn new(mut lines: Vec<(String, Anchor)>, style: &TextStyle) -> Self {
        for (line, _) in lines.iter_mut().filter(|(line, _)| line.contains(['&', '\t'])) {
            *line = decode_html_entities(line).replace('\t', "    ");
        }
        let widths = lines.iter().map(|(line, _)| style.font.width(line, style.size));
        let size =
            Size::new(widths.fold(0.0, f64::max), lines.len() as f64 * LINE_HEIGHT * style.size);
        Self { size, lines, style: style.clone() }
    }

    /// The lines without their justification.
    pub(crate) fn text(&self) -> String {
        Vec::from_iter(self.lines.iter().map(|(line, _)| line.as_str())).join("\n")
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

/// `\n`, `\l` and `\r` each end a line and say how it is justified.
pub(crate) fn split_lines(text: &str) -> Vec<(String, Anchor)> {
    let (mut lines, mut line, mut characters) = (Vec::new(), String::new(), text.chars());
    while let Some(c) = characters.next() {
        let anchor = match (c, (c == '\\').then(|| characters.next()).flatten()) {
            ('\n', _) | (_, Some('n')) => Anchor::Middle,
            (_, Some('l')) => Anchor::Start,
            (_, Some('r')) => Anchor::End,
            ('\r', _) => continue,
            (_, escaped) => {
                line.push(escaped.unwrap_or(c));
                continue;
            }
        };
        lines.push((std::mem::take(&mut line), anchor));
    }
    lines.extend((!line.is_empty()).then_some((line, Anchor::Middle)));
    lines
}
