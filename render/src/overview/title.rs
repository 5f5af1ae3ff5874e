//! The graph's label, above the drawing.

use std::borrow::Cow;

use hexfdp_formats::{Network, Object};
use kurbo::{Point, Size};

use super::lettering::Lettering;
use super::names::shorten;
use super::sheet::Sheet;
use super::viewport::Viewport;
use crate::label::text::LabelText;
use crate::scene::Painter;

/// In units.
const SIZE: f64 = 20.0;
/// As multiples of the size: the height of a line, and the room above the first.
const LEADING: f64 = 1.25;
const HEADROOM: f64 = 0.55;
const MOST_LINES: usize = 3;
const MOST_CHARACTERS: usize = 240;

pub(crate) struct Title<'a> {
    pub text: Option<Cow<'a, str>>,
    lines: Vec<String>,
    lettering: Lettering,
    size: f64,
    indent: f64,
}

impl<'a> Title<'a> {
    /// If it `is_sized`, it has the least size of its `lettering`.
    pub(super) fn new(
        network: &'a Network,
        lettering: Lettering,
        is_sized: bool,
        sheet: &Sheet,
    ) -> Self {
        let text = LabelText::overview(network, Object::Graph).one_line(network.key("label"));
        let size = if is_sized {
            lettering.least
        } else {
            lettering.size(SIZE).max(1.2 * lettering.least)
        };
        let indent = sheet.margin.min(24.0 * sheet.unit);
        let fits =
            |line: &str| lettering.width(line, size, true) <= sheet.room.width - 2.0 * indent;
        let lines = wrapped(&shorten(text.as_deref().unwrap_or(""), MOST_CHARACTERS), fits);
        Self { text, lines, lettering, size, indent }
    }

    /// With its margins.
    pub(super) fn size(&self) -> Size {
        let widths = self.lines.iter().map(|line| self.lettering.width(line, self.size, true));
        let height = self.size * (HEADROOM + LEADING * self.lines.len() as f64);
        let widest = widths.reduce(f64::max);
        widest.map_or(Size::ZERO, |width| Size::new(width + 2.0 * self.indent, height))
    }

    pub(super) fn paint(&self, viewport: &Viewport, painter: &mut dyn Painter) {
        for (row, line) in self.lines.iter().enumerate() {
            let down = self.size * (HEADROOM + LEADING * (row as f64 + 0.5));
            let at = Point::new(self.indent, viewport.page.window.y1 - down);
            self.lettering.write(line, at, self.size, true, painter);
        }
    }
}

/// Breaks `text` at spaces, or anywhere in a word that is too long. The last line is cut short.
fn wrapped(mut text: &str, fits: impl Fn(&str) -> bool) -> Vec<String> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        if fits(text) {
            lines.push(text.into());
            break;
        }
        let ends = Vec::from_iter(text.char_indices().map(|(at, c)| at + c.len_utf8()));
        let end = ends[ends.partition_point(|&end| fits(&format!("{}…", &text[..end]))).max(1) - 1];
        if lines.len() + 1 == MOST_LINES {
            lines.push(format!("{}…", &text[..end]));
            break;
        }
        let (line, rest) =
            text.split_at(text[..end].rfind(' ').filter(|&at| at > 0).unwrap_or(end));
        lines.push(line.into());
        text = rest.trim_start();
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_or_else_anywhere() {
        let lines = |text| wrapped(text, |line| line.chars().count() <= 8).join("|");
        assert_eq!(lines("Mail in the year"), "Mail|in the|year");
        assert_eq!(lines("ééééééééé"), "ééééééé|éé");
        assert_eq!(lines("one two three four five six"), "one|two|three f…");
        assert_eq!(wrapped("abcd", |_| false), ["a", "b", "c…"]);
    }
}
