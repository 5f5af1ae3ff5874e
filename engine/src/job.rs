//! One layout, from checking the input to the result.

use std::fmt;
use std::ops::ControlFlow;

use hexfdp_coarsen::{parallel, slim};

use crate::error::Error;
use crate::graph::Graph;
use crate::groups::{self, Groups};
use crate::input::Input;
use crate::layout::Layout;
use crate::options::Options;
use crate::pipeline;
use crate::progress::{Callback, Monitor, Progress};

/// Lays out `graph`. [`Job`] offers vertex sizes, starting positions, pins and progress.
///
/// # Errors
/// If the options are invalid, or the threads cannot be started.
pub fn layout(graph: &Graph, options: &Options) -> Result<Layout, Error> {
    Job::new(graph, options).run()
}

/// A layout that is being set up.
#[must_use = "a job does nothing until it is run"]
pub struct Job<'a> {
    input: Input<'a>,
    groups: Option<&'a Groups>,
    progress: Option<Callback<'a>>,
}

impl<'a> Job<'a> {
    /// A fresh layout of `graph`.
    pub fn new(graph: &'a Graph, options: &'a Options) -> Self {
        Self {
            input: Input { graph, options, sizes: None, start: None, pins: &[] },
            groups: None,
            progress: None,
        }
    }

    /// The width and height of each vertex, for overlap removal and packing, in the unit of
    /// the result.
    pub fn sizes(mut self, sizes: &'a [[f64; 2]]) -> Self {
        self.input.sizes = Some(sizes);
        self
    }

    /// Starts from these coordinates, laid out as in [`Layout::coordinates`], with NaN for a
    /// vertex that has no position yet.
    ///
    /// The result stays in their frame: what was there is not turned, mirrored, rescaled or
    /// packed again. [`Options::firmness`] says how far it may give.
    pub fn start(mut self, coordinates: &'a [f64]) -> Self {
        self.input.start = Some(coordinates);
        self
    }

    /// Holds these vertices exactly at their [starting positions](Self::start).
    pub fn pins(mut self, vertices: &'a [u32]) -> Self {
        self.input.pins = vertices;
        self
    }

    /// Gives each group a box of its own. Not part of the stable API.
    #[doc(hidden)]
    pub fn groups(mut self, groups: &'a Groups) -> Self {
        self.groups = Some(groups);
        self
    }

    /// Calls `callback` often, from any thread but one call at a time. Returning `Break` ends
    /// the layout with [`Error::Cancelled`].
    pub fn progress(
        mut self,
        callback: impl FnMut(Progress) -> ControlFlow<()> + Send + 'a,
    ) -> Self {
        self.progress = Some(Box::new(callback));
        self
    }

    /// Computes the layout.
    ///
    /// # Errors
    /// If the options are invalid, a list does not fit the graph, a pin has no position, the
    /// threads cannot be started, or the callback cancels.
    pub fn run(self) -> Result<Layout, Error> {
        self.input.check()?;
        let input = &Input { options: &self.input.settled_options(), ..self.input };
        let lay_out = |monitor: &Monitor<'_>| match self.groups {
            Some(groups) => groups::lay_out(input, groups, monitor),
            None => pipeline::run(input, monitor),
        };
        let run = || Monitor::during(self.progress, lay_out);
        let Some(threads) = input.options.threads else { return parallel::in_pool(run) };
        slim::leave_out();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
        pool.map_err(|error| Error::Threads(error.to_string()))?.install(run)
    }
}

impl fmt::Debug for Job<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").field("options", self.input.options).finish_non_exhaustive()
    }
}
