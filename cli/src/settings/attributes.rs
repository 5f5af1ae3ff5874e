//! Graph attributes as typed values, read as leniently as Graphviz reads them.

use hexfdp_formats::Attributes;
use hexfdp_formats::dot_value::{self, boolean};

use crate::console::Console;

#[derive(Clone, Copy)]
pub(super) struct GraphAttributes<'a> {
    pub(super) values: Option<Attributes<'a>>,
    pub(super) console: &'a Console,
}

impl<'a> GraphAttributes<'a> {
    /// The value as it is, even if empty.
    pub(super) fn raw(self, name: &str) -> Option<&'a str> {
        self.values?.text(name).map(str::trim)
    }

    /// An empty value means "unset".
    pub(super) fn text(self, name: &str) -> Option<&'a str> {
        self.raw(name).filter(|text| !text.is_empty())
    }

    /// A value that `parse` rejects counts as unset, with a warning that says what is `expected`.
    pub(super) fn parsed<T>(
        self,
        name: &str,
        expected: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let text = self.text(name)?;
        let value = parse(text);
        if value.is_none() {
            self.console.warn(format_args!("{name}={text:.40} is ignored: expected {expected}"));
        }
        value
    }

    pub(super) fn number(self, name: &str) -> Option<f64> {
        self.parsed(name, "a number", number)
    }

    pub(super) fn boolean(self, name: &str) -> Option<bool> {
        self.parsed(name, "true or false", boolean)
    }

    /// Under `-v`, says so if the attribute is set.
    pub(super) fn note_unused(self, name: &str, reason: &str) {
        if self.text(name).is_some() {
            self.console.note(format_args!("{name} has no effect{reason}"));
        }
    }
}

pub(super) fn number(text: &str) -> Option<f64> {
    dot_value::number(text).map(capped)
}

pub(super) fn pair(text: &str) -> Option<[f64; 2]> {
    dot_value::pair(text).map(|both| both.map(capped))
}

/// Limits the magnitude, so that products of a few values stay finite.
fn capped(value: f64) -> f64 {
    value.clamp(-1e9, 1e9)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn magnitudes_are_capped() {
        assert_eq!(number("1e999"), Some(1e9));
        assert_eq!(pair("2,-1e999"), Some([2.0, -1e9]));
    }
}
