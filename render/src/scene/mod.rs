//! What a picture shows, apart from any file format.
//!
//! A scene stores no shapes. Each [`Layer`] draws its items on demand into a [`Painter`], so a
//! back end can ask for any item, on any thread, as often as it likes. Coordinates have y up.

mod glyphs;
mod gradient;
mod link_boxes;
mod marks;
mod page;
mod paint;
mod stream;

use std::ops::Range;

use hexfdp_coarsen::parallel;
use kurbo::{Affine, Rect, Size};

pub(crate) use self::glyphs::glyphs_used_by;
pub(crate) use self::gradient::Gradient;
pub(crate) use self::link_boxes::LinkBoxes;
pub(crate) use self::marks::{Marks, TextMark};
pub(crate) use self::page::Page;
pub(crate) use self::paint::{
    Anchor, Dash, Decoration, Group, Link, Paint, Painter, Path, Pen, QUARTER_ARC, Text,
    ellipse_curve,
};
pub(crate) use self::stream::stream;
use crate::color::Color;

/// A picture that can be written in any [`ImageFormat`](crate::ImageFormat).
pub struct Scene<'a> {
    pub(crate) page: Page,
    pub(crate) background: Color,
    /// The identity of the whole picture.
    pub(crate) root: Group<'a>,
    /// Painted in order.
    pub(crate) layers: Vec<Box<dyn Layer + 'a>>,
}

impl Scene<'_> {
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
}

/// All items in painting order, cut into pieces that do not depend on the thread count.
pub(crate) fn chunks<'a>(layers: &'a [Box<dyn Layer + '_>]) -> Vec<Chunk<'a>> {
    const ITEMS: usize = 4096;
    let mut chunks = Vec::new();
    for layer in layers {
        let pieces = parallel::ranges(layer.len(), ITEMS).into_iter();
        chunks.extend(pieces.map(|items| Chunk { layer: layer.as_ref(), items }));
    }
    chunks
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

/// A numbered sequence of things to draw, such as all the edges.
pub(crate) trait Layer: Sync {
    fn len(&self) -> usize;

    /// Draws one item, the same way every time. Groups that it begins, it ends.
    fn draw(&self, item: usize, painter: &mut dyn Painter);

    /// Draws `items` in turn.
    fn draw_each(&self, items: &[usize], painter: &mut dyn Painter) {
        items.iter().for_each(|&item| self.draw(item, painter));
    }

    /// `false` spares a large layer the search for the glyphs in use.
    fn may_have_text(&self) -> bool {
        true
    }

    /// The first layer may make its own pixels over the background colour. PNG and JPEG then draw
    /// none of its items, and paint the other layers on those pixels.
    fn rasterise(&self, _to_pixels: Affine, _: Bands, _: Color) -> Option<BandPixels<'_>> {
        None
    }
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
