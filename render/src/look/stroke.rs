//! The `style` and `penwidth` attributes.

use hexfdp_formats::dot_value;

use super::reader::Reader;
use crate::Warning;
use crate::color::Color;
use crate::scene::{Dash, Pen};

const MAX_PEN_WIDTH: f64 = 1000.0;

/// The keywords of a `style`. Each kind of object uses those that apply to it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StyleFlags {
    pub invisible: bool,
    pub filled: bool,
    /// Whether a gradient spreads from the middle.
    pub radial: bool,
    pub rounded: bool,
    pub diagonals: bool,
    /// `striped` or `wedged`: filled with several colours side by side.
    pub divided: bool,
    pub tapered: bool,
}

pub(super) fn read(reader: Reader) -> (Pen, StyleFlags) {
    let mut pen = Pen::solid(reader.color("color").unwrap_or(Color::BLACK), 1.0);
    let mut flags = StyleFlags::default();
    let style = reader.verbatim("style").unwrap_or("");
    let mut words = style.split([',', ' ', '(', ')', '\t', '\n']).filter(|word| !word.is_empty());
    while let Some(word) = words.next() {
        match word {
            "solid" => pen.dash = Dash::Solid,
            "dashed" => pen.dash = Dash::Dashed,
            "dotted" => pen.dash = Dash::Dotted,
            "bold" => pen.width = 2.0,
            "setlinewidth" => pen.width = words.next().and_then(dot_value::number).unwrap_or(1.0),
            "invis" | "invisible" => flags.invisible = true,
            "filled" => flags.filled = true,
            "radial" => (flags.filled, flags.radial) = (true, true),
            "unfilled" => flags.filled = false,
            "rounded" => flags.rounded = true,
            "diagonals" => flags.diagonals = true,
            "striped" | "wedged" => (flags.filled, flags.divided) = (true, true),
            "tapered" => flags.tapered = true,
            _ => reader.context.warn(Warning::invalid("style", word)),
        }
    }
    pen.width = reader
        .number_in("penwidth", 0.0..=MAX_PEN_WIDTH)
        .unwrap_or(pen.width.clamp(0.0, MAX_PEN_WIDTH));
    (pen, flags)
}
