//! A path of horizontal and vertical pieces round the vertices' boxes, by A* over line probes.
//!
//! A probe is a line that runs both ways from a turn until it meets a box. The path may turn off it
//! level with the goal, at its two ends, and wherever that passes a box which stopped a later probe.
//! The cost is the length and a penalty for each bend.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kurbo::{Axis, Point, Rect, Vec2};
use ordered_float::OrderedFloat;
use rustc_hash::{FxHashMap, FxHashSet};

use super::obstacles::{Clearance, Obstacles};
use super::shortest_path::attempts;
use super::terminal::{Passage, Terminal};
use super::trails::Trails;

/// The [greed](estimate) and the most probes, of each attempt.
const ATTEMPTS: [(f64, usize); 3] = [(1.0, 400), (1.8, 4_000), (4.0, 200_000)];

/// The greed in choosing where to leave a trail.
const TRAIL_GREED: f64 = 2.3;

/// The detour that is worth making to save one bend.
const BEND_PENALTY: f64 = 40.0;

/// An edge meets a vertex within this share of its breadth.
const USABLE_BREADTH: f64 = 0.8;

/// The corners of the path, which may begin along `trails`. An end without a port may lie beside its
/// terminal's point.
pub(crate) fn find(
    obstacles: &Obstacles,
    ends: [Terminal; 2],
    is_long: bool,
    trails: &mut Trails,
) -> Option<Vec<Point>> {
    let doorsteps = ends.map(|end| doorstep(obstacles, end));
    let covering_point = |point: Point| {
        let covers = move |&vertex: &u32| blocking_box(obstacles, vertex).contains(point);
        obstacles.index.within(Rect::from_points(point, point)).filter(covers)
    };
    let passage = &Passage::between(obstacles, ends, doorsteps, covering_point)?;
    if let Some(line) = AXES.into_iter().find_map(|axis| straight_line(passage, axis)) {
        return Some(line.to_vec());
    }
    let [start, goal] = doorsteps;
    let trail = trails.best(start, |point| estimate(point, goal, TRAIL_GREED));
    let rest = attempts(obstacles, &ATTEMPTS, is_long)
        .find_map(|(greed, most)| search(passage, trail.end(), greed, most))?;
    let path = corners(trail.points.iter().chain(&rest[1..]));
    let is_open_to_all = |area| passage.is_open_to_all(area);
    trails.add(&trail, &path, is_open_to_all, |from, to| distance(from, to) + BEND_PENALTY);
    Some(corners([&ends[0].point].into_iter().chain(&path).chain([&ends[1].point])))
}

/// Along the axes.
fn distance(from: Point, to: Point) -> f64 {
    (to.x - from.x).abs() + (to.y - from.y).abs()
}

/// The A* heuristic: the Manhattan distance, with its longer leg times `greed`. Only that leg is
/// inflated, since in a crowd a straight way has to dodge as often as a staircase has to turn.
fn estimate(from: Point, to: Point, greed: f64) -> f64 {
    distance(from, to) + (greed - 1.0) * (to.x - from.x).abs().max((to.y - from.y).abs())
}

/// The ends of a path, and the points at which it turns.
fn corners<'a>(path: impl Iterator<Item = &'a Point>) -> Vec<Point> {
    let mut corners: Vec<Point> = Vec::new();
    for &point in path {
        let in_line =
            |a: Point, b: Point| (a.x == b.x && b.x == point.x) || (a.y == b.y && b.y == point.y);
        if matches!(corners[..], [.., a, b] if in_line(a, b)) {
            corners.pop();
        }
        corners.push(point);
    }
    corners
}

pub(crate) const AXES: [Axis; 2] = [Axis::Horizontal, Axis::Vertical];

/// The coordinates on `axis` at which an edge may meet the terminal's vertex.
pub(crate) fn breadth(obstacles: &Obstacles, end: Terminal, axis: Axis) -> [f64; 2] {
    let (own, at) = (&obstacles.get(end.vertex).polygon, end.point.get_coord(axis));
    let (low, high) = own.bounds.get_coords(axis);
    let line = [low, high].map(|side| moved(end.point, axis, side));
    let is_port = end.heading.is_some() || end.point.distance(own.bounds.center()) > 0.5;
    match own.clip(line, 0.0).filter(|_| !is_port) {
        Some(chord) => chord.map(|share| at + USABLE_BREADTH * (low + share * (high - low) - at)),
        None => [at; 2],
    }
}

fn moved(mut point: Point, axis: Axis, to: f64) -> Point {
    point.set_coord(axis, to);
    point
}

fn blocking_box(obstacles: &Obstacles, vertex: u32) -> Rect {
    let obstacle = obstacles.get(vertex);
    obstacle.padded(obstacle.distance(Clearance::Full))
}

/// The sides of a vertex's box with its margin, along which paths run.
fn sides(obstacles: &Obstacles, vertex: u32, axis: Axis) -> [f64; 2] {
    let obstacle = obstacles.get(vertex);
    obstacle.padded(obstacle.margin).get_coords(axis).into()
}

/// Where the search starts: outside the box in front of a port, or else in the vertex.
fn doorstep(obstacles: &Obstacles, end: Terminal) -> Point {
    let Some(Vec2 { x, y }) = end.heading else { return end.point };
    let (axis, forward) = if x.abs() > y.abs() { (AXES[0], x > 0.0) } else { (AXES[1], y > 0.0) };
    moved(end.point, axis, sides(obstacles, end.vertex, axis)[usize::from(forward)])
}

