//! Draws large graphs fast, with the command line of Graphviz's sfdp.
//!
//! This crate is the `hexfdp` command. From Rust, use `hexfdp-api` to draw named graphs, or
//! `hexfdp-engine` for positions alone.

mod console;
mod error;
mod examples;
mod flags;
mod hand_over;
mod input;
mod map;
mod output;
mod run;
mod stats;
mod targets;

use std::ffi::OsString;

use hexfdp_coarsen::with_standby;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::console::Console;
use crate::error::Error;
use crate::flags::Request;
use crate::hand_over::RealProgram;
use crate::output::{Destination, Outputs};

/// Runs the command on `args`, the first of which is the program's name, and returns its exit code.
/// It takes over the process: its signal handlers, its panic hook and its terminal.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    map::install();
    let console = Console::default();
    let words: Vec<OsString> = args.into_iter().map(Into::into).collect();
    let graphviz = RealProgram::behind(&words);
    let request = flags::parse(words.iter().cloned()).or_else(|refusal| {
        graphviz.as_ref().map_or(Ok(()), RealProgram::take_refused_flags).and(Err(refusal))
    });
    let outcome = request.and_then(|request| match request {
        Request::Draw(flags) => thread_pool(flags.threads)?
            .install(|| with_standby(|| run::all_graphs(&flags, graphviz.as_ref()))),
        Request::Print(text) => {
            let mut outputs = Outputs::default();
            outputs
                .append(&Destination::Stdout, &console, |out| Ok(out.write_all(&text)?))
                .map(|()| true)
        }
        Request::Report(line) => {
            console.print(line);
            Ok(true)
        }
    });
    u8::from(!outcome.inspect_err(|error| console.error(error)).unwrap_or(false))
}

/// The pool for every parallel pass of the run, those of readers and renderers too.
fn thread_pool(threads: Option<u16>) -> Result<ThreadPool, Error> {
    let builder = || ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from));
    // Working on this thread saves a start and a hand-over, but is allowed only once a thread.
    // Where the system grants no more threads, one still does the job.
    (builder().use_current_thread().build())
        .or_else(|_| builder().build())
        .or_else(|_| builder().num_threads(1).build())
        .map_err(|cause| Error::message(format_args!("cannot start threads: {cause}")))
}
