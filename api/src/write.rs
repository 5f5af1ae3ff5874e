//! The last step: the bytes of one format.

use std::io::{self, Write};

use hexfdp_formats::{OutputFormat, Placement, Positions, Watch, WriteOptions};

use crate::draw::Picture;
use crate::error::Error;
use crate::format::{Format, Kind};
use crate::message::Message;
use crate::report::Report;
use crate::route::Routes;
use crate::watcher::Activity;

/// The bytes for each vertex and edge at which a picture counts as half written.
const PICTURE_BYTES: usize = 8;

/// Writes the graph in `format`. The bytes come in large pieces, so `out` needs no buffer.
///
/// # Errors
/// If `out` fails, the format cannot hold the graph, or it needs work that was skipped because
/// [`Settings::formats`](crate::Settings::formats) does not list it.
pub fn write(
    picture: &Picture<'_>,
    format: Format,
    out: &mut dyn Write,
    report: &mut Report<'_>,
) -> Result<(), Error> {
    let (routes, analysis) = (picture.routes, picture.routes.placement.analysis);
    let unlisted = || Error::settings(Message::about("formats").text(" does not list this format"));
    let overview = || picture.overview.as_ref().ok_or_else(unlisted);
    let (network, watch) = (&analysis.network, &analysis.settings.watcher.of(Activity::Write));
    watch.tell(0.0)?;
    let typical = PICTURE_BYTES * (network.vertex_count() + network.edges().len());
    let watched = &mut Watched { out, watch, written: 0, typical };
    match format.0 {
        Kind::Data(data) if analysis.settings.formats.contains(&format) => {
            report.warn_all(write_data(routes, data, watched.out, watch)?);
        }
        Kind::Data(_) => return Err(unlisted()),
        Kind::Image(image) if analysis.has_graphviz_look() => {
            let mut scene = routes.drawing.as_ref().ok_or_else(unlisted)?.scene();
            if let Some([width, height]) = analysis.settings.picture.pixels {
                scene.fit_to_pixels(width, height);
            }
            report.warn_all(scene.write(image, watched)?);
        }
        Kind::Image(image) => report.warn_all(overview()?.scene().write(image, watched)?),
        Kind::Html => overview()?.write_html(watched)?,
    }
    Ok(())
}

/// Takes the bytes of a picture, whose size is not known until it is complete.
struct Watched<'a> {
    out: &'a mut dyn Write,
    watch: &'a Watch,
    written: usize,
    typical: usize,
}

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        /// Even on a slow disk, this much is written in a fraction of a second.
        const PIECE: usize = 1 << 22;
        self.watch.tell_open_ended(self.written, self.typical)?;
        let count = self.out.write(&bytes[..bytes.len().min(PIECE)])?;
        self.written += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Returns the warnings.
fn write_data(
    routes: &Routes<'_>,
    format: OutputFormat,
    out: &mut dyn Write,
    watch: &Watch,
) -> Result<Vec<String>, Error> {
    let (analysis, positions) = (routes.placement.analysis, &routes.placement.positions);
    let placement = match &routes.drawing {
        Some(drawing) => Placement::Geometry(drawing),
        None if !analysis.settings.needs_layout() => Placement::None,
        None => Placement::Positions(Positions::new(&positions.coordinates, positions.dim)),
    };
    let mut options = WriteOptions::default();
    options.invert_y = analysis.settings.graphviz.invert_y;
    options.exact_positions = positions.has_pins;
    options.columns.clone_from(&analysis.settings.export);
    options.watch = watch.clone();
    Ok(hexfdp_formats::write(out, format, &analysis.network.0, placement, &options)?)
}
