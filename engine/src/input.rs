//! What the caller gave: checked at the door, and read in the terms that the engine needs.

use hexfdp_coarsen::Components;

use crate::error::Error;
use crate::finish::Sizing;
use crate::graph::Graph;
use crate::options::{Disconnected, Options};

/// Coordinates and sizes beyond this would overflow when squared and summed.
const LARGEST: f64 = 1e100;

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) options: &'a Options,
    pub(crate) sizes: Option<&'a [[f64; 2]]>,
    pub(crate) start: Option<&'a [f64]>,
    pub(crate) pins: &'a [u32],
}

impl Input<'_> {
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.options.validate()?;
        let (vertex_count, dim) = (self.graph.vertex_count(), self.options.dim);
        let takes_signs = self.graph.signed.is_none() || !self.options.takes_lengths();
        Error::require(takes_signs, "focus", "a length cannot be negative")?;
        if let Some(sizes) = self.sizes {
            Error::check_length("sizes", vertex_count, sizes.len())?;
            let in_range = sizes.as_flattened().iter().all(|size| (0.0..=LARGEST).contains(size));
            Error::require(in_range, "sizes", "must be from 0 to 1e100")?;
        }
        if let Some(start) = self.start {
            Error::check_length("starting coordinates", vertex_count * dim, start.len())?;
            let reason = "gravity would move the components, which given positions keep in place";
            Error::require(self.options.components != Disconnected::Gravity, "components", reason)?;
            let is_too_far = start.iter().any(|coordinate| coordinate.abs() > LARGEST);
            Error::require(!is_too_far, "start", "coordinates must be from -1e100 to 1e100")?;
        }
        for vertex in self.pins.iter().map(|&vertex| vertex as usize) {
            if vertex >= vertex_count {
                return Err(Error::NoSuchVertex { vertex, vertex_count });
            }
            if self.position(vertex).is_none() {
                return Err(Error::invalid("pins", format!("vertex {vertex} has no position")));
            }
        }
        Ok(())
    }

    /// The options, with the sizing that applies to this input.
    pub(crate) fn settled_options(&self) -> Options {
        let mut options = self.options.clone();
        let has_lengths = options.takes_lengths() && self.graph.has_numbers;
        if has_lengths || self.sizes.is_some() || options.dim == 1 {
            options.finish.sizing = Sizing::Edges;
        }
        options
    }

    /// Where `vertex` starts, if that was given.
    #[inline]
    pub(crate) fn position(&self, vertex: usize) -> Option<&[f64]> {
        let position = &self.start?[vertex * self.options.dim..][..self.options.dim];
        position.iter().all(|coordinate| !coordinate.is_nan()).then_some(position)
    }

    /// For each component, whether it has a given position. Empty if there are none at all.
    pub(crate) fn anchored(&self, components: &Components) -> Vec<bool> {
        let given = |&v: &u32| self.position(v as usize).is_some();
        let count = if self.start.is_some() { components.count() } else { 0 };
        (0..count).map(|component| components.members(component).iter().any(given)).collect()
    }

    /// For each vertex, whether it stays exactly where it starts. Empty without given positions.
    pub(crate) fn pinned(&self) -> Vec<bool> {
        let count = if self.start.is_some() { self.graph.vertex_count() } else { 0 };
        let firm = |v| self.options.firmness == 1.0 && self.position(v).is_some();
        let mut pinned: Vec<bool> = (0..count).map(firm).collect();
        self.pins.iter().for_each(|&v| pinned[v as usize] = true);
        pinned
    }

    /// The mean length of a sample of the edges with both ends given, at the vertices that `count`.
    pub(crate) fn given_edge_length(&self, counts: impl Fn(usize) -> bool) -> Option<f64> {
        let count = self.start.map(|_| self.graph.vertex_count())?;
        let length = |(v, &u): (usize, &u32)| {
            let (a, b) = (self.position(v)?, self.position(u as usize)?);
            Some(a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt())
        };
        let sample = (0..count).step_by((count / 1024) | 1).filter(|&v| counts(v));
        let edges =
            sample.flat_map(|v| self.graph.csr.neighbours(v).iter().take(8).map(move |u| (v, u)));
        let lengths: Vec<f64> = edges.filter_map(length).collect();
        Some(lengths.iter().sum::<f64>() / lengths.len() as f64).filter(|&mean| mean > 1e-100)
    }
}
