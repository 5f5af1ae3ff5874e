//! Why a step failed, in the user's terms.

use std::{fmt, io};

use hexfdp_formats::{Cancelled, Message, ReadError, ReadErrorKind};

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
    /// A watcher or the progress callback asked to stop.
    Cancelled,
    /// The output refused the bytes. Its own error is the [source](std::error::Error::source).
    Write,
}

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The message, with each setting that it names as `spell` writes it. `spell` gets the setting's
    /// [name](crate::Settings::set), and the value if the message suggests one.
    ///
    /// ```
    /// let error = hexfdp_api::Settings::default().set("min_degree", "x").unwrap_err();
    /// let message = error.spelled(|name, _| format!("--{}", name.replace('_', "-")));
    /// assert!(message.starts_with("--min-degree must be an integer"));
    /// ```
    pub fn spelled(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        self.message.spelled(spell)
    }

    pub(crate) fn settings(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Settings, message)
    }

    /// Why the value of `setting` does not fit the graph.
    pub(crate) fn about(setting: &str, why: impl fmt::Display) -> Self {
        Self::settings(Message::naming(&format!("`{setting}`: ")).then(why))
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
        Self::new(kind, error.message())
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
        match error {
            hexfdp_render::Error::Io(cause) => cause.into(),
            _ => Self::input(error.to_string()),
        }
    }
}

impl From<hexfdp_engine::Error> for Error {
    fn from(error: hexfdp_engine::Error) -> Self {
        use hexfdp_engine::Error::{Cancelled, InvalidOption, OutOfMemory};
        match &error {
            InvalidOption { option, reason, .. } => {
                Self::settings(origin(option).then(format_args!(": {reason}")))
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
        "start" => Message::naming("`positions`"),
        "sizes" | "edge_length" | "separation" | "margin" | "rotation" | "overlap" => option.into(),
        _ => Message::naming(&format!("`{option}`")),
    }
}
