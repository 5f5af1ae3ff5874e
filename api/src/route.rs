//! The fifth step: the outlines of nodes, the paths of edges and the places of labels.

mod edges;

use hexfdp_formats::Needs;
use hexfdp_render::{DrawOptions, Drawing, Routing};

use crate::error::Error;
use crate::graphviz::{self, Engine};
use crate::lay_out::{Freedom, Placement};
use crate::message::Message;
use crate::report::Report;
use crate::watcher::Activity;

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
    let watch = placement.analysis.settings.watcher.of(Activity::Draw);
    watch.tell(0.0)?;
    let (look, positions) = (placement.look(), &placement.positions);
    watch.tell(0.5)?;
    let mut options = DrawOptions::default();
    let engine = Engine::choose(&placement.analysis.settings, &placement.analysis.network.0);
    options.positions_are_given = matches!(engine, Ok(Engine::Given { .. }));
    options.keep_coordinates = positions.freedom == Freedom::Fixed;
    options.use_given_routes = positions.freedom == Freedom::WithCurves;
    options.cluster_boxes.clone_from(&positions.cluster_boxes);
    let avoid_nodes = |routing: Routing<'_, '_>| {
        let margin = graphviz::edge_margin(&placement.analysis.network.0);
        let blocked = edges::avoid_nodes(routing, margin);
        if blocked > 0 {
            let fact = format!("overlapping nodes leave no way for {blocked} of the edges");
            let message = Message::from(fact).text(", which are drawn straight; add ");
            report.warn(message.setting_to("graph", "overlap=false"));
        }
    };
    let drawing =
        look.draw_routed(positions.coordinates.clone(), positions.dim, &options, avoid_nodes)?;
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
