//! Which items touch which band of rows.

use std::ops::Range;

use hexfdp_coarsen::parallel;
use kurbo::{Affine, Point, Rect, Vec2};

use super::BAND_ROWS;
use crate::scene::{Chunk, Paint, Painter, Path, Pen, Text};

pub(super) struct Bins<'a> {
    chunks: Vec<Chunk<'a>>,
    /// For each item of each chunk. Four bytes an item, however long the edges are.
    spans: Vec<Vec<Range<u16>>>,
}

impl<'a> Bins<'a> {
    pub(super) fn new(chunks: Vec<Chunk<'a>>, to_pixels: Affine, bands: usize) -> Self {
        let span = |chunk: &Chunk, item| {
            let mut extent = Extent(None);
            chunk.layer.draw(item, &mut extent);
            let Some(bounds) = extent.0 else { return 0..0 };
            let rows = to_pixels.transform_rect_bbox(bounds).inflate(0.0, 1.5);
            let band = |row: f64| (row / BAND_ROWS as f64).clamp(0.0, bands as f64) as u16;
            band(rows.y0)..band(rows.y1) + 1
        };
        let spans = |chunk: &Chunk| chunk.items.clone().map(|item| span(chunk, item)).collect();
        Self { spans: parallel::map(&chunks, spans), chunks }
    }

    /// Draws, in painting order, the items that may touch `band`.
    pub(super) fn draw(&self, band: usize, painter: &mut dyn Painter) {
        let (band, mut items) = (band as u16, Vec::new());
        for (chunk, spans) in self.chunks.iter().zip(&self.spans) {
            // Testing a block without branches is much faster than testing item by item.
            for (block, spans) in spans.chunks(64).enumerate() {
                let touches = |span: &Range<u16>| (span.start <= band) & (band < span.end);
                if !spans.iter().fold(false, |any, span| any | touches(span)) {
                    continue;
                }
                let mut hits = spans
                    .iter()
                    .rev()
                    .fold(0u64, |bits, span| bits << 1 | u64::from(touches(span)));
                while hits != 0 {
                    items.push(chunk.items.start + 64 * block + hits.trailing_zeros() as usize);
                    hits &= hits - 1;
                }
            }
            chunk.layer.draw_each(&items, painter);
            items.clear();
        }
    }
}

/// A box that surely holds everything drawn.
struct Extent(Option<Rect>);

impl Extent {
    fn add(&mut self, rect: Rect, pen: Option<Pen>) {
        let reach = pen.map_or(0.0, |pen| pen.width * Pen::MITER_LIMIT / 2.0);
        let rect = rect.inflate(reach, reach);
        self.0 = Some(self.0.map_or(rect, |so_far| so_far.union(rect)));
    }
}

impl Painter for Extent {
    fn path(&mut self, path: Path, paint: Paint) {
        if let Some((&first, rest)) = path.points().split_first() {
            let start = Rect::from_points(first, first);
            self.add(rest.iter().fold(start, |rect, &point| rect.union_pt(point)), paint.pen);
        }
    }

    fn ellipse(&mut self, center: Point, radii: Vec2, paint: Paint) {
        self.add(Rect::from_points(center - radii, center + radii), paint.pen);
    }

    fn text(&mut self, text: &Text) {
        self.add(text.generous_bounds(), None);
    }
}
