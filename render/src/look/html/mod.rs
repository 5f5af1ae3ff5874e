//! HTML-like labels: styled text, and tables whose cells hold text or further tables.
//!
//! A label is parsed, measured from the inside out, and then placed from the outside in. The sizes
//! follow Graphviz 2.43; the grammar is at <https://graphviz.org/doc/info/shapes.html#html>.

mod attributes;
mod frame;
mod grid;
mod paragraph;
mod table;

use std::borrow::Cow;
use std::ops::Range;

use hexfdp_formats::Value;
use kurbo::{Point, Rect, Size};

use super::reader::Reader;
use super::text_style::TextStyle;
use crate::Warning;
use crate::color::Color;
use crate::label::markup::{self, Fault, Node, Result};
use crate::label::text::{LabelText, Line, MAX_EXPANSION};
use crate::scene::{Anchor, Marks};
use paragraph::{Paragraph, RunStyle};
use table::Table;

/// The most faults that are reported about one label.
const MAX_FAULTS: usize = 8;

/// A label that is ready to be drawn. Coordinates are relative to its centre.
#[derive(Default)]
pub(crate) struct HtmlLabel {
    pub size: Size,
    pub marks: Marks,
    pub ports: Vec<Port>,
    /// Its lines of text, without their styles.
    pub lines: Vec<String>,
}

/// A named part of a vertex, at which edges may end.
#[derive(Clone)]
pub(crate) struct Port {
    pub name: String,
    pub area: Rect,
    /// Whether its left, bottom, right and top side lie on the outside of the label.
    pub outer_sides: [bool; 4],
}

/// What a label or a cell holds.
enum Content {
    Text(Paragraph),
    Table(Box<Table>),
}

/// Lays out one HTML string: a label, or each of the fields of a record.
pub(super) struct Typesetter<'a, 'c> {
    source: Value<'a>,
    /// The attributes of the label's owner.
    reader: Reader<'a, 'c>,
    text: LabelText<'a>,
    faults: Vec<Fault>,
    /// The bytes of text that may still be made, since `\N` can repeat a long name.
    bytes_left: usize,
    cell_count: usize,
    /// In a record, a backslash protects braces, bars and spaces.
    is_record: bool,
}

impl Content {
    fn size(&self) -> Size {
        match self {
            Self::Text(paragraph) => paragraph.size,
            Self::Table(table) => table.size,
        }
    }

    fn into_label(self) -> HtmlLabel {
        let mut label = HtmlLabel { size: self.size(), ..HtmlLabel::default() };
        let area = Rect::from_center_size(Point::ZERO, label.size);
        match self {
            Self::Text(paragraph) => paragraph.place(area, Anchor::Middle, &mut label),
            Self::Table(table) => table.place(area, [true; 4], &mut label),
        }
        label
    }
}

impl<'a, 'c> Typesetter<'a, 'c> {
    pub(super) fn new(
        source: Value<'a>,
        text: LabelText<'a>,
        reader: Reader<'a, 'c>,
        is_record: bool,
    ) -> Self {
        let faults = Vec::new();
        Self { source, reader, text, faults, bytes_left: MAX_EXPANSION, cell_count: 0, is_record }
    }

    /// Lays out a `part` of the bytes of the source. If that is too malformed, returns the lines of
    /// its bare text instead.
    pub(super) fn lay_out(
        &mut self,
        part: Range<usize>,
        style: &TextStyle,
    ) -> std::result::Result<HtmlLabel, Vec<Line>> {
        let (source, earlier) = (&self.source.text[part.clone()], self.faults.len());
        let border = self.reader.color("pencolor").or_else(|| self.reader.color("color"));
        let content = markup::parse(source, &mut self.faults).and_then(|nodes| {
            self.content(&nodes, &RunStyle::new(style), border.unwrap_or(Color::BLACK))
        });
        if let Err(Fault { offset, message }) = &content {
            self.faults.truncate(earlier);
            self.faults.push(Fault::at(*offset, format!("{message}; drawn as plain text")));
        }
        self.faults[earlier..].iter_mut().for_each(|fault| fault.offset += part.start);
        content.map(Content::into_label).map_err(|_| self.text.html_lines(source))
    }

    /// Warns of the first few faults.
    pub(super) fn report(self) {
        for Fault { offset, message } in self.faults.into_iter().take(MAX_FAULTS) {
            let place = self.text.place(self.source, offset);
            self.reader.context.warn(Warning::HtmlLabel { place, message });
        }
    }

    /// Either one table, perhaps inside changes of font, or else text.
    fn content(&mut self, nodes: &[Node], style: &RunStyle, border: Color) -> Result<Content> {
        let (mut inner, mut wrappers) = (nodes, Vec::new());
        while let Some(element) = only_element(inner) {
            if element.name == "table" {
                let restyle = |style, wrapper: &&_| self.restyled(&style, wrapper);
                let style = wrappers.iter().try_fold(style.clone(), restyle)?;
                return Ok(Content::Table(Box::new(self.table(element, &style, border)?)));
            }
            wrappers.push(element);
            inner = &element.children;
        }
        self.paragraph(nodes, style).map(Content::Text)
    }

    /// `source` with its names and entities expanded.
    fn expand(&mut self, source: &str) -> String {
        let mut source = Cow::Borrowed(source);
        if self.is_record && source.contains('\\') {
            for escape in ["\\{", "\\}", "\\|", "\\ "] {
                source = source.replace(escape, &escape[1..]).into();
            }
        }
        let text = if self.bytes_left == 0 { String::new() } else { self.text.html_text(&source) };
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        text
    }
}

/// The one element among `nodes`, if the rest is white space.
fn only_element<'n, 's>(nodes: &'n [Node<'s>]) -> Option<&'n markup::Element<'s>> {
    let mut solid = nodes.iter().filter(|node| !node.is_blank());
    solid.next().filter(|_| solid.next().is_none())?.as_element()
}
