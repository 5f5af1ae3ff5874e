//! PNG, rasterised and compressed in parallel bands of rows.

mod bins;
mod canvas;
mod coverage;
mod encode;
mod painter;

use std::io::{self, Write};

use kurbo::Affine;

use crate::Warning;
use crate::scene::{self, Bands, Scene};
use bins::Bins;
use canvas::Canvas;
use encode::Encoder;
use painter::BandPainter;

/// The longest side, in pixels, that common viewers and libraries open.
const MAX_SIDE: f64 = 32767.0;

/// Few enough rows for a band to stay in cache, enough that a shape seldom spans many bands.
const BAND_ROWS: usize = 32;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<Option<Warning>> {
    let wanted_scale = scene.page.dpi.unwrap_or(96.0) / 72.0;
    let shrink = (MAX_SIDE / (scene.page.size().max_side() * wanted_scale)).min(1.0);
    let scale = wanted_scale * shrink;
    let size = scene.page.size() * scale;
    let [width, height] = [size.width, size.height].map(|side| (side.round() as usize).max(1));
    let to_pixels = Affine::scale(scale) * scene.page.transform();
    let opaque = scene.background.a == 255;

    let grid = Bands { width, height, rows: BAND_ROWS };
    let bands: Vec<_> = (0..grid.count()).collect();
    let backdrop = scene.layers.first().and_then(|layer| layer.as_backdrop());
    let backdrop = backdrop.map(|layer| layer.rasterise(to_pixels, grid, scene.background));
    let mut chunks = scene.chunks();
    chunks.retain(|chunk| chunk.layer.as_backdrop().is_none());
    let bins = Bins::new(&chunks, to_pixels, bands.len());
    let draw_band = |&band: &usize| {
        let rows = grid.rows_of(band);
        let canvas = match &backdrop {
            Some(pixels) => Canvas::from_pixels(width, pixels(band)),
            None => Canvas::new(width, rows.len(), scene.background),
        };
        let transform = to_pixels.then_translate((0.0, -(rows.start as f64)).into());
        let mut painter = BandPainter::new(canvas, transform);
        bins.draw(band, &mut painter);
        encode::compress(&painter.finish().scanlines(opaque))
    };

    let mut encoder = Encoder::start(out, [width, height], opaque, scale * 72.0)?;
    scene::stream(&bands, draw_band, |band| encoder.push(band?))?;
    encoder.finish()?;
    Ok((shrink < 1.0).then_some(Warning::ImageShrunk { width, height }))
}
