//! From the components' own layouts to one drawing: turn, scale, remove overlaps, pack.

mod axes;
mod curl;
mod delaunay;
mod fans;
mod options;
mod overlap;
mod pack;
mod raw_layout;
pub(crate) mod rect;
pub(crate) mod sizing;
mod smoothing;
mod stress;
#[cfg(test)]
mod tests;
mod true_lengths;
mod view;

use std::ops::Range;

use hexfdp_coarsen::{Components, Csr, is_crumb, parallel};

pub use self::options::{
    Align, Array, Diagram, Finish, Overlap, Packing, Prism, Sizing, Smoothing,
};
pub(crate) use self::raw_layout::RawLayout;
use self::rect::{Pair, Rect};
use crate::error::Error;
use crate::progress::{Monitor, Phase};
use crate::sweep;

/// The vertices of one parallel task, for passes that do only a few operations on each.
const CHUNK: usize = 2048;

/// Where components are sized by their vertices, the gaps between them, in spacings.
const GAP: f64 = 1.5;
const GAP_OF_CRUMBS: f64 = 1.2;

/// Turns `coordinates`, in which each component has its own origin and scale, into the drawing.
pub(crate) fn arrange(
    layout: &RawLayout<'_>,
    coordinates: &mut [f64],
    finish: &Finish,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    monitor.advance(Phase::Finish, 0.0)?;
    let anchored = layout.anchored.contains(&true);
    let united = layout.united_vertices();
    let parts = layout.parts(&united);
    let view = layout.view(coordinates);
    let lengths = sweep::collect(parts.len(), |part| view.mean_edge_length(parts[part]));
    let wanted = layout.relative_lengths(&parts);
    let mut finish = finish.clone();
    if anchored && !finish.diagram.true_lengths {
        finish.edge_length = lengths[0].map_or(finish.edge_length, |mean| mean / wanted[0]);
    }

    let is_free = |part: usize| !anchored || part > 0;
    reshape(&parts, coordinates, layout.dim, |part, points| {
        if is_free(part) {
            let scale = lengths[part]
                .map_or(finish.edge_length, |mean| wanted[part] * finish.edge_length / mean);
            axes::align(points, layout.dim, scale, finish.rotation.to_radians());
        }
        layout.polish(parts[part], points, is_free(part), &finish);
        Ok(())
    })?;
    if let Some((ends, degrees)) = finish.diagram.first_edge.filter(|_| !anchored) {
        turn(coordinates.as_chunks_mut().0, ends, degrees.to_radians());
    }
    separate(layout, coordinates, &finish, monitor)
}

/// Removes overlaps and packs, without turning any part: for boxes that face the right way already.
pub(crate) fn separate(
    layout: &RawLayout<'_>,
    coordinates: &mut [f64],
    finish: &Finish,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    let anchored = layout.anchored.contains(&true);
    let united = layout.united_vertices();
    let parts = layout.parts(&united);
    if finish.overlap != Overlap::Keep {
        reshape(&parts, coordinates, layout.dim, |part, points| {
            layout.remove_overlaps(parts[part], points, !anchored || part > 0, finish, monitor)
        })?;
    }
    match finish.sizing {
        _ if parts.len() <= 1 => {}
        Sizing::Edges => pack_parts(layout, &parts, coordinates, finish),
        Sizing::Vertices => size_and_pack(layout, &parts, coordinates, finish),
    }
    Ok(())
}

/// Removes the overlaps between boxes of these `sizes` as `finish` says, as if they were one
/// component. Not part of the stable API.
///
/// # Errors
/// If a number is out of range.
pub fn separate_boxes(centres: &mut [Pair], sizes: &[Pair], finish: &Finish) -> Result<(), Error> {
    finish.validate()?;
    Error::check_length("sizes", centres.len(), sizes.len())?;
    let mut numbers = centres.iter().chain(sizes).flatten();
    Error::require(numbers.all(|x| x.abs() <= 1e100), "sizes", "must be at most 1e100")?;
    let (graph, whole) = (Csr::from_edges(centres.len(), &[]), Components::whole(centres.len()));
    let layout = RawLayout { sizes: Some(sizes), ..RawLayout::new(&graph, &whole, 2) };
    separate(&layout, centres.as_flattened_mut(), finish, &Monitor::default())
}

