//! What a picture shows, apart from any file format.
//!
//! A scene stores no shapes. Each [`Layer`] draws its items on demand into a [`Painter`], so a
//! back end can ask for any item, on any thread, as often as it likes. Coordinates have y up.

use std::borrow::Cow;
use std::io::Write;
use std::ops::Range;

use kurbo::{Affine, BezPath, Point, Rect, Size, Vec2};
use rayon::prelude::*;

use crate::color::Color;
use crate::text::Font;
use crate::{Error, Warning};

/// A picture that can be written as SVG, PNG or PDF.
pub struct Scene<'a> {
    pub(crate) page: Page,
    pub(crate) background: Color,
    /// The identity of the whole picture.
    pub(crate) root: Group<'a>,
    /// Painted in order.
    pub(crate) layers: Vec<Box<dyn Layer + 'a>>,
}

/// A file format for still pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Scalable Vector Graphics, structured as Graphviz's.
    Svg,
    /// Portable Network Graphics.
    Png,
    /// One page of PDF, with its fonts embedded.
    Pdf,
}

impl Scene<'_> {
    /// Writes the picture and returns what the user should be told about it.
    ///
    /// The bytes do not depend on the number of threads.
    pub fn write(&self, format: ImageFormat, out: &mut dyn Write) -> Result<Vec<Warning>, Error> {
        let warning = match format {
            ImageFormat::Svg => crate::svg::write(self, out).map(|()| None)?,
            ImageFormat::Png => crate::png::write(self, out)?,
            ImageFormat::Pdf => crate::pdf::write(self, out).map(|()| None)?,
        };
        Ok(warning.into_iter().collect())
    }

    /// Makes the picture exactly `width` by `height` pixels, with what it shows scaled to fit and
    /// centred. This replaces the `size`, `dpi` and `margin` attributes.
    pub fn fit_to_pixels(&mut self, width: u32, height: u32) {
        let Page { window, landscape, .. } = self.page;
        let page = Page::in_pixels(width.max(1).into(), height.max(1).into());
        let Size { width, height } = page.window.size();
        let pixels = Size::from(if landscape { (height, width) } else { (width, height) });
        let scale = (pixels.width / window.width()).min(pixels.height / window.height());
        let window = Rect::from_center_size(window.center(), pixels / scale);
        self.page = Page { window, zoom: page.zoom * scale, landscape, ..page };
    }

    /// All items in painting order, cut into pieces that do not depend on the thread count.
    pub(crate) fn chunks(&self) -> Vec<Chunk<'_>> {
        const ITEMS: usize = 4096;
        let mut chunks = Vec::new();
        for layer in &self.layers {
            let (layer, len) = (layer.as_ref(), layer.len());
            let starts = (0..len).step_by(ITEMS);
            chunks.extend(starts.map(|at| Chunk { layer, items: at..len.min(at + ITEMS) }));
        }
        chunks
    }
}

/// Consecutive items of one layer.
pub(crate) struct Chunk<'a> {
    pub layer: &'a dyn Layer,
    pub items: Range<usize>,
}

impl Chunk<'_> {
    pub(crate) fn draw(&self, painter: &mut dyn Painter) {
        self.items.clone().for_each(|item| self.layer.draw(item, painter));
    }
}

/// Encodes `parts` in parallel and hands the results to `emit` in order, holding only a few at
/// a time.
pub(crate) fn stream<P: Sync, T: Send, E>(
    parts: &[P],
    encode: impl Fn(&P) -> T + Sync,
    emit: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let batches = parts.chunks(8 * rayon::current_num_threads());
    batches.flat_map(|batch| batch.par_iter().map(&encode).collect::<Vec<_>>()).try_for_each(emit)
}

/// Where the scene lies on the paper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Page {
    /// The part of the scene that is shown.
    pub window: Rect,
    /// Points of paper per unit of the scene.
    pub zoom: f64,
    /// Paper round the window, in points.
    pub margin: Vec2,
    /// Turns the scene a quarter anticlockwise.
    pub landscape: bool,
    /// Pixels per inch of a PNG (96 if unset); if set, it scales an SVG too.
    pub dpi: Option<f64>,
    /// Whether the size was chosen in pixels, and so must not be rounded to whole points.
    pub in_pixels: bool,
}

