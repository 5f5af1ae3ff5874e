//! Which way edges lead.

use super::Overview;
use super::inking::Inking;
use super::sampling::Sample;
use super::style::Bounded;
use crate::edge::arrow;
use crate::edge::route::Route;
use crate::scene::{Layer, Painter, Pen, layer};

/// From the spacing: the length of an arrowhead.
pub(crate) const LENGTH: Bounded = Bounded { factor: 0.2, least: 4.0, most: 9.0 };
/// Half of its width over its length.
pub(crate) const SLOPE: f64 = 0.36;
/// More arrowheads than this would hide the edges. Of more highlighted edges, a sample get one.
pub(crate) const MOST: usize = 6000;
/// In units: the least spacing at which a large graph has arrowheads without a highlight, and the
/// length that a highlighted edge's has more.
pub(crate) const LEAST_SPACING: f64 = 6.0;
const HIGHLIGHTED: f64 = 2.0;

/// Paints the arrowhead of a diagram's edge, and cuts the `route` short at its base.
pub(super) fn paint_arrowhead(
    overview: &Overview,
    route: &mut Route,
    head: u32,
    pen: Pen,
    painter: &mut dyn Painter,
) {
    let length = LENGTH.of(overview.viewport.spacing, overview.viewport.unit) + 1.5 * pen.width;
    let rim = overview.dots.radius(&overview.graph, head) + overview.viewport.unit;
    let last_at = route.points.len() - 4;
    let last = Route::through(&route.points[last_at..]);
    let (tip, base) = (last.entry(rim), last.entry(rim + length));
    let color = pen.color.with_alpha(pen.color.a.saturating_add(40));
    arrow::fill_normal(last.at(tip), last.at(base), SLOPE, color, painter);
    route.keep(last_at, 0.0..base);
}

/// For edges that are added up. They have arrowheads if they `are_highlighted`, or if there is room.
pub(super) fn layer_of<'a>(
    overview: &'a Overview<'a>,
    Inking { links, emphasis, bundles, pen_width, .. }: &'a Inking<'a>,
    are_highlighted: bool,
) -> Box<dyn Layer + 'a> {
    let Overview { graph, viewport, .. } = overview;
    let have_room = links.len() <= MOST && viewport.spacing >= LEAST_SPACING * viewport.unit;
    let are_shown = graph.network.is_directed() && (are_highlighted || have_room);
    let sample = Sample::new(links.len(), if are_shown { MOST } else { 0 });
    let coloring = overview.coloring_of_edges();
    layer(sample.len, move |item, painter| {
        let link = &links.get(links.edge_at(sample.index(item)));
        let ends = links.edges[link.edge];
        let [from, to] = ends.map(|end| viewport.place(graph, end));
        if from == to {
            return;
        }
        let route = &mut match bundles.curve(link) {
            Some(curve) => Route::through(&curve.map(|point| viewport.transform() * point)),
            None => Route::bowed(from, to, 0.0),
        };
        let color = coloring.colors[usize::from(coloring.edge_shades()(link)[1])];
        let (opacity, more) = match are_highlighted {
            true => (0.8, HIGHLIGHTED * viewport.unit / 1.5),
            false => (0.5 * emphasis.of(link).sqrt().min(1.0), 0.0),
        };
        let pen = Pen::solid(color.with_alpha((255.0 * opacity) as u8), pen_width + more);
        paint_arrowhead(overview, route, ends[1], pen, painter);
    })
}
