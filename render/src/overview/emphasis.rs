//! How much ink each edge gets: long edges and weak ones recede. An ordinary edge gets 1.

use super::embedding::Embedding;
use super::links::{Link, Links};
use super::sampling::{quantile, sample_indices};
use super::viewport::Viewport;

/// The share of the paper that a network's long edges may cover: those within communities, and
/// those between them.
const LONG_EDGE_COVER: [f32; 2] = [0.04, 0.05];
/// The ink of the weakest edges, relative to the strongest.
const WEAKEST: f32 = 0.07;
/// The ink of lone bridges, and the limit for strong ties.
const STRONGEST: f32 = 4.0;

pub(crate) struct Emphasis<'a> {
    /// Longer edges fade.
    fade_length: f32,
    /// The ink of the longest edges: within a community, and between two.
    floors: [f32; 2],
    /// A long edge gets at least this much over the degree of its less connected end.
    tether: f32,
    is_network: bool,
    weights: Option<(WeightCurve, &'a [f64])>,
}

impl<'a> Emphasis<'a> {
    /// In a network, long edges fade only as far as their number demands, so that the few bridges
    /// of a sparse one stand out.
    pub(super) fn new(graph: &Embedding<'a>, links: &Links, viewport: &Viewport) -> Self {
        let weights = (graph.is_network || graph.is_diagram()).then(|| WeightCurve::of(graph));
        let mut this = Self {
            fade_length: if graph.is_diagram() {
                f32::INFINITY
            } else {
                3.0 * graph.length_quantile(0.9)
            },
            floors: [0.03; 2],
            tether: 0.4,
            is_network: graph.is_network,
            weights: weights.flatten().zip(graph.network.weights()),
        };
        if graph.is_network {
            let spacing = (viewport.spacing / viewport.scale) as f32;
            this.fade_length = graph.length_quantile(0.4).min(6.0 * spacing).max(2.0 * spacing);
            let covers = this.long_edge_covers(graph, links, viewport);
            let [within, between] =
                [0, 1].map(|kind| LONG_EDGE_COVER[kind] / covers[kind].max(1e-9));
            let bridges = (between / 4.0).clamp(1.0, STRONGEST);
            this.floors = [within.clamp(1e-3, 1.0), between.clamp(1e-3, bridges)];
            this.tether = (4.0 * this.floors[0].min(this.floors[1])).min(0.4);
        }
        this
    }

    /// The share of the paper that long edges of either kind would cover, a pixel wide.
    fn long_edge_covers(&self, graph: &Embedding, links: &Links, viewport: &Viewport) -> [f32; 2] {
        let (sampled, mut lengths) = (sample_indices(links.edges.len(), 1 << 14), [0.0; 2]);
        let paper = ((graph.extent[0] * graph.extent[1]).max(0.05) * viewport.scale) as f32;
        let gain = links.edges.len() as f32 / sampled.len().max(1) as f32 / paper;
        links.visit(sampled, |link| {
            let is_long = link.length > 1.5 * self.fade_length;
            lengths[usize::from(link.joins_communities())] += link.length * f32::from(is_long);
        });
        lengths.map(|length| length * gain)
    }

    #[inline]
    pub(super) fn of(&self, link: &Link) -> f32 {
        self.by_length(link) * self.by_weight(link.edge)
    }

    pub(super) fn of_bundled(&self, edge: usize) -> f32 {
        self.in_bundle() * self.by_weight(edge)
    }

    #[inline]
    pub(crate) fn by_length(&self, link: &Link) -> f32 {
        if link.length <= self.fade_length {
            return 1.0;
        }
        let ratio = self.fade_length / link.length;
        let faded = ratio * ratio * if self.is_network { ratio } else { 1.0 };
        let tether = self.tether / f32::from(link.ends[0].degree.min(link.ends[1].degree));
        faded.max(tether).max(self.floors[usize::from(link.joins_communities())])
    }

    #[inline]
    pub(crate) fn by_weight(&self, edge: usize) -> f32 {
        self.weights.as_ref().map_or(1.0, |(curve, weights)| curve.ink(weights[edge].abs() as f32))
    }

    /// The ink of an edge in a bundle, whatever its length. Bundles leave most of the paper clear,
    /// so they can afford more than straight edges.
    pub(crate) fn in_bundle(&self) -> f32 {
        (3.0 * self.floors[1]).min(self.floors[1].max(0.7))
    }
}

/// A power law that spreads the range of the weights over that of the inks.
struct WeightCurve {
    /// The weight from which on edges get the most ink, and that ink.
    full: f32,
    gain: f32,
    power: f32,
}

impl WeightCurve {
    fn of(graph: &Embedding) -> Option<Self> {
        let (edges, weights) = (graph.network.edges(), graph.network.weights()?);
        let links = sample_indices(edges.len(), 8192).filter(|&at| edges[at][0] != edges[at][1]);
        let magnitudes = links.map(|edge| weights[edge].abs() as f32);
        let mut sorted: Vec<f32> = magnitudes.filter(|weight| weight.is_normal()).collect();
        sorted.sort_unstable_by(f32::total_cmp);
        let (low, full) = (quantile(&sorted, 0.02)?, quantile(&sorted, 0.98)?);
        let power = (WEAKEST.ln() / (low / full).clamp(1e-30, 0.5).ln()).min(2.0);
        let curve = Self { full, gain: 1.0, power };
        // All edges together get nearly the ink that they would without weights.
        let mean =
            sorted.iter().map(|&weight| curve.ink(weight)).sum::<f32>() / sorted.len() as f32;
        Some(Self { gain: (0.8 / mean).clamp(1.0, STRONGEST), ..curve })
    }

    #[inline]
    fn ink(&self, magnitude: f32) -> f32 {
        let relative = magnitude / self.full;
        self.gain * if relative < 1.0 { relative.powf(self.power).max(WEAKEST) } else { 1.0 }
    }
}
