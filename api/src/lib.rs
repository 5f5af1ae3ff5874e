//! A named graph in, a drawing out: the library behind the `hexfdp` command and the Python package.
//!
//! Build a [`Network`] or read one, lay it out, and keep the [`Layout`]. It gives positions by name,
//! and writes any [`Format`] in any style:
//!
//! ```
//! use hexfdp_api::{Format, Network, Settings};
//!
//! let network = Network::from_edges([("Bath", "York"), ("York", "Leeds"), ("Leeds", "Bath")])?;
//! let mut settings = Settings::default();
//! let layout = network.lay_out(&settings)?;
//! println!("York is at {:?}", layout.position("York"));
//!
//! settings.picture.color_by = Some("degree".into());
//! settings.set("theme", "dark")?;
//! let mut png = Vec::new();
//! let warnings = layout.write(Format::PNG, &settings.picture, &mut png)?;
//! for warning in layout.warnings().iter().chain(&warnings) {
//!     eprintln!("{warning}");
//! }
//! # assert!(png.starts_with(b"\x89PNG"));
//! # Ok::<(), hexfdp_api::Error>(())
//! ```
//!
//! | To | Use |
//! | --- | --- |
//! | Read a file or bytes, or several as one | [`Network::read`], [`Network::read_all`] |
//! | Steer the layout | [`Settings`], by field or [by name](Settings::set) |
//! | Write one style in several formats | [`Layout::draw`] |
//! | Show progress, or cancel | [`Watcher`] |
//! | Word errors in your own program's terms | [`Error::spelled`] |
//! | Take one step at a time, or read every graph of a DOT file | [`convert`] and the steps that it chains |
//!
//! # In your process
//!
//! The library prints nothing, and installs no signal handler or panic hook. It runs on the current
//! `rayon` pool, and the number of threads changes no result. Files are copied into memory, not
//! mapped, so one that is truncated meanwhile can do no harm. The Parquet, Arrow and Excel decoders
//! may panic on a damaged file. That comes back as an [`Error`], but your panic hook sees it first.
#![forbid(unsafe_code)]

mod analyse;
mod describe;
mod draw;
mod error;
mod facts;
mod format;
#[doc(hidden)]
pub mod front_end;
mod graphviz;
mod key;
mod lay_out;
mod network;
mod report;
mod route;
mod select;
mod settings;
mod start;
mod steps;
mod trace;
mod watcher;
mod write;

pub use analyse::{Analysis, analyse};
pub use draw::Picture;
pub use error::{Error, ErrorKind};
pub use format::Format;
/// The layout engine, whose types some settings have.
pub use hexfdp_engine as engine;
pub use hexfdp_formats::{InputFormat, Weights};
pub use hexfdp_render::{LabelCount, LegendPlace, PageSize, Palette, Theme};
pub use key::Test;
pub use lay_out::Layout;
pub use network::{Network, read};
pub use report::{Report, Warning};
pub use select::select;
pub use settings::{
    Follow, GraphvizSettings, Input, InputSettings, LayoutSettings, MethodSettings, Negative,
    PictureSettings, Pins, Selection, Settings,
};
pub use steps::{Placement, Routes, convert, draw, lay_out, route, write};
pub use watcher::{Activity, Watcher};

/// Runs the manual's example.
#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
struct Manual;
