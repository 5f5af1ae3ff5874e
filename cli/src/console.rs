//! Everything that goes to standard error: messages and the progress bar.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::{ControlFlow, Range};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use hexfdp_api::{Activity, Warning, Watcher};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::flags::as_flag;

/// Shorter runs show no bar.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
const STEPS: u64 = 1000;

#[derive(Default)]
pub(crate) struct Console {
    quiet: bool,
    verbose: bool,
    bar: Option<Bar>,
}

impl Console {
    /// Shows no bar while someone may be `typing` the input on the same terminal.
    pub(crate) fn new(quiet: bool, verbose: bool, typing: bool) -> Self {
        let bar = (!quiet && !typing && io::stderr().is_terminal()).then(Bar::start);
        Self { quiet, verbose, bar }
    }

    pub(crate) fn error(&self, message: impl Display) {
        self.print(format_args!("Error: {message}"));
    }

    pub(crate) fn warn(&self, message: impl Display) {
        if !self.quiet {
            self.print(format_args!("Warning: {message}"));
        }
    }

    /// Prints the library's warnings, and under `-v` its notes.
    pub(crate) fn report(&self, warnings: Vec<Warning>) {
        for warning in warnings {
            let message = warning.spelled(as_flag);
            if !warning.is_note() {
                self.warn(message);
            } else if self.verbose {
                self.print(format_args!("Note: {message}"));
            }
        }
    }

    /// Prints a line above the bar. Control characters that a file smuggled in are made visible.
    pub(crate) fn print(&self, line: impl Display) {
        let mut text = String::new();
        for c in line.to_string().chars().chain(['\n']) {
            match c.is_control() && !matches!(c, '\n' | '\t') {
                true => text.extend(c.escape_default()),
                false => text.push(c),
            }
        }
        // With standard error closed there is nobody left to tell.
        self.without_bar(|| drop(io::stderr().write_all(text.as_bytes())));
    }

    /// Keeps the bar off the terminal while `act` uses it.
    pub(crate) fn without_bar<T>(&self, act: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.widget.suspend(act),
            None => act(),
        }
    }

    /// Gives the next step the `span` of the bar between two shares of the whole run.
    pub(crate) fn begin(&self, span: Range<f64>) {
        if let Some(bar) = &self.bar {
            let mut state = lock(&bar.state);
            (state.done, state.span) = (span.start, span);
        }
    }

    /// Moves the bar within the span of the current step. It never stops a step, since Ctrl-C ends
    /// the whole process.
    pub(crate) fn watcher(&self) -> Watcher {
        let Some(state) = self.bar.as_ref().map(|bar| Arc::clone(&bar.state)) else {
            return Watcher::default();
        };
        Watcher::new(move |activity, share| {
            // An output is drawn, if it needs to be, and then written.
            let share = match activity {
                Activity::Draw => share / 3.0,
                Activity::Write => (1.0 + 2.0 * share) / 3.0,
                _ => share,
            };
            let mut state = lock(&state);
            let Range { start, end } = state.span;
            (state.activity, state.done) =
                (activity, state.done.max(start + (end - start) * share));
            ControlFlow::Continue(())
        })
    }
}

/// What the bar is to show at its next tick.
struct State {
    activity: Activity,
    /// The share of the whole run.
    done: f64,
    span: Range<f64>,
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A progress bar with the thread that reveals it and keeps it up to date.
struct Bar {
    widget: ProgressBar,
    state: Arc<Mutex<State>>,
    ticker: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Bar {
    fn start() -> Self {
        let style = ProgressStyle::with_template("{msg:<24} [{bar:30}] {prefix:>5}% {elapsed}")
            .expect("the template is valid")
            .progress_chars("=> ");
        let widget = ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden())
            .with_style(style);
        let (stop, stopped) = mpsc::channel();
        let state =
            Arc::new(Mutex::new(State { activity: Activity::Read, done: 0.0, span: 0.0..0.0 }));
        let (shown, latest) = (widget.clone(), Arc::clone(&state));
        let tick = move || {
            let running_after = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if running_after(PATIENCE) {
                update(&shown, &latest);
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while running_after(TICK) {
                    update(&shown, &latest);
                }
            }
        };
        let ticker = thread::Builder::new().spawn(tick).ok().map(|thread| (stop, thread));
        Self { widget, state, ticker }
    }
}

/// Tenths of a percent are shown, so that a long step with a short span is still seen to move.
fn update(widget: &ProgressBar, state: &Mutex<State>) {
    let State { activity, done, .. } = *lock(state);
    widget.set_position((done * STEPS as f64) as u64);
    widget.set_prefix(format!("{:.1}", 100.0 * done));
    widget.set_message(activity.to_string());
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            let _ = thread.join();
        }
        self.widget.finish_and_clear();
    }
}
