//! A hierarchy with stiffnesses and rest lengths, which make a coarse level behave like the graph.

use std::borrow::Cow;
use std::ops::ControlFlow;

use hexfdp_coarsen::parallel::{filled, invert};
use hexfdp_coarsen::{Coarsening, Csr, Finest, Hierarchy, Level, Watch};

use crate::forces::{Attraction, Distances, Forces, Spring, System, negative_ties};
use crate::sweep;
use crate::vector::Vector;

/// How the summed weights of a level become the stiffnesses of its springs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Stiffness {
    /// Unchanged, for forces that do not grow with the size of the ends.
    Summed,
    /// Divided by the root of the ends' mean mass. A coarse edge is about that much longer than the
    /// edges that it stands for, and would otherwise pull too hard.
    OverLength,
    /// As in stress: the product of the ends' masses over the squared length, times this.
    Stress(f32),
}

/// A graph to be laid out.
#[derive(Clone)]
pub(crate) struct Problem<'a> {
    /// Weights say how hard the edges pull.
    pub(crate) graph: Cow<'a, Csr>,
    /// See [`Finest::factors`].
    pub(crate) factors: Vec<f32>,
    pub(crate) mass: Vec<f32>,
    /// Where edges have rest lengths: the same edges, weighted with those.
    pub(crate) lengths: Option<Cow<'a, Csr>>,
    /// Each vertex's community, or nothing if matching is free.
    pub(crate) communities: Vec<u32>,
    /// Where negative ties push: a graph that has those, and perhaps positive ones too.
    pub(crate) signed: Option<&'a Csr>,
    /// The distances to pivots, if they are known already.
    pub(crate) distances: Option<&'a Distances>,
}

impl<'a> Problem<'a> {
    /// A graph whose numbers are weights.
    pub(crate) fn with_weights(graph: Cow<'a, Csr>, mass: Vec<f32>) -> Self {
        let (factors, communities) = (Vec::new(), Vec::new());
        Self { graph, factors, mass, lengths: None, communities, signed: None, distances: None }
    }

    /// A graph whose numbers are lengths.
    pub(crate) fn with_lengths(graph: Cow<'a, Csr>) -> Self {
        let (plain, mass) = (Cow::Owned(graph.unweighted()), vec![1.0; graph.vertex_count()]);
        Self { lengths: Some(graph), ..Self::with_weights(plain, mass) }
    }
}

/// The levels of a [`Hierarchy`], with what the springs on each need.
pub(crate) struct SpringHierarchy {
    /// Finest first.
    pub(crate) levels: Vec<Level>,
    /// The rest lengths on each level, if the model has any.
    lengths: Vec<Csr>,
    /// The negative ties on each level, if they push.
    negative_ties: Vec<Csr>,
    /// The distances for sparse stress on each level, if they have been measured.
    distances: Vec<Distances>,
    /// For each vertex of the finest level, its number in the problem.
    pub(crate) original: Vec<u32>,
}

impl SpringHierarchy {
    pub(crate) fn new(
        problem: Problem<'_>,
        coarsening: &Coarsening,
        dim: usize,
        watch: Watch<'_>,
    ) -> ControlFlow<(), Self> {
        let Problem { graph, factors, mass, communities, .. } = problem;
        let Hierarchy { levels, original } =
            Hierarchy::watched(Finest { graph, factors, mass, communities }, coarsening, watch)?;
        let ranks = || {
            let mut ranks = vec![0; original.len()];
            invert(&original, &mut ranks);
            ranks
        };
        let lengths = problem.lengths.map_or(Vec::new(), |lengths| {
            rest_lengths(lengths.reordered(&original, &ranks()), &levels, dim)
        });
        let negative_ties =
            problem.signed.map_or(Vec::new(), |signed| ties_on_all(signed, &ranks(), &levels));
        let distances = problem
            .distances
            .map_or(Vec::new(), |known| known.reordered(&original).on_all(&levels));
        ControlFlow::Continue(Self { levels, lengths, negative_ties, distances, original })
    }

