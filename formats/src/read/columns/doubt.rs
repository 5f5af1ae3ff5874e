//! The words for each guess about a table: what was taken, and the setting that settles it.

use crate::Message;
use crate::error::excerpt;

pub(in crate::read) enum Doubt {
    Delimiter {
        taken: String,
    },
    /// A row that was taken as the header.
    Header {
        line: usize,
    },
    /// One that was not.
    FirstEdge {
        line: usize,
        names: [String; 2],
    },
    /// A first row that may be the numbers of vertices and edges.
    Counts {
        line: usize,
    },
    /// Rows that start like comments.
    MarkedRows {
        line: usize,
        text: String,
    },
    Matrix,
    Lists,
    Ragged,
    Ends {
        header: Vec<String>,
        ends: [usize; 2],
        rival: [usize; 2],
        example: Option<[String; 2]>,
    },
    /// More than three fields, and no header.
    LaterFields {
        line: usize,
        first_edge: String,
        are_ignored: bool,
    },
    Hierarchy {
        header: Vec<String>,
        ends: [usize; 2],
    },
    TwoKinds {
        name: String,
        titles: [String; 2],
    },
    /// A word that was taken as no end, with the number of its rows and the other end of the first.
    Missing {
        word: String,
        rows: usize,
        first: String,
    },
    /// One that was taken as a name.
    NotMissing {
        word: String,
    },
    Vertices,
    NoEnds,
}

impl From<Doubt> for Message {
    fn from(doubt: Doubt) -> Self {
        const IF_EDGES: &str = "if it lists edges, `columns` says where their ends are";
        let (fact, advice): (String, String) = match doubt {
            Doubt::Delimiter { taken } => (
                format!("the fields are taken as parted by {taken}, and not by spaces"),
                "`delimiter` says which".into(),
            ),
            Doubt::Header { line } => {
                (format!("line {line} is taken as a header"), "`header=no` makes it an edge".into())
            }
            Doubt::FirstEdge { line, names } => {
                let [tail, head] = names.map(|name| excerpt(&name));
                (
                    format!("line {line} is taken as an edge: {tail} and {head} may be column names or an edge"),
                    "`header=yes|no` says which".into(),
                )
            }
            Doubt::Counts { line } => (
                format!("line {line} is taken as an edge"),
                "if it counts the vertices and edges, give `header=yes`".into(),
            ),
            Doubt::MarkedRows { line, text } => (
                format!("line {line}: {} and lines like it are read as edges", excerpt(&text)),
                "a comment needs a space after its # or %".into(),
            ),
            Doubt::Matrix => (
                "the table is taken as an adjacency matrix".into(),
                "`input_format=matrix` confirms that, and `columns=1,2` would read an edge from each row".into(),
            ),
            Doubt::Lists => (
                "each row is taken as a vertex and its neighbours".into(),
                "`input_format=adjlist` confirms that, and `columns=1,2` would read one edge from each".into(),
            ),
            Doubt::Ragged => (
                "the rows differ in length, and each is taken as one edge".into(),
                "`columns=1,2` confirms that, and `input_format=adjlist` would read a vertex and its neighbours".into(),
            ),
            Doubt::Ends { header, ends, rival, example } => {
                let [tail, head] = ends.map(|column| title(&header, column));
                let example = example.map_or(String::new(), |[tail, head]| {
                    format!(", as in {} -- {}", excerpt(&tail), excerpt(&head))
                });
                (
                    format!("columns {tail} and {head} are taken as the ends{example}"),
                    format!("{} confirms that, and {} would choose otherwise", setting(ends), setting(rival)),
                )
            }
            Doubt::LaterFields { line, first_edge, are_ignored } => (
                format!(
                    "line {line}: the first two fields are taken as the ends, as in {first_edge}, the third as the weight{}",
                    if are_ignored { ", and later ones are ignored" } else { "" }
                ),
                "`columns` chooses others, and `bipartite` keeps two kinds of vertex apart".into(),
            ),
            Doubt::Hierarchy { header, ends } => {
                let [parent, id] = ends.map(|column| title(&header, column));
                (
                    format!("each row is taken as the vertex in column {id}, with its parent in column {parent}"),
                    format!("{} confirms that, and other columns would be the ends of edges", setting(ends)),
                )
            }
            Doubt::TwoKinds { name, titles } => {
                let (name, [left, right]) = (excerpt(&name), titles.map(|title| excerpt(&title)));
                (
                    format!("{name} under {left} and {name} under {right} are taken as one vertex"),
                    "`bipartite` keeps them apart".into(),
                )
            }
            Doubt::Missing { word, rows, first } => (
                format!(
                    "{} is taken as a missing end, and rows with it give no edge: {rows}, the first being that of {}",
                    excerpt(&word),
                    excerpt(&first)
                ),
                "if it is a name, `missing=none` keeps it".into(),
            ),
            Doubt::NotMissing { word } => (
                format!("{} is taken as a name", excerpt(&word)),
                "if it stands for a missing end, list it in `missing`".into(),
            ),
            Doubt::Vertices => {
                let fact = "this looks like a table of vertices, which goes with `nodes`";
                return Message::naming(&format!("{fact}; {IF_EDGES}"));
            }
            Doubt::NoEnds => ("the header lacks a source or a target".into(), IF_EDGES.into()),
        };
        Message::from(fact).advising(&format!("; {advice}"))
    }
}

fn title(header: &[String], column: usize) -> String {
    match header.get(column) {
        Some(name) if !name.is_empty() => format!("{} ({})", column + 1, excerpt(name)),
        _ => (column + 1).to_string(),
    }
}

fn setting([tail, head]: [usize; 2]) -> String {
    format!("`columns={},{}`", tail + 1, head + 1)
}
