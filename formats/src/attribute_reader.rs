//! Graphviz's attributes as typed values, read as leniently as Graphviz reads them.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use crate::dot_value::{self, POINTS_PER_INCH};
use crate::model::Attributes;

/// The largest length that an attribute may give, in inches.
const MAX_INCHES: f64 = 10_000.0;

/// A warning: an attribute counted as unset, because its value is not of the right kind.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{name}={value} is ignored: expected {expected}")]
pub struct IgnoredAttribute {
    /// The attribute's name.
    pub name: String,
    /// The first 40 characters of its value.
    pub value: String,
    /// What would have been accepted, such as `a number`.
    pub expected: String,
}

/// Reads the attributes of one object. A value that is empty or unreadable counts as unset.
///
/// ```
/// use std::cell::RefCell;
///
/// use hexfdp_formats::{AttributeReader, ReadOptions, Source, read};
///
/// let source = Source::Bytes { name: "a.gv", bytes: b"graph { K=\"2in\"; maxiter=many }" };
/// let network = read(source, &ReadOptions::default()).next().unwrap()?;
/// let warnings = RefCell::default();
/// let reader = AttributeReader::new(network.graph_attributes()).reporting_to(&warnings);
/// assert_eq!([reader.number("K"), reader.number("maxiter")], [Some(2.0), None]);
/// assert_eq!(warnings.take()[0].to_string(), "maxiter=many is ignored: expected a number");
/// # Ok::<(), hexfdp_formats::ReadError>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct AttributeReader<'a, 'w> {
    attributes: Option<Attributes<'a>>,
    warnings: Option<&'w RefCell<Vec<IgnoredAttribute>>>,
    allowed: Option<&'static str>,
}

impl<'a, 'w> AttributeReader<'a, 'w> {
    /// A reader that drops its warnings. Given `None`, it finds every attribute unset.
    pub fn new(attributes: impl Into<Option<Attributes<'a>>>) -> Self {
        Self { attributes: attributes.into(), warnings: None, allowed: None }
    }

    /// Appends a warning to `warnings` each time that a value is ignored.
    pub fn reporting_to(self, warnings: &'w RefCell<Vec<IgnoredAttribute>>) -> Self {
        Self { warnings: Some(warnings), ..self }
    }

    /// For callers that cache a result by the values of the space-separated `names`: debug builds
    /// assert that no other attribute is read.
    pub fn restricted_to(self, names: &'static str) -> Self {
        Self { allowed: Some(names), ..self }
    }

    fn value(self, name: &str) -> Option<&'a str> {
        debug_assert!(
            self.allowed.is_none_or(|names| names.split(' ').any(|known| known == name)),
            "objects that differ only in {name} would share a cached result"
        );
        self.attributes?.text(name)
    }

    /// The trimmed value, even if it is empty.
    pub fn raw(self, name: &str) -> Option<&'a str> {
        self.value(name).map(str::trim)
    }

    /// The trimmed value.
    pub fn text(self, name: &str) -> Option<&'a str> {
        self.raw(name).filter(|text| !text.is_empty())
    }

    /// The value with any spaces round it.
    pub fn verbatim(self, name: &str) -> Option<&'a str> {
        self.value(name).filter(|text| !text.is_empty())
    }

    /// What `parse` makes of the trimmed value. If nothing, a warning says what is `expected`.
    pub fn parsed<T>(
        self,
        name: &str,
        expected: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        let text = self.text(name)?;
        let parsed = parse(text);
        if let (None, Some(warnings)) = (&parsed, self.warnings) {
            let (name, value) = (name.to_owned(), format!("{text:.40}"));
            warnings.borrow_mut().push(IgnoredAttribute { name, value, expected: expected.into() });
        }
        parsed
    }

    /// The number that the value starts with, held within ±10⁹.
    pub fn number(self, name: &str) -> Option<f64> {
        self.parsed(name, "a number", dot_value::capped_number)
    }

    /// The same, held within `range`.
    pub fn number_in(self, name: &str, range: RangeInclusive<f64>) -> Option<f64> {
        Some(self.number(name)?.clamp(*range.start(), *range.end()))
    }

    /// `x,y` or one number for both, held within ±10⁹.
    pub fn pair(self, name: &str) -> Option<[f64; 2]> {
        self.parsed(name, "one or two numbers", dot_value::capped_pair)
    }

    /// A length of at least `least` inches, in points.
    pub fn length(self, name: &str, least: f64) -> Option<f64> {
        Some(POINTS_PER_INCH * self.number_in(name, least..=MAX_INCHES)?)
    }

    /// A [pair](Self::pair) of lengths that are given in inches, in points.
    pub fn lengths(self, name: &str) -> Option<[f64; 2]> {
        Some(self.pair(name)?.map(|inches| POINTS_PER_INCH * inches.clamp(0.0, MAX_INCHES)))
    }

    /// A [boolean](dot_value::boolean).
    pub fn boolean(self, name: &str) -> Option<bool> {
        self.parsed(name, "true or false", dot_value::boolean)
    }

    /// A boolean for which any other word means false, without a warning.
    pub fn flag(self, name: &str) -> Option<bool> {
        Some(dot_value::boolean(self.verbatim(name)?) == Some(true))
    }

    /// The first letter, in lower case, of a value such as `top` or `l`.
    pub fn initial(self, name: &str) -> Option<char> {
        Some(self.verbatim(name)?.chars().next()?.to_ascii_lowercase())
    }

    /// The graph's pixels per inch: `dpi`, or else its synonym `resolution`.
    pub fn dpi(self) -> Option<f64> {
        ["dpi", "resolution"].into_iter().find_map(|name| self.number(name).filter(|&x| x > 0.0))
    }
}