    /// Finds the shortest paths from up to `count` pivots, unless the problem came with those.
    ///
    /// A hierarchy gives neighbours close numbers, so pivots at even steps are a stratified sample.
    /// With `other`, the numbers come from a hierarchy built by those settings.
    pub(crate) fn measure_distances(&mut self, count: usize, other: Option<&Coarsening>) {
        if !self.distances.is_empty() {
            return;
        }
        let Level { graph, mass, .. } = &self.levels[0];
        let order = other.map(|other| {
            Hierarchy::new(Cow::Borrowed(graph), mass.clone(), Vec::new(), other).original
        });
        let (vertices, count) = (mass.len(), count.min(mass.len()));
        let steps = (0..count).map(|pivot| (2 * pivot + 1) * vertices / (2 * count));
        let pivots: Vec<u32> =
            steps.map(|rank| order.as_ref().map_or(rank as u32, |order| order[rank])).collect();
        let lengths = self.lengths.first().and_then(Csr::weights);
        self.distances = Distances::new(graph, lengths, &pivots).on_all(&self.levels);
    }

    pub(crate) fn distances(&self, level: usize) -> Option<&Distances> {
        self.distances.get(level)
    }

    pub(crate) fn negative_ties(&self, level: usize) -> Option<&Csr> {
        self.negative_ties.get(level)
    }

    pub(crate) fn mass(&self, level: usize) -> &[f32] {
        &self.levels[level].mass
    }

    /// One level as a problem of its own. It must not have been given [stiffnesses](Self::set_stiffnesses).
    pub(crate) fn problem(&self, level: usize) -> Problem<'_> {
        let Level { graph, mass, .. } = &self.levels[level];
        let lengths = self.lengths.get(level).map(Cow::Borrowed);
        let (signed, distances) = (self.negative_ties(level), self.distances(level));
        Problem {
            lengths,
            signed,
            distances,
            ..Problem::with_weights(Cow::Borrowed(graph), mass.clone())
        }
    }

    /// Turns a level's summed weights into stiffnesses.
    pub(crate) fn set_stiffnesses(&mut self, level: usize, stiffness: Stiffness) {
        let Level { graph, mass, .. } = &mut self.levels[level];
        match stiffness {
            Stiffness::Summed => {}
            Stiffness::OverLength => {
                graph.reweigh(|u, v, weight| weight / (0.5 * (mass[u] + mass[v])).sqrt())
            }
            Stiffness::Stress(share) => {
                graph.clone_from(&self.lengths[level]);
                graph.reweigh(|u, v, length| share * mass[u] * mass[v] / (length * length));
            }
        }
    }

    pub(crate) fn attraction(&self, level: usize, spring: Spring) -> Attraction<'_> {
        let rest_lengths = self.lengths.get(level).and_then(Csr::weights).unwrap_or_default();
        Attraction { rest_lengths, ..Attraction::new(&self.levels[level].graph, spring) }
    }

    /// A level at `points`, under `forces`.
    pub(crate) fn system<const D: usize>(
        &self,
        level: usize,
        points: Vec<Vector<D>>,
        forces: Forces,
    ) -> System<'_, D> {
        let attraction = self.attraction(level, forces.spring);
        System::new(points, self.mass(level), attraction, self.distances(level), forces)
            .with_negative_ties(self.negative_ties(level))
    }

    /// The `children` of each level above this one.
    pub(crate) fn above(&self, level: usize) -> Vec<&[u32]> {
        self.levels[level + 1..].iter().map(|level| &level.children[..]).collect()
    }

    /// Frees the edges of a level that is done with.
    pub(crate) fn release(&mut self, level: usize) {
        self.levels[level].graph = Csr::from_edges(0, &[]);
    }

    /// Values for the vertices of the finest level, in the problem's order.
    pub(crate) fn in_original_order<T: Copy + Default + Send + Sync>(
        &self,
        values: &[T],
    ) -> Vec<T> {
        let mut rank = filled(0, values.len());
        invert(&self.original, &mut rank);
        sweep::collect(values.len(), |v| values[rank[v] as usize])
    }
}

/// The negative ties of `signed` on each of `levels`. `ranks` are its vertices' numbers on the first.
fn ties_on_all(signed: &Csr, ranks: &[u32], levels: &[Level]) -> Vec<Csr> {
    let mut all = vec![negative_ties(signed, ranks.len(), |v| ranks[v])];
    for Level { children, mass, .. } in &levels[1..] {
        let groups = (0..).zip(children.windows(2));
        let parents =
            Vec::from_iter(groups.flat_map(|(v, ends)| (ends[0]..ends[1]).map(move |_| v)));
        all.push(negative_ties(&all[all.len() - 1], mass.len(), |v| parents[v]));
    }
    all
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
