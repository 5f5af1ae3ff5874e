//! Moving vertices between communities, in parallel but deterministically.
//!
//! A sweep takes the vertices in batches. All of a batch choose their best move at once, from the
//! same state. The moves are then made one by one, each only if it still gains.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::choice::Chooser;
use super::partition::{Move, Partition, Volumes};
use crate::csr::Csr;
use crate::hash::mix;
use crate::parallel::{self, CHUNK, ranges};
use crate::watch::Meter;

/// Batches in a sweep. The more there are, the fewer neighbours choose without seeing each other.
const BATCHES: usize = 16;

/// A batch is made of blocks of consecutive vertices, whose rows are read together. A graph has
/// at least so many blocks, unless it has fewer vertices.
const FEWEST_BLOCKS: usize = 16 * CHUNK;
const LONGEST_BLOCK: usize = 64;

/// Arcs in a task.
const TASK: usize = CHUNK;

/// Sweeps end once one gains less modularity than this.
const TOLERANCE: f64 = 3e-3;
const MOST_SWEEPS: u64 = 20;

/// The sweeps that gather single vertices into clusters. In the first, a vertex's neighbours are
/// nearly all alone and as good as each other, so it looks at only a few.
const CLUSTERING_SWEEPS: u64 = 3;
const FIRST_ARCS: usize = 8;

/// All vertices are revisited while those that moved in a sweep have more than this many arcs for
/// each vertex of the graph.
const BUSY: usize = 4;

/// The sweeps over one graph.
pub(super) struct Sweeps<'a> {
    pub(super) graph: &'a Csr,
    pub(super) volumes: &'a Volumes,
    pub(super) meter: &'a Meter<'a>,
    pub(super) seed: u64,
}

