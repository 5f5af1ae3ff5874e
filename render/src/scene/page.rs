//! The paper that a scene is shown on.

use kurbo::{Affine, Rect, Size, Vec2};

use crate::PageSize;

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
    /// Pixels per inch of a PNG; 96 if unset.
    pub dpi: Option<f64>,
    pub sizing: Sizing,
}

/// How the size of a page was chosen, which decides that of an SVG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sizing {
    /// It is scaled by any `dpi`, and rounded to whole points.
    Graphviz,
    /// It is scaled by any `dpi`.
    Pixels,
    /// It is exact.
    Paper,
}

impl Page {
    pub(crate) const MAX_DPI: f64 = 10_000.0;
    /// The longest side, in points, that PDF viewers must support. A larger page is scaled to fit.
    pub(crate) const MAX_SIDE: f64 = 14400.0;

    /// A page on which one unit of the scene is one pixel, from (0, 0) at the bottom left.
    pub(crate) fn in_pixels(width: f64, height: f64) -> Self {
        let window = Rect::new(0.0, 0.0, width, height);
        Self {
            window,
            zoom: 72.0 / 96.0,
            margin: Vec2::ZERO,
            landscape: false,
            dpi: None,
            sizing: Sizing::Pixels,
        }
    }

    /// The same on paper of a fixed size, with so many units of the scene to a point.
    pub(crate) fn on_paper(size: Size, per_point: f64, dpi: Option<f64>) -> Self {
        let (zoom, dpi) = (per_point.recip(), dpi.or(Some(PageSize::DPI)));
        Self { zoom, dpi, sizing: Sizing::Paper, ..Self::in_pixels(size.width, size.height) }
    }

    /// The paper's size in points.
    pub(crate) fn size(&self) -> Size {
        let Size { width, height } = self.window.size() * self.zoom;
        let turned = if self.landscape { (height, width) } else { (width, height) };
        Size::from(turned) + 2.0 * self.margin.to_size()
    }

    /// The paper of a PDF or PostScript page, and the transform from the scene to its points, y up.
    pub(crate) fn printed(&self) -> (Size, Affine) {
        let shrink = (Self::MAX_SIDE / self.size().max_side()).min(1.0);
        let size = self.size() * shrink;
        (size, Affine::new([shrink, 0.0, 0.0, -shrink, 0.0, size.height]) * self.transform())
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
