//! Sizes components by their numbers of vertices.
//!
//! A network with hubs is only a few edges wide however many vertices it has. With equally long
//! edges, the pairs, paths and trees that come with it would take most of the page.
//!
//! The *spacing* of a set of vertices is the distance between them if they were spread evenly over
//! their box. All components get the same, except that crumbs give way if there are many.

use hexfdp_coarsen::{Components, is_crumb};

use super::RawLayout;
use super::rect::Rect;
use crate::sweep;

/// The area that a vertex takes, in squared spacings, with the gap round its component.
const ROOM: f64 = 1.3;

/// A box counts as at least this share as high as it is long, so that a thin one stays short.
const THINNEST: f64 = 0.5;

/// Where crumbs have r times the vertices of the rest, they get this times √r of its area, if that is
/// less than r. A graph of fewer than `NAMED` vertices gives them more, as room for names.
const CRUMB_SHARE: f64 = 0.25;
const NAMED: f64 = 500.0;

/// The spacings that the components have been given.
pub(super) struct Spacings {
    pub(super) usual: f64,
    pub(super) of_crumbs: f64,
}

/// The spacing of `count` vertices within `bounds`. It is zero if they are one point.
pub(crate) fn spacing(bounds: Rect, count: usize) -> f64 {
    let [width, height] = bounds.size().map(|side| side.max(THINNEST * bounds.longer_side()));
    // The s for which (width + s)·(height + s) = ROOM·count·s².
    let (squares, sum) = (ROOM * count as f64 - 1.0, width + height);
    (sum + (sum * sum + 4.0 * squares * width * height).sqrt()) / (2.0 * squares)
}

/// Scales each component about the origin. The largest keeps its size, as do all that are anchored.
pub(super) fn by_vertices(
    layout: &RawLayout<'_>,
    coordinates: &mut [f64],
    edge_length: f64,
) -> Spacings {
    let (components, view) = (layout.components, layout.view(coordinates));
    let size = |component: usize| components.members(component).len();
    let own = sweep::collect(components.count(), |component| {
        spacing(view.bounds(components.members(component)), size(component))
    });
    let largest = components.largest_size();
    let extended = || (0..own.len()).filter(|&component| own[component] > 0.0);
    let given = || extended().filter(|&component| layout.is_united(component));
    let model = given().max_by_key(|&component| size(component));
    let model = model.or_else(|| extended().max_by_key(|&component| size(component)));
    let usual = model.map_or(edge_length, |component| own[component]);
    // New crumbs are as large as those that are there already.
    let old_crumb = given().find(|&component| is_crumb(size(component), largest));
    let of_crumbs = old_crumb.map_or(usual * shrinkage(components, largest), |crumb| own[crumb]);

    for component in extended().filter(|&component| !layout.is_united(component)) {
        let wanted = if is_crumb(size(component), largest) { of_crumbs } else { usual };
        for &vertex in components.members(component) {
            let point = &mut coordinates[vertex as usize * layout.dim..][..layout.dim];
            point.iter_mut().for_each(|coordinate| *coordinate *= wanted / own[component]);
        }
    }
    Spacings { usual, of_crumbs }
}

/// The factor on the spacing of the crumbs.
fn shrinkage(components: &Components, largest: usize) -> f64 {
    let sizes = (0..components.count()).map(|component| components.members(component).len());
    let crumbs = sizes.filter(|&size| is_crumb(size, largest)).sum::<usize>() as f64;
    let all = components.labels().len() as f64;
    let share = CRUMB_SHARE * (NAMED / all).sqrt().max(1.0);
    (share / (crumbs / (all - crumbs)).sqrt()).sqrt().min(1.0)
}
