//! Gives each group an area that follows its number of vertices.

use hexfdp_coarsen::Components;

use super::Groups;
use super::nest::{self, Gaps};
use crate::error::Error;
use crate::finish::rect::Rect;
use crate::finish::sizing::spacing;
use crate::finish::{self, Packing, RawLayout};
use crate::input::Input;
use crate::layout::Layout;
use crate::progress::Monitor;

/// Brings the groups to one spacing and [clears](nest::clear) them. What edges and groups hold
/// together is then sized and packed as a component would be.
pub(super) fn clear(
    input: &Input<'_>,
    groups: &Groups,
    Layout { coordinates, components, dim, .. }: &mut Layout,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let (dim, mut options) = (*dim, input.options.clone());
    let bounds = |coordinates: &[f64], members: &[u32]| {
        Rect::of_points(members.iter().map(|&v| [0, 1].map(|a| coordinates[v as usize * dim + a])))
    };
    let wholes = Components::from_labels(components[..groups.of_vertex.len()].to_vec());
    let Some(largest) = wholes.largest().map(|whole| wholes.members(whole)) else { return Ok(()) };
    let usual = Some(spacing(bounds(coordinates, largest), largest.len())).filter(|&s| s > 0.0);
    let usual = usual.unwrap_or(options.finish.edge_length);

    let labels = groups.of_vertex.iter().map(|group| group.map_or(0, |group| group + 1));
    let sets = Components::from_labels(labels.collect());
    for members in (0..sets.count()).map(|set| sets.members(set)) {
        let bounds = bounds(coordinates, members);
        let (centre, factor) = (bounds.centre(), usual / spacing(bounds, members.len()));
        if groups.of_vertex[members[0] as usize].is_some() && factor.is_finite() {
            for &vertex in members {
                let point = coordinates[vertex as usize * dim..][..dim].iter_mut();
                point.zip(centre).for_each(|(x, centre)| *x = centre + (*x - centre) * factor);
            }
        }
    }

    (options.finish.edge_length, options.finish.packing) = (usual, Packing::Graph);
    nest::clear(
        &Input { options: &options, ..*input },
        groups,
        coordinates,
        Gaps::Visible,
        monitor,
    )?;
    let layout = RawLayout::new(&input.graph.csr, &wholes, dim);
    finish::separate(&layout, coordinates, &options.finish, monitor)
}
