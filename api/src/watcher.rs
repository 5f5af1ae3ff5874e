//! Following every step of a run, and stopping it.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use hexfdp_engine::Phase;
use hexfdp_formats::Watch;

/// What is being done. `Display` gives its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Activity {
    /// Reading the graph and the tables of its vertices.
    Read,
    /// Selecting and analysing.
    Prepare,
    /// A phase of the layout.
    Layout(Phase),
    /// Routing edges and styling pictures.
    Draw,
    /// Writing one format.
    Write,
}

impl fmt::Display for Activity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Read => f.pad("read"),
            Self::Prepare => f.pad("prepare"),
            Self::Layout(phase) => phase.fmt(f),
            Self::Draw => f.pad("draw"),
            Self::Write => f.pad("write"),
        }
    }
}

type Listener = dyn Fn(Activity, f64) -> ControlFlow<()> + Send + Sync + RefUnwindSafe;

/// Hears what share of each step is done, and may stop it. The default does neither.
///
/// ```
/// let mut settings = hexfdp_api::Settings::default();
/// settings.watcher = hexfdp_api::Watcher::new(|activity, share| {
///     eprint!("\r{activity}: {:.0}%", 100.0 * share);
///     std::ops::ControlFlow::Continue(())
/// });
/// ```
#[derive(Clone, Default)]
pub struct Watcher(Option<Arc<Listener>>);

impl Watcher {
    /// `listener` is called often and from any thread, with a share that rises from 0 to 1 in each
    /// step. `Break` ends the step with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    pub fn new(
        listener: impl Fn(Activity, f64) -> ControlFlow<()> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self(Some(Arc::new(listener)))
    }

    /// Says that `share` of the step is done, and returns whether to go on.
    pub(crate) fn tell(&self, activity: Activity, share: f64) -> ControlFlow<()> {
        self.0.as_ref().map_or(ControlFlow::Continue(()), |listener| listener(activity, share))
    }

    /// For a step that is all one activity.
    pub(crate) fn of(&self, activity: Activity) -> Watch {
        let watch = |listener: Arc<Listener>| Watch::new(move |share| listener(activity, share));
        self.0.clone().map(watch).unwrap_or_default()
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watcher").finish_non_exhaustive()
    }
}
