//! Every setting by its name. The command's flags, its help and man page, and Python's keywords,
//! types and docstrings are all made from this table.

use std::ffi::OsStr;

use hexfdp_formats::Message;

use super::Settings;
use super::value::{Field, Form};
use crate::error::Error;

/// The settings under their headings.
#[rustfmt::skip]
pub static SETTINGS: &[(&str, &[Setting])] = &[
    ("Input", &[
        setting("input_format", |s| &mut s.input.format, "FORMAT", "The format, if detection fails: csv, metis, ...")
            .details("Overrides detection by extension and content."),
        setting("nodes", |s| &mut s.input.nodes, "FILE", "A table of vertex attributes; may be repeated").list()
            .details("It is CSV, TSV, JSON, Parquet, Arrow or a workbook. Vertices that only the table has are \
                added, without edges. Of several tables, the later wins where both have a value."),
        setting("node_id", |s| &mut s.input.node_id, "COLUMN", "The column of that table that names the vertex"),
        setting("merge", |s| &mut s.input.merge, "", "All inputs are one graph")
            .details("Equal names are one vertex. A folder of parts is one graph in any case."),
        setting("directed", |s| &mut s.input.directed, "no", "Edges have a direction, whatever the file says")
            .details("`directed=no` takes it away."),
        setting("bipartite", |s| &mut s.input.bipartite, "", "The two columns name different kinds of vertex")
            .details("Each vertex gets the attribute side. If both sides have a name, all names get their \
                column's as a prefix, as in user:1 and film:1."),
        setting("weights", |s| &mut s.input.weights, "WHEN", "auto, use or ignore the numbers on edges")
            .details("auto uses the weights that a file has, except Matrix Market values."),
        setting("columns", |s| &mut s.input.columns, "LIST", "An edge table's SOURCE,TARGET[,WEIGHT]")
            .details("Each is a column's name, or its number from 1.")
            .special(Form::Text, |s, text| {
                s.input.columns = text.split(',').map(Into::into).collect();
                Ok(())
            }),
        setting("sheet", |s| &mut s.input.sheet, "NAME", "The workbook's sheet of edges"),
        setting("missing", |s| &mut s.input.missing, "LIST", "The names that stand for no end, or none")
            .details("By default NULL, NA, #N/A and their like do, unless they behave like the other names."),
        setting("delimiter", |s| &mut s.input.delimiter, "CHAR", "What stands between a table's fields")
            .special(Form::Text, |s, text| {
                s.input.delimiter = Some(match text.as_bytes() {
                    b"tab" | b"\\t" => b'\t',
                    b"space" => b' ',
                    &[byte] if !b"\"\r\n".contains(&byte) => byte,
                    _ => return Err("one ASCII character, 'tab' or 'space'".into()),
                });
                Ok(())
            }),
        setting("header", |s| &mut s.input.header, "yes|no", "Whether the edges start with column names"),
        setting("encoding", |s| &mut s.input.encoding, "NAME", "Such as utf-8, windows-1250 or shift_jis"),
    ]),
    ("Selection", &[
        setting("edges_where", |s| &mut s.selection.edges_where, "TEST", "Keep the edges that pass, and their ends: sent>=2024").list()
            .details("A test is a key, one of =, !=, <, <=, > and >=, and a value; = and != take values between \
                commas. Numbers and dates compare as such, and a missing value fails. The keys of edges are \
                weight, magnitude, source, target and their attributes. Repeated tests must all hold. The \
                settings that select apply in the order in which they are listed here."),
        setting("min_weight", |s| &mut s.selection.min_weight, "W", "Keep the edges that weigh at least W, and their ends")
            .details("With `repeats=sum`, repeated edges are judged by their sum."),
        setting("where", |s| &mut s.selection.r#where, "TEST", "Keep the vertices that pass: team=Sales,Legal").list()
            .details("The keys of vertices are id, their attributes and those of `export`."),
        setting("around", |s| &mut s.selection.around, "NAME", "Keep this vertex and those near it; may be repeated").list(),
        setting("hops", |s| &mut s.selection.hops, "N|all", "How many edges away they may be [default: 1]").or_words(&["all"])
            .special(Form::Integer, |s, text| {
                let hops = if text == "all" { Ok(u32::MAX) } else { text.parse() };
                s.selection.hops = Some(hops.map_err(|_| "'all' or an integer from 0 to 4294967295")?);
                Ok(())
            }),
        setting("follow", |s| &mut s.selection.follow, "WAY", "Which way those edges are followed: out, in or both")
            .details("If each edge leads from a package to one that it needs, in finds what depends on a package."),
        setting("min_degree", |s| &mut s.selection.min_degree, "K", "Keep the part in which all have K neighbours")
            .details("That is the k-core: vertices with fewer are removed until none is left to remove."),
        setting("largest", |s| &mut s.selection.largest, "", "Keep the largest connected component"),
    ]),
    ("Output", &[
        setting("export", |s| &mut s.export, "KEYS", "Also write cluster, degree, pagerank, an attribute, ...").list()
            .details("Tables get a column for each key, after the coordinates, and the other formats a vertex \
                attribute. The further built-in keys are component, in-degree, out-degree, strength and index.")
            .special(Form::Text, |s, text| {
                s.export.extend(text.split(',').map(Into::into));
                Ok(())
            }),
    ]),
    ("Pictures", &[
        setting("color_by", |s| &mut s.picture.color_by, "KEY", "A key such as cluster or degree, or an attribute")
            .details("The other keys are in-degree, out-degree, strength, pagerank, component, index and length. A DOT \
                file keeps Graphviz's look unless a setting for pictures other than `pixels` or `page` is given."),
        setting("size_by", |s| &mut s.picture.size_by, "KEY", "A key such as pagerank, or an attribute"),
        setting("edge_color_by", |s| &mut s.picture.edge_color_by, "KEY", "weight, length or an edge attribute"),
        setting("palette", |s| &mut s.picture.palette, "COLORS", "A name such as viridis; red,#00f; or Sales=red")
            .details("categories: or ramp: before it, or either word alone, says what numbers are taken for. \
                Values that are not given a colour keep their usual one."),
        setting("labels", |s| &mut s.picture.labels, "WHICH", "all, none, or so many of the most important"),
        setting("label_by", |s| &mut s.picture.label_by, "KEY", "id, a key or an attribute"),
        setting("label_where", |s| &mut s.picture.label_where, "TEST", "Always name the vertices that pass: id=Ada,Bo").list()
            .details("With `labels=none`, only these are named."),
        setting("highlight", |s| &mut s.picture.highlight, "TEST", "Draw the vertices that pass, and the rest pale").list()
            .details("Everything is laid out, so pictures with different highlights can be compared. The edges \
                among these vertices are highlighted too, unless `highlight_edges` is given."),
        setting("highlight_edges", |s| &mut s.picture.highlight_edges, "TEST", "The same for edges, and their ends").list(),
        setting("legend", |s| &mut s.picture.legend, "WHERE", "auto, right, below, regions or none")
            .details("regions writes the name of each category or community on its part of the drawing, as auto \
                does where they are many and compact."),
        setting("bundle", |s| &mut s.picture.bundle, "no", "Bundle the edges between communities")
            .details("It is the default where there are many; `bundle=no` keeps them straight."),
        setting("theme", |s| &mut s.picture.theme, "NAME", "light or dark"),
        setting("pixels", |s| &mut s.picture.pixels, "WxH", "The size to fit into; one number for a square"),
        setting("page", |s| &mut s.picture.page, "SIZE", "The size on paper, such as 85mm or 6x4in")
            .details("It is a width, or a width and a height, in mm, cm, in or pt. A PNG has 300 pixels to the \
                inch, unless the graph's dpi is set."),
        setting("font_size", |s| &mut s.picture.font_size, "PT", "The size of the smallest text [on a page: 7]"),
        setting("dot_scale", |s| &mut s.picture.dot_scale, "X", "A factor on the radii of the dots"),
        setting("edge_scale", |s| &mut s.picture.edge_scale, "X", "A factor on the widths of the edges"),
    ]),
    ("Layout", &[
        setting("focus", |s| &mut s.layout.focus, "WHAT", "What to show: auto, shape, communities or distances")
            .details("auto shows the communities of networks, and the shape of meshes, trees and roads. DOT \
                input gets shape. distances takes the lengths of edges from len, length or distance."),
        setting("length_by", |s| &mut s.layout.length_by, "KEY", "The edge attribute that gives lengths, or weight")
            .details("It implies `focus=distances`, unless a model is given."),
        setting("resolution", |s| &mut s.layout.resolution, "R", "Above 1 for smaller communities, below for larger"),
        setting("group_by", |s| &mut s.layout.group_by, "KEY", "Give each value of KEY, or each subgraph, a region")
            .details("KEY is a vertex attribute, cluster, component or another key of `export`. With subgraph, \
                the clusters of a DOT file get their boxes and labels, as under `engine=fdp`."),
        setting("repeats", |s| &mut s.layout.repeats, "HOW", "What repeated edges weigh: their mean or their sum"),
        setting("negative", |s| &mut s.layout.negative, "HOW", "Negative weights pull, or push their ends apart"),
        setting("preset", |s| &mut s.layout.preset, "EFFORT", "fast, default or best"),
        setting("seed", |s| &mut s.layout.seed, "N", "Another seed gives another drawing"),
        setting("dim", |s| &mut s.layout.dim, "N", "Dimensions, from 1 to 10 [default: 2]")
            .details("Pictures show the two principal axes."),
        setting("components", |s| &mut s.layout.components, "HOW", "pack separate drawings, or join them by gravity"),
        setting("positions", |s| &mut s.layout.positions, "FILE", "Start from an earlier output, or from lat and lon")
            .details("Vertices are matched by name, and new ones are placed beside their neighbours. A table of \
                latitudes and longitudes gives a map, on which the places are held unless `pins` or `firmness` is given."),
        setting("use_pos", |s| &mut s.layout.use_pos, "", "Start from the input's own pos attributes"),
        setting("pins", |s| &mut s.layout.pins, "FILE|all", "Hold the vertices that FILE names, one a line")
            .details("They stay exactly where `positions` puts them, or else their pos attributes. With \"all\", \
                every vertex that has a position is held."),
        setting("firmness", |s| &mut s.layout.firmness, "X", "How firmly the others hold, from 0 to 1 [default: 0.5]"),
    ]),
    ("Method", &[
        setting("model", |s| &mut s.method.model, "NAME", "The forces: fr, hooke-coulomb or eades")
            .details("Under fr a heavier edge pulls harder. The other two take lengths, as `focus=distances` does."),
        setting("repulsion", |s| &mut s.method.repulsion, "auto|P", "In fr, repulsion falls as 1/d^P"),
        setting("spring", |s| &mut s.method.spring, "K1", "The spring constant of the other two models"),
        setting("charge", |s| &mut s.method.charge, "K2", "Their repulsion constant"),
        setting("init", |s| &mut s.method.init, "NAME", "The initial placement: cn, random or sa")
            .details("Coordinate Newton steps on a lattice, uniformly at random, or an annealed circle."),
        setting("init_steps", |s| &mut s.method.init_steps, "N", "Its number of steps"),
        setting("refiner", |s| &mut s.method.refiner, "NAME", "The refiner: lbfgs or sim"),
        setting("iterations", |s| &mut s.method.iterations, "N", "Its iterations; 0 shows the initial placement"),
        setting("levels", |s| &mut s.method.levels, "N", "The most levels; 1 turns coarsening off"),
        setting("exact", |s| &mut s.method.exact, "", "Sum the repulsion over all pairs"),
    ]),
    ("As in sfdp", &[
        setting("graph", |s| &mut s.graphviz.graph, "NAME=VALUE", "Set a graph attribute").list()
            .details("Attributes that are set this way beat the file's top-level attributes and defaults."),
        setting("node", |s| &mut s.graphviz.node, "NAME=VALUE", "Set a default node attribute").list(),
        setting("edge", |s| &mut s.graphviz.edge, "NAME=VALUE", "Set a default edge attribute").list(),
        setting("engine", |s| &mut s.graphviz.engine, "ENGINE", "sfdp, neato or fdp"),
        setting("no_layout", |s| &mut s.graphviz.no_layout, "N", "Under neato, draw the nodes at their pos")
            .details("`no_layout=2` also keeps the edges' curves."),
        setting("input_scale", |s| &mut s.graphviz.input_scale, "SCALE", "Units to the inch in the pos of pinned nodes")
            .details("The default is 72, or 1 under neato and fdp."),
        setting("invert_y", |s| &mut s.graphviz.invert_y, "", "Mirror y in dot, plain and json output"),
    ]),
];

/// Sets a field from text. The error says what was expected.
type Setter = fn(&mut Settings, &str) -> Result<(), String>;

/// A row of [`SETTINGS`].
#[derive(Clone, Copy)]
pub struct Setting {
    /// Its name in [`Settings::set`] and in messages.
    pub name: &'static str,
    /// What stands for its value in the help.
    pub placeholder: &'static str,
    /// One line of help. Other settings are between backticks, as in a [`Message`].
    pub help: &'static str,
    /// More help, or nothing.
    pub details: &'static str,
    /// Whether each value is added to the earlier ones.
    pub is_list: bool,
    field: fn(&mut Settings) -> &mut dyn Field,
    /// For text that the field's type alone does not explain.
    special: Option<(Form, Setter)>,
    /// The words that only the special setter knows.
    more_words: &'static [&'static str],
}

