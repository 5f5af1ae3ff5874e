//! The named shapes and their outlines.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};

use kurbo::{Affine, Point, Size, Vec2};

use super::reader::Reader;
use super::stroke::StyleFlags;
use crate::Warning;

/// The distance between one periphery and the next.
pub(crate) const PERIPHERY_GAP: f64 = 4.0;

pub(crate) struct Shape {
    pub figure: Figure,
    pub outline: Outline,
    pub peripheries: u32,
    /// As wide as it is high.
    pub regular: bool,
}

/// What is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    /// Just the outline.
    Simple,
    /// Filled, and without a label.
    Point,
    /// Exactly as large as its label.
    Plain,
    Record,
    Cylinder,
    /// One of [`EMBLEMS`].
    Emblem(&'static str),
}

/// The shapes that are sized and clipped as boxes but drawn as something more.
pub(crate) const EMBLEMS: &str = "underline note tab folder box3d component cds rarrow larrow \
    rpromoter lpromoter promoter terminator utr primersite restrictionsite fivepoverhang \
    threepoverhang noverhang assembly signature insulator ribosite rnastab proteasesite proteinstab";

/// Where edges stop, in a frame where the vertex spans -1 to 1 both ways.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outline {
    Box,
    Ellipse,
    Polygon {
        /// Anticlockwise.
        corners: Vec<Vec2>,
        /// How much larger the polygon is than the ellipse that it holds.
        growth: Vec2,
    },
}

/// The parameters of `shape=polygon`.
#[derive(Clone, Copy, Default)]
struct Polygon {
    sides: u32,
    degrees: f64,
    distortion: f64,
    skew: f64,
}

impl Shape {
    /// Also adds to `flags` what the shape's name implies.
    pub(super) fn new(reader: Reader, flags: &mut StyleFlags) -> Self {
        let name = reader.verbatim("shape").unwrap_or("ellipse");
        flags.rounded |= name == "Mrecord";
        flags.diagonals |= matches!(name, "Mdiamond" | "Msquare" | "Mcircle");
        let figure = match name {
            "point" => Figure::Point,
            "plain" => Figure::Plain,
            "record" | "Mrecord" => Figure::Record,
            "cylinder" => Figure::Cylinder,
            _ => EMBLEMS
                .split(' ')
                .find(|&emblem| emblem == name)
                .map_or(Figure::Simple, Figure::Emblem),
        };
        let outline = match figure {
            Figure::Point => Outline::Ellipse,
            Figure::Simple if name == "star" => star(),
            Figure::Simple => Polygon::named(name, reader).outline(),
            _ => Outline::Box,
        };
        let peripheries = match name {
            "none" | "plaintext" | "plain" => 0.0,
            "doublecircle" | "doubleoctagon" => 2.0,
            "tripleoctagon" => 3.0,
            _ => 1.0,
        };
        let regular =
            matches!(name, "circle" | "doublecircle" | "Mcircle" | "square" | "Msquare" | "star");
        Self {
            figure,
            outline,
            peripheries: reader.number_in("peripheries", 0.0..=100.0).unwrap_or(peripheries) as u32,
            regular: regular || reader.flag("regular") == Some(true),
        }
    }

    /// The size of the outermost periphery, given that of the innermost.
    pub(super) fn with_peripheries(&self, inner: Size) -> Size {
        let reach = PERIPHERY_GAP * f64::from(self.peripheries.saturating_sub(1));
        if reach == 0.0 || !matches!(self.outline, Outline::Polygon { .. }) {
            return inner + Size::new(2.0 * reach, 2.0 * reach);
        }
        let outer = grown(&self.outline.corners(inner.max(Size::new(1.0, 1.0))), reach);
        2.0 * half_extent(outer.iter().map(|corner| corner.to_vec2())).to_size()
    }
}

impl Polygon {
    fn named(name: &str, reader: Reader) -> Self {
        let number = |name, limit: f64| reader.number_in(name, -limit..=limit).unwrap_or(0.0);
        let upright = name
            .strip_prefix("inv")
            .filter(|rest| matches!(*rest, "triangle" | "trapezium" | "house"));
        let sided = |sides| Self { sides, ..Self::default() };
        let polygon = match upright.unwrap_or(name) {
            "ellipse" | "oval" | "circle" | "doublecircle" | "Mcircle" => sided(0),
            "egg" => Self { distortion: -0.3, ..sided(0) },
            "triangle" => sided(3),
            "box" | "rect" | "rectangle" | "square" | "Msquare" | "none" | "plaintext" => sided(4),
            "diamond" | "Mdiamond" => Self { degrees: 45.0, ..sided(4) },
            "trapezium" => Self { distortion: -0.4, ..sided(4) },
            "parallelogram" => Self { skew: 0.6, ..sided(4) },
            "house" => Self { distortion: -0.64, ..sided(5) },
            "pentagon" => sided(5),
            "hexagon" => sided(6),
            "septagon" => sided(7),
            "octagon" | "doubleoctagon" | "tripleoctagon" => sided(8),
            "polygon" => Self {
                distortion: number("distortion", 100.0),
                skew: number("skew", 100.0),
                ..sided(reader.number_in("sides", 0.0..=360.0).unwrap_or(4.0) as u32)
            },
            _ => {
                reader.context.warn(Warning::invalid("shape", name));
                sided(4)
            }
        };
        let turn = number("orientation", 3600.0) + if upright.is_some() { 180.0 } else { 0.0 };
        Self { degrees: polygon.degrees + turn, ..polygon }
    }

