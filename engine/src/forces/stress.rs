//! Sparse stress: springs from every vertex to a few pivots, as long as the paths to them.
//!
//! The energy is Σ m·c·(d − s·h)² over vertices and pivots, where h is the number of hops, s the
//! length of a hop and c a constant. Pivots are not pulled back. The usual weight 1/h² is left
//! out: it would dent the drawing round each pivot, and near distances are the other forces' work.

use std::array::from_fn;

use hexfdp_coarsen::{Csr, Level, parallel};

use crate::sweep;
use crate::vector::Vector;

const PIVOTS: usize = 32;

/// The pivots, and each vertex's distance from them, on one level.
pub(crate) struct Distances {
    pivots: [u32; PIVOTS],
    hops: Vec<[f32; PIVOTS]>,
}

impl Distances {
    /// For every level of a connected graph's hierarchy. Neighbours there have close numbers, so
    /// pivots at even steps are spread over the graph.
    pub(crate) fn of(levels: &[Level]) -> Vec<Self> {
        let (graph, count) = (&levels[0].graph, levels[0].mass.len());
        let pivots = from_fn(|pivot| ((2 * pivot + 1) * count / (2 * PIVOTS)) as u32);
        let found = parallel::map(pivots, |pivot| hops_from(graph, pivot));
        let hops = sweep::collect(count, |v| from_fn(|p| found[p][v] as f32));
        let mut all = vec![Self { pivots, hops }];
        for pair in levels.windows(2) {
            all.push(all[all.len() - 1].coarsened(&pair[0].mass, &pair[1]));
        }
        all
    }

    /// A coarse vertex is as far from a pivot as its members are in the mean.
    fn coarsened(&self, mass: &[f32], coarse: &Level) -> Self {
        let children = &coarse.children;
        let parent = |v: u32| children.partition_point(|&start| start <= v) as u32 - 1;
        let hops = sweep::collect(coarse.mass.len(), |group| {
            let members = children[group] as usize..children[group + 1] as usize;
            let total = |p: usize| members.clone().map(|v| mass[v] * self.hops[v][p]).sum::<f32>();
            from_fn(|pivot| total(pivot) / coarse.mass[group])
        });
        Self { pivots: self.pivots.map(parent), hops }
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
    /// s and c.
    hop: f32,
    constant: f32,
}

impl<'a> Stress<'a> {
    /// Takes the s that fits `points` best, and the c that makes the energy `weight` times the
    /// mean squared error over the mean squared distance.
    pub(crate) fn new<const D: usize>(
        distances: &'a Distances,
        mass: &'a [f32],
        points: &[Vector<D>],
        weight: f64,
    ) -> Self {
        let unfitted = Self { distances, mass, hop: 1.0, constant: 0.0 };
        let [squares, products] = unfitted.sum(points, |d, hops| [d * d, d * hops]);
        Self { hop: (squares / products) as f32, constant: (weight / squares) as f32, ..unfitted }
    }

    pub(super) fn energy<const D: usize>(&self, points: &[Vector<D>]) -> f64 {
        f64::from(self.constant) * self.sum(points, |d, rest| [(d - rest).powi(2)])[0]
    }

    /// Σ m·term(d, s·h).
    fn sum<const D: usize, const N: usize>(
        &self,
        points: &[Vector<D>],
        term: impl Fn(f64, f64) -> [f64; N] + Sync,
    ) -> [f64; N] {
        sweep::sum(points.len(), |vertices| {
            let mut sums = [0.0; N];
            for v in vertices {
                for (&pivot, hops) in self.distances.pivots.iter().zip(self.distances.hops[v]) {
                    let d = (points[v] - points[pivot as usize]).length();
                    let terms = term(d.into(), (hops * self.hop).into());
                    (0..N).for_each(|i| sums[i] += f64::from(self.mass[v]) * terms[i]);
                }
            }
            sums
        })
    }

    pub(super) fn stiffness(&self, v: usize) -> f32 {
        self.constant * self.mass[v] * PIVOTS as f32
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
                let mut tensions = self.distances.hops[v];
                for (pivot, tension) in tensions.iter_mut().enumerate() {
                    let square = (0..D).fold(1e-12, |sum, axis| sum + offset(axis, pivot).powi(2));
                    *tension = 1.0 - *tension * self.hop / square.sqrt();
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
