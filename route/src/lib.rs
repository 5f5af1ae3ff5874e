//! Leads edges round the vertices that are not their ends. This is geometry alone: outlines and end
//! points in, curves out. [`bundle_lines`] bends lines towards one another instead.
//!
//! This crate is a part of the `hexfdp` command, and its items may change in any release.

mod bundling;
mod bvh;
mod fans;
mod lanes;
mod nudge;
mod obstacles;
mod orthogonal;
mod polygon;
mod shortest_path;
mod spline;
mod terminal;
#[cfg(test)]
mod tests;
mod trails;

use kurbo::{CubicBez, Point, Rect};

pub use self::bundling::{BentLine, bundle_lines};
use self::fans::Spoke;
use self::obstacles::Obstacles;
pub use self::polygon::Outline;
use self::spline::Fitted;
use self::terminal::Passage;
pub use self::terminal::Terminal;
use self::trails::Trails;

/// The 3k + 1 control points of k cubic Bézier curves in a row.
pub type Curve = Vec<Point>;

/// What routes are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Curves without corners.
    Spline,
    /// Straight pieces.
    Polyline,
    /// Horizontal and vertical pieces.
    Orthogonal,
}

/// The edges between two terminals on different vertices.
#[derive(Clone, Debug)]
pub struct Bundle {
    /// Where they start and end.
    pub ends: [Terminal; 2],
    /// For each edge, how far it would bow to the left if nothing were in the way.
    pub lanes: Vec<f64>,
}

/// The way that was found for a [`Bundle`].
#[derive(Clone, Debug, PartialEq)]
pub enum Routes {
    /// Its one edge can run straight.
    Straight,
    /// A curve for each lane, from the first terminal's point to the second's.
    Curves(Vec<Curve>),
    /// Overlapping vertices leave no way.
    Blocked,
}

/// The vertices of a drawing, indexed for routing.
pub struct Router {
    obstacles: Obstacles,
    margin: f64,
}

impl Router {
    /// Routes keep `margin` from each outline, or less where two vertices are too close for that.
    /// All numbers must be finite.
    pub fn new(outlines: &[Outline], margin: f64) -> Self {
        Self { obstacles: Obstacles::new(outlines, margin), margin }
    }

    /// As [`route`](Self::route), but an edge also keeps out of the `regions` that hold neither of its
    /// ends, unless they leave it no way.
    pub fn route_round(&self, regions: &[Rect], bundles: &[Bundle], style: Style) -> Vec<Routes> {
        if regions.is_empty() {
            return self.route(bundles, style);
        }
        let fenced = Self { obstacles: self.obstacles.with_regions(regions, self.margin), ..*self };
        let mut found = fenced.route(bundles, style);
        let blocked = Vec::from_iter((0..found.len()).filter(|&at| found[at] == Routes::Blocked));
        let again = Vec::from_iter(blocked.iter().map(|&at| bundles[at].clone()));
        blocked
            .into_iter()
            .zip(self.route(&again, style))
            .for_each(|(at, routes)| found[at] = routes);
        found
    }

    /// Finds the routes of all bundles, in parallel.
    pub fn route(&self, bundles: &[Bundle], style: Style) -> Vec<Routes> {
        if style == Style::Orthogonal {
            return self.route_orthogonally(bundles);
        }
        fans::map(bundles, &self.obstacles, |spoke, known| {
            // Reversing an edge swaps left and right.
            let side = if spoke.is_reversed { -1.0 } else { 1.0 };
            let lanes: Vec<_> = bundles[spoke.bundle].lanes.iter().map(|at| side * at).collect();
            let mut routes = self.route_spoke(spoke, &lanes, style, known);
            if let Some(Routes::Curves(curves)) = routes.as_mut().filter(|_| spoke.is_reversed) {
                curves.iter_mut().for_each(|curve| curve.reverse());
            }
            routes.unwrap_or(Routes::Blocked)
        })
    }

    /// Whether a loop at `vertex` keeps clear of all other vertices.
    pub fn is_clear(&self, curve: &[Point], vertex: u32) -> bool {
        let mut pieces = curve.windows(4).step_by(3).map(|p| CubicBez::new(p[0], p[1], p[2], p[3]));
        pieces.all(|piece| self.obstacles.curve_is_clear(piece, &[vertex]))
    }

    fn route_spoke(
        &self,
        spoke: Spoke,
        lanes: &[f64],
        style: Style,
        (trails, fitted): &mut (Trails, Fitted),
    ) -> Option<Routes> {
        let passage = Passage::new(&self.obstacles, spoke.ends)?;
        if passage.is_straight() {
            return Some(match lanes {
                [0.0] => Routes::Straight,
                _ => Routes::Curves(lanes::bows(&passage, lanes, style)),
            });
        }
        let path = shortest_path::find(&passage, spoke.is_long, trails)?;
        let draw = |path: &Vec<Point>| match style {
            Style::Spline => spline::through(path, &passage, fitted),
            _ => spline::straight_pieces(path),
        };
        Some(Routes::Curves(lanes::beside(&path, &passage, lanes).iter().map(draw).collect()))
    }

    fn route_orthogonally(&self, bundles: &[Bundle]) -> Vec<Routes> {
        let found = fans::map(bundles, &self.obstacles, |spoke, trails| {
            let mut path = orthogonal::find(&self.obstacles, spoke.ends, spoke.is_long, trails)?;
            if spoke.is_reversed {
                path.reverse();
            }
            Some(path)
        });
        let mut wires = Vec::new();
        for (bundle, path) in bundles.iter().zip(&found) {
            let wire = path.clone().map(|points| nudge::Wire { points, ends: bundle.ends });
            wires.extend(bundle.lanes.iter().filter_map(|_| wire.clone()));
        }
        nudge::separate(&mut wires, &self.obstacles);
        let mut curves = wires.iter().map(|wire| spline::straight_pieces(&wire.points));
        let routes = |(bundle, path): (&Bundle, &Option<_>)| match path {
            Some(_) => Routes::Curves(curves.by_ref().take(bundle.lanes.len()).collect()),
            None => Routes::Blocked,
        };
        bundles.iter().zip(&found).map(routes).collect()
    }
}
