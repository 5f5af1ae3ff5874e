//! How large each vertex is, which are drawn at all, and the room between them.

use std::cmp::Ordering;
use std::sync::Arc;

use hexfdp_coarsen::parallel::each;
use hexfdp_engine::discs::{self, PointGrid};
use kurbo::Point;
use rayon::prelude::*;

use super::embedding::Embedding;
use super::options::{Series, Values};
use super::sampling::{indices, sample, select_quantile};
use super::scale::{self, Scale};
use super::style::FEWEST_CLUSTERED;
use super::viewport::Viewport;

/// Up to this many dots are kept from overlapping.
const MOST_SEPARATED: usize = 12_000;
/// Radii as multiples of an ordinary dot's: the least that a low degree gives, the least that a low
/// value gives, and that from which a dot is drawn where most are not.
const LEAST_BY_DEGREE: f64 = 0.75;
const LEAST_BY_VALUE: f64 = 0.35;
const OUTSTANDING: f64 = 1.9;
/// In pixels: the least radius for a low value.
const VISIBLE: f64 = 0.6;
/// Where there is room, dots whose sizes show a key are this much larger in the mean.
const MEASURED_GAIN: f64 = 1.6;
/// In a crowd, a dot shrinks once it has this many times the radius that its room calls for. It keeps
/// at least the second share of its size, and all of it with the third multiple of the mean degree.
const CROWD_TOLERANCE: f64 = 1.15;
const LEAST_IN_CROWD: f64 = 0.5;
const UNSHRINKING_DEGREE: f64 = 20.0;
/// A vertex with this many times the mean degree gets a clearing round it, of up to the second share
/// of the spacing. Others keep the third share of their radius free.
const HUB_DEGREE: f64 = 4.0;
const CLEARING: f64 = 0.5;
const GAP: f64 = 0.08;
/// A dot's radius is at most this share of its longest edge.
const SHARE_OF_EDGE: f64 = 0.35;
/// The furthest that a dot is nudged, as a share of the drawing's width; and the work that this may
/// take, in visits of a dot.
const NUDGE: f64 = 0.0095;
const MOST_VISITS: usize = 500_000;
/// The share of its radius that an overlapping dot keeps: after nudging, and where none may move.
const LEAST_AFTER_PUSHING: f64 = 0.2;
const LEAST_IN_PLACE: f64 = 0.45;
/// In units: a dot of this radius has a rim of this width. In pixels: the room kept round others.
const LEAST_RIMMED: f64 = 3.0;
const RIM: f64 = 0.7;
const LEAST_RIM: f64 = 0.2;

/// A centre and a radius, in pixels.
pub(super) type Disc = (Point, f64);

/// The values that `size_by` names.
#[derive(Clone)]
pub(super) struct Measure {
    name: String,
    values: Arc<[f64]>,
    range: Scale,
}

/// What the sizes of dots stand for.
pub(crate) struct SizeKey {
    pub name: String,
    /// Some values, each with its radius.
    pub samples: Vec<(f64, f64)>,
}

impl Measure {
    pub(super) fn new(Series { name, values }: &Series) -> Option<Self> {
        let Values::Numbers(values) = values else { return None };
        Some(Self { name: name.clone(), range: Scale::over(values), values: values[..].into() })
    }

    /// From 0 to 1, in proportion to the value; measured from the lowest, if that is negative.
    fn share(&self, value: f64) -> f64 {
        let zero = self.range.low.min(0.0) / 2.0;
        let share = (value / 2.0 - zero) / (self.range.high / 2.0 - zero);
        if share.is_nan() { 0.0 } else { share }
    }
}

pub(crate) struct Dots {
    /// In painting order.
    pub shown: Vec<u32>,
    measure: Option<Measure>,
    /// Radii in pixels: that of an ordinary vertex, and the limit.
    usual: f64,
    largest: f64,
    /// The radius for each whole importance, unless there is a measure. The last is for all higher
    /// ones too.
    by_importance: Vec<f64>,
    usual_weight: f64,
    /// The factor on all radii that the user asks for, once the dots have their room.
    pub(crate) scale: f64,
    /// For each vertex, what its radius is multiplied by for lack of room; or empty.
    shrinkage: Vec<f32>,
    is_separated: bool,
}

