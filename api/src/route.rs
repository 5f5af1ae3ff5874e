//! Graphviz's look: the outlines of nodes, the paths of edges and the places of labels.

use hexfdp_formats::{Message, Watch};
use hexfdp_render::{DrawOptions, Drawing};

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
        options.edge_margin = graphviz::edge_margin(&self.network().data);
        let drawing = look.draw(positions.coordinates.clone(), positions.dim, &options)?;
        if let blocked @ 1.. = drawing.blocked {
            report.warn(Message::naming(&format!(
                "overlapping nodes leave no way for {blocked} of the edges, which are drawn \
                 straight; add `graph=overlap=false`"
            )));
        }
        report.warn_all(look.warnings());
        Ok(drawing)
    }
}
