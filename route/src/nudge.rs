//! Moves the pieces of orthogonal paths sideways, off the vertices and off each other.
//!
//! This is the nudging of Wybrow, Marriott and Stuckey, "Orthogonal connector routing" (2009), with
//! relaxation in place of their constraint solver.

use std::collections::BTreeMap;

use hexfdp_coarsen::parallel;
use hexfdp_coarsen::sort_into_rows;
use kurbo::{Axis, Point, Rect};
use ordered_float::OrderedFloat;

use super::obstacles::{Clearance, Obstacles};
use super::orthogonal::{AXES, breadth};
use super::terminal::Terminal;

/// The wanted distance between parallel pieces.
const SPACING: f64 = 8.0;

/// The wanted distance between a piece and a vertex, which leaves room for an arrowhead.
const STAND_OFF: f64 = 16.0;

/// The farthest that a piece between two bends moves.
const MOST_SHIFT: f64 = 48.0;

/// Relaxation spreads k pieces in about k²/4 sweeps.
const SWEEPS: usize = 200;

/// A piece that moves by less than this does not disturb those beside it.
const AT_REST: f64 = 0.01;

#[derive(Clone)]
pub(crate) struct Wire {
    pub(crate) points: Vec<Point>,
    pub(crate) ends: [Terminal; 2],
}

/// A piece of a wire that runs across the axis along which it moves.
struct Piece {
    wire: usize,
    index: usize,
    position: f64,
    /// The positions at which it is clear.
    room: [f64; 2],
    /// Its extent along its own direction.
    span: [f64; 2],
    /// Orders pieces with one position so that they cross as little as may be.
    rank: [f64; 3],
}

pub(crate) fn separate(wires: &mut [Wire], obstacles: &Obstacles) {
    for axis in AXES {
        let of_wire = |(number, wire): (usize, &Wire)| {
            let indices = 0..wire.points.len() - 1;
            indices
                .filter_map(|index| Piece::new(wire, number, index, axis, obstacles))
                .collect::<Vec<_>>()
        };
        let by_wire = parallel::map(wires.iter().enumerate(), of_wire);
        let mut pieces = Vec::from_iter(by_wire.into_iter().flatten());
        pieces.sort_by_key(|piece| (OrderedFloat(piece.position), piece.rank.map(OrderedFloat)));
        relax(&mut pieces);
        for Piece { wire, index, position, .. } in pieces {
            let ends = &mut wires[wire].points[index..index + 2];
            ends.iter_mut().for_each(|point| point.set_coord(axis, position));
        }
    }
}

impl Piece {
    /// `None` if the piece runs along `axis`.
    fn new(
        wire: &Wire,
        number: usize,
        index: usize,
        axis: Axis,
        obstacles: &Obstacles,
    ) -> Option<Self> {
        let points = &wire.points;
        let [from, to] = [points[index], points[index + 1]];
        let (at, along) = (from.get_coord(axis), [from, to].map(|end| end.get_coord(axis.cross())));
        if at != to.get_coord(axis) || along[0] == along[1] {
            return None;
        }
        let mut room = free_room(Rect::from_points(from, to), axis, obstacles);
        let is_at_end = [index == 0, index + 2 == points.len()];
        for end in (0..2).filter(|&end| is_at_end[end]) {
            let [low, high] = breadth(obstacles, wire.ends[end], axis);
            room = [room[0].max(low.min(at)), room[1].min(high.max(at))];
        }
        let stand_off = STAND_OFF.min((room[1] - room[0]) / 2.0);
        let position = match is_at_end {
            [false, false] => at.max(room[0] + stand_off).min(room[1] - stand_off),
            _ => at,
        };

        // The side to which the wire goes on at each end of the piece.
        let [before, after] = [index.wrapping_sub(1), index + 2].map(|next| {
            points.get(next).map_or(0.0, |point| (point.get_coord(axis) - at).signum())
        });
        let forward = (along[1] - along[0]).signum();
        let span = [along[0].min(along[1]), along[0].max(along[1])];
        let handedness = if axis == Axis::Horizontal { forward } else { -forward };
        let rank = [
            // A short piece lies inside a long one that turns to the same side.
            (before + after) / (span[1] - span[0]),
            // Steps of a staircase nest.
            forward * (before - after) * (span[0] + span[1]),
            // Repeated edges keep their order, seen along the way.
            handedness * number as f64,
        ];
        // Rounding lets pieces that share a channel be ordered by rank.
        let position = ((position * 64.0).round() / 64.0).max(room[0]).min(room[1]);
        Some(Self { wire: number, index, position, room, span, rank })
    }
}