fn pack_parts(layout: &RawLayout<'_>, parts: &[&[u32]], coordinates: &mut [f64], finish: &Finish) {
    let anchored = layout.anchored.contains(&true);
    let offsets = pack::offsets(layout.view(coordinates), parts, anchored, finish);
    shift(parts, &offsets, coordinates, layout.dim);
}

/// Sizes the parts by their vertices, packs all but the crumbs, and sets those in rows underneath.
fn size_and_pack(
    layout: &RawLayout<'_>,
    parts: &[&[u32]],
    coordinates: &mut [f64],
    finish: &Finish,
) {
    let spacings = sizing::by_vertices(layout, coordinates, finish.edge_length);
    let components = layout.components;
    let largest = components.largest_size();
    let (crumbs, rest): (Vec<&[u32]>, Vec<_>) = parts.iter().partition(|part| {
        is_crumb(part.len(), largest)
            && !layout.is_united(components.labels()[part[0] as usize] as usize)
            && !matches!(finish.packing, Packing::Array(_))
    });
    if rest.len() > 1 {
        // The packer's gap is half an edge.
        let finish = Finish { edge_length: 2.0 * GAP * spacings.usual, ..finish.clone() };
        pack_parts(layout, &rest, coordinates, &finish);
    }
    let view = layout.view(coordinates);
    let above = rest.iter().map(|part| view.bounds(part)).fold(Rect::EMPTY, Rect::union);
    let gap = (GAP_OF_CRUMBS * spacings.of_crumbs).max(finish.margin.unwrap_or(0.0));
    shift(&crumbs, &pack::rows::offsets(view, &crumbs, above, gap), coordinates, layout.dim);
}

/// Lets `change` rewrite the coordinates of each part, as one slice, in parallel.
fn reshape(
    parts: &[&[u32]],
    coordinates: &mut [f64],
    dim: usize,
    change: impl Fn(usize, &mut [f64]) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    if parts.len() == 1 {
        return change(0, coordinates);
    }
    let mut gathered = vec![0.0; coordinates.len()];
    let batches = batches(parts);
    let size =
        |batch: &Range<usize>| parts[batch.clone()].iter().map(|part| part.len() * dim).sum();
    let pieces = parallel::split_mut(&mut gathered, batches.iter().map(size));
    let outcomes = parallel::map(batches.into_iter().zip(pieces), |(mut batch, mut rest)| {
        batch.try_for_each(|part| {
            let points;
            (points, rest) = std::mem::take(&mut rest).split_at_mut(parts[part].len() * dim);
            for (point, &vertex) in points.chunks_exact_mut(dim).zip(parts[part]) {
                point.copy_from_slice(&coordinates[vertex as usize * dim..][..dim]);
            }
            change(part, points)
        })
    });
    outcomes.into_iter().collect::<Result<(), Error>>()?;
    for (point, &vertex) in gathered.chunks_exact(dim).zip(parts.iter().copied().flatten()) {
        coordinates[vertex as usize * dim..][..dim].copy_from_slice(point);
    }
    Ok(())
}

/// Runs of consecutive parts that each hold enough vertices for a task.
fn batches(parts: &[&[u32]]) -> Vec<Range<usize>> {
    let (mut batches, mut start, mut vertices) = (Vec::new(), 0, 0);
    for (end, part) in (1..).zip(parts) {
        vertices += part.len();
        if vertices >= parallel::CHUNK || end == parts.len() {
            batches.push(start..end);
            (start, vertices) = (end, 0);
        }
    }
    batches
}

/// Turns all points about the origin until the line between the `ends` has this `angle`, in
/// radians. Not part of the stable API.
pub fn turn(points: &mut [Pair], ends: [u32; 2], angle: f64) {
    let [tail, head] = ends.map(|end| points[end as usize]);
    let (sin, cos) = (angle - (head[1] - tail[1]).atan2(head[0] - tail[0])).sin_cos();
    for point in points {
        let [x, y] = *point;
        *point = [cos * x - sin * y, sin * x + cos * y];
    }
}

/// Moves each part along the first two axes.
fn shift(parts: &[&[u32]], offsets: &[Pair], coordinates: &mut [f64], dim: usize) {
    for (part, offset) in parts.iter().zip(offsets).filter(|(_, offset)| **offset != [0.0; 2]) {
        for &vertex in *part {
            let point = &mut coordinates[vertex as usize * dim..][..dim];
            point.iter_mut().zip(offset).for_each(|(coordinate, by)| *coordinate += by);
        }
    }
}
