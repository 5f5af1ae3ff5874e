//! Why a step failed, in the user's terms.

use std::{fmt, io};

use hexfdp_formats::{Cancelled, ReadError, ReadErrorKind};

use crate::message::Message;

/// Why a step failed. It displays as one sentence, with the file and the line where there are any.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: Message,
    /// For [`ErrorKind::Write`].
    cause: Option<io::Error>,
}

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A setting has a wrong value, or does not fit the others or the graph.
    Settings,
    /// An input could not be opened or read.
    Read,
    /// An input is malformed or past a limit.
    Input,
    /// The graph does not fit in memory.
    OutOfMemory,
    /// The progress callback asked to stop.
    Cancelled,
    /// The output refused the bytes.
    Write,
}

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    #[doc(hidden)]
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The output's own error, if that is the cause.
    #[doc(hidden)]
    pub fn into_write_error(mut self) -> Result<io::Error, Self> {
        self.cause.take().ok_or(self)
    }

    #[doc(hidden)]
    pub fn settings(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Settings, message)
    }

    pub(crate) fn input(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into(), cause: None }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.cause.as_ref().map(|cause| cause as _)
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        if Cancelled::is_cause_of(&cause) {
            return Cancelled.into();
        }
        Self { kind: ErrorKind::Write, message: cause.to_string().into(), cause: Some(cause) }
    }
}

#[doc(hidden)]
impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        let kind = match error.kind() {
            ReadErrorKind::Io => ErrorKind::Read,
            ReadErrorKind::Cancelled => ErrorKind::Cancelled,
            _ => ErrorKind::Input,
        };
        Self::new(kind, error.to_string())
    }
}

#[doc(hidden)]
impl From<Cancelled> for Error {
    fn from(cancelled: Cancelled) -> Self {
        Self::new(ErrorKind::Cancelled, cancelled.to_string())
    }
}

#[doc(hidden)]
impl From<hexfdp_render::Error> for Error {
    fn from(error: hexfdp_render::Error) -> Self {
        use hexfdp_render::Error::{Io, NotNumeric, UnknownKey};
        match error {
            Io(cause) => cause.into(),
            UnknownKey { .. } | NotNumeric(_) => Self::settings(error.to_string()),
            _ => Self::input(error.to_string()),
        }
    }
}

impl From<hexfdp_engine::Error> for Error {
    fn from(error: hexfdp_engine::Error) -> Self {
        use hexfdp_engine::Error::{Cancelled, InvalidOption, OutOfMemory};
        match &error {
            InvalidOption { option, reason, .. } => {
                Self::settings(origin(option).text(format_args!(": {reason}")))
            }
            OutOfMemory { .. } => Self::new(ErrorKind::OutOfMemory, error.to_string()),
            Cancelled => Self::new(ErrorKind::Cancelled, error.to_string()),
            _ => Self::input(error.to_string()),
        }
    }
}

/// Where the value of one of the engine's options came from: a setting, or the graph's attributes.
fn origin(option: &'static str) -> Message {
    match option {
        "start" => Message::about("positions"),
        "sizes" => "node sizes".into(),
        "edge_length" | "separation" | "margin" | "rotation" | "overlap" => option.into(),
        _ => Message::about(option),
    }
}
