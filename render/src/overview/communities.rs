//! The communities that the caller found, ranked by size, each with its chief vertex.

use std::cmp::Reverse;

use hexfdp_coarsen::parallel;
use hexfdp_coarsen::parallel::each;
use hexfdp_coarsen::seldom;
use kurbo::{Point, Vec2};
use rayon::prelude::*;

use super::embedding::Embedding;
use super::sampling::GRAIN;

pub(crate) struct Community {
    /// As the caller gave it.
    pub cluster: u32,
    pub size: usize,
    /// Its most important member.
    pub chief: u32,
    /// The mean of its members' points.
    pub centre: Point,
}

pub(crate) struct Communities {
    /// The largest first.
    pub ranked: Vec<Community>,
    /// For each vertex, the place of its community in `ranked`.
    pub ranks: Vec<u32>,
}

impl Communities {
    /// `None` unless each vertex has a cluster below the number of vertices.
    pub(super) fn new(graph: &Embedding, clusters: &[u32]) -> Option<Self> {
        let count = clusters.iter().max().map_or(0, |&last| last as usize + 1);
        if clusters.len() != graph.len() || count > graph.len() {
            return None;
        }
        // Each has a size, the key of its chief, and the sum of its points.
        let none = (0, u64::MAX, Vec2::ZERO);
        let add = |a: &mut (usize, u64, Vec2), b: (usize, u64, Vec2)| {
            *a = (a.0 + b.0, a.1.min(b.1), a.2 + b.2);
        };
        let task = (4 * count).max(4 * GRAIN);
        let tally = |(index, clusters): (usize, &[u32])| {
            let mut tallies = vec![none; count];
            for (vertex, &cluster) in ((index * task) as u32..).zip(clusters) {
                let own = (1, graph.by_importance(vertex), graph.point(vertex).to_vec2());
                add(&mut tallies[cluster as usize], own);
            }
            tallies
        };
        let mut tallies = vec![none; count];
        for part in parallel::map(clusters.chunks(task).enumerate(), tally) {
            tallies.iter_mut().zip(part).for_each(|(sum, more)| add(sum, more));
        }
        let mut order: Vec<_> = (0..count).filter(|&cluster| tallies[cluster].0 > 0).collect();
        seldom::sort_by_key(&mut order, |&cluster| Reverse(tallies[cluster].0));
        let mut rank_of = vec![0; count];
        (0..).zip(&order).for_each(|(rank, &cluster)| rank_of[cluster] = rank);
        let community = |&cluster: &usize| {
            let (size, key, sum) = tallies[cluster];
            Community {
                cluster: cluster as u32,
                size,
                chief: Embedding::vertex_of_key(key),
                centre: (sum / size as f64).to_point(),
            }
        };
        Some(Self {
            ranked: order.iter().map(community).collect(),
            ranks: each(clusters).map(|&cluster| rank_of[cluster as usize]).collect(),
        })
    }

    /// Those that stand out in the picture: each has 1 in 200 of the vertices, and at least five.
    pub(crate) fn large(&self) -> &[Community] {
        let least = (self.ranks.len() / 200).max(5);
        &self.ranked[..self.ranked.partition_point(|community| community.size >= least)]
    }
}
