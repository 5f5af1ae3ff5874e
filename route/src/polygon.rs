//! The convex polygon that stands for a vertex, as the half planes that hold its outline.
//!
//! Moving every side out by the same distance gives the polygon with a margin.

use std::f64::consts::TAU;

use hexfdp_coarsen::seldom;
use kurbo::{Point, Rect, Vec2};

/// The sides round an ellipse. Twelve exceed it by at most 3.5% of its radius.
const ROUND_SIDES: usize = 12;

/// An outline with more corners than this is treated as round.
const MOST_CORNERS: usize = 16;

/// The border of a vertex.
#[derive(Clone, Debug)]
pub enum Outline {
    /// This rectangle.
    Box(Rect),
    /// The ellipse that fills this rectangle.
    Ellipse(Rect),
    /// The polygon with these corners, anticlockwise. Routes do not enter its hollows.
    Polygon(Vec<Point>),
}

impl Outline {
    pub(crate) fn bounds(&self) -> Rect {
        match self {
            Self::Box(area) | Self::Ellipse(area) => *area,
            Self::Polygon(corners) => {
                let points = corners.iter().map(|&corner| Rect::from_points(corner, corner));
                points.reduce(|a, b| a.union(b)).unwrap_or_default()
            }
        }
    }

    /// Unit normals in anticlockwise order. Those of the bounding box are always among them.
    fn normals(&self) -> Vec<Vec2> {
        let mut normals =
            [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)].map(Vec2::from).to_vec();
        match self {
            Self::Box(_) => return normals,
            Self::Polygon(corners) if corners.len() <= MOST_CORNERS => {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                normals.extend(sides.map(|(&from, &to)| (from - to).turn_90()));
            }
            _ => {
                let size = self.bounds().size();
                let slanted = (0..ROUND_SIDES).filter(|side| side % (ROUND_SIDES / 4) != 0);
                let on_circle =
                    slanted.map(|i| Vec2::from_angle(TAU * i as f64 / ROUND_SIDES as f64));
                normals.extend(on_circle.map(|n| Vec2::new(n.x * size.height, n.y * size.width)));
            }
        }
        let mut distinct: Vec<Vec2> = Vec::new();
        for normal in normals.into_iter().map(Vec2::normalize).filter(|n| n.is_finite()) {
            if distinct.iter().all(|other| other.dot(normal) < 0.9999) {
                distinct.push(normal);
            }
        }
        seldom::sort_by(&mut distinct, |a, b| a.atan2().total_cmp(&b.atan2()));
        distinct
    }

    /// How far the outline reaches from `centre`, the middle of its bounds, along a unit vector.
    fn support(&self, centre: Point, along: Vec2) -> f64 {
        match self {
            Self::Box(area) => (area.width() * along.x.abs() + area.height() * along.y.abs()) / 2.0,
            Self::Ellipse(area) => (area.width() * along.x).hypot(area.height() * along.y) / 2.0,
            Self::Polygon(corners) => {
                corners.iter().map(|&corner| along.dot(corner - centre)).fold(0.0, f64::max)
            }
        }
    }
}

#[derive(Clone)]
pub(crate) struct Polygon {
    pub(crate) bounds: Rect,
    /// Each side's outward normal and its distance from the centre of the bounds, anticlockwise.
    sides: Vec<(Vec2, f64)>,
}

impl Polygon {
    pub(crate) fn new(outline: &Outline) -> Self {
        let bounds = outline.bounds();
        let side = |normal| (normal, outline.support(bounds.center(), normal));
        Self { bounds, sides: outline.normals().into_iter().map(side).collect() }
    }

    /// The corner between side `index` and the next, when all are moved out by `margin`.
    pub(crate) fn corner(&self, index: usize, margin: f64) -> Point {
        let [(m, a), (n, b)] = [index, (index + 1) % self.sides.len()].map(|i| self.sides[i]);
        self.bounds.center() + ((b + margin) * m - (a + margin) * n).turn_90() / m.cross(n)
    }

    pub(crate) fn contains(&self, point: Point, margin: f64) -> bool {
        let offset = point - self.bounds.center();
        self.sides.iter().all(|&(normal, distance)| normal.dot(offset) < distance + margin)
    }

    /// The shares of a segment's length at which it enters and leaves the polygon with a margin, by
    /// the clipping of Cyrus and Beck.
    pub(crate) fn clip(&self, [from, to]: [Point; 2], margin: f64) -> Option<[f64; 2]> {
        let (start, step) = (from - self.bounds.center(), to - from);
        let (mut enters, mut leaves) = (0.0f64, 1.0f64);
        for &(normal, distance) in &self.sides {
            let (room, speed) = (distance + margin - normal.dot(start), normal.dot(step));
            let share = room / speed;
            leaves = if (speed > 0.0) & (share < leaves) { share } else { leaves };
            enters = if (speed < 0.0) & (share > enters) { share } else { enters };
            // Both ends lie beyond this side.
            if room <= 0.0 && room <= speed {
                return None;
            }
        }
        (enters < leaves).then_some([enters, leaves])
    }

    /// The two corners at which lines from `eye` touch the polygon with a margin, each with
    /// whether the polygon then lies to the line's left.
    pub(crate) fn tangents(&self, eye: Point, margin: f64) -> impl Iterator<Item = (usize, bool)> {
        let offset = eye - self.bounds.center();
        let faces_eye = move |side: usize| {
            let (normal, distance) = self.sides[side % self.sides.len()];
            normal.dot(offset) >= distance + margin
        };
        let changes = move |&side: &usize| faces_eye(side) != faces_eye(side + 1);
        (0..self.sides.len()).filter(changes).map(move |side| (side, faces_eye(side)))
    }
}
