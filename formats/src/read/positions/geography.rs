//! Latitude and longitude, as a map with north up.

use super::NamedPositions;
use crate::error::{ReadError, Result, excerpt};
use crate::model::Network;

/// The median edge on the map, in points.
const EDGE_LENGTH: f64 = 100.0;
/// In degrees. The projection has no place for the poles.
const HIGHEST_LATITUDE: f64 = 88.0;

/// Turns longitudes and latitudes in degrees into points, by Mercator's projection, which keeps
/// angles and so the shape of each region.
pub(super) fn project(positions: &mut NamedPositions, network: &Network) -> Result<()> {
    let NamedPositions { coordinates, known, .. } = positions;
    let points = coordinates.as_chunks_mut::<2>().0;
    let places = Vec::from_iter((0..known.len()).filter(|&vertex| known[vertex]));
    if let Some(&vertex) =
        places.iter().find(|&&v| points[v][0].abs() > 360.0 || points[v][1].abs() > 90.0)
    {
        let (name, [longitude, latitude]) =
            (excerpt(network.vertex_name(vertex as u32)), points[vertex]);
        return Err(ReadError::malformed(format!(
            "{name} has the latitude {latitude} and the longitude {longitude}, which is nowhere; are they swapped?"
        )));
    }
    let west = western_edge(places.iter().map(|&vertex| points[vertex][0]));
    let mut lowest = f64::INFINITY;
    for &vertex in &places {
        let [longitude, latitude] = points[vertex];
        let north = latitude.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians().tan().asinh();
        points[vertex] = [(wrapped(longitude) - west).rem_euclid(360.0).to_radians(), north];
        lowest = lowest.min(north);
    }
    places.iter().for_each(|&vertex| points[vertex][1] -= lowest);

    let edges = network.edges().iter().map(|ends| ends.map(|end| end as usize));
    let edges = edges.filter(|&[a, b]| known[a] && known[b] && points[a] != points[b]);
    let mut lengths = Vec::from_iter(
        edges.map(|[a, b]| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1])),
    );
    let extent = places.iter().flat_map(|&vertex| points[vertex]).fold(0.0, f64::max);
    let usual = match lengths.len() {
        0 => extent / (points.len() as f64).sqrt(),
        count => *lengths.select_nth_unstable_by(count / 2, f64::total_cmp).1,
    };
    // The engine keeps a drawing accurate up to a million edges across.
    let scale = EDGE_LENGTH / usual.max(1e-5 * extent).max(1e-12);
    coordinates.iter_mut().for_each(|coordinate| *coordinate *= scale);
    Ok(())
}

/// From -180 up to 180.
fn wrapped(longitude: f64) -> f64 {
    if (-180.0..180.0).contains(&longitude) {
        longitude
    } else {
        (longitude + 180.0).rem_euclid(360.0) - 180.0
    }
}

/// The longitude at which the map starts. It is cut at the date line, unless another gap between
/// the places is more than twice as wide.
fn western_edge(longitudes: impl Iterator<Item = f64>) -> f64 {
    let mut sorted = Vec::from_iter(longitudes.map(wrapped));
    sorted.sort_unstable_by(f64::total_cmp);
    let (Some(&first), Some(&last)) = (sorted.first(), sorted.last()) else { return 0.0 };
    let gaps = sorted.windows(2).map(|pair| (pair[1] - pair[0], pair[1]));
    let widest = gaps.max_by(|a, b| a.0.total_cmp(&b.0));
    widest.filter(|&(gap, _)| gap > 2.0 * (first + 360.0 - last)).map_or(first, |(_, east)| east)
}
