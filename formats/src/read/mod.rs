//! Reading: load the bytes, decode them, detect the format, parse.

#[cfg(feature = "arrow")]
mod arrow;
mod chunks;
mod columns;
mod contain;
mod declared;
mod decode;
mod detect;
mod dot;
mod entities;
mod foreign;
mod gdf;
mod gexf;
mod gfa;
mod gml;
mod graphml;
mod input;
mod json;
mod lgl;
mod matrix_market;
mod mesh;
mod metis;
mod named_edges;
mod newick;
mod number;
mod options;
mod pajek;
mod parts;
mod positions;
mod scan;
mod sif;
mod table;
mod tgf;
mod tree;
mod triples;
mod vertex_tables;
#[cfg(feature = "xlsx")]
mod workbook;
mod xml;

#[cfg(feature = "arrow")]
pub use arrow::{cell_texts, needed_columns};
pub(crate) use columns::Roles;
pub(crate) use columns::names::is_label;
pub use contain::is_in_decoder;
pub use foreign::is_known_extension;
pub use input::{MappedFile, map_files_with};
pub(crate) use number::Decimal;
pub use number::is_missing;
pub use options::{ReadOptions, Source, Weights};
pub use parts::read_merged;
pub use positions::{NamedPositions, read_names, read_positions};
pub(crate) use table::is_stray;

use self::input::Bytes;
use crate::error::{ReadError, Result};
use crate::model::{Builder, Network};
use crate::{InputFormat, Message};

/// The advice for a file that does not look like the format that it was taken for.
const OTHER_FORMAT: &str = "; `input_format` sets another format";

/// Reads the graphs of an input in order. Only DOT can hold several, and an empty input has none
/// unless its name or the options say that it is a table. An error is the last item; the graphs
/// before it are whole. A folder gives [one graph](read_merged).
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
) -> impl Iterator<Item = Result<Network>> + use<> {
    let is_folder = matches!(source, Source::Path(path) if path.is_dir());
    if is_folder { vec![read_merged(&[source], options)] } else { read_file(source, options) }
        .into_iter()
}

fn read_file(source: Source<'_>, options: &ReadOptions) -> Vec<Result<Network>> {
    let name = source.name();
    let mut networks = Vec::new();
    let outcome = source.with_bytes(&options.watch, |bytes, watch| {
        let options = &ReadOptions { watch: watch.clone(), ..options.clone() };
        let chosen = options.format.filter(|format| format.is_binary());
        let binary = chosen.or_else(|| detect::binary(bytes.as_ref()));
        if options.sheet.is_some() && binary != Some(InputFormat::Xlsx) && !options.is_part {
            return Err(ReadError::malformed(Message::naming(
                "`sheet` is for workbooks, and this is none",
            )));
        }
        match binary {
            Some(format) => {
                parse_binary(format, bytes, options).map(|network| networks.push(network))
            }
            None => with_text(bytes, options, |text, warning| {
                let outcome = parse(&name, text, options, &mut networks);
                if let Some(first) = networks.first_mut() {
                    first.warnings.splice(0..0, warning);
                }
                outcome
            }),
        }
    });
    // What was read from a file that changed under the reader may be wrong.
    if outcome.as_ref().is_err_and(|error| error.kind() == crate::ReadErrorKind::Io) {
        networks.clear();
    }
    for network in &mut networks {
        network.file = name.to_string();
        network.warnings.iter_mut().for_each(|warning| warning.locate(&name));
    }
    networks.into_iter().map(Ok).chain(outcome.err().map(Err)).collect()
}

/// The first graph that [`read`] gives.
///
/// # Errors
/// As [`read`], and if there is none.
pub fn read_first(source: Source<'_>, options: &ReadOptions) -> Result<Network> {
    let none = || Err(crate::ReadError::malformed("the input has no graph"));
    read(source, options).next().unwrap_or_else(none)
}

/// Reads a table of edges from Arrow record batches, finding its ends as in any other table.
/// `name` stands for the file's name in messages.
///
/// # Errors
/// If a batch cannot be read, the columns of the ends cannot be found, or the table is past the
/// limits on input.
#[cfg(feature = "arrow")]
pub fn read_batches(
    name: &str,
    batches: impl arrow_array::RecordBatchReader,
    options: &ReadOptions,
) -> Result<Network> {
    let run = || {
        let table = arrow::InMemory::of(batches)?;
        let mut builder = start(table.size(), options)?;
        arrow::read_edges(&table, options, &mut builder)?;
        Ok(finish(builder, InputFormat::Arrow, options))
    };
    let mut network = run().map_err(|error: ReadError| error.in_file(name))?;
    network.warnings.iter_mut().for_each(|warning| warning.locate(name));
    Ok(network)
}

