//! The ends of an edge, and which vertices count as obstacles between them.

use kurbo::{Point, Rect, Vec2};

use super::obstacles::{Clearance, Obstacles};

/// How far an edge keeps a port's heading beyond the vertex's margin, if there is room. With the
/// margin, that holds an arrowhead.
const LEAD: f64 = 8.0;

/// An edge may run straight if the cosine of its angle to each port's heading is at least this.
const LEAST_ALIGNMENT: f64 = 0.5;

/// An edge whose ends are covered by more vertices than this is not routed.
const MOST_COVERING: usize = 16;

/// Where an edge meets a vertex.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terminal {
    /// The vertex, by its place among the outlines.
    pub vertex: u32,
    /// A point in the vertex or on its outline.
    pub point: Point,
    /// At a port, the unit vector in which the edge leaves. It then goes round its own vertex too.
    pub heading: Option<Vec2>,
}

impl Terminal {
    /// Where the search for a path starts: outside the vertex in front of a port, or else in it.
    fn doorstep(&self, obstacles: &Obstacles) -> Point {
        let Some(heading) = self.heading else { return self.point };
        let own = obstacles.get(self.vertex);
        let far = self.point + 2.0 * own.padded(own.margin).size().max_side() * heading;
        let inside = own.polygon.clip([self.point, far], own.margin).map_or(0.0, |span| span[1]);
        let exit = self.point.lerp(far, inside);
        let lead = [exit, exit + LEAD * heading];
        let hit = obstacles.first_hit(lead, Clearance::Full, &[self.vertex]);
        exit.lerp(lead[1], hit.map_or(1.0, |(share, _)| share / 2.0))
    }
}

/// The obstacles as one edge sees them.
pub(crate) struct Passage<'a> {
    pub(crate) obstacles: &'a Obstacles,
    pub(crate) ends: [Terminal; 2],
    pub(crate) doorsteps: [Point; 2],
    /// The vertices that cover a doorstep, and so cannot be avoided.
    pub(crate) covering: Vec<u32>,
    /// How many of those, which come first, cover the start.
    covering_start: usize,
    /// Those and the edge's own two.
    pub(crate) covering_or_own: Vec<u32>,
}

impl<'a> Passage<'a> {
    pub(crate) fn new(obstacles: &'a Obstacles, ends: [Terminal; 2]) -> Option<Self> {
        let doorsteps = ends.map(|end| end.doorstep(obstacles));
        Self::between(obstacles, ends, doorsteps, |at| obstacles.covering(at))
    }

    /// With these `doorsteps`. `None` if too many vertices cover them, as `covering_point` tells.
    pub(crate) fn between<I: Iterator<Item = u32>>(
        obstacles: &'a Obstacles,
        ends: [Terminal; 2],
        doorsteps: [Point; 2],
        covering_point: impl Fn(Point) -> I,
    ) -> Option<Self> {
        let mut covering: Vec<u32> = covering_point(doorsteps[0]).take(MOST_COVERING + 1).collect();
        let covering_start = covering.len();
        covering.extend(covering_point(doorsteps[1]).take(MOST_COVERING + 1 - covering_start));
        if covering.len() > MOST_COVERING {
            return None;
        }
        let covering_or_own = [&covering[..], &ends.map(|end| end.vertex)].concat();
        Some(Self { obstacles, ends, doorsteps, covering, covering_start, covering_or_own })
    }

    /// Whether `area` avoids the vertices that cover the goal, so that a path in it also suits
    /// other edges from the same start.
    pub(crate) fn is_open_to_all(&self, area: Rect) -> bool {
        let mut at_goal =
            self.covering[self.covering_start..].iter().map(|&v| self.obstacles.get(v));
        at_goal.all(|obstacle| !obstacle.padded(obstacle.margin).overlaps(area))
    }

    /// Whether the straight line is clear, and suits the ports.
    pub(crate) fn is_straight(&self) -> bool {
        let line = self.ends.map(|end| end.point);
        let suits = |end: usize| {
            let step = line[1 - end] - line[end];
            self.ends[end].heading.is_none_or(|h| h.dot(step) >= LEAST_ALIGNMENT * step.length())
        };
        suits(0)
            && suits(1)
            && self.obstacles.first_hit(line, Clearance::Least, &self.covering_or_own).is_none()
    }

    /// The vertices that piece `index` of a path of `count` pieces may touch.
    pub(crate) fn ignored_by(&self, index: usize, count: usize) -> &[u32] {
        let is_lead = |end: usize, at: usize| index == at && self.ends[end].heading.is_some();
        if is_lead(0, 0) || is_lead(1, count - 1) { &self.covering_or_own } else { &self.covering }
    }
}
