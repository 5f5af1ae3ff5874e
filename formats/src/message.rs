//! Text for the user that can name settings, which each front end spells in its own way.

use std::fmt::{self, Display};
use std::ops::{Deref, Range};

/// The text of an error or a warning. As a string, it has each setting as `name` or `name=value`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message {
    text: String,
    /// Where the settings stand in `text`.
    settings: Vec<Range<usize>>,
}

impl Message {
    /// A message of our own words alone: see [`advising`](Self::advising).
    pub fn naming(template: &str) -> Self {
        Self::default().advising(template)
    }

    /// Appends `template`, in which each `name` or `name=value` between backticks is a setting.
    /// The user's text may have backticks too, so it goes through [`then`](Self::then) instead.
    #[must_use]
    pub fn advising(mut self, template: &str) -> Self {
        for (index, piece) in template.split('`').enumerate() {
            if index % 2 == 1 {
                self.settings.push(self.text.len()..self.text.len() + piece.len());
            }
            self.text.push_str(piece);
        }
        self
    }

    /// Appends `text` as it is.
    #[must_use]
    pub fn then(mut self, text: impl Display) -> Self {
        self.text += &text.to_string();
        self
    }

    /// Puts the place that it is about, such as a file or a sheet, in front.
    pub(crate) fn locate(&mut self, place: impl Display) {
        let prefix = format!("{place}: ");
        self.text.insert_str(0, &prefix);
        for span in &mut self.settings {
            *span = span.start + prefix.len()..span.end + prefix.len();
        }
    }

    /// The text, with each setting and its value, if it has one, as `spell` writes them.
    pub fn spelled(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        let mut text = self.text.clone();
        for span in self.settings.iter().rev() {
            let mut parts = self.text[span.clone()].splitn(2, '=');
            text.replace_range(span.clone(), &spell(parts.next().unwrap_or(""), parts.next()));
        }
        text
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self { text, settings: Vec::new() }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<fmt::Arguments<'_>> for Message {
    fn from(text: fmt::Arguments<'_>) -> Self {
        text.to_string().into()
    }
}

impl Deref for Message {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_our_own_words_name_settings() {
        let mut message = Message::from("'`seed`' is odd").advising("; add `a=b=c` or `d`");
        message.locate("`é`.csv");
        assert_eq!(&*message, "`é`.csv: '`seed`' is odd; add a=b=c or d");
        let spelled = message.spelled(|name, value| format!("<{name} {value:?}>"));
        assert_eq!(spelled, "`é`.csv: '`seed`' is odd; add <a Some(\"b=c\")> or <d None>");
    }
}
