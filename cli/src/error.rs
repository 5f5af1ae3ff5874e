//! Why a run failed, in the user's terms.

use std::fmt::Display;
use std::io;

use hexfdp_api::Message;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Message(String),
    /// From writing; the output that it concerns adds its name.
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("cannot write {destination}: {cause}")]
    Unwritable { destination: String, cause: io::Error },
}

impl Error {
    pub(crate) fn message(text: impl Display) -> Self {
        Self::Message(text.to_string())
    }
}

impl From<hexfdp_api::Error> for Error {
    fn from(error: hexfdp_api::Error) -> Self {
        error
            .into_write_error()
            .map_or_else(|other| Self::Message(with_flags(other.message())), Self::Io)
    }
}

/// The message, with each setting that it mentions spelled as a flag.
pub(crate) fn with_flags(message: &Message) -> String {
    message.spelled(|setting, value| {
        let flag = match setting {
            "graph" => "-G".into(),
            "engine" => "-K".into(),
            "input_scale" => "-s".into(),
            "refiner" => "--refine".into(),
            "pins" => "--pin".into(),
            _ => format!("--{}", setting.replace('_', "-")),
        };
        match value {
            Some(value) if flag.starts_with("--") => format!("{flag} {value}"),
            _ => flag + value.unwrap_or_default(),
        }
    })
}
