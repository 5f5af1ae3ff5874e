//! Pictures of laid-out graphs for hexfdp.

mod color;
mod decimal;
mod drawing;
mod error;
mod look;
mod pdf;
mod plot;
mod png;
mod scene;
mod svg;
mod text;

pub use drawing::{DrawOptions, Drawing};
pub use error::{Error, Warning};
pub use look::Look;
pub use scene::{ImageFormat, Scene};
