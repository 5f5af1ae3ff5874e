//! How large each vertex is, which are drawn at all, and the room between them.

use std::cmp::Ordering;

use kurbo::Point;
use rayon::prelude::*;

use super::embedding::Embedding;
use super::grid::PointGrid;
use super::keys::VertexKey;
use super::options::OverviewOptions;
use super::sampling::{GRAIN, indices, sample, select_quantile};
use super::scale::Scale;
use super::separation;
use super::viewport::Viewport;
use crate::Error;

/// In pixels. Where vertices are closer than this, the edges alone show them better.
const LEAST_MESH_SPACING: f64 = 14.0;
const LEAST_COLORED_SPACING: f64 = 2.5;
const LEAST_NETWORK_SPACING: f64 = 1.2;
/// In a network, an ordinary dot's radius over the distance between vertices round it.
const NETWORK_FILL: f64 = 0.3;
/// Up to this many dots are kept from overlapping.
const MOST_SEPARATED: usize = 12_000;
/// A vertex with this many times the mean degree gets a clearing round it.
const HUB_DEGREE: f64 = 4.0;

/// A centre and a radius, in pixels.
pub(super) type Disc = (Point, f64);

/// The values that `size_by` names.
pub(super) struct Measure<'a> {
    pub name: &'a str,
    values: Vec<f64>,
    pub range: Scale,
}

impl<'a> Measure<'a> {
    pub(super) fn new(
        graph: &Embedding,
        options: &OverviewOptions,
        name: &'a str,
    ) -> Result<Self, Error> {
        let key = VertexKey::for_size(graph.network, name)?;
        let values = options.numbers(graph.network, &graph.degrees, key)?;
        Ok(Self { name, range: Scale::over(&values), values })
    }

    /// From 0 to 1, in proportion to the value; measured from the lowest, if that is negative.
    fn share(&self, value: f64) -> f64 {
        let zero = self.range.low.min(0.0) / 2.0;
        let share = (value / 2.0 - zero) / (self.range.high / 2.0 - zero);
        if share.is_nan() { 0.0 } else { share }
    }
}

pub(crate) struct Dots<'a> {
    /// In painting order.
    pub shown: Vec<u32>,
    measure: Option<Measure<'a>>,
    /// Radii in pixels: that of an ordinary vertex, and the limit.
    usual: f64,
    largest: f64,
    /// The radius for each degree, unless there is a measure. The last is for all higher ones too.
    by_degree: Vec<f64>,
    /// For each vertex, what its radius is multiplied by for lack of room; or empty.
    shrinkage: Vec<f32>,
    is_separated: bool,
}

impl<'a> Dots<'a> {
    pub(super) fn new(
        graph: &Embedding,
        viewport: &Viewport,
        measure: Option<Measure<'a>>,
        colors_matter: bool,
    ) -> Self {
        let (spacing, unit) = (viewport.spacing, viewport.unit);
        let (fill, least_spacing) = match graph.is_network {
            _ if graph.is_diagram() || graph.is_small() => (0.19, 0.0),
            true => (NETWORK_FILL, LEAST_NETWORK_SPACING),
            false if colors_matter => (0.17, LEAST_COLORED_SPACING),
            false => (0.14, LEAST_MESH_SPACING),
        };
        let shows_all = spacing >= least_spacing;
        let room = match graph.is_network && !graph.is_small() && shows_all {
            true => local_spacings(graph, viewport),
            false => Vec::new(),
        };
        let typical = select_quantile(&mut Vec::from_iter(sample(&room, 4096).copied()), 0.5);
        let wanted = typical.map_or(fill * spacing, |room| NETWORK_FILL * room);
        let usual = wanted.max(if graph.is_small() { 3.0 * unit } else { 0.8 }).min(9.0 * unit);

        let largest = match &measure {
            // All dots together get the same area however the values are spread.
            Some(measure) => {
                let shares = sample(&measure.values, 1 << 16).map(|&x| measure.share(x));
                let mean = (1.0 / shares.len().max(1) as f64) * shares.sum::<f64>();
                let gain = if room.is_empty() { 1.6 } else { 1.0 };
                (gain * usual / mean.max(1e-9).sqrt()).min(21.0 * unit)
            }
            None => (2.6 * usual).clamp(7.0 * unit, 18.0 * unit),
        };
        let growth = if graph.is_network || graph.is_diagram() { 0.33 } else { 0.0 };
        let mut dots = Self {
            shown: Vec::new(),
            measure,
            usual,
            largest,
            by_degree: radii_by_degree(usual, largest, growth, graph),
            shrinkage: Vec::new(),
            is_separated: false,
        };
        if dots.measure.is_none() {
            // Dots shrink in a crowd, but the greatest hubs do not.
            let crowded = |(room, &degree): (&f64, &u32)| {
                let least = (f64::from(degree) / (20.0 * graph.mean_degree.max(1.0))).max(0.5);
                (1.15 * NETWORK_FILL * room / usual).max(least).min(1.0) as f32
            };
            dots.shrinkage =
                room.par_iter().zip(&graph.degrees).with_min_len(GRAIN).map(crowded).collect();
        }
        let stands_out = |&vertex: &u32| {
            shows_all
                || graph.degrees[vertex as usize] == 0
                || dots.radius(graph, vertex) > 1.9 * usual
        };
        let mut shown = dots.ranked(graph, indices(graph.len()).filter(stands_out));
        // Hubs go on top; but in a diagram, dots sized by a value could hide others.
        if dots.measure.is_none() || !graph.is_diagram() {
            shown.reverse();
        }
        Self { shown, ..dots }
    }

