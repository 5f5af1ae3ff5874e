//! Arrowheads: their names, such as `normal`, `odot` or `lteeoldiamond`, and their shapes.

use kurbo::{Affine, Point, Vec2};
use smallvec::SmallVec;

use crate::color::Color;
use crate::scene::{Dash, Paint, Painter, Path, Pen};

/// The length of a normal arrowhead, in points.
const UNIT: f64 = 10.0;
/// Half its width, as a part of its length.
const NORMAL_HALF_WIDTH: f64 = 0.35;

pub(crate) struct Arrow {
    /// From the tip backwards.
    parts: SmallVec<[Part; 4]>,
    unit: f64,
    pub length: f64,
}

#[derive(Clone, Copy)]
struct Part {
    kind: Kind,
    hollow: bool,
    /// Whether the left and the right half are drawn.
    halves: [bool; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Normal,
    Inverted,
    Vee,
    Crow,
    Tee,
    Box,
    Diamond,
    Dot,
    Curve,
    InvertedCurve,
    Gap,
}

/// Longer names come before their prefixes. `mpty` and `pen` are what is left of `empty` and `open`
/// once the first letter has been read as a modifier.
const KINDS: [(&str, Kind); 14] = [
    ("normal", Kind::Normal),
    ("mpty", Kind::Normal),
    ("invempty", Kind::Inverted),
    ("inv", Kind::Inverted),
    ("vee", Kind::Vee),
    ("pen", Kind::Vee),
    ("crow", Kind::Crow),
    ("tee", Kind::Tee),
    ("box", Kind::Box),
    ("diamond", Kind::Diamond),
    ("dot", Kind::Dot),
    ("curve", Kind::Curve),
    ("icurve", Kind::InvertedCurve),
    ("none", Kind::Gap),
];

impl Arrow {
    /// The arrow with this name, at `size` times the usual size; `None` if the name is unknown.
    pub(crate) fn named(name: &str, size: f64) -> Option<Self> {
        let (parts, unit) = (parse(name)?, UNIT * size);
        let length = unit * parts.iter().map(|part| part.kind.length()).sum::<f64>();
        Some(Self { parts, unit, length })
    }

    pub(crate) fn is_visible(&self) -> bool {
        self.length > 0.0 && self.parts.iter().any(|part| part.kind != Kind::Gap)
    }

    /// Draws the arrow from its tip towards `base`, where the edge's curve ends.
    pub(crate) fn draw(
        &self,
        tip: Point,
        base: Point,
        pen: Pen,
        fill: Color,
        painter: &mut dyn Painter,
    ) {
        let back = if tip.distance_squared(base) > 1e-18 {
            (base - tip).normalize()
        } else {
            Vec2::new(-1.0, 0.0)
        };
        // A thick edge would hide an arrowhead of the usual width.
        let (along, left) =
            (self.unit * back, -self.unit * (pen.width / 4.0).max(1.0) * back.turn_90());
        let (pen, mut start) = (Pen { dash: Dash::Solid, ..pen }, tip);
        for part in &self.parts {
            let paint = Paint { fill: (!part.hollow).then_some(fill), pen: Some(pen) };
            part.draw(start, [along, left], paint, painter);
            start += along * part.kind.length();
        }
    }
}

/// Fills a `normal` arrowhead from `tip` to `base`, `half_width` times its length to each side.
pub(crate) fn fill_normal(
    tip: Point,
    base: Point,
    half_width: f64,
    color: Color,
    painter: &mut dyn Painter,
) {
    let (along, part) = (base - tip, Part { kind: Kind::Normal, hollow: false, halves: [true; 2] });
    let left = along.turn_90() * (-half_width / NORMAL_HALF_WIDTH);
    part.draw(tip, [along, left], Paint::fill(color), painter);
}

fn parse(mut name: &str) -> Option<SmallVec<[Part; 4]>> {
    let mut parts = SmallVec::new();
    while !name.is_empty() && parts.len() < 4 {
        let mut part = Part { kind: Kind::Gap, hollow: false, halves: [true; 2] };
        while let Some(modifier) =
            ["o", "e", "l", "half", "r"].into_iter().find(|m| name.starts_with(m))
        {
            match modifier {
                "o" | "e" => part.hollow = true,
                "r" => part.halves = [false, true],
                _ => part.halves = [true, false],
            }
            name = &name[modifier.len()..];
        }
        let &(word, kind) = KINDS.iter().find(|(word, _)| name.starts_with(word))?;
        let hollow = word == "invempty" || part.hollow && !matches!(kind, Kind::Vee | Kind::Crow);
        parts.push(Part { kind, hollow, ..part });
        name = &name[word.len()..];
    }
    Some(parts)
}

impl Kind {
    fn length(self) -> f64 {
        match self {
            Self::Tee | Self::Gap => 0.5,
            Self::Dot => 0.8,
            Self::Diamond => 1.2,
            _ => 1.0,
        }
    }