impl Dots {
    pub(super) fn new(
        graph: &Embedding,
        viewport: &Viewport,
        measure: Option<Measure>,
        colors_matter: bool,
    ) -> Self {
        let (style, spacing, unit) = (&graph.style, viewport.spacing, viewport.unit);
        let size = if colors_matter { style.colored_dots } else { style.dots };
        let shows_all = spacing >= size.least_spacing;
        let (room, local_fill) = match style.local_fill {
            Some(fill) if shows_all => (local_spacings(graph, viewport), fill),
            _ => (Vec::new(), 0.0),
        };
        let typical = select_quantile(&mut Vec::from_iter(sample(&room, 4096).copied()), 0.5);
        let wanted = typical.map_or(size.fill * spacing, |room| local_fill * room);
        let least = style.least_radius.pixels + style.least_radius.units * unit;
        let usual = wanted.max(least).min(style.most_radius * unit);

        let largest = match &measure {
            // All dots together get the same area however the values are spread.
            Some(measure) => {
                let shares = sample(&measure.values, 1 << 16).map(|&x| measure.share(x));
                let mean = (1.0 / shares.len().max(1) as f64) * shares.sum::<f64>();
                let gain = if room.is_empty() { MEASURED_GAIN } else { 1.0 };
                (gain * usual / mean.max(1e-9).sqrt()).min(style.most_measured_radius * unit)
            }
            None => style.hub_radius.of(usual, unit),
        };
        let mut dots = Self {
            shown: Vec::new(),
            measure,
            usual,
            largest,
            by_importance: radii_by_importance(usual, largest, style.growth, graph),
            usual_weight: graph.usual_weight,
            scale: 1.0,
            shrinkage: Vec::new(),
            is_separated: false,
        };
        if dots.measure.is_none() {
            // Dots shrink in a crowd, but the greatest hubs do not.
            let crowded = |vertex: u32| {
                let (room, degree) = (room[vertex as usize], graph.importance(vertex));
                let least = (f64::from(degree) / (UNSHRINKING_DEGREE * graph.mean_degree.max(1.0)))
                    .max(LEAST_IN_CROWD);
                let least = if graph.is_in_crumb(vertex) { 0.0 } else { least };
                (CROWD_TOLERANCE * local_fill * room / usual).max(least).min(1.0) as f32
            };
            dots.shrinkage = indices(room.len()).map(crowded).collect();
        }
        let stands_out = |&vertex: &u32| {
            shows_all
                || graph.degrees[vertex as usize] == 0
                || dots.radius(graph, vertex) > OUTSTANDING * usual
        };
        let mut shown =
            dots.ranked(graph, &indices(graph.len()).filter(stands_out).collect::<Vec<_>>());
        // Hubs go on top; but in a diagram, dots sized by a value could hide others.
        if dots.measure.is_none() || !style.draws_each_edge {
            shown.reverse();
        }
        Self { shown, ..dots }
    }

