//! How much ink each edge gets: long edges and weak ones recede. An ordinary edge gets 1.

use super::embedding::Embedding;
use super::links::{End, Link, Links};
use super::sampling::{quantile, sample_indices};
use super::style::Thinning;
use super::viewport::Viewport;

/// Edges count as long from a multiple of the length that this share of them stay under.
const NEARLY_ALL: f64 = 0.9;
/// The least ink of the longest edges: unless they are thinned, and if they are.
const FADED: f32 = 0.03;
const FAINTEST: f32 = 1e-3;
/// The most ink that a long edge gets for being its end's only link.
const TETHER: f32 = 0.4;
/// The edges that leave a community get at least this much ink in all, and each up to the second amount.
const LIFELINES: f32 = 3.0;
const MOST_AS_LIFELINE: f32 = 1.5;
/// A bundled edge gets this many times the ink of a straight one, up to the second amount.
const BUNDLE_GAIN: f32 = 3.0;
const MOST_IN_BUNDLE: f32 = 0.7;
/// The weights between these quantiles span the inks, which have about this mean.
const WEIGHT_SPAN: [f64; 2] = [0.02, 0.98];
const MEAN_INK: f32 = 0.8;
/// The ink of the weakest edges, relative to the strongest, is 1 over the mean degree within these
/// bounds. The sparser a graph, the more each edge matters.
const WEAKEST: [f32; 2] = [0.07, 0.5];
/// The ink of lone bridges, and the limit for strong ties.
const STRONGEST: f32 = 4.0;

pub(crate) struct Emphasis<'a> {
    /// Longer edges fade.
    fade_length: f32,
    /// The ink of the longest edges: within a community, and between two.
    floors: [f32; 2],
    /// A long edge gets at least this much over the degree of its less connected end.
    tether: f32,
    /// For each community, the least ink of an edge that leaves it.
    lifelines: Vec<f32>,
    fades_steeply: bool,
    weights: Option<(WeightCurve, &'a [f64])>,
}

impl<'a> Emphasis<'a> {
    pub(super) fn new(graph: &Embedding<'a>, links: &Links, viewport: &Viewport) -> Self {
        let weights = graph.style.shows_weights.then(|| WeightCurve::of(graph));
        let mut this = Self {
            fade_length: graph.style.fade_from * graph.length_quantile(NEARLY_ALL),
            floors: [FADED; 2],
            tether: TETHER,
            lifelines: links
                .exits()
                .into_iter()
                .map(|exits| (LIFELINES / exits as f32).min(MOST_AS_LIFELINE))
                .collect(),
            fades_steeply: graph.style.thinning.is_some(),
            weights: weights.flatten().zip(graph.network.weights()),
        };
        if let Some(Thinning { full_share, full_spacings }) = graph.style.thinning {
            let [least, most] =
                full_spacings.map(|x| x * (viewport.spacing / viewport.scale) as f32);
            this.fade_length = graph.length_quantile(full_share).min(most).max(least);
        }
        let (covers, cover) =
            (this.long_edge_covers(graph, links, viewport), graph.style.long_cover);
        let [within, between] = [0, 1].map(|kind| cover[kind] / covers[kind].max(1e-9));
        this.floors = [within, between].map(|ink| ink.clamp(FADED, 1.0));
        if this.fades_steeply {
            let bridges = (between / 4.0).clamp(1.0, STRONGEST);
            this.floors = [within.clamp(FAINTEST, 1.0), between.clamp(FAINTEST, bridges)];
            this.tether = (4.0 * this.floors[0].min(this.floors[1])).min(TETHER);
        }
        this
    }

