//! A position for every vertex.

mod adjust;
mod groups;
mod positions;
mod sizes;

use std::fmt;
use std::sync::{Arc, OnceLock};

use hexfdp_engine::Warning::WeightsRepaired;
use hexfdp_engine::{Groups, Job, Options};
use hexfdp_formats::{Geometry, Message, NameIndex};
use hexfdp_render::Look;

pub(crate) use self::positions::{Freedom, Positions};
use self::sizes::Sizes;
use crate::analyse::{Analysis, Method};
use crate::error::Error;
use crate::facts::computed;
use crate::graphviz::{Forces, Grouping, Spacing};
use crate::network::Network;
use crate::report::{Report, Warning};
use crate::start::Start;
use crate::watcher::Activity;

/// A network with a position for every vertex. It borrows nothing, so it can be kept, returned and
/// shared between threads.
pub struct Layout {
    pub(crate) analysis: Analysis,
    pub(crate) positions: Positions,
    pub(crate) warnings: Vec<Warning>,
    /// What the engine returned, if it ran.
    pub(crate) run: Option<hexfdp_engine::Layout>,
    look: OnceLock<Look>,
    /// The coordinates once Graphviz's look has stretched and shifted them, if it may.
    shifted: OnceLock<Vec<f64>>,
    names: OnceLock<NameIndex>,
}

impl Layout {
    /// The graph that was laid out: only the selected part, if the settings select one.
    pub fn network(&self) -> &Network {
        self.analysis.network()
    }

    /// The coordinates of the vertex with this name, in points with y up, as every format writes
    /// them. There are at least two.
    pub fn position(&self, name: &str) -> Option<&[f64]> {
        let names = computed(&self.names, || NameIndex::of(&self.network().data));
        self.positions().nth(names.get(name)? as usize)
    }

    /// The coordinates of each vertex in turn, in the order of [`Network::vertex_names`].
    pub fn positions(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        let Positions { coordinates, dim, freedom, .. } = &self.positions;
        let shift = || match self.route(&Default::default(), &mut Report::default()) {
            Ok(drawing) => {
                let (positions, count) = (drawing.positions(), self.network().vertex_count());
                (0..count as u32).flat_map(|v| positions.get(v)).copied().collect()
            }
            // They are too large to draw, as every format will say, so none shifts them.
            Err(_) => coordinates.clone(),
        };
        let is_fixed = *freedom == Freedom::Fixed;
        let written = if is_fixed { coordinates } else { computed(&self.shifted, shift) };
        written.chunks_exact((*dim).max(1))
    }

    /// Each vertex's community: the key `cluster`.
    ///
    /// # Errors
    /// As [`Analysis::communities`].
    pub fn communities(&self) -> Result<&[u32], Error> {
        self.analysis.communities()
    }

    /// What was assumed, left out or done otherwise than asked, in reading and in
    /// [`Network::lay_out`].
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(crate) fn new(analysis: &Analysis, report: &mut Report<'_>) -> Result<Self, Error> {
        let mut layout = Self::unrounded(analysis, report)?;
        if let Method::Forces { forces, start: None, .. } = &*analysis.method
            && !forces.nodes_have_size
        {
            let edges = analysis.network().edges();
            layout.positions.round(if forces.options.takes_lengths() { edges } else { &[] });
        }
        Ok(layout)
    }

    pub(crate) fn unrounded(analysis: &Analysis, report: &mut Report<'_>) -> Result<Self, Error> {
        let mut layout = Self::at(analysis, Positions::default());
        match &*analysis.method {
            Method::Nothing => {}
            Method::Given { keep_edges, spacing } => {
                layout.positions = Positions::own(&analysis.network().data, *keep_edges)?;
                if let Some(spacing) = spacing {
                    layout.adjust(spacing, report)?;
                }
            }
            Method::Forces { forces, start, groups } => {
                layout.apply_forces(forces, start.as_ref(), groups, report)?;
            }
        }
        Ok(layout)
    }

    pub(crate) fn at(analysis: &Analysis, positions: Positions) -> Self {
        let (look, shifted, names) = Default::default();
        Self {
            analysis: analysis.clone(),
            positions,
            warnings: Vec::new(),
            run: None,
            look,
            shifted,
            names,
        }
    }

