//! What is noted while one component is laid out: progress, times, the trace, warnings.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use crate::clock::Instant;
use crate::error::{Error, Warning};
use crate::layout::TracePoint;
use crate::progress::{Monitor, Phase};

pub(crate) struct Report<'a> {
    pub(crate) monitor: &'a Monitor<'a>,
    began: Instant,
    /// The share of the whole layout's work that this component stands for.
    pub(crate) share: f64,
    pub(crate) times: Vec<(Phase, Duration)>,
    pub(crate) trace: Option<Vec<TracePoint>>,
    pub(crate) warnings: Vec<Warning>,
}

impl<'a> Report<'a> {
    /// For a whole layout, which begins now.
    pub(crate) fn new(monitor: &'a Monitor<'a>, trace: bool) -> Self {
        let (began, trace) = (Instant::now(), trace.then(Vec::new));
        Self { monitor, began, share: 1.0, times: Vec::new(), trace, warnings: Vec::new() }
    }

    /// A report for side work, which can be cancelled but adds no progress.
    pub(crate) fn aside(&self) -> Self {
        self.part(0.0, true)
    }

    /// A report for a part that makes up `share` of the work. Only the `main` part is traced.
    pub(crate) fn part(&self, share: f64, main: bool) -> Self {
        let trace = (main && self.trace.is_some()).then(Vec::new);
        Self { share: self.share * share, times: Vec::new(), trace, warnings: Vec::new(), ..*self }
    }

    /// Takes over what the main part noted.
    pub(crate) fn absorb(&mut self, part: Self) {
        part.times.into_iter().for_each(|(phase, time)| self.book(phase, time));
        self.trace = part.trace;
        self.warnings.extend(part.warnings);
    }

    pub(crate) fn timed<T>(&mut self, phase: Phase, work: impl FnOnce(&mut Self) -> T) -> T {
        let start = Instant::now();
        let result = work(self);
        self.book(phase, start.elapsed());
        result
    }

    fn book(&mut self, phase: Phase, time: Duration) {
        match self.times.iter_mut().find(|(booked, _)| *booked == phase) {
            Some((_, total)) => *total += time,
            None => self.times.push((phase, time)),
        }
    }

    /// Notes that `share` of this component's work is done.
    pub(crate) fn advance(&self, phase: Phase, share: f64) -> Result<(), Error> {
        self.monitor.advance(phase, self.share * share)
    }

    /// Does `work`, which is `share` of this component's, and tells its watch how far it is.
    pub(crate) fn watched<T>(
        &self,
        phase: Phase,
        share: f64,
        work: impl FnOnce(hexfdp_coarsen::Watch<'_>) -> ControlFlow<(), T>,
    ) -> Result<T, Error> {
        let before = AtomicU64::new(0);
        let advance_to = |done: f64| {
            let before = f64::from_bits(before.swap(done.to_bits(), Relaxed));
            self.advance(phase, share * (done - before))
        };
        let watch = |done| advance_to(done).map_or(ControlFlow::Break(()), ControlFlow::Continue);
        let result = work(&watch).continue_value().ok_or(Error::Cancelled)?;
        advance_to(1.0).map(|()| result)
    }
}

/// Watches the refinement of one level.
pub(crate) struct Watch<'a, 'b> {
    pub(crate) report: &'a mut Report<'b>,
    pub(crate) level: usize,
    pub(crate) vertices: usize,
    /// Of the component's work, for each iteration.
    pub(crate) share: f64,
    /// The reported energy is the system's times the first, plus the second.
    pub(crate) units: [f64; 2],
}

impl Watch<'_, '_> {
    /// Notes an iteration, and fails if the layout is cancelled. Only a trace asks for the `energy`.
    pub(crate) fn after(
        &mut self,
        iteration: u32,
        energy: impl FnOnce() -> f64,
    ) -> Result<(), Error> {
        let Self { level, vertices, units: [factor, offset], .. } = *self;
        if let Some(trace) = &mut self.report.trace {
            let energy = factor * energy() + offset;
            trace.push(TracePoint {
                level,
                vertices,
                iteration,
                energy,
                elapsed: self.report.began.elapsed(),
            });
        }
        self.report.advance(Phase::Refine, if iteration > 0 { self.share } else { 0.0 })
    }
}
