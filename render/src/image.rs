//! The formats of still pictures, and which back end writes each.

use std::io::Write;

use crate::scene::Scene;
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
        };
        Ok(warning.into_iter().collect())
    }
}
