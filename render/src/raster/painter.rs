//! Turns the scene's shapes into lines, dots and polygons on one band.

use kurbo::{
    Affine, BezPath, CubicBez, ParamCurve, ParamCurveExtrema, PathEl, Point, QuadBez, Vec2,
};

use super::canvas::{Canvas, Ink};
use super::coverage::Coverage;
use crate::color::Color;
use crate::scene::{Dash, Gradient, Paint, Painter, Path, Pen, Text, ellipse_curve};

/// How far, in pixels, a flattened curve may stray.
const TOLERANCE: f64 = 0.06;

/// Text of fewer pixels to the em than this has strokes that fade to grey.
const SMALL_TEXT: f64 = 10.0;

/// In pixels. A longer path is twice round the largest picture, and mostly outside it.
const MAX_DASHED_LENGTH: f64 = 262_144.0;

pub(super) struct BandPainter {
    pub canvas: Canvas,
    coverage: Coverage,
    to_pixels: Affine,
    scale: f64,
    contour: Vec<Point>,
    gradient: Option<Gradient>,
}

impl BandPainter {
    pub(super) fn new(canvas: Canvas, to_pixels: Affine) -> Self {
        let (coverage, scale) = (Coverage::new(&canvas), to_pixels.determinant().abs().sqrt());
        Self { canvas, coverage, to_pixels, scale, contour: Vec::new(), gradient: None }
    }

    /// Flattens a path given in pixels and hands over each contour, and whether it is closed.
    fn contours(
        &mut self,
        path: impl IntoIterator<Item = PathEl>,
        mut add: impl FnMut(&mut Coverage, &[Point], bool),
    ) {
        let Self { coverage, contour, .. } = self;
        let mut end = |contour: &mut Vec<Point>, closed| {
            add(coverage, contour, closed);
            contour.clear();
        };
        kurbo::flatten(path, TOLERANCE, |element| {
            if matches!(element, PathEl::MoveTo(_) | PathEl::ClosePath) {
                end(contour, element == PathEl::ClosePath);
            }
            contour.extend(element.end_point());
        });
        end(contour, false);
    }

    /// Adds an outline given in pixels. The curves of a font are many and small, so even steps (by
    /// Wang's formula) cost less than a search for the fewest.
    fn glyph(&mut self, outline: impl Iterator<Item = PathEl>) {
        let Self { coverage, contour, .. } = self;
        let add = |contour: &mut Vec<Point>, curve @ CubicBez { p0, p1, p2, p3 }: CubicBez| {
            let bend = ((p0 - p1) + (p2 - p1)).hypot2().max(((p1 - p2) + (p3 - p2)).hypot2());
            let steps = (0.75 * bend.sqrt() / TOLERANCE).sqrt().min(1e4) as i32 + 1;
            contour.extend((1..steps).map(|at| curve.eval(f64::from(at) / f64::from(steps))));
        };
        for element in outline.chain([PathEl::ClosePath]) {
            match (element, contour.last()) {
                (PathEl::MoveTo(_) | PathEl::ClosePath, Some(_)) => {
                    coverage.polygon(contour);
                    contour.clear();
                }
                (PathEl::QuadTo(b, c), Some(&a)) => add(contour, QuadBez::new(a, b, c).raise()),
                (PathEl::CurveTo(b, c, d), Some(&a)) => add(contour, CubicBez::new(a, b, c, d)),
                _ => {}
            }
            contour.extend(element.end_point());
        }
    }

    fn shape(&mut self, path: BezPath, Paint { fill, pen }: Paint) {
        let path = self.to_pixels * path;
        if let Some(color) = fill {
            self.contours(&path, |coverage, contour, _| coverage.polygon(contour));
            self.fill(color);
        }
        if let Some(pen) = pen {
            let width = pen.width * self.scale;
            let stroke = |coverage: &mut Coverage, contour: &[Point], closed| {
                coverage.stroke(contour, closed, width);
            };
            let length = path.segments().map(|part| part.bounding_box().size().max_side()).sum();
            let (pattern, ink) = self.dashes(pen, length);
            match pattern {
                Some(pattern) => self.contours(kurbo::dash(path.iter(), 0.0, &pattern), stroke),
                None => self.contours(&path, stroke),
            }
            self.coverage.paint(&mut self.canvas, ink);
        }
    }