    /// Gives each dot room. Vertices of a mesh, and those that the user placed, stay where they are.
    pub(super) fn separate(&mut self, graph: &mut Embedding, viewport: &Viewport, may_move: bool) {
        self.fit_strip(graph, viewport);
        if self.shown.len() < graph.len() || graph.len() > MOST_SEPARATED || !graph.is_flat() {
            return;
        }
        self.is_separated = true;
        let vertices = 0..graph.len() as u32;
        let mut centres: Vec<Point> = vertices.clone().map(|v| viewport.place(graph, v)).collect();
        let outer = |vertex| {
            let radius = self.radius(graph, vertex);
            radius + rim_width(radius, viewport.unit).max(0.2)
        };
        let radii: Vec<f64> = vertices.clone().map(outer).collect();
        let moves = may_move && (graph.is_network || graph.is_diagram());
        if moves {
            let clearing = |vertex: u32| {
                let is_hub = graph.degrees[vertex as usize] as f64 > HUB_DEGREE * graph.mean_degree;
                let radius = radii[vertex as usize];
                radius + if is_hub { radius.min(0.5 * viewport.spacing) } else { 0.08 * radius }
            };
            let reaches: Vec<f64> = vertices.map(clearing).collect();
            let bounds = viewport.stage.inset(-0.02 * viewport.stage.size().min_side());
            separation::push_apart(&mut centres, &reaches, bounds);
            for (point, centre) in graph.points.iter_mut().zip(&centres) {
                let moved = (*centre - viewport.stage.center()) / viewport.scale;
                *point = [moved.x as f32, moved.y as f32, 0.0];
            }
        }
        // Sizes that stand for a value give way only to the little overlap that pushing leaves.
        if moves || self.measure.is_none() {
            let shares = separation::shrink_to_fit(&centres, &radii, viewport.stage);
            self.shrinkage.resize(graph.len(), 1.0);
            let least = if moves { 0.2 } else { 0.45 };
            let both = self.shrinkage.iter_mut().zip(shares);
            both.for_each(|(factor, share)| *factor *= share.max(least) as f32);
        }
    }

    /// The strip's dots are no larger than its rows allow.
    fn fit_strip(&mut self, graph: &Embedding, viewport: &Viewport) {
        let Some(strip) = graph.strip else { return };
        let largest = (0.3 * f64::from(strip.spacing) * viewport.scale).max(0.4);
        self.shrinkage.resize(graph.len(), 1.0);
        for vertex in (0..graph.len() as u32).filter(|&vertex| graph.is_in_strip(vertex)) {
            let share = (largest / self.radius(graph, vertex)).min(1.0);
            self.shrinkage[vertex as usize] *= share as f32;
        }
    }