impl Page {
    /// A page on which one unit of the scene is one pixel, from (0, 0) at the bottom left.
    pub(crate) fn in_pixels(width: f64, height: f64) -> Self {
        let window = Rect::new(0.0, 0.0, width, height);
        Self {
            window,
            zoom: 72.0 / 96.0,
            margin: Vec2::ZERO,
            landscape: false,
            dpi: None,
            in_pixels: true,
        }
    }

    /// The paper's size in points.
    pub(crate) fn size(&self) -> Size {
        let Size { width, height } = self.window.size() * self.zoom;
        let turned = if self.landscape { (height, width) } else { (width, height) };
        Size::from(turned) + 2.0 * self.margin.to_size()
    }

    /// From the scene to points from the paper's top left corner, y down.
    pub(crate) fn transform(&self) -> Affine {
        let (zoom, window) = (self.zoom, self.window);
        let placed = if self.landscape {
            [0.0, -zoom, -zoom, 0.0, zoom * window.y1, zoom * window.x1]
        } else {
            [zoom, 0.0, 0.0, -zoom, -zoom * window.x0, zoom * window.y1]
        };
        Affine::new(placed).then_translate(self.margin)
    }
}

/// A numbered sequence of things to draw, such as all the edges.
pub(crate) trait Layer: Sync {
    fn len(&self) -> usize;

    /// Draws one item, the same way every time. Groups that it begins, it ends.
    fn draw(&self, item: usize, painter: &mut dyn Painter);

    /// If the first layer has a rasteriser of its own, PNG uses that and draws none of its items.
    fn as_backdrop(&self) -> Option<&dyn Backdrop> {
        None
    }
}

/// A layer that makes the pixels on which the others are painted.
pub(crate) trait Backdrop {
    fn rasterise(&self, to_pixels: Affine, bands: Bands, background: Color) -> BandPixels<'_>;
}

/// From the number of a band to its premultiplied RGBA pixels, row by row.
pub(crate) type BandPixels<'a> = Box<dyn Fn(usize) -> Vec<[f32; 4]> + Sync + 'a>;

/// A grid of pixels, cut into bands of `rows` rows.
#[derive(Clone, Copy)]
pub(crate) struct Bands {
    pub width: usize,
    pub height: usize,
    pub rows: usize,
}

impl Bands {
    pub(crate) fn count(self) -> usize {
        self.height.div_ceil(self.rows)
    }

    pub(crate) fn rows_of(self, band: usize) -> Range<usize> {
        band * self.rows..self.height.min((band + 1) * self.rows)
    }
}

/// A layer of `len` items drawn by a closure.
pub(crate) fn layer<'a>(
    len: usize,
    draw: impl Fn(usize, &mut dyn Painter) + Sync + 'a,
) -> Box<dyn Layer + 'a> {
    struct FromFn<F>(usize, F);
    impl<F: Fn(usize, &mut dyn Painter) + Sync> Layer for FromFn<F> {
        fn len(&self) -> usize {
            self.0
        }
        fn draw(&self, item: usize, painter: &mut dyn Painter) {
            self.1(item, painter);
        }
    }
    Box::new(FromFn(len, draw))
}

/// Receives shapes; each back end is one.
pub(crate) trait Painter {
    /// Whether groups are recorded. If not, a layer may skip the work of naming them.
    fn wants_groups(&self) -> bool {
        false
    }

    /// Groups do not nest.
    fn begin_group(&mut self, _group: &Group) {}

    fn end_group(&mut self) {}

    fn path(&mut self, path: Path, paint: Paint);

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint);

    fn text(&mut self, text: &Text);

    /// One of very many straight lines: the cheapest way to draw one, in time and in bytes.
    fn line(&mut self, from: Point, to: Point, pen: Pen) {
        self.path(Path::Polyline(&[from, to]), Paint::stroke(pen));
    }

    /// One of very many filled circles.
    fn dot(&mut self, center: Point, radius: f64, color: Color) {
        self.ellipse(center, Vec2::splat(radius), Paint::fill(color));
    }
}

/// The identity of some shapes: a vertex, an edge, a legend. Empty fields are left out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Group<'a> {
    pub id: Cow<'a, str>,
    pub class: Cow<'a, str>,
    pub title: Cow<'a, str>,
    pub link: Link,
}