    /// Gives each dot room. Vertices stay where they are in a large mesh, or unless it `may_nudge`.
    pub(super) fn separate(&mut self, graph: &mut Embedding, viewport: &Viewport, may_nudge: bool) {
        if self.shown.len() < graph.len() || graph.len() > MOST_SEPARATED || !graph.is_flat() {
            return;
        }
        self.is_separated = true;
        self.fit_to_edges(graph, viewport);
        let vertices = 0..graph.len() as u32;
        let mut centres = Vec::from_iter(vertices.clone().map(|v| place(graph, viewport, v)));
        let outer = |vertex| {
            let radius = self.radius(graph, vertex);
            radius + rim_width(radius, viewport.unit).max(LEAST_RIM)
        };
        let radii: Vec<f64> = vertices.clone().map(outer).collect();
        let moves = graph.style.moves_dots;
        if moves && may_nudge {
            let clearing = |vertex: u32| {
                let is_hub = f64::from(graph.importance(vertex)) > HUB_DEGREE * graph.mean_degree;
                let radius = radii[vertex as usize];
                radius + if is_hub { radius.min(CLEARING * viewport.spacing) } else { GAP * radius }
            };
            let reaches: Vec<f64> = vertices.map(clearing).collect();
            let leashes = vec![NUDGE * graph.extent[0] * viewport.scale; graph.len()];
            discs::push_apart(&mut centres, &reaches, &leashes, MOST_VISITS);
            for (point, &[x, y]) in graph.points.iter_mut().zip(&centres) {
                let moved = (Point::new(x, y) - viewport.stage.center()) / viewport.scale;
                *point = [moved.x as f32, moved.y as f32, 0.0];
            }
        }
        // Sizes that stand for a value give way only to the little overlap that pushing leaves.
        if moves || self.measure.is_none() {
            let shares = discs::shrink_to_fit(&centres, &radii);
            let least = if moves { LEAST_AFTER_PUSHING } else { LEAST_IN_PLACE };
            let both = self.shrinkage.iter_mut().zip(shares);
            both.for_each(|(factor, share)| *factor *= share.max(least) as f32);
        }
    }

    /// Where all of a vertex's edges are short, as in a path or a crumb beside a network, its dot
    /// shrinks until they show. Pushing would tangle them.
    fn fit_to_edges(&mut self, graph: &Embedding, viewport: &Viewport) {
        self.shrinkage.resize(graph.len(), 1.0);
        let mut longest = vec![0.0_f32; graph.len()];
        for &ends in graph.network.edges() {
            for end in ends.map(|end| end as usize) {
                longest[end] = longest[end].max(graph.length(ends));
            }
        }
        for (vertex, length) in (0..).zip(longest).filter(|&(_, length)| length > 0.0) {
            let fitting = (SHARE_OF_EDGE * f64::from(length) * viewport.scale).max(VISIBLE);
            let share = if self.is_measured() { 1.0 } else { fitting / self.radius(graph, vertex) };
            self.shrinkage[vertex as usize] *= share.min(1.0) as f32;
        }
    }

    /// The more important vertex first: by the value that sizes them, and then by importance.
    pub(crate) fn precedence(&self, graph: &Embedding, a: u32, b: u32) -> Ordering {
        let by_value = self.measure.as_ref().map_or(Ordering::Equal, |measure| {
            let [x, y] = [a, b].map(|vertex| measure.share(measure.values[vertex as usize]));
            y.total_cmp(&x)
        });
        by_value.then_with(|| graph.by_importance(a).cmp(&graph.by_importance(b)))
    }

    /// `vertices` in the order of [`Self::precedence`].
    pub(crate) fn ranked(&self, graph: &Embedding, vertices: &[u32]) -> Vec<u32> {
        // Sorting keys spares each comparison a look at the vertices.
        let mut keys: Vec<u64> =
            each(vertices).map(|&vertex| graph.by_importance(vertex)).collect();
        keys.par_sort_unstable();
        let mut ranked: Vec<u32> = each(&keys).map(|&key| Embedding::vertex_of_key(key)).collect();
        if self.measure.is_some() {
            ranked.par_sort_unstable_by(|&a, &b| self.precedence(graph, a, b));
        }
        ranked
    }

    /// The discs of the dots that are shown, in painting order.
    pub(super) fn discs(&self, graph: &Embedding, viewport: &Viewport) -> Vec<Disc> {
        let disc = |&vertex: &u32| (viewport.place(graph, vertex), self.radius(graph, vertex));
        each(&self.shown).map(disc).collect()
    }

    /// In pixels.
    #[inline]
    pub(crate) fn radius(&self, graph: &Embedding, vertex: u32) -> f64 {
        let wanted = match &self.measure {
            Some(measure) => self.radius_of_value(measure.values[vertex as usize]),
            None => self.radius_of_importance(graph.importance(vertex).into()),
        };
        wanted * self.shrinkage.get(vertex as usize).map_or(1.0, |&factor| factor.into())
    }

