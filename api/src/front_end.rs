//! What only the command and the Python package need. None of it is stable.

use hexfdp_engine::{Finish, Graph, Sizing};
use hexfdp_formats::ReadOptions;
pub use hexfdp_render::Shapes;

use crate::analyse::Method;
pub use crate::describe::describe;
use crate::graphviz::{Engine, Grouping};
use crate::lay_out::{Positions, run_engine};
pub use crate::settings::{Form, SETTINGS, Setting};
pub use crate::start::Start;
use crate::{Analysis, Error, Format, Input, Layout, Network, Picture, Report, Settings, Warning};

/// For those who call a reader themselves.
pub fn read_options(settings: &Settings) -> ReadOptions {
    settings.read_options()
}

/// Completes a graph that was read or built with [`read_options`]. If its caller has picked the
/// numbers on the edges, they are lengths where those are needed.
pub fn network(
    data: hexfdp_formats::Network,
    has_chosen_numbers: bool,
    settings: &Settings,
) -> Result<Network, Error> {
    let mut network = Network::as_read(data, settings)?;
    network.has_chosen_numbers = has_chosen_numbers && network.data.weights().is_some();
    Ok(network)
}

/// As [`Network::read_all`], without what the settings' formats do not need.
pub fn merged(inputs: &[Input], settings: &Settings) -> Result<Network, Error> {
    Network::merged(inputs, settings)
}

/// Whether the edges can be recovered from a file in this format.
pub fn keeps_edges(format: Format) -> bool {
    !format.is_picture() && !format.has_no_edges()
}

/// Whether the graph, or for `None` a DOT graph that names no engine, needs one that only Graphviz has.
pub fn needs_graphviz(settings: &Settings, network: Option<&Network>) -> bool {
    let is_dot = network.is_none_or(|it| it.data.format() == Some(crate::InputFormat::Dot));
    let unnamed = &hexfdp_formats::Network::default();
    is_dot
        && settings.needs_layout()
        && Engine::choose(settings, network.map_or(unnamed, |it| &it.data)).is_err()
}

/// What the engine was given and what it returned, if it ran.
pub fn engine_run(layout: &Layout) -> Option<(&Graph, &hexfdp_engine::Layout)> {
    let Method::Forces { forces, .. } = &*layout.analysis.method else { return None };
    layout.analysis.facts.graph_for(&forces.options).ok().zip(layout.run.as_ref())
}

/// The graph at positions of the caller's: `dim` coordinates for each vertex, and at least two.
pub fn placed_at(analysis: &Analysis, coordinates: Vec<f64>, dim: usize) -> Layout {
    Layout::at(analysis, Positions::new(coordinates, dim))
}

/// The picture in the look for large graphs, for a plotting library whose font is `font_width` times
/// as wide as Helvetica. Also returns the coordinates that the shapes go by, and the warnings.
pub fn shapes(
    mut picture: Picture<'_>,
    font_width: f64,
) -> Result<(Shapes, &[f64], Vec<Warning>), Error> {
    picture.host_font_width = Some(font_width);
    let (overview, warnings) = picture.overview()?;
    Ok((overview.shapes()?, &picture.layout.positions.coordinates, warnings.clone()))
}

/// Lengths and positions in a unit of the caller's. They replace Graphviz's, which are in points.
pub struct Frame {
    /// The scale, the turn, overlap removal and packing.
    pub finish: Finish,
    /// The width and height of each vertex.
    pub sizes: Option<Vec<[f64; 2]>>,
    /// Positions to start from.
    pub start: Option<Start>,
    /// How firmly those hold.
    pub firmness: Option<f64>,
}

/// The bare coordinates, as many for each vertex as the settings say. Without a `frame`, they are
/// those of [`Analysis::lay_out`], round the origin and with edges of length 1.
pub fn coordinates(
    analysis: &Analysis,
    frame: Option<Frame>,
    report: &mut Report<'_>,
) -> Result<Vec<f64>, Error> {
    let (Some(frame), Method::Forces { forces, start, groups }) = (frame, &*analysis.method) else {
        return Ok(Layout::unrounded(analysis, report)?.in_edge_lengths());
    };
    let mut options = forces.options.clone();
    (options.finish, options.firmness) = (frame.finish, frame.firmness.unwrap_or(options.firmness));
    if forces.nodes_have_size {
        options.finish.sizing = Sizing::Edges;
    }
    // The boxes of DOT's clusters are in points.
    let groups = matches!(forces.grouping, Some(Grouping::Key(_)))
        .then(|| Layout::at(analysis, Positions::default()).groups(forces, groups, report))
        .flatten();
    let (sizes, start) = (frame.sizes.as_deref(), frame.start.as_ref().or(start.as_ref()));
    Ok(run_engine(analysis, &options, sizes, start, groups.as_ref(), report)?.into_coordinates())
}

impl Layout {
    fn in_edge_lengths(&self) -> Vec<f64> {
        let Positions { ref coordinates, dim, edge_length, .. } = self.positions;
        // Of what Graphviz's look does to the positions, only `ratio` is more than a shift.
        let points = match self.network().data.graph_attributes().named("ratio") {
            Some(_) => &Vec::from_iter(self.positions().flatten().copied()),
            None => coordinates,
        };
        let (count, wanted) =
            (self.network().vertex_count(), self.analysis.settings.layout.dim.unwrap_or(dim));
        let mut result = vec![0.0; count * wanted];
        for axis in 0..dim.min(wanted) {
            let along = || points.iter().skip(axis).step_by(dim);
            let mean = along().sum::<f64>() / count as f64;
            let slots = result.iter_mut().skip(axis).step_by(wanted);
            slots.zip(along()).for_each(|(slot, x)| *slot = (x - mean) / edge_length);
        }
        result
    }
}
