//! Graph attributes as typed values, read as leniently as Graphviz reads them.

use hexfdp_formats::Attributes;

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

/// The number that `text` starts with, as C's `strtod` finds it. Its magnitude is capped, so that
/// products of a few of them stay finite.
pub(super) fn number(text: &str) -> Option<f64> {
    let text = text.trim_start();
    let numeric = text.bytes().take(64).take_while(|byte| b"0123456789+-.eE".contains(byte));
    let value: f64 = (1..=numeric.count()).rev().find_map(|end| text[..end].parse().ok())?;
    Some(value.clamp(-1e9, 1e9))
}

/// `x,y`, or one number for both.
pub(super) fn pair(text: &str) -> Option<[f64; 2]> {
    let x = number(text)?;
    Some([x, text.split_once(',').and_then(|(_, y)| number(y)).unwrap_or(x)])
}

pub(super) fn boolean(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        other => other.parse::<i64>().ok().map(|integer| integer != 0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_end_where_strtod_ends_them() {
        assert_eq!(["2.5in", "+4", "1e2e", "-.5,3"].map(number), [2.5, 4.0, 100.0, -0.5].map(Some));
        assert_eq!(["", "x1", "nan", "inf", "-"].map(number), [None; 5]);
        assert_eq!(number("1e999"), Some(1e9));
        assert_eq!(["+4", "1, 2!"].map(pair), [Some([4.0, 4.0]), Some([1.0, 2.0])]);
    }
}
