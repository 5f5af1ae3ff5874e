//! JPEG, from a few bands of pixels at a time.

use std::cell::RefCell;
use std::io::{self, BufWriter, Write};

use hexfdp_coarsen::parallel;
use jpeg_encoder::{
    Encoder, EncodingError, ImageBuffer, JpegColorType, PixelDensity, SamplingFactor, rgb_to_ycbcr,
};

use crate::Warning;
use crate::color::Color;
use crate::raster::Raster;
use crate::scene::Scene;

/// High, because thin lines and small text show the format's ringing most.
const QUALITY: u8 = 90;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<Option<Warning>> {
    let raster = Raster::new(scene, scene.background.over(Color::WHITE));
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let mut encoder = Encoder::new(&mut out, QUALITY);
    // Colour at full resolution keeps thin coloured lines from fading.
    encoder.set_sampling_factor(SamplingFactor::F_1_1);
    encoder.set_density(PixelDensity::dpi((raster.dpi.round() as u16).max(1)));
    let rows = Rows { raster: &raster, batch: RefCell::default() };
    encoder.encode_image(rows).map_err(|error| match error {
        EncodingError::IoError(cause) => cause,
        other => io::Error::other(other),
    })?;
    out.flush()?;
    Ok(raster.warning)
}

/// Gives the encoder its rows, which it asks for from top to bottom.
struct Rows<'a> {
    raster: &'a Raster<'a>,
    /// The number of a band, and the scanlines of the bands from there on that are painted.
    batch: RefCell<(usize, Vec<Vec<u8>>)>,
}

impl ImageBuffer for Rows<'_> {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        JpegColorType::Ycbcr
    }

    fn width(&self) -> u16 {
        self.raster.bands.width as u16
    }

    fn height(&self) -> u16 {
        self.raster.bands.height as u16
    }

    fn fill_buffers(&self, y: u16, [luma, blue, red, _]: &mut [Vec<u8>; 4]) {
        let (raster, bands) = (self.raster, self.raster.bands);
        let (band, row) = (usize::from(y) / bands.rows, usize::from(y) % bands.rows);
        let (first, painted) = &mut *self.batch.borrow_mut();
        if !(*first..*first + painted.len()).contains(&band) {
            let next = band..bands.count().min(band + 4 * rayon::current_num_threads());
            let paint = |band| {
                let mut bytes = Vec::new();
                raster.paint_band(band).for_each_row(true, |row| bytes.extend_from_slice(row));
                bytes
            };
            (*first, *painted) = (band, parallel::map(next, paint));
        }
        let stride = 3 * bands.width;
        for &[r, g, b] in painted[band - *first][row * stride..][..stride].as_chunks().0 {
            let (y, cb, cr) = rgb_to_ycbcr(r, g, b);
            luma.push(y);
            blue.push(cb);
            red.push(cr);
        }
    }
}
