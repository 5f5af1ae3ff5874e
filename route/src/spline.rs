//! From a clear polyline to Bézier curves that are clear too.

use kurbo::{CubicBez, Point, Rect, Vec2};
use rustc_hash::FxHashMap;

use super::Curve;
use super::terminal::Passage;

/// The lengths to try for a piece's handles, as shares of the usual one. With none left, the piece
/// is the polyline's own, which is clear.
const HANDLE_SHARES: [f64; 7] = [1.0, 0.7, 0.45, 0.25, 0.12, 0.05, 0.01];

/// A control point lies at most this far beside its piece, so that a long piece does not balloon.
const MOST_BULGE: f64 = 24.0;

/// The pieces that have been fitted for edges from one terminal. Each is filed under the bits of the
/// four points that shape it: its ends, and the bends before and after.
pub(crate) type Fitted = FxHashMap<[[u64; 2]; 4], CubicBez>;

/// The polyline as it is.
pub(crate) fn straight_pieces(path: &[Point]) -> Curve {
    let piece = |ends: &[Point]| {
        [ends[0].lerp(ends[1], 1.0 / 3.0), ends[0].lerp(ends[1], 2.0 / 3.0), ends[1]]
    };
    path.iter().copied().take(1).chain(path.windows(2).flat_map(piece)).collect()
}

/// A curve through the points of `path` whose direction never jumps.
///
/// At a bend it runs midway between the two directions, so it swings wide of the obstacle there.
/// A piece that then touches another obstacle is pulled taut until it is clear.
pub(crate) fn through(path: &[Point], passage: &Passage, fitted: &mut Fitted) -> Curve {
    let pieces = path.len() - 1;
    let tangent = |index: usize| match index {
        0 => passage.ends[0].heading,
        _ if index == pieces => passage.ends[1].heading.map(|heading| -heading),
        _ => bisector(path, index),
    };
    let fit = |index: usize| {
        let (ends, tangents) =
            ([path[index], path[index + 1]], [tangent(index), tangent(index + 1)]);
        let ignored = passage.ignored_by(index, pieces);
        let mut tries = HANDLE_SHARES.iter().map(|&share| piece(ends, tangents, share));
        let clear = tries.find(|&piece| passage.obstacles.curve_is_clear(piece, ignored));
        clear.unwrap_or_else(|| piece(ends, [None; 2], 0.0))
    };
    let mut curve = vec![path[0]];
    for index in 0..pieces {
        let around = index.checked_sub(1).and_then(|before| path[before..].first_chunk());
        let key = around.map(|points| points.map(|at| [at.x.to_bits(), at.y.to_bits()]));
        let known = key.and_then(|key| fitted.get(&key).copied());
        let own @ CubicBez { p0, p1, p2, p3 } = known.unwrap_or_else(|| fit(index));
        if known.is_none()
            && passage.is_open_to_all(Rect::from_points(p0, p1).union_pt(p2).union_pt(p3))
        {
            fitted.extend(key.map(|key| (key, own)));
        }
        curve.extend([p1, p2, p3]);
    }
    curve
}

/// The unit vector midway between the directions before and after an inner point of a path.
pub(crate) fn bisector(path: &[Point], index: usize) -> Option<Vec2> {
    let [before, after] = [index, index + 1].map(|to| (path[to] - path[to - 1]).normalize());
    Some((before + after).normalize()).filter(|direction| direction.is_finite())
}

/// An end without a tangent gets no curvature.
fn piece([from, to]: [Point; 2], tangents: [Option<Vec2>; 2], share: f64) -> CubicBez {
    let chord = to - from;
    let handle = |tangent: Vec2| {
        let sine = tangent.cross(chord).abs() / chord.length();
        share * (chord.length() / 3.0).min(MOST_BULGE / sine) * tangent
    };
    let (first, second) = match tangents.map(|tangent| tangent.map(handle)) {
        [Some(out), Some(back)] => (from + out, to - back),
        [Some(out), None] => (from + out, (from + out).midpoint(to)),
        [None, Some(back)] => (from.midpoint(to - back), to - back),
        [None, None] => (from + chord / 3.0, to - chord / 3.0),
    };
    CubicBez::new(from, first, second, to)
}
