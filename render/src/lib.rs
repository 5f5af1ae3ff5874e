//! Pictures of laid-out graphs for hexfdp.
#![allow(dead_code)]

mod color;
mod decimal;
mod error;
mod pdf;
mod png;
mod scene;
mod svg;
mod text;

pub use error::{Error, Warning};
pub use scene::{ImageFormat, Scene};
