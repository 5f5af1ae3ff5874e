//! Tells formats apart. A signature in the content beats the extension.

use super::{InputFormat, dot, gml, metis, scan, xml};

/// The format that a file's name suggests, a compression suffix aside.
pub(super) fn by_extension(name: &str) -> Option<InputFormat> {
    let name = name.to_ascii_lowercase();
    let packed = [".gz", ".gzip", ".zst", ".zstd"].iter().find_map(|end| name.strip_suffix(end));
    InputFormat::from_name(packed.unwrap_or(&name).rsplit_once('.')?.1)
}

/// `is_table` says that the user gave an option that only tables have.
pub(super) fn detect(name: &str, text: &str, is_table: bool) -> InputFormat {
    let extension = by_extension(name);
    if let Some(format) = by_signature(text) {
        return format;
    }
    match extension {
        Some(format) if text.trim_start().is_empty() => format,
        // These two extensions are also given to plain edge lists.
        Some(InputFormat::Pajek) if !text.contains('*') => InputFormat::EdgeList,
        Some(InputFormat::Metis) if metis::is_edge_list(text) => InputFormat::EdgeList,
        Some(format) => format,
        None if is_table => InputFormat::EdgeList,
        None if resembles_dot(text) => InputFormat::Dot,
        None if metis::is_metis(text) => InputFormat::Metis,
        None => InputFormat::EdgeList,
    }
}

fn by_signature(text: &str) -> Option<InputFormat> {
    let start = text.trim_start();
    let starts_with = |text: &str, word: &str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let first_line =
        scan::lines(text, 0).map(|line| line.1).find(|line| !scan::is_remark(line, "%"));
    let first_line = first_line.unwrap_or("");
    if start.starts_with('%') && starts_with(start.trim_start_matches(['%', ' ']), "MatrixMarket") {
        Some(InputFormat::MatrixMarket)
    } else if starts_with(first_line, "*vertices") || starts_with(first_line, "*network") {
        Some(InputFormat::Pajek)
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
    {
        Some(InputFormat::Json)
    } else if start.starts_with('<') {
        match xml::root_name(start).as_deref() {
            Some("gexf") => Some(InputFormat::Gexf),
            Some("graphml" | "svg" | "html") => Some(InputFormat::GraphMl),
            // Any other XML is best refused by an XML reader; `<a> <b>` is an edge.
            _ => (start.starts_with("<?xml") || start.starts_with("<!"))
                .then_some(InputFormat::GraphMl),
        }
    } else if is_dot(text) {
        Some(InputFormat::Dot)
    } else {
        gml::is_gml(text).then_some(InputFormat::Gml)
    }
}

pub(super) fn is_dot(text: &str) -> bool {
    dot::has_header(text)
}

/// DOT with a fault in its header, or nothing but comments: it should not pass for an edge list.
fn resembles_dot(text: &str) -> bool {
    let first_line =
        scan::lines(text, 0).map(|line| line.1).find(|line| !scan::is_remark(line, "#"));
    first_line.is_some_and(|line| {
        let words: Vec<_> = line.split_whitespace().take(4).collect();
        let is_keyword = |word: &&str| matches!(*word, "digraph" | "subgraph");
        line.starts_with("/*")
            || (line.starts_with("//") && dot::is_blank(text))
            || line.ends_with('{')
            || words.contains(&"{")
            || words.first().is_some_and(is_keyword)
            || matches!(words[..], ["graph"] | [_, "--" | "->", ..])
    })
}
