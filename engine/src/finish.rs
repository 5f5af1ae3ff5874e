//! From the components' own layouts to one drawing: turn, scale, remove overlaps, pack.

mod axes;
mod delaunay;
mod fans;
mod giant;
mod options;
mod overlap;
mod pack;
mod raw_layout;
pub(crate) mod rect;
mod smoothing;
mod stress;
#[cfg(test)]
mod tests;
mod true_lengths;
mod view;

use std::ops::Range;

use hexfdp_coarsen::parallel;

pub use self::options::{Align, Array, Diagram, Finish, Overlap, Packing, Prism, Smoothing};
pub(crate) use self::raw_layout::RawLayout;
use self::rect::Pair;
use crate::error::Error;
use crate::progress::{Monitor, Phase};
use crate::sweep;

/// The vertices of one parallel task, for passes that do only a few operations on each.
const CHUNK: usize = 2048;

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
    if parts.len() > 1 {
        let mut finish = finish.clone();
        if !anchored && layout.length_unit.is_none() && layout.sizes.is_none() {
            finish.edge_length *= giant::shrink_the_rest(layout, &parts, coordinates, &finish);
        }
        let offsets = pack::offsets(layout.view(coordinates), &parts, anchored, &finish);
        shift(&parts, &offsets, coordinates, layout.dim);
    }
    Ok(())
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

/// Turns all points about the origin until the line between the `ends` has this `angle`.
fn turn(points: &mut [Pair], ends: [u32; 2], angle: f64) {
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
