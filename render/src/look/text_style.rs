//! The font, size and colour of a label.

use std::sync::Arc;

use super::reader::Reader;
use crate::color::Color;
use crate::text::Font;

/// The distance between baselines, in ems.
pub(super) const LINE_HEIGHT: f64 = 1.1;

/// How far a baseline lies below the middle of its line, in ems.
pub(super) const BASELINE_DROP: f64 = 0.27;

/// Neither bold nor italic.
const PLAIN: [bool; 2] = [false; 2];

#[derive(Clone)]
pub(crate) struct TextStyle {
    pub font: Arc<Font>,
    pub size: f64,
    pub color: Color,
}

impl TextStyle {
    pub(super) fn new(reader: Reader) -> Self {
        let font = reader.context.font("Times-Roman", PLAIN);
        let default = Self { font, size: 14.0, color: Color::BLACK };
        default.overridden(reader, ["fontname", "fontsize", "fontcolor"])
    }

    pub(super) fn overridden(&self, reader: Reader, [name, size, color]: [&str; 3]) -> Self {
        let font = reader.verbatim(name).map(|name| reader.context.font(name, PLAIN));
        Self {
            font: font.unwrap_or_else(|| self.font.clone()),
            size: reader.number_in(size, 1.0..=10_000.0).unwrap_or(self.size),
            color: reader.color(color).unwrap_or(self.color),
        }
    }
}