    fn fill(&mut self, color: Color) {
        let Some(gradient) = &self.gradient else {
            return self.coverage.paint(&mut self.canvas, Ink::new(color));
        };
        let to_scene = self.to_pixels.inverse();
        self.coverage.paint_with(&mut self.canvas, 1.0, |column, row| {
            let point = to_scene * Point::new(column as f64 + 0.5, row as f64 + 0.5);
            Ink::from_fractions(gradient.color_at(gradient.fraction_at(point)))
        });
    }

    /// The pen's pattern in pixels. Dashes become a paler solid line if they are too fine to see, or
    /// too many to cut one by one from a path of this `length`.
    fn dashes(&self, pen: Pen, length: f64) -> (Option<[f64; 2]>, Ink) {
        match pen.dash.pattern() {
            Some([dash, gap]) if (dash + gap) * self.scale < 1.5 || length > MAX_DASHED_LENGTH => {
                let alpha = f64::from(pen.color.a) * dash / (dash + gap);
                (None, Ink::new(pen.color.with_alpha(alpha.ceil() as u8)))
            }
            pattern => {
                (pattern.map(|both| both.map(|length| length * self.scale)), Ink::new(pen.color))
            }
        }
    }
}

/// How much darker than its true area text of this size in pixels is painted: up to twice, so that
/// the labels of a drawing that `size` has shrunk can still be read.
fn stem_darkening(size: f64) -> f32 {
    (SMALL_TEXT / size).clamp(1.0, 2.0) as f32
}

impl Painter for BandPainter {
    fn path(&mut self, path: Path, paint: Paint) {
        let paint = paint.visible();
        match (path.as_line(), paint.pen) {
            (Some((from, to)), Some(pen)) => self.line(from, to, pen),
            _ => self.shape(path.to_bezier(), paint),
        }
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        let paint = paint.visible();
        let is_circle = (radii.x - radii.y).abs() < 1e-6 * radii.x;
        if let Some(color) = paint.fill.filter(|_| is_circle && self.gradient.is_none()) {
            let blends_in =
                |pen: Pen| pen.color == color && color.a == 255 && pen.dash == Dash::Solid;
            if paint.pen.is_none_or(blends_in) {
                let rim = paint.pen.map_or(0.0, |pen| pen.width / 2.0);
                return self.dot(center, radii.x + rim, color);
            }
        }
        self.shape(Path::Curve(&ellipse_curve(center, radii)).to_bezier(), paint);
    }

    fn set_gradient(&mut self, gradient: Option<Gradient>) {
        self.gradient = gradient;
    }

    fn text(&mut self, text: &Text) {
        // Most lines of a tall label miss the band.
        let rows = self.to_pixels.transform_rect_bbox(text.generous_bounds());
        if rows.y1 < 0.0 || rows.y0 > self.canvas.rows as f64 {
            return;
        }
        let (glyphs, width) = text.font.shape(text.text);
        let line = self.to_pixels * text.transform(width);
        for glyph in glyphs {
            let Some(outline) = glyph.face.outline(glyph.id) else { continue };
            let place = line.pre_translate(glyph.offset);
            self.glyph(outline.iter().map(|element| place * element));
        }
        let (gain, ink) = (stem_darkening(text.size * self.scale), Ink::new(text.color));
        self.coverage.paint_with(&mut self.canvas, gain, |_, _| ink);
    }

    fn line(&mut self, from: Point, to: Point, pen: Pen) {
        let (pattern, ink) = self.dashes(pen, 0.0);
        let ends = [self.to_pixels * from, self.to_pixels * to];
        self.canvas.line(ends, pen.width * self.scale, pattern, ink);
    }

    fn dot(&mut self, center: Point, radius: f64, color: Color) {
        self.canvas.dot(self.to_pixels * center, radius * self.scale, Ink::new(color));
    }
}
