//! Parsers for the values of flags.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, Error};
use hexfdp_api::Format;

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
