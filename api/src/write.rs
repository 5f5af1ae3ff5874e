//! The last step: the bytes of one format.

use std::io::Write;

use hexfdp_formats::{OutputFormat, Placement, Positions, WriteOptions};

use crate::draw::Picture;
use crate::error::Error;
use crate::format::{Format, Kind};
use crate::message::Message;
use crate::report::Report;
use crate::route::Routes;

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
    match format.0 {
        Kind::Data(data) if analysis.settings.formats.contains(&format) => {
            report.warn_all(write_data(routes, data, out)?);
        }
        Kind::Data(_) => return Err(unlisted()),
        Kind::Image(image) if analysis.has_graphviz_look() => {
            let mut scene = routes.drawing.as_ref().ok_or_else(unlisted)?.scene();
            if let Some([width, height]) = analysis.settings.picture.pixels {
                scene.fit_to_pixels(width, height);
            }
            report.warn_all(scene.write(image, out)?);
        }
        Kind::Image(image) => report.warn_all(overview()?.scene().write(image, out)?),
        Kind::Html => overview()?.write_html(out)?,
    }
    Ok(())
}

/// Returns the warnings.
fn write_data(
    routes: &Routes<'_>,
    format: OutputFormat,
    out: &mut dyn Write,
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
    Ok(hexfdp_formats::write(out, format, &analysis.network.0, placement, &options)?)
}
