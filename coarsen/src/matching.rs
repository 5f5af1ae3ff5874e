//! One round of coarsening: who merges with whom.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::csr::Csr;
use crate::groups::Groups;
use crate::hash::edge_hash;
use crate::parallel::{self, CHUNK, filled};
use crate::strips;

const NOBODY: u32 = u32::MAX;

/// A vertex with no more neighbours than this is no branch point.
const THIN: u32 = 2;

/// Rounds of proposals. Each pairs about half of the vertices that still can be paired.
const HANDSHAKES: usize = 2;

/// A pair may weigh this many mean masses. Without a cap a hub swallows the graph leaf by leaf.
const MASS_CAP: f32 = 5.0;

/// A random factor raises an edge's score by up to 2 to this power. That breaks ties, and long
/// chains of rising scores, in which no two vertices propose to each other.
const NOISE: f32 = 0.32;

/// Which merges a round may make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rule {
    /// Merging two branch points forgets the order of their branches, and a coarse drawing that
    /// gets it wrong leaves them crossed for good. So in trees and road maps, only edges at an
    /// end or in a chain are contracted.
    Chains,
    /// Only pairs of neighbours, along a strip and never across it.
    Rails,
    /// Only vertices of the same component.
    Connected,
    Any,
}

/// Groups vertices of the same component in twos and threes, unless that no longer shrinks the
/// graph by a tenth.
pub(crate) fn match_connected(graph: &Csr, mass: &[f32], seed: u64) -> Option<Groups> {
    let groups = match_edges(graph, mass, seed, Rule::Connected);
    (10 * groups.count() <= 9 * graph.vertex_count()).then_some(groups)
}

/// Groups the vertices in twos and threes, under the most careful rule that suits the graph and
/// shrinks it by a sixth. Also says whether the graph is a strip just two vertices wide.
pub(crate) fn match_vertices(
    graph: &Csr,
    mass: &[f32],
    is_strip: bool,
    seed: u64,
) -> (Groups, bool) {
    let count = graph.vertex_count();
    let attempt = |graph: &Csr, rule| {
        Some(match_edges(graph, mass, seed, rule)).filter(|groups| 6 * groups.count() <= 5 * count)
    };
    let thin = graph.offsets().windows(2).filter(|ends| ends[1] - ends[0] <= THIN).count();
    let careful = if 2 * thin >= count {
        attempt(graph, Rule::Chains).map(|groups| (groups, false))
    } else if is_strip {
        let (rails, rungs) = strips::without_rungs(graph);
        attempt(&rails, Rule::Rails).map(|groups| (groups, 8 * rungs >= count))
    } else {
        None
    };
    careful.unwrap_or_else(|| (match_edges(graph, mass, seed, Rule::Any), false))
}

/// Neighbours that prefer each other pair up first. That stalls round hubs, so the vertices left
/// over pair with others that prefer the same neighbour, or join that neighbour.
fn match_edges(graph: &Csr, mass: &[f32], seed: u64, rule: Rule) -> Groups {
    let count = graph.vertex_count();
    let sums = parallel::map(mass.chunks(8 * CHUNK), |chunk| f64::from(chunk.iter().sum::<f32>()));
    let mean_mass = sums.iter().sum::<f64>() / count as f64;
    let matching = Matching {
        graph,
        mass,
        cap: MASS_CAP * mean_mass as f32,
        most_degree: if rule == Rule::Chains { THIN as usize } else { usize::MAX },
        pairs_isolated: rule != Rule::Connected,
        seed: seed as u32,
        partner: filled(NOBODY, count).into_iter().map(AtomicU32::new).collect(),
    };
    let favourite = matching.pair_neighbours();
    let lone = if rule == Rule::Rails { Vec::new() } else { matching.pair_siblings(&favourite) };
    let mut leaders = matching.leaders();
    matching.adopt(&lone, &favourite, &mut leaders);
    Groups::from_leaders(leaders)
}

struct Matching<'a> {
    graph: &'a Csr,
    mass: &'a [f32],
    cap: f32,
    /// An edge is contracted only if one of its ends has no more neighbours than this.
    most_degree: usize,
    pairs_isolated: bool,
    seed: u32,
    partner: Vec<AtomicU32>,
}

