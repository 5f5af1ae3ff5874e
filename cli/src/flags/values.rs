//! Parsers for the values of flags.

use std::ffi::OsStr;
use std::num::{NonZeroUsize, ParseIntError};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Command};
use hexfdp_engine::Repulsion;
use hexfdp_formats::InputFormat;

/// One of the names in `table`. A near miss gets clap's suggestion.
pub(super) fn choice<T>(table: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    PossibleValuesParser::new(table.iter().map(|(name, _)| name))
        .map(|chosen| lookup(table, &chosen).expect("clap has checked the name"))
}

pub(crate) fn lookup<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
}

/// `NAME` or `NAME:DETAIL`, with the name from a list.
#[derive(Clone)]
pub(super) struct NameAndDetail(PossibleValuesParser);

impl NameAndDetail {
    pub(super) fn of(names: impl Iterator<Item = &'static str>) -> Self {
        Self(PossibleValuesParser::new(names))
    }
}

impl TypedValueParser for NameAndDetail {
    type Value = (String, Option<String>);

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        value: &OsStr,
    ) -> Result<Self::Value, clap::Error> {
        let value = value.to_string_lossy();
        let (name, detail) = value.split_once(':').map_or((&*value, None), |(a, b)| (a, Some(b)));
        Ok((self.0.parse_ref(command, arg, name.as_ref())?, detail.map(str::to_owned)))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        self.0.possible_values()
    }
}

/// The usual name of each input format, and as hidden aliases the extensions that mean the same.
pub(super) fn input_format() -> impl TypedValueParser<Value = InputFormat> {
    #[derive(Clone)]
    struct Parser<P>(P);

    impl<P: TypedValueParser<Value = InputFormat>> TypedValueParser for Parser<P> {
        type Value = InputFormat;

        fn parse_ref(
            &self,
            command: &Command,
            arg: Option<&Arg>,
            value: &OsStr,
        ) -> Result<InputFormat, clap::Error> {
            let known = value.to_str().and_then(InputFormat::from_name);
            known.map_or_else(|| self.0.parse_ref(command, arg, value), Ok)
        }

        fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
            self.0.possible_values()
        }
    }

    Parser(choice(InputFormat::ALL))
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

/// `N` for the longer side, or `WxH`.
pub(super) fn pixels(text: &str) -> Result<[u32; 2], &'static str> {
    let (width, height) = text.split_once(['x', 'X', ',']).unwrap_or((text, text));
    match [width.parse(), height.parse()] {
        [Ok(width @ 1..), Ok(height @ 1..)] => Ok([width, height]),
        _ => Err("expected a size such as 2000 or 1920x1080"),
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
pub(crate) fn levels(text: &str) -> Result<NonZeroUsize, ParseIntError> {
    text.parse().map(|levels| NonZeroUsize::new(levels).unwrap_or(NonZeroUsize::MIN))
}
