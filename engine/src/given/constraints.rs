//! Given positions as constraints on each level of a hierarchy.
//!
//! The coarsest levels are laid out freely. Once the given vertices fall into enough different
//! coarse vertices, the layout is fitted to them, and those stay pinned from then on.

use std::array::from_fn;

use hexfdp_coarsen::Csr;

use super::Given;
use super::similarity::Similarity;
use crate::conjugate_gradients::{Row, solve};
use crate::forces::{Anchors, Attraction, PINNED, Spring};
use crate::spring_hierarchy::SpringHierarchy;
use crate::vector::{Vector, rescale};

/// The most edge visits in one call of [`bend`].
const BENDING_WORK: usize = 500_000;

/// A [`graft`] may take this many solver steps however large it is, so that no seam shows.
const GRAFTING_STEPS: usize = 60;

/// See [`Constraints::tautness`].
const TAUT: f64 = 1.1;

pub(crate) struct Constraints<const D: usize> {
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

impl<const D: usize> Constraints<D> {
    pub(crate) fn new(given: &Given<D>, hierarchy: &SpringHierarchy, dim: usize) -> Self {
        let originals = || hierarchy.original.iter().map(|&v| v as usize);
        let mut levels = vec![Anchors {
            targets: originals().map(|v| given.anchors.targets[v]).collect(),
            holds: originals().map(|v| given.anchors.holds[v]).collect(),
        }];
        // A group is pinned at the mean of its given members.
        let mut counts: Vec<f32> =
            levels[0].holds.iter().map(|&hold| f32::from(hold > 0.0)).collect();
        for level in &hierarchy.levels[1..if given.loose { 1 } else { hierarchy.levels.len() }] {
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

    /// Moves the held vertices of `level` to their targets, and the others along. Returns false if
    /// the level is still laid out freely.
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
            if anchors.held().take(wanted).count() < wanted || !fit(points, anchors, self.dim) {
                return false;
            }
            self.scale = Some(1.0);
        }
        bend(points, attraction.graph, anchors, self.scale.unwrap_or(1.0) as f32, 0);
        true
    }

    /// The factor on the optimal scale. It keeps a pinned layout slightly stretched, since a slack
    /// one bulges past its pins and folds.
    pub(crate) fn tautness(&self) -> f64 {
        if self.scale.is_some() && !self.in_place { TAUT } else { 1.0 }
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
        if let Some(v) =
            self.levels[0].held().next().filter(|_| !fit(points, &self.levels[0], self.dim))
        {
            let factor = self.edge / attraction.mean_length(points);
            rescale(points, points[v] - self.levels[0].targets[v] * factor.recip(), factor);
        }
    }
}

/// Turns a free layout of `graph` to fit the held vertices, gives its edges the `given` length,
/// and bends it so that they are in their places.
pub(crate) fn graft<const D: usize>(
    points: &mut [Vector<D>],
    graph: &Csr,
    given: &Given<D>,
    dim: usize,
) {
    let anchors = &given.anchors;
    let share = (anchors.held().count() as f32).recip();
    let middle = |side: &[Vector<D>]| anchors.held().map(|v| side[v] * share).sum::<Vector<D>>();
    let to = middle(&anchors.targets);
    // A long border is nearly a line, whose slight bend would decide on which side the layout falls.
    // So the edges within it count too, drawn out to its length.
    let squares = anchors.held().map(|v| (anchors.targets[v] - to).length_squared() * share);
    let stretch = squares.sum::<f32>().sqrt() / given.edge;
    let pairs = anchors.held().flat_map(|v| {
        let held = graph.neighbours(v).iter().map(|&u| u as usize).filter(|&u| given.is_known(u));
        let sides = [&*points, &anchors.targets];
        held.chain([v]).map(move |u| sides.map(|side| side[v] + (side[u] - side[v]) * stretch))
    });
    if let Some(fit) = Similarity::fit(pairs, dim) {
        points.iter_mut().for_each(|point| *point = fit.apply(*point));
    }
    let (from, length) =
        (middle(points), Attraction::new(graph, Spring::Cubic).mean_length(points));
    points.iter_mut().for_each(|point| *point = to + (*point - from) * (given.edge / length));
    bend(points, graph, anchors, 1.0, GRAFTING_STEPS);
}

/// Moves the layout as a whole, to fit the held vertices to their targets. Says whether it could.
fn fit<const D: usize>(points: &mut [Vector<D>], anchors: &Anchors<D>, dim: usize) -> bool {
    let fit = Similarity::fit(anchors.held().map(|v| [points[v], anchors.targets[v]]), dim);
    fit.inspect(|fit| points.iter_mut().for_each(|point| *point = fit.apply(*point))).is_some()
}

/// Moves the held vertices to `scale` times their targets, and each other vertex by the mean of
/// its neighbours' shifts. Moving the held ones alone could fold the layout.
///
/// The shifts solve a Laplace equation.
fn bend<const D: usize>(
    points: &mut [Vector<D>],
    graph: &Csr,
    anchors: &Anchors<D>,
    scale: f32,
    least_steps: usize,
) {
    let mut shifts = vec![Vector::ZERO; points.len()];
    anchors.held().for_each(|v| shifts[v] = anchors.targets[v] * scale - points[v]);
    let row = |v: usize| {
        let pull: Vector<D> =
            graph.neighbours(v).iter().map(|&u| shifts[u as usize] - shifts[v]).sum();
        let right_side = from_fn(|axis| pull[axis].into());
        Row { right_side, preconditioner: f64::from(anchors.holds[v] == 0.0) }
    };
    let laplacian = |v: usize, x: &[[f64; D]]| {
        let add =
            |sum: [f64; D], &u: &u32| from_fn(|axis| sum[axis] + x[v][axis] - x[u as usize][axis]);
        graph.neighbours(v).iter().fold([0.0; D], add)
    };
    let most_steps = (BENDING_WORK / graph.edge_count().max(1)).max(least_steps).min(points.len());
    let free_shifts = solve((0..points.len()).map(row), laplacian, most_steps, 1e-6);
    for ((point, &held), free) in points.iter_mut().zip(&shifts).zip(free_shifts) {
        (0..D).for_each(|axis| point[axis] += held[axis] + free[axis] as f32);
    }
}
