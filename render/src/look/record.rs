//! Records: labels such as `<port> a | { b | c }` that divide a box into fields.

use hexfdp_formats::Value;
use kurbo::{Point, Rect, Size};

use super::html::{Port, Typesetter};
use super::label::Label;
use super::reader::Reader;
use super::vertex::VertexStyle;
use crate::label::markup;
use crate::label::text::LabelText;

const MAX_DEPTH: usize = 100;

/// Coordinates are relative to the vertex's centre.
pub(crate) struct Record {
    pub size: Size,
    pub fields: Vec<Field>,
    pub dividers: Vec<[Point; 2]>,
}

pub(crate) struct Field {
    pub area: Rect,
    pub port: String,
    pub label: Label,
}

/// A field or a group of them, with the least size that it needs.
struct Cell {
    size: Size,
    content: Content,
}

enum Content {
    Field { port: String, label: Label },
    Group { cells: Vec<Cell>, stacked: bool },
}

impl Record {
    /// `None` if the braces or angle brackets do not match.
    pub(super) fn new(
        source: Value,
        label_text: LabelText,
        style: &VertexStyle,
        reader: Reader,
        stacked: bool,
    ) -> Option<Self> {
        let html = source.is_html.then(|| Typesetter::new(source, label_text, reader, true));
        let (length, rest) = (source.text.len(), source.text);
        let mut parser = Parser { length, rest, html, label_text, style };
        let root = parser.group(stacked, 0)?;
        parser.html.into_iter().for_each(Typesetter::report);
        let size = if style.fixed { style.least_size } else { root.size.max(style.least_size) };
        let mut record = Self { size, fields: Vec::new(), dividers: Vec::new() };
        record.place(root, Rect::from_center_size(Point::ZERO, size));
        Some(record)
    }

    /// The field with this name, or else such a cell of a table in a field.
    pub(crate) fn port(&self, name: &str) -> Option<Port> {
        let whole = Rect::from_center_size(Point::ZERO, self.size);
        let of_field = |&Field { area, ref port, .. }: &Field| {
            let gaps =
                [area.x0 - whole.x0, area.y0 - whole.y0, whole.x1 - area.x1, whole.y1 - area.y1];
            Port { name: port.clone(), area, outer_sides: gaps.map(|gap| gap < 0.01) }
        };
        let in_table = || self.fields.iter().find_map(|it| it.label.port(name, it.area.center()));
        self.fields.iter().find(|field| field.port == name).map(of_field).or_else(in_table)
    }

    /// Gives each cell of a group an equal part of the spare room.
    fn place(&mut self, cell: Cell, area: Rect) {
        let (cells, stacked) = match cell.content {
            Content::Field { port, label } => return self.fields.push(Field { area, port, label }),
            Content::Group { cells, stacked } => (cells, stacked),
        };
        let spare = (area.size() - cell.size) / cells.len() as f64;
        let mut rest = area;
        for (index, cell) in cells.into_iter().enumerate() {
            let (size, mut part) = ((cell.size + spare).max(Size::ZERO), rest);
            let far_end = if stacked { (rest.x1, rest.y1) } else { (rest.x0, rest.y0) };
            self.dividers
                .extend((index > 0).then_some([(rest.x0, rest.y1), far_end].map(Point::from)));
            if stacked {
                rest.y1 = (rest.y1 - size.height).max(rest.y0);
                part.y0 = rest.y1;
            } else {
                rest.x0 = (rest.x0 + size.width).min(rest.x1);
                part.x1 = rest.x0;
            }
            self.place(cell, part);
        }
    }
}

struct Parser<'a> {
    length: usize,
    rest: &'a str,
    /// Set for an HTML string, in which each field is an HTML-like label.
    html: Option<Typesetter<'a, 'a>>,
    label_text: LabelText<'a>,
    style: &'a VertexStyle,
}

impl Parser<'_> {
    fn group(&mut self, stacked: bool, depth: usize) -> Option<Cell> {
        let mut cells = Vec::new();
        loop {
            self.skip_spaces();
            cells.push(match self.next_if(|c| c == '{') {
                Some(_) if depth < MAX_DEPTH => self.group(!stacked, depth + 1)?,
                Some(_) => return None,
                None => self.field()?,
            });
            self.skip_spaces();
            match self.next_if(|_| true) {
                Some('|') => {}
                Some('}') if depth > 0 => break,
                None if depth == 0 => break,
                _ => return None,
            }
        }
        let size = cells.iter().fold(Size::ZERO, |all, Cell { size, .. }| match stacked {
            true => Size::new(all.width.max(size.width), all.height + size.height),
            false => Size::new(all.width + size.width, all.height.max(size.height)),
        });
        Some(Cell { size, content: Content::Group { cells, stacked } })
    }

    fn field(&mut self) -> Option<Cell> {
        if let Some(setter) = &mut self.html {
            let (start, field) = (self.length - self.rest.len(), markup::first_field(self.rest));
            self.rest = &self.rest[field.len()..];
            if let length @ 1.. = field.trim_ascii_end().len() {
                let label = Label::of_html(setter, start..start + length, &self.style.text);
                return Some(self.cell(String::new(), label));
            }
        }
        let (mut text, mut port) = (self.words(), String::new());
        if self.next_if(|c| c == '<').is_some() {
            port = self.words();
            self.next_if(|c| c == '>')?;
            text += &self.words();
        }
        // An empty field is as high as one with text.
        let lines = self.label_text.lines(if text.is_empty() { "\\n" } else { &text });
        Some(self.cell(port, Label::of_lines(lines, &self.style.text)))
    }

    fn cell(&self, port: String, label: Label) -> Cell {
        Cell { size: label.size + self.style.padding, content: Content::Field { port, label } }
    }

    /// Text up to the next delimiter. Spaces collapse unless they are escaped.
    fn words(&mut self) -> String {
        let (mut text, mut spaced) = (String::new(), false);
        while let Some(c) = self.next_if(|c| !"{}|<>".contains(c)) {
            if c.is_ascii_whitespace() {
                spaced = !text.is_empty();
                continue;
            }
            text.extend(std::mem::take(&mut spaced).then_some(' '));
            text.push(c);
            text.extend(self.next_if(|_| c == '\\'));
        }
        text
    }

    fn skip_spaces(&mut self) {
        self.rest = self.rest.trim_ascii_start();
    }

    fn next_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let next = self.rest.chars().next().filter(|&c| is_wanted(c))?;
        self.rest = &self.rest[next.len_utf8()..];
        Some(next)
    }
}
