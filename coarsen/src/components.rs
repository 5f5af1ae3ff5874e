//! Connected components, by a parallel union-find.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use crate::csr::Csr;
use crate::groups::Groups;
use crate::parallel::{self, CHUNK, filled};

/// The edges of each vertex that Afforest joins in its first pass.
const FIRST_EDGES: usize = 2;

/// One arc in this many is sampled for anchors. A set that gets none is searched in full.
const ARCS_PER_SAMPLE: usize = 256;

/// Whether a component of `size` vertices is a *crumb*: one with a few dozen at most, beside a
/// `largest` that has ten times as many.
pub fn is_crumb(size: usize, largest: usize) -> bool {
    size <= 50 && 10 * size <= largest
}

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

    /// The components of the subgraph of the edges for which `counts(u, v, weight)` holds, with
    /// `u < v`.
    pub fn joined_by(graph: &Csr, counts: impl Fn(usize, usize, f32) -> bool + Sync) -> Self {
        Self { groups: Groups::from_leaders(Self::leaders(graph, counts)), ranks: OnceLock::new() }
    }

    /// The same, but only as the lowest vertex of each vertex's component.
    pub fn leaders(graph: &Csr, counts: impl Fn(usize, usize, f32) -> bool + Sync) -> Vec<u32> {
        // The end of an arc is likely to lie in the largest component.
        let anchor = graph.targets.get(graph.targets.len() / 2).copied().unwrap_or(0);
        Self::search(graph, counts, |_| anchor)
    }

    /// Numbers the parts that positive edges connect, in the sets of vertices with the same label.
    pub(crate) fn within(graph: &Csr, labels: &[u32]) -> Vec<u32> {
        let mut anchors = filled(0, labels.len());
        let sample = graph.targets.iter().step_by(ARCS_PER_SAMPLE).rev();
        sample.for_each(|&v| anchors[labels[v as usize] as usize] = v + 1);
        let anchor = |v: u32| anchors[labels[v as usize] as usize].checked_sub(1).unwrap_or(v);
        Groups::numbered_by_leaders(Self::search(
            graph,
            |u, v, weight| labels[u] == labels[v] && weight > 0.0,
            anchor,
        ))
        .0
    }

    /// The lowest vertex of each vertex's component.
    ///
    /// Afforest (Sutton and others, 2018). A few edges at each vertex join most of a component.
    /// After those, a vertex that has reached its `anchor` skips the rest of its edges, as each is
    /// also seen from its other end. The ends of an edge that counts must have the same anchor, or
    /// else a vertex must be its own, and then it skips nothing.
    fn search(
        graph: &Csr,
        counts: impl Fn(usize, usize, f32) -> bool + Sync,
        anchor: impl Fn(u32) -> u32 + Sync,
    ) -> Vec<u32> {
        let vertices = || parallel::indices_in(graph.vertex_count(), 4 * CHUNK).map(|v| v as u32);
        let forest = Forest(vertices().map(AtomicU32::new).collect());
        let join = |v: u32, most: usize| {
            let arcs = graph.arcs(v as usize);
            let counted =
                arcs.filter(|&(u, weight)| counts(u.min(v) as usize, u.max(v) as usize, weight));
            counted.take(most).fold(v, |root, (u, _)| forest.unite(root, u));
        };
        vertices().for_each(|v| join(v, FIRST_EDGES));
        vertices().filter(|&v| graph.degree(v as usize) > FIRST_EDGES).for_each(|v| {
            if anchor(v) == v || forest.root(v) != forest.root(anchor(v)) {
                join(v, usize::MAX);
            }
        });
        vertices().map(|v| forest.root(v)).collect()
    }

    /// The sets of vertices with the same label, connected or not.
    pub fn from_labels(labels: Vec<u32>) -> Self {
        Self { groups: Groups::from_labels(labels), ranks: OnceLock::new() }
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

    /// The number of vertices in the largest component, or 0.
    pub fn largest_size(&self) -> usize {
        self.largest().map_or(0, |largest| self.members(largest).len())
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
