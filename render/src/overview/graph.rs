//! The network with its positions, and the facts about it that the styling turns on.

use std::borrow::Cow;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use hexfdp_formats::{Key, Network, Object};
use rayon::prelude::*;

use crate::Error;
use crate::label::text::LabelText;

/// Enough vertices or edges to be worth a task of their own.
pub(super) const GRAIN: usize = 1 << 14;
/// Up to this many vertices, all are named.
pub(super) const MOST_NAMED: usize = 200;
/// Up to this many vertices and edges, single edges can be followed.
const LARGEST_DIAGRAM: [usize; 2] = [500, 2000];
/// mean(degree²) / mean(degree)² is near 1 in meshes, trees and roads.
const HUB_SKEW: f64 = 1.8;

pub(crate) struct Graph<'a> {
    pub network: &'a Network,
    /// Centred on the origin, and scaled so that the longest side of their box is 1.
    pub points: Vec<[f32; 3]>,
    /// The sides of that box.
    pub extent: [f64; 3],
    /// Edge ends at each vertex, without those of loops.
    pub degrees: Vec<u32>,
    pub mean_degree: f64,
    pub has_hubs: bool,
    /// The lengths of a sample of the edges, in rising order; none is zero.
    lengths: Vec<f32>,
    fade_length: f32,
    pub label_key: Option<Key>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(
        network: &'a Network,
        coordinates: &[f64],
        dim: usize,
        shows_communities: bool,
    ) -> Result<Self, Error> {
        crate::coordinates::check(network, coordinates, dim)?;
        let ((points, extent), Census { degrees, mean_degree, has_hubs }) =
            rayon::join(|| normalise(coordinates, dim), || Census::of(network));
        let mut graph = Self {
            network,
            points,
            extent,
            degrees,
            mean_degree,
            has_hubs: has_hubs || shows_communities,
            lengths: Vec::new(),
            fade_length: f32::INFINITY,
            label_key: network.key("label"),
        };
        let lengths = sample(network.edges(), 8192).map(|&ends| graph.length(ends));
        graph.lengths = lengths.filter(|&length| length > 0.0).collect();
        graph.lengths.sort_unstable_by(f32::total_cmp);
        if !graph.is_diagram() {
            let (share, factor) = if graph.has_hubs { (0.4, 1.0) } else { (0.9, 3.0) };
            graph.fade_length = factor * quantile(&graph.lengths, share).unwrap_or(1.0);
        }
        Ok(graph)
    }

    pub(crate) fn len(&self) -> usize {
        self.points.len()
    }

    pub(crate) fn names_all(&self) -> bool {
        self.len() <= MOST_NAMED
    }

    /// Whether edges get arrowheads, widths and lanes of their own.
    pub(crate) fn is_diagram(&self) -> bool {
        self.len() <= LARGEST_DIAGRAM[0] && self.network.edges().len() <= LARGEST_DIAGRAM[1]
    }

    #[inline]
    pub(crate) fn length(&self, [tail, head]: [u32; 2]) -> f32 {
        let (a, b) = (self.points[tail as usize], self.points[head as usize]);
        ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2) + (a[2] - b[2]).powi(2)).sqrt()
    }

    /// How much ink an edge of this length gets, up to 1. Long edges fade, so that they do not hide
    /// what they cross; but not the few that hold a vertex.
    #[inline]
    pub(crate) fn strength(&self, ends: [u32; 2], length: f32) -> f32 {
        if length <= self.fade_length {
            return 1.0;
        }
        let fewer = self.degrees[ends[0] as usize].min(self.degrees[ends[1] as usize]);
        (self.fade_length / length).powi(2).max(0.4 / fewer as f32).max(0.03)
    }

    /// 1 if there are no edges.
    pub(super) fn median_length(&self) -> f32 {
        quantile(&self.lengths, 0.5).unwrap_or(1.0)
    }

    /// The length under which the edges take `share` of the ink; 1 if there are none.
    pub(super) fn length_by_ink(&self, share: f32) -> f32 {
        let mut left = share * self.lengths.iter().sum::<f32>();
        let uses_up = |length: &f32| {
            left -= length;
            left <= 0.0
        };
        self.lengths.iter().copied().find(uses_up).unwrap_or(1.0)
    }

    /// The `label` attribute, unless it is HTML-like, and else the name.
    pub(crate) fn label(&self, vertex: u32) -> Cow<'a, str> {
        let text = LabelText::overview(self.network, Object::Vertex(vertex));
        text.one_line(self.label_key).unwrap_or_else(|| text.name_on_one_line())
    }
}

