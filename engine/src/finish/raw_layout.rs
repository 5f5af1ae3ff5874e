//! The input of the finish, and its steps on one part.

use hexfdp_coarsen::{Components, Csr};

use super::options::{Diagram, Finish, Overlap};
use super::overlap::{self, Links};
use super::rect::{plus, times};
use super::view::View;
use super::{curl, fans, smoothing, stress, true_lengths};
use crate::error::Error;
use crate::progress::Monitor;
use crate::sweep;

/// A layout whose components each have their own origin and scale.
pub(crate) struct RawLayout<'a> {
    pub(crate) graph: &'a Csr,
    pub(crate) components: &'a Components,
    pub(crate) dim: usize,
    /// Width and height of each vertex, finite and not negative.
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    /// All components were laid out together: they are turned and scaled as one, and not packed.
    pub(crate) joint: bool,
    /// If the numbers on the edges are lengths, what a 1 among them stands for. Their ratios then
    /// hold across the components.
    pub(crate) length_unit: Option<f64>,
    /// Empty, or for each component whether it lies in the frame of given positions. If any
    /// does, those are not turned, scaled or moved; the others take their mean edge length and
    /// go into free space nearby.
    pub(crate) anchored: &'a [bool],
    /// Empty, or for each vertex whether it must stay exactly where it is.
    pub(crate) pinned: &'a [bool],
}

impl<'a> RawLayout<'a> {
    /// Of mere points, in components that are all free to move.
    pub(crate) fn new(graph: &'a Csr, components: &'a Components, dim: usize) -> Self {
        let (sizes, joint, length_unit, anchored, pinned) = Default::default();
        Self { graph, components, dim, sizes, joint, length_unit, anchored, pinned }
    }

    pub(super) fn view(&'a self, coordinates: &'a [f64]) -> View<'a> {
        View { graph: self.graph, coordinates, dim: self.dim, sizes: self.sizes }
    }

    /// For each part, the mean wanted length of its edges over that of all edges.
    pub(super) fn relative_lengths(&self, parts: &[&[u32]]) -> Vec<f64> {
        if self.length_unit.is_none() || self.graph.weights().is_none() {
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
    pub(super) fn is_united(&self, component: usize) -> bool {
        self.joint || self.anchored.get(component) == Some(&true)
    }

    pub(super) fn united_vertices(&self) -> Vec<u32> {
        if !self.joint && self.anchored.is_empty() {
            return Vec::new();
        }
        let labels = (0..).zip(self.components.labels());
        labels.filter(|&(_, &label)| self.is_united(label as usize)).map(|(v, _)| v).collect()
    }

    /// The sets of vertices that move as one, each ascending. The united components come first.
    pub(super) fn parts(&'a self, united: &'a [u32]) -> Vec<&'a [u32]> {
        let apart = (0..self.components.count()).filter(|&component| !self.is_united(component));
        let united = Some(united).filter(|united| !united.is_empty());
        united.into_iter().chain(apart.map(|c| self.components.members(c))).collect()
    }

    /// The arcs from each of the ascending `members`, which are whole components, by their places in
    /// that list.
    fn arcs_among(&self, members: &[u32]) -> Vec<Vec<(u32, f32)>> {
        let rank = |v: u32| members.partition_point(|&member| member < v) as u32;
        let row =
            |&v: &u32| self.graph.arcs(v as usize).map(|(u, number)| (rank(u), number)).collect();
        members.iter().map(row).collect()
    }

    fn pins_among(&self, members: &[u32]) -> Vec<bool> {
        members.iter().map(|&v| self.pinned.get(v as usize) == Some(&true)).collect()
    }

    /// Makes the changes that [`Diagram`] asks for to `members`, which are at `points`.
    pub(super) fn polish(&self, members: &[u32], points: &mut [f64], free: bool, finish: &Finish) {
        let Diagram { true_lengths, smoothing, fan_leaves, curls, .. } = finish.diagram;
        let unit = self.length_unit.filter(|_| true_lengths).map(|unit| unit * finish.edge_length);
        let reshapes = free && self.dim == 2 && (smoothing.is_some() || fan_leaves);
        if curls && free && self.dim == 2 {
            curl::bend(points.as_chunks_mut().0, finish.edge_length);
        }
        if members.len() < 2 || (unit.is_none() && !reshapes) {
            return;
        }
        let arcs = self.arcs_among(members);
        match unit {
            Some(unit) if free => true_lengths::rescale(points, &arcs, unit),
            Some(unit) => true_lengths::fit_to_pins(points, &arcs, &self.pins_among(members), unit),
            None => {}
        }
        if let Some(method) = smoothing.filter(|_| reshapes) {
            smoothing::smooth(points.as_chunks_mut().0, &arcs, method);
        }
        if reshapes && fan_leaves {
            fans::spread_leaves(points.as_chunks_mut().0, &arcs);
        }
    }

    /// Clears the boxes of `members`, whose centres are `points`. A part that is not `free` keeps
    /// its scale and its pins.
    pub(super) fn remove_overlaps(
        &self,
        members: &[u32],
        points: &mut [f64],
        free: bool,
        finish: &Finish,
        monitor: &Monitor<'_>,
    ) -> Result<(), Error> {
        let wanted = self.dim == 2 && members.len() > 1;
        let Some(sizes) = self.sizes.filter(|_| wanted) else { return Ok(()) };
        let half = |&v: &u32| plus(times(sizes[v as usize], 0.5), finish.separation);
        let halves = members.iter().map(half).collect();
        let pinned = (!free).then(|| self.pins_among(members));
        let room = finish.diagram.edge_room;
        let shrinks = free && matches!(finish.overlap, Overlap::Prism(prism) if prism.shrink);
        let arcs = (shrinks && room != [0.0; 2]).then(|| self.arcs_among(members));
        let links = Links { pairs: arcs.map_or(Vec::new(), |arcs| stress::edges(&arcs)), room };
        overlap::remove(points.as_chunks_mut().0, halves, pinned, links, finish.overlap, monitor)
    }
}
