//! Pajek's `.net`: `*Vertices`, then sections of arcs, edges, lists or a matrix.
//!
//! Labels become the names when every vertex has its own; else numbers do.

use std::borrow::Cow;

use super::declared::attribute_name;
use super::scan::{self, Words};
use super::table::Delimiter;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Preamble,
    Vertices,
    Pairs,
    Lists,
    Matrix,
    /// A partition, a vector or the like, in a project file.
    Other,
}

struct Reader<'b, 't> {
    text: &'t str,
    builder: &'b mut Builder,
    section: Section,
    is_arcs: bool,
    vertex_count: Option<u64>,
    /// The vertices of the first mode, in a two-mode network.
    first_mode: Option<u64>,
    labels: Vec<(u32, String)>,
    /// The cells of the current matrix that have been read.
    cells: u64,
    /// Whether each edge came from a directed section.
    is_arc: Vec<bool>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut reader = Reader {
        text,
        builder,
        section: Section::Preamble,
        is_arcs: false,
        vertex_count: None,
        first_mode: None,
        labels: Vec::new(),
        cells: 0,
        is_arc: Vec::new(),
    };
    for (start, line) in scan::lines(text, 0).filter(|line| !scan::is_remark(line.1, "%")) {
        if !reader.line(start, line).map_err(|error| error.at(start))? {
            break;
        }
    }
    reader.finish().map_err(|error| error.at(text.trim_end().len()))
}

impl Reader<'_, '_> {
    /// Returns whether to go on.
    fn line(&mut self, start: usize, line: &str) -> Result<bool> {
        if let Some(heading) = line.strip_prefix('*') {
            return self.heading(heading);
        }
        let mut words = Words::new(self.text, start);
        let count = self.vertex_count.unwrap_or(0);
        match self.section {
            Section::Preamble => {
                return Err(ReadError::malformed(
                    "expected '*Vertices'; --from sets another format",
                ));
            }
            Section::Vertices => self.vertex(words.index("the vertex", count)?, line)?,
            Section::Pairs => {
                let ends = [words.index("the source", count)?, words.index("the target", count)?];
                let fields = split(line)?;
                let weight = fields.get(2).and_then(|cell| cell.parse().ok());
                let rest = fields.get(2 + usize::from(weight.is_some())..).unwrap_or(&[]);
                let entries = self.parameters(rest, "c")?;
                self.edge(ends, weight, &entries)?;
            }
            Section::Lists => {
                let tail = words.index("the source", count)?;
                while words.peek().is_some() {
                    self.edge([tail, words.index("a target", count)?], None, &[])?;
                }
            }
            Section::Matrix => {
                let (_, columns, first_column) = self.matrix_shape();
                while words.peek().is_some() {
                    let value = words.real("a cell")?;
                    if self.cells == self.matrix_size() {
                        return Err(ReadError::malformed("the matrix has too many cells"));
                    }
                    let ends = [self.cells / columns, first_column + self.cells % columns];
                    self.cells += 1;
                    if value != 0.0 {
                        self.edge(ends.map(|end| end as u32), Some(value), &[])?;
                    }
                }
            }
            Section::Other => {}
        }
        Ok(true)
    }

    fn heading(&mut self, heading: &str) -> Result<bool> {
        self.check_matrix()?;
        let (word, rest) = heading.split_once(char::is_whitespace).unwrap_or((heading, ""));
        let word = word.to_ascii_lowercase();
        self.is_arcs = word.starts_with("arcs") || (word == "matrix" && self.first_mode.is_none());
        self.section = match (word.as_str(), self.vertex_count) {
            ("network", None) => {
                self.builder.network.name =
                    Some(rest.trim().to_owned()).filter(|name| !name.is_empty());
                Section::Preamble
            }
            ("network", Some(_)) => {
                self.builder.warn("only the first network is read".to_owned());
                self.section = Section::Other;
                return Ok(false);
            }
            ("vertices", _) if self.section == Section::Other => Section::Other,
            ("vertices", None) => {
                let mut words = Words::new(rest, 0);
                let unplaced = |error: ReadError| ReadError::malformed(error.cause());
                let count = words.integer("the number of vertices").map_err(unplaced)?;
                self.builder.check_declared_vertices(count)?;
                self.first_mode = words.integer("").ok().filter(|&first| first < count);
                self.vertex_count = Some(count);
                Section::Vertices
            }
            ("arcs" | "edges", Some(_)) => Section::Pairs,
            ("arcslist" | "edgeslist", Some(_)) => Section::Lists,
            ("matrix", Some(_)) => Section::Matrix,
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => Section::Other,
            _ => {
                return Err(ReadError::malformed(format_args!(
                    "unexpected section {}",
                    excerpt(&word)
                )));
            }
        };
        self.cells = 0;
        Ok(true)
    }

