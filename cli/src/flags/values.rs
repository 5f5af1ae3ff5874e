//! Parsers for the values of flags.

use std::ffi::OsStr;
use std::num::{NonZeroUsize, ParseIntError};

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, Error};
use hexfdp_api::Format;
use hexfdp_api::LabelCount;
use hexfdp_api::engine::Repulsion;
use hexfdp_api::names::lookup;

/// A value from a list of names, which completions offer and suggestions come from.
#[derive(Clone)]
pub(super) struct Named<F> {
    names: Vec<&'static str>,
    /// Returns `None` for an unknown name. It may know more spellings than those listed.
    parse: F,
}

pub(super) fn named<T, F: Fn(&str) -> Option<T>>(
    names: impl IntoIterator<Item = &'static str>,
    parse: F,
) -> Named<F> {
    Named { names: names.into_iter().collect(), parse }
}

/// One of the names in `table`.
pub(super) fn choice<T>(table: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    named(table.iter().map(|&(name, _)| name), |name| lookup(table, name))
}

impl<T, F> TypedValueParser for Named<F>
where
    T: Clone + Send + Sync,
    F: Fn(&str) -> Option<T> + Clone + Send + Sync + 'static,
{
    type Value = T;

    fn parse_ref(&self, command: &Command, arg: Option<&Arg>, value: &OsStr) -> Result<T, Error> {
        let value = value.to_string_lossy();
        (self.parse)(&value).ok_or_else(|| {
            let mut error = Error::new(ErrorKind::InvalidValue).with_cmd(command);
            let names = self.names.iter().map(|&name| name.to_owned()).collect();
            error.insert(ContextKind::ValidValue, ContextValue::Strings(names));
            for (kind, text) in [
                (ContextKind::InvalidArg, arg.map(Arg::to_string)),
                (ContextKind::InvalidValue, Some(value.to_string())),
                (ContextKind::SuggestedValue, nearest(&self.names, &value).map(str::to_owned)),
            ] {
                if let Some(text) = text {
                    error.insert(kind, ContextValue::String(text));
                }
            }
            error
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names.iter().map(PossibleValue::new)))
    }
}

/// The name that `typed` is a slip for. clap's own measure misses short ones, such as `sgv`.
fn nearest<'a>(names: &[&'a str], typed: &str) -> Option<&'a str> {
    let typed = typed.split(':').next()?.to_lowercase();
    let distances = names.iter().map(|&name| (strsim::osa_distance(name, &typed), name));
    let near = distances
        .filter(|&(edits, name)| edits <= name.len().div_ceil(3) || name.starts_with(&typed));
    near.min_by_key(|&(edits, _)| edits).map(|(_, name)| name)
}

/// `name=value`; a name alone means `name=true`.
pub(super) fn attribute(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').unwrap_or((text, "true")) {
        ("", _) => Err("the attribute has no name"),
        (name, value) => Ok((name.to_owned(), value.to_owned())),
    }
}

pub(super) fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("expected one ASCII character, 'tab' or 'space'"),
    }
}

/// `WxH`, or one number for both. The limit is that of a PNG.
pub(super) fn pixels(text: &str) -> Result<[u32; 2], &'static str> {
    let (width, height) = text.split_once(['x', 'X', ',']).unwrap_or((text, text));
    match [width.parse(), height.parse()] {
        [Ok(width @ 1..=32_767), Ok(height @ 1..=32_767)] => Ok([width, height]),
        _ => Err("expected a size such as 2000 or 1920x1080, with at most 32767 a side"),
    }
}

pub(super) fn labels(text: &str) -> Result<LabelCount, &'static str> {
    match text {
        "auto" => Ok(LabelCount::Auto),
        "all" => Ok(LabelCount::All),
        "none" => Ok(LabelCount::Top(0)),
        count => count.parse().map(LabelCount::Top).or(Err("expected 'all', 'none' or a number")),
    }
}

pub(super) fn finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|x: &f64| x.is_finite()).ok_or("expected a number")
}

pub(super) fn repulsion(text: &str) -> Result<Repulsion, &'static str> {
    match text {
        "auto" => Ok(Repulsion::Auto),
        power => finite(power).map(Repulsion::Power).or(Err("expected 'auto' or a number")),
    }
}

/// As in sfdp, 0 means a single level too.
pub(super) fn levels(text: &str) -> Result<NonZeroUsize, ParseIntError> {
    text.parse().map(|levels| NonZeroUsize::new(levels).unwrap_or(NonZeroUsize::MIN))
}

/// The value of a `-T`.
#[derive(Clone, Debug)]
pub(crate) struct FormatName {
    pub(crate) format: Format,
    /// What `-O` appends: `cairo.png` for `png:cairo`. The renderer means nothing else here.
    pub(crate) suffix: String,
}

impl FormatName {
    /// Reads `FORMAT[:RENDERER]`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let format = text.split(':').next()?.parse().ok()?;
        Some(Self { format, suffix: text.rsplit(':').collect::<Vec<_>>().join(".") })
    }
}
