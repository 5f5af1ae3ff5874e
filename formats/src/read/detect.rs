//! Tells formats apart. A signature in the content beats the extension.

use super::{
    InputFormat, dot, gdf, gfa, gml, lgl, mesh, metis, newick, scan, sif, tgf, triples, xml,
};
use crate::Compression;

/// A file's extension in lower case, a compression suffix aside.
pub(super) fn extension(name: &str) -> String {
    let mut parts = name.rsplit_once('.').unwrap_or_default();
    if Compression::of_extension(parts.1).is_some() {
        parts = parts.0.rsplit_once('.').unwrap_or_default();
    }
    parts.1.to_ascii_lowercase()
}

/// The format that a file's name suggests.
pub(super) fn by_extension(name: &str) -> Option<InputFormat> {
    InputFormat::from_name(&extension(name))
}

/// The format of content that is not text.
pub(super) fn binary(bytes: &[u8]) -> Option<InputFormat> {
    match bytes {
        // A name in a text file may start the same way, but no control character follows it.
        [b'P', b'A', b'R', b'1', next, ..] if *next == 0x15 || bytes.ends_with(b"\0PAR1") => {
            Some(InputFormat::Parquet)
        }
        [b'A', b'R', b'R', b'O', b'W', b'1', 0 | 0xff, ..] | [0xff, 0xff, 0xff, 0xff, ..] => {
            Some(InputFormat::Arrow)
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(InputFormat::Xlsx),
        _ => None,
    }
}

/// `is_table` says that the user gave an option that only tables have.
pub(super) fn detect(name: &str, text: &str, is_table: bool) -> InputFormat {
    let extension = by_extension(name);
    if let Some(format) = by_signature(text) {
        return format;
    }
    match extension {
        Some(format) if text.trim_start().is_empty() => format,
        // These extensions are also given to plain tables.
        Some(InputFormat::Sif) if is_table || sif::is_table(text) => InputFormat::EdgeList,
        Some(InputFormat::Lgl | InputFormat::Tgf) if !text.contains('#') => InputFormat::EdgeList,
        Some(InputFormat::Newick) if !text.contains('(') => InputFormat::EdgeList,
        Some(InputFormat::NTriples) if is_table => InputFormat::EdgeList,
        Some(InputFormat::Gdf) => InputFormat::Csv,
        Some(InputFormat::Pajek) if !text.contains('*') => InputFormat::EdgeList,
        Some(InputFormat::Metis) if metis::is_edge_list(text) => InputFormat::EdgeList,
        // These are not text, so the name is wrong; an empty file of theirs is refused above.
        Some(InputFormat::Parquet | InputFormat::Arrow | InputFormat::Xlsx) => InputFormat::Csv,
        // `.matrix` is also given to lists of rows, columns and values.
        Some(InputFormat::Matrix) => InputFormat::EdgeList,
        Some(format) => format,
        None if is_table => InputFormat::EdgeList,
        None if newick::is_newick(text) => InputFormat::Newick,
        None if triples::is_triples(text) => InputFormat::NTriples,
        None if mesh::is_obj(text) => InputFormat::Obj,
        None if mesh::is_off(text) => InputFormat::Off,
        None if resembles_dot(text) => InputFormat::Dot,
        None if lgl::is_lgl(text) => InputFormat::Lgl,
        None if sif::is_sif(text) => InputFormat::Sif,
        None if tgf::is_tgf(text) => InputFormat::Tgf,
        None if metis::is_metis(text) => InputFormat::Metis,
        None => InputFormat::EdgeList,
    }
}

pub(super) fn by_signature(text: &str) -> Option<InputFormat> {
    let start = text.trim_start();
    let starts_with = |text: &str, word: &str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    if start.starts_with('%') && starts_with(start.trim_start_matches(['%', ' ']), "MatrixMarket") {
        Some(InputFormat::MatrixMarket)
    } else if starts_with(scan::first_line(text, "%").1, "*network")
        || scan::content(text, 0, "%").take(8).any(|line| starts_with(line.1, "*vertices"))
    {
        Some(InputFormat::Pajek)
    } else if is_json(start) {
        Some(InputFormat::Json)
    } else if gdf::is_gdf(text) {
        Some(InputFormat::Gdf)
    } else if gfa::is_gfa(text) {
        Some(InputFormat::Gfa)
    } else if start.starts_with('<') {
        match xml::root_name(start).as_deref() {
            Some("gexf") => Some(InputFormat::Gexf),
            Some("graphml" | "svg" | "html") => Some(InputFormat::GraphMl),
            // Any other XML is best refused by an XML reader; `<a> <b>` is an edge.
            _ => (start.starts_with("<?xml") || start.starts_with("<!"))
                .then_some(InputFormat::GraphMl),
        }
    } else if dot::has_header(text) {
        Some(InputFormat::Dot)
    } else {
        gml::is_gml(text).then_some(InputFormat::Gml)
    }
}

/// Whether the text opens an object, or a list of objects or of lists.
fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    match [marks.next(), marks.next()] {
        [Some('{'), Some('"' | '}')] => true,
        [Some('['), Some('{' | '[')] => {
            text.trim_end().ends_with(']') && !text.starts_with("[[") || is_one_list(text)
        }
        _ => false,
    }
}

/// `[[a]] [[b]]` is an edge between two pages of a wiki.
fn is_one_list(text: &str) -> bool {
    text.starts_with("[{\"") || serde_json::from_str::<&serde_json::value::RawValue>(text).is_ok()
}

/// DOT with a fault in its header, or nothing but comments: it should not pass for an edge list.
fn resembles_dot(text: &str) -> bool {
    let (_, line) = scan::first_line(text, "#");
    let words: Vec<_> = line.split_whitespace().take(4).collect();
    let is_keyword = |word: &&str| matches!(*word, "digraph" | "subgraph");
    line.starts_with("/*")
        || (line.starts_with("//") && dot::is_blank(text))
        || line.ends_with('{')
        || words.contains(&"{")
        || words.first().is_some_and(is_keyword)
        || matches!(words[..], ["graph"] | [_, "--" | "->", ..])
}