    /// Reads `number [label [x y [z]] [shape] [parameters]]`.
    fn vertex(&mut self, vertex: u32, line: &str) -> Result<()> {
        let fields = split(line)?;
        let Some((label, mut rest)) = fields[1..].split_first() else { return Ok(()) };
        self.labels.push((vertex, label.to_string()));
        let mut entries = Vec::new();
        for axis in ["x", "y", "z"] {
            if let Some((number, later)) =
                rest.split_first().filter(|(n, _)| n.parse::<f64>().is_ok())
            {
                entries.push(self.builder.entry(axis, number)?);
                rest = later;
            }
        }
        if rest.len() % 2 == 1 {
            const SHAPES: [&str; 9] = [
                "ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman",
            ];
            if entries.is_empty() && !SHAPES.contains(&&*rest[0]) {
                return Err(ReadError::malformed("a label with spaces needs quotes"));
            }
            // Every file from NetworkX says `ellipse`, which is the default here too.
            if ["box", "diamond", "triangle"].contains(&&*rest[0]) {
                entries.push(self.builder.entry("shape", &rest[0])?);
            }
            rest = &rest[1..];
        }
        entries.extend(self.parameters(rest, "ic")?);
        self.builder.annotate_vertex(vertex, &entries)
    }

    /// Pairs of a name and a value, among which `color` names the colour.
    fn parameters(&mut self, fields: &[Cow<'_, str>], color: &str) -> Result<Vec<Entry>> {
        if fields.len() % 2 == 1 {
            let word = excerpt(&fields[fields.len() - 1]);
            return Err(ReadError::malformed(format_args!(
                "{word} is neither a number nor a parameter with a value"
            )));
        }
        let entries = fields.chunks_exact(2).map(|pair| {
            let name = match &*pair[0] {
                "l" => "label",
                name if name == color => "color",
                name => attribute_name(name),
            };
            self.builder.entry(name, &pair[1])
        });
        entries.collect()
    }

    fn edge(&mut self, ends: [u32; 2], weight: Option<f64>, entries: &[Entry]) -> Result<()> {
        self.builder.weigh(self.is_arc.len(), weight.as_slice())?;
        self.is_arc.push(self.is_arcs);
        self.builder.edge(ends, entries)
    }

    /// The rows, the columns and the vertex of the first column.
    fn matrix_shape(&self) -> (u64, u64, u64) {
        let count = self.vertex_count.unwrap_or(0);
        self.first_mode.map_or((count, count, 0), |first| (first, count - first, first))
    }

    fn matrix_size(&self) -> u64 {
        let (rows, columns, _) = self.matrix_shape();
        rows * columns
    }

    fn check_matrix(&self) -> Result<()> {
        if self.section == Section::Matrix && self.cells != self.matrix_size() {
            return Err(ReadError::miscount("matrix cells", self.matrix_size(), self.cells));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<()> {
        self.check_matrix()?;
        let count = self
            .vertex_count
            .ok_or_else(|| ReadError::malformed("there is no '*Vertices' line"))?;
        // Vertices may go unlisted, but a file that ends in the middle of the list has lost its end.
        let listed = self.labels.len() as u64;
        if self.section == Section::Vertices && listed > 0 && listed < count {
            return Err(ReadError::miscount("vertices", count, listed));
        }
        self.builder.network.directed = self.is_arc.contains(&true);
        if self.builder.network.directed && self.is_arc.contains(&false) {
            let undirected = [self.builder.entry("dir", "none")?];
            let network = &mut self.builder.network;
            for edge in (0..self.is_arc.len()).filter(|&edge| !self.is_arc[edge]) {
                let set = network.store.updated(network.edge_sets.get(edge), &undirected)?;
                network.edge_sets.set(edge, set);
            }
        }
        self.builder.number_vertices(1, count as usize)?;
        self.labels.sort_by_key(|(vertex, _)| *vertex);
        self.builder.name_by_labels(&self.labels)
    }
}

fn split(line: &str) -> Result<Vec<Cow<'_, str>>> {
    let mut fields = Vec::new();
    Delimiter::Blanks
        .split(line, 0, &mut fields)
        .map_err(|error| ReadError::new(error.kind(), error.cause()))?;
    // The times at which a vertex or an edge exists, as in `[1-5,7]`, are ignored.
    if fields.len() > 2 {
        fields.pop_if(|last| last.starts_with('[') && line.ends_with(']'));
    }
    Ok(fields)
}