    fn outline(self) -> Outline {
        let Self { sides, degrees, distortion, skew } = self;
        let even = distortion == 0.0 && skew == 0.0;
        let sides = match sides {
            0..=2 if even => return Outline::Ellipse,
            4 if even && degrees % 90.0 == 0.0 => return Outline::Box,
            0..=2 => 120,
            sides => sides,
        };
        let step = TAU / f64::from(sides);
        let widen = (distortion.abs() + skew.abs()).hypot(1.0);
        let taper = distortion * FRAC_1_SQRT_2 / (step / 2.0).cos();
        let corner = |index| {
            let Vec2 { x, y } = Vec2::from_angle((f64::from(index) + 0.5) * step - FRAC_PI_2);
            let sheared = Point::new(x * (widen + y * taper) + y * skew / 2.0, y);
            (Affine::rotate(degrees.to_radians()) * sheared).to_vec2()
        };
        Outline::polygon((0..sides).map(corner).collect(), 1.0)
    }
}

fn star() -> Outline {
    // The inner corners of a pentagram, and the shift that centres it in its box.
    let (inner, drop) = ((0.4 * PI).cos() / (0.2 * PI).cos(), (1.0 - (0.2 * PI).cos()) / 2.0);
    let corner = |index: u32| {
        let radius = if index.is_multiple_of(2) { 1.0 } else { inner };
        radius * Vec2::from_angle(FRAC_PI_2 + f64::from(index) * PI / 5.0) - Vec2::new(0.0, drop)
    };
    // The label may reach into the arms.
    Outline::polygon((0..10).map(corner).collect(), 0.75)
}

impl Outline {
    /// `held` is the part of a label's ellipse that must lie inside the polygon.
    fn polygon(corners: Vec<Vec2>, held: f64) -> Self {
        let extent = half_extent(corners.iter().copied());
        let distance = |(from, to): (Vec2, Vec2)| {
            let along = (-from.dot(to - from) / (to - from).hypot2()).clamp(0.0, 1.0);
            from.lerp(to, along).length()
        };
        // Without this floor, a very thin polygon would have to be huge to hold its label.
        let inradius = sides(&corners)
            .map(distance)
            .fold(f64::MAX, f64::min)
            .max(0.2 * extent.x.min(extent.y));
        let unit = |corner: &Vec2| Vec2::new(corner.x / extent.x, corner.y / extent.y);
        Self::Polygon {
            corners: corners.iter().map(unit).collect(),
            growth: held * extent / inradius,
        }
    }

    /// The corners round the origin at this size; an ellipse gives those of its box.
    pub(crate) fn corners(&self, size: Size) -> Vec<Point> {
        const BOX: [Vec2; 4] = [
            Vec2::new(1.0, 1.0),
            Vec2::new(-1.0, 1.0),
            Vec2::new(-1.0, -1.0),
            Vec2::new(1.0, -1.0),
        ];
        let unit = if let Self::Polygon { corners, .. } = self { &corners[..] } else { &BOX };
        unit.iter()
            .map(|at| Point::new(at.x * size.width / 2.0, at.y * size.height / 2.0))
            .collect()
    }

    /// How far out `offset` from the centre is: below 1 inside, 1 on the outline, and in
    /// proportion to its length.
    #[inline]
    pub(crate) fn gauge(&self, size: Size, offset: Vec2) -> f64 {
        let at = 2.0 * Vec2::new(offset.x / size.width, offset.y / size.height);
        let in_box = || at.x.abs().max(at.y.abs());
        match self {
            Self::Box => in_box(),
            Self::Ellipse => at.length(),
            Self::Polygon { corners, .. } => {
                let crossed = |&(from, to): &(Vec2, Vec2)| {
                    from.cross(to) > 0.0 && from.cross(at) >= 0.0 && at.cross(to) >= 0.0
                };
                let side = sides(corners).find(crossed);
                side.map_or_else(in_box, |(from, to)| at.cross(to - from) / from.cross(to))
            }
        }
    }
}

fn half_extent(points: impl Iterator<Item = Vec2>) -> Vec2 {
    points.fold(Vec2::ZERO, |most, at| Vec2::new(most.x.max(at.x.abs()), most.y.max(at.y.abs())))
}

fn sides<T: Copy>(corners: &[T]) -> impl Iterator<Item = (T, T)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

/// Each corner with the ones before and after it.
pub(crate) fn with_neighbours(corners: &[Point]) -> impl Iterator<Item = [Point; 3]> {
    let count = corners.len();
    (0..count).map(move |at| [at + count - 1, at, at + 1].map(|index| corners[index % count]))
}

/// An anticlockwise polygon with every side moved outwards by `distance`.
pub(crate) fn grown(corners: &[Point], distance: f64) -> Vec<Point> {
    let outward = |from: Point, to: Point| (from - to).turn_90() / from.distance(to).max(1e-9);
    let moved = |[before, corner, after]: [Point; 3]| {
        let middle = outward(before, corner).lerp(outward(corner, after), 0.5);
        corner + middle * (distance / middle.hypot2().max(0.02))
    };
    with_neighbours(corners).map(moved).collect()
}
