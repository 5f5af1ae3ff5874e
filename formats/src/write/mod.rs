//! Writing.

mod columns;
mod dot;
mod drawing;
mod fields;
mod gexf;
mod graphml;
mod id;
mod json;
mod json_string;
mod lengths;
mod number;
mod operations;
mod options;
mod output;
#[cfg(feature = "arrow")]
mod parquet;
mod plain;
mod table;
mod xml;

use std::io::{self, Write};

use drawing::DrawingPrinter;
use fields::Context;
use number::Precision;
use operations::Notation;
pub use options::{Needs, OutputFormat, WriteOptions};
use output::Output;

use crate::dot_value::POINTS_PER_INCH;
use crate::geometry::{Geometry, Placement, Positions};
use crate::model::Network;

/// Writes a network and returns any warnings. Output comes in large pieces, so `out` needs no
/// buffer.
///
/// ```
/// use hexfdp_formats::{Network, OutputFormat, Placement, Positions, write};
///
/// let network = Network::from_edges("pair", 2, vec![[0, 1]], &Default::default())?;
/// let placement = Placement::Positions(Positions::new(&[0.0, 0.0, 72.0, 0.5], 2));
/// let mut text = Vec::new();
/// write(&mut text, OutputFormat::Csv, &network, placement, &Default::default())?;
/// assert_eq!(text, b"id,x,y\n0,0,0\n1,72,0.5\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `out` fails or the work is [cancelled](crate::Cancelled::is_cause_of), and
/// [`io::ErrorKind::InvalidInput`] if `placement` is less than the format [needs](OutputFormat::needs).
pub fn write(
    out: &mut dyn Write,
    format: OutputFormat,
    network: &Network,
    placement: Placement<'_>,
    options: &WriteOptions,
) -> io::Result<Vec<String>> {
    let (positions, geometry) = match placement {
        Placement::None => (None, None),
        Placement::Positions(positions) => (Some(positions), None),
        Placement::Geometry(geometry) => (Some(geometry.positions()), Some(geometry)),
    };
    let positions =
        positions.filter(|positions| positions.vertex_count() == network.vertex_count());
    let edges = if format.has_no_edges() { 0 } else { network.edges().len() };
    let mut output = Output::new(out, options.watch.meter(network.vertex_count() + edges));
    match (format.needs(), positions, geometry) {
        (Needs::Nothing, ..) => write_graphviz(&mut output, format, network, None, options),
        (Needs::Geometry, Some(_), Some(_)) => {
            write_graphviz(&mut output, format, network, geometry, options)
        }
        (Needs::Positions, Some(positions), _) => {
            write_positions(&mut output, format, network, positions, options)
        }
        _ => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "the format needs a layout of this graph",
        )),
    }?;
    output.flush()?;
    Ok(output.warnings)
}

fn write_graphviz(
    output: &mut Output<'_>,
    format: OutputFormat,
    network: &Network,
    geometry: Option<&dyn Geometry>,
    options: &WriteOptions,
) -> io::Result<()> {
    use OutputFormat::{DotJson, Json, Json0, Plain, PlainExt, Xdot};
    let unit = if matches!(format, Plain | PlainExt) { POINTS_PER_INCH } else { 1.0 };
    let drawing = geometry.map(|geometry| DrawingPrinter::new(network, geometry, unit, options));
    let spare_names = &fields::spare_names(network);
    let context = |notation| Context { network, drawing: drawing.as_ref(), notation, spare_names };
    match (format, &drawing) {
        (Plain | PlainExt, Some(drawing)) => {
            plain::write(output, network, drawing, format == PlainExt)
        }
        (Json, _) => json::write(output, context(Some(Notation::Json))),
        (Json0 | DotJson, _) => json::write(output, context(None)),
        (Xdot, _) => dot::write(output, context(Some(Notation::Xdot))),
        _ => dot::write(output, context(None)),
    }
}

fn write_positions(
    output: &mut Output<'_>,
    format: OutputFormat,
    network: &Network,
    positions: Positions<'_>,
    options: &WriteOptions,
) -> io::Result<()> {
    let precision = Precision::new(network.edges(), positions, 1.0, options.exact_positions);
    let columns = &columns::Column::all(network, &options.columns);
    match format {
        OutputFormat::GraphMl => graphml::write(output, network, positions, precision),
        OutputFormat::Gexf => gexf::write(output, network, positions, precision),
        #[cfg(feature = "arrow")]
        OutputFormat::Parquet => parquet::write(output, network, positions, precision, columns),
        OutputFormat::Tsv => table::write(output, network, positions, precision, columns, b'\t'),
        _ => table::write(output, network, positions, precision, columns, b','),
    }
}
