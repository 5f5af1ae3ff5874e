//! A named graph in, a drawing out: the library behind the `hexfdp` command.
//!
//! This turns a CSV file into a PNG:
//!
//! ```
//! use hexfdp_api::{Input, Report, Settings, convert};
//!
//! # let folder = std::env::temp_dir().join(format!("hexfdp-api-{}", std::process::id()));
//! # std::fs::create_dir_all(&folder)?;
//! # std::env::set_current_dir(&folder)?;
//! std::fs::write("roads.csv", "from,to\nBath,York\nYork,Leeds\nLeeds,Bath\n")?;
//!
//! let mut settings = Settings::new(["png".parse()?]);
//! settings.picture.color_by = Some("degree".into());
//! let mut report = Report::default();
//! let files = convert(&Input::Path("roads.csv".into()), &settings, &mut report)?;
//! std::fs::write("roads.png", &files[0])?;
//! for warning in report.take_warnings() {
//!     eprintln!("{warning}");
//! }
//! # assert!(files[0].starts_with(b"\x89PNG"));
//! # std::env::set_current_dir(std::env::temp_dir())?;
//! # std::fs::remove_dir_all(folder)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`convert`] only chains the steps [`read`], [`select`], [`analyse`], [`lay_out`], [`route`],
//! [`draw`] and [`write`](write()). Call them yourself to see the positions, to write to a stream or
//! to draw every graph of a file. They run on the current `rayon` pool.
#![forbid(unsafe_code)]

mod analyse;
mod draw;
mod error;
#[doc(hidden)]
pub mod examples;
mod format;
mod graphviz;
mod lay_out;
mod message;
#[doc(hidden)]
pub mod names;
mod read;
mod report;
mod route;
mod select;
mod settings;
mod start;
mod trace;
mod watcher;
mod write;

pub use analyse::{Analysis, analyse};
pub use draw::{Picture, draw};
pub use error::{Error, ErrorKind};
pub use format::Format;
/// The layout engine, whose types some settings have.
pub use hexfdp_engine as engine;
pub use hexfdp_formats::{InputFormat, Weights};
pub use hexfdp_render::{LabelCount, Palette, Theme};
#[doc(hidden)]
pub use lay_out::Positions;
pub use lay_out::{Placement, lay_out};
#[doc(hidden)]
pub use message::Message;
pub use read::{Network, read};
pub use report::{Report, Warning};
pub use route::{Routes, route};
pub use select::select;
#[doc(hidden)]
pub use settings::MethodSettings;
pub use settings::{
    GraphvizSettings, Input, InputSettings, LayoutSettings, PictureSettings, Pins, Selection,
    Settings,
};
#[doc(hidden)]
pub use trace::write_trace;
#[doc(hidden)]
pub use watcher::{Activity, Watcher};
pub use write::write;

/// Draws the first graph of `input`, and returns a file's bytes for each of the settings' formats.
///
/// # Errors
/// Those of the steps, and if the input has no graph.
pub fn convert(
    input: &Input,
    settings: &Settings,
    report: &mut Report<'_>,
) -> Result<Vec<Vec<u8>>, Error> {
    let network = read(input, settings).next();
    let network = network.unwrap_or_else(|| Err(Error::input("the input has no graph")))?;
    let network = select(network, settings, report)?;
    let analysis = analyse(network, settings, report)?;
    let placement = lay_out(&analysis, report)?;
    let routes = route(&placement, report)?;
    let picture = draw(&routes)?;
    let file = |&format| {
        let mut bytes = Vec::new();
        write(&picture, format, &mut bytes, report).map(|()| bytes)
    };
    settings.formats.iter().map(file).collect()
}
