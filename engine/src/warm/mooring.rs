//! Given positions on the way up a hierarchy.
//!
//! The coarsest levels are laid out freely. Once the given vertices fall into enough different
//! coarse vertices, the layout is fitted to them, and those stay pinned from then on.

use super::Given;
use super::similarity::Similarity;
use crate::forces::{Anchors, Attraction, PINNED};
use crate::ladder::Ladder;
use crate::vector::{Vector, rescale};

/// The most edges looked at in spreading out what a fit leaves over.
const SPREADING_WORK: usize = 300_000;

pub(crate) struct Mooring<const D: usize> {
    /// For each level, in the given frame.
    levels: Vec<Anchors<D>>,
    /// The layout's size over its size in the given frame, once it has been fitted.
    scale: Option<f64>,
    /// Whether the positions tell only the frame, and hold nothing but the pins.
    loose: bool,
    /// Whether the points come from the given positions, rather than from an expansion.
    in_place: bool,
    edge: f32,
    dim: usize,
}

impl<const D: usize> Mooring<D> {
    pub(crate) fn new(given: &Given<D>, ladder: &Ladder, dim: usize) -> Self {
        let originals = || ladder.original.iter().map(|&v| v as usize);
        let mut levels = vec![Anchors {
            targets: originals().map(|v| given.anchors.targets[v]).collect(),
            holds: originals().map(|v| given.anchors.holds[v]).collect(),
        }];
        // A group is pinned at the mean of its given members.
        let mut counts: Vec<f32> =
            levels[0].holds.iter().map(|&hold| f32::from(hold > 0.0)).collect();
        for level in &ladder.levels[1..if given.loose { 1 } else { ladder.levels.len() }] {
            let below = &levels[levels.len() - 1].targets;
            let groups =
                || level.children.windows(2).map(|ends| ends[0] as usize..ends[1] as usize);
            let totals: Vec<f32> = groups().map(|members| counts[members].iter().sum()).collect();
            let mean = |(members, total): (std::ops::Range<usize>, &f32)| {
                members.map(|v| below[v] * (counts[v] / total.max(1.0))).sum()
            };
            let targets = groups().zip(&totals).map(mean).collect();
            let holds =
                totals.iter().map(|&total| if total > 0.0 { PINNED } else { 0.0 }).collect();
            levels.push(Anchors { targets, holds });
            counts = totals;
        }
        Self { levels, scale: None, loose: given.loose, in_place: false, edge: given.edge, dim }
    }

    /// For a single level whose points are already in the given frame.
    pub(crate) fn in_place(given: &Given<D>) -> Self {
        let levels = vec![given.anchors.clone()];
        Self { levels, scale: Some(1.0), loose: false, in_place: true, edge: given.edge, dim: D }
    }

    /// Moves the held vertices of `level` to their places and the others along, unless it is too
    /// early for that. Says whether it did.
    pub(crate) fn hold(
        &mut self,
        level: usize,
        attraction: &Attraction<'_>,
        points: &mut [Vector<D>],
    ) -> bool {
        let Some(anchors) = self.levels.get(level).filter(|_| !self.loose) else { return false };
        if self.in_place {
            return true;
        }
        if self.scale.is_none() {
            let wanted = self.levels[0].held().take(self.dim + 2).count();
            if anchors.held().take(wanted).count() < wanted || !self.fit(level, points) {
                return false;
            }
            self.scale = Some(1.0);
        }
        let scale = self.scale.unwrap_or(1.0) as f32;
        let mut shifts = vec![Vector::ZERO; points.len()];
        anchors.held().for_each(|v| shifts[v] = anchors.targets[v] * scale - points[v]);
        spread(&mut shifts, attraction, &anchors.holds);
        points.iter_mut().zip(shifts).for_each(|(point, shift)| *point += shift);
        true
    }

    /// Notes that the layout has been scaled by `factor`, and gives the anchors to match.
    pub(crate) fn rescaled(&mut self, level: usize, factor: f64) -> Anchors<D> {
        let scale = *self.scale.insert(self.scale.unwrap_or(1.0) * factor);
        let mut anchors = self.levels[level].clone();
        rescale(&mut anchors.targets, Vector::ZERO, scale as f32);
        anchors
    }

    /// Brings the points of the finest level into the given frame.
    pub(crate) fn restore(&self, points: &mut [Vector<D>], attraction: &Attraction<'_>) {
        if let Some(scale) = self.scale {
            return rescale(points, Vector::ZERO, scale.recip() as f32);
        }
        // One place says where the drawing goes, but not how large it is.
        if let Some(v) = self.levels[0].held().next().filter(|_| !self.fit(0, points)) {
            let factor = self.edge / attraction.mean_length(points);
            rescale(points, points[v] - self.levels[0].targets[v] * factor.recip(), factor);
        }
    }

    fn fit(&self, level: usize, points: &mut [Vector<D>]) -> bool {
        let anchors = &self.levels[level];
        let fit =
            Similarity::fit(anchors.held().map(|v| [points[v], anchors.targets[v]]), self.dim);
        fit.inspect(|fit| points.iter_mut().for_each(|point| *point = fit.apply(*point))).is_some()
    }
}

/// Makes each free vertex's shift the mean of its neighbours', by Gauss–Seidel sweeps. The layout
/// then bends towards the held vertices, where moving those alone could fold it.
fn spread<const D: usize>(shifts: &mut [Vector<D>], attraction: &Attraction<'_>, holds: &[f32]) {
    let graph = attraction.graph;
    for _ in 0..(SPREADING_WORK / graph.edge_count().max(1)).clamp(1, 2 * shifts.len()) {
        for v in (0..shifts.len()).filter(|&v| holds[v] == 0.0 && graph.degree(v) > 0) {
            let total: Vector<D> = graph.neighbours(v).iter().map(|&u| shifts[u as usize]).sum();
            shifts[v] = total * (graph.degree(v) as f32).recip();
        }
    }
}
