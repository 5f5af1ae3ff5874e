//! Axis-parallel rectangles.

/// A position, an offset or a width and height in the plane.
pub(crate) type Pair = [f64; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Rect {
    pub(crate) low: Pair,
    pub(crate) high: Pair,
}

impl Rect {
    /// The neutral element of [`Rect::union`].
    pub(crate) const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    pub(crate) fn around(centre: Pair, size: Pair) -> Self {
        Self { low: centre, high: centre }.grown(size.map(|side| side / 2.0))
    }

    pub(crate) fn of_points(points: impl Iterator<Item = Pair>) -> Self {
        points.map(|at| Self { low: at, high: at }).fold(Self::EMPTY, Self::union)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|a| self.low[a].min(other.low[a])),
            high: [0, 1].map(|a| self.high[a].max(other.high[a])),
        }
    }

    /// Moves the left and right sides out by `by[0]`, and the other two by `by[1]`.
    pub(crate) fn grown(self, by: Pair) -> Self {
        Self { low: minus(self.low, by), high: plus(self.high, by) }
    }

    pub(crate) fn shifted(self, by: Pair) -> Self {
        Self { low: plus(self.low, by), high: plus(self.high, by) }
    }

    pub(crate) fn contains(self, point: Pair) -> bool {
        (0..2).all(|axis| (self.low[axis]..=self.high[axis]).contains(&point[axis]))
    }

    pub(crate) fn size(self) -> Pair {
        minus(self.high, self.low)
    }

    pub(crate) fn centre(self) -> Pair {
        plus(self.low, self.high).map(|sum| sum / 2.0)
    }

    pub(crate) fn area(self) -> f64 {
        self.size()[0] * self.size()[1]
    }

    pub(crate) fn longer_side(self) -> f64 {
        self.size()[0].max(self.size()[1])
    }
}

pub(crate) fn plus(a: Pair, b: Pair) -> Pair {
    [a[0] + b[0], a[1] + b[1]]
}

pub(crate) fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}

pub(crate) fn times(a: Pair, factor: f64) -> Pair {
    [a[0] * factor, a[1] * factor]
}

pub(crate) fn length(a: Pair) -> f64 {
    (a[0] * a[0] + a[1] * a[1]).sqrt()
}