const fn setting(
    name: &'static str,
    field: fn(&mut Settings) -> &mut dyn Field,
    placeholder: &'static str,
    help: &'static str,
) -> Setting {
    Setting {
        name,
        placeholder,
        help,
        details: "",
        is_list: false,
        field,
        special: None,
        more_words: &[],
    }
}

impl Setting {
    const fn details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    const fn list(self) -> Self {
        Self { is_list: true, ..self }
    }

    const fn special(self, form: Form, set: Setter) -> Self {
        Self { special: Some((form, set)), ..self }
    }

    const fn or_words(self, more_words: &'static [&'static str]) -> Self {
        Self { more_words, ..self }
    }

    /// Every row.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        SETTINGS.iter().flat_map(|(_, rows)| *rows)
    }

    /// What it takes.
    pub fn form(&self) -> Form {
        self.special.map_or_else(|| (self.field)(&mut Settings::default()).form(), |(form, _)| form)
    }

    /// The words that it takes.
    pub fn words(&self) -> Vec<&'static str> {
        [(self.field)(&mut Settings::default()).words(), self.more_words.to_vec()].concat()
    }

    /// The error says what was expected.
    pub fn set(&self, settings: &mut Settings, value: &OsStr) -> Result<(), String> {
        match self.special {
            Some((_, set)) => set(settings, value.to_str().ok_or("text in UTF-8")?),
            None => (self.field)(settings).set(value),
        }
    }
}

