//! Moving vertices between communities, in parallel and yet with one result.
//!
//! A sweep takes the vertices in batches. All of a batch choose their best move at once, from the
//! same state. The moves are then made one by one, each only if it still gains.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::tally::{Tallies, Tally};
use crate::csr::Csr;
use crate::hash::mix;
use crate::parallel::{self, CHUNK};

/// Batches in a sweep. The more there are, the fewer neighbours choose without seeing each other.
const BATCHES: usize = 32;

/// Arcs in a task.
const TASK: usize = 2 * CHUNK;

/// Sweeps end once one gains less modularity than this.
const TOLERANCE: f64 = 3e-3;
const MOST_SWEEPS: u64 = 20;

/// Once the vertices that move in a sweep have this many arcs for each vertex of the graph, hardly
/// any is left undisturbed.
const BUSY: usize = 4;

/// The target of a vertex that is better off alone.
const ALONE: u32 = u32::MAX;

/// What all levels of a search share.
pub(super) struct Search {
    /// The resolution over the total volume.
    pub(super) penalty: f64,
    pub(super) tallies: Tallies,
}

pub(super) struct Partition<'a> {
    search: &'a Search,
    graph: &'a Csr,
    /// The summed weight of the input's edges at each vertex.
    volumes: &'a [f32],
    /// Each vertex's community, below the number of vertices.
    labels: Vec<u32>,
    /// The summed volume of each community, and its number of vertices.
    totals: Vec<f64>,
    sizes: Vec<u32>,
    seed: u64,
}

#[derive(Clone, Copy)]
struct Move {
    vertex: u32,
    target: u32,
    /// The weight of its edges into the target, less that of those into its own community.
    weight: f32,
}

impl<'a> Partition<'a> {
    pub(super) fn new(
        search: &'a Search,
        graph: &'a Csr,
        volumes: &'a [f32],
        labels: Vec<u32>,
        seed: u64,
    ) -> Self {
        let (mut totals, mut sizes) = (vec![0.0; labels.len()], vec![0; labels.len()]);
        for (&label, &volume) in labels.iter().zip(volumes) {
            totals[label as usize] += f64::from(volume);
            sizes[label as usize] += 1;
        }
        Self { search, graph, volumes, labels, totals, sizes, seed }
    }

    /// Leiden's local moving: each vertex goes to the community where modularity gains most, and
    /// is looked at again if a neighbour moves. Returns the labels.
    pub(super) fn move_vertices(mut self) -> Vec<u32> {
        let count = self.labels.len();
        let total_volume: f64 = self.totals.iter().sum();
        let mut unused: Vec<u32> =
            (0..count as u32).filter(|&c| self.sizes[c as usize] == 0).collect();
        let waiting: Vec<AtomicBool> = (0..count).map(|_| AtomicBool::new(true)).collect();
        // While many move, it is not worth noting whose neighbours did. From single vertices, all do.
        let mut all_again = unused.is_empty();
        for sweep in 0..MOST_SWEEPS {
            let (mut gained, mut disturbed) = (0.0, 0);
            for mut batch in self.batches(sweep) {
                batch.retain(|&v| waiting[v as usize].load(Relaxed));
                batch.iter().for_each(|&v| waiting[v as usize].store(all_again, Relaxed));
                let choose = |v: usize, tally: &mut Tally| {
                    let arcs =
                        self.graph.arcs(v).map(|(u, weight)| (self.labels[u as usize], weight));
                    let best = self.best_move(v, tally.of(self.graph.degree(v), arcs))?;
                    for &u in if all_again { &[] } else { self.graph.neighbours(v) } {
                        // A needless store would take the cache line from the other cores.
                        let flag = &waiting[u as usize];
                        if !flag.load(Relaxed) & (self.labels[u as usize] != best.target) {
                            flag.store(true, Relaxed);
                        }
                    }
                    Some(best)
                };
                for mut step in self.choices(&batch, &[], choose) {
                    let own = self.labels[step.vertex as usize];
                    let gain = self.gain(step);
                    // A community that has just emptied has lost the neighbours that drew the vertex.
                    if gain <= 0.0 || self.sizes.get(step.target as usize) == Some(&0) {
                        waiting[step.vertex as usize].store(true, Relaxed);
                        continue;
                    }
                    if step.target == ALONE {
                        let Some(label) = unused.pop() else { continue };
                        step.target = label;
                    }
                    self.make(step);
                    unused.extend((self.sizes[own as usize] == 0).then_some(own));
                    gained += gain;
                    disturbed += self.graph.degree(step.vertex as usize);
                }
            }
            if 2.0 * gained <= TOLERANCE * total_volume {
                break;
            }
            all_again &= disturbed > BUSY * count;
        }
        self.labels
    }

