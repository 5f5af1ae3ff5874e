//! The shapes that are little pictures: stationery, block arrows and the glyphs of synthetic
//! biology.

use kurbo::{Point, Rect, Vec2};

use crate::scene::{Paint, Painter, Path};

/// Draws round the centre of a box of half sizes `x` and `y`, with details of size `u`.
struct Sketch<'a> {
    center: Point,
    /// -1 mirrors left and right.
    facing: f64,
    x: f64,
    y: f64,
    u: f64,
    paint: Paint,
    painter: &'a mut dyn Painter,
}

pub(super) fn paint(name: &str, area: Rect, paint: Paint, painter: &mut dyn Painter) {
    let (x, y) = (area.width() / 2.0, area.height() / 2.0);
    let facing = if matches!(name, "larrow" | "lpromoter" | "threepoverhang") { -1.0 } else { 1.0 };
    let u = (x.min(y) / 3.0).min(6.0);
    let mut sketch = Sketch { center: area.center(), facing, x, y, u, paint, painter };
    if !sketch.container(name) {
        sketch.on_strand(name);
    }
}

impl Sketch<'_> {
    fn place(&self, points: &[(f64, f64)]) -> Vec<Point> {
        points.iter().map(|&(x, y)| self.center + Vec2::new(self.facing * x, y)).collect()
    }

    fn polygon(&mut self, points: &[(f64, f64)]) {
        self.painter.path(Path::Polygon(&self.place(points)), self.paint);
    }

    fn line(&mut self, points: &[(f64, f64)]) {
        self.painter.path(Path::Polyline(&self.place(points)), Paint { fill: None, ..self.paint });
    }

    fn rectangle(&mut self, [left, right]: [f64; 2], [bottom, top]: [f64; 2]) {
        self.polygon(&[(left, bottom), (right, bottom), (right, top), (left, top)]);
    }

    fn cross(&mut self, x: f64, y: f64, reach: f64) {
        self.line(&[(x - reach, y - reach), (x + reach, y + reach)]);
        self.line(&[(x - reach, y + reach), (x + reach, y - reach)]);
    }

    /// Draws a shape that surrounds its label, if `name` is one.
    #[rustfmt::skip]
    fn container(&mut self, name: &str) -> bool {
        let Self { x, y, u, .. } = *self;
        let v = u * 2.0 / 3.0;
        match name {
            "underline" => {
                let (ends, paint) = ([(-x, -y), (x, -y)], self.paint);
                self.paint.pen = None;
                self.rectangle([-x, x], [-y, y]);
                self.paint = paint;
                self.line(&ends);
            }
            "note" => {
                self.polygon(&[(x - u, y), (-x, y), (-x, -y), (x, -y), (x, y - u)]);
                self.line(&[(x - u, y), (x - u, y - u), (x, y - u)]);
            }
            "tab" => {
                let edge = 2.0 * u - x;
                self.polygon(&[(x, y), (edge, y), (edge, y + v), (-x, y + v), (-x, -y), (x, -y)]);
                self.line(&[(-x, y), (edge, y)]);
            }
            "folder" => self.polygon(&[
                (x, y), (x - u / 2.0, y + v), (x - 4.0 * u, y + v), (x - 4.5 * u, y),
                (-x, y), (-x, -y), (x, -y),
            ]),
            "box3d" => {
                self.polygon(&[(x, y), (v - x, y), (-x, y - v), (-x, -y), (x - v, -y), (x, v - y)]);
                self.line(&[(-x, y - v), (x - v, y - v), (x - v, -y)]);
                self.line(&[(x - v, y - v), (x, y)]);
            }
            "component" => {
                let (near, far) = (y - 2.0 * v, y - v);
                self.polygon(&[
                    (x, y), (-x, y), (-x, far), (-x - v, far), (-x - v, near), (-x, near),
                    (-x, -near), (-x - v, -near), (-x - v, -far), (-x, -far), (-x, -y), (x, -y),
                ]);
                for (near, far) in [(near, far), (-near, -far)] {
                    self.line(&[(-x, far), (v - x, far), (v - x, near), (-x, near)]);
                }
            }
            "cds" => {
                let (neck, top) = (x - 2.0 * u, y - u);
                self.polygon(&[(neck, top), (-x, top), (-x, -top), (neck, -top), (x, 0.0)]);
            }
            "rarrow" | "larrow" | "rpromoter" | "lpromoter" => {
                let (neck, top, foot) = (x - 3.0 * u, y - u, 3.0 * u - x);
                let head = [(neck, -top), (neck, -y), (x, 0.0), (neck, y), (neck, top), (-x, top)];
                let bent = [(-x, -y), (foot, -y), (foot, -top)];
                let tail = if name.ends_with("arrow") { &[(-x, -top)][..] } else { &bent };
                self.polygon(&[&head, tail].concat());
            }
            "signature" => {
                self.rectangle([-x, x], [u - y, y - u]);
                self.cross(v - x, 0.0, u / 4.0);
                self.line(&[(u / 2.0 - x, 1.5 * u - y), (x - u / 2.0, 1.5 * u - y)]);
            }
            _ => return false,
        }
        true
    }

    /// Draws a glyph that sits on a line of DNA.
    #[rustfmt::skip]
    fn on_strand(&mut self, name: &str) {
        let Self { x, u, .. } = *self;
        let in_units = |points: &[(f64, f64)]| Vec::from_iter(points.iter().map(|p| (p.0 * u, p.1 * u)));
        let (upper, lower) = ([0.25 * u, 1.25 * u], [-1.25 * u, -0.25 * u]);
        // The strand runs from each side of the box to these points.
        let mut gap = [0.0, 0.0];
        match name {
            "promoter" => self.polygon(&in_units(&[
                (-3.5, 0.0), (-2.5, 0.0), (-2.5, 1.5), (2.0, 1.5), (2.0, 1.0), (3.8, 2.0),
                (2.0, 3.0), (2.0, 2.5), (-3.5, 2.5),
            ])),
            "terminator" => self.polygon(&in_units(&[
                (0.5, 0.0), (0.5, 1.0), (1.5, 1.0), (1.5, 2.0), (-1.5, 2.0), (-1.5, 1.0),
                (-0.5, 1.0), (-0.5, 0.0),
            ])),
            "utr" => self.polygon(&in_units(&[
                (1.5, 0.0), (1.5, 0.5), (0.5, 1.5), (-0.5, 1.5), (-1.5, 0.5), (-1.5, 0.0),
            ])),
            "primersite" => self.polygon(&in_units(&[
                (2.0, 0.5), (0.0, 2.5), (0.0, 1.5), (-3.5, 1.5), (-3.5, 0.5),
            ])),
            "restrictionsite" => {
                gap = [-3.5, 3.5];
                self.polygon(&in_units(&[
                    (3.5, 0.5), (-2.5, 0.5), (-2.5, 1.5), (-3.5, 1.5), (-3.5, -0.5), (2.5, -0.5),
                    (2.5, -1.5), (3.5, -1.5),
                ]));
            }
            "fivepoverhang" | "threepoverhang" => {
                self.rectangle([-x, 4.0 * u - x], upper);
                self.rectangle([2.0 * u - x, 4.0 * u - x], lower);
                return self.line(&[(4.0 * u - x, 0.0), (x, 0.0)]);
            }
            "noverhang" | "assembly" => {
                gap = [-2.25, 2.25];
                let (whole, split) = ([gap], [[-2.25, -0.25], [0.25, 2.25]]);
                for span in if name == "assembly" { &whole[..] } else { &split } {
                    self.rectangle(span.map(|end| end * u), upper);
                    self.rectangle(span.map(|end| end * u), lower);
                }
            }
            "insulator" => {
                gap = [-1.5, 1.5];
                self.rectangle([-u, u], [-u, u]);
                self.line(&in_units(&[(1.5, 1.5), (-1.5, 1.5), (-1.5, -1.5), (1.5, -1.5), (1.5, 1.5)]));
            }
            _ => {
                if matches!(name, "ribosite" | "proteasesite") {
                    self.cross(0.0, 1.5 * u, u / 2.0);
                } else {
                    let center = self.center + Vec2::new(0.0, 1.5 * u);
                    self.painter.ellipse(center, Vec2::splat(u / 2.0), self.paint);
                }
                let broken = [[0.0, 0.25], [0.6, 0.85]];
                for span in if name.starts_with("prote") { &[[0.0, 1.0]][..] } else { &broken } {
                    self.line(&span.map(|height| (0.0, height * u)));
                }
            }
        }
        self.line(&[(-x, 0.0), (gap[0] * u, 0.0)]);
        self.line(&[(gap[1] * u, 0.0), (x, 0.0)]);
    }
}
