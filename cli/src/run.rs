//! A whole run: each graph of each input is read, laid out and written.

use std::io::{self, IsTerminal};
use std::path::Path;

use hexfdp_formats::{Needs, Network};
use hexfdp_render::Look;

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::input::{self, Input};
use crate::layout::{self, Sizes};
use crate::output::{Destination, Format, Outputs, Targets};
use crate::placed::{Frame, Placed};
use crate::settings::{self, Engine, Settings};
use crate::start::{self, Given};
use crate::stats::Stats;
use crate::{trace, write};

/// Returns whether every graph was drawn. Bad input is reported and skipped; a failure to write
/// ends the run.
pub(crate) fn all_graphs(program: &str, flags: &Flags) -> Result<bool, Error> {
    let inputs = Input::all(flags);
    let typing =
        inputs.iter().any(|input| matches!(input, Input::Stdin)) && io::stdin().is_terminal();
    let console = &Console::new(flags.output.quiet, flags.output.verbose, typing);
    let targets = Targets::new(&flags.output, console);
    settings::check(flags, &targets, console)?;

    let read_options = input::read_options(flags);
    let mut outputs = Outputs::default();
    let mut all_drawn = true;
    'inputs: for input in &inputs {
        let mut stats = Stats::start();
        console.progress("read", 0.0);
        for (index, network) in input.graphs(&read_options).enumerate() {
            let targets_here = targets.of(input.name(), index);
            let mut task = Task { program, flags, console, targets: &targets_here, stats };
            let network = network.and_then(|mut network| {
                input::add_nodes(flags, &read_options, &mut network).map(|()| network)
            });
            match network.map_err(Error::from).and_then(|network| task.run(network, &mut outputs)) {
                Ok(()) if targets.are_per_graph() => outputs.commit(&targets_here)?,
                Ok(()) => {}
                Err(error @ Error::Unwritable { .. }) => return Err(error),
                Err(error) => {
                    console.error(error);
                    all_drawn = false;
                }
            }
            if outputs.all_closed() {
                break 'inputs;
            }
            stats = Stats::start();
        }
    }
    outputs.finish(all_drawn, console)?;
    Ok(all_drawn)
}

/// The work on one graph.
struct Task<'a> {
    program: &'a str,
    flags: &'a Flags,
    console: &'a Console,
    targets: &'a [(Format, Destination)],
    stats: Stats,
}

impl Task<'_> {
    fn run(&mut self, mut network: Network, outputs: &mut Outputs) -> Result<(), Error> {
        let Self { flags, console, .. } = *self;
        network.warnings().iter().for_each(|warning| console.warn(warning));
        console.note(input::describe(&network));
        self.stats.add_network(&network);

        let trace = flags.output.trace.as_deref().map(|path| (path, Destination::of(path)));
        let destinations =
            self.targets.iter().map(|(_, to)| to).chain(trace.iter().map(|(_, to)| to));
        destinations.into_iter().try_for_each(|destination| outputs.open(destination))?;

        let plan = self.plan(&mut network)?;
        self.stats.lap("read");
        let mut look = None;
        let placed = match plan {
            Plan::Nothing => None,
            Plan::Given { keep_edges } => Some(start::all_given(&network, keep_edges)?),
            Plan::Forces(settings, given) => {
                Some(self.lay_out(&network, &settings, given, &mut look)?)
            }
        };

        console.progress("write", 0.9);
        if let (Some((path, destination)), Some(placed)) = (&trace, &placed) {
            let path: &Path = path;
            outputs.append(destination, console, |out| trace::write(&placed.trace, path, out))?;
        }
        write::all(&network, look, placed, self.targets, flags, outputs, console)?;
        self.stats.lap("write");
        if flags.output.stats {
            console.print(&self.stats);
        }
        Ok(())
    }

    fn plan(&self, network: &mut Network) -> Result<Plan, Error> {
        if self.targets.iter().all(|(format, _)| format.needs() == Needs::Nothing) {
            return Ok(Plan::Nothing);
        }
        if let Engine::Given { keep_edges } = settings::engine(self.program, self.flags, network)? {
            return Ok(Plan::Given { keep_edges });
        }
        let given = Given::read(&self.flags.layout, network, self.console)?;
        let settings =
            Settings::new(self.flags, network, given.as_ref().map(Given::dim), self.console);
        if settings.seed_is_random {
            network.set_graph_attribute("start", &settings.options.seed.to_string())?;
        }
        Ok(Plan::Forces(Box::new(settings), given))
    }

    /// Leaves the nodes' measures in `look`, if they counted.
    fn lay_out<'n>(
        &mut self,
        network: &'n Network,
        settings: &Settings,
        given: Option<Given>,
        look: &mut Option<Look<'n>>,
    ) -> Result<Placed, Error> {
        let Self { flags, console, .. } = *self;
        console.progress("prepare", 0.08);
        let weights = flags.input.weights.unwrap_or_default();
        let graph;
        (graph, *look) = rayon::join(
            || layout::graph(network, settings.options.model, weights),
            || settings.nodes_have_size.then(|| Look::new(network)),
        );
        let graph = graph?;
        let sizes = Sizes::of(look.as_ref(), &settings.spacing);
        let start = given.map(|given| given.into_start(settings, console));
        self.stats.lap("prepare");

        let layout = layout::run(network, &graph, settings, &sizes, start.as_ref(), console)?;
        self.stats.lap("layout");
        if flags.output.stats {
            self.stats.add_layout(&graph, &layout);
        }
        let frame = if start.is_some() { Frame::Fixed } else { Frame::Free };
        Ok(Placed::from_layout(layout, settings, frame))
    }
}

/// How a graph gets its positions.
enum Plan {
    /// No output needs any.
    Nothing,
    Given {
        keep_edges: bool,
    },
    Forces(Box<Settings>, Option<Given>),
}
