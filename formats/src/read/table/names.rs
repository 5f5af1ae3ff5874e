//! The usual names of an edge table's columns.

use crate::read::declared::attribute_name;

/// Names that mark a header wherever they stand.
const SURE_ENDS: [&[&str]; 2] =
    [&["source", "src", "from"], &["target", "tgt", "trg", "dst", "dest", "destination", "to"]];

/// Names that mark a header unless they also occur as vertices.
const LIKELY_ENDS: &[[&str; 2]] = &[
    ["u", "v"],
    ["v", "w"],
    ["i", "j"],
    ["row", "col"],
    ["row", "column"],
    ["tail", "head"],
    ["start", "end"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["parent", "child"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["follower", "followee"],
    ["follower", "followed"],
    ["citing", "cited"],
    ["caller", "callee"],
    ["subject", "object"],
    ["ego", "alter"],
    ["quelle", "ziel"],
    ["von", "nach"],
    ["source", "cible"],
    ["origen", "destino"],
];

/// A name in lower case, with letters and digits only.
pub(super) fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The first column that is `word`, perhaps dressed up as in `FromNodeId` or `:START_ID`.
fn position(folded: &[String], word: &str) -> Option<usize> {
    const PREFIXES: [&str; 4] = ["", "id", "node", "edge"];
    const SUFFIXES: [&str; 8] = ["", "id", "node", "nodeid", "name", "vertex", "vertexid", "label"];
    SUFFIXES.iter().find_map(|suffix| {
        let is_match = |name: &String| {
            let prefix = name.strip_suffix(suffix).and_then(|name| name.strip_suffix(word));
            prefix.is_some_and(|prefix| PREFIXES.contains(&prefix))
        };
        folded.iter().position(is_match)
    })
}

pub(super) fn sure_ends(folded: &[String]) -> Option<[usize; 2]> {
    let [tail, head] = SURE_ENDS.map(|words| words.iter().find_map(|word| position(folded, word)));
    Some([tail?, head?])
}

pub(super) fn likely_ends(folded: &[String]) -> Option<[usize; 2]> {
    let pair = |[tail, head]: &[&str; 2]| Some([position(folded, tail)?, position(folded, head)?]);
    LIKELY_ENDS.iter().find_map(pair)
}

/// Two columns such as `node1` and `node2`, or `gene_a` and `gene_b`, with their common stem.
pub(super) fn twin_ends(folded: &[String]) -> Option<([usize; 2], &str)> {
    folded.iter().enumerate().take(16).find_map(|(tail, name)| {
        let (stem, mark) = [('1', "2"), ('a', "b")]
            .iter()
            .find_map(|&(first, second)| Some((name.strip_suffix(first)?, second)))?;
        let head = folded.iter().position(|other| other.strip_prefix(stem) == Some(mark))?;
        stem.ends_with(char::is_alphabetic).then_some(([tail, head], stem))
    })
}

pub(super) fn weight(folded: &[String]) -> Option<usize> {
    ["weight", "weights", "w", "gewicht", "poids", "peso"].iter().find_map(|word| {
        folded.iter().position(|name| name.strip_prefix("edge").unwrap_or(name) == *word)
    })
}

/// The column that names the vertex in a table of vertices.
pub(super) fn vertex(folded: &[String]) -> Option<usize> {
    let words = ["id", "nodeid", "vertexid", "node", "vertex", "name", "key", "label"];
    words.iter().find_map(|word| folded.iter().position(|name| name == word))
}

/// The attribute that a column becomes.
pub(super) fn attribute(name: &str, column: usize) -> String {
    if name.is_empty() { format!("column{}", column + 1) } else { attribute_name(name).to_owned() }
}