/// Between which positions on `axis` a piece touches no vertex that it does not touch already.
fn free_room(piece: Rect, axis: Axis, obstacles: &Obstacles) -> [f64; 2] {
    let at = piece.get_coords(axis).0;
    let mut room = [at - MOST_SHIFT, at + MOST_SHIFT];
    let mut swept = piece;
    swept.set_coords(axis, room[0], room[1]);
    for obstacle in obstacles.index.within(swept).map(|vertex| obstacles.get(vertex)) {
        let area = obstacle.padded(obstacle.distance(Clearance::Least));
        match area.get_coords(axis) {
            _ if !area.overlaps(swept) => {}
            (_, high) if high <= at => room[0] = room[0].max(high),
            (low, _) if low >= at => room[1] = room[1].min(low),
            _ => {}
        }
    }
    room
}

/// Lets each of the sorted pieces in turn take its distance from those beside it, or the middle.
///
/// Only those beside a piece that has moved are looked at again. So a channel that is choked with the
/// edges of a hub costs little more than its two sides.
fn relax(pieces: &mut [Piece]) {
    let count = pieces.len();
    let facing = facing(pieces);
    // Row 2i has the pieces below piece i, and row 2i + 1 those above it.
    let (starts, others) = sort_into_rows(2 * count, facing.len(), |part| {
        facing[part].iter().flat_map(|&[low, high]| [(2 * high, low), (2 * low + 1, high)])
    });
    let row = |row: usize| &others[starts[row] as usize..starts[row + 1] as usize];
    let (mut positions, rooms): (Vec<f64>, Vec<[f64; 2]>) =
        pieces.iter().map(|piece| (piece.position, piece.room)).unzip();
    let mut is_restless = vec![true; count];
    for sweep in 0..SWEEPS {
        for step in 0..count {
            let index = if sweep % 2 == 0 { step } else { count - 1 - step };
            if !std::mem::take(&mut is_restless[index]) {
                continue;
            }
            let (lower, higher) = (row(2 * index), row(2 * index + 1));
            let place = |&other: &u32| positions[other as usize];
            let low = lower.iter().map(place).fold(f64::NEG_INFINITY, f64::max);
            let high = higher.iter().map(place).fold(f64::INFINITY, f64::min);
            let wanted = match high - low >= 2.0 * SPACING {
                true => positions[index].max(low + SPACING).min(high - SPACING),
                false => low.midpoint(high),
            };
            let wanted = wanted.max(rooms[index][0]).min(rooms[index][1]);
            if (wanted - std::mem::replace(&mut positions[index], wanted)).abs() >= AT_REST {
                lower.iter().chain(higher).for_each(|&other| is_restless[other as usize] = true);
            }
        }
        if !is_restless.contains(&true) {
            break;
        }
    }
    pieces.iter_mut().zip(positions).for_each(|(piece, position)| piece.position = position);
}

/// The pairs of sorted pieces that face each other directly, the lower first.
fn facing(pieces: &[Piece]) -> Vec<[u32; 2]> {
    let mut pairs = Vec::new();
    // From each key to the next, the last piece that covered that stretch.
    let mut skyline = BTreeMap::from([(OrderedFloat(f64::NEG_INFINITY), None::<u32>)]);
    for (index, piece) in (0..).zip(pieces) {
        // Pieces that meet end to end would look like one, so they count as overlapping.
        let [low, high] = [piece.span[0] - 1.0, piece.span[1] + 1.0].map(OrderedFloat);
        let [at_low, at_high] =
            [low, high].map(|at| skyline.range(..=at).next_back().and_then(|stretch| *stretch.1));
        let hidden = skyline.extract_if(low..high, |_, _| true).filter_map(|stretch| stretch.1);
        pairs.extend(hidden.chain(at_low).map(|other| [other, index]));
        skyline.extend([(low, Some(index)), (high, at_high)]);
    }
    pairs
}
