//! GUESS's GDF, as Gephi writes it: a table below `nodedef>` and another below `edgedef>`.

use std::borrow::Cow;

use super::columns::names;
use super::declared::Declared;
use super::scan;
use crate::error::{ReadError, Result, excerpt};
use crate::limits;
use crate::model::{Builder, Class};

struct Section {
    class: Class,
    /// The attribute of each column, and its default.
    columns: Vec<(String, String)>,
    /// The columns that name the vertex, or the two ends.
    named: Vec<usize>,
}

/// The class and the columns of a `nodedef>` or `edgedef>` line.
fn heading(line: &str) -> Option<(Class, &str)> {
    let (word, columns) = line.split_at_checked("nodedef>".len())?;
    let classes = [("nodedef>", Class::Vertex), ("edgedef>", Class::Edge)];
    classes.iter().find(|class| word.eq_ignore_ascii_case(class.0)).map(|class| (class.1, columns))
}

pub(super) fn is_gdf(text: &str) -> bool {
    heading(scan::first_line(text, "#").1).is_some()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let (mut declared, mut section) = (Declared::default(), None);
    let mut is_directed = Vec::new();
    scan::each_line(text, "", builder.watch.clone(), |line| {
        if let Some((class, columns)) = heading(line) {
            section = Some(Section::new(class, columns, builder)?);
            return Ok(());
        }
        let Some(Section { class, columns, named }) = &section else {
            let is_comment = line.starts_with('#');
            return is_comment
                .then_some(())
                .ok_or_else(|| ReadError::malformed("expected 'nodedef>'"));
        };
        if line.starts_with("# ") {
            return Ok(());
        }
        let cells = split(line);
        let is_named = named.iter().all(|&at| cells.get(at).is_some_and(|name| !name.is_empty()));
        if !is_named || cells.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
            return Err(ReadError::malformed(format_args!(
                "{} does not fit the {} columns above it; quote values that hold a comma",
                excerpt(line),
                columns.len()
            )));
        }
        let (mut entries, mut has_direction) = (Vec::new(), false);
        for (at, (name, default)) in
            columns.iter().enumerate().filter(|(at, _)| !named.contains(at))
        {
            match cells.get(at).filter(|cell| !cell.is_empty()).map_or(&**default, |cell| cell) {
                "" => {}
                value if *class == Class::Edge && name == "directed" => {
                    has_direction = value.eq_ignore_ascii_case("true") || value == "1";
                }
                value if name == "color" => entries.push(builder.entry(name, &color(value))?),
                value => entries.push(builder.entry(name, value)?),
            }
        }
        if let [tail, head] = named[..] {
            is_directed.push(has_direction);
            let ends = [builder.vertex(&cells[tail])?, builder.vertex(&cells[head])?];
            return builder.edge(ends, &entries);
        }
        let vertex = declared.declare(&cells[named[0]], builder)?;
        builder.annotate_vertex(vertex, &entries)
    })?;
    section.ok_or_else(|| ReadError::malformed("there is no 'nodedef>' line"))?;
    declared.finish(builder);
    builder.direct(&is_directed)
}

impl Section {
    /// Reads definitions such as `name VARCHAR, size DOUBLE default 1`.
    fn new(class: Class, definitions: &str, builder: &mut Builder) -> Result<Self> {
        const TYPES: [&str; 10] = [
            "varchar", "char", "text", "bool", "int", "tinyint", "bigint", "long", "float",
            "double",
        ];
        let (mut titles, mut defaults) = (Vec::new(), Vec::new());
        for definition in split(definitions).iter().filter(|definition| !definition.is_empty()) {
            let (typed, default) = match definition.to_ascii_lowercase().find(" default ") {
                Some(at) => (definition[..at].trim(), &definition[at + " default ".len()..]),
                None => (&**definition, ""),
            };
            let is_type =
                |word: &str| TYPES.iter().any(|t| word.to_ascii_lowercase().starts_with(t));
            let title =
                typed.rsplit_once(' ').filter(|(_, last)| is_type(last)).map_or(typed, |t| t.0);
            titles.push(title.trim_matches([' ', '\'', '"']).to_owned());
            defaults.push(default.trim_matches([' ', '\'', '"']).to_owned());
        }
        limits::check("too many columns", titles.len(), limits::ATTRIBUTES)?;
        let named = match class {
            Class::Edge => [("node1", 0), ("node2", 1)].as_slice(),
            _ => [("name", 0)].as_slice(),
        };
        let named = named.iter().map(|&(name, usual)| names::given(&titles, name).unwrap_or(usual));
        let attributes = names::attributes(&titles, titles.len());
        for name in &attributes {
            builder.column_key(class, name);
        }
        Ok(Self {
            class,
            named: named.collect(),
            columns: attributes.into_iter().zip(defaults).collect(),
        })
    }
}

/// Splits at commas. A value may stand in single or double quotes, which end before a comma.
fn split(mut line: &str) -> Vec<Cow<'_, str>> {
    let mut cells = Vec::new();
    while cells.len() <= limits::ATTRIBUTES {
        line = line.trim_start();
        let quoted = ["'", "\""].into_iter().find_map(|quote| {
            let inner = line.strip_prefix(quote)?;
            let mut rests =
                inner.match_indices(quote).map(|(at, _)| (at, inner[at + 1..].trim_start()));
            let (end, rest) = rests.find(|(_, rest)| rest.is_empty() || rest.starts_with(','))?;
            let text = inner[..end]
                .replace(&quote.repeat(2), quote)
                .replace(&["\\", quote].concat(), quote);
            Some((Cow::Owned(text), rest))
        });
        let (cell, rest) = quoted.unwrap_or_else(|| {
            let (cell, rest) = line.split_at(line.find(',').unwrap_or(line.len()));
            (cell.trim_end().into(), rest)
        });
        cells.push(cell);
        let Some(rest) = rest.strip_prefix(',') else { break };
        line = rest;
    }
    cells
}

/// `114,116,177` as `#7274b1`; any other colour as it is.
fn color(value: &str) -> Cow<'_, str> {
    let channels: Option<Vec<u8>> = value.split(',').map(|part| part.trim().parse().ok()).collect();
    match channels.as_deref() {
        Some([red, green, blue]) => format!("#{red:02x}{green:02x}{blue:02x}").into(),
        _ => value.into(),
    }
}
