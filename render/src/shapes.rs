//! A picture as plain shapes in the layout's coordinates, for a plotting library to draw.
//! `python/hexfdp/_axes.py` reads them.

use kurbo::{Affine, Point, Rect, Vec2};
use serde_json::{Value, json};

use crate::color::Color;
use crate::scene::{Paint, Painter, Path, Text, chunks};
use crate::{Error, ImageFormat, Overview};

/// With more edges and dots than this, a plotting library is slow, and gets their pixels instead.
const MOST_SHAPES: usize = 60_000;

/// What [`Overview::shapes`] gives.
pub struct Shapes {
    /// An object with the `window` that the picture shows, its `background`, and its `shapes` in
    /// painting order. Widths of lines and sizes of text are in points.
    pub json: String,
    /// In a large graph, a PNG of the window with the edges and dots, which the shapes then lack.
    pub png: Option<Vec<u8>>,
}

struct Recorder {
    to_coordinates: Affine,
    points_per_unit: f64,
    shapes: Vec<Value>,
}

impl Overview<'_> {
    /// The picture without its background.
    ///
    /// # Errors
    /// None in practice, as the pixels go to memory.
    pub fn shapes(&self) -> Result<Shapes, Error> {
        let (mut scene, mut png) = (self.scene_without_text(), None);
        let page = scene.page;
        if scene.layers.iter().map(|layer| layer.len()).sum::<usize>() > MOST_SHAPES {
            scene.background = Color::TRANSPARENT;
            scene.write(ImageFormat::Png, png.insert(Vec::new()))?;
            scene.layers.clear();
        }
        scene.layers.extend(self.annotations());
        let to_coordinates = self.graph.to_coordinates * self.viewport.transform().inverse();
        let mut recorder =
            Recorder { to_coordinates, points_per_unit: page.zoom, shapes: Vec::new() };
        chunks(&scene.layers).iter().for_each(|chunk| chunk.draw(&mut recorder));
        let Rect { x0, y0, x1, y1 } = to_coordinates.transform_rect_bbox(page.window);
        let picture = json!({
            "window": [x0, x1, y0, y1],
            "background": code(Some(self.background).filter(|&color| color != Color::WHITE)),
            "shapes": recorder.shapes,
        });
        Ok(Shapes { json: picture.to_string(), png })
    }
}

impl Recorder {
    fn place(&self, point: Point) -> [f64; 2] {
        let Point { x, y } = self.to_coordinates * point;
        [x, y]
    }

    fn add(&mut self, mut shape: Value, Paint { fill, pen }: Paint) {
        shape["fill"] = code(fill).into();
        shape["stroke"] = code(pen.map(|pen| pen.color)).into();
        shape["width"] = pen.map_or(0.0, |pen| pen.width * self.points_per_unit).into();
        self.shapes.push(shape);
    }
}

impl Painter for Recorder {
    fn path(&mut self, path: Path, paint: Paint) {
        let points = Vec::from_iter(path.points().iter().map(|&point| self.place(point)));
        let is_curve = matches!(path, Path::Curve(_));
        self.add(json!({ "kind": "path", "points": points, "curved": is_curve }), paint);
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        let radius = radii.x * self.to_coordinates.as_coeffs()[0];
        self.add(json!({ "kind": "circle", "at": self.place(center), "radius": radius }), paint);
    }

    fn text(&mut self, &Text { text, at, anchor, font, size, color }: &Text) {
        let shape = json!({
            "kind": "text",
            "text": text,
            "at": self.place(at),
            "anchor": anchor.fraction(),
            "size": size * self.points_per_unit,
            "bold": font.style.bold,
        });
        self.add(shape, Paint::fill(color));
    }
}

fn code(color: Option<Color>) -> String {
    color.map_or("none".into(), |Color { r, g, b, a }| format!("#{r:02x}{g:02x}{b:02x}{a:02x}"))
}
