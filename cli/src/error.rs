//! Why a run failed, in the user's terms.

use std::fmt::Display;
use std::io;

use crate::output::Destination;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Message(String),
    /// From writing; the output that it concerns adds its name.
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("cannot write {destination}: {cause}")]
    Unwritable { destination: Destination, cause: io::Error },
    #[error(transparent)]
    Read(#[from] hexfdp_formats::ReadError),
}

impl Error {
    pub(crate) fn message(text: impl Display) -> Self {
        Self::Message(text.to_string())
    }
}

impl From<hexfdp_render::Error> for Error {
    fn from(error: hexfdp_render::Error) -> Self {
        match error {
            hexfdp_render::Error::Io(cause) => Self::Io(cause),
            other => Self::message(other),
        }
    }
}

impl From<hexfdp_engine::Error> for Error {
    fn from(error: hexfdp_engine::Error) -> Self {
        let hexfdp_engine::Error::InvalidOption { option, reason, .. } = &error else {
            return Self::message(error);
        };
        // The engine's options are named as the flags are, but for these.
        let flag = match *option {
            "refiner" => "--refine".into(),
            "start" => "--positions".into(),
            "pins" => "--pin".into(),
            "sizes" => "node sizes".into(),
            "edge_length" | "separation" | "margin" | "rotation" | "overlap" => (*option).into(),
            option => format!("--{}", option.replace('_', "-")),
        };
        Self::message(format_args!("{flag}: {reason}"))
    }
}
