//! What a legend says.

use crate::color::Color;
use crate::overview::coloring::{Coloring, TOP_SHADE};
use crate::overview::diagram::EdgeKey;
use crate::overview::dots::SizeKey;
use crate::overview::regions::Region;
use crate::overview::scale;

const RAMP_STEPS: usize = 48;
/// The largest clusters are listed. The picture itself names the others.
const MOST_CLUSTERS: usize = 16;
const MOST_CATEGORIES: usize = 48;

/// What stands before a text.
#[derive(Clone)]
pub(super) enum Mark {
    Heading,
    Note,
    /// In the colour of some vertices.
    Dot(Color),
    /// A line in the colour of some edges.
    Stroke(Color),
    /// The colours from low to high, and the words for the low end, the middle and the high end.
    Ramp(Vec<Color>, [String; 3]),
    /// A dot of the size that this value gets, whose radius is at most so many pixels.
    Size {
        value: f64,
        radius: f64,
    },
    /// A line as wide as that of an edge with this many times the median weight.
    Weight(f64),
}

/// The key to one thing.
pub(in crate::overview) struct Section {
    pub(super) heading: String,
    pub(super) entries: Vec<(Mark, String)>,
    /// If the entries are a list of colours, which may be cut short: how many there are in all.
    pub(super) colors: Option<usize>,
}

impl Section {
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }
}

/// The keys to the colours of the vertices, but for those that are named on their `regions`; and
/// then to the sizes of dots, the colours of edges and their widths.
pub(in crate::overview) fn sections(
    (vertices, regions): (Option<&Coloring>, &[Region]),
    sizes: Option<SizeKey>,
    edges: Option<&Coloring>,
    weights: Option<EdgeKey>,
) -> Vec<Section> {
    let sizes = sizes.map(|SizeKey { name, samples }| {
        let entry = |(value, radius)| (Mark::Size { value, radius }, scale::format(value));
        Section { heading: name, entries: samples.into_iter().map(entry).collect(), colors: None }
    });
    let weights = weights.map(|EdgeKey { samples, joins_groups }| {
        let heading = "edges".into();
        let entry = |(weight, relative)| {
            (Mark::Weight(relative), format!("weight {}", scale::format(weight)))
        };
        let between = joins_groups.then(|| (Mark::Weight(1.0), "between groups".into()));
        Section {
            heading,
            entries: samples.into_iter().map(entry).chain(between).collect(),
            colors: None,
        }
    });
    let vertices = vertices.map(|coloring| of_colors(coloring, regions));
    let all = [vertices, sizes, edges.map(|coloring| of_colors(coloring, &[])), weights];
    all.into_iter().flatten().filter(|section| section.len() > 0).collect()
}

/// Empty for a colouring that explains itself: one colour, or colours that the data spells out.
fn of_colors(coloring: &Coloring, regions: &[Region]) -> Section {
    let Coloring { colors, ticks, swatches, clusters, .. } = coloring;
    let step = |step| colors[usize::from(TOP_SHADE) * step / (RAMP_STEPS - 1)];
    let ramp = |ticks| (Mark::Ramp((0..RAMP_STEPS).map(step).collect(), ticks), String::new());
    let is_open = |shade| regions.iter().all(|region| region.shade != shade);
    let swatches = Vec::from_iter(swatches.iter().filter(|swatch| is_open(swatch.shade)));
    let most = match clusters {
        Some(_) if regions.is_empty() => MOST_CLUSTERS,
        Some(_) => 0,
        None => MOST_CATEGORIES,
    };
    let mark = if coloring.is_of_edges { Mark::Stroke } else { Mark::Dot };
    let listed = swatches.iter().take(most);
    let listed =
        listed.map(|swatch| (mark(colors[usize::from(swatch.shade)]), swatch.text.clone()));
    Section {
        heading: coloring.heading(),
        entries: ticks.clone().map(ramp).into_iter().chain(listed).collect(),
        colors: ticks.is_none().then(|| clusters.unwrap_or(swatches.len())),
    }
}
