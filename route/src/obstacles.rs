//! The vertices as obstacles, and what a segment or a curve runs into.

use hexfdp_coarsen::parallel;
use kurbo::{CubicBez, ParamCurve, Point, Rect};

use super::bvh::Bvh;
use super::polygon::{Outline, Polygon};

/// The share of the gap between two vertices that each may take as its margin.
const GAP_SHARE: f64 = 0.45;

/// No margin is less than this, in the drawing's unit.
const LEAST_MARGIN: f64 = 1e-3;

/// The most neighbours that are examined to find a vertex's margin.
const MOST_NEIGHBOURS: usize = 256;

/// How much of a margin has to stay free.
#[derive(Clone, Copy)]
pub(crate) enum Clearance {
    /// All but a rounding error: the distance at which paths are planned.
    Full,
    /// The least that a drawn edge keeps. Smoothing and lanes may use up the rest.
    Least,
}

#[derive(Clone)]
pub(crate) struct Obstacle {
    pub(crate) polygon: Polygon,
    pub(crate) margin: f64,
}

impl Obstacle {
    pub(crate) fn distance(&self, clearance: Clearance) -> f64 {
        match clearance {
            Clearance::Full => 0.999 * self.margin,
            Clearance::Least => 0.25 * self.margin,
        }
    }

    /// The bounding box with this much room on each side.
    pub(crate) fn padded(&self, room: f64) -> Rect {
        self.polygon.bounds.inflate(room, room)
    }
}

pub(crate) struct Obstacles {
    pub(crate) all: Vec<Obstacle>,
    pub(crate) index: Bvh,
    /// Whether most vertices overlap others, so that a long search would seldom find a way.
    pub(crate) are_heaped: bool,
}

impl Obstacles {
    pub(crate) fn new(outlines: &[Outline], margin: f64) -> Self {
        let polygons: Vec<Polygon> = parallel::map(outlines, Polygon::new);
        let bare = Bvh::new(polygons.iter().map(|polygon| polygon.bounds));
        let least_gap = |vertex: usize| {
            let (own, reach) = (polygons[vertex].bounds, margin / GAP_SHARE);
            let near = bare.within(own.inflate(reach, reach)).filter(|&v| v as usize != vertex);
            let gaps = near.take(MOST_NEIGHBOURS).map(|v| gap(own, polygons[v as usize].bounds));
            gaps.fold(reach, f64::min)
        };
        let gaps: Vec<f64> = parallel::map(0..polygons.len(), least_gap);
        let are_heaped = 2 * gaps.iter().filter(|&&gap| gap < 0.0).count() > gaps.len();
        let obstacle = |(polygon, gap): (Polygon, f64)| {
            // Round shapes can be apart although their boxes overlap.
            let margin = if gap < 0.0 { margin / 4.0 } else { GAP_SHARE * gap };
            Obstacle { polygon, margin: margin.max(LEAST_MARGIN) }
        };
        Self::indexed(polygons.into_iter().zip(gaps).map(obstacle).collect(), are_heaped)
    }

    /// These and the `regions`, which may hold vertices and each other. An edge passes freely through
    /// those that cover one of its ends.
    pub(crate) fn with_regions(&self, regions: &[Rect], margin: f64) -> Self {
        let count = self.all.len();
        let bounds = Vec::from_iter(
            self.all.iter().map(|it| it.polygon.bounds).chain(regions.iter().copied()),
        );
        let (bare, mut all) = (Bvh::new(bounds.iter().copied()), self.all.clone());
        all.extend(
            regions
                .iter()
                .map(|&area| Obstacle { polygon: Polygon::new(&Outline::Box(area)), margin }),
        );
        for region in count..bounds.len() {
            let reach = margin / GAP_SHARE;
            for other in
                bare.within(bounds[region].inflate(reach, reach)).map(|other| other as usize)
            {
                if let gap @ 0.0.. = gap(bounds[region], bounds[other]) {
                    for side in [region, other] {
                        all[side].margin = all[side].margin.min(GAP_SHARE * gap).max(LEAST_MARGIN);
                    }
                }
            }
        }
        Self::indexed(all, self.are_heaped)
    }

    fn indexed(all: Vec<Obstacle>, are_heaped: bool) -> Self {
        let index = Bvh::new(all.iter().map(|obstacle| obstacle.padded(obstacle.margin)));
        Self { all, index, are_heaped }
    }

    pub(crate) fn get(&self, vertex: u32) -> &Obstacle {
        &self.all[vertex as usize]
    }

    /// The vertices that a point is too close to.
    pub(crate) fn covering(&self, point: Point) -> impl Iterator<Item = u32> {
        self.index.within(Rect::from_points(point, point)).filter(move |&vertex| {
            let obstacle = self.get(vertex);
            obstacle.polygon.contains(point, obstacle.distance(Clearance::Full))
        })
    }

    /// The first vertex, other than the `ignored`, that a segment comes too close to, and at what
    /// share of its length.
    pub(crate) fn first_hit(
        &self,
        segment: [Point; 2],
        clearance: Clearance,
        ignored: &[u32],
    ) -> Option<(f64, u32)> {
        self.first_hit_of_band(segment, 0.0, clearance, ignored)
    }

    fn first_hit_of_band(
        &self,
        segment: [Point; 2],
        half_width: f64,
        clearance: Clearance,
        ignored: &[u32],
    ) -> Option<(f64, u32)> {
        self.index.first_hit(segment, half_width, |vertex| {
            let obstacle = Some(self.get(vertex)).filter(|_| !ignored.contains(&vertex))?;
            Some(obstacle.polygon.clip(segment, obstacle.distance(clearance) + half_width)?[0])
        })
    }

    /// Whether a curve keeps the least clearance. It lies in a band round its chord, and is halved
    /// until the bands are clear or as thin as a line.
    pub(crate) fn curve_is_clear(&self, curve: CubicBez, ignored: &[u32]) -> bool {
        const THIN: f64 = 0.02;
        let CubicBez { p0, p1, p2, p3 } = curve;
        let strays = p1.distance(p0.lerp(p3, 1.0 / 3.0)).max(p2.distance(p0.lerp(p3, 2.0 / 3.0)));
        let half_width = 0.75 * strays;
        if self.first_hit_of_band([p0, p3], half_width, Clearance::Least, ignored).is_none() {
            return true;
        }
        let (first, second) = curve.subdivide();
        half_width > THIN.max(1e-12 * p0.to_vec2().length())
            && self.curve_is_clear(first, ignored)
            && self.curve_is_clear(second, ignored)
    }
}

/// The width of the widest horizontal or vertical strip between two boxes; negative if they overlap.
fn gap(a: Rect, b: Rect) -> f64 {
    (a.x0 - b.x1).max(b.x0 - a.x1).max(a.y0 - b.y1).max(b.y0 - a.y1)
}
