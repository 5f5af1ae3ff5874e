//! The font, size and colour of a label.

use std::sync::Arc;

use super::reader::Reader;
use crate::color::Color;
use crate::text::Font;

/// The distance between baselines, in ems.
pub(super) const LINE_HEIGHT: f64 = 1.1;

/// How far a baseline lies below the middle of its line, in ems.
pub(super) const BASELINE_DROP: f64 = 0.27;

#[derive(Clone)]
pub(crate) struct TextStyle {
    pub font: Arc<Font>,
    pub size: f64,
    pub color: Color,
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
