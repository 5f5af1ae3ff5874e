//! Text for the user that can mention settings, which each front end spells in its own way.

use std::fmt::{self, Display};

/// The text of an error or a warning.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    Text(String),
    /// A field of the settings, and perhaps a value for it.
    Setting(&'static str, Option<&'static str>),
}

impl Message {
    /// A message that starts with the name of a setting.
    pub(crate) fn about(setting: &'static str) -> Self {
        Self::default().setting(setting)
    }

    pub(crate) fn text(mut self, text: impl Display) -> Self {
        self.0.push(Part::Text(text.to_string()));
        self
    }

    pub(crate) fn setting(mut self, name: &'static str) -> Self {
        self.0.push(Part::Setting(name, None));
        self
    }

    pub(crate) fn setting_to(mut self, name: &'static str, value: &'static str) -> Self {
        self.0.push(Part::Setting(name, Some(value)));
        self
    }

    /// The text, with each setting and its value, if it has one, as `spell` writes them.
    pub fn spelled(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let part = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(name, value) => spell(name, *value),
        };
        self.0.iter().map(part).collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Part::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(|name, value| match value {
            Some(value) => format!("{name}={value}"),
            None => name.to_owned(),
        }))
    }
}