impl Sweeps<'_> {
    /// The first few sweeps of local moving, from single vertices.
    pub(super) fn cluster(&self) -> ControlFlow<(), Vec<u32>> {
        let is_even = self.graph.weights().is_none();
        let most_arcs = |sweep| if sweep == 0 && is_even { FIRST_ARCS } else { usize::MAX };
        self.sweep(None, CLUSTERING_SWEEPS, most_arcs)
    }

    /// Leiden's local moving, from the labels `start` or from single vertices.
    pub(super) fn move_vertices(&self, start: Option<Vec<u32>>) -> ControlFlow<(), Vec<u32>> {
        self.sweep(start, MOST_SWEEPS, |_| usize::MAX)
    }

    /// Each vertex goes to the community where modularity gains most, and is looked at again if a
    /// neighbour moves. Returns the labels.
    fn sweep(
        &self,
        start: Option<Vec<u32>>,
        sweeps: u64,
        most_arcs: impl Fn(u64) -> usize,
    ) -> ControlFlow<(), Vec<u32>> {
        let count = self.graph.vertex_count();
        // While many move, it is not worth noting whose neighbours did. From single vertices, all do.
        let mut all_again = start.is_none();
        let mut partition = match start {
            Some(labels) => Partition::new(self.volumes, labels),
            None => Partition::singletons(self.volumes),
        };
        let waiting: Vec<AtomicBool> = vec![true; count].into_iter().map(AtomicBool::new).collect();
        for sweep in 0..sweeps {
            let (mut gained, mut disturbed, most_arcs) = (0.0, 0, most_arcs(sweep));
            for batch in 0..BATCHES {
                let is_due = |v: usize| {
                    let is_due = waiting[v].load(Relaxed);
                    waiting[v].store(all_again, Relaxed);
                    is_due
                };
                let moves = self.choices(&partition, (sweep, batch), is_due, |chooser, v| {
                    chooser.best_move(v, most_arcs)
                });
                if !all_again && sweep + 1 < sweeps {
                    self.disturb(&moves, &partition.labels, &waiting);
                }
                make_all(&mut partition, &moves, |partition, step| match partition.make(step) {
                    Some(gain) => {
                        gained += f64::from(gain);
                        disturbed += self.graph.degree(step.vertex as usize);
                    }
                    None => waiting[step.vertex as usize].store(true, Relaxed),
                });
                self.meter.count(self.graph.targets.len() / BATCHES)?;
            }
            if 2.0 * gained <= TOLERANCE * self.volumes.total {
                break;
            }
            all_again &= disturbed > BUSY * count;
        }
        ControlFlow::Continue(partition.into_labels())
    }

    /// Leiden's refinement, from single vertices: each that is still alone joins the best
    /// neighbouring part of its own community. So all parts are connected.
    pub(super) fn merge_within(&self, communities: &[u32]) -> ControlFlow<(), Vec<u32>> {
        let mut parts = Partition::singletons(self.volumes);
        for batch in 0..BATCHES {
            let is_alone = |v: usize| parts.company(v) == 0;
            let moves = self.choices(&parts, (MOST_SWEEPS, batch), is_alone, |chooser, v| {
                chooser.best_merge(v, communities)
            });
            make_all(&mut parts, &moves, |parts, step| {
                if parts.company(step.vertex as usize) == 0 {
                    parts.make(step);
                }
            });
            self.meter.count(self.graph.targets.len() / BATCHES)?;
        }
        ControlFlow::Continue(parts.into_labels())
    }

    /// The moves that the vertices of a batch choose if they are due, task by task. The batch
    /// takes one block at random from every run of [`BATCHES`].
    fn choices(
        &self,
        partition: &Partition<'_>,
        (sweep, batch): (u64, usize),
        is_due: impl Fn(usize) -> bool + Sync,
        choose: impl Fn(&mut Chooser<'_>, usize) -> Option<Move> + Sync,
    ) -> Vec<Vec<Move>> {
        let (count, seed) = (self.graph.vertex_count(), mix(self.seed, sweep));
        let block = (count / FEWEST_BLOCKS).clamp(1, LONGEST_BLOCK);
        let runs = count.div_ceil(BATCHES * block);
        let arcs_each = block * (self.graph.targets.len() / count.max(1) + 4);
        let tasks = ranges(runs, (TASK / arcs_each).max(runs / 256).max(1));
        parallel::map(tasks, |runs: Range<usize>| {
            let (mut vertices, mut due) = (vec![0; runs.len() * block], 0);
            for run in runs {
                let place = batch ^ (mix(seed, run as u64) as usize % BATCHES);
                let first = (run * BATCHES + place) * block;
                for v in first..count.min(first + block) {
                    vertices[due] = v as u32;
                    due += usize::from(is_due(v));
                }
            }
            let (mut chooser, mut moves) =
                (Chooser::new(self.graph, partition), Vec::with_capacity(due));
            for (index, &v) in vertices[..due].iter().enumerate() {
                self.graph.prefetch_rows(&vertices[index..due], &partition.labels);
                moves.extend(choose(&mut chooser, v as usize));
            }
            moves
        })
    }

    /// Marks as `waiting` the neighbours that the `moves` will leave in another community.
    fn disturb(&self, moves: &[Vec<Move>], labels: &[u32], waiting: &[AtomicBool]) {
        parallel::for_each(moves.iter().filter(|moves| !moves.is_empty()), |&mut moves| {
            for step in moves {
                for &u in self.graph.neighbours(step.vertex as usize) {
                    // A needless store would take the cache line from the other cores.
                    let flag = &waiting[u as usize];
                    if !flag.load(Relaxed) & (labels[u as usize] != step.target) {
                        flag.store(true, Relaxed);
                    }
                }
            }
        });
    }
}

/// Calls `make` with each of the `moves` in turn, with prefetching.
#[inline(always)]
fn make_all<'a>(
    partition: &mut Partition<'a>,
    moves: &[Vec<Move>],
    mut make: impl FnMut(&mut Partition<'a>, Move),
) {
    let moves = moves.concat();
    for (index, &step) in moves.iter().enumerate() {
        if let Some(&far) = moves.get(index + 16) {
            partition.prefetch(moves[index + 8], far);
        }
        make(partition, step);
    }
}
