//! The fourth step: a position for every vertex.

mod groups;
mod positions;
mod sizes;

use std::sync::OnceLock;

use hexfdp_engine::{Graph, Groups, Job, Layout, Options, Overlap, Progress, Warning};
use hexfdp_render::Look;

pub(crate) use self::positions::Freedom;
pub use self::positions::Positions;
use self::sizes::Sizes;
use crate::analyse::{Analysis, Method};
use crate::error::Error;
use crate::graphviz::{Forces, Grouping};
use crate::message::Message;
use crate::report::Report;
use crate::start::Start;
use crate::watcher::Activity;

/// A graph with a position for every vertex.
pub struct Placement<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) positions: Positions,
    look: OnceLock<Look<'a>>,
    /// What the engine was given, and what it returned.
    run: Option<(&'a Graph, Layout)>,
}

/// Lays out the graph, unless its positions are given or no format needs any.
///
/// # Errors
/// If the engine refuses the graph or the starting positions, or the progress callback cancels.
pub fn lay_out<'a>(
    analysis: &'a Analysis,
    report: &mut Report<'_>,
) -> Result<Placement<'a>, Error> {
    let network = &analysis.network.0;
    let mut placement = Placement::at(analysis, Positions::default());
    match &analysis.method {
        Method::Nothing => {}
        Method::Given { keep_edges } => placement.positions = Positions::own(network, *keep_edges)?,
        Method::Forces(forces, start) => {
            let graph = analysis.graph_for(forces)?;
            let sizes = Sizes::of(forces.nodes_have_size.then(|| placement.look()), forces);
            let groups = placement.groups(forces, report);
            let given = (start.as_ref(), groups.as_ref());
            let layout = run_engine(analysis, graph, forces, &sizes, given, report)?;
            let mut positions = Positions::from_layout(&layout, forces, start.as_ref());
            if let (Some(groups), Some(Grouping::Clusters), Some(sizes)) =
                (&groups, &forces.grouping, &sizes.each)
            {
                groups::draw_boxes(groups, placement.look(), sizes, &mut positions);
            }
            placement.positions = positions;
            placement.run = Some((graph, layout));
        }
    }
    Ok(placement)
}

impl<'a> Placement<'a> {
    /// The graph at positions that it was given or has had before.
    #[doc(hidden)]
    pub fn at(analysis: &'a Analysis, positions: Positions) -> Self {
        Self { analysis, positions, look: OnceLock::new(), run: None }
    }

    /// The coordinates of each vertex in turn, in points. There are none if no format needs any.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.positions.coordinates.chunks_exact(self.positions.dim.max(1))
    }

    /// For a later [`Placement::at`].
    #[doc(hidden)]
    pub fn into_positions(self) -> Positions {
        self.positions
    }

    /// What the engine was given and what it returned, if it ran.
    #[doc(hidden)]
    pub fn engine_run(&self) -> Option<(&Graph, &Layout)> {
        self.run.as_ref().map(|(graph, layout)| (*graph, layout))
    }

    /// The groups to keep together, if there are any.
    fn groups(&self, forces: &Forces, report: &mut Report<'_>) -> Option<Groups> {
        let groups = match forces.grouping.as_ref()? {
            // Points that were scattered between the groups would hide them.
            Grouping::Key(_) => groups::of_labels(&self.analysis.labels, !forces.nodes_have_size),
            Grouping::Clusters => {
                groups::of_clusters(&self.analysis.network.0, self.look(), report)
            }
        };
        if groups.all.is_empty()
            && self.analysis.settings.layout.group_by.is_some()
            && !groups.of_vertex.is_empty()
        {
            report.warn(
                Message::about("group_by")
                    .text(" finds no group; the name of a DOT cluster starts with \"cluster\""),
            );
        }
        Some(groups).filter(|groups| !groups.all.is_empty())
    }

    /// The nodes and edges in Graphviz's look, measured on first use.
    pub(crate) fn look(&self) -> &Look<'a> {
        self.look.get_or_init(|| Look::new(&self.analysis.network.0))
    }
}

fn run_engine(
    analysis: &Analysis,
    graph: &Graph,
    forces: &Forces,
    sizes: &Sizes<'_>,
    (start, groups): (Option<&Start>, Option<&Groups>),
    report: &mut Report<'_>,
) -> Result<Layout, Error> {
    let mut options = forces.options.clone();
    options.finish = forces.spacing.finish(sizes.mean);
    options.finish.diagram.edge_room = sizes.edge_room;
    if let Some(wanted) = forces.spacing.first_edge_angle.filter(|_| start.is_none()) {
        options.finish.rotation += wanted - first_edge_angle(analysis, graph, &options)?;
    }

    let mut job = Job::new(graph, &options).progress(|progress| {
        analysis.settings.watcher.tell(Activity::Layout(progress.phase), progress.fraction)?;
        report.advance(progress)
    });
    if let Some(each) = &sizes.each {
        job = job.sizes(each);
    }
    if let Some(start) = start {
        job = job.start(&start.coordinates).pins(&start.pins);
    }
    if let Some(groups) = groups {
        job = job.groups(groups);
    }
    let layout = job.run()?;
    for warning in layout.warnings() {
        let message = Message::from(warning.to_string());
        report.warn(match warning {
            Warning::WeightsRepaired { .. } => {
                message.text("; if the numbers are codes, add ").setting_to("weights", "ignore")
            }
            _ => message,
        });
    }
    Ok(layout)
}

/// The angle of the first edge, in degrees. Turning must come before overlap removal and packing,
/// so finding it takes a trial run.
fn first_edge_angle(analysis: &Analysis, graph: &Graph, options: &Options) -> Result<f64, Error> {
    let Some(ends) = analysis.network.edges().iter().find(|[tail, head]| tail != head) else {
        return Ok(0.0);
    };
    let mut options = options.clone();
    options.finish.overlap = Overlap::Keep;
    let tell = |trial: Progress| analysis.settings.watcher.tell(Activity::Layout(trial.phase), 0.0);
    let trial = Job::new(graph, &options).progress(tell).run()?;
    let [tail, head] = ends.map(|vertex| &trial.coordinates()[2 * vertex as usize..]);
    Ok((head[1] - tail[1]).atan2(head[0] - tail[0]).to_degrees())
}
