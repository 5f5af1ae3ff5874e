//! Why a run failed, in the user's terms.

use std::fmt::Display;
use std::io;

use crate::flags::as_flag;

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
        match std::error::Error::source(&error).and_then(|cause| cause.downcast_ref::<io::Error>())
        {
            Some(cause) => Self::Io(io::Error::new(cause.kind(), cause.to_string())),
            None => Self::Message(error.spelled(as_flag)),
        }
    }
}