fn normalise(coordinates: &[f64], dim: usize) -> (Vec<[f32; 3]>, [f64; 3]) {
    use std::array::from_fn;
    let points = coordinates.par_chunks(dim).with_min_len(GRAIN);
    let points = points.map(|at| [at[0], at[1], at.get(2).copied().unwrap_or(0.0)]);
    let join = |a: [[f64; 3]; 2], b: [[f64; 3]; 2]| {
        [from_fn(|axis| a[0][axis].min(b[0][axis])), from_fn(|axis| a[1][axis].max(b[1][axis]))]
    };
    let [low, high] = points.clone().map(|at| [at, at]).reduce_with(join).unwrap_or_default();
    let sides: [f64; 3] = from_fn(|axis| high[axis] - low[axis]);
    let longest = sides.into_iter().fold(f64::MIN_POSITIVE, f64::max);
    let place = |at: [f64; 3]| from_fn(|i| ((at[i] - low[i] - sides[i] / 2.0) / longest) as f32);
    (points.map(place).collect(), sides.map(|side| side / longest))
}

/// What can be told of a graph's shape before it is laid out.
pub(super) struct Census {
    degrees: Vec<u32>,
    pub mean_degree: f64,
    pub has_hubs: bool,
}

impl Census {
    pub(super) fn of(network: &Network) -> Self {
        let degrees = degrees(network);
        let moment = |power| {
            let terms = degrees.par_iter().with_min_len(GRAIN).map(|&d| u128::from(d).pow(power));
            terms.sum::<u128>() as f64
        };
        let linked = degrees.par_iter().with_min_len(GRAIN).filter(|&&degree| degree > 0).count();
        let [mean_degree, mean_square] = [1, 2].map(|power| moment(power) / linked.max(1) as f64);
        Self { degrees, mean_degree, has_hubs: mean_square > HUB_SKEW * mean_degree.powi(2) }
    }
}

fn degrees(network: &Network) -> Vec<u32> {
    let counts: Vec<_> = (0..network.vertex_count()).map(|_| AtomicU32::new(0)).collect();
    network.edges().par_chunks(GRAIN).for_each(|edges| {
        // Files list a vertex's edges together, which saves half of the atomic additions.
        for run in edges.chunk_by(|a, b| a[0] == b[0]) {
            let mut count = 0;
            for &[_, head] in run.iter().filter(|[tail, head]| tail != head) {
                counts[head as usize].fetch_add(1, Relaxed);
                count += 1;
            }
            counts[run[0][0] as usize].fetch_add(count, Relaxed);
        }
    });
    counts.into_iter().map(AtomicU32::into_inner).collect()
}

/// A number from 0 to 1 that is spread evenly over consecutive indices, with no period.
pub(super) fn scatter(index: usize) -> f64 {
    ((index as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 11) as f64 / (1u64 << 53) as f64
}

/// All `items`, or one from each of `most` equal stretches.
pub(super) fn sample<T>(items: &[T], most: usize) -> impl ExactSizeIterator<Item = &T> {
    let count = items.len().min(most);
    let start = move |stretch: usize| (stretch as u64 * items.len() as u64 / count as u64) as usize;
    (0..count)
        .map(move |i| &items[start(i) + (scatter(i) * (start(i + 1) - start(i)) as f64) as usize])
}

pub(super) fn quantile<T: Copy>(sorted: &[T], share: f64) -> Option<T> {
    Some(sorted[(sorted.len().checked_sub(1)? as f64 * share).round() as usize])
}
