//! PNG. Bands are deflated apart and joined into one zlib stream, which PNG
//! libraries, compressing serially, cannot do.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;

use crate::Warning;
use crate::deflate::deflate;
use crate::raster::{Canvas, Raster};
use crate::scene::{self, Scene};

/// The filters that leave each byte as it is, and that take from it the one a pixel to its left.
const NONE: u8 = 0;
const SUB: u8 = 1;

/// The fastest level that builds its own Huffman codes.
const LEVEL: u32 = 2;

const EMPTY_FINAL_BLOCK: [u8; 2] = [0x03, 0x00];
const ADLER_MODULUS: u64 = 65521;
const ADLER_OF_NOTHING: u32 = 1;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<Option<Warning>> {
    let (raster, opaque) = (Raster::new(scene, scene.background), scene.background.a == 255);
    write_header(&raster, opaque, out)?;
    let bands: Vec<_> = (0..raster.bands.count()).collect();
    // Text and outlines repeat, so a search for matches pays. In a haze of edges it does not.
    let compress = if raster.has_backdrop() { by_differences } else { by_matches };
    let encode = |&band: &usize| compress(&raster.paint_band(band), opaque);
    let mut adler = ADLER_OF_NOTHING;
    scene::stream(&bands, encode, |band| {
        let band = band?;
        adler = band.adler_after(adler);
        write_chunk(b"IDAT", &band.deflated, out)
    })?;
    write_chunk(b"IDAT", &[&EMPTY_FINAL_BLOCK[..], &adler.to_be_bytes()].concat(), out)?;
    write_chunk(b"IEND", &[], out)?;
    Ok(raster.warning)
}

/// Deflate blocks that end on a byte boundary and refer to nothing before them.
struct Band {
    deflated: Vec<u8>,
    adler: u32,
    raw_len: usize,
}

impl Band {
    fn new(scanlines: &[u8], deflated: Vec<u8>) -> Self {
        Self { deflated, adler: simd_adler32::adler32(&scanlines), raw_len: scanlines.len() }
    }

    /// The Adler-32 of the stream up to the end of this band, given that up to its start.
    fn adler_after(&self, before: u32) -> u32 {
        // The band's two sums began at (1, 0); move them to begin where the stream's stand.
        let head_start = u64::from(before & 0xffff) + ADLER_MODULUS - 1;
        let low = u64::from(self.adler & 0xffff) + head_start;
        let high =
            u64::from((self.adler >> 16) + (before >> 16)) + head_start * self.raw_len as u64;
        (((high % ADLER_MODULUS) << 16) | (low % ADLER_MODULUS)) as u32
    }
}

fn by_matches(canvas: &Canvas, opaque: bool) -> io::Result<Band> {
    let mut scanlines = Vec::with_capacity(canvas.rows * (1 + 4 * canvas.width));
    canvas.for_each_row(opaque, |row| {
        scanlines.push(NONE);
        scanlines.extend(row);
    });
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(LEVEL));
    encoder.write_all(&scanlines)?;
    Ok(Band::new(&scanlines, encoder.flush_finish()?))
}

fn by_differences(canvas: &Canvas, opaque: bool) -> io::Result<Band> {
    let channels = if opaque { 3 } else { 4 };
    let mut scanlines = Vec::with_capacity(canvas.rows * (1 + channels * canvas.width));
    canvas.for_each_row(opaque, |row| {
        scanlines.push(SUB);
        scanlines.extend(&row[..channels]);
        scanlines
            .extend(row[channels..].iter().zip(row).map(|(own, left)| own.wrapping_sub(*left)));
    });
    Ok(Band::new(&scanlines, deflate(&scanlines)))
}

/// Everything before the first band, which includes the start of the zlib stream.
fn write_header(raster: &Raster, opaque: bool, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"\x89PNG\r\n\x1a\n")?;
    let [width, height] =
        [raster.bands.width, raster.bands.height].map(|side| (side as u32).to_be_bytes());
    let color_type = if opaque { 2 } else { 6 };
    write_chunk(b"IHDR", &[&width[..], &height, &[8, color_type, 0, 0, 0]].concat(), out)?;
    let per_metre = ((raster.dpi / 0.0254).round() as u32).max(1).to_be_bytes();
    write_chunk(b"pHYs", &[&per_metre[..], &per_metre, &[1]].concat(), out)?;
    write_chunk(b"IDAT", &[0x78, 0x5e], out)
}

fn write_chunk(kind: &[u8; 4], data: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let mut crc = crc32fast::Hasher::new();
    crc.update(kind);
    crc.update(data);
    let (len, crc) = ((data.len() as u32).to_be_bytes(), crc.finalize().to_be_bytes());
    [&len[..], kind, data, &crc].iter().try_for_each(|part| out.write_all(part))
}
