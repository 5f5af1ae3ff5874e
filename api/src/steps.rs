//! The last four steps one at a time, for the formats that the settings list.

use std::io::Write;
use std::marker::PhantomData;

use crate::{
    Analysis, Error, Format, Input, Layout, Network, Picture, Report, Settings, analyse, select,
};

/// Draws the first graph of `input`, and returns a file's bytes for each of the settings' formats.
///
/// It only chains the steps [`read`](crate::read), [`select`], [`analyse`], [`lay_out`], [`route`],
/// [`draw`] and [`write`](write()).
///
/// # Errors
/// Those of the steps, and if the input has no graph.
pub fn convert(
    input: &Input,
    settings: &Settings,
    report: &mut Report<'_>,
) -> Result<Vec<Vec<u8>>, Error> {
    let network = select(Network::first(input, settings)?, settings, report)?;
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

/// A graph with a position for every vertex.
pub struct Placement<'a>(Layout, PhantomData<&'a Analysis>);

impl Placement<'_> {
    /// The coordinates of each vertex in turn, in points. There are none if no format needs any.
    pub fn positions(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.0.positions.coordinates.chunks_exact(self.0.positions.dim.max(1))
    }
}

/// Lays out the graph, unless its positions are given or no format needs any.
///
/// # Errors
/// As [`Analysis::lay_out`].
pub fn lay_out<'a>(
    analysis: &'a Analysis,
    report: &mut Report<'_>,
) -> Result<Placement<'a>, Error> {
    Ok(Placement(Layout::new(analysis, report)?, PhantomData))
}

/// A placed graph with the geometry that Graphviz's look gives it, if a format needs that.
pub struct Routes<'a>(Picture<'a>);

/// Finds the path of each edge and the place of each label, for the formats that have them.
///
/// # Errors
/// If a given position is out of range.
pub fn route<'a>(
    placement: &'a Placement<'a>,
    report: &mut Report<'_>,
) -> Result<Routes<'a>, Error> {
    let settings = &placement.0.analysis.settings;
    let picture = placement.0.draw(&settings.picture);
    if settings.formats.iter().any(|&format| picture.needs_geometry(format)) {
        picture.geometry(report)?;
    }
    Ok(Routes(picture))
}

/// Styles the graph so that its structure shows, if a format calls for that.
///
/// # Errors
/// If a given position is out of range, or the graph does not fit in memory.
pub fn draw<'a>(routes: &'a Routes<'a>) -> Result<Picture<'a>, Error> {
    let picture = routes.0.clone();
    if picture.layout.analysis.settings.formats.iter().any(|&format| picture.is_overview(format)) {
        picture.overview()?;
    }
    Ok(picture)
}

/// Writes the graph in `format`. The bytes come in large pieces, so `out` needs no buffer.
///
/// # Errors
/// If `out` fails, the format cannot hold the graph, or it needs work that was skipped because
/// [`Settings::formats`] does not list it.
pub fn write(
    picture: &Picture<'_>,
    format: Format,
    out: &mut dyn Write,
    report: &mut Report<'_>,
) -> Result<(), Error> {
    picture.write(format, out).map(|warnings| report.add(warnings))
}
