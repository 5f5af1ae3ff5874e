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
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Coarsen => "coarsen",
            Self::Place => "place",
            Self::Refine => "refine",
            Self::Finish => "finish",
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

/// Shared by all tasks of a layout.
#[derive(Default)]
pub(crate) struct Monitor<'a> {
    callback: Option<Mutex<Callback<'a>>>,
    /// In units of `1 / WHOLE`.
    done: AtomicU64,
    cancelled: AtomicBool,
}

const WHOLE: f64 = (1u64 << 48) as f64;

impl<'a> Monitor<'a> {
    pub(crate) fn new(callback: Option<Callback<'a>>) -> Self {
        Self { callback: callback.map(Mutex::new), ..Self::default() }
    }

    /// Adds `share` of the whole work to what is done. Fails once the caller has cancelled.
    pub(crate) fn advance(&self, phase: Phase, share: f64) -> Result<(), Error> {
        let Some(callback) = &self.callback else { return Ok(()) };
        self.done.fetch_add((share * WHOLE) as u64, Relaxed);
        // A task that finds another one reporting goes on with its work.
        if let Ok(mut callback) = callback.try_lock()
            && !self.cancelled.load(Relaxed)
        {
            let fraction = (self.done.load(Relaxed) as f64 / WHOLE).min(1.0);
            self.cancelled.store(callback(Progress { phase, fraction }).is_break(), Relaxed);
        }
        if self.cancelled.load(Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}
