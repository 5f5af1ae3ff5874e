//! The size of the picture, and where the graph lies on it.

use kurbo::{Affine, Insets, Point, Rect, Size};

use super::embedding::Embedding;
use super::sheet::Sheet;
use crate::scene::Page;

/// Names that reach beyond the drawing widen it by at most this share of the side.
const MOST_OVERHANG: f64 = 0.12;
/// The share of its box that a drawing is taken to cover.
const COVERED: f64 = 0.6;

pub(crate) struct Viewport {
    pub page: Page,
    /// Pixels per unit of the graph's points.
    pub scale: f64,
    /// What the sizes of marks and margins are multiplied by.
    pub unit: f64,
    /// The usual distance between neighbouring vertices, in pixels.
    pub spacing: f64,
    /// The page without the title and the legend.
    pub(super) stage: Rect,
}

/// What a picture has besides the drawing, in pixels.
#[derive(Clone, Copy, Default)]
pub(super) struct Surround {
    /// How far names reach beyond the outermost vertices.
    pub overhang: Size,
    /// The title, and the legend in one of its two places. Each is with its margins.
    pub above: Size,
    pub right: Size,
    pub below: Size,
}

impl Viewport {
    pub(super) fn new(graph: &Embedding, sheet: &Sheet, surround: Surround) -> Self {
        let (Sheet { room, side, unit, margin, .. }, Surround { overhang, above, right, below }) =
            (*sheet, surround);
        let overhang = overhang.min(Size::new(side, side) * MOST_OVERHANG);
        let padding = (Size::new(margin, margin) + overhang) * 2.0;
        let aside = Size::new(right.width, above.height + below.height);
        let fixed = |if_so: Size, if_not: Size| {
            let width = if sheet.has_fixed_width { if_so.width } else { if_not.width };
            Size::new(width, if sheet.has_fixed_height { if_so.height } else { if_not.height })
        };
        let free = fixed(room - aside, room) - padding;
        let [width, height, _] = graph.extent.map(|side| side.max(1e-3));
        let scale = (free.width / width).min(free.height / height).max(1e-3);

        let least_width = (above.width - right.width).max(below.width);
        let least = Size::new(least_width, right.height).max(Size::new(side, side) / 4.0);
        let stage = (Size::new(width, height) * scale + padding).max(least);
        let page = sheet.page(fixed(room, (stage + aside).round()));
        let covered = COVERED * (graph.extent[0] * graph.extent[1]).max(0.05);
        let even_spacing = (covered / graph.len().max(1) as f64).sqrt();
        Self {
            page,
            scale,
            unit,
            spacing: scale * even_spacing.min(graph.length_quantile(0.5).into()),
            stage: page.window - Insets::new(0.0, below.height, right.width, above.height),
        }
    }

    /// The width and height of the page.
    pub(super) fn corner(&self) -> [f64; 2] {
        [self.page.window.width(), self.page.window.height()]
    }

    /// From the graph's points to the page.
    pub(crate) fn transform(&self) -> Affine {
        Affine::scale(self.scale).then_translate(self.stage.center().to_vec2())
    }

    #[inline]
    pub(super) fn place(&self, graph: &Embedding, vertex: u32) -> Point {
        self.stage.center() + graph.point(vertex).to_vec2() * self.scale
    }
}

/// `transform` as a function in single precision.
#[inline]
pub(super) fn mapping(transform: Affine) -> impl Fn([f32; 2]) -> [f32; 2] + Copy {
    let [a, b, c, d, e, f] = transform.as_coeffs().map(|x| x as f32);
    move |[x, y]| [a * x + c * y + e, b * x + d * y + f]
}