    /// The more important vertex first: by the value that sizes them, and then by degree.
    pub(crate) fn precedence(&self, graph: &Embedding, a: u32, b: u32) -> Ordering {
        let by_value = self.measure.as_ref().map_or(Ordering::Equal, |measure| {
            let [x, y] = [a, b].map(|vertex| measure.share(measure.values[vertex as usize]));
            y.total_cmp(&x)
        });
        by_value.then_with(|| graph.by_degree(a).cmp(&graph.by_degree(b)))
    }

    /// `vertices` in that order.
    fn ranked(&self, graph: &Embedding, vertices: impl ParallelIterator<Item = u32>) -> Vec<u32> {
        // Sorting keys spares each comparison a look at the degrees.
        let mut keys: Vec<u64> = vertices.map(|vertex| graph.by_degree(vertex)).collect();
        keys.par_sort_unstable();
        let mut ranked: Vec<u32> =
            keys.into_par_iter().with_min_len(GRAIN).map(Embedding::vertex_of_key).collect();
        if self.measure.is_some() {
            ranked.par_sort_unstable_by(|&a, &b| self.precedence(graph, a, b));
        }
        ranked
    }

    /// Those that are shown, in the same order.
    pub(super) fn discs(&self, graph: &Embedding, viewport: &Viewport) -> Vec<Disc> {
        let disc = |&vertex: &u32| (viewport.place(graph, vertex), self.radius(graph, vertex));
        self.shown.par_iter().with_min_len(GRAIN).map(disc).collect()
    }

    /// In pixels.
    #[inline]
    pub(crate) fn radius(&self, graph: &Embedding, vertex: u32) -> f64 {
        let wanted = match &self.measure {
            Some(measure) => self.radius_of_value(measure.values[vertex as usize]),
            None => {
                self.by_degree
                    [(graph.degrees[vertex as usize] as usize).min(self.by_degree.len() - 1)]
            }
        };
        wanted * self.shrinkage.get(vertex as usize).map_or(1.0, |&factor| factor.into())
    }

    /// Area is in proportion to the value, down to a size that can still be seen.
    pub(super) fn radius_of_value(&self, value: f64) -> f64 {
        let share = self.measure.as_ref().map_or(0.0, |measure| measure.share(value));
        (self.largest * share.sqrt()).max((0.35 * self.usual).max(0.6))
    }

    /// Whether every vertex has a dot with room of its own.
    pub(super) fn is_separated(&self) -> bool {
        self.is_separated
    }

    pub(super) fn is_measured(&self) -> bool {
        self.measure.is_some()
    }
}

/// A radius follows the degree over the mean to the power `growth`, up to the `largest`.
fn radii_by_degree(usual: f64, largest: f64, growth: f64, graph: &Embedding) -> Vec<f64> {
    if growth == 0.0 {
        return vec![usual];
    }
    let mean = graph.mean_degree.max(1.0);
    let highest = graph.degrees.par_iter().with_min_len(GRAIN).copied().max().unwrap_or(0);
    let needed = highest.min((mean * (largest / usual).powf(growth.recip())) as u32 + 1);
    let relative = |degree: u32| (f64::from(degree.max(1)) / mean).powf(growth);
    (0..=needed).map(|degree| (usual * relative(degree).max(0.75)).min(largest)).collect()
}

/// The width of the ring of background that parts a large dot from its edges; 0 for a small dot.
pub(super) fn rim_width(radius: f64, unit: f64) -> f64 {
    if radius >= 3.0 * unit { 0.7 * unit } else { 0.0 }
}

/// For each vertex, the mean distance between the vertices round it, in pixels.
fn local_spacings(graph: &Embedding, viewport: &Viewport) -> Vec<f64> {
    let (page, place) = (viewport.page.window.size(), |vertex| viewport.place(graph, vertex));
    let grid = PointGrid::new(page, (1.2 * viewport.spacing).max(4.0), graph.len(), place);
    indices(graph.len())
        .map(|vertex| grid.density_at(place(vertex)).max(1e-9).sqrt().recip())
        .collect()
}