    /// Leiden's refinement, for a partition into single vertices: each that is still alone joins
    /// the best neighbouring part of its own community. So all parts are connected.
    pub(super) fn merge_within(mut self, communities: &[u32]) -> Vec<u32> {
        for mut batch in self.batches(MOST_SWEEPS) {
            batch.retain(|&v| self.sizes[v as usize] == 1);
            let choose = |v: usize, tally: &mut Tally| {
                let arcs = self.graph.arcs(v).map(|(u, weight)| {
                    let inside = communities[u as usize] == communities[v];
                    select_unpredictable(inside, (self.labels[u as usize], weight), (v as u32, 0.0))
                });
                self.best_move(v, tally.of(self.graph.degree(v), arcs))
            };
            for step in self.choices(&batch, communities, choose) {
                let is_alone = self.sizes[step.vertex as usize] == 1;
                let target_exists =
                    self.sizes.get(step.target as usize).is_some_and(|&size| size > 0);
                if is_alone && target_exists && self.gain(step) > 0.0 {
                    self.make(step);
                }
            }
        }
        self.labels
    }

    /// Each batch takes one vertex at random from every run of [`BATCHES`], so it is ascending.
    fn batches(&self, sweep: u64) -> impl Iterator<Item = Vec<u32>> + use<> {
        let (count, seed) = (self.labels.len(), mix(self.seed, sweep));
        let shuffles: Vec<u8> = (0..count.div_ceil(BATCHES))
            .map(|run| (mix(seed, run as u64) % BATCHES as u64) as u8)
            .collect();
        (0..BATCHES).map(move |batch| {
            let pick =
                |(run, &shuffle): (usize, &u8)| run * BATCHES + (batch ^ usize::from(shuffle));
            shuffles.iter().enumerate().map(pick).filter(|&v| v < count).map(|v| v as u32).collect()
        })
    }

    /// The moves that the vertices of `batch` choose, in their order. `bounds` are the communities
    /// that the moves stay within, if any.
    fn choices(
        &self,
        batch: &[u32],
        bounds: &[u32],
        choose: impl Fn(usize, &mut Tally) -> Option<Move> + Sync,
    ) -> Vec<Move> {
        let arcs_each = 2 * self.graph.edge_count() / self.labels.len().max(1) + 4;
        let size = (TASK / arcs_each).max(batch.len() / 256).max(1);
        let moves = parallel::map(batch.chunks(size), |vertices| {
            self.search.tallies.with(|tally| {
                let mut moves = Vec::with_capacity(vertices.len());
                for (index, &v) in vertices.iter().enumerate() {
                    self.graph.prefetch_rows(&vertices[index..], &self.labels);
                    self.graph.prefetch_rows(&vertices[index..], bounds);
                    if let Some(&next) = vertices.get(index + 1) {
                        let next = next as usize;
                        self.graph.prefetch_labelled(
                            next,
                            &self.labels,
                            tally.sums(),
                            &self.totals,
                        );
                    }
                    moves.extend(choose(v as usize, tally));
                }
                moves
            })
        });
        moves.concat()
    }

    /// The move of `v` that gains most, if any gains, given its weight to each community.
    #[inline(always)]
    fn best_move(&self, v: usize, weights: impl Iterator<Item = (u32, f32)>) -> Option<Move> {
        let (own, volume) = (self.labels[v], f64::from(self.volumes[v]));
        let (cost, mut own_weight, mut best, mut best_score) =
            (self.search.penalty * volume, 0.0, (ALONE, 0.0), 0.0);
        for (label, weight) in weights {
            // Without branches, the reads of the totals overlap.
            let score = f64::from(weight) - cost * self.totals[label as usize];
            let is_better = (label != own) & (score > best_score);
            own_weight = select_unpredictable(label == own, weight, own_weight);
            (best, best_score) =
                select_unpredictable(is_better, ((label, weight), score), (best, best_score));
        }
        let step = Move { vertex: v as u32, target: best.0, weight: best.1 - own_weight };
        let stays_alone = step.target == ALONE && self.sizes[own as usize] == 1;
        (self.gain(step) > 0.0 && !stays_alone).then_some(step)
    }

    /// The change of modularity, times half the total volume.
    #[inline]
    fn gain(&self, Move { vertex, target, weight }: Move) -> f64 {
        let volume = f64::from(self.volumes[vertex as usize]);
        let left = self.totals[self.labels[vertex as usize] as usize] - volume;
        let joined = self.totals.get(target as usize).unwrap_or(&0.0);
        f64::from(weight) - self.search.penalty * volume * (joined - left)
    }

    fn make(&mut self, Move { vertex, target, .. }: Move) {
        let volume = f64::from(self.volumes[vertex as usize]);
        let own = std::mem::replace(&mut self.labels[vertex as usize], target) as usize;
        self.totals[own] -= volume;
        self.sizes[own] -= 1;
        self.totals[target as usize] += volume;
        self.sizes[target as usize] += 1;
    }
}
