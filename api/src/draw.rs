//! The sixth step: colours, sizes and labels, for the pictures that do not have Graphviz's look.

use hexfdp_engine::{Disconnected, bundle_lines};
use hexfdp_render::Overview;

use crate::analyse::Method;
use crate::error::Error;
use crate::format::Kind;
use crate::lay_out::Placement;
use crate::route::Routes;
use crate::watcher::Activity;

/// A graph that is ready to be written in each of the settings' formats.
pub struct Picture<'a> {
    pub(crate) routes: &'a Routes<'a>,
    pub(crate) overview: Option<Overview<'a>>,
}

/// Styles the graph so that its structure shows, if a format calls for that.
///
/// # Errors
/// If a given position is out of range, or the graph does not fit in memory.
pub fn draw<'a>(routes: &'a Routes<'a>) -> Result<Picture<'a>, Error> {
    let is_wanted = routes.placement.analysis.overviews().next().is_some();
    Ok(Picture { routes, overview: is_wanted.then(|| overview(routes.placement)).transpose()? })
}

fn overview<'a>(placement: &'a Placement<'a>) -> Result<Overview<'a>, Error> {
    let (analysis, positions) = (placement.analysis, &placement.positions);
    let network = &analysis.network.0;
    let watch = analysis.settings.watcher.of(Activity::Draw);
    watch.tell(0.0)?;
    let mut options = analysis.settings.picture.overview_options();
    options.shows_communities = positions.shows_communities;
    options.is_network = positions.shows_communities || analysis.graph()?.is_network();
    options.keeps_positions = !positions.are_fresh;
    let group_key = analysis.settings.layout.group_by.as_deref();
    let is_shown =
        |key: &&str| network.has_vertex_attribute(key) || ["cluster", "component"].contains(key);
    options.color_by = options.color_by.or(group_key.filter(is_shown));
    // A group may hold several components, which have to stay in its region.
    let has_groups =
        matches!(&analysis.method, Method::Forces(forces, _) if forces.grouping.is_some());
    options.keeps_packing = has_groups
        || analysis.settings.layout.components == Some(Disconnected::Gravity)
        || ["pack", "packmode"].iter().any(|name| network.graph_attributes().named(name).is_some());
    options.bundler = Some(bundle_lines);
    options.components = match placement.engine_run() {
        Some((_, layout)) => layout.components(),
        None => analysis.components()?,
    };
    if analysis.overviews().any(|format| format.0 == Kind::Html) || options.wants_clusters(network)
    {
        options.clusters = analysis.watched_communities(&watch.part(0.1..0.5))?;
    }
    watch.tell(0.5)?;
    Ok(Overview::new(network, &positions.coordinates, positions.dim, &options)?)
}
