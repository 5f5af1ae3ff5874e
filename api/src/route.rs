//! The fifth step: the outlines of nodes, the paths of edges and the places of labels.

use hexfdp_formats::Needs;
use hexfdp_render::{DrawOptions, Drawing};

use crate::error::Error;
use crate::graphviz::Engine;
use crate::lay_out::{Freedom, Placement};
use crate::report::Report;

/// A placed graph with the geometry that Graphviz's look gives it, if a format needs that.
pub struct Routes<'a> {
    pub(crate) placement: &'a Placement<'a>,
    pub(crate) drawing: Option<Drawing<'a>>,
}

/// Finds the path of each edge and the place of each label, for the formats that have them.
///
/// # Errors
/// If a given position is out of range.
pub fn route<'a>(
    placement: &'a Placement<'a>,
    report: &mut Report<'_>,
) -> Result<Routes<'a>, Error> {
    if !needs_geometry(placement) {
        return Ok(Routes { placement, drawing: None });
    }
    let (look, positions) = (placement.look(), &placement.positions);
    let mut options = DrawOptions::default();
    let engine = Engine::choose(&placement.analysis.settings, &placement.analysis.network.0);
    options.positions_are_given = matches!(engine, Ok(Engine::Given { .. }));
    options.keep_coordinates = positions.freedom == Freedom::Fixed;
    options.use_given_routes = positions.freedom == Freedom::WithCurves;
    let drawing = look.draw(positions.coordinates.clone(), positions.dim, &options)?;
    report.warn_all(look.warnings());
    Ok(Routes { placement, drawing: Some(drawing) })
}

fn needs_geometry(placement: &Placement<'_>) -> bool {
    let analysis = placement.analysis;
    let formats = analysis.settings.formats.iter();
    let mut formats = formats.filter(|format| !format.is_overview(analysis.has_graphviz_look()));
    formats.any(|format| match format.needs() {
        Needs::Nothing => false,
        // Only the drawing knows how far to shift them.
        Needs::Positions => placement.positions.freedom != Freedom::Fixed,
        Needs::Geometry => true,
    })
}
