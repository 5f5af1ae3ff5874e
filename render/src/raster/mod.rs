//! The pixels of a scene, worked out in bands of rows that are independent of each other.

mod bins;
mod canvas;
mod coverage;
mod painter;

use kurbo::Affine;

use crate::Warning;
use crate::color::Color;
use crate::scene::{self, BandPixels, Bands, Scene};
use bins::Bins;
pub(crate) use canvas::Canvas;
use painter::BandPainter;

/// The longest side, in pixels, that common viewers and libraries open.
pub(crate) const MAX_SIDE: f64 = 32767.0;

/// Few enough rows for a band to stay in cache, enough that a shape seldom spans many bands.
const BAND_ROWS: usize = 32;

pub(crate) struct Raster<'a> {
    pub bands: Bands,
    pub dpi: f64,
    /// Set if the picture has fewer pixels than were asked for.
    pub warning: Option<Warning>,
    background: Color,
    to_pixels: Affine,
    stages: Vec<Stage<'a>>,
}

/// The pixels of a layer that makes its own, and the items of the layers after it that do not. Only
/// the first stage may lack pixels, and only its pixels include the background.
struct Stage<'a> {
    pixels: Option<BandPixels<'a>>,
    bins: Bins<'a>,
}

impl<'a> Raster<'a> {
    pub(crate) fn new(scene: &'a Scene, background: Color) -> Self {
        let wanted_scale = scene.page.dpi.unwrap_or(96.0) / 72.0;
        let shrink = (MAX_SIDE / (scene.page.size().max_side() * wanted_scale)).min(1.0);
        let scale = wanted_scale * shrink;
        let size = scene.page.size() * scale;
        let [width, height] = [size.width, size.height].map(|side| (side.round() as usize).max(1));
        let to_pixels = Affine::scale(scale) * scene.page.transform();

        let bands = Bands { width, height, rows: BAND_ROWS };
        let mut starts = Vec::new();
        for (at, layer) in scene.layers.iter().enumerate() {
            let paper = if at == 0 { background } else { Color::TRANSPARENT };
            let pixels = layer.rasterise(to_pixels, bands, paper);
            if at == 0 || pixels.is_some() {
                starts.push((at, pixels));
            }
        }
        let ends = Vec::from_iter(starts.iter().skip(1).map(|it| it.0).chain([scene.layers.len()]));
        let stage = |((start, pixels), end): ((usize, Option<_>), usize)| {
            let chunks = scene::chunks(&scene.layers[start + usize::from(pixels.is_some())..end]);
            Stage { pixels, bins: Bins::new(chunks, to_pixels, bands.count()) }
        };
        Self {
            bands,
            dpi: scale * 72.0,
            warning: (shrink < 1.0).then_some(Warning::ImageShrunk { width, height }),
            background,
            to_pixels,
            stages: starts.into_iter().zip(ends).map(stage).collect(),
        }
    }

    pub(crate) fn has_backdrop(&self) -> bool {
        self.backdrop().is_some()
    }

    fn backdrop(&self) -> Option<&BandPixels<'a>> {
        self.stages.first()?.pixels.as_ref()
    }

    pub(crate) fn paint_band(&self, band: usize) -> Canvas {
        let (rows, width) = (self.bands.rows_of(band), self.bands.width);
        let canvas = match self.backdrop() {
            Some(pixels) => Canvas::from_pixels(width, pixels(band)),
            None => Canvas::new(width, rows.len(), self.background),
        };
        let transform = self.to_pixels.then_translate((0.0, -(rows.start as f64)).into());
        let mut painter = BandPainter::new(canvas, transform);
        for (at, Stage { pixels, bins }) in self.stages.iter().enumerate() {
            if let Some(pixels) = pixels.as_ref().filter(|_| at > 0) {
                painter.canvas.cover_with(&pixels(band));
            }
            bins.draw(band, &mut painter);
        }
        painter.canvas
    }
}
