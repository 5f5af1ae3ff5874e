//! Running native work without holding up the interpreter.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// How often the calling thread lets Python handle its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);

/// Runs `work` with the GIL released. If a signal handler raises, as it does on Ctrl-C, the flag
/// that `work` is given turns true, and the exception is returned once `work` has stopped.
///
/// The threads live only for this call. A forked process inherits none of its parent's, so it
/// would wait for ever on a pool that was kept.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    threads: Option<NonZeroUsize>,
    work: impl FnOnce(&AtomicBool) -> T + Send,
) -> PyResult<T> {
    py.detach(|| {
        let builder = ThreadPoolBuilder::new().num_threads(threads.map_or(0, NonZeroUsize::get));
        let outcome = builder.build_scoped(ThreadBuilder::run, |pool| supervise(pool, work));
        outcome
            .map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?
    })
}

fn supervise<T: Send>(
    pool: &ThreadPool,
    work: impl FnOnce(&AtomicBool) -> T + Send,
) -> PyResult<T> {
    let interrupted = &AtomicBool::new(false);
    let (sender, receiver) = channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| drop(sender.send(work(interrupted))));
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return Ok(result),
                // Leaving the scope passes on the panic that caused this.
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the layout ended without a result"));
                }
                // Attaching fails only while the interpreter shuts down.
                Err(RecvTimeoutError::Timeout) => Python::try_attach(|py| py.check_signals())
                    .unwrap_or(Ok(()))
                    .inspect_err(|_| interrupted.store(true, Relaxed))?,
            }
        }
    })
}