    /// The share of the paper that long edges of either kind would cover, a pixel wide.
    fn long_edge_covers(&self, graph: &Embedding, links: &Links, viewport: &Viewport) -> [f32; 2] {
        let (sampled, mut lengths) = (sample_indices(links.len(), 1 << 14), [0.0; 2]);
        let paper = ((graph.extent[0] * graph.extent[1]).max(0.05) * viewport.scale) as f32;
        let gain = links.len() as f32 / sampled.len().max(1) as f32 / paper;
        links.visit(sampled, |link| {
            let is_long = link.length > 1.5 * self.fade_length;
            lengths[usize::from(link.joins_communities())] += link.length * f32::from(is_long);
        });
        lengths.map(|length| length * gain)
    }

    #[inline]
    pub(super) fn of(&self, link: &Link) -> f32 {
        (self.by_length(link) * self.by_weight(link.edge)).max(self.as_lifeline(link))
    }

    /// An edge that is one of a community's few links shows, however long or weak it is.
    #[inline]
    fn as_lifeline(&self, link: &Link) -> f32 {
        let of = |end: End| self.lifelines.get(usize::from(end.community)).copied().unwrap_or(0.0);
        if link.joins_communities() { of(link.ends[0]).max(of(link.ends[1])) } else { 0.0 }
    }

    pub(super) fn of_bundled(&self, link: &Link) -> f32 {
        (self.in_bundle() * self.by_weight(link.edge)).max(self.as_lifeline(link))
    }

    #[inline]
    pub(crate) fn by_length(&self, link: &Link) -> f32 {
        if link.length <= self.fade_length {
            return 1.0;
        }
        let ratio = self.fade_length / link.length;
        let faded = ratio * ratio * if self.fades_steeply { ratio } else { 1.0 };
        let tether = self.tether / f32::from(link.ends[0].degree.min(link.ends[1].degree));
        let floor = self.floors[usize::from(link.joins_communities())];
        faded.max(tether).max(floor).max(self.as_lifeline(link))
    }

    #[inline]
    pub(crate) fn by_weight(&self, edge: usize) -> f32 {
        self.weights.as_ref().map_or(1.0, |(curve, weights)| curve.ink(weights[edge].abs() as f32))
    }

    /// The ink of an edge in a bundle, whatever its length. Bundles leave most of the paper clear,
    /// so they can afford more than straight edges.
    pub(crate) fn in_bundle(&self) -> f32 {
        (BUNDLE_GAIN * self.floors[1]).min(self.floors[1].max(MOST_IN_BUNDLE))
    }
}

/// A power law that spreads the range of the weights over that of the inks.
struct WeightCurve {
    /// The weight from which on edges get the most ink, and that ink.
    full: f32,
    gain: f32,
    power: f32,
    weakest: f32,
}

impl WeightCurve {
    fn of(graph: &Embedding) -> Option<Self> {
        let (edges, weights) = (graph.network.edges(), graph.network.weights()?);
        let links = sample_indices(edges.len(), 8192).filter(|&at| edges[at][0] != edges[at][1]);
        let magnitudes = links.map(|edge| weights[edge].abs() as f32);
        let mut sorted: Vec<f32> = magnitudes.filter(|weight| weight.is_normal()).collect();
        sorted.sort_unstable_by(f32::total_cmp);
        let (low, full) = (quantile(&sorted, WEIGHT_SPAN[0])?, quantile(&sorted, WEIGHT_SPAN[1])?);
        let weakest = (graph.mean_degree.recip() as f32).clamp(WEAKEST[0], WEAKEST[1]);
        let power = (weakest.ln() / (low / full).clamp(1e-30, 0.5).ln()).min(2.0);
        let curve = Self { full, gain: 1.0, power, weakest };
        // All edges together get nearly the ink that they would without weights.
        let mean =
            sorted.iter().map(|&weight| curve.ink(weight)).sum::<f32>() / sorted.len() as f32;
        Some(Self { gain: (MEAN_INK / mean).clamp(1.0, STRONGEST), ..curve })
    }

    #[inline]
    fn ink(&self, magnitude: f32) -> f32 {
        let relative = magnitude / self.full;
        self.gain * if relative < 1.0 { relative.powf(self.power).max(self.weakest) } else { 1.0 }
    }
}
