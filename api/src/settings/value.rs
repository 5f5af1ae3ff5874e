//! How each type of setting is read from text.

use std::ffi::OsStr;
use std::num::NonZeroUsize;

use hexfdp_engine::{Disconnected, Focus, Init, Model, Preset, Refiner, Repeats, Repulsion};
use hexfdp_formats::{InputFormat, Weights};
use hexfdp_render::{LabelCount, LegendPlace, PageSize, Palette, Theme};

use super::{Follow, Input, Negative, Pins};
use crate::key::Test;

/// What a setting takes, besides its [words](super::Setting::words).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Only those words.
    Word,
    /// Yes or no, where no is the default.
    Switch,
    /// Yes or no, where unset is a third state.
    YesOrNo,
    /// A whole number.
    Integer,
    /// A finite number.
    Number,
    /// Any text.
    Text,
    /// A file's path.
    Path,
    /// A width and a height, or one number for both.
    Size,
    /// Colours between commas, or a name.
    Colors,
    /// A [`Test`].
    Test,
    /// `name=value`.
    Attribute,
}

/// A type that a setting can have.
pub(super) trait Value: Clone + 'static {
    const FORM: Form = Form::Word;
    const WORDS: &[(&str, Self)] = &[];
    /// What it must be, unless that is one of the words.
    const EXPECTED: &str = "";

    /// For text that is none of the words.
    fn parse(_: &str) -> Option<Self> {
        None
    }

    /// The error says what was expected.
    fn read(text: &OsStr) -> Result<Self, String> {
        let word =
            Self::WORDS.iter().find(|(word, _)| text == *word).map(|(_, value)| value.clone());
        word.or_else(|| Self::parse(text.to_str()?)).ok_or_else(|| match Self::FORM {
            Form::Word => {
                let words = Vec::from_iter(Self::WORDS.iter().map(|(word, _)| format!("'{word}'")));
                format!("one of {}", words.join(", "))
            }
            _ => Self::EXPECTED.into(),
        })
    }
}

/// A field of the settings: a value, an optional one, or a list that gains one.
pub(super) trait Field {
    fn set(&mut self, text: &OsStr) -> Result<(), String>;
    fn form(&self) -> Form;
    fn words(&self) -> Vec<&'static str>;
}

/// Implements [`Field`] for a container, given how it stores a value.
macro_rules! field {
    ($container:ty, $store:expr, $form:expr) => {
        impl<T: Value> Field for $container {
            fn set(&mut self, text: &OsStr) -> Result<(), String> {
                T::read(text).map(|value| $store(self, value))
            }

            fn form(&self) -> Form {
                $form
            }

            fn words(&self) -> Vec<&'static str> {
                T::WORDS.iter().map(|&(word, _)| word).collect()
            }
        }
    };
}

field!(
    T,
    |field: &mut T, value| *field = value,
    if T::FORM == Form::YesOrNo { Form::Switch } else { T::FORM }
);
field!(Option<T>, |field: &mut Option<T>, value| *field = Some(value), T::FORM);
field!(Vec<T>, Vec::push, T::FORM);

/// Implements [`Value`] for enums, given the word for each variant.
macro_rules! words {
    ($($type:ty: $($word:literal $variant:ident),+;)+) => {$(
        impl Value for $type {
            const WORDS: &[(&str, Self)] = &[$(($word, Self::$variant)),+];
        }
    )+};
}

words! {
    Disconnected: "pack" Pack, "gravity" Gravity;
    Focus: "auto" Auto, "shape" Shape, "communities" Communities, "distances" Distances;
    Follow: "out" Out, "in" In, "both" Both;
    Init: "cn" CoordinateNewton, "random" Random, "sa" Annealing;
    LegendPlace: "auto" Auto, "right" Right, "below" Below, "regions" Regions, "none" None;
    Model: "fr" FruchtermanReingold, "hooke-coulomb" HookeCoulomb, "eades" Eades;
    Negative: "pull" Pull, "push" Push;
    Preset: "fast" Fast, "default" Default, "best" Best;
    Refiner: "lbfgs" Lbfgs, "sim" Simulation;
    Repeats: "mean" Mean, "sum" Sum;
    Theme: "light" Light, "dark" Dark;
    Weights: "auto" Auto, "use" Use, "ignore" Ignore;
}

