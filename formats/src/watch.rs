//! Telling the caller how far reading or writing is, and hearing when to stop.

use std::ops::{ControlFlow, Range};
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

type Listener = dyn Fn(f64) -> ControlFlow<()> + Send + Sync + RefUnwindSafe;

/// Hears what share of some work is done, and may stop it. The default does neither.
#[derive(Clone, Default)]
pub struct Watch {
    listener: Option<Arc<Listener>>,
    /// The shares that the listener hears at the start and at the end of the work.
    span: Range<f64>,
}

/// The listener of a [`Watch`] asked to stop.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
pub struct Cancelled;

impl Watch {
    /// `listener` is called often, from any thread, with a share from 0 to 1.
    pub fn new(
        listener: impl Fn(f64) -> ControlFlow<()> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self { listener: Some(Arc::new(listener)), span: 0.0..1.0 }
    }

    /// The watch for a part of the work, which lies between these `shares` of it.
    pub fn part(&self, shares: Range<f64>) -> Self {
        let span = self.of_whole(shares.start)..self.of_whole(shares.end);
        Self { listener: self.listener.clone(), span }
    }

    /// Says that `share` of the work is done.
    ///
    /// # Errors
    /// If the work is to stop.
    pub fn tell(&self, share: f64) -> Result<(), Cancelled> {
        match &self.listener {
            Some(listener) if listener(self.of_whole(share)).is_break() => Err(Cancelled),
            _ => Ok(()),
        }
    }

    /// For work whose size is not known: the share is a half when `done` is `typical`, and comes
    /// ever closer to 1.
    ///
    /// # Errors
    /// If the work is to stop.
    pub fn tell_open_ended(&self, done: usize, typical: usize) -> Result<(), Cancelled> {
        self.tell(done as f64 / (done + typical.max(1)) as f64)
    }

    /// For a loop over `total` bytes, rows or objects.
    pub(crate) fn meter(&self, total: usize) -> Meter {
        Meter { watch: self.clone(), total, next: 0 }
    }

    fn of_whole(&self, share: f64) -> f64 {
        let Range { start, end } = self.span;
        (start + (end - start) * share).min(end)
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").field("span", &self.span).finish_non_exhaustive()
    }
}

/// Passes a count on to a [`Watch`] now and then, and so is cheap enough for an inner loop.
#[derive(Default)]
pub(crate) struct Meter {
    watch: Watch,
    total: usize,
    /// The count at which the watch is told again.
    next: usize,
}

impl Meter {
    #[inline]
    pub(crate) fn reach(&mut self, done: usize) -> Result<(), Cancelled> {
        const INTERVAL: usize = 1 << 14;
        if done < self.next {
            return Ok(());
        }
        self.next = done + INTERVAL;
        self.watch.tell(done as f64 / self.total.max(1) as f64)
    }
}

impl Cancelled {
    /// Whether a writer failed because it was cancelled.
    pub fn is_cause_of(error: &io::Error) -> bool {
        error.get_ref().is_some_and(|cause| cause.is::<Self>())
    }
}

impl From<Cancelled> for io::Error {
    /// Not of the kind `Interrupted`, which would make `write_all` try again.
    fn from(cancelled: Cancelled) -> Self {
        Self::other(cancelled)
    }
}
