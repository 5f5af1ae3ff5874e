//! Negative ties, which keep their ends apart.
//!
//! A tie of weight −w has the energy −c·w·log(ℓ² + d²)/2. That is the repulsion of Fruchterman and
//! Reingold between its ends alone, which stops growing within ℓ.

use hexfdp_coarsen::{Csr, slim};

use crate::sweep;
use crate::vector::Vector;

pub(crate) struct Enmity<'a> {
    /// Only negative edges.
    ties: &'a Csr,
    /// The c and the ℓ² of the energy.
    constant: f32,
    core_squared: f32,
}

/// The negative edges of `graph`, among `count` vertices to which `new` maps its own. Those that
/// fall together add up.
pub(crate) fn negative_ties(graph: &Csr, count: usize, new: impl Fn(usize) -> u32) -> Csr {
    slim::leave_out();
    let (mut edges, mut weights) = (Vec::new(), Vec::new());
    for v in 0..graph.vertex_count() {
        for (u, weight) in graph.arcs(v).filter(|&(u, weight)| weight < 0.0 && v < u as usize) {
            edges.push([new(v), new(u as usize)]);
            weights.push(weight);
        }
    }
    Csr::from_weighted_edges(count, &edges, |edge| weights[edge], |total, _| total)
}

impl<'a> Enmity<'a> {
    /// As strong as it must be to have this `virial` once all ties are much longer than `core`.
    pub(super) fn new(ties: &'a Csr, core: f32, virial: f64) -> Self {
        slim::leave_out();
        let total = -ties.strengths().into_iter().map(f64::from).sum::<f64>() / 2.0;
        Self { ties, constant: (virial / total.max(1e-30)) as f32, core_squared: core * core }
    }

    pub(super) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        let of = |v: usize| {
            let square = |u: u32| (points[v] - points[u as usize]).length_squared();
            let each =
                |(u, weight)| f64::from(weight) * f64::from(self.core_squared + square(u)).ln();
            self.ties.arcs(v).map(each).sum::<f64>()
        };
        let [twice] = sweep::sum(points.len(), |vertices| [vertices.map(of).sum()]);
        f64::from(self.constant) * twice / 4.0
    }

    pub(super) fn add_gradient<const D: usize>(
        &self,
        points: &[Vector<D>],
        gradient: &mut [Vector<D>],
    ) {
        sweep::update(gradient, |vertices, gradient| {
            for (v, slot) in vertices.zip(gradient) {
                for (u, weight) in self.ties.arcs(v) {
                    let offset = points[v] - points[u as usize];
                    *slot += offset
                        * (self.constant * weight / (self.core_squared + offset.length_squared()));
                }
            }
            []
        });
    }
}
