//! How large each vertex is, and which are drawn at all.

use std::cmp::Ordering;
use std::f64::consts::PI;

use hexfdp_formats::Network;
use rayon::prelude::*;

use super::Overview;
use super::frame::Frame;
use super::graph::{Graph, sample};
use super::palette::mix;
use super::survey::Survey;
use super::values::{self, Scale};
use crate::Error;
use crate::scene::{Group, Painter};

/// Up to this many dots, each is a group with a title, which an SVG viewer shows as a tooltip.
const MOST_TITLED: usize = 5000;
/// In pixels. Where vertices are closer than this, the edges alone show them better.
const LEAST_MESH_SPACING: f64 = 14.0;
const LEAST_NETWORK_SPACING: f64 = 2.5;
/// The share of the paper that a vertex's neighbours may cover.
const MOST_COVER: f64 = 0.12;

/// The values that `size_by` names.
pub(super) struct Measure {
    pub name: String,
    values: Vec<f64>,
    pub range: Scale,
}

/// The attribute's values, or `None` for the degree.
pub(super) fn measure_attribute(network: &Network, name: &str) -> Result<Option<Vec<f64>>, Error> {
    match values::attribute(network, name) {
        Some(key) => values::numbers(network, key).map(Some).ok_or(Error::NotNumeric(name.into())),
        None if name == "degree" => Ok(None),
        None => Err(values::unknown_key(network, "size", name, &["degree"])),
    }
}

impl Measure {
    pub(super) fn new(graph: &Graph, name: &str) -> Result<Self, Error> {
        let degrees = || graph.degrees.iter().map(|&degree| degree.into()).collect();
        let values = measure_attribute(graph.network, name)?.unwrap_or_else(degrees);
        Ok(Self { name: name.to_owned(), range: Scale::over(&values), values })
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
    /// The power of its degree, relative to the mean, that scales a vertex.
    growth: f64,
    /// For each vertex, what its radius is multiplied by to leave its neighbourhood open; or empty.
    crowding: Vec<f32>,
}

impl Dots {
    pub(super) fn new(
        graph: &Graph,
        frame: &Frame,
        survey: &Survey,
        measure: Option<Measure>,
        colors_matter: bool,
    ) -> Self {
        let spacing = survey.spacing;
        let share = if graph.is_diagram() {
            0.19
        } else if colors_matter {
            0.17
        } else {
            0.14
        };
        let least = if graph.names_all() { 3.0 * frame.unit } else { 0.8 };
        let usual = (share * spacing).max(least).min(9.0 * frame.unit);
        let growth = if graph.has_hubs || graph.is_diagram() { 0.33 } else { 0.0 };
        let mut dots =
            Self { shown: Vec::new(), measure, usual, largest: 0.0, growth, crowding: Vec::new() };
        dots.largest = (2.0 * usual).max(7.0 * frame.unit);
        if let Some(measure) = &dots.measure {
            // All dots together get the same area however the values are spread.
            let shares = sample(&measure.values, 1 << 16).map(|&x| measure.share(x));
            let mean = (1.0 / shares.len().max(1) as f64) * shares.sum::<f64>();
            dots.largest = (1.6 * usual / mean.max(1e-9).sqrt()).min(21.0 * frame.unit);
        }

        let least_spacing = match graph.has_hubs || colors_matter {
            true => LEAST_NETWORK_SPACING,
            false => LEAST_MESH_SPACING,
        };
        let all = graph.is_diagram() || graph.names_all() || spacing >= least_spacing;
        let matters = |&vertex: &u32| {
            all || graph.degrees[vertex as usize] == 0 || dots.radius(graph, vertex) > 1.9 * usual
        };
        let mut shown: Vec<_> = values::vertices(graph.network).filter(matters).collect();
        if all && graph.has_hubs && !graph.is_diagram() && dots.measure.is_none() {
            dots.crowding = dots.crowding(graph, frame, survey);
        }
        // Hubs go on top; but in a diagram, dots sized by a value could hide others.
        shown.par_sort_unstable_by(|&a, &b| dots.precedence(graph, a, b));
        if dots.measure.is_none() || !graph.is_diagram() {
            shown.reverse();
        }
        Self { shown, ..dots }
    }

