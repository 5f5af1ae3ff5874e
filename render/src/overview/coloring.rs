//! Which colour each vertex and edge has, and what the colours mean.

use std::cmp::Reverse;
use std::hash::Hash;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use foldhash::HashMap;
use hexfdp_formats::{Key, Network};
use rayon::prelude::*;

use super::graph::{GRAIN, Graph, MOST_NAMED};
use super::palette::{CATEGORIES, Palette};
use super::values::{self, Scale};
use super::{OverviewOptions, clusters};
use crate::Error;
use crate::color::Color;

pub(crate) const BUILT_IN: [&str; 5] = ["cluster", "degree", "index", "component", "length"];
/// The shade of the highest value. The one after it marks a missing value.
pub(crate) const TOP_SHADE: u8 = 254;

/// A graph with fewer vertices is taken in at a glance, and has one colour.
const FEWEST_CLUSTERED: usize = 20;

/// Trees and roads have a lower mean degree than this, and even a honeycomb a higher one.
const MESH_DEGREE: f64 = 2.8;

pub(super) enum Source {
    Cluster,
    Degree,
    Index,
    Component,
    Length,
    Attribute(Key),
}

impl Source {
    pub(super) fn named(network: &Network, name: &str) -> Result<Self, Error> {
        Ok(match (values::attribute(network, name), name) {
            (Some(key), _) => Self::Attribute(key),
            (_, "cluster") => Self::Cluster,
            (_, "degree") => Self::Degree,
            (_, "index") => Self::Index,
            (_, "component") => Self::Component,
            (_, "length") => Self::Length,
            _ => return Err(values::unknown_key(network, "colour", name, &BUILT_IN)),
        })
    }
}

#[derive(Clone, Default)]
pub(crate) struct Coloring {
    /// The key; empty if everything has one colour.
    pub name: String,
    pub colors: Vec<Color>,
    /// For each vertex, an index into `colors`. See [`Self::shade_vertices`].
    pub shades: Vec<u8>,
    /// If set, an edge's shade follows its length; otherwise it has the colours of its ends.
    pub lengths: Option<Scale>,
    /// Words for the low end, the middle and the high end of the shades, if these are ordered.
    pub ticks: Option<[String; 3]>,
    /// Shades that stand for a category.
    pub swatches: Vec<(u8, String)>,
    /// Whether the colours only tell parts apart, so that their mixtures may be exaggerated.
    pub is_decorative: bool,
}

impl Coloring {
    /// As asked, or else by length in meshes and by cluster in all other graphs, or by degree if
    /// their clusters do not lie apart.
    pub(super) fn chosen(graph: &Graph, options: &OverviewOptions) -> Result<Self, Error> {
        if let Some(name) = options.color_by {
            return Self::named(graph, options, name);
        }
        let suits = options.shows_communities
            || suits_clusters(graph.len(), graph.mean_degree, graph.has_hubs);
        if suits && options.clusters.len() == graph.len() {
            let by_cluster = Self::new(graph, options, "cluster", Source::Cluster)?;
            match graph.is_diagram() || clusters::show_in_picture(&graph.points, &by_cluster.shades)
            {
                true => Ok(by_cluster),
                false => Self::new(graph, options, "degree", Source::Degree),
            }
        } else if graph.names_all() || graph.mean_degree == 0.0 {
            let colors = vec![options.theme.palette().categories[0]];
            Ok(Self { colors, shades: vec![0; graph.len()], ..Self::default() })
        } else {
            Self::new(graph, options, "length", Source::Length)
        }
    }

    pub(crate) fn named(
        graph: &Graph,
        options: &OverviewOptions,
        name: &str,
    ) -> Result<Self, Error> {
        Self::new(graph, options, name, Source::named(graph.network, name)?)
    }

