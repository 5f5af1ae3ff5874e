//! The paths that have been found from one terminal, as a tree from which the next can branch off.

use kurbo::{Point, Rect};

#[derive(Default)]
pub(crate) struct Trails {
    /// The first is the start.
    bends: Vec<Bend>,
}

struct Bend {
    point: Point,
    previous: usize,
    /// Of the way from the start.
    cost: f64,
}

/// A path from the start to one of the bends of [`Trails`].
pub(crate) struct Trail {
    pub(crate) points: Vec<Point>,
    bends: Vec<usize>,
}

impl Trails {
    /// The trail from `start` that promises the cheapest way, if `rest` estimates the cost from a
    /// point to the goal. It stops one bend short, so that the search has a choice of where to leave.
    pub(crate) fn best(&mut self, start: Point, rest: impl Fn(Point) -> f64) -> Trail {
        if self.bends.is_empty() {
            self.bends.push(Bend { point: start, previous: 0, cost: 0.0 });
        }
        let estimates = self.bends.iter().map(|bend| (bend.cost + rest(bend.point), bend.previous));
        let last = estimates.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1);
        let before = |&bend: &usize| (bend > 0).then(|| self.bends[bend].previous);
        let mut bends: Vec<usize> = std::iter::successors(last, before).collect();
        bends.reverse();
        Trail { points: bends.iter().map(|&bend| self.bends[bend].point).collect(), bends }
    }

    /// Adds a `path` that began along `trail`, up to its first piece whose bounding box fails
    /// `is_open_to_all`. `cost` is that of one piece.
    pub(crate) fn add(
        &mut self,
        trail: &Trail,
        path: &[Point],
        is_open_to_all: impl Fn(Rect) -> bool,
        cost: impl Fn(Point, Point) -> f64,
    ) {
        let shared = trail.points.iter().zip(path).take_while(|(a, b)| a == b).count();
        let Some(mut previous) = trail.bends[..shared].last().copied() else { return };
        for &point in &path[shared..] {
            let from = &self.bends[previous];
            if !is_open_to_all(Rect::from_points(from.point, point)) {
                return;
            }
            self.bends.push(Bend { point, previous, cost: from.cost + cost(from.point, point) });
            previous = self.bends.len() - 1;
        }
    }
}

impl Trail {
    pub(crate) fn end(&self) -> Point {
        self.points[self.points.len() - 1]
    }
}