    /// Shrinks dots where together they would cover the edges, as they do in a network's core.
    fn crowding(&self, graph: &Graph, frame: &Frame, survey: &Survey) -> Vec<f32> {
        let footprint = |vertex| {
            (survey.cell(frame.place(graph, vertex)), PI * self.radius(graph, vertex).powi(2))
        };
        let footprints: Vec<_> = values::vertices(graph.network).map(footprint).collect();
        let mut covered = vec![0.0; survey.cell_count()];
        footprints.iter().for_each(|&(cell, area)| covered[cell] += area);
        let factor = |(cell, own): (usize, f64)| {
            let others = (covered[cell] - own).max(1e-9) / survey.cell_area();
            (MOST_COVER / others).sqrt().clamp(0.35, 1.0) as f32
        };
        footprints.into_iter().map(factor).collect()
    }

    /// The more important vertex first: by the value that sizes them, or else by degree. Ties are
    /// broken in a scattered order, so that names spread over a regular graph.
    pub(crate) fn precedence(&self, graph: &Graph, a: u32, b: u32) -> Ordering {
        let [x, y] = [a, b].map(|vertex| match &self.measure {
            Some(measure) => measure.share(measure.values[vertex as usize]),
            None => graph.degrees[vertex as usize].into(),
        });
        y.total_cmp(&x).then(a.reverse_bits().cmp(&b.reverse_bits()))
    }

    pub(crate) fn radius(&self, graph: &Graph, vertex: u32) -> f64 {
        match &self.measure {
            Some(measure) => self.radius_of_value(measure.values[vertex as usize]),
            None if self.growth == 0.0 => self.usual,
            None => {
                let degree = f64::from(graph.degrees[vertex as usize].max(1));
                let relative = (degree / graph.mean_degree.max(1.0)).powf(self.growth);
                let crowding = self.crowding.get(vertex as usize).map_or(1.0, |&x| x.into());
                (self.usual * relative.max(0.75)).min(self.largest) * crowding
            }
        }
    }

    /// Area is in proportion to the value, down to a size that can still be seen.
    pub(super) fn radius_of_value(&self, value: f64) -> f64 {
        let share = self.measure.as_ref().map_or(0.0, |measure| measure.share(value));
        (self.largest * share.sqrt()).max((0.35 * self.usual).max(0.6))
    }

    pub(super) fn is_measured(&self) -> bool {
        self.measure.is_some()
    }
}

impl Overview<'_> {
    pub(super) fn paint_dot(&self, item: usize, painter: &mut dyn Painter) {
        let vertex = self.dots.shown[item];
        let titled = self.dots.shown.len() <= MOST_TITLED && painter.wants_groups();
        if titled {
            let title = self.graph.network.vertex_name(vertex).into();
            painter.begin_group(&Group { class: "node".into(), title, ..Group::default() });
        }
        self.paint_disc(vertex, self.dots.radius(&self.graph, vertex), painter);
        if titled {
            painter.end_group();
        }
    }

    /// The radius of a vertex that has its name beside it, and so must be seen.
    pub(super) fn named_radius(&self, vertex: u32) -> f64 {
        let least = if self.graph.names_all() { 0.0 } else { 3.0 * self.frame.unit };
        self.dots.radius(&self.graph, vertex).max(least)
    }

    /// A rim parts a large dot from its edges and its neighbours; a small one is shaded instead.
    pub(super) fn paint_disc(&self, vertex: u32, radius: f64, painter: &mut dyn Painter) {
        let (center, color) =
            (self.frame.place(&self.graph, vertex), self.coloring.of_vertex(vertex));
        let palette = self.options.theme.palette();
        if radius >= 2.5 * self.frame.unit {
            painter.dot(center, radius + 0.8 * self.frame.unit, palette.background);
            painter.dot(center, radius, color);
        } else {
            painter.dot(center, radius, mix(color, palette.depth, 0.12));
        }
    }
}
