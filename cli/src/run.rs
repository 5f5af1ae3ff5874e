//! A whole run: each graph of each input is read, laid out and written.

use std::io::{self, IsTerminal};

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::input::{self, Input};
use crate::output::{Outputs, Targets};
use crate::settings;
use crate::stats::Stats;
use crate::task::Task;

/// Returns whether every graph was drawn. Bad input is reported and skipped; a failure to write
/// ends the run.
pub(crate) fn all_graphs(program: &str, flags: &Flags) -> Result<bool, Error> {
    let inputs = Input::all(flags);
    let typing =
        inputs.iter().any(|input| matches!(input, Input::Stdin)) && io::stdin().is_terminal();
    let console = &Console::new(flags.output.quiet, flags.output.verbose, typing);
    let targets = Targets::new(&flags.output, console);
    input::check_stdin(&inputs, flags)?;
    settings::check(flags, &targets, console)?;

    let mut run = Run {
        program,
        flags,
        console,
        targets,
        outputs: Outputs::default(),
        drawn: 0,
        failed: false,
    };
    let mut graphs = 0;
    for input in &inputs {
        if !run.outputs.all_closed() {
            graphs += run.one_input(input)?;
        }
    }
    if let (0, Some(path)) = (graphs, flags.output.paths.first()) {
        console.warn(format_args!("the input has no graph, so {} is not written", path.display()));
    }
    run.targets.warn_of_several(run.drawn, console);
    run.outputs.finish(!run.failed, console)?;
    Ok(!run.failed)
}

struct Run<'a> {
    program: &'a str,
    flags: &'a Flags,
    console: &'a Console,
    targets: Targets,
    outputs: Outputs,
    /// The graphs that went to the outputs that all graphs share.
    drawn: usize,
    failed: bool,
}

impl Run<'_> {
    /// Returns the number of graphs that were tried.
    fn one_input(&mut self, input: &Input<'_>) -> Result<usize, Error> {
        let Self { program, flags, console, .. } = *self;
        let mut stats = Stats::start();
        console.progress("read", 0.0);
        let mut count = 0;
        for network in input.graphs(flags, &self.targets) {
            let targets = &self.targets.of(input.name(), count);
            count += 1;
            let mut task = Task { program, flags, console, targets, stats };
            match network.and_then(|network| task.run(network, &mut self.outputs)) {
                Ok(()) if self.targets.are_per_graph() => self.outputs.commit(targets)?,
                Ok(()) => self.drawn += 1,
                Err(error @ Error::Unwritable { .. }) => return Err(error),
                Err(error) => {
                    console.error(error);
                    self.failed = true;
                }
            }
            if self.outputs.all_closed() {
                break;
            }
            stats = Stats::start();
        }
        Ok(count)
    }
}