#[derive(Clone, Copy)]
struct Probe {
    origin: Point,
    axis: Axis,
    cost: f64,
    /// The probe that this one turns off.
    parent: Option<usize>,
    reach: Reach,
}

/// How far a probe is clear each way, and the vertex that stops it there.
type Reach = [(f64, Option<u32>); 2];

/// One piece along `axis`, if the two vertices face each other with nothing between.
fn straight_line(passage: &Passage, axis: Axis) -> Option<[Point; 2]> {
    let [a, b] = passage.ends.map(|end| breadth(passage.obstacles, end, axis.cross()));
    let (low, high) = (a[0].max(b[0]), a[1].min(b[1]));
    let [from, to] = passage.doorsteps.map(|at| moved(at, axis.cross(), low.midpoint(high)));
    let has_port = passage.ends.iter().any(|end| end.heading.is_some());
    (low <= high && !has_port && first_box(passage, [from, to]).is_none()).then_some([from, to])
}

fn first_box(passage: &Passage, [from, to]: [Point; 2]) -> Option<u32> {
    let swept = Rect::from_points(from, to);
    let entry = |vertex: u32| {
        let area = blocking_box(passage.obstacles, vertex);
        (area.overlaps(swept) && !passage.covering.contains(&vertex)).then(|| {
            let nearest =
                Point::new(from.x.clamp(area.x0, area.x1), from.y.clamp(area.y0, area.y1));
            from.distance(nearest) / from.distance(to).max(1e-12)
        })
    };
    passage.obstacles.index.first_hit([from, to], 0.0, entry).map(|hit| hit.1)
}

fn reach_from(passage: &Passage, origin: Point, axis: Axis) -> Reach {
    let border: [f64; 2] = passage.obstacles.index.bounds().get_coords(axis).into();
    [0, 1].map(|way| {
        let stopper = first_box(passage, [origin, moved(origin, axis, border[way])]);
        (stopper.map_or(border[way], |v| sides(passage.obstacles, v, axis)[1 - way]), stopper)
    })
}

/// The points from `start` to the second doorstep.
fn search(passage: &Passage, start: Point, greed: f64, most_probes: usize) -> Option<Vec<Point>> {
    let goal = passage.doorsteps[1];
    let unsent =
        |origin, axis, cost, parent| Probe { origin, axis, cost, parent, reach: [(0.0, None); 2] };
    let mut probes = AXES.map(|axis| unsent(start, axis, 0.0, None)).to_vec();
    let mut queue = BinaryHeap::from([0, 1].map(|index| Reverse((OrderedFloat(0.0), index))));
    // By axis and level, the reaches of the probes on that line.
    let mut sent = FxHashMap::<_, Vec<Reach>>::default();
    let (mut offered, mut turns) = (FxHashSet::default(), Vec::new());
    for _ in 0..most_probes {
        let Reverse((_, index)) = queue.pop()?;
        let Probe { origin, axis, parent, .. } = probes[index];
        let (level, at) = (origin.get_coord(axis.cross()), origin.get_coord(axis));
        let on_line = sent.entry((axis == AXES[0], level.to_bits())).or_default();
        let known = on_line.iter().copied().find(|own| (own[0].0..=own[1].0).contains(&at));
        let reach = known.unwrap_or_else(|| reach_from(passage, origin, axis));
        probes[index].reach = reach;
        let aim = goal.get_coord(axis);
        if level == goal.get_coord(axis.cross()) && (reach[0].0..=reach[1].0).contains(&aim) {
            let chain = std::iter::successors(Some(index), |&probe| probes[probe].parent);
            let mut path: Vec<Point> = chain.map(|probe| probes[probe].origin).collect();
            path.reverse();
            path.push(goal);
            return Some(path);
        }

        if known.is_none() {
            on_line.push(reach);
            let past_ends = passage.ends.map(|end| sides(passage.obstacles, end.vertex, axis));
            let own =
                [aim, reach[0].0, reach[1].0].into_iter().chain(past_ends.into_iter().flatten());
            turns.extend(own.map(|at| (index, at)));
        }
        for (parent, stopper) in reach.iter().filter_map(|end| parent.zip(end.1)) {
            turns.extend(sides(passage.obstacles, stopper, axis.cross()).map(|at| (parent, at)));
        }
        for (from, at) in turns.drain(..) {
            let Probe { origin, axis, cost, reach, .. } = probes[from];
            let turn = moved(origin, axis, at);
            let is_possible = (reach[0].0..=reach[1].0).contains(&at) && !is_in_end(passage, turn);
            if is_possible && offered.insert((from, at.to_bits())) {
                let cost = cost + origin.distance(turn) + BEND_PENALTY;
                let rest = estimate(turn, goal, greed);
                let bend = if at == goal.get_coord(axis) { 0.0 } else { BEND_PENALTY };
                queue.push(Reverse((OrderedFloat(cost + rest + bend), probes.len())));
                probes.push(unsent(turn, axis.cross(), cost, Some(from)));
            }
        }
    }
    None
}

fn is_in_end(passage: &Passage, point: Point) -> bool {
    passage.ends.iter().any(|end| blocking_box(passage.obstacles, end.vertex).contains(point))
}
