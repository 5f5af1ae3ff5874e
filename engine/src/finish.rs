//! From the components' own layouts to one drawing: turn, scale, remove overlaps, pack.

mod axes;
mod giant;
mod options;
mod overlap;
mod pack;
mod rect;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use hexfdp_coarsen::{Components, Csr, parallel};

pub use self::options::{Align, Array, Finish, Overlap, Packing, Prism};
use self::rect::{Pair, plus, times};
use self::view::View;
use crate::error::Error;
use crate::progress::{Monitor, Phase};
use crate::sweep;

/// Vertices a task, for passes that do only a few operations on each.
const CHUNK: usize = 8192;

/// What the finish needs to know of a layout.
pub(crate) struct Drawing<'a> {
    pub(crate) graph: &'a Csr,
    pub(crate) components: &'a Components,
    pub(crate) dim: usize,
    /// Width and height of each vertex, finite and not negative.
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    /// All components were laid out together: they are turned and scaled as one, and not packed.
    pub(crate) joint: bool,
    /// The numbers on the edges are lengths, whose ratios hold across the components.
    pub(crate) has_lengths: bool,
    /// Empty, or for each component whether it lies in the frame of given positions. If any
    /// does, those are not turned, scaled or moved; the others take their mean edge length and
    /// go into free space nearby.
    pub(crate) anchored: &'a [bool],
    /// Empty, or for each vertex whether it must stay exactly where it is.
    pub(crate) pinned: &'a [bool],
}

/// Turns `coordinates`, in which each component has its own origin and scale, into the drawing.
pub(crate) fn arrange(
    drawing: &Drawing<'_>,
    coordinates: &mut [f64],
    finish: &Finish,
    monitor: &Monitor<'_>,
) -> Result<(), Error> {
    monitor.advance(Phase::Finish, 0.0)?;
    let anchored = drawing.anchored.contains(&true);
    let united = drawing.united_vertices();
    let parts = drawing.parts(&united);
    let view = drawing.view(coordinates);
    let lengths = sweep::collect(parts.len(), |part| view.mean_edge_length(parts[part]));
    let wanted = drawing.relative_lengths(&parts);
    let mut finish = finish.clone();
    if anchored {
        finish.edge_length = lengths[0].map_or(finish.edge_length, |mean| mean / wanted[0]);
    }

    reshape(&parts, coordinates, drawing.dim, |part, points| {
        let free = !anchored || part > 0;
        if free {
            let scale = lengths[part]
                .map_or(finish.edge_length, |mean| wanted[part] * finish.edge_length / mean);
            axes::align(points, drawing.dim, scale, finish.rotation.to_radians());
        }
        drawing.remove_overlaps(parts[part], points, free, &finish, monitor)
    })?;

    if parts.len() > 1 {
        if !anchored && !drawing.has_lengths && drawing.sizes.is_none() {
            finish.edge_length *= giant::shrink_the_rest(drawing, &parts, coordinates, &finish);
        }
        let offsets = pack::offsets(drawing.view(coordinates), &parts, anchored, &finish);
        shift(&parts, &offsets, coordinates, drawing.dim);
    }
    Ok(())
}

impl Drawing<'_> {
    fn view<'a>(&'a self, coordinates: &'a [f64]) -> View<'a> {
        View { graph: self.graph, coordinates, dim: self.dim, sizes: self.sizes }
    }

    /// For each part, the mean wanted length of its edges over that of all edges.
    fn relative_lengths(&self, parts: &[&[u32]]) -> Vec<f64> {
        if !self.has_lengths || self.graph.weights().is_none() {
            return vec![1.0; parts.len()];
        }
        let sums = sweep::collect(parts.len(), |part| {
            let arcs = parts[part].iter().flat_map(|&v| self.graph.arcs(v as usize));
            arcs.fold([0.0; 2], |sums, (_, length)| plus(sums, [length.into(), 1.0]))
        });
        let [total, count] = sums.iter().copied().fold([0.0; 2], plus);
        sums.iter()
            .map(|&[sum, arcs]| if arcs > 0.0 { (sum / arcs) / (total / count) } else { 1.0 })
            .collect()
    }

    /// Whether a component shares its frame with others.
    fn is_united(&self, component: usize) -> bool {
        self.joint || self.anchored.get(component) == Some(&true)
    }

    fn united_vertices(&self) -> Vec<u32> {
        if !self.joint && self.anchored.is_empty() {
            return Vec::new();
        }
        let labels = (0..).zip(self.components.labels());
        labels.filter(|&(_, &label)| self.is_united(label as usize)).map(|(v, _)| v).collect()
    }

    /// The sets of vertices that move as one, each ascending. The united components come first.
    fn parts<'a>(&'a self, united: &'a [u32]) -> Vec<&'a [u32]> {
        let apart = (0..self.components.count()).filter(|&component| !self.is_united(component));
        let united = Some(united).filter(|united| !united.is_empty());
        united.into_iter().chain(apart.map(|c| self.components.members(c))).collect()
    }

    /// Clears the boxes of `members`, whose centres are `points`. A part that is not `free` keeps
    /// its scale and its pins.
    fn remove_overlaps(
        &self,
        members: &[u32],
        points: &mut [f64],
        free: bool,
        finish: &Finish,
        monitor: &Monitor<'_>,
    ) -> Result<(), Error> {
        let wanted = finish.overlap != Overlap::Keep && self.dim == 2 && members.len() > 1;
        let Some(sizes) = self.sizes.filter(|_| wanted) else { return Ok(()) };
        let half = |&v: &u32| plus(times(sizes[v as usize], 0.5), finish.separation);
        let is_pinned = |&v: &u32| self.pinned.get(v as usize) == Some(&true);
        let halves = members.iter().map(half).collect();
        let pinned = (!free).then(|| members.iter().map(is_pinned).collect());
        overlap::remove(points.as_chunks_mut().0, halves, pinned, finish.overlap, monitor)
    }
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

/// Moves each part along the first two axes.
fn shift(parts: &[&[u32]], offsets: &[Pair], coordinates: &mut [f64], dim: usize) {
    for (part, offset) in parts.iter().zip(offsets).filter(|(_, offset)| **offset != [0.0; 2]) {
        for &vertex in *part {
            let point = &mut coordinates[vertex as usize * dim..][..dim];
            point.iter_mut().zip(offset).for_each(|(coordinate, by)| *coordinate += by);
        }
    }
}