    /// The left half of the polygon, x running back from the tip, and the stretch of x along
    /// which the edge's line continues.
    fn profile(self) -> (&'static [(f64, f64)], Option<[f64; 2]>) {
        match self {
            Self::Normal => (&[(0.0, 0.0), (1.0, NORMAL_HALF_WIDTH), (1.0, 0.0)], None),
            Self::Inverted => (&[(0.0, 0.0), (0.0, NORMAL_HALF_WIDTH), (1.0, 0.0)], None),
            Self::Vee => (&[(0.0, 0.0), (1.0, 0.45), (0.5, 0.0)], Some([0.5, 1.0])),
            Self::Crow => (&[(0.5, 0.0), (0.0, 0.45), (1.0, 0.0)], Some([0.0, 0.5])),
            Self::Tee => (&[(0.1, 0.0), (0.1, 0.5), (0.3, 0.5), (0.3, 0.0)], Some([0.0, 0.5])),
            Self::Box => (&[(0.0, 0.0), (0.0, 0.4), (0.8, 0.4), (0.8, 0.0)], Some([0.8, 1.0])),
            Self::Diamond => (&[(0.0, 0.0), (0.6, 0.4), (1.2, 0.0)], None),
            Self::Dot => (&[], None),
            Self::Curve | Self::InvertedCurve | Self::Gap => (&[], Some([0.0, self.length()])),
        }
    }
}

impl Part {
    /// `along` and `left` are the axes of its profile, whose origin is `tip`.
    fn draw(self, tip: Point, [along, left]: [Vec2; 2], paint: Paint, painter: &mut dyn Painter) {
        let transform = Affine::new([along.x, along.y, left.x, left.y, tip.x, tip.y]);
        let (profile, stem) = self.kind.profile();
        let at = |x, y| transform * Point::new(x, y);
        let line = Paint { fill: None, ..paint };
        match self.kind {
            Kind::Dot => painter.ellipse(at(0.4, 0.0), Vec2::splat(0.4 * along.length()), paint),
            Kind::Curve | Kind::InvertedCurve => {
                let (apex, rim) = if self.kind == Kind::Curve { (0.0, 0.5) } else { (0.9, 0.4) };
                for (_, y) in self.halves.into_iter().zip([0.5, -0.5]).filter(|half| half.0) {
                    let quarter =
                        [at(apex, 0.0), at(apex, 0.55 * y), at((apex + rim) / 2.0, y), at(rim, y)];
                    painter.path(Path::Curve(&quarter), line);
                }
            }
            Kind::Gap => {}
            _ => {
                let mut corners = SmallVec::<[Point; 8]>::new();
                let side = if self.halves[0] { 1.0 } else { -1.0 };
                corners.extend(profile.iter().map(|&(x, y)| at(x, side * y)));
                if self.halves == [true; 2] {
                    corners.extend(
                        profile[1..profile.len() - 1].iter().rev().map(|&(x, y)| at(x, -y)),
                    );
                    // Corners in the middle of a straight side only lengthen the output.
                    for (end, neighbour) in [(profile.len() - 1, profile.len() - 2), (0, 1)] {
                        if profile[end].0 == profile[neighbour].0 {
                            corners.remove(end);
                        }
                    }
                }
                painter.path(Path::Polygon(&corners), paint);
            }
        }
        if let Some([from, to]) = stem {
            painter.path(Path::Polyline(&[at(from, 0.0), at(to, 0.0)]), line);
        }
    }
}
