//! The fonts, the colour and the sizes of a picture's text.

use kurbo::{Point, Vec2};

use super::options::{OverviewOptions, Typeface};
use super::sheet::Sheet;
use crate::color::Color;
use crate::scene::{Anchor, Painter, Text};
use crate::text::Font;
use crate::{PageSize, Warning};

/// In units: the size of the least important names in a large graph.
pub(super) const SMALL: f64 = 10.5;

#[derive(Clone)]
pub(crate) struct Lettering {
    pub plain: Font,
    pub bold: Font,
    pub color: Color,
    /// In pixels: no text is smaller. 0 unless a size on paper or a font size was asked for.
    pub least: f64,
    /// The pixels for each unit of a size, where that gives at least `least`.
    scale: f64,
    /// The width of the font that shows the text, over that of the one that measures it.
    stretch: f64,
}

impl Lettering {
    pub(super) fn new(
        face: &Typeface,
        options: &OverviewOptions,
        sheet: &Sheet,
        warnings: &mut Vec<Warning>,
    ) -> Self {
        let points = face.size.or(options.text.size);
        let least = points.or(options.page.map(|_| PageSize::FONT_SIZE)).unwrap_or(0.0);
        // Files hold two decimals, and must not round a size down.
        let least = (100.0 * least * sheet.per_point).ceil() / 100.0;
        let color = face.color.as_deref().and_then(|name| {
            let color = Color::parse(name, "");
            warnings.extend(color.is_none().then(|| Warning::invalid("color", name)));
            color
        });
        let name = face.name.as_deref().unwrap_or("Helvetica");
        let plain = Font::named(name);
        Self {
            bold: match face.name {
                Some(_) => plain.emphasized(true, false),
                None => Font::named("Helvetica-Bold"),
            },
            plain,
            color: color.unwrap_or(options.theme.colors().text),
            least,
            scale: points.map_or(sheet.unit, |_| sheet.unit.min(least / SMALL)),
            stretch: options.host_font_width.unwrap_or(1.0),
        }
    }

    /// In pixels, of text that has this size in units at the usual size of picture.
    pub(super) fn size(&self, units: f64) -> f64 {
        (units * self.scale).max(self.least)
    }

    /// The size of the smallest names over their size in units.
    pub(super) fn unit(&self) -> f64 {
        self.size(SMALL) / SMALL
    }

    pub(super) fn font(&self, is_bold: bool) -> &Font {
        if is_bold { &self.bold } else { &self.plain }
    }

    pub(super) fn width(&self, text: &str, size: f64, is_bold: bool) -> f64 {
        self.stretch * self.font(is_bold).width(text, size)
    }

    /// Text whose lower-case letters are level with `at`.
    pub(super) fn text<'a>(
        &'a self,
        text: &'a str,
        at: Point,
        size: f64,
        is_bold: bool,
    ) -> Text<'a> {
        let (at, font) = (at - Vec2::new(0.0, 0.34 * size), self.font(is_bold));
        Text { text, at, anchor: Anchor::Start, font, size, color: self.color }
    }

    pub(super) fn write(
        &self,
        text: &str,
        at: Point,
        size: f64,
        is_bold: bool,
        painter: &mut dyn Painter,
    ) {
        painter.text(&self.text(text, at, size, is_bold));
    }
}
