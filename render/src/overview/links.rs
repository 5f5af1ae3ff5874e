//! Edges, each with all that decides its look.
//!
//! Files list edges in any order, so every look at an end misses the cache. All that is needed of a
//! vertex is therefore packed together, and costs one miss.

use std::sync::Arc;

use hexfdp_coarsen::parallel::{self, each};
use rayon::prelude::*;

use super::communities::Communities;
use super::embedding::Embedding;
use super::sampling::{GRAIN, indices};

/// So many edges have their ends fetched together, which lets the cache misses overlap.
const BLOCK: usize = 128;

#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub(crate) struct End {
    pub point: [f32; 3],
    /// The rank of its community by size, and its degree, as far as these types go.
    pub community: u16,
    pub degree: u8,
    /// In the colouring of the vertices.
    pub shade: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub edge: usize,
    pub ends: [End; 2],
    pub length: f32,
}

impl Link {
    #[inline]
    fn new(edge: usize, ends: [End; 2]) -> Self {
        let [a, b] = ends.map(|end| end.point);
        let length = ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt();
        Self { edge, ends, length }
    }

    /// The ends as still pictures see them, along the third axis.
    #[inline]
    pub(super) fn points(&self) -> [[f32; 2]; 2] {
        self.ends.map(|End { point: [x, y, _], .. }| [x, y])
    }

    #[inline]
    pub(super) fn joins_communities(&self) -> bool {
        self.ends[0].community != self.ends[1].community
    }
}

/// All edges of a graph, or some of them.
pub(crate) struct Links<'a> {
    /// Of the whole graph.
    pub edges: &'a [[u32; 2]],
    ends: Arc<Vec<End>>,
    /// Those that count, if not all do.
    chosen: Option<Vec<u32>>,
}

impl<'a> Links<'a> {
    /// `shades` has one for each vertex, or none.
    pub(super) fn new(
        graph: &Embedding<'a>,
        communities: Option<&Communities>,
        shades: &[u8],
    ) -> Self {
        let ranks = communities.map_or(&[][..], |found| &found.ranks);
        let end = |vertex: usize| End {
            point: graph.points[vertex],
            community: ranks.get(vertex).map_or(0, |&rank| rank.min(u16::MAX.into()) as u16),
            degree: graph.degrees[vertex].min(u8::MAX.into()) as u8,
            shade: shades.get(vertex).copied().unwrap_or(0),
        };
        let ends = indices(graph.len()).map(|vertex| end(vertex as usize)).collect();
        Self { edges: graph.network.edges(), ends: Arc::new(ends), chosen: None }
    }

    /// Only the edges that `marks` marks.
    pub(super) fn only(&self, marks: &[bool]) -> Self {
        let chosen = indices(marks.len()).filter(|&edge| marks[edge as usize]).collect();
        Self { edges: self.edges, ends: Arc::clone(&self.ends), chosen: Some(chosen) }
    }

    pub(super) fn len(&self) -> usize {
        self.chosen.as_ref().map_or(self.edges.len(), Vec::len)
    }

    /// The edge at a place below [`Self::len`].
    #[inline]
    pub(super) fn edge_at(&self, place: usize) -> usize {
        self.chosen.as_ref().map_or(place, |chosen| chosen[place] as usize)
    }

    #[inline]
    pub(crate) fn get(&self, edge: usize) -> Link {
        Link::new(edge, self.edges[edge].map(|end| self.ends[end as usize]))
    }

    /// For each community, the number of edges that leave it. Empty if there is only one.
    pub(super) fn exits(&self) -> Vec<u32> {
        // Two bytes a vertex stay in the cache where the ends would not.
        let communities: Vec<u16> = each(&self.ends).map(|end| end.community).collect();
        let Some(&last @ 1..) = each(&communities).max() else { return Vec::new() };
        let tasks = parallel::ranges(self.len(), (self.len() / 64).max(GRAIN));
        let parts = parallel::map(tasks, |places| {
            let mut exits = vec![0; usize::from(last) + 1];
            for ends in places.map(|place| self.edges[self.edge_at(place)]) {
                let [a, b] = ends.map(|end| usize::from(communities[end as usize]));
                exits[a] += u32::from(a != b);
                exits[b] += u32::from(a != b);
            }
            exits
        });
        (0..=usize::from(last)).map(|rank| parts.iter().map(|part| part[rank]).sum()).collect()
    }

    /// Calls `visit` with the edge at each of `places` in turn.
    /// For many, that is faster than [`Self::get`].
    #[inline]
    pub(super) fn visit(&self, places: impl Iterator<Item = usize>, mut visit: impl FnMut(&Link)) {
        let (mut edges, ends) = (places.map(|place| self.edge_at(place)), &self.ends[..]);
        let mut block = [(0, [End::default(); 2]); BLOCK];
        loop {
            let fetch = |(slot, edge): (&mut (usize, [End; 2]), usize)| {
                *slot = (edge, self.edges[edge].map(|end| ends[end as usize]));
            };
            let count = block.iter_mut().zip(&mut edges).map(fetch).count();
            block[..count].iter().for_each(|&(edge, ends)| visit(&Link::new(edge, ends)));
            if count < BLOCK {
                return;
            }
        }
    }
}
