//! A whole run: each graph of each input is read, laid out and written.

use std::io::{self, IsTerminal};

use hexfdp_api::{Format, Network, Report, Settings, front_end};

use crate::console::Console;
use crate::error::Error;
use crate::flags::{Flags, as_flag};
use crate::hand_over::RealProgram;
use crate::input::{self, Input};
use crate::output::{Destination, Outputs};
use crate::stats::Stats;
use crate::targets::{self, Targets};

/// Returns whether every graph was drawn. Bad input is reported and skipped; a failure to write
/// ends the run.
pub(crate) fn all_graphs(flags: &Flags, graphviz: Option<&RealProgram>) -> Result<bool, Error> {
    let mut inputs = Input::all(flags);
    let typing = inputs.iter().any(Input::reads_stdin) && io::stdin().is_terminal();
    let console = &Console::new(flags.quiet, flags.verbose, typing);
    let settings = &mut flags.settings.clone();
    input::keep_side_input(&inputs, settings)?;
    if flags.describe {
        settings.watcher = console.watcher();
        return describe(&inputs, settings, console);
    }
    let targets = Targets::new(flags, console);
    targets.protect(&inputs)?;
    settings.formats.extend(targets.formats());
    settings.check()?;
    if let Some(graphviz) = graphviz {
        graphviz.take_other_engines(&mut inputs, settings)?;
    }

    settings.watcher = console.watcher();
    let (report, outputs) = (Report::default(), Outputs::default());
    let mut run =
        Run { flags, settings, console, report, targets, outputs, drawn: 0, failed: false };
    let mut graphs = 0;
    for input in &inputs {
        if !run.outputs.all_closed() {
            graphs += run.one_input(input)?;
        }
    }
    if let (0, Some(path)) = (graphs, flags.paths.first()) {
        console.warn(format_args!("the input has no graph, so {} is not written", path.display()));
    }
    run.targets.warn_of_several(run.drawn, console);
    run.outputs.finish(!run.failed, console)?;
    Ok(!run.failed)
}

/// Prints what each graph is, and returns whether all could be read. It writes no file.
fn describe(inputs: &[Input<'_>], settings: &Settings, console: &Console) -> Result<bool, Error> {
    let (mut outputs, mut count, mut failed) = (Outputs::default(), 0, false);
    console.begin(0.0..1.0);
    for network in inputs.iter().flat_map(|input| input.graphs(settings)) {
        count += 1;
        match network.and_then(|network| front_end::describe(&network, settings, as_flag)) {
            Ok(text) => {
                let gap = if count > 1 { "\n" } else { "" };
                outputs
                    .append(&Destination::Stdout, console, |out| Ok(write!(out, "{gap}{text}")?))?;
            }
            Err(error) => {
                console.error(Error::from(error));
                failed = true;
            }
        }
    }
    if count == 0 {
        console.warn("the input has no graph");
    }
    outputs.finish(!failed, console).map(|()| !failed)
}

struct Run<'a> {
    flags: &'a Flags,
    settings: &'a Settings,
    console: &'a Console,
    report: Report<'a>,
    targets: Targets,
    outputs: Outputs,
    /// The graphs that went to the outputs that all graphs share.
    drawn: usize,
    failed: bool,
}

impl Run<'_> {
    /// Returns the number of graphs that were tried.
    fn one_input(&mut self, input: &Input<'_>) -> Result<usize, Error> {
        let Self { settings, console, .. } = *self;
        let mut stats = Stats::start();
        console.begin(0.0..0.1);
        let mut count = 0;
        for network in input.graphs(settings) {
            let targets = &self.targets.of(input.name(), count);
            count += 1;
            let outcome = network
                .map_err(Error::from)
                .and_then(|network| self.one_graph(network, targets, stats));
            console.report(self.report.take_warnings());
            match outcome {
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

    /// Takes a graph through the library's steps, with the outputs opened before the long one.
    fn one_graph(
        &mut self,
        network: Network,
        targets: &[(Format, Destination)],
        mut stats: Stats,
    ) -> Result<(), Error> {
        let Self { flags, settings, console, ref mut report, ref mut outputs, .. } = *self;
        console.begin(0.1..0.12);
        let network = hexfdp_api::select(network, settings, report)?;
        stats.add_network(&network);
        stats.lap("read");
        console.begin(0.12..0.17);
        let analysis = hexfdp_api::analyse(network, settings, report)?;
        console.report(report.take_warnings());
        stats.lap("prepare");

        let trace = flags.trace.as_deref().map(|path| (path, Destination::of(path)));
        targets.iter().try_for_each(|(_, destination)| outputs.open(destination))?;
        trace.iter().try_for_each(|(_, destination)| outputs.open(destination))?;

        console.begin(0.17..0.8);
        let layout = analysis.lay_out(report)?;
        console.report(report.take_warnings());
        if let Some((graph, run)) = front_end::engine_run(&layout).filter(|_| flags.stats) {
            stats.lap("layout");
            stats.add_layout(graph, run);
        }

        if let Some((path, destination)) = &trace {
            let format = targets::format_of(path);
            outputs.append(destination, console, |out| Ok(layout.write_trace(format, out)?))?;
        }
        let picture = layout.draw(&settings.picture);
        let share = |index: usize| 0.8 + 0.2 * index as f64 / targets.len() as f64;
        for (index, &(format, ref destination)) in targets.iter().enumerate() {
            console.begin(share(index)..share(index + 1));
            let mut warnings = Vec::new();
            outputs.append(destination, console, |out| {
                warnings = picture.write(format, out)?;
                Ok(())
            })?;
            console.report(warnings);
        }
        stats.lap("write");
        if flags.stats {
            console.print(&stats);
        }
        Ok(())
    }
}