    /// Of a dot with room, for a value of its [key](Self::key). A measure is in proportion to the
    /// area, down to a size that can still be seen.
    pub(super) fn radius_of_value(&self, value: f64) -> f64 {
        let Some(measure) = &self.measure else {
            return self.radius_of_importance(value / self.usual_weight);
        };
        let least = (LEAST_BY_VALUE * self.usual).max(VISIBLE);
        self.scale * (self.largest * measure.share(value).sqrt()).max(least)
    }

    #[inline]
    fn radius_of_importance(&self, importance: f64) -> f64 {
        self.scale
            * self.by_importance[((importance + 0.5) as usize).min(self.by_importance.len() - 1)]
    }

    /// For the legend, with radii that are multiplied by `zoom`. `None` if the dots hardly differ.
    pub(crate) fn key(&self, graph: &Embedding, zoom: f64) -> Option<SizeKey> {
        /// The least ratio of the largest radius to the smallest that is worth a key, unasked.
        const NOTICEABLE: f64 = 1.4;
        let (name, mut values) = match &self.measure {
            Some(Measure { name, range, .. }) => {
                let is_count =
                    range.low.fract() == 0.0 && range.high.fract() == 0.0 && range.high > 1.0;
                let middle = if is_count { range.middle().round() } else { range.middle() };
                (name.as_str(), vec![range.high, middle, range.low])
            }
            None if self.shown.is_empty() || graph.len() < FEWEST_CLUSTERED => return None,
            None => {
                let (low, high) =
                    ((graph.mean_degree / 2.0).max(1.0), (self.by_importance.len() - 1) as f64);
                let values = [high, (low * high).sqrt(), low]
                    .map(|it| scale::round_down(it * self.usual_weight));
                if self.radius_of_value(values[0]) < NOTICEABLE * self.radius_of_value(values[2]) {
                    return None;
                }
                (if graph.strengths.is_empty() { "degree" } else { "strength" }, values.into())
            }
        };
        values.dedup();
        let sample = |value| (value, zoom * self.radius_of_value(value));
        Some(SizeKey { name: name.into(), samples: values.into_iter().map(sample).collect() })
    }

    /// Whether every vertex has a dot with room of its own.
    pub(super) fn is_separated(&self) -> bool {
        self.is_separated
    }

    pub(crate) fn is_measured(&self) -> bool {
        self.measure.is_some()
    }
}

/// A radius follows the importance over the mean degree to the power `growth`, up to the `largest`.
fn radii_by_importance(usual: f64, largest: f64, growth: f64, graph: &Embedding) -> Vec<f64> {
    if growth == 0.0 {
        return vec![usual];
    }
    let mean = graph.mean_degree.max(1.0);
    let highest =
        indices(graph.len()).map(|v| graph.importance(v).round() as u32).max().unwrap_or(0);
    let needed = highest.min((mean * (largest / usual).powf(growth.recip())) as u32 + 1);
    let relative = |degree: u32| (f64::from(degree.max(1)) / mean).powf(growth);
    (0..=needed)
        .map(|degree| (usual * relative(degree).max(LEAST_BY_DEGREE)).min(largest))
        .collect()
}

/// The width of the ring of background that parts a large dot from its edges; 0 for a small dot.
pub(super) fn rim_width(radius: f64, unit: f64) -> f64 {
    if radius >= LEAST_RIMMED * unit { RIM * unit } else { 0.0 }
}

/// For each vertex, the mean distance between the vertices round it, in pixels.
fn local_spacings(graph: &Embedding, viewport: &Viewport) -> Vec<f64> {
    let place = |vertex| place(graph, viewport, vertex);
    let cell_size = (1.2 * viewport.spacing).max(4.0);
    let grid = PointGrid::new(viewport.corner(), cell_size, graph.len(), |v| place(v as u32));
    indices(graph.len())
        .map(|vertex| grid.density_at(place(vertex)).max(1e-9).sqrt().recip())
        .collect()
}

#[inline]
fn place(graph: &Embedding, viewport: &Viewport, vertex: u32) -> [f64; 2] {
    let Point { x, y } = viewport.place(graph, vertex);
    [x, y]
}
