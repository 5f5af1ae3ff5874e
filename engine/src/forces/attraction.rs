//! The forces along all edges of one level.

use hexfdp_coarsen::Csr;

use super::spring::Spring;
use crate::sweep;
use crate::vector::{Vector, median};

/// One edge, as seen from one of its ends.
#[derive(Clone, Copy)]
pub(crate) struct Arc {
    pub(crate) to: usize,
    pub(crate) weight: f32,
    pub(crate) rest: f32,
}

#[derive(Clone, Copy)]
pub(crate) struct Attraction<'a> {
    pub(crate) graph: &'a Csr,
    pub(crate) spring: Spring,
    /// One for each arc, or none if all are `rest`.
    pub(crate) rest_lengths: &'a [f32],
    pub(crate) rest: f32,
}

impl<'a> Attraction<'a> {
    /// With rest lengths of 1.
    pub(crate) fn new(graph: &'a Csr, spring: Spring) -> Self {
        Self { graph, spring, rest_lengths: &[], rest: 1.0 }
    }

    #[inline(always)]
    pub(crate) fn arcs(&self, v: usize) -> impl Iterator<Item = Arc> {
        let lengths = self.rest_lengths.get(self.graph.row(v)).unwrap_or_default();
        self.graph.arcs(v).enumerate().map(move |(index, (to, weight))| Arc {
            to: to as usize,
            weight,
            rest: lengths.get(index).copied().unwrap_or(self.rest),
        })
    }

    /// The [stiffness](Spring::stiffness) of one edge of length `d`.
    #[inline(always)]
    pub(crate) fn edge_stiffness(&self, arc: Arc, d: f32) -> f32 {
        arc.weight * self.spring.stiffness(d, arc.rest)
    }

    /// The same, summed over the edges of `v`.
    pub(crate) fn stiffness<const D: usize>(&self, points: &[Vector<D>], v: usize) -> f32 {
        self.arcs(v)
            .map(|arc| self.edge_stiffness(arc, (points[v] - points[arc.to]).length()))
            .sum()
    }

    pub(crate) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        self.sum_over_edges(points, |d, rest| [self.spring.energy(d.into(), rest.into())])[0]
    }

    /// The sums that [`Spring::virial`] needs, if every edge had length 1.
    pub(crate) fn unit_moments(&self) -> [f64; 2] {
        let anywhere = vec![Vector::<2>::ZERO; self.graph.vertex_count()];
        self.sum_over_edges(&anywhere, |_, rest| self.spring.moments(1.0, rest))
    }

    /// The weighted mean length of the edges, or zero if there are none.
    pub(crate) fn mean_length<const D: usize>(&self, points: &[Vector<D>]) -> f32 {
        let [length, weight] = self.sum_over_edges(points, |d, _| [d.into(), 1.0]);
        if weight > 0.0 { (length / weight) as f32 } else { 0.0 }
    }

    /// The median length of a sample of the edges, or zero if there are none.
    pub(crate) fn median_length<const D: usize>(&self, points: &[Vector<D>]) -> f32 {
        let (offsets, targets) = (self.graph.offsets(), self.graph.targets());
        let length = |arc: usize| {
            let from = offsets.partition_point(|&offset| offset as usize <= arc) - 1;
            (points[from] - points[targets[arc] as usize]).length()
        };
        median((0..targets.len()).step_by((targets.len() / 256) | 1).map(length)).unwrap_or(0.0)
    }

    /// Σ weight × `term(length, rest length)`.
    fn sum_over_edges<const D: usize, const N: usize>(
        &self,
        points: &[Vector<D>],
        term: impl Fn(f32, f32) -> [f64; N] + Sync,
    ) -> [f64; N] {
        let twice = sweep::sum(points.len(), |vertices| {
            let mut sums = [0.0; N];
            for v in vertices {
                self.graph.prefetch(v, points);
                for arc in self.arcs(v) {
                    let terms = term((points[v] - points[arc.to]).length(), arc.rest);
                    (0..N).for_each(|i| sums[i] += f64::from(arc.weight) * terms[i]);
                }
            }
            sums
        });
        twice.map(|sum| sum / 2.0)
    }
}
