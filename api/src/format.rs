//! The formats that can be written.

use std::str::FromStr;

use hexfdp_formats::{Needs, OutputFormat};
use hexfdp_render::ImageFormat;

use crate::error::Error;

/// A format that can be written. Those without a constant are parsed from their
/// [names](Self::names), as in `"graphml".parse()`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Format(pub(crate) Kind);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Data(OutputFormat),
    Image(ImageFormat),
    Html,
}

const PICTURES: &[(&str, Kind)] = &[
    ("svg", Kind::Image(ImageFormat::Svg)),
    ("png", Kind::Image(ImageFormat::Png)),
    ("pdf", Kind::Image(ImageFormat::Pdf)),
    ("ps", Kind::Image(ImageFormat::PostScript)),
    ("ps2", Kind::Image(ImageFormat::PostScript)),
    ("eps", Kind::Image(ImageFormat::Eps)),
    ("jpg", Kind::Image(ImageFormat::Jpeg)),
    ("jpeg", Kind::Image(ImageFormat::Jpeg)),
    ("jpe", Kind::Image(ImageFormat::Jpeg)),
    ("svgz", Kind::Image(ImageFormat::Svgz)),
    ("html", Kind::Html),
];

impl Format {
    /// A picture in pixels.
    pub const PNG: Self = Self(Kind::Image(ImageFormat::Png));
    /// A picture in vectors.
    pub const SVG: Self = Self(Kind::Image(ImageFormat::Svg));
    /// A picture in vectors, with its fonts.
    pub const PDF: Self = Self(Kind::Image(ImageFormat::Pdf));
    /// A web page on which the graph can be explored.
    pub const HTML: Self = Self(Kind::Html);
    /// A table of coordinates.
    pub const TSV: Self = Self(Kind::Data(OutputFormat::Tsv));
    /// Graphviz's DOT, with positions and curves.
    pub const DOT: Self = Self(Kind::Data(OutputFormat::Dot));

    /// The name of every format.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let data = OutputFormat::ALL.iter().map(|&(name, _)| name);
        PICTURES.iter().map(|&(name, _)| name).chain(data)
    }

    /// Whether it is an image or the web page, and not data.
    pub fn is_picture(self) -> bool {
        !matches!(self.0, Kind::Data(_))
    }

    /// Whether other programs expect a file of it to hold a single graph.
    pub fn holds_one_graph(self) -> bool {
        self.is_picture() || self.needs() == Needs::Positions
    }

    /// Whether it is a table of coordinates, which says nothing of the edges.
    pub(crate) fn has_no_edges(self) -> bool {
        matches!(self.0, Kind::Data(format) if format.has_no_edges())
    }

    /// What the format has to know of the drawing, in Graphviz's look.
    pub(crate) fn needs(self) -> Needs {
        match self.0 {
            Kind::Data(format) => format.needs(),
            Kind::Image(_) => Needs::Geometry,
            Kind::Html => Needs::Positions,
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let kind = PICTURES.iter().find(|(known, _)| *known == name).map(|&(_, kind)| kind);
        let kind = kind.or(OutputFormat::from_name(name).map(Kind::Data));
        kind.map(Self).ok_or_else(|| {
            let choices = Vec::from_iter(Self::names()).join(", ");
            Error::settings(format!("there is no format {name:.40}; the choices are {choices}"))
        })
    }
}
