//! Pictures of laid-out graphs for hexfdp.

mod color;
mod coordinates;
mod drawing;
mod error;
mod html;
mod look;
mod overview;
mod pdf;
mod plot;
mod png;
mod scene;
mod svg;
mod text;

pub use drawing::{DrawOptions, Drawing};
pub use error::{Error, Warning};
pub use look::Look;
pub use overview::{Overview, OverviewOptions, Theme};
pub use scene::{ImageFormat, Scene};
