//! Finds the place of each name: beside its dot, or farther off with a leader line.

use std::f64::consts::TAU;

use kurbo::{Point, Rect, Vec2};
use rayon::prelude::*;

use super::dot_index::DotIndex;
use super::{Label, gap_unit, plate};
use crate::label::placement::{Candidate, ObstacleGrid, best, overlap};
use crate::overview::Overview;

/// The gaps that are tried between a dot and its name. All but the first get a leader line.
const GAPS: [f64; 7] = [1.5, 8.0, 15.0, 25.0, 40.0, 60.0, 85.0];
/// In sixteenths of a turn: right, above, left and below are the easiest to read.
const TURNS: [u8; 16] = [0, 4, 8, 12, 2, 6, 14, 10, 1, 15, 7, 9, 3, 5, 13, 11];
/// With more names than this, each tries only the nearest places, and minds only other names.
const MOST_WITH_CARE: usize = 1000;
/// Names cannot keep clear of more dots than this without losing their own.
pub(super) const MOST_GUARDED: usize = 80;

/// What a place costs, in crossings of an edge.
const COST_PER_GAP: f64 = 0.07;
const COST_OF_LEADER: f64 = 1.5;
const COST_OF_CROSSED_NAME: f64 = 8.0;
/// For a box that is all dots.
const COST_OF_HIDING: f64 = 22.0;

/// The edges and the earlier names within reach of one vertex's name.
struct Surroundings<'a> {
    lines: Vec<[Point; 2]>,
    labels: Vec<&'a Label>,
}

pub(super) struct Placer<'a> {
    overview: &'a Overview<'a>,
    dots: &'a DotIndex,
    /// The edges that names had better not cover.
    lines: &'a [[Point; 2]],
    /// The names so far, the dots of all vertices that must be named, and a few highlighted ones.
    obstacles: ObstacleGrid,
    /// The names of regions.
    reserved: &'a [Rect],
    takes_care: bool,
    pub placed: Vec<Label>,
}

impl<'a> Placer<'a> {
    pub(super) fn new(
        overview: &'a Overview<'a>,
        dots: &'a DotIndex,
        lines: &'a [[Point; 2]],
        named: &[u32],
        reserved: &'a [Rect],
    ) -> Self {
        let takes_care = named.len() <= MOST_WITH_CARE;
        let guarded = if takes_care { named } else { &[] };
        let boxes = guarded.iter().map(|&vertex| dot_box(overview, vertex));
        let boxes = Vec::from_iter(boxes.chain(highlighted_boxes(overview)));
        let obstacles = ObstacleGrid::new(0.0, boxes.into_iter());
        Self { overview, dots, lines, obstacles, reserved, takes_care, placed: Vec::new() }
    }

    pub(super) fn add(&mut self, label: Label) {
        self.obstacles.add(label.area);
        if self.takes_care {
            self.obstacles.add(dot_box(self.overview, label.vertex));
        }
        self.placed.push(label);
    }

    /// The boxes of all names so far.
    pub(super) fn taken(&self) -> impl Iterator<Item = Rect> {
        self.placed.iter().map(|label| label.area).chain(self.reserved.iter().copied())
    }

    /// The best place for a name of this `size` and `width`, at one of the first `gaps`; and the
    /// area that it still shares with other names and their dots.
    pub(super) fn find(&self, vertex: u32, size: f64, width: f64, gaps: usize) -> (Label, f64) {
        let Overview { graph, viewport, .. } = self.overview;
        let (dot, radius) = (viewport.place(graph, vertex), self.overview.named_radius(vertex));
        let half = plate(width, size).size().to_vec2() / 2.0;
        let (gaps, turns) = if self.takes_care { (gaps.min(GAPS.len()), 16) } else { (2, 4) };
        let (mut found, mut has_leader) = (None::<Candidate>, false);
        for (ring, gap) in GAPS[..gaps].iter().enumerate() {
            let base = COST_PER_GAP * gap + if ring > 0 { COST_OF_LEADER } else { 0.0 };
            if found.is_some_and(|found| found.covered == 0.0 && found.penalty <= base) {
                break;
            }
            let distance = radius + gap * gap_unit(self.overview);
            let reach =
                Rect::from_center_size(dot, half.to_size() * 4.0).inflate(distance, distance);
            let near = self.surroundings(reach);
            let rate = |(order, &turn): (usize, &u8)| {
                let out = Vec2::from_angle(f64::from(turn) * TAU / 16.0);
                let lean = |x: f64| (2.7 * x).clamp(-1.0, 1.0);
                let shift = Vec2::new(lean(out.x) * half.x, lean(out.y) * half.y);
                let area =
                    Rect::from_center_size(dot + out * distance + shift, half.to_size() * 2.0);
                let leader = (ring > 0).then(|| leader(dot, radius, area));
                let is_clear = leader.is_some() || !self.is_ambiguous(area, dot, radius);
                is_clear.then(|| self.rate(area, leader, &near, base + order as f64 / 20.0))
            };
            let task = if self.dots.is_crowded() && self.takes_care { 1 } else { TURNS.len() };
            let rated: Vec<_> =
                TURNS[..turns].par_iter().enumerate().with_min_len(task).map(rate).collect();
            let before = found.map(|found| found.area);
            found = best(found.into_iter().chain(rated.into_iter().flatten()), f64::NEG_INFINITY);
            has_leader |= ring > 0 && found.map(|found| found.area) != before;
        }
        let Candidate { area, covered, .. } = found.unwrap_or_default();
        let leader = has_leader.then(|| leader(dot, radius, area));
        (Label { vertex, area, size, leader }, covered)
    }

