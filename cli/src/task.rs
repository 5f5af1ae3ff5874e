//! The work on one graph: settle how it gets its positions, get them, and write the outputs.

use hexfdp_engine::Graph;
use hexfdp_formats::{Needs, Network};
use hexfdp_render::Look;

use crate::console::Console;
use crate::error::Error;
use crate::flags::Flags;
use crate::layout::{self, Sizes};
use crate::output::{Destination, Format, Outputs};
use crate::placed::Placed;
use crate::settings::{self, Engine, Settings};
use crate::start::{self, Given};
use crate::stats::Stats;
use crate::write::{self, Writer};
use crate::{input, trace};

pub(crate) struct Task<'a> {
    pub(crate) program: &'a str,
    pub(crate) flags: &'a Flags,
    pub(crate) console: &'a Console,
    pub(crate) targets: &'a [(Format, Destination)],
    pub(crate) stats: Stats,
}

impl Task<'_> {
    pub(crate) fn run(&mut self, mut network: Network, outputs: &mut Outputs) -> Result<(), Error> {
        let Self { flags, console, .. } = *self;
        network.warnings().iter().for_each(|warning| console.warn(warning));
        console.note(input::describe(&network));
        self.stats.add_network(&network);
        write::overview_options(&flags.picture).check(&network)?;
        let plan = self.plan(&mut network)?;
        self.stats.lap("read");

        let trace = flags.output.trace.as_deref().map(|path| (path, Destination::of(path)));
        self.targets.iter().try_for_each(|(_, destination)| outputs.open(destination))?;
        trace.iter().try_for_each(|(_, destination)| outputs.open(destination))?;

        let mut look = None;
        let placed = match plan {
            Plan::Nothing => Placed::default(),
            Plan::Given { keep_edges } => self.take_given(&network, keep_edges)?,
            Plan::Forces(settings, given) => self.lay_out(&network, &settings, given, &mut look)?,
        };

        console.progress("write", 0.9);
        if let Some((path, destination)) = &trace {
            outputs.append(destination, console, |out| trace::write(&placed.trace, path, out))?;
        }
        let graphviz_look = settings::keeps_graphviz_look(flags, &network);
        let writer = Writer { network: &network, flags, console, graphviz_look };
        writer.write_all(look, placed, self.targets, outputs)?;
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
        let with_lengths = settings.options.takes_lengths();
        let graph;
        (graph, *look) = rayon::join(
            || layout::graph(network, with_lengths, flags),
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
        let placed = Placed::from_layout(layout, settings, start.as_ref());
        Ok(Placed {
            clusters: self.clusters(
                network,
                placed.shows_communities,
                Some(&graph).filter(|_| !with_lengths),
            )?,
            ..placed
        })
    }

    /// The nodes' own positions, with the parts that an overview may colour by.
    fn take_given(&self, network: &Network, keep_edges: bool) -> Result<Placed, Error> {
        let mut placed = start::all_given(network, keep_edges)?;
        if self.overviews(network).next().is_some() {
            let graph = layout::graph(network, false, self.flags)?;
            placed.clusters = self.clusters(network, false, Some(&graph))?;
            placed.components = graph.components();
        }
        Ok(placed)
    }

    /// Each vertex's cluster, or nothing if no output shows them.
    fn clusters(
        &self,
        network: &Network,
        shows_communities: bool,
        graph: Option<&Graph>,
    ) -> Result<Vec<u32>, Error> {
        let mut options = write::overview_options(&self.flags.picture);
        options.shows_communities = shows_communities;
        let shows = |format| format == Format::Html || options.wants_clusters(network);
        let resolution = self.flags.layout.resolution.unwrap_or(1.0);
        Ok(match graph {
            _ if !self.overviews(network).any(shows) => Vec::new(),
            Some(graph) => graph.communities(resolution)?,
            None => layout::graph(network, false, self.flags)?.communities(resolution)?,
        })
    }

    fn overviews(&self, network: &Network) -> impl Iterator<Item = Format> {
        let graphviz_look = settings::keeps_graphviz_look(self.flags, network);
        let formats = self.targets.iter().map(|&(format, _)| format);
        formats.filter(move |format| format.is_overview(graphviz_look))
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
