//! Appends the pieces of XML: literal markup, numbers, colours and users' text.

use hexfdp_formats::decimal;
use kurbo::Point;

use crate::color::Color;

#[derive(Default)]
pub(super) struct Markup(pub Vec<u8>);

impl Markup {
    /// Only constants are written unescaped.
    #[inline]
    pub(super) fn raw(&mut self, markup: &'static str) -> &mut Self {
        self.0.extend_from_slice(markup.as_bytes());
        self
    }

    /// Text that is safe both between tags and in a quoted attribute.
    pub(super) fn text(&mut self, text: &str) -> &mut Self {
        self.escaped(text, " ")
    }

    /// As [`Self::text`], keeping runs of spaces, which viewers would collapse.
    pub(super) fn spaced_text(&mut self, text: &str) -> &mut Self {
        let inner = text.trim_matches(' ');
        let before = text.len() - text.trim_start_matches(' ').len();
        self.escaped(&text[..before], "&#160;");
        for (index, part) in inner.split("  ").enumerate() {
            self.raw(if index > 0 { "&#160;&#160;" } else { "" }).text(part);
        }
        self.escaped(&text[before + inner.len()..], "&#160;")
    }

    fn escaped(&mut self, text: &str, space: &'static str) -> &mut Self {
        for c in text.chars() {
            let entity = match c {
                ' ' => space,
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                '\'' => "&#39;",
                '-' => "&#45;",
                '\n' => "&#10;",
                '\r' => "&#13;",
                '\t' => "&#9;",
                // XML has no way to write these.
                '\0'..' ' | '\u{fffe}' | '\u{ffff}' => "\u{fffd}",
                _ => {
                    self.0.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
                    continue;
                }
            };
            self.raw(entity);
        }
        self
    }

    /// ` name="value"`, or nothing if the value is empty.
    pub(super) fn attribute(&mut self, name: &'static str, value: &str) -> &mut Self {
        if value.is_empty() {
            return self;
        }
        self.raw(" ").raw(name).raw("=\"").text(value).raw("\"")
    }

    #[inline]
    pub(super) fn number(&mut self, value: f64) -> &mut Self {
        self.rounded(value, 2)
    }

    #[inline]
    pub(super) fn rounded(&mut self, value: f64, places: usize) -> &mut Self {
        decimal::fixed(&mut self.0, value, places);
        self
    }

    /// ` name="value"`.
    pub(super) fn length(&mut self, name: &'static str, value: f64) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").number(value).raw("\"")
    }

    /// `x,y` with y down.
    pub(super) fn point(&mut self, point: Point) -> &mut Self {
        self.number(point.x).raw(",").number(-point.y)
    }

    pub(super) fn points<'p>(&mut self, points: impl IntoIterator<Item = &'p Point>) -> &mut Self {
        for (index, &point) in points.into_iter().enumerate() {
            self.raw(if index > 0 { " " } else { "" }).point(point);
        }
        self
    }

    /// ` property="colour"`, without the opacity.
    pub(super) fn color(&mut self, property: &'static str, color: Option<Color>) -> &mut Self {
        self.raw(" ").raw(property).raw("=\"");
        match color.map(|color| color.with_alpha(255)) {
            None => self.raw("none"),
            Some(Color::BLACK) => self.raw("black"),
            Some(Color::WHITE) => self.raw("white"),
            Some(Color { r, g, b, .. }) => {
                let digits = [r, g, b].into_iter().flat_map(|channel| [channel >> 4, channel & 15]);
                self.raw("#").0.extend(digits.map(|digit| b"0123456789abcdef"[usize::from(digit)]));
                self
            }
        }
        .raw("\"")
    }

    /// The colour, and ` property-opacity` if it is translucent.
    pub(super) fn paint(&mut self, property: &'static str, color: Option<Color>) -> &mut Self {
        self.color(property, color);
        if let Some(color) = color.filter(|color| color.a < 255) {
            let opacity = f64::from(color.a) / 255.0;
            self.raw(" ").raw(property).raw("-opacity=\"").rounded(opacity, 3).raw("\"");
        }
        self
    }
}