/// What pointing at a group, and clicking it, do.
#[derive(Clone, Debug, Default)]
pub(crate) struct Link {
    pub url: String,
    pub target: String,
    pub tooltip: String,
    /// Whether the box round the shapes may stand for them, where a format links only boxes. A
    /// slanted edge's box would cover its neighbours.
    pub boxed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Path<'a> {
    Polyline(&'a [Point]),
    Polygon(&'a [Point]),
    /// 3k + 1 points of k cubic Béziers; closed if it ends where it starts.
    Curve(&'a [Point]),
}

impl<'a> Path<'a> {
    pub(crate) fn points(self) -> &'a [Point] {
        let (Self::Polyline(points) | Self::Polygon(points) | Self::Curve(points)) = self;
        points
    }

    /// The two ends, if the path is one straight line.
    pub(crate) fn as_line(self) -> Option<(Point, Point)> {
        match self {
            Self::Polyline(&[from, to]) => Some((from, to)),
            Self::Curve(&[from, first, second, to]) => {
                let off = |point: Point, t| point.distance_squared(from.lerp(to, t));
                (off(first, 1.0 / 3.0) + off(second, 2.0 / 3.0) < 1e-6).then_some((from, to))
            }
            _ => None,
        }
    }

    pub(crate) fn to_bezier(self) -> BezPath {
        let mut path = BezPath::new();
        let Some((&first, rest)) = self.points().split_first() else { return path };
        path.move_to(first);
        match self {
            Self::Curve(_) => rest.chunks_exact(3).for_each(|c| path.curve_to(c[0], c[1], c[2])),
            _ => rest.iter().for_each(|&point| path.line_to(point)),
        }
        if matches!(self, Self::Polygon(_)) || rest.last() == Some(&first) {
            path.close_path();
        }
        path
    }
}

/// How far along its tangents a cubic's control points lie when it stands for a quarter circle.
pub(crate) const QUARTER_ARC: f64 = 0.5523;

/// An ellipse as four cubics, anticlockwise from its right end.
pub(crate) fn ellipse_curve(center: Point, radii: Vec2) -> [Point; 13] {
    let quarter = [(1.0, 0.0), (1.0, QUARTER_ARC), (QUARTER_ARC, 1.0)].map(Vec2::from);
    std::array::from_fn(|index| {
        let unit = (0..index / 3).fold(quarter[index % 3], |unit, _| unit.turn_90());
        center + Vec2::new(unit.x * radii.x, unit.y * radii.y)
    })
}

/// The inside of a shape, then its outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Paint {
    pub fill: Option<Color>,
    pub pen: Option<Pen>,
}

impl Paint {
    pub(crate) fn fill(color: Color) -> Self {
        Self { fill: Some(color), pen: None }
    }

    pub(crate) fn stroke(pen: Pen) -> Self {
        Self { fill: None, pen: Some(pen) }
    }

    /// The same without the parts that leave no mark.
    pub(crate) fn visible(self) -> Self {
        Self {
            fill: self.fill.filter(|color| color.a > 0),
            pen: self.pen.filter(|pen| pen.color.a > 0 && pen.width > 0.0),
        }
    }
}

/// Strokes have flat ends and mitred corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub color: Color,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    /// Corners are cut off where a mitre would be longer than this many widths: SVG's default.
    pub(crate) const MITER_LIMIT: f64 = 4.0;

    pub(crate) fn solid(color: Color, width: f64) -> Self {
        Self { color, width, dash: Dash::Solid }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dash {
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths of a dash and of a gap.
    pub(crate) fn pattern(self) -> Option<[f64; 2]> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some([5.0, 2.0]),
            Self::Dotted => Some([1.0, 5.0]),
        }
    }
}

/// One line of text.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub text: &'a str,
    /// On the baseline.
    pub at: Point,
    pub anchor: Anchor,
    pub font: &'a Font,
    pub size: f64,
    pub color: Color,
}

impl Text<'_> {
    /// A box that surely holds the text, found without shaping it.
    pub(crate) fn generous_bounds(&self) -> Rect {
        let reach = 1.5 * self.size * Vec2::new(self.text.len() as f64, 1.0);
        Rect::from_points(self.at - reach, self.at + reach)
    }

    /// From ems, measured from the start of the baseline, to the scene.
    pub(crate) fn transform(&self, width_in_ems: f64) -> Affine {
        let start = self.at - Vec2::new(self.anchor.fraction() * width_in_ems * self.size, 0.0);
        Affine::scale(self.size).then_translate(start.to_vec2())
    }
}

/// Which part of a line of text lies at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    pub(crate) fn fraction(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}