    fn surroundings(&self, reach: Rect) -> Surroundings<'_> {
        let labels = if self.takes_care { self.placed.as_slice() } else { &[] };
        Surroundings {
            lines: self.lines.iter().copied().filter(|&line| crosses(line, reach)).collect(),
            labels: labels.iter().filter(|other| other.bounds().overlaps(reach)).collect(),
        }
    }

    fn rate(
        &self,
        area: Rect,
        leader: Option<[Point; 2]>,
        near: &Surroundings,
        base: f64,
    ) -> Candidate {
        let crossed = near.lines.iter().filter(|&&line| crosses(line, area)).count();
        let tangled = near.labels.iter().filter(|other| other.tangles_with(area, leader)).count();
        let crosses_name = |name: &&Rect| leader.is_some_and(|line| crosses(line, **name));
        let tangled = tangled + self.reserved.iter().filter(crosses_name).count();
        let hidden = if self.takes_care { self.hidden_share(area) } else { 0.0 };
        let penalty = base
            + (crossed as f64).sqrt()
            + COST_OF_CROSSED_NAME * tangled as f64
            + COST_OF_HIDING * hidden;
        let viewport = &self.overview.viewport;
        let off_stage =
            area.area() - area.intersect(viewport.stage.inset(-5.0 * viewport.unit)).area();
        // A crowded cell of the grid forgets boxes, so the near names are looked at as well.
        let on_names =
            overlap(area, near.labels.iter().map(|other| &other.area).chain(self.reserved));
        let covered = self.obstacles.covered(area).max(on_names) + 4.0 * off_stage;
        Candidate { area, covered: if covered < 1e-6 { 0.0 } else { covered }, penalty }
    }

    /// Whether another dot is as near to the box, or to its middle, as the one that it names.
    fn is_ambiguous(&self, area: Rect, dot: Point, radius: f64) -> bool {
        let to_box = |point: Point| (nearest_in(area, point) - point).length();
        let to_middle = |point: Point| (area.center() - point).length();
        let (own, reach) = (to_box(dot) + 0.5 * self.overview.viewport.unit, to_middle(dot));
        let around = Rect::from_center_size(area.center(), (2.0 * reach, 2.0 * reach));
        let mut others =
            self.dots.near(around.union(area.inflate(own, own))).filter(|d| d.0 != dot);
        others.any(|(other, size)| {
            to_box(other) - (size - radius).max(0.0) <= own || to_middle(other) <= reach
        })
    }

    /// The share of `area` that dots cover, roughly.
    fn hidden_share(&self, area: Rect) -> f64 {
        let hidden = |(centre, radius): (Point, f64)| {
            Rect::from_center_size(centre, (1.8 * radius, 1.8 * radius)).intersect(area).area()
        };
        self.dots.near(area).map(hidden).sum::<f64>() / area.area().max(1e-9)
    }
}

impl Label {
    /// With the leader line.
    fn bounds(&self) -> Rect {
        self.leader.map_or(self.area, |[start, _]| self.area.union_pt(start))
    }

    /// Whether a leader line of either would run through the other.
    fn tangles_with(&self, area: Rect, leader: Option<[Point; 2]>) -> bool {
        self.leader.is_some_and(|own| crosses(own, area))
            || leader.is_some_and(|line| crosses(line, self.area))
            || self.leader.zip(leader).is_some_and(|(a, b)| parts(a, b) && parts(b, a))
    }
}

pub(super) fn dot_box(overview: &Overview, vertex: u32) -> Rect {
    let side = 1.5 * overview.named_radius(vertex);
    Rect::from_center_size(overview.viewport.place(&overview.graph, vertex), (side, side))
}

/// The boxes of the highlighted dots, if they are so few that each one counts.
pub(super) fn highlighted_boxes(overview: &Overview) -> Vec<Rect> {
    let Some(highlight) = &overview.options.highlight else { return Vec::new() };
    let lit = (0..).zip(&highlight.vertices).filter(|it| *it.1).take(MOST_GUARDED + 1);
    let boxes = Vec::from_iter(lit.map(|(vertex, _)| dot_box(overview, vertex)));
    if boxes.len() <= MOST_GUARDED { boxes } else { Vec::new() }
}

/// From the rim of the dot to the nearest point of the box.
pub(super) fn leader(dot: Point, radius: f64, area: Rect) -> [Point; 2] {
    let end = nearest_in(area, dot);
    [dot.lerp(end, (radius / (end - dot).length().max(1e-9)).min(1.0)), end]
}

/// Whether the two `points` lie on opposite sides of the line.
fn parts([from, to]: [Point; 2], points: [Point; 2]) -> bool {
    let [first, second] = points.map(|point| (to - from).cross(point - from));
    first * second < 0.0
}

fn crosses([from, to]: [Point; 2], rect: Rect) -> bool {
    let along = to - from;
    let reach = (along.x.abs() * rect.height() + along.y.abs() * rect.width()) / 2.0;
    Rect::from_points(from, to).overlaps(rect) && along.cross(rect.center() - from).abs() <= reach
}

fn nearest_in(area: Rect, Point { x, y }: Point) -> Point {
    Point::new(x.max(area.x0).min(area.x1), y.max(area.y0).min(area.y1))
}
