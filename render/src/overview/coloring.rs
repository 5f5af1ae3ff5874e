//! Which colour each vertex and edge has, and what the colours mean.

mod attribute;
mod choice;
mod clusters;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hexfdp_coarsen::parallel::each;
use hexfdp_formats::date;
use rayon::prelude::*;

pub(crate) use self::choice::Colorist;
use super::embedding::Embedding;
use super::links::Link;
use super::scale::{self, Scale};
use super::theme::interpolate;
use crate::color::Color;

/// The shade of the highest value. The one after it marks a missing value.
pub(crate) const TOP_SHADE: u8 = 254;

/// A shade that stands for a category.
#[derive(Clone)]
pub(crate) struct Swatch {
    pub shade: u8,
    pub text: String,
    pub stands_for: StandsFor,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StandsFor {
    Category,
    Community {
        chief: u32,
    },
    /// What has no name that could be written on it, such as all the rare categories.
    Others,
}

#[derive(Clone, Default)]
pub(crate) struct Coloring {
    /// The key; empty if everything has one colour.
    pub name: String,
    pub colors: Vec<Color>,
    /// For each vertex, an index into `colors`. See [`Self::shade_vertices`].
    pub shades: Vec<u8>,
    /// If set, `shades` has an entry for each edge instead.
    pub is_of_edges: bool,
    /// If set, an edge's shade follows its length.
    pub lengths: Option<Scale>,
    /// Words for the low end, the middle and the high end of the shades, if these are ordered.
    pub ticks: Option<[String; 3]>,
    pub swatches: Vec<Swatch>,
    /// The number of clusters, if the colours only tell those apart.
    pub clusters: Option<usize>,
    /// The values that have their colour from the palette's pairs.
    pub fixed: Vec<String>,
}

impl Coloring {
    fn plain(color: Color, count: usize) -> Self {
        Self { colors: vec![color], shades: vec![0; count], ..Self::default() }
    }

    fn ramp(stops: &[Color], missing: Color, ticks: [String; 3]) -> Self {
        let color = |shade| interpolate(stops, f32::from(shade) / f32::from(TOP_SHADE));
        let colors = (0..=TOP_SHADE).map(color).chain([missing]).collect();
        Self { colors, ticks: Some(ticks), ..Self::default() }
    }

    fn of_lengths(graph: &Embedding, stops: &[Color], missing: Color) -> Self {
        /// The ramp spans the lengths between these shares of the ink.
        const SPAN: [f32; 2] = [0.04, 0.96];
        /// The least ratio of its ends: differences of a few percent are noise.
        const LEAST_RATIO: f64 = 1.6;
        let [low, high] = SPAN.map(|share| f64::from(graph.length_by_ink(share)));
        let widening = (LEAST_RATIO * low / high).sqrt().max(1.0);
        let lengths = Some(Scale::logarithmic(low / widening, high * widening));
        Self { lengths, ..Self::ramp(stops, missing, ["short", "", "long"].map(String::from)) }
    }

    fn of_numbers(numbers: &[f64], scale: Scale, stops: &[Color], missing: Color) -> Self {
        let share = scale.shares();
        let shade = |&x: &f64| if x.is_finite() { shade_of(share(x)) } else { TOP_SHADE + 1 };
        let shades: Vec<_> = each(numbers).map(shade).collect();
        let no_value =
            Swatch { shade: TOP_SHADE + 1, text: "no value".into(), stands_for: StandsFor::Others };
        let swatches = Vec::from_iter(shades.contains(&no_value.shade).then_some(no_value));
        let is_count = scale.high - scale.low >= 10.0 && scale.low.fract() == 0.0;
        let middle = if is_count { scale.middle().round() } else { scale.middle() };
        let ticks = [scale.low, middle, scale.high].map(scale::format);
        Self { shades, swatches, ..Self::ramp(stops, missing, ticks) }
    }

    fn of_dates(days: &[f64], stops: &[Color], missing: Color) -> Self {
        /// The legend of a shorter span gives the time of day too.
        const FEW_DAYS: f64 = 3.0;
        let scale = Scale::over(days).linear();
        let text = |day| date::format(day, scale.high - scale.low < FEW_DAYS);
        let ticks = Some([scale.low, scale.middle(), scale.high].map(text));
        Self { ticks, ..Self::of_numbers(days, scale, stops, missing) }
    }

    /// What a legend calls it.
    pub(crate) fn heading(&self) -> String {
        let is_about_edges = self.is_of_edges || self.lengths.is_some();
        if is_about_edges { format!("edge {}", self.name) } else { self.name.clone() }
    }

    /// Colouring by length leaves `shades` empty until this gives each vertex the mean of its
    /// edges: a pass that pictures without dots are spared.
    pub(crate) fn shade_vertices(&mut self, graph: &Embedding) {
        let Some(share) = self.lengths.filter(|_| self.shades.is_empty()).map(Scale::shares) else {
            return;
        };
        let sums: Vec<_> = (0..graph.len()).map(|_| AtomicU64::new(0)).collect();
        let links = each(graph.network.edges()).filter(|[a, b]| a != b);
        links.for_each(|&ends| {
            let shade = shade_of(share(graph.length(ends).into()));
            for end in ends {
                sums[end as usize].fetch_add(shade.into(), Relaxed);
            }
        });
        let mean = |(sum, &degree): (AtomicU64, &u32)| sum.into_inner() / u64::from(degree.max(1));
        self.shades = sums.into_iter().zip(graph.degrees).map(|both| mean(both) as u8).collect();
    }

    pub(super) fn of_vertex(&self, vertex: u32) -> Color {
        self.colors[self.shades.get(vertex as usize).map_or(0, |&shade| shade.into())]
    }

    /// A function from an edge to the shades at its ends.
    pub(super) fn edge_shades(&self) -> impl Fn(&Link) -> [u8; 2] + Sync + Copy {
        let share = self.lengths.map(Scale::shares);
        move |link| match share {
            Some(share) => [shade_of(share(link.length.into())); 2],
            None if self.is_of_edges => [self.shades[link.edge]; 2],
            None => link.ends.map(|end| end.shade),
        }
    }
}

fn shade_of(share: f32) -> u8 {
    (share * f32::from(TOP_SHADE) + 0.5) as u8
}