impl Settings {
    /// Sets a setting by its name, from the text that the command's flag takes. One that holds a
    /// list, such as `around` or `graph`, gains the value. A switch takes `yes` or `no`.
    ///
    /// Each setting has the name of its field, except that `input.format` is `input_format`.
    /// `formats`, `watcher` and `method.trace` can be set only as fields.
    ///
    /// ```
    /// let mut settings = hexfdp_api::Settings::default();
    /// settings.set("min_degree", "2")?;
    /// settings.set("graph", "overlap=false")?;
    /// assert_eq!(settings.selection.min_degree, Some(2));
    /// # Ok::<(), hexfdp_api::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such setting, or it does not take the value.
    pub fn set(&mut self, name: &str, value: impl AsRef<OsStr>) -> Result<(), Error> {
        let wanted = name.replace('-', "_");
        let Some(setting) = Setting::all().find(|setting| setting.name == wanted) else {
            let names = Vec::from_iter(Setting::all().map(|setting| setting.name)).join(", ");
            return Err(Error::settings(format!(
                "there is no setting {name:.40}; the choices are {names}"
            )));
        };
        setting.set(self, value.as_ref()).map_err(|expected| {
            let (name, value) = (setting.name, value.as_ref().to_string_lossy());
            Error::settings(
                Message::naming(&format!("`{name}` must be "))
                    .then(format_args!("{expected}, not '{value:.80}'")),
            )
        })
    }
}