/// Calls `parse` with the text and any warning about its encoding, and gives errors their line.
fn with_text<T>(
    bytes: &Bytes<'_>,
    options: &ReadOptions,
    parse: impl FnOnce(&str, Option<Message>) -> Result<T>,
) -> Result<T> {
    let charset = options.overrides.graph.iter().rfind(|(key, _)| key == "charset");
    let decoded =
        decode::decode(bytes.as_ref(), options.encoding.as_deref(), charset.map(|pair| &*pair.1))?;
    parse(&decoded.text, decoded.warning).map_err(|error| error.in_text(&decoded.text))
}

fn parse(name: &str, text: &str, options: &ReadOptions, networks: &mut Vec<Network>) -> Result<()> {
    let is_blank = text.trim_start().is_empty();
    let is_table =
        options.delimiter.is_some() || options.header.is_some() || !options.columns.is_empty();
    if options.format.is_none() {
        foreign::refuse_text(&detect::extension(name), text)?;
    }
    let format = match options.format {
        Some(format) => format,
        None if is_blank && !name.ends_with(".txt") && detect::by_extension(name).is_none() => {
            InputFormat::Dot
        }
        None => detect::detect(name, text, is_table),
    };
    if options.bipartite && !format.has_sides() {
        return Err(ReadError::malformed(Message::naming(
            "`bipartite` is for tables, and this format declares its vertices",
        )));
    }
    match format {
        InputFormat::Dot => dot::read(text, options, networks),
        _ => parse_single(format, text, options).map(|network| networks.push(network)),
    }
}

fn parse_single(mut format: InputFormat, text: &str, options: &ReadOptions) -> Result<Network> {
    let mut builder = start(text.len(), options)?;
    match format {
        InputFormat::MatrixMarket => matrix_market::read(text, options.weights, &mut builder),
        InputFormat::Metis => metis::read(text, &mut builder),
        InputFormat::GraphMl => graphml::read(text, &mut builder),
        InputFormat::Gexf => gexf::read(text, &mut builder),
        InputFormat::Gml => gml::read(text, &mut builder),
        InputFormat::Pajek => pajek::read(text, &mut builder),
        InputFormat::Json => json::read(text, options, &mut builder),
        InputFormat::Sif => sif::read(text, &mut builder),
        InputFormat::Lgl => lgl::read(text, &mut builder),
        InputFormat::Gdf => gdf::read(text, &mut builder),
        InputFormat::Tgf => tgf::read(text, &mut builder),
        InputFormat::Gfa => gfa::read(text, &mut builder),
        InputFormat::Newick => newick::read(text, &mut builder),
        InputFormat::NTriples => triples::read(text, &mut builder),
        InputFormat::Obj => mesh::read_obj(text, &mut builder),
        InputFormat::Off => mesh::read_off(text, &mut builder),
        InputFormat::AdjacencyList => table::read_adjacency_lists(text, options, &mut builder),
        InputFormat::Matrix => table::read_matrix(text, options, &mut builder),
        _ if format.is_binary() => Err(ReadError::malformed("the file is empty")),
        _ => table::read(text, format, options, &mut builder).map(|found| format = found),
    }?;
    if options.bipartite && matches!(format, InputFormat::Sif | InputFormat::Lgl) {
        columns::sides::part(&Default::default(), &[], &mut builder)?;
    }
    Ok(finish(builder, format, options))
}

#[cfg_attr(
    not(any(feature = "arrow", feature = "xlsx")),
    allow(unused, reason = "no format is left")
)]
fn parse_binary(format: InputFormat, bytes: &Bytes<'_>, options: &ReadOptions) -> Result<Network> {
    // The builder's limits assume text, which takes several times as many bytes per vertex.
    let mut builder = start(8 * bytes.as_ref().len(), options)?;
    match format {
        #[cfg(feature = "arrow")]
        InputFormat::Parquet | InputFormat::Arrow => {
            arrow::read_edges(&*arrow::open(format, bytes.shared())?, options, &mut builder)
        }
        #[cfg(feature = "xlsx")]
        InputFormat::Xlsx => workbook::read(bytes.as_ref(), options, &mut builder),
        _ => Err(left_out(format)),
    }?;
    Ok(finish(builder, format, options))
}

fn start(input_bytes: usize, options: &ReadOptions) -> Result<Builder> {
    Ok(Builder::new(input_bytes, &options.overrides)?.watched_by(&options.watch))
}

fn finish(builder: Builder, format: InputFormat, options: &ReadOptions) -> Network {
    let ignores_weights = options.weights == Weights::Ignore;
    Network { format: Some(format), ignores_weights, ..builder.finish() }
}

/// The error for a format whose Cargo feature is off.
fn left_out(format: InputFormat) -> ReadError {
    let (what, feature) = match format {
        InputFormat::Parquet => ("Parquet", "arrow"),
        InputFormat::Arrow => ("Arrow", "arrow"),
        _ => ("a workbook or a zip archive", "xlsx"),
    };
    foreign::refusal(format_args!("{what}, which needs a build with the feature '{feature}'"))
}
