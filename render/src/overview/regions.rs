//! The parts of the drawing that categories or communities take up, to write their names on.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use hexfdp_coarsen::{parallel, seldom};
use kurbo::{Point, Vec2};

use super::coloring::{Coloring, StandsFor, Swatch};
use super::embedding::Embedding;
use super::names::Names;
use super::options::{LabelCount, LegendPlace, OverviewOptions};
use super::sampling::{sample, sample_indices};
use super::{Overview, frame, labels};

/// A legend with so many colours is long.
pub(super) const LONG: usize = 11;
/// So many vertices are looked at, and so many of each colour are tried as its centre.
const SAMPLE: usize = 4096;
const TRIED: usize = 12;
/// A colour is compact if it has this share of the vertices in the disc round half of its own.
const PURITY: f64 = 0.5;
/// Unasked, regions are named if this share of them are compact.
const MOSTLY: f64 = 0.75;
/// A community is named if it has one in so many of the vertices.
const RARITY: usize = 200;

#[derive(Clone)]
pub(crate) struct Region {
    pub shade: u8,
    pub name: String,
    /// The vertex that the name points at, if it is that of a community's chief.
    pub chief: Option<u32>,
    /// The disc round the half of its vertices that lie closest together, in the units of the points.
    pub centre: Point,
    pub radius: f64,
    size: usize,
    is_compact: bool,
}

impl Overview<'_> {
    /// The regions for the web page, under any of its colourings. It names even a few in a large
    /// graph, as a phone has no room for the legend.
    pub(crate) fn regions_on_page(&self, coloring: &Coloring) -> Vec<Region> {
        let Self { graph, names, options, lettering, viewport, .. } = self;
        let is_own = coloring.name == self.coloring.name;
        if is_own && !self.regions.is_empty() {
            return self.regions.clone();
        } else if !frame::is_explained(graph, coloring, options) {
            return Vec::new();
        }
        let fewest = if graph.style.names_all { LONG } else { 2 };
        choose(graph, names, coloring, options, fewest..=labels::room(lettering, viewport.unit))
    }
}

/// The regions that get their name, the largest first. Unless they are asked for, there are none
/// where the number of names would be outside `counts`. Of communities, only the largest are named.
pub(super) fn choose(
    graph: &Embedding,
    names: &Names,
    coloring: &Coloring,
    options: &OverviewOptions,
    counts: RangeInclusive<usize>,
) -> Vec<Region> {
    let (fewest, room) = counts.into_inner();
    let mut named =
        Vec::from_iter(coloring.swatches.iter().filter(|it| it.stands_for != StandsFor::Others));
    let (place, is_asked) = (options.legend, options.legend == LegendPlace::Regions);
    let are_communities = coloring.clusters.is_some();
    let would_help = named.len() >= fewest
        && if are_communities { !graph.style.names_all } else { named.len() <= room };
    if named.is_empty() || !(is_asked || place == LegendPlace::Auto && would_help) {
        return Vec::new();
    }
    named.truncate(if are_communities { room } else { named.len() });

    let entry = |vertex: usize| (graph.point(vertex as u32), coloring.shades[vertex]);
    let sampled = Vec::from_iter(sample_indices(graph.len(), SAMPLE).map(entry));
    let region = |swatch: &&Swatch| {
        let has_shade = |entry: &(Point, u8)| (entry.1 == swatch.shade).then_some(entry.0);
        let mut members = Vec::from_iter(sampled.iter().filter_map(has_shade));
        let size = members.len();
        if are_communities && size * RARITY < sampled.len() && !is_asked {
            return None;
        } else if size < TRIED {
            // The sample says little of a rare colour.
            members =
                (0..graph.len()).map(entry).filter_map(|it| has_shade(&it)).take(SAMPLE).collect();
        }
        let (centre, radius) = densest_half(&mut members)?;
        let inside = sampled.iter().filter(|it| it.0.distance_squared(centre) <= radius * radius);
        let (own, all) =
            inside.fold((0, 0), |(own, all), it| (own + u32::from(it.1 == swatch.shade), all + 1));
        let is_compact = f64::from(own) >= PURITY * f64::from(all);
        // Where the user chooses the vertices to name, a community is described as in the legend.
        let is_free = |chief: &u32| {
            let is_taken =
                options.named.binary_search(chief).is_ok() || graph.network.roots().contains(chief);
            options.labels == LabelCount::Auto && !graph.style.names_all && !is_taken
        };
        let (name, chief) = match swatch.stands_for {
            StandsFor::Community { chief } if is_free(&chief) => {
                (names.of(chief).into(), Some(chief))
            }
            _ => (swatch.text.clone(), None),
        };
        Some(Region { shade: swatch.shade, name, chief, centre, radius, size, is_compact })
    };
    let mut regions = Vec::from_iter(parallel::map(&named, region).into_iter().flatten());
    seldom::sort_by_key(&mut regions, |region| Reverse(region.size));
    if !is_asked {
        let count = regions.len() as f64;
        regions.retain(|region| region.is_compact);
        regions.truncate(if regions.len() as f64 >= MOSTLY * count { usize::MAX } else { 0 });
    }
    regions
}

/// The centre and radius of a small disc that holds half of the `points`: in effect the "shorth" of
/// robust statistics. Unlike the mean, it lies in one lobe of a category that has two.
fn densest_half(points: &mut [Point]) -> Option<(Point, f64)> {
    let (half, tried) = (points.len() / 2, Vec::from_iter(sample(points, TRIED).copied()));
    // Leaves that half first.
    let reach = |points: &mut [Point], centre: Point| {
        let order = |a: &Point, b: &Point| {
            a.distance_squared(centre).total_cmp(&b.distance_squared(centre))
        };
        points.select_nth_unstable_by(half, order).1.distance(centre)
    };
    let reaches = tried.into_iter().map(|centre| (centre, reach(points, centre)));
    let (best, _) = reaches.min_by(|a, b| a.1.total_cmp(&b.1))?;
    reach(points, best);
    let nearest = &points[..half.max(1)];
    let sum: Vec2 = nearest.iter().fold(Vec2::ZERO, |sum, point| sum + point.to_vec2());
    let centre = (sum / nearest.len() as f64).to_point();
    Some((centre, reach(points, centre)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_centre_lies_in_the_larger_of_two_lobes() {
        let lobe =
            |x: f64, count: u32| (0..count).map(move |at| Point::new(x, 0.01 * f64::from(at)));
        let mut points = Vec::from_iter(lobe(0.0, 40).chain(lobe(10.0, 60)));
        let (centre, radius) = densest_half(&mut points).unwrap();
        assert!(centre.x == 10.0 && (0.24..0.3).contains(&radius), "{centre} {radius}");
        assert_eq!(densest_half(&mut [centre]), Some((centre, 0.0)));
        assert_eq!(densest_half(&mut []), None);
    }
}
