//! The formats of still pictures, and which back end writes each.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::scene::{Scene, chunks, glyphs_used_by};
use crate::text::has_lacked_a_character;
use crate::{Error, Warning};

/// A file format for still pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ImageFormat {
    /// Scalable Vector Graphics, structured as Graphviz's.
    Svg,
    /// Portable Network Graphics.
    Png,
    /// One page of PDF, with its fonts embedded.
    Pdf,
    /// SVG, compressed with gzip.
    Svgz,
    /// JPEG, on white where the background is transparent.
    Jpeg,
    /// One page of PostScript, with its fonts embedded.
    PostScript,
    /// The same, encapsulated to be placed in another document.
    Eps,
}

impl Scene<'_> {
    /// Writes the picture and returns what the user should be told about it.
    ///
    /// The bytes do not depend on the number of threads.
    pub fn write(&self, format: ImageFormat, out: &mut dyn Write) -> Result<Vec<Warning>, Error> {
        let warning = match format {
            ImageFormat::Svg => crate::svg::write(self, out).map(|()| None)?,
            ImageFormat::Png => crate::png::write(self, out)?,
            ImageFormat::Pdf => crate::pdf::write(self, out).map(|()| None)?,
            ImageFormat::Svgz => {
                let mut gzip = GzEncoder::new(out, Compression::default());
                crate::svg::write(self, &mut gzip)?;
                gzip.finish().map(|_| None)?
            }
            ImageFormat::Jpeg => crate::jpeg::write(self, out)?,
            ImageFormat::PostScript | ImageFormat::Eps => {
                crate::postscript::write(self, format == ImageFormat::Eps, out).map(|()| None)?
            }
        };
        // The viewer of an SVG uses fonts of its own.
        let sets_text = !matches!(format, ImageFormat::Svg | ImageFormat::Svgz);
        let missing = sets_text.then(|| self.missing_character()).flatten();
        Ok(warning.into_iter().chain(missing.map(Warning::MissingFont)).collect())
    }

    /// The first character that is drawn as glyph 0, the empty box.
    fn missing_character(&self) -> Option<String> {
        let chunks = has_lacked_a_character().then(|| chunks(&self.layers))?;
        glyphs_used_by(&chunks).find_map(|(_, mut glyphs)| glyphs.remove(&0))
    }
}
