//! Sparse stress: springs from every vertex to a few pivots, as long as the paths to them.
//!
//! The energy is Σ m·c·(d/(s·h) − 1)² over vertices and pivots, where h is the number of hops, s
//! the length of a hop and c a constant. Pivots are not pulled back, as in Ortmann, Klimenta and
//! Brandes's sparse stress model.

use std::array::from_fn;

use hexfdp_coarsen::{Csr, Level, parallel};

use crate::sweep;
use crate::vector::Vector;

const PIVOTS: usize = 32;

/// The pivots, and one over each vertex's distance from them, on one level.
pub(crate) struct Distances {
    pivots: [u32; PIVOTS],
    nearness: Vec<[f32; PIVOTS]>,
}

impl Distances {
    /// For every level of a connected graph's hierarchy. Neighbours there have close numbers, so
    /// pivots at even steps are spread over the graph.
    pub(crate) fn of(levels: &[Level]) -> Vec<Self> {
        let (graph, count) = (&levels[0].graph, levels[0].mass.len());
        let pivots = from_fn(|pivot| ((2 * pivot + 1) * count / (2 * PIVOTS)) as u32);
        let hops = parallel::map(pivots, |pivot| hops_from(graph, pivot));
        let nearness = sweep::collect(count, |v| from_fn(|p| (hops[p][v].max(1) as f32).recip()));
        let mut all = vec![Self { pivots, nearness }];
        for pair in levels.windows(2) {
            all.push(all[all.len() - 1].coarsened(&pair[0].mass, &pair[1]));
        }
        all
    }

    /// A coarse vertex is as far from a pivot as its members are in the mean.
    fn coarsened(&self, mass: &[f32], coarse: &Level) -> Self {
        let children = &coarse.children;
        let parent = |v: u32| children.partition_point(|&start| start <= v) as u32 - 1;
        let nearness = sweep::collect(coarse.mass.len(), |group| {
            let members = children[group] as usize..children[group + 1] as usize;
            let total =
                |p: usize| members.clone().map(|v| mass[v] / self.nearness[v][p]).sum::<f32>();
            from_fn(|pivot| coarse.mass[group] / total(pivot))
        });
        Self { pivots: self.pivots.map(parent), nearness }
    }
}

fn hops_from(graph: &Csr, source: u32) -> Vec<u32> {
    let mut hops = vec![u32::MAX; graph.vertex_count()];
    hops[source as usize] = 0;
    let mut queue = vec![source];
    let mut next = 0;
    while let Some(&v) = queue.get(next) {
        for &u in graph.neighbours(v as usize) {
            if hops[u as usize] == u32::MAX {
                hops[u as usize] = hops[v as usize] + 1;
                queue.push(u);
            }
        }
        next += 1;
    }
    hops
}

pub(crate) struct Stress<'a> {
    distances: &'a Distances,
    mass: &'a [f32],
    /// 1/s and c.
    per_hop: f32,
    constant: f32,
}

impl<'a> Stress<'a> {
    /// Takes the s that fits `points` best, and the c that makes the energy `weight` times the
    /// mean squared error.
    pub(crate) fn new<const D: usize>(
        distances: &'a Distances,
        mass: &'a [f32],
        points: &[Vector<D>],
        weight: f64,
    ) -> Self {
        let mut stress = Self { distances, mass, per_hop: 1.0, constant: 1.0 };
        let [total, first, second] = stress.sum(points, |ratio| [1.0, ratio, ratio * ratio]);
        (stress.per_hop, stress.constant) = ((first / second) as f32, (weight / total) as f32);
        stress
    }

    pub(super) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        f64::from(self.constant) * self.sum(points, |ratio| [(ratio - 1.0).powi(2)])[0]
    }

    /// Σ m·term(d/(s·h)).
    fn sum<const D: usize, const N: usize>(
        &self,
        points: &[Vector<D>],
        term: impl Fn(f64) -> [f64; N] + Sync,
    ) -> [f64; N] {
        sweep::sum(points.len(), |vertices| {
            let mut sums = [0.0; N];
            for v in vertices {
                for (&pivot, nearness) in
                    self.distances.pivots.iter().zip(self.distances.nearness[v])
                {
                    let d = (points[v] - points[pivot as usize]).length();
                    let terms = term((d * nearness * self.per_hop).into());
                    (0..N).for_each(|i| sums[i] += f64::from(self.mass[v]) * terms[i]);
                }
            }
            sums
        })
    }

    pub(super) fn stiffness(&self, v: usize) -> f32 {
        let squares: f32 =
            self.distances.nearness[v].iter().map(|n| (n * self.per_hop).powi(2)).sum();
        2.0 * self.constant * self.mass[v] * squares
    }

    pub(super) fn add_gradient<const D: usize>(
        &self,
        points: &[Vector<D>],
        gradient: &mut [Vector<D>],
    ) {
        // By axis, so that the loops over the pivots are vectorised.
        let pivots: [[f32; PIVOTS]; D] =
            from_fn(|axis| self.distances.pivots.map(|pivot| points[pivot as usize][axis]));
        sweep::update(gradient, |vertices, gradient| {
            for (v, slot) in vertices.zip(gradient) {
                let offset = |axis: usize, pivot: usize| points[v][axis] - pivots[axis][pivot];
                let mut tensions = self.distances.nearness[v];
                for (pivot, tension) in tensions.iter_mut().enumerate() {
                    let square = (0..D).fold(1e-12, |sum, axis| sum + offset(axis, pivot).powi(2));
                    let inverse_rest = *tension * self.per_hop;
                    *tension = inverse_rest * (inverse_rest - square.sqrt().recip());
                }
                for axis in 0..D {
                    let mut lanes = [0.0; 8];
                    (0..PIVOTS).for_each(|p| lanes[p % 8] += tensions[p] * offset(axis, p));
                    slot[axis] += 2.0 * self.constant * self.mass[v] * lanes.iter().sum::<f32>();
                }
            }
            []
        });
    }
}