    /// The nodes and edges in Graphviz's look, measured on first use.
    pub(crate) fn look(&self) -> &Look {
        computed(&self.look, || Look::new(Arc::clone(&self.network().data)))
    }

    fn apply_forces(
        &mut self,
        forces: &Forces,
        start: Option<&Start>,
        labels: &[Option<u32>],
        report: &mut Report<'_>,
    ) -> Result<(), Error> {
        let has_boxes = matches!(forces.grouping, Some(Grouping::Clusters | Grouping::Boxes));
        let sizes =
            Sizes::of(forces.nodes_have_size.then(|| self.look()), &forces.spacing, has_boxes);
        let groups = self.groups(forces, labels, report);
        let mut options = forces.options.clone();
        options.finish = forces.spacing.finish(sizes.mean);
        let diagram = &mut options.finish.diagram;
        diagram.edge_room = [0, 1].map(|axis| diagram.edge_room[axis] + sizes.edge_room[axis]);
        diagram.first_edge = self.first_edge(&forces.spacing);

        let run = run_engine(
            &self.analysis,
            &options,
            sizes.each.as_deref(),
            start,
            groups.as_ref().filter(|_| forces.grouping != Some(Grouping::Boxes)),
            report,
        )?;
        let mut positions = Positions::from_layout(&run, forces, start, options.finish.edge_length);
        if let (Some(groups), true, Some(sizes)) = (&groups, has_boxes, &sizes.each) {
            groups::draw_boxes(groups, self.look(), sizes, &mut positions);
        }
        self.analysis.facts.learn_from(&run);
        (self.positions, self.run) = (positions, Some(run));
        Ok(())
    }

    /// The ends of the edge that `normalize` turns, and its angle.
    fn first_edge(&self, spacing: &Spacing) -> Option<([u32; 2], f64)> {
        let angle = spacing.first_edge_angle?;
        Some((self.network().edges().iter().copied().find(|[tail, head]| tail != head)?, angle))
    }

    /// The groups to keep together, if there are any.
    pub(crate) fn groups(
        &self,
        forces: &Forces,
        labels: &[Option<u32>],
        report: &mut Report<'_>,
    ) -> Option<Groups> {
        let groups = match forces.grouping.as_ref()? {
            // Points that were scattered between the groups would hide them.
            Grouping::Key(_) => groups::of_labels(labels, !forces.nodes_have_size),
            Grouping::Clusters | Grouping::Boxes => {
                groups::of_clusters(&self.network().data, self.look(), report)
            }
        };
        let is_asked = self.analysis.settings.layout.group_by.is_some();
        if groups.all.is_empty() && is_asked && !groups.of_vertex.is_empty() {
            report.warn(Message::naming(
                "`group_by` finds no group; the name of a DOT cluster starts with \"cluster\"",
            ));
        }
        Some(groups).filter(|groups| !groups.all.is_empty())
    }
}

impl fmt::Debug for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Layout")
            .field("vertices", &self.network().vertex_count())
            .finish_non_exhaustive()
    }
}

pub(crate) fn run_engine(
    analysis: &Analysis,
    options: &Options,
    sizes: Option<&[[f64; 2]]>,
    start: Option<&Start>,
    groups: Option<&Groups>,
    report: &mut Report<'_>,
) -> Result<hexfdp_engine::Layout, Error> {
    let mut job = Job::new(analysis.facts.graph_for(options)?, options).progress(|progress| {
        analysis.settings.watcher.tell(Activity::Layout(progress.phase), progress.fraction)?;
        report.advance(progress)
    });
    if let Some(sizes) = sizes {
        job = job.sizes(sizes);
    }
    if let Some(start) = start {
        job = job.start(&start.coordinates).pins(&start.pins);
    }
    if let Some(groups) = groups {
        job = job.groups(groups);
    }
    let layout = job.run()?;
    for warning in layout.warnings() {
        let advice = match warning {
            WeightsRepaired { negative: 1.., .. } if !options.takes_lengths() => {
                "; if negative ties keep their ends apart, add `negative=push`, and if the numbers \
                 are codes, add `weights=ignore`"
            }
            WeightsRepaired { .. } => "; if the numbers are codes, add `weights=ignore`",
            _ => "",
        };
        report.warn(Message::from(warning.to_string()).advising(advice));
    }
    Ok(layout)
}
