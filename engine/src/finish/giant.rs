//! Keeps a giant component the subject of the picture.
//!
//! A network with hubs is only a few dozen edge lengths wide however many vertices it has. At the
//! same edge length, the pairs and triangles that come with it would take most of the page.

use super::{Finish, RawLayout};

/// A giant has at least this many vertices, and more than half of all.
const FEWEST_VERTICES: usize = 1000;
/// The other parts should need about this share of the giant's bounding box, which its corners hold.
const SHARE: f64 = 0.35;
/// They shrink to no less than this, so that their shapes still show.
const LEAST_FACTOR: f64 = 0.25;

/// Scales all parts but the giant, if there is one, about their origins. Returns the factor.
pub(super) fn shrink_the_rest(
    layout: &RawLayout<'_>,
    parts: &[&[u32]],
    coordinates: &mut [f64],
    finish: &Finish,
) -> f64 {
    let count = layout.graph.vertex_count();
    let is_giant = |part: &&[u32]| part.len() >= FEWEST_VERTICES && 2 * part.len() > count;
    let Some(giant) = parts.iter().copied().find(is_giant) else { return 1.0 };
    let view = layout.view(coordinates);
    let area = |part: &[u32]| view.bounds(part).grown([finish.edge_length / 4.0; 2]).area();
    let rest = || parts.iter().copied().filter(|part| !is_giant(part));
    let factor = (SHARE * area(giant) / rest().map(area).sum::<f64>()).sqrt();
    // A mesh or a tree takes room in proportion to its vertices, and needs no help.
    let dense = area(giant) < 0.25 * giant.len() as f64 * finish.edge_length.powi(2);
    if factor >= 1.0 || !dense || layout.dim == 1 {
        return 1.0;
    }
    let factor = factor.max(LEAST_FACTOR);
    for &vertex in rest().flatten() {
        let point = &mut coordinates[vertex as usize * layout.dim..][..layout.dim];
        point.iter_mut().for_each(|coordinate| *coordinate *= factor);
    }
    factor
}
