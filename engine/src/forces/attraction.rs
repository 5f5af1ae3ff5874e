//! The forces along all edges of one level.

use std::hint::select_unpredictable;
use std::ops::Range;

use hexfdp_coarsen::Csr;

use super::spring::{Spring, cauchy, fade};
use crate::sweep;
use crate::vector::Vector;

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

    /// Writes the gradient of the attraction energy for the given vertices.
    pub(crate) fn gradient<const D: usize>(
        &self,
        points: &[Vector<D>],
        vertices: Range<usize>,
        gradient: &mut [Vector<D>],
    ) {
        // The default springs get loops of their own, which the compiler vectorises.
        let core = self.rest;
        match (self.spring, self.graph.weights()) {
            (Spring::Linear, None) => {
                self.sum_pulls(points, vertices, gradient, |_, d2| fade(d2, core))
            }
            (Spring::Linear, Some(w)) => {
                self.sum_pulls(points, vertices, gradient, |arc, d2| w[arc] * fade(d2, core))
            }
            (Spring::Cubic, None) => self.sum_pulls(points, vertices, gradient, |_, d2| d2.sqrt()),
            (Spring::Cubic, Some(w)) => {
                self.sum_pulls(points, vertices, gradient, |arc, d2| w[arc] * d2.sqrt())
            }
            (Spring::Cauchy { tail }, Some(w)) => {
                self.sum_pulls(points, vertices, gradient, |arc, d2| {
                    w[arc] * cauchy(d2, core, tail)
                })
            }
            (spring, _) => {
                for (v, slot) in vertices.zip(gradient) {
                    self.graph.prefetch(v, points);
                    let pull = |arc: Arc| {
                        let edge = points[v] - points[arc.to];
                        edge * (arc.weight * spring.tension(edge.length(), arc.rest))
                    };
                    *slot = self.arcs(v).map(pull).sum();
                }
            }
        }
    }

    /// Takes each row four arcs at a time, padded with edges of length zero. `tension` gets an
    /// arc's index and its squared length.
    #[inline(always)]
    fn sum_pulls<const D: usize>(
        &self,
        points: &[Vector<D>],
        vertices: Range<usize>,
        gradient: &mut [Vector<D>],
        tension: impl Fn(usize, f32) -> f32,
    ) {
        let targets = self.graph.targets();
        for (v, slot) in vertices.zip(gradient) {
            self.graph.prefetch(v, points);
            let (row, point) = (self.graph.row(v), points[v]);
            let mut sums = [[0.0; 4]; D];
            let mut first = row.start;
            while first < row.end {
                let (mut edges, mut squares, mut tensions) = ([[0.0; 4]; D], [0.0; 4], [0.0; 4]);
                let arcs = [0, 1, 2, 3].map(|lane| (first + lane).min(row.end - 1));
                for lane in 0..4 {
                    let other = points[select_unpredictable(
                        first + lane < row.end,
                        targets[arcs[lane]] as usize,
                        v,
                    )];
                    (0..D).for_each(|axis| edges[axis][lane] = point[axis] - other[axis]);
                }
                for edge in &edges {
                    (0..4).for_each(|lane| squares[lane] += edge[lane] * edge[lane]);
                }
                (0..4).for_each(|lane| tensions[lane] = tension(arcs[lane], squares[lane]));
                for (sum, edge) in sums.iter_mut().zip(&edges) {
                    (0..4).for_each(|lane| sum[lane] += edge[lane] * tensions[lane]);
                }
                first += 4;
            }
            *slot = Vector(sums.map(|[a, b, c, d]| (a + c) + (b + d)));
        }
    }

    /// The mean eigenvalue of the safe Hessian of one edge of length `d`.
    #[inline(always)]
    pub(crate) fn edge_stiffness(&self, arc: Arc, d: f32) -> f32 {
        let [across, along] = self.spring.safe_curvatures(d, arc.rest);
        arc.weight * 0.5 * (across + along)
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

    /// The sums that [`Spring::virial`] needs.
    pub(crate) fn moments<const D: usize>(&self, points: &[Vector<D>]) -> [f64; 2] {
        self.sum_over_edges(points, |d, rest| self.spring.moments(d, rest))
    }

    /// The same sums if every edge had length 1.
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
        let mut sample: Vec<f32> =
            (0..targets.len()).step_by((targets.len() / 256) | 1).map(length).collect();
        sample.sort_unstable_by(f32::total_cmp);
        sample.get(sample.len() / 2).copied().unwrap_or(0.0)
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
