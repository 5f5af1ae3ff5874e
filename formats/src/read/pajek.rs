//! Pajek's `.net`: `*Vertices`, then sections of arcs, edges, lists or a matrix.
//!
//! Labels become the names when every vertex has its own; else numbers do.

use std::borrow::Cow;
use std::collections::HashMap;

use hexfdp_coarsen::seldom;

use super::declared::attribute_name;
use super::entities::unescape;
use super::scan::{self, Words};
use super::table::words;
use crate::error::{ReadError, Result, excerpt};
use crate::model::{Builder, Entry, SetAside};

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
    /// The `relation` attribute for each number that a heading has named.
    relations: HashMap<String, Entry>,
    /// The `relation` attribute of the current section.
    relation: Option<Entry>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut meter = builder.watch.meter(text.len());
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
        relations: HashMap::new(),
        relation: None,
    };
    for (start, line) in scan::content(text, 0, "%") {
        meter.reach(start)?;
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
        // In a network with several relations, a line may start with the number of its own.
        let (mut line, mut relation) = (line, self.relation);
        if let Some((number, rest)) = line.split_once(':')
            && matches!(self.section, Section::Pairs | Section::Lists)
            && number.parse::<u32>().is_ok()
        {
            relation = Some(self.relation_entry(number, None)?);
            let colon = start + self.text[start..].find(':').unwrap_or(0);
            (line, words) = (rest, Words::new(self.text, colon + 1));
        }
        let count = self.vertex_count.unwrap_or(0);
        match self.section {
            // Pajek passes over whatever stands above the first heading.
            Section::Preamble | Section::Other => {
                let reason = "lines outside the lists of vertices and edges are not read";
                self.builder.set_aside.add(reason, 1, || excerpt(line));
            }
            Section::Vertices => self.vertex(words.index("the vertex", count)?, line)?,
            Section::Pairs => {
                let ends = [words.index("the source", count)?, words.index("the target", count)?];
                let fields = split(line, &mut self.builder.set_aside);
                let weight = fields.get(2).and_then(|cell| cell.parse().ok());
                let rest = fields.get(2 + usize::from(weight.is_some())..).unwrap_or(&[]);
                let mut entries = self.parameters(rest, "c")?;
                entries.extend(relation);
                self.edge(ends, weight, &entries)?;
            }
            Section::Lists => {
                // Pajek ignores a minus sign in a list.
                words.skip(b'-');
                let tail = words.index("the source", count)?;
                while words.peek().is_some() {
                    words.skip(b'-');
                    self.edge([tail, words.index("a target", count)?], None, relation.as_slice())?;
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
                        self.edge(ends.map(|end| end as u32), Some(value), relation.as_slice())?;
                    }
                }
            }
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
        // As in `*Arcs :1 "likes"`.
        self.relation = match &words(rest.trim().strip_prefix(':').unwrap_or(""))[..] {
            [] => None,
            [number, name @ ..] => Some(self.relation_entry(number, name.first().map(|n| &**n))?),
        };
        Ok(true)
    }

    fn relation_entry(&mut self, number: &str, name: Option<&str>) -> Result<Entry> {
        if let (Some(&entry), None) = (self.relations.get(number), name) {
            return Ok(entry);
        }
        let entry = self.builder.entry("relation", name.unwrap_or(number))?;
        self.relations.insert(number.to_owned(), entry);
        Ok(entry)
    }

    /// Reads `number [label [x y [z]] [shape] [parameters]]`.
    fn vertex(&mut self, vertex: u32, line: &str) -> Result<()> {
        let fields = split(line, &mut self.builder.set_aside);
        let Some((label, mut rest)) = fields[1..].split_first() else { return Ok(()) };
        self.labels.push((vertex, unescape(label).into_owned()));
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
            self.builder.entry(name, &unescape(&pair[1]))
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
        let count = self.vertex_count.ok_or_else(|| {
            ReadError::malformed("there is no '*Vertices' line").advising(super::OTHER_FORMAT)
        })?;
        // Vertices may go unlisted, but a file that ends in the middle of the list has lost its end.
        let listed = self.labels.len() as u64;
        if self.section == Section::Vertices && listed > 0 && listed < count {
            return Err(ReadError::miscount("vertices", count, listed));
        }
        self.builder.direct(&self.is_arc)?;
        self.builder.number_vertices(1, count as usize)?;
        seldom::sort_by_key(&mut self.labels, |(vertex, _)| *vertex);
        self.builder.name_by_labels(&self.labels)
    }
}

fn split<'t>(line: &'t str, set_aside: &mut SetAside) -> Vec<Cow<'t, str>> {
    let mut fields = words(line);
    // A comment may end the line. `#FF0000` is a colour.
    let is_color = |word: &str| word.len() > 3 && word[1..].bytes().all(|b| b.is_ascii_hexdigit());
    let is_comment = |word: &str| {
        word.starts_with(['%', '#']) && !is_color(word) && !line.contains(&format!("\"{word}"))
    };
    if let Some(at) = fields.iter().skip(2).position(|word| is_comment(word)) {
        fields.truncate(2 + at);
    }
    // The times at which a vertex or an edge exists, as in `[1-5, 7]`.
    let is_time =
        |word: &Cow<'_, str>| word.chars().all(|c| c.is_ascii_digit() || "[]-,*".contains(c));
    if let Some(at) = fields.iter().rposition(|word| word.starts_with('['))
        && at >= 2
        && fields[at..].iter().all(is_time)
        && fields.last().is_some_and(|last| last.ends_with(']'))
        && !line.contains(&format!("\"{}", fields[at]))
    {
        fields.truncate(at);
        set_aside.add("times are ignored", 1, || excerpt(line));
    }
    fields
}
