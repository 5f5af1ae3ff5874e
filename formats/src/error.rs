//! What can go wrong in reading.

use std::fmt;

use crate::Message;
use crate::watch::Cancelled;

/// Why an input could not be read. It displays as `FILE: line N: cause`.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    file: String,
    line: Option<usize>,
    /// Readers know byte offsets; lines are counted only once something has failed.
    offset: Option<usize>,
    cause: Message,
}

/// The broad class of a [`ReadError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file could not be opened or read.
    Io,
    /// The content breaks the rules of its format, is cut short or contradicts its header.
    Malformed,
    /// The content has several readings; the message names the option that chooses one.
    Ambiguous,
    /// The content is past one of the limits on input, or does not fit in memory.
    Limit,
    /// The [`Watch`](crate::Watch) asked to stop.
    Cancelled,
}

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

impl ReadError {
    /// The class of the error.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.0.file
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// What is wrong, without the file and the line.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The file, the line and the cause, with the settings that it names.
    pub fn message(&self) -> Message {
        let Details { file, line, cause, .. } = &*self.0;
        let mut message = cause.clone();
        match (line, cause.strip_prefix("syntax error")) {
            // sfdp's wording, which scripts search for.
            (Some(line), Some(rest)) => {
                message = format!("syntax error in line {line}{rest}").into()
            }
            (Some(line), None) => message.locate(format_args!("line {line}")),
            (None, _) => {}
        }
        if !file.is_empty() {
            message.locate(file);
        }
        message
    }

    #[cold]
    pub(crate) fn new(kind: ReadErrorKind, cause: impl Into<Message>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details { kind, file: String::new(), line: None, offset: None, cause }))
    }

    pub(crate) fn malformed(cause: impl Into<Message>) -> Self {
        Self::new(ReadErrorKind::Malformed, cause)
    }

    /// For what another crate's parser has found.
    pub(crate) fn found(fault: impl fmt::Display) -> Self {
        Self::malformed(fault.to_string())
    }

    pub(crate) fn ambiguous(cause: impl Into<Message>) -> Self {
        Self::new(ReadErrorKind::Ambiguous, cause)
    }

    pub(crate) fn out_of_memory() -> Self {
        Self::new(ReadErrorKind::Limit, "the input does not fit in memory")
    }

    /// The counts in a header and in the file differ.
    pub(crate) fn miscount(what: &str, declared: u64, found: u64) -> Self {
        let hint = if found < declared { "; is it cut short?" } else { "" };
        Self::malformed(format_args!(
            "the header declares {declared} {what} but the file has {found}{hint}"
        ))
    }

    pub(crate) fn limit(what: &str, limit: impl fmt::Display) -> Self {
        Self::new(ReadErrorKind::Limit, format_args!("{what}: the limit is {limit}"))
    }

    /// Adds [advice that names settings](Message::advising) to the cause.
    pub(crate) fn advising(mut self, template: &str) -> Self {
        self.0.cause = self.0.cause.advising(template);
        self
    }

    /// Places the error at a byte of the text, unless it has a place already.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.0.offset.get_or_insert(offset);
        self
    }

    /// Places the error at a byte of the text, even if it had a place within a part of it.
    pub(crate) fn on_line_of(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// The start of the line of `text` at which the error is placed.
    pub(crate) fn line_start(&self, text: &str) -> usize {
        text[..self.0.offset.unwrap_or(0)].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Says in which part of the file, such as a sheet or a row, the cause lies.
    pub(crate) fn within(mut self, part: impl fmt::Display) -> Self {
        self.0.cause.locate(part);
        self
    }

    /// Turns the byte offset into a line of `text`.
    pub(crate) fn in_text(mut self, text: &str) -> Self {
        let is_at_fault = self.0.kind != ReadErrorKind::Cancelled;
        if let Some(offset) = self.0.offset.take().filter(|_| is_at_fault) {
            self.0.line = Some(line_of(text, offset));
        }
        self
    }

    pub(crate) fn in_file(mut self, file: &str) -> Self {
        file.clone_into(&mut self.0.file);
        self
    }
}

impl From<Cancelled> for ReadError {
    fn from(cancelled: Cancelled) -> Self {
        Self::new(ReadErrorKind::Cancelled, cancelled.to_string())
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}

/// The line, from 1, that holds byte `offset`.
pub(crate) fn line_of(text: &str, offset: usize) -> usize {
    1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&byte| byte == b'\n').count()
}

/// Quotes a piece of the input for a message: short, and without control characters.
pub(crate) fn excerpt(text: &str) -> String {
    const LENGTH: usize = 40;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(LENGTH).collect();
    format!("'{start}{}'", if characters.next().is_some() { "..." } else { "" })
}
