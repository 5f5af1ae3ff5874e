//! A short path round convex obstacles, by A* on a visibility graph that is never built.
//!
//! The search aims straight at the goal. A step is tested only when it is the most promising one,
//! and if an obstacle is in its way, the two tangents to that obstacle become steps in turn. So the
//! work depends on the obstacles near the path, and not on the size of the drawing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kurbo::{Line, Point};
use ordered_float::OrderedFloat;
use rustc_hash::FxHashSet;

use super::obstacles::{Clearance, Obstacles};
use super::terminal::Passage;
use super::trails::Trails;

/// For each attempt, the weight of the A* heuristic (its greed) and the most steps to test. Each is
/// greedier than the last, so that an edge across a crowd does not explore all of it.
/// `benches/diagrams.py` measures what that costs in length.
const ATTEMPTS: [(f64, usize); 3] = [(1.0, 300), (1.25, 4_000), (2.5, 200_000)];

/// The greed in choosing where to leave a trail. More gives less search and a longer path.
const TRAIL_GREED: f64 = 1.15;

/// Where most vertices overlap, a search gives up after this many corners inside other vertices.
const MOST_BURIED: usize = 24;

/// Two bends become one if that adds less than this to the length.
const MERGING_DETOUR: f64 = 3.0;

/// The points of a polyline from the first terminal to the second, which may begin along `trails`.
pub(crate) fn find(passage: &Passage, is_long: bool, trails: &mut Trails) -> Option<Vec<Point>> {
    let [start, goal] = passage.doorsteps;
    let trail = trails.best(start, |point| TRAIL_GREED * point.distance(goal));
    let rest = attempts(passage.obstacles, &ATTEMPTS, is_long)
        .find_map(|(greed, budget)| Search::new(passage, trail.end(), greed).run(budget))?;
    let mut path = trail.points.clone();
    let unchanged = extend_taut(&mut path, &rest[1..], passage);
    merge_bends(&mut path, unchanged.saturating_sub(3), passage);
    trails.add(&trail, &path, |area| passage.is_open_to_all(area), Point::distance);
    let [first, last] = passage.ends.map(|end| end.heading.map(|_| end.point));
    Some(first.into_iter().chain(path).chain(last).collect())
}

/// The attempts worth making. A long edge skips the first. Where most vertices overlap, there is
/// only one, with the smallest budget.
pub(crate) fn attempts(
    obstacles: &Obstacles,
    all: &[(f64, usize)],
    is_long: bool,
) -> impl Iterator<Item = (f64, usize)> {
    let (count, most) = if obstacles.are_heaped { (1, all[0].1) } else { (all.len(), usize::MAX) };
    let worthwhile = all.iter().skip(usize::from(is_long)).take(count);
    worthwhile.map(move |&(greed, budget)| (greed, budget.min(most)))
}

/// A corner of an obstacle, passed on one side.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Corner {
    vertex: u32,
    index: u8,
    turns_left: bool,
}

/// A point to which a clear path is known.
#[derive(Clone, Copy)]
struct Stop {
    point: Point,
    turns_left: bool,
    previous: usize,
    length: f64,
}

/// From a stop to a corner, or to the goal.
type Step = (usize, Option<Corner>);

struct Search<'a> {
    passage: &'a Passage<'a>,
    greed: f64,
    /// The first is the start.
    stops: Vec<Stop>,
    untested: BinaryHeap<Reverse<(OrderedFloat<f64>, Step)>>,
    reached: FxHashSet<Corner>,
    /// The obstacles whose tangents have been offered from each stop.
    offered: FxHashSet<(usize, u32)>,
}

impl<'a> Search<'a> {
    fn new(passage: &'a Passage<'a>, point: Point, greed: f64) -> Self {
        let start = Stop { point, turns_left: false, previous: 0, length: 0.0 };
        let (untested, reached, offered) = Default::default();
        Self { passage, greed, stops: vec![start], untested, reached, offered }
    }

