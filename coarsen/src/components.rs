//! Connected components, by a parallel union-find.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::csr::Csr;
use crate::groups::Groups;
use crate::parallel::CHUNK;

/// The connected components of a graph, numbered in the order of their lowest vertices.
#[derive(Clone, Debug)]
pub struct Components {
    groups: Groups,
    /// Each vertex's place among the members of its component.
    ranks: OnceLock<Vec<u32>>,
}

impl Components {
    /// Finds the components.
    pub fn of(graph: &Csr) -> Self {
        Self::joined_by(graph, |_, _, _| true)
    }

    /// The components that only the edges for which `counts(u, v, weight)` holds would leave.
    pub fn joined_by(graph: &Csr, counts: impl Fn(usize, usize, f32) -> bool + Sync) -> Self {
        let vertices = || (0..graph.vertex_count() as u32).into_par_iter().with_min_len(4 * CHUNK);
        let forest = Forest(vertices().map(AtomicU32::new).collect());
        vertices().for_each(|v| {
            let mut root = v;
            graph.prefetch(v as usize, &forest.0);
            for (u, weight) in graph.arcs(v as usize) {
                if u < v && counts(u as usize, v as usize, weight) {
                    root = forest.unite(root, u);
                }
            }
        });
        let leaders = vertices().map(|v| forest.root(v)).collect();
        Self { groups: Groups::from_leaders(leaders), ranks: OnceLock::new() }
    }

    /// All vertices as one part, connected or not.
    pub fn whole(vertex_count: usize) -> Self {
        let groups = Groups::from_numbers(vec![0; vertex_count], vertex_count.min(1));
        Self { groups, ranks: OnceLock::new() }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.groups.count()
    }

    /// The vertices of a component, ascending.
    pub fn members(&self, component: usize) -> &[u32] {
        self.groups.members(component)
    }

    /// The component of each vertex.
    pub fn labels(&self) -> &[u32] {
        &self.groups.group_of
    }

    /// The component of each vertex, without a copy.
    pub fn into_labels(self) -> Vec<u32> {
        self.groups.group_of
    }

    /// The first of the components with the most vertices, unless the graph is empty.
    pub fn largest(&self) -> Option<usize> {
        (0..self.count()).rev().max_by_key(|&component| self.members(component).len())
    }

    /// One component of `graph` as a graph, whose vertex `i` is `members(component)[i]`.
    pub fn subgraph<'a>(&self, graph: &'a Csr, component: usize) -> Cow<'a, Csr> {
        if self.count() == 1 {
            return Cow::Borrowed(graph);
        }
        Cow::Owned(graph.reordered(self.members(component), self.ranks()))
    }

    /// Each vertex's place among the members of its component.
    pub fn ranks(&self) -> &[u32] {
        if self.count() == 1 {
            return self.members(0);
        }
        self.ranks.get_or_init(|| {
            let mut ranks = vec![0; self.labels().len()];
            for component in 0..self.count() {
                for (rank, &v) in self.members(component).iter().enumerate() {
                    ranks[v as usize] = rank as u32;
                }
            }
            ranks
        })
    }
}

/// Parents are never above their children, so whatever the order of the unions, the root of a
/// finished tree is its lowest vertex.
struct Forest(Vec<AtomicU32>);

impl Forest {
    fn root(&self, mut v: u32) -> u32 {
        loop {
            let parent = self.0[v as usize].load(Relaxed);
            let grandparent = self.0[parent as usize].load(Relaxed);
            if parent == grandparent {
                return parent;
            }
            self.0[v as usize].store(grandparent, Relaxed);
            v = grandparent;
        }
    }

    fn unite(&self, mut u: u32, mut v: u32) -> u32 {
        loop {
            (u, v) = (self.root(u), self.root(v));
            let (low, high) = (u.min(v), u.max(v));
            if low == high
                || self.0[high as usize].compare_exchange(high, low, Relaxed, Relaxed).is_ok()
            {
                return low;
            }
        }
    }
}
