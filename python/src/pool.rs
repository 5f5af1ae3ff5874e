//! Running native work without holding up the interpreter.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use hexfdp_api::{Activity, Watcher};
use hexfdp_coarsen::with_standby;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// How often the calling thread lets Python handle its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(25);

/// What the work and the calling thread tell each other.
#[derive(Default)]
struct Link {
    is_interrupted: AtomicBool,
    latest: Mutex<Option<(Activity, f64)>>,
}

impl Link {
    /// Notes how far the work is, and says whether it is to go on.
    fn advance(&self, activity: Activity, share: f64) -> ControlFlow<()> {
        *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = Some((activity, share));
        match self.is_interrupted.load(Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Lets Python handle its signals, and passes `show` the activity and the share that is done.
    fn attend(&self, py: Python<'_>, show: Option<&Py<PyAny>>) -> PyResult<()> {
        py.check_signals()?;
        let latest = *self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let state = latest.map(|(activity, share)| (activity.to_string(), share));
        show.map_or(Ok(()), |show| show.call1(py, (state,)).map(drop))
    }
}

/// Runs `work` with the GIL released, and calls `show_progress` often on the calling thread. If
/// that or a signal handler raises, as on Ctrl-C, the exception is returned once `work` has stopped.
///
/// The threads live only for this call. A forked process inherits none of its parent's, so it
/// would wait for ever on a pool that was kept.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    threads: Option<NonZeroUsize>,
    show_progress: Option<Py<PyAny>>,
    work: impl FnOnce(Watcher) -> T + Send,
) -> PyResult<T> {
    let show = show_progress.as_ref();
    py.detach(|| {
        let builder = ThreadPoolBuilder::new().num_threads(threads.map_or(0, NonZeroUsize::get));
        let outcome = builder.build_scoped(ThreadBuilder::run, |pool| supervise(pool, show, work));
        outcome
            .map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?
    })
}

fn supervise<T: Send>(
    pool: &ThreadPool,
    show: Option<&Py<PyAny>>,
    work: impl FnOnce(Watcher) -> T + Send,
) -> PyResult<T> {
    let link = Arc::new(Link::default());
    let listener = Arc::clone(&link);
    let watcher = Watcher::new(move |activity, share| listener.advance(activity, share));
    let (sender, receiver) = channel();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| drop(sender.send(with_standby(|| work(watcher)))));
        loop {
            match receiver.recv_timeout(SIGNAL_INTERVAL) {
                Ok(result) => return Ok(result),
                // Leaving the scope passes on the panic that caused this.
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the work ended without a result"));
                }
                // Attaching fails only while the interpreter shuts down.
                Err(RecvTimeoutError::Timeout) => Python::try_attach(|py| link.attend(py, show))
                    .unwrap_or(Ok(()))
                    .inspect_err(|_| link.is_interrupted.store(true, Relaxed))?,
            }
        }
    })
}
