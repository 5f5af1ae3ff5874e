//! Pictures of laid-out graphs for hexfdp.
//!
//! A [`Look`] draws a graph as Graphviz does, and an [`Overview`] so that the structure of a large
//! one shows. Each gives a [`Scene`], which is written in any [`ImageFormat`].
//!
//! This crate is a part of `hexfdp-api`, which is the one to depend on: the items here may change
//! in any release.

mod color;
mod coordinates;
mod deflate;
mod drawing;
mod edge;
mod error;
mod html;
mod image;
mod jpeg;
mod label;
mod look;
mod overview;
mod page_size;
mod pdf;
mod plot;
mod png;
mod postscript;
mod raster;
mod scene;
mod shapes;
mod simd;
mod svg;
mod text;

pub use drawing::{DrawOptions, Drawing};
pub use error::{Error, Warning};
pub use html::{PageExtras, ValueKind};
pub use image::ImageFormat;
pub use look::cluster::has_clusters;
pub use look::{Cluster, Look};
pub use overview::{
    Highlight, Kind, LabelCount, LegendPlace, Naming, Overview, OverviewOptions, Palette, Reading,
    Series, Theme, Typeface, Values,
};
pub use page_size::PageSize;
pub use scene::Scene;
pub use shapes::Shapes;