    fn new(
        graph: &Graph,
        options: &OverviewOptions,
        name: &str,
        source: Source,
    ) -> Result<Self, Error> {
        let (network, palette) = (graph.network, options.theme.palette());
        let complete = |parts: &[u32], name| match parts.len() == graph.len() {
            true => Ok(()),
            false => Err(Error::MissingParts(name)),
        };
        let coloring = match source {
            Source::Cluster => {
                complete(options.clusters, "cluster")?;
                let shades = clusters::shades(network.edges(), options.clusters);
                Self {
                    colors: palette.categories.to_vec(),
                    shades,
                    is_decorative: true,
                    ..Self::default()
                }
            }
            Source::Component => {
                complete(options.components, "component")?;
                Self::of_components(options.components, palette)
            }
            Source::Degree => {
                let degrees = graph.degrees.iter().map(|&degree| degree.into());
                Self::of_numbers(&degrees.collect::<Vec<_>>(), palette)
            }
            Source::Index => {
                Self::of_numbers(&(1..=graph.len()).map(|i| i as f64).collect::<Vec<_>>(), palette)
            }
            Source::Length => Self::of_lengths(graph, palette),
            Source::Attribute(key) => Self::of_attribute(network, key, palette),
        };
        Ok(Self { name: name.to_owned(), ..coloring })
    }

    fn ramp(palette: &Palette, ticks: [String; 3]) -> Self {
        let ramp =
            (0..=TOP_SHADE).map(|shade| palette.ramp(f32::from(shade) / f32::from(TOP_SHADE)));
        Self {
            colors: ramp.chain([palette.other]).collect(),
            ticks: Some(ticks),
            ..Self::default()
        }
    }

    fn of_lengths(graph: &Graph, palette: &Palette) -> Self {
        let [low, high] = [0.04, 0.96].map(|share| f64::from(graph.length_by_ink(share)));
        // Differences of a few percent are noise, and must not span the ramp.
        let widening = (1.6 * low / high).sqrt().max(1.0);
        let lengths = Some(Scale::logarithmic(low / widening, high * widening));
        Self { lengths, ..Self::ramp(palette, ["short", "", "long"].map(String::from)) }
    }

    fn of_numbers(numbers: &[f64], palette: &Palette) -> Self {
        let scale = Scale::over(numbers);
        let share = scale.shares();
        let shade = |&x: &f64| if x.is_nan() { TOP_SHADE + 1 } else { shade_of(share(x)) };
        let shades: Vec<_> = numbers.par_iter().with_min_len(GRAIN).map(shade).collect();
        let missing = shades.contains(&(TOP_SHADE + 1)).then(|| (TOP_SHADE + 1, "no value".into()));
        let is_count = scale.high - scale.low >= 10.0 && scale.low.fract() == 0.0;
        let middle = if is_count { scale.middle().round() } else { scale.middle() };
        let ramp = Self::ramp(palette, [scale.low, middle, scale.high].map(values::format));
        Self { shades, swatches: missing.into_iter().collect(), ..ramp }
    }

    /// Numbers get the ramp, unless they are a few whole ones, which mostly number groups.
    fn of_attribute(network: &Network, key: Key, palette: &Palette) -> Self {
        let numbers = values::numbers(network, key);
        if let Some(numbers) = numbers.as_ref().filter(|numbers| !are_few_and_whole(numbers)) {
            return Self::of_numbers(numbers, palette);
        }
        let texts: Vec<_> =
            values::vertices(network).map(|v| values::text(network, v, key)).collect();
        let mut ranked = by_frequency(texts.iter().copied().flatten());
        let literal = |&(text, _): &(&str, _)| {
            let is_color = text.starts_with('#') || network.key("color") == Some(key);
            Color::parse(text, "").filter(|_| is_color && ranked.len() <= TOP_SHADE.into())
        };
        let literals: Option<Vec<Color>> = ranked.iter().map(literal).collect();
        let colors = literals.as_deref().unwrap_or(&palette.categories);
        let rare = ranked.split_off(ranked.len().min(colors.len())).len();
        // In the order of their names, the same categories get the same colours in every graph.
        let number = |text: &str| text.parse::<f64>().unwrap_or(f64::INFINITY);
        if literals.is_none() {
            ranked.sort_by(|a, b| number(a.0).total_cmp(&number(b.0)).then(a.0.cmp(b.0)));
        }
        let other = colors.len() as u8;
        let shade_of: HashMap<_, _> =
            ranked.iter().map(|entry| Some(entry.0)).zip(0..other).collect();
        let shade = |text| shade_of.get(text).copied().unwrap_or(other);
        let shades: Vec<_> = texts.par_iter().with_min_len(GRAIN).map(shade).collect();
        let mut swatches: Vec<_> = (0..other).zip(ranked.iter().map(|e| e.0.to_owned())).collect();
        swatches.extend(match (rare, texts.contains(&None)) {
            (0, false) => None,
            (0, true) => Some((other, "no value".into())),
            (_, false) => Some((other, format!("{rare} more"))),
            (_, true) => Some((other, format!("{rare} more, or no value"))),
        });
        if literals.is_some() {
            swatches.clear();
        }
        Self { colors: [colors, &[palette.other]].concat(), shades, swatches, ..Self::default() }
    }