/// Implements [`Value`], given its form, what it must be, its words, and how to parse other text.
macro_rules! value {
    ($type:ty, $form:ident, $expected:expr, $words:expr, $parse:expr) => {
        impl Value for $type {
            const FORM: Form = Form::$form;
            const WORDS: &[(&str, Self)] = $words;
            const EXPECTED: &str = $expected;

            fn parse(text: &str) -> Option<Self> {
                let parse: fn(&str) -> Option<Self> = $parse;
                parse(text)
            }
        }
    };
}

value!(String, Text, "text in UTF-8", &[], |text| Some(text.into()));
value!(Test, Test, Test::EXPECTED, &[], Test::read);
value!(u8, Integer, "an integer from 0 to 255", &[], |text| text.parse().ok());
value!(u32, Integer, "an integer from 0 to 4294967295", &[], |text| text.parse().ok());
value!(u64, Integer, "an integer from 0 to 18446744073709551615", &[], |text| text.parse().ok());
value!(usize, Integer, "a positive integer", &[], |text| text.parse().ok());
// As in sfdp, 0 levels mean one too.
value!(NonZeroUsize, Integer, "a positive integer", &[], |text| Self::new(
    text.parse::<usize>().ok()?.max(1)
));
value!(f64, Number, "a number", &[], |text| text.parse().ok().filter(|x: &f64| x.is_finite()));
value!(InputFormat, Word, "", Self::ALL, Self::from_name);
value!(Repulsion, Number, "'auto' or a number", &[("auto", Self::Auto)], |text| f64::parse(text)
    .map(Self::Power));
value!(
    LabelCount,
    Integer,
    "'all', 'none' or a number",
    &[("auto", Self::Auto), ("all", Self::All), ("none", Self::Top(0))],
    |text| text.parse().ok().map(Self::Top)
);
value!(bool, YesOrNo, "yes or no", &[("yes", true), ("no", false)], |text| {
    match text.to_ascii_lowercase().as_str() {
        "y" | "yes" | "t" | "true" | "on" | "1" => Some(true),
        "n" | "no" | "f" | "false" | "off" | "0" => Some(false),
        _ => None,
    }
});
// The limit is that of a PNG.
value!(
    [u32; 2],
    Size,
    "a size such as 2000 or 1920x1080, with at most 32767 a side",
    &[],
    |text| {
        let (width, height) = text.split_once(['x', 'X', ',']).unwrap_or((text, text));
        let side = |text: &str| text.parse().ok().filter(|side| (1..=32_767).contains(side));
        Some([side(width)?, side(height)?])
    }
);
// A name alone means `name=true`.
value!((String, String), Attribute, "NAME=VALUE", &[], |text| {
    let (name, value) = text.split_once('=').unwrap_or((text, "true"));
    (!name.is_empty()).then(|| (name.into(), value.into()))
});

/// Names between commas, or `none`.
impl Field for Option<Vec<String>> {
    fn set(&mut self, text: &OsStr) -> Result<(), String> {
        let text = String::read(text)?;
        *self = Some(text.split(',').filter(|_| text != "none").map(Into::into).collect());
        Ok(())
    }

    fn form(&self) -> Form {
        Form::Text
    }

    fn words(&self) -> Vec<&'static str> {
        Vec::new()
    }
}

impl Value for Palette {
    const FORM: Form = Form::Colors;

    fn read(text: &OsStr) -> Result<Self, String> {
        text.to_string_lossy().parse().map_err(|error| format!("colours or a palette ({error})"))
    }
}

impl Value for PageSize {
    const FORM: Form = Form::Text;

    fn read(text: &OsStr) -> Result<Self, String> {
        text.to_string_lossy().parse().map_err(|error| format!("{error}"))
    }
}

impl Value for Input {
    const FORM: Form = Form::Path;

    fn read(text: &OsStr) -> Result<Self, String> {
        Ok(Self::Path(text.into()))
    }
}

impl Value for Pins {
    const FORM: Form = Form::Path;

    fn read(text: &OsStr) -> Result<Self, String> {
        Ok(if text == "all" { Self::All } else { Self::Listed(Input::Path(text.into())) })
    }
}
