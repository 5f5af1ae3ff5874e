//! The style of an edge.

use super::reader::{Reader, WeightedColor};
use super::stroke::{self, StyleFlags};
use super::text_style::TextStyle;
use crate::Warning;
use crate::color::Color;
use crate::edge::arrow::Arrow;
use crate::scene::Pen;

/// Everything that an [`EdgeStyle`] depends on.
pub(super) const ATTRIBUTES: &str = "arrowhead arrowsize arrowtail color colorscheme decorate dir \
    fillcolor fontcolor fontname fontsize headclip headport labelangle labeldistance \
    labelfontcolor labelfontname labelfontsize penwidth style tailclip tailport";

pub(crate) struct EdgeStyle {
    pub pen: Pen,
    pub flags: StyleFlags,
    /// Empty unless there are several.
    pub colors: Vec<WeightedColor>,
    pub arrow_fill: Option<Color>,
    /// Tail, then head.
    pub ends: [EndStyle; 2],
    /// Whether both ends aim at their vertex's centre and stop at its outline.
    pub plain_ends: bool,
    pub text: TextStyle,
    pub end_text: TextStyle,
    /// The angle in radians and the distance of end labels, if either is given.
    pub end_label_offset: Option<(f64, f64)>,
    /// Whether a line ties the label to the edge.
    pub decorate: bool,
}

pub(crate) struct EndStyle {
    pub arrow: Option<Arrow>,
    /// Empty, a compass point, a record's field, or `field:compass`.
    pub port: Box<str>,
    pub clip: bool,
}

impl EdgeStyle {
    pub(super) fn new(reader: Reader<'_, '_>, directed: bool) -> Self {
        let (pen, flags) = stroke::read(reader);
        let [at_tail, at_head] = match reader.verbatim("dir") {
            Some("forward") => [false, true],
            Some("back") => [true, false],
            Some("both") => [true, true],
            Some("none") => [false, false],
            _ => [false, directed],
        };
        let end = |pointed: bool, [arrow, port, clip]: [&str; 3]| EndStyle {
            arrow: pointed.then(|| read_arrow(reader, arrow)).flatten(),
            port: reader.verbatim(port).unwrap_or("").into(),
            clip: reader.flag(clip).unwrap_or(true),
        };
        let ends = [
            end(at_tail, ["arrowtail", "tailport", "tailclip"]),
            end(at_head, ["arrowhead", "headport", "headclip"]),
        ];
        let text = TextStyle::new(reader);
        let angle = reader.number_in("labelangle", -360.0..=360.0);
        let distance = reader.number_in("labeldistance", 0.0..=1000.0);
        Self {
            pen,
            flags,
            colors: Some(reader.colors("color")).filter(|list| list.len() > 1).unwrap_or_default(),
            arrow_fill: reader.color("fillcolor"),
            plain_ends: ends.iter().all(|end| end.clip && end.port.is_empty()),
            ends,
            end_text: text.overridden(reader, ["labelfontname", "labelfontsize", "labelfontcolor"]),
            text,
            end_label_offset: angle
                .or(distance)
                .map(|_| (angle.unwrap_or(-25.0).to_radians(), 10.0 * distance.unwrap_or(1.0))),
            decorate: reader.flag("decorate").unwrap_or(false),
        }
    }
}

/// The arrow that `attribute` names, unless it draws nothing.
fn read_arrow(reader: Reader, attribute: &str) -> Option<Arrow> {
    let name = reader.verbatim(attribute).unwrap_or("normal");
    let size = reader.number_in("arrowsize", 0.0..=1000.0).unwrap_or(1.0);
    let arrow = Arrow::named(name, size).or_else(|| {
        reader.context.warn(Warning::invalid("arrow", name));
        Arrow::named("normal", size)
    });
    arrow.filter(Arrow::is_visible)
}
