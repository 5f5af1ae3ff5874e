//! Records: labels such as `<port> a | { b | c }` that divide a box into fields.

use std::iter::Peekable;
use std::str::Chars;

use kurbo::{Point, Rect, Size};

use super::label::Label;
use super::vertex::VertexStyle;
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
        source: &str,
        label_text: LabelText,
        style: &VertexStyle,
        stacked: bool,
    ) -> Option<Self> {
        let mut parser = Parser { rest: source.chars().peekable(), label_text, style };
        let root = parser.group(stacked, 0)?;
        let size = if style.fixed { style.least_size } else { root.size.max(style.least_size) };
        let mut record = Self { size, fields: Vec::new(), dividers: Vec::new() };
        record.place(root, Rect::from_center_size(Point::ZERO, size));
        Some(record)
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
    rest: Peekable<Chars<'a>>,
    label_text: LabelText<'a>,
    style: &'a VertexStyle,
}

impl Parser<'_> {
    fn group(&mut self, stacked: bool, depth: usize) -> Option<Cell> {
        let mut cells = Vec::new();
        loop {
            self.skip_spaces();
            cells.push(match self.rest.next_if_eq(&'{') {
                Some(_) if depth < MAX_DEPTH => self.group(!stacked, depth + 1)?,
                Some(_) => return None,
                None => self.field()?,
            });
            self.skip_spaces();
            match self.rest.next() {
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
        let (mut text, mut port) = (self.words(), String::new());
        if self.rest.next_if_eq(&'<').is_some() {
            port = self.words();
            self.rest.next_if_eq(&'>')?;
            text += &self.words();
        }
        // An empty field is as high as one with text.
        let lines = self.label_text.lines(if text.is_empty() { "\\n" } else { &text });
        let label = Label::of_lines(lines, &self.style.text);
        Some(Cell {
            size: label.size + self.style.padding,
            content: Content::Field { port, label },
        })
    }

    /// Text up to the next delimiter. Spaces collapse unless they are escaped.
    fn words(&mut self) -> String {
        let (mut text, mut spaced) = (String::new(), false);
        while let Some(c) = self.rest.next_if(|&c| !"{}|<>".contains(c)) {
            if c.is_ascii_whitespace() {
                spaced = !text.is_empty();
                continue;
            }
            text.extend(std::mem::take(&mut spaced).then_some(' '));
            text.push(c);
            text.extend(self.rest.next_if(|_| c == '\\'));
        }
        text
    }

    fn skip_spaces(&mut self) {
        while self.rest.next_if(char::is_ascii_whitespace).is_some() {}
    }
}
