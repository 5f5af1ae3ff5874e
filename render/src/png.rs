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

const ADLER_MODULUS: u64 = 65521;

pub(crate) fn write(scene: &Scene, out: &mut dyn Write) -> io::Result<Option<Warning>> {
    let (raster, opaque) = (Raster::new(scene, scene.background), scene.background.a == 255);
    let size = [raster.bands.width, raster.bands.height];
    let mut encoder = Encoder::start(out, size, opaque, raster.dpi)?;
    let bands: Vec<_> = (0..raster.bands.count()).collect();
    // Text and outlines repeat, which a search for matches turns to account. A haze of edges does not.
    let compress = if raster.has_backdrop() { by_differences } else { by_matches };
    let encode = |&band: &usize| compress(&raster.paint_band(band), opaque);
    scene::stream(&bands, encode, |band| encoder.push(band?))?;
    encoder.finish()?;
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

struct Encoder<'a> {
    out: &'a mut dyn Write,
    /// The two running sums of Adler-32.
    sums: [u64; 2],
}

impl<'a> Encoder<'a> {
    fn start(out: &'a mut dyn Write, size: [usize; 2], opaque: bool, dpi: f64) -> io::Result<Self> {
        out.write_all(b"\x89PNG\r\n\x1a\n")?;
        let mut encoder = Self { out, sums: [1, 0] };
        let [width, height] = size.map(|side| (side as u32).to_be_bytes());
        let color_type = if opaque { 2 } else { 6 };
        encoder.chunk(b"IHDR", &[&width[..], &height, &[8, color_type, 0, 0, 0]].concat())?;
        let per_metre = ((dpi / 0.0254).round() as u32).max(1).to_be_bytes();
        encoder.chunk(b"pHYs", &[&per_metre[..], &per_metre, &[1]].concat())?;
        encoder.chunk(b"IDAT", &[0x78, 0x5e])?;
        Ok(encoder)
    }

    fn push(&mut self, band: Band) -> io::Result<()> {
        // The band's sums began at (1, 0); move them to begin where the stream's stand.
        let head_start = self.sums[0] + ADLER_MODULUS - 1;
        let low = u64::from(band.adler & 0xffff) + head_start;
        let high = u64::from(band.adler >> 16) + self.sums[1] + head_start * band.raw_len as u64;
        self.sums = [low % ADLER_MODULUS, high % ADLER_MODULUS];
        self.chunk(b"IDAT", &band.deflated)
    }

    fn finish(mut self) -> io::Result<()> {
        const EMPTY_FINAL_BLOCK: [u8; 2] = [0x03, 0x00];
        let adler = ((self.sums[1] << 16 | self.sums[0]) as u32).to_be_bytes();
        self.chunk(b"IDAT", &[&EMPTY_FINAL_BLOCK[..], &adler].concat())?;
        self.chunk(b"IEND", &[])
    }

    fn chunk(&mut self, kind: &[u8; 4], data: &[u8]) -> io::Result<()> {
        let mut crc = crc32fast::Hasher::new();
        crc.update(kind);
        crc.update(data);
        let (len, crc) = ((data.len() as u32).to_be_bytes(), crc.finalize().to_be_bytes());
        [&len[..], kind, data, &crc].iter().try_for_each(|part| self.out.write_all(part))
    }
}
