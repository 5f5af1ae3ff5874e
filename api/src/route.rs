//! Graphviz's look: the outlines of nodes, the paths of edges and the places of labels.

mod edges;

use hexfdp_formats::{Message, Watch};
use hexfdp_render::{DrawOptions, Drawing, Routing};

use crate::analyse::Method;
use crate::error::Error;
use crate::graphviz;
use crate::lay_out::{Freedom, Layout};
use crate::report::Report;

impl Layout {
    pub(crate) fn route(
        &self,
        watch: &Watch,
        report: &mut Report<'_>,
    ) -> Result<Drawing<'_>, Error> {
        watch.tell(0.0)?;
        let (look, positions) = (self.look(), &self.positions);
        watch.tell(0.5)?;
        let mut options = DrawOptions::default();
        options.positions_are_given = matches!(*self.analysis.method, Method::Given { .. });
        options.keep_coordinates = positions.freedom == Freedom::Fixed;
        options.use_given_routes = positions.freedom == Freedom::WithCurves;
        options.cluster_boxes.clone_from(&positions.cluster_boxes);
        let avoid_nodes = |routing: Routing<'_, '_>| {
            let blocked = edges::avoid_nodes(routing, graphviz::edge_margin(&self.network().data));
            if blocked > 0 {
                report.warn(Message::naming(&format!(
                    "overlapping nodes leave no way for {blocked} of the edges, which are drawn \
                     straight; add `graph=overlap=false`"
                )));
            }
        };
        let drawing =
            look.draw_routed(positions.coordinates.clone(), positions.dim, &options, avoid_nodes)?;
        report.warn_all(look.warnings());
        Ok(drawing)
    }
}
