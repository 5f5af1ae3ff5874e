//! What the steps have to say besides their results: warnings and progress.

use std::fmt;
use std::ops::ControlFlow;

use hexfdp_engine::Progress;
use hexfdp_formats::Message;

type Callback<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a>;

/// Collects the warnings of the steps, and passes on the layout's progress.
#[derive(Default)]
pub struct Report<'a> {
    warnings: Vec<Warning>,
    progress: Option<Callback<'a>>,
}

/// Something that was assumed, left out or done otherwise than asked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: Message,
    is_note: bool,
}

impl<'a> Report<'a> {
    /// Calls `callback` often during the layout, from any thread but one call at a time. Returning
    /// `Break` ends the layout with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    pub fn with_progress(callback: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a) -> Self {
        Self { warnings: Vec::new(), progress: Some(Box::new(callback)) }
    }

    /// The warnings since the last call, in order.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        std::mem::take(&mut self.warnings)
    }

    pub(crate) fn warn(&mut self, message: impl Into<Message>) {
        self.warnings.push(Warning { message: message.into(), is_note: false });
    }

    /// Warns of what the value of `setting` does to this graph.
    pub(crate) fn warn_about(&mut self, setting: &str, what: impl fmt::Display) {
        self.warn(Message::naming(&format!("`{setting}`: ")).then(what));
    }

    pub(crate) fn add(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        self.warnings.extend(warnings);
    }

    /// Adds the warnings of one of the crates below.
    pub(crate) fn warn_all(&mut self, warnings: impl IntoIterator<Item = impl fmt::Display>) {
        warnings.into_iter().for_each(|warning| self.warn(warning.to_string()));
    }

    pub(crate) fn note(&mut self, message: impl Into<Message>) {
        self.warnings.push(Warning { message: message.into(), is_note: true });
    }

    pub(crate) fn advance(&mut self, progress: Progress) -> ControlFlow<()> {
        self.progress.as_mut().map_or(ControlFlow::Continue(()), |callback| callback(progress))
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Report").field("warnings", &self.warnings).finish_non_exhaustive()
    }
}

impl Warning {
    /// Whether it matters only to someone who asks for details, as that an attribute has no effect.
    pub fn is_note(&self) -> bool {
        self.is_note
    }

    /// As [`Error::spelled`](crate::Error::spelled).
    pub fn spelled(&self, spell: impl Fn(&str, Option<&str>) -> String) -> String {
        self.message.spelled(spell)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}
