//! A hierarchy with springs on its edges: what makes a coarse level behave like the graph.

use std::borrow::Cow;

use hexfdp_coarsen::parallel::invert;
use hexfdp_coarsen::{Coarsening, Csr, Hierarchy, Level};

use crate::forces::{Attraction, Distances, Spring};
use crate::sweep;

/// A graph to be laid out.
#[derive(Clone)]
pub(crate) struct Subject<'a> {
    /// Weights say how hard the edges pull.
    pub(crate) graph: Cow<'a, Csr>,
    pub(crate) mass: Vec<f32>,
    /// In the models that have rest lengths: the same edges, weighted with those.
    pub(crate) lengths: Option<Cow<'a, Csr>>,
}

impl<'a> Subject<'a> {
    /// The input graph, whose numbers are lengths if the spring has a rest length.
    pub(crate) fn new(graph: Cow<'a, Csr>, mass: Vec<f32>, spring: Spring) -> Self {
        match spring.degree() {
            Some(_) => Self { graph, mass, lengths: None },
            None => Self { graph: Cow::Owned(graph.unweighted()), mass, lengths: Some(graph) },
        }
    }
}

pub(crate) struct Ladder {
    /// Finest first.
    pub(crate) levels: Vec<Level>,
    /// The rest lengths on each level, if the model has any.
    lengths: Vec<Csr>,
    /// The distances for sparse stress on each level, if they have been measured.
    distances: Vec<Distances>,
    /// For each vertex of the finest level, its number in the subject.
    pub(crate) original: Vec<u32>,
}

impl Ladder {
    pub(crate) fn new(subject: Subject<'_>, coarsening: &Coarsening, dim: usize) -> Self {
        let Hierarchy { levels, original } =
            Hierarchy::new(subject.graph, subject.mass, coarsening);
        let lengths = subject.lengths.map_or(Vec::new(), |lengths| {
            let mut rank = vec![0; original.len()];
            invert(&original, &mut rank);
            rest_lengths(lengths.reordered(&original, &rank), &levels, dim)
        });
        Self { levels, lengths, distances: Vec::new(), original }
    }

    pub(crate) fn measure_distances(&mut self) {
        self.distances = Distances::of(&self.levels);
    }

    pub(crate) fn distances(&self, level: usize) -> Option<&Distances> {
        self.distances.get(level)
    }

    pub(crate) fn mass(&self, level: usize) -> &[f32] {
        &self.levels[level].mass
    }

    /// One level as a subject of its own. It must not have been [tuned](Self::tune).
    pub(crate) fn subject(&self, level: usize) -> Subject<'_> {
        let Level { graph, mass, .. } = &self.levels[level];
        let lengths = self.lengths.get(level).map(Cow::Borrowed);
        Subject { graph: Cow::Borrowed(graph), mass: mass.clone(), lengths }
    }

    /// Turns a level's summed weights into stiffnesses.
    ///
    /// A coarse edge is longer than the edges that it stands for, by about the root of its ends'
    /// mass, so its summed weight would pull too hard between heavy vertices.
    /// Eades's force depends only on the ratio to the rest length, so there the sum is right.
    pub(crate) fn tune(&mut self, level: usize, spring: Spring) {
        let Level { graph, mass, .. } = &mut self.levels[level];
        if spring != Spring::Logarithmic {
            graph.reweigh(|u, v, weight| weight / (0.5 * (mass[u] + mass[v])).sqrt());
        }
    }

    pub(crate) fn attraction(&self, level: usize, spring: Spring) -> Attraction<'_> {
        let rest_lengths = self.lengths.get(level).and_then(Csr::weights).unwrap_or_default();
        Attraction { rest_lengths, ..Attraction::new(&self.levels[level].graph, spring) }
    }

    /// The `children` of each level above this one.
    pub(crate) fn above(&self, level: usize) -> Vec<&[u32]> {
        self.levels[level + 1..].iter().map(|level| &level.children[..]).collect()
    }

    /// Frees the edges of a level that is done with.
    pub(crate) fn release(&mut self, level: usize) {
        self.levels[level].graph = Csr::from_edges(0, &[]);
    }

    /// Values for the vertices of the finest level, in the subject's order.
    pub(crate) fn in_original_order<T: Copy + Default + Send + Sync>(
        &self,
        values: &[T],
    ) -> Vec<T> {
        let mut rank = vec![0; values.len()];
        invert(&self.original, &mut rank);
        sweep::collect(values.len(), |v| values[rank[v] as usize])
    }
}

/// A vertex fills a cube as wide as its edges are long, a coarse vertex has its members' volume,
/// and a coarse edge is as long as its ends are wide.
fn rest_lengths(finest: Csr, levels: &[Level], dim: usize) -> Vec<Csr> {
    let mut volumes = sweep::collect(finest.vertex_count(), |v| {
        let total: f64 = finest.arcs(v).map(|(_, length)| f64::from(length)).sum();
        if total > 0.0 { (total / finest.degree(v) as f64).powi(dim as i32) } else { 1.0 }
    });
    let mut lengths = vec![finest];
    for Level { graph, children, .. } in &levels[1..] {
        let members = |v: usize| children[v] as usize..children[v + 1] as usize;
        volumes = sweep::collect(graph.vertex_count(), |v| volumes[members(v)].iter().sum());
        let widths =
            sweep::collect(volumes.len(), |v| volumes[v].powf((dim as f64).recip()) as f32);
        let mut graph = graph.clone();
        graph.reweigh(|u, v, _| 0.5 * (widths[u] + widths[v]));
        lengths.push(graph);
    }
    lengths
}
