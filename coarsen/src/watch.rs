//! Progress and cancellation for long searches.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Gets the share of the work that is done, which rises from 0 towards 1, and may stop the work.
pub type Watch<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// The result of `work` when nobody stops it.
pub fn unwatched<T>(work: impl FnOnce(Watch<'_>) -> ControlFlow<(), T>) -> T {
    work(&|_| ControlFlow::Continue(())).continue_value().expect("only the watch stops the work")
}

/// Counts the arcs that are visited, when their number is not known beforehand.
pub(crate) struct Meter<'a> {
    watch: Watch<'a>,
    expected: f64,
    done: AtomicUsize,
}

impl<'a> Meter<'a> {
    /// Progress is 1 − exp(−2·done/`expected`), which stays below 1 however long the work takes.
    pub(crate) fn new(watch: Watch<'a>, expected: usize) -> Self {
        Self { watch, expected: expected.max(1) as f64, done: 0.into() }
    }

    pub(crate) fn count(&self, arcs: usize) -> ControlFlow<()> {
        let done = self.done.fetch_add(arcs, Relaxed) + arcs;
        (self.watch)(1.0 - (-2.0 * done as f64 / self.expected).exp())
    }
}