    fn of_components(components: &[u32], palette: &Palette) -> Self {
        let mut ranked = by_frequency(components.iter().copied());
        let smaller = ranked.split_off(ranked.len().min(CATEGORIES)).len();
        let shade =
            |part: &u32| ranked.iter().position(|e| e.0 == *part).unwrap_or(CATEGORIES) as u8;
        let size =
            |&(_, n): &(u32, usize)| format!("{n} {}", if n == 1 { "vertex" } else { "vertices" });
        let rest = (smaller > 0).then(|| format!("{smaller} more"));
        Self {
            colors: [&palette.categories[..], &[palette.other]].concat(),
            shades: components.par_iter().with_min_len(GRAIN).map(shade).collect(),
            swatches: (0..).zip(ranked.iter().map(size).chain(rest)).collect(),
            ..Self::default()
        }
    }

    /// Colouring by length leaves `shades` empty until this gives each vertex the mean of its
    /// edges: a pass that pictures without dots are spared.
    pub(crate) fn shade_vertices(&mut self, graph: &Graph) {
        let Some(share) = self.lengths.filter(|_| self.shades.is_empty()).map(Scale::shares) else {
            return;
        };
        let sums: Vec<_> = (0..graph.len()).map(|_| AtomicU64::new(0)).collect();
        let links = graph.network.edges().par_iter().with_min_len(GRAIN).filter(|[a, b]| a != b);
        links.for_each(|&ends| {
            let shade = shade_of(share(graph.length(ends).into()));
            for end in ends {
                sums[end as usize].fetch_add(shade.into(), Relaxed);
            }
        });
        let mean = |(sum, &degree): (AtomicU64, &u32)| sum.into_inner() / u64::from(degree.max(1));
        self.shades = sums.into_iter().zip(&graph.degrees).map(|both| mean(both) as u8).collect();
    }

    pub(super) fn of_vertex(&self, vertex: u32) -> Color {
        self.colors[self.shades.get(vertex as usize).map_or(0, |&shade| shade.into())]
    }

    /// A function from an edge's ends and length to the shades at those ends.
    pub(super) fn edge_shades(&self) -> impl Fn([u32; 2], f32) -> [u8; 2] + Sync + Copy {
        let share = self.lengths.map(Scale::shares);
        move |ends, length| match share {
            Some(share) => [shade_of(share(length.into())); 2],
            None => ends.map(|end| self.shades[end as usize]),
        }
    }
}

/// Whether clusters are the best default: in anything but a tiny graph or a large mesh.
pub(super) fn suits_clusters(vertices: usize, mean_degree: f64, has_hubs: bool) -> bool {
    vertices >= FEWEST_CLUSTERED
        && (vertices <= MOST_NAMED || has_hubs || mean_degree < MESH_DEGREE)
}

fn shade_of(share: f32) -> u8 {
    (share * f32::from(TOP_SHADE) + 0.5) as u8
}

fn are_few_and_whole(numbers: &[f64]) -> bool {
    let mut seen = Vec::new();
    numbers.iter().filter(|number| !number.is_nan()).all(|number| {
        if !seen.contains(number) {
            seen.push(*number);
        }
        number.fract() == 0.0 && seen.len() <= CATEGORIES
    })
}

/// The distinct items with their counts, the commonest first.
fn by_frequency<T: Hash + Ord + Copy>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = HashMap::default();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    let mut ranked: Vec<_> = counts.into_iter().collect();
    ranked.sort_unstable_by_key(|&(item, count)| (Reverse(count), item));
    ranked
}