    fn run(mut self, budget: usize) -> Option<Vec<Point>> {
        let Passage { obstacles, covering, .. } = self.passage;
        self.offer((0, None));
        let mut buried = 0;
        for _ in 0..budget {
            let (from, target) = self.next_step()?;
            let (stop, point) = (self.stops[from], self.place(target));
            match (obstacles.first_hit([stop.point, point], Clearance::Full, covering), target) {
                (Some((_, vertex)), _) => {
                    let is_buried = || obstacles.covering(point).any(|v| !covering.contains(&v));
                    buried += usize::from(obstacles.are_heaped && is_buried());
                    if buried > MOST_BURIED {
                        return None;
                    }
                    self.offer_tangents(from, vertex);
                }
                (None, None) => return Some(self.path_through(from)),
                (None, Some(corner)) => {
                    let length = stop.length + stop.point.distance(point);
                    let turns_left = corner.turns_left;
                    self.reached.insert(corner);
                    self.stops.push(Stop { point, turns_left, previous: from, length });
                    self.offer((self.stops.len() - 1, None));
                }
            }
        }
        None
    }

    fn next_step(&mut self) -> Option<Step> {
        let mut steps = std::iter::from_fn(|| self.untested.pop().map(|entry| entry.0.1));
        steps.find(|(_, target)| target.is_none_or(|corner| !self.reached.contains(&corner)))
    }

    fn place(&self, target: Option<Corner>) -> Point {
        target.map_or(self.passage.doorsteps[1], |corner| {
            let obstacle = self.passage.obstacles.get(corner.vertex);
            obstacle.polygon.corner(corner.index.into(), obstacle.margin)
        })
    }

    fn offer(&mut self, step: Step) {
        let (stop, point) = (self.stops[step.0], self.place(step.1));
        let rest = self.greed * point.distance(self.passage.doorsteps[1]);
        let estimate = stop.length + stop.point.distance(point) + rest;
        self.untested.push(Reverse((OrderedFloat(estimate), step)));
    }

    fn offer_tangents(&mut self, from: usize, vertex: u32) {
        if !self.offered.insert((from, vertex)) {
            return;
        }
        let (stop, obstacle) = (self.stops[from], self.passage.obstacles.get(vertex));
        let arrival = stop.point - self.stops[stop.previous].point;
        let mut is_slack = false;
        for (index, turns_left) in
            obstacle.polygon.tangents(stop.point, obstacle.distance(Clearance::Full))
        {
            let target = Some(Corner { vertex, index: index as u8, turns_left });
            self.offer((from, target));
            is_slack |= (arrival.cross(self.place(target) - stop.point) > 0.0) != stop.turns_left;
        }
        // A path that bends away from the corner it touches has a short cut from the stop before.
        if is_slack && from > 0 {
            self.offer_tangents(stop.previous, vertex);
        }
    }

    fn path_through(&self, last: usize) -> Vec<Point> {
        let stops = std::iter::successors(Some(last), |&i| (i > 0).then(|| self.stops[i].previous));
        let mut path: Vec<Point> = stops.map(|index| self.stops[index].point).collect();
        path.reverse();
        path.push(self.passage.doorsteps[1]);
        path
    }
}

fn sees(passage: &Passage, segment: [Point; 2]) -> bool {
    passage.obstacles.first_hit(segment, Clearance::Full, &passage.covering).is_none()
}

/// Appends `points`, and drops the bends that they make needless. Returns how many of the path's own
/// points are left.
fn extend_taut(path: &mut Vec<Point>, points: &[Point], passage: &Passage) -> usize {
    let mut unchanged = path.len();
    for &point in points {
        while path.len() >= 2 && sees(passage, [path[path.len() - 2], point]) {
            path.pop();
        }
        unchanged = unchanged.min(path.len());
        path.push(point);
    }
    unchanged
}

/// Replaces bends that follow each other closely, as round an ellipse, by one farther out. The
/// points up to `index` stay.
fn merge_bends(path: &mut Vec<Point>, mut index: usize, passage: &Passage) {
    while let Some(&[a, b, c, d]) = path.get(index..index + 4) {
        let apex = Line::new(a, b).crossing_point(Line::new(c, d)).filter(|&apex| {
            (apex - b).dot(b - a) > 0.0
                && (apex - c).dot(c - d) > 0.0
                && b.distance(apex) + apex.distance(c) < b.distance(c) + MERGING_DETOUR
                && sees(passage, [b, apex])
                && sees(passage, [apex, c])
        });
        match apex {
            Some(apex) => drop(path.splice(index + 1..index + 3, [apex])),
            None => index += 1,
        }
    }
}
