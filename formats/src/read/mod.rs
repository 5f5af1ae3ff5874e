//! Reading: load the bytes, decode them, detect the format, parse.

mod chunks;
mod declared;
mod decode;
mod detect;
mod dot;
mod gexf;
mod gml;
mod graphml;
mod input;
mod json;
mod matrix_market;
mod metis;
mod options;
mod pajek;
mod positions;
mod scan;
mod table;
mod xml;

pub use options::{InputFormat, ReadOptions, Source, Weights};
pub use positions::{NamedPositions, read_names, read_positions};
pub(crate) use table::is_stray;

use crate::error::{ReadError, Result};
use crate::model::{Builder, Network};

/// Reads the graphs of an input in order. Only DOT can hold several, and an empty input has none
/// unless its name or the options say that it is a table. An error is the last item; the graphs
/// before it are whole.
///
/// ```
/// use hexfdp_formats::{ReadOptions, Source, read};
///
/// let source = Source::Bytes { name: "roads.csv", bytes: b"from,to\nBath,York\n" };
/// let network = read(source, &ReadOptions::default()).next().unwrap()?;
/// assert_eq!(network.edges(), [[0, 1]]);
/// assert_eq!(network.vertex_name(1), "York");
/// # Ok::<(), hexfdp_formats::ReadError>(())
/// ```
pub fn read(
    source: Source<'_>,
    options: &ReadOptions,
) -> impl Iterator<Item = std::result::Result<Network, ReadError>> + use<> {
    let name = source.name();
    let mut networks = Vec::new();
    let outcome = with_text(source, options, |text, warning| {
        let outcome = parse(&name, text, options, &mut networks);
        if let Some(first) = networks.first_mut() {
            first.warnings.splice(0..0, warning);
        }
        outcome
    });
    for warning in networks.iter_mut().flat_map(|network| &mut network.warnings) {
        *warning = format!("{name}: {warning}");
    }
    networks.into_iter().map(Ok).chain(outcome.err().map(Err))
}

/// Calls `parse` with a source's text and any warning about its encoding, and gives errors their
/// file and line.
fn with_text<T>(
    source: Source<'_>,
    options: &ReadOptions,
    parse: impl FnOnce(&str, Option<String>) -> Result<T>,
) -> Result<T> {
    let charset = options.overrides.graph.iter().rfind(|(key, _)| key == "charset");
    let run = || {
        let bytes = source.load()?;
        let decoded =
            decode::decode(&bytes, options.encoding.as_deref(), charset.map(|pair| &*pair.1))?;
        parse(&decoded.text, decoded.warning).map_err(|error| error.in_text(&decoded.text))
    };
    run().map_err(|error| error.in_file(&source.name()))
}

fn parse(name: &str, text: &str, options: &ReadOptions, networks: &mut Vec<Network>) -> Result<()> {
    let is_blank = text.trim_start().is_empty();
    let is_table =
        options.delimiter.is_some() || options.header.is_some() || !options.columns.is_empty();
    let format = match options.format {
        Some(format) => format,
        None if is_blank && !name.ends_with(".txt") && detect::by_extension(name).is_none() => {
            InputFormat::Dot
        }
        None => detect::detect(name, text, is_table),
    };
    let outcome = match format {
        InputFormat::Dot => dot::read(text, &options.overrides, networks),
        _ => parse_single(format, text, options).map(|network| networks.push(network)),
    };
    for network in networks {
        network.format = Some(format);
        network.ignores_weights = options.weights == Weights::Ignore;
    }
    outcome
}

fn parse_single(format: InputFormat, text: &str, options: &ReadOptions) -> Result<Network> {
    let mut builder = Builder::new(text.len(), &options.overrides)?;
    match format {
        InputFormat::MatrixMarket => matrix_market::read(text, options.weights, &mut builder),
        InputFormat::Metis => metis::read(text, &mut builder),
        InputFormat::GraphMl => graphml::read(text, &mut builder),
        InputFormat::Gexf => gexf::read(text, &mut builder),
        InputFormat::Gml => gml::read(text, &mut builder),
        InputFormat::Pajek => pajek::read(text, &mut builder),
        InputFormat::Json => json::read(text, &mut builder),
        _ => table::read(text, format, options, &mut builder),
    }?;
    Ok(builder.finish())
}

impl Network {
    /// Adds the attributes in a CSV or TSV table of vertices, and the vertices that are new. Of the
    /// options, only the encoding counts.
    ///
    /// # Errors
    /// If the table cannot be read; the network may then have some of its rows.
    pub fn add_vertex_table(
        &mut self,
        source: Source<'_>,
        options: &ReadOptions,
    ) -> std::result::Result<(), ReadError> {
        with_text(source, options, |text, warning| {
            let mut builder = Builder::reopen(std::mem::take(self), text.len());
            let table = table::VertexTable::of(text, &builder.names);
            let outcome = table.and_then(|table| table.add_to(&mut builder));
            *self = builder.into_network();
            let warnings = warning.into_iter().chain(outcome?);
            self.warnings.extend(warnings.map(|warning| format!("{}: {warning}", source.name())));
            Ok(())
        })
    }
}