impl Matching<'_> {
    fn vertices(&self) -> impl ParallelIterator<Item = u32> + use<> {
        parallel::indices_in(self.mass.len(), CHUNK).map(|v| v as u32)
    }

    fn partner(&self, v: u32) -> u32 {
        self.partner[v as usize].load(Relaxed)
    }

    fn is_free(&self, v: u32) -> bool {
        self.partner(v) == NOBODY
    }

    fn is_eligible(&self, v: u32) -> bool {
        self.graph.degree(v as usize) <= self.most_degree
    }

    fn fit(&self, u: u32, v: u32) -> bool {
        self.mass[u as usize] + self.mass[v as usize] <= self.cap
    }

    /// The neighbour with the heaviest edge for its mass, of those with a mass up to `most`.
    #[inline]
    fn best(&self, v: u32, mass: &[f32], most: f32) -> u32 {
        if self.is_eligible(v) {
            self.best_of(v, mass, most, |_| true)
        } else {
            self.best_of(v, mass, most, |u| self.is_eligible(u))
        }
    }

    /// The bits of a positive float are nearly its logarithm, so a score is a sum of integers.
    #[inline(always)]
    fn best_of(&self, v: u32, mass: &[f32], most: f32, is_allowed: impl Fn(u32) -> bool) -> u32 {
        const NOISE_RANGE: u64 = (NOISE * (1 << 23) as f32) as u64;
        let key = |(u, weight): (u32, f32)| {
            let mass = mass[u as usize];
            let noise = (u64::from(edge_hash(self.seed, u, v)) * NOISE_RANGE) >> 32;
            let score =
                weight.to_bits() + (f32::INFINITY.to_bits() - mass.to_bits()) + noise as u32;
            let is_allowed = is_allowed(u) & (mass <= most) & (weight > 0.0);
            select_unpredictable(is_allowed, u64::from(score) << 32 | u64::from(!u), 0)
        };
        let neighbours = self.graph.neighbours(v as usize).iter().copied();
        let best = match self.graph.row_weights(v as usize) {
            Some(weights) => neighbours.zip(weights.iter().copied()).map(key).fold(0, u64::max),
            None => neighbours.map(|u| key((u, 1.0))).fold(0, u64::max),
        };
        !(best as u32)
    }

    /// Pairs neighbours that propose to each other. Returns each vertex's first choice.
    fn pair_neighbours(&self) -> Vec<u32> {
        let first_choice = |v: u32| {
            self.graph.prefetch(v as usize, self.mass);
            self.best(v, self.mass, f32::MAX)
        };
        let favourite: Vec<u32> = self.vertices().map(first_choice).collect();
        let mut proposal = parallel::copied(&favourite);
        // A paired vertex gets an infinite load, so one read tests both its mass and whether it is
        // free.
        let mut load = parallel::copied(self.mass);
        for round in 0..=HANDSHAKES {
            if round > 0 {
                parallel::update(&mut proposal, CHUNK / 2, |v, choice| {
                    let v = v as u32;
                    let room = self.cap - load[v as usize];
                    if *choice != NOBODY && self.is_free(v) && load[*choice as usize] > room {
                        self.graph.prefetch_row(v as usize, &load);
                        *choice = self.best(v, &load, room);
                    }
                });
            }
            parallel::update(&mut load, 2 * CHUNK, |v, load| {
                let (u, v) = (proposal[v], v as u32);
                if u != NOBODY && proposal[u as usize] == v && self.fit(u, v) {
                    self.partner[v as usize].store(u, Relaxed);
                    *load = f32::INFINITY;
                }
            });
        }
        favourite
    }

    /// Pairs free vertices that have the same favourite, or no neighbour at all. Returns the
    /// ones that stay free.
    fn pair_siblings(&self, favourite: &[u32]) -> Vec<u32> {
        let key = |v: u32| u64::from(favourite[v as usize]) << 32 | u64::from(v);
        let takes_part = |&v: &u32| {
            self.is_free(v)
                && self.is_eligible(v)
                && (self.pairs_isolated || favourite[v as usize] != NOBODY)
        };
        let mut free: Vec<u64> = self.vertices().filter(takes_part).map(key).collect();
        parallel::sort(&mut free);
        let pair_up = |siblings: &[u64]| {
            let mut waiting = None;
            for v in siblings.iter().map(|&key| key as u32) {
                match waiting.take() {
                    Some(u) if self.fit(u, v) => {
                        self.partner[u as usize].store(v, Relaxed);
                        self.partner[v as usize].store(u, Relaxed);
                    }
                    Some(u) if self.mass[u as usize] < self.mass[v as usize] => waiting = Some(u),
                    _ => waiting = Some(v),
                }
            }
            waiting
        };
        // A task takes the sets of siblings that start in its range.
        let start = |at: usize| match at.checked_sub(1) {
            Some(last) => free.partition_point(|key| key >> 32 <= free[last] >> 32),
            None => 0,
        };
        let lone = parallel::map(parallel::ranges(free.len(), 8 * CHUNK), |range| {
            let sets =
                free[start(range.start)..start(range.end)].chunk_by(|a, b| a >> 32 == b >> 32);
            Vec::from_iter(sets.filter_map(pair_up))
        });
        lone.concat()
    }

    fn leaders(&self) -> Vec<u32> {
        self.vertices().map(|v| v.min(self.partner(v))).collect()
    }

    /// Lets each lone vertex join its favourite, unless that makes a group of four or one that
    /// is too heavy. A light vertex joins however heavy the host is, or it would stay for ever.
    fn adopt(&self, lone: &[u32], favourite: &[u32], leaders: &mut [u32]) {
        let trio = |&v: &u32| {
            let host = Some(favourite[v as usize]).filter(|&host| host != NOBODY)?;
            let other = if self.is_free(host) { v } else { self.partner(host) };
            let [own, hosts, others] = [v, host, other].map(|v| self.mass[v as usize]);
            let total = own + hosts + if other == v { 0.0 } else { others };
            (total <= self.cap || own * 2.0 * MASS_CAP <= self.cap).then_some([v, host, other])
        };
        let trios =
            parallel::map(lone.chunks(CHUNK), |lone| Vec::from_iter(lone.iter().filter_map(trio)));
        let mut closed = vec![false; leaders.len()];
        for [v, host, other] in trios.into_iter().flatten() {
            if !(closed[v as usize] | closed[host as usize]) {
                for member in [v, host, other] {
                    leaders[member as usize] = v.min(host).min(other);
                    closed[member as usize] = true;
                }
            }
        }
    }
}
