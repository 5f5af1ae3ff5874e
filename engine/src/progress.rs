//! Telling the caller how far the layout is, and hearing when to stop.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::Error;

/// A stage of the method. `Display` gives its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Finding the components and building their hierarchies.
    Coarsen,
    /// Placing the coarsest graph, and the expanded or new vertices.
    Place,
    /// Following the forces.
    Refine,
    /// Turning, scaling, removing overlaps and packing.
    Finish,
    /// Finding the communities, before the hierarchies are built.
    Communities,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Coarsen => "coarsen",
            Self::Place => "place",
            Self::Refine => "refine",
            Self::Finish => "finish",
            Self::Communities => "communities",
        })
    }
}

/// How far a layout is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub phase: Phase,
    /// An estimate of the share of the work that is done. It rises from 0 to 1.
    pub fraction: f64,
}

pub(crate) type Callback<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + Send + 'a>;

/// Calls the callback, and says whether it wants to stop.
type Listener<'a> = &'a (dyn Fn(Phase, &AtomicU64) -> bool + Sync);

/// Shared by all tasks of a layout.
#[derive(Default)]
pub(crate) struct Monitor<'a> {
    listener: Option<Listener<'a>>,
    /// In units of `1 / WHOLE`.
    done: AtomicU64,
}

const WHOLE: f64 = (1u64 << 48) as f64;

impl Monitor<'_> {
    /// Runs `work` with a monitor that reports to `callback`.
    pub(crate) fn during<T>(
        callback: Option<Callback<'_>>,
        work: impl FnOnce(&Monitor<'_>) -> T,
    ) -> T {
        let Some(callback) = callback.map(Mutex::new) else { return work(&Monitor::default()) };
        let cancelled = AtomicBool::new(false);
        let listener = |phase, done: &AtomicU64| {
            // A task that finds another one reporting goes on with its work.
            if let Ok(mut callback) = callback.try_lock()
                && !cancelled.load(Relaxed)
            {
                let fraction = (done.load(Relaxed) as f64 / WHOLE).min(1.0);
                cancelled.store(callback(Progress { phase, fraction }).is_break(), Relaxed);
            }
            cancelled.load(Relaxed)
        };
        work(&Monitor { listener: Some(&listener), done: AtomicU64::new(0) })
    }

    /// Adds `share` of the whole work to what is done. Fails once the caller has cancelled.
    pub(crate) fn advance(&self, phase: Phase, share: f64) -> Result<(), Error> {
        let Some(listener) = self.listener else { return Ok(()) };
        self.done.fetch_add((share * WHOLE) as u64, Relaxed);
        if listener(phase, &self.done) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
