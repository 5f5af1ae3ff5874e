//! Groups the edges whose searches can build on each other.
//!
//! An edge that passes many vertices is costly to route, and a hub has many such edges. Those that
//! leave it in about the same direction would find the same way for most of their length.

use hexfdp_coarsen::{parallel, seldom};
use ordered_float::OrderedFloat;

use super::obstacles::Obstacles;
use super::{Bundle, Terminal};

/// An edge joins a fan if its straight line crosses this many boxes, its ends' included.
const CROSSED_IN_FAN: usize = 7;

/// If it crosses this many, it is long: the exact search would seldom finish, and is skipped.
const CROSSED_IF_LONG: usize = 11;

/// The most edges in a fan. Each looks at all bends of those before it.
const MOST_SPOKES: usize = 128;

/// A bundle, seen from the end at which its search starts.
#[derive(Clone, Copy)]
pub(crate) struct Spoke {
    pub(crate) bundle: usize,
    pub(crate) ends: [Terminal; 2],
    /// Whether those are the bundle's own, swapped.
    pub(crate) is_reversed: bool,
    pub(crate) is_long: bool,
    joins_fan: bool,
}

/// Calls `route` for each bundle, fan by fan. A fan is one short edge, or several from one
/// terminal, the longest first. Its calls share an `M` that starts empty.
pub(crate) fn map<M: Default, R: Send>(
    bundles: &[Bundle],
    obstacles: &Obstacles,
    route: impl Fn(Spoke, &mut M) -> R + Sync,
) -> Vec<R> {
    let mut spokes = spokes(bundles, obstacles);
    let heading = |spoke: &Spoke| OrderedFloat((spoke.ends[1].point - spoke.ends[0].point).atan2());
    spokes.sort_by_cached_key(|spoke| (hub(spoke), heading(spoke)));
    let mut fans = Vec::new();
    for all in spokes.chunk_by_mut(|a, b| a.joins_fan && hub(a) == hub(b)) {
        fans.extend(all.chunks_mut(all.len().div_ceil(all.len().div_ceil(MOST_SPOKES))));
    }
    let route_fan = |fan: &mut [Spoke]| {
        let length = |spoke: &Spoke| spoke.ends[0].point.distance_squared(spoke.ends[1].point);
        seldom::sort_by(fan, |a, b| length(b).total_cmp(&length(a)));
        let mut memory = M::default();
        fan.iter().map(|&spoke| (spoke.bundle, route(spoke, &mut memory))).collect::<Vec<_>>()
    };
    let mut found = Vec::from_iter(bundles.iter().map(|_| None));
    for (bundle, routed) in parallel::map(fans, route_fan).into_iter().flatten() {
        found[bundle] = Some(routed);
    }
    found.into_iter().flatten().collect()
}

/// An edge that joins a fan starts at the end that has more edges.
fn spokes(bundles: &[Bundle], obstacles: &Obstacles) -> Vec<Spoke> {
    let mut degrees = vec![0u32; obstacles.all.len()];
    bundles.iter().flat_map(|bundle| bundle.ends).for_each(|end| degrees[end.vertex as usize] += 1);
    let spoke = |(bundle, &Bundle { ends: [from, to], .. }): (usize, &Bundle)| {
        let crossed = obstacles.index.count_crossed([from.point, to.point], CROSSED_IF_LONG);
        let (joins_fan, is_long) = (crossed >= CROSSED_IN_FAN, crossed >= CROSSED_IF_LONG);
        let is_reversed = joins_fan && degrees[to.vertex as usize] > degrees[from.vertex as usize];
        let ends = if is_reversed { [to, from] } else { [from, to] };
        Spoke { bundle, ends, is_reversed, is_long, joins_fan }
    };
    parallel::map(bundles.iter().enumerate(), spoke)
}

/// Equal for the spokes that join fans at the same terminal.
fn hub(spoke: &Spoke) -> Option<impl Ord + use<>> {
    let Terminal { vertex, point, heading } = spoke.ends[0];
    let bits = |x: f64, y: f64| [x.to_bits(), y.to_bits()];
    spoke.joins_fan.then(|| (vertex, bits(point.x, point.y), heading.map(|to| bits(to.x, to.y))))
}
