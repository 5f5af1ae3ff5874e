//! The attributes of elements as typed values. One that cannot be used is noted and ignored.

use std::ops::RangeInclusive;

use hexfdp_formats::dot_value;

use super::Typesetter;
use crate::color::Color;
use crate::label::markup::Element;
use crate::look::reader::WeightedColor;
use crate::scene::Anchor;

/// The attributes that tables and cells share.
const OF_FRAMES: &str = "align bgcolor border cellpadding cellspacing color fixedsize \
    gradientangle height href id port sides style target title tooltip valign width";

pub(super) const HORIZONTAL: [(&str, Anchor); 3] =
    [("left", Anchor::Start), ("center", Anchor::Middle), ("right", Anchor::End)];

impl Typesetter<'_, '_> {
    /// Notes the attributes that elements of this kind do not have.
    pub(super) fn check_names(&mut self, element: &Element) {
        let known = match element.name {
            "table" => [OF_FRAMES, "cellborder columns rows"],
            "td" => [OF_FRAMES, "balign colspan rowspan"],
            "font" => ["color face point-size", ""],
            "br" => ["align", ""],
            // Graphviz passes over the attributes of the others in silence.
            _ => return,
        };
        for (name, _) in &element.attributes {
            let mut names = known.iter().flat_map(|list| list.split(' '));
            if !names.any(|known| known.eq_ignore_ascii_case(name)) {
                self.faults
                    .push(element.fault(format_args!("has no attribute {name:.20}; ignored")));
            }
        }
    }

    /// What `parse` makes of the trimmed value. If nothing, a warning says what is `expected`.
    pub(super) fn parsed<T>(
        &mut self,
        element: &Element,
        name: &str,
        expected: impl FnOnce() -> String,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let text = element.attribute(name).map(str::trim).filter(|text| !text.is_empty())?;
        parse(text).or_else(|| {
            let (text, expected) = (format!("{text:.20}"), expected());
            self.faults.push(
                element.fault(format_args!("{name}={text:?} is ignored: expected {expected}")),
            );
            None
        })
    }

    /// The whole part of a number.
    pub(super) fn integer(
        &mut self,
        element: &Element,
        name: &str,
        range: RangeInclusive<i32>,
    ) -> Option<f64> {
        let expected = || format!("a number from {} to {}", range.start(), range.end());
        let parse =
            |text: &str| Some(dot_value::number(text)? as i32).filter(|n| range.contains(n));
        self.parsed(element, name, expected, parse).map(f64::from)
    }

    pub(super) fn choice<T: Copy>(
        &mut self,
        element: &Element,
        name: &str,
        choices: &[(&str, T)],
    ) -> Option<T> {
        let expected = || Vec::from_iter(choices.iter().map(|choice| choice.0)).join(" or ");
        let parse = |text: &str| Some(choices.iter().find(|it| it.0.eq_ignore_ascii_case(text))?.1);
        self.parsed(element, name, expected, parse)
    }

    /// The value with its names and entities expanded; empty if there is none.
    pub(super) fn string(&mut self, element: &Element, name: &str) -> String {
        element.attribute(name).map(|source| self.expand(source)).unwrap_or_default()
    }

    pub(super) fn colors(&mut self, element: &Element, name: &str) -> Vec<WeightedColor> {
        self.reader.parse_colors(&self.string(element, name))
    }

    pub(super) fn color(&mut self, element: &Element) -> Option<Color> {
        self.colors(element, "color").first().map(|first| first.color)
    }
}
