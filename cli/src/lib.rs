//! Draws large graphs fast, with the command line of Graphviz's sfdp.
//!
//! This crate is the `hexfdp` command. From Rust, use `hexfdp-api` to draw named graphs, or
//! `hexfdp-engine` for positions alone.
#![forbid(unsafe_code)]

mod console;
mod error;
mod flags;
mod hand_over;
mod input;
mod output;
mod run;
mod settings;
mod stats;
mod targets;

use std::ffi::OsString;

use hexfdp_api::Settings;
use hexfdp_coarsen::with_standby;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::console::Console;
use crate::error::Error;
use crate::flags::Request;
use crate::hand_over::RealProgram;
use crate::output::{Destination, Outputs};

/// Runs the command on `args`, the first of which is the program's name, and returns its exit code.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let console = Console::default();
    let words: Vec<OsString> = args.into_iter().map(Into::into).collect();
    let graphviz = RealProgram::behind(&words);
    let request = flags::parse(words.iter().cloned()).or_else(|refusal| {
        graphviz.as_ref().map_or(Ok(()), RealProgram::take_refused_flags).and(Err(refusal))
    });
    let outcome = request.and_then(|request| match request {
        Request::Draw { program, flags } => thread_pool(flags.layout.threads)?
            .install(|| with_standby(|| run::all_graphs(&program, &flags, graphviz.as_ref()))),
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

/// The settings and the number of threads that these flags ask for, or what is wrong with them. The
/// Python package's keywords are the flags by another spelling.
#[doc(hidden)]
pub fn settings(words: &[OsString]) -> Result<(Settings, Option<u16>), String> {
    let words = std::iter::once("hexfdp".into()).chain(words.iter().cloned());
    let read = |request| match request {
        Request::Draw { program, flags } => {
            let formats = flags.output.formats.iter().map(|name| name.format);
            Ok((settings::of(&program, &flags, formats)?, flags.layout.threads))
        }
        _ => Err(Error::message("that is no setting")),
    };
    flags::parse(words).and_then(read).map_err(|error| error.to_string())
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
