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
use kurbo::{Affine, Rect, Size, Vec2};

pub(crate) use self::glyphs::glyphs_used_by;
pub(crate) use self::gradient::Gradient;
pub(crate) use self::link_boxes::LinkBoxes;
pub(crate) use self::marks::{Marks, TextMark};
pub(crate) use self::page::{Page, Sizing};
pub(crate) use self::paint::{
    Anchor, Dash, Decoration, Group, Link, Paint, Painter, Path, Pen, QUARTER_ARC, Text,
    ellipse_curve,
};
pub(crate) use self::stream::stream;
use crate::color::Color;
use crate::{PageSize, Warning};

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
        self.fit(Page::in_pixels(width.max(1).into(), height.max(1).into()));
    }

    /// The same for a size on paper. Warns if the text is then too small to read in print.
    pub fn fit_to_page(&mut self, PageSize { width, height }: PageSize) -> Option<Warning> {
        /// In points: the least that journals commonly take.
        const LEGIBLE: f64 = 6.0;
        let own = Page { margin: Vec2::ZERO, ..self.page }.size();
        let height = height.unwrap_or((width * own.height / own.width).clamp(1.0, Page::MAX_SIDE));
        self.fit(Page::on_paper(Size::new(width, height), 1.0, self.page.dpi));
        let smallest = smallest_text(&chunks(&self.layers)) * self.page.zoom;
        (smallest < LEGIBLE).then(|| Warning::SmallText(format!("{smallest:.1}")))
    }

    fn fit(&mut self, page: Page) {
        let Page { window, landscape, .. } = self.page;
        let Size { width, height } = page.window.size();
        let room = Size::from(if landscape { (height, width) } else { (width, height) });
        let scale = (room.width / window.width()).min(room.height / window.height());
        let window = Rect::from_center_size(window.center(), room / scale);
        self.page = Page { window, zoom: page.zoom * scale, landscape, ..page };
    }
}

/// The size of the smallest text; infinite if there is none.
fn smallest_text(chunks: &[Chunk]) -> f64 {
    struct Smallest(f64);
    impl Painter for Smallest {
        fn path(&mut self, _: Path, _: Paint) {}
        fn text(&mut self, text: &Text) {
            self.0 = self.0.min(text.size);
        }
    }
    let in_chunk = |chunk: &Chunk| {
        let mut smallest = Smallest(f64::INFINITY);
        chunk.draw(&mut smallest);
        smallest.0
    };
    parallel::map(chunks, in_chunk).into_iter().fold(f64::INFINITY, f64::min)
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

    /// A layer may make its own pixels, over paper of the given colour. PNG and JPEG then draw none
    /// of its items.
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
