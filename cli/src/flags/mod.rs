//! The flags, defined once: help, man page and completions all come from here.
//!
//! The first paragraph of a flag's comment is its line in `--help`; the man page has the rest.

mod parse;
mod values;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{BoolishValueParser, TypedValueParser};
use clap::{ArgAction, Args, Parser};
use hexfdp_api::engine::{Disconnected, Focus, Init, Model, Preset, Refiner, Repeats, Repulsion};
use hexfdp_api::examples::Example;
use hexfdp_api::{Format, InputFormat, LabelCount, Palette, Theme, Weights, names};
pub(crate) use parse::{Request, parse};
pub(crate) use values::FormatName;
use values::{choice, named};

const EXAMPLES: &str = "\
Examples:
  hexfdp --example carpet -o carpet.png         Draw a built-in graph
  hexfdp edges.csv -o graph.html                Explore your own in a browser
  hexfdp -Goverlap=false -Tsvg in.gv            Stand in for sfdp
  hexfdp old.txt -o old.tsv                     Get coordinates
  hexfdp new.txt --positions old.tsv -o a.png   Keep them as the graph grows";

const TEMPLATE: &str = "{before-help}{usage-heading} {usage}\n\n{all-args}";

/// Draws large graphs fast, with the command line of Graphviz's sfdp
///
/// hexfdp reads each FILE, or standard input, lays out every graph in it by a multilevel
/// force-directed method, and writes coordinates or a picture. The same input, options and seed
/// give the same bytes on any number of threads.
#[derive(Debug, Parser)]
#[command(name = "hexfdp", version, before_help = EXAMPLES, help_template = TEMPLATE)]
#[command(args_override_self = true, disable_help_flag = true, disable_version_flag = true)]
#[command(allow_negative_numbers = true)]
pub(crate) struct Flags {
    #[command(flatten, next_help_heading = "Input")]
    pub(crate) input: InputFlags,
    #[command(flatten, next_help_heading = "Selection")]
    pub(crate) selection: SelectionFlags,
    #[command(flatten, next_help_heading = "Output")]
    pub(crate) output: OutputFlags,
    #[command(flatten, next_help_heading = "Pictures")]
    pub(crate) picture: PictureFlags,
    #[command(flatten, next_help_heading = "Layout")]
    pub(crate) layout: LayoutFlags,
    #[command(flatten, next_help_heading = "Method")]
    pub(crate) method: MethodFlags,
    #[command(flatten, next_help_heading = "As in sfdp")]
    pub(crate) sfdp: SfdpFlags,
    #[command(flatten, next_help_heading = "About")]
    about: AboutFlags,
}

#[derive(Debug, Args)]
pub(crate) struct InputFlags {
    /// Graph files [default: standard input]
    ///
    /// They may be compressed with gzip or zstd.
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,

    /// A built-in graph: carpet, mesh, tree, hubs, ...
    ///
    /// SIZE is the number of vertices, as nearly as the kind of graph allows.
    #[arg(long, value_name = "NAME[:SIZE]")]
    #[arg(value_parser = named(Example::names(), Example::parse).try_map(|sized| sized))]
    #[arg(conflicts_with_all = ["files", "from", "columns"])]
    pub(crate) example: Option<Example>,

    /// The format, if detection fails: csv, metis, ...
    ///
    /// Overrides detection by extension and content.
    #[arg(long, value_name = "FORMAT")]
    #[arg(value_parser = named(InputFormat::ALL.iter().map(|&(name, _)| name), InputFormat::from_name))]
    pub(crate) from: Option<InputFormat>,

    /// A table of vertex attributes; may be repeated
    ///
    /// It is CSV, TSV, Parquet, Arrow or a workbook. Vertices that only the table has are added,
    /// without edges. Of several tables, the later wins where both have a value.
    #[arg(long, value_name = "FILE")]
    pub(crate) nodes: Vec<PathBuf>,

    /// The two columns name different kinds of vertex
    ///
    /// Each vertex gets the attribute side. If both sides have a name, all names get their
    /// column's as a prefix, as in user:1 and film:1.
    #[arg(long, conflicts_with = "example")]
    pub(crate) bipartite: bool,

    /// auto, use or ignore the numbers on edges
    ///
    /// auto uses the weights that a file has, except Matrix Market values.
    #[arg(long, value_name = "WHEN", value_parser = choice(&[
        ("auto", Weights::Auto), ("use", Weights::Use), ("ignore", Weights::Ignore),
    ]))]
    pub(crate) weights: Option<Weights>,

    /// An edge table's SOURCE,TARGET[,WEIGHT]
    ///
    /// Each is a column's name, or its number from 1.
    #[arg(long, value_name = "LIST", value_delimiter = ',', action = ArgAction::Set)]
    pub(crate) columns: Vec<String>,

    /// What stands between a table's fields
    #[arg(long, value_name = "CHAR", value_parser = values::delimiter)]
    pub(crate) delimiter: Option<u8>,

    /// Whether the edges start with column names
    #[arg(long, value_name = "yes|no", value_parser = choice(&[("yes", true), ("no", false)]))]
    pub(crate) header: Option<bool>,

    /// Such as utf-8, windows-1250 or shift_jis
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<String>,
}

#[derive(Debug, Args)]
pub(crate) struct SelectionFlags {
    /// Keep the edges that weigh at least W, and their ends
    ///
    /// With --repeats sum, repeated edges are judged by their sum. The flags that select apply in
    /// the order in which they are listed here.
    #[arg(long, value_name = "W", value_parser = values::finite)]
    pub(crate) min_weight: Option<f64>,

    /// Keep this vertex and those near it; may be repeated
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub(crate) around: Vec<String>,

    /// How many edges away they may be [default: 1]
    #[arg(long, value_name = "N")]
    pub(crate) hops: Option<u32>,

    /// Keep the part in which all have K neighbours
    ///
    /// That is the k-core: vertices with fewer are removed until none is left to remove.
    #[arg(long, value_name = "K")]
    pub(crate) min_degree: Option<u32>,

    /// Keep the largest connected component
    #[arg(long)]
    pub(crate) largest: bool,
}

#[derive(Debug, Args)]
pub(crate) struct OutputFlags {
    /// svg png pdf html dot plain json csv tsv graphml gexf ...
    ///
    /// Also ps, eps, jpg, svgz, parquet, canon, xdot, plain-ext, json0 and dot_json. Without -T, a
    /// known extension of -o decides, and otherwise the format is dot. Several -T share one layout.
    #[arg(short = 'T', value_name = "FORMAT")]
    #[arg(value_parser = named(Format::names(), FormatName::parse))]
    pub(crate) formats: Vec<FormatName>,

    /// Write to FILE; the n-th -o goes with the n-th -T
    ///
    /// A file is replaced only once the new one is complete. A name that ends in .gz or .zst
    /// gets compressed output.
    #[arg(short = 'o', value_name = "FILE", allow_hyphen_values = true)]
    pub(crate) paths: Vec<PathBuf>,

    /// Name each output after its input: in.gv.svg
    #[arg(short = 'O')]
    pub(crate) auto_name: bool,

    /// Also write cluster, degree, pagerank, an attribute, ...
    ///
    /// Tables get a column for each key, after the coordinates, and the other formats a vertex
    /// attribute. The further built-in keys are component, in-degree, out-degree and index.
    #[arg(long, value_name = "KEYS", value_delimiter = ',')]
    pub(crate) export: Vec<String>,

    /// Print sizes, times and quality on standard error
    #[arg(long)]
    pub(crate) stats: bool,

    /// Write the energy per iteration, as .csv or an .svg plot
    #[arg(long, value_name = "FILE")]
    pub(crate) trace: Option<PathBuf>,

    /// Hide warnings and the progress bar
    #[arg(short = 'q')]
    pub(crate) quiet: bool,

    /// Say what is read, and which attributes have no effect
    #[arg(short = 'v')]
    pub(crate) verbose: bool,
}

#[derive(Debug, Args)]
pub(crate) struct PictureFlags {
    /// A key such as cluster or degree, or an attribute
    ///
    /// The other keys are in-degree, out-degree, pagerank, component, index and length. A DOT file
    /// keeps Graphviz's look unless a flag for pictures other than --pixels is given.
    #[arg(long, value_name = "KEY")]
    pub(crate) color_by: Option<String>,

    /// A key such as degree or pagerank, or an attribute
    #[arg(long, value_name = "KEY")]
    pub(crate) size_by: Option<String>,

    /// weight, length or an edge attribute
    #[arg(long, value_name = "KEY")]
    pub(crate) edge_color_by: Option<String>,

    /// A name such as viridis, or colours: red,#00f
    ///
    /// categories: or ramp: before it, or either word alone, says what numbers are taken for.
    #[arg(long, value_name = "COLORS")]
    pub(crate) palette: Option<Palette>,

    /// all, none, or so many of the most important
    #[arg(long, value_name = "WHICH", value_parser = values::labels)]
    pub(crate) labels: Option<LabelCount>,

    /// id, a key or an attribute
    #[arg(long, value_name = "KEY")]
    pub(crate) label_by: Option<String>,

    /// Bundle the edges between communities
    ///
    /// It is the default where there are many; --bundle=no keeps them straight.
    #[arg(
        long, value_name = "no", num_args = 0..=1, require_equals = true,
        default_missing_value = "yes", value_parser = BoolishValueParser::new(),
        hide_possible_values = true,
    )]
    pub(crate) bundle: Option<bool>,

    /// light or dark
    #[arg(long, value_name = "NAME", value_parser = choice(&[
        ("light", Theme::Light), ("dark", Theme::Dark),
    ]))]
    pub(crate) theme: Option<Theme>,

    /// The size to fit into; one number for a square
    #[arg(long, value_name = "WxH", value_parser = values::pixels)]
    pub(crate) pixels: Option<[u32; 2]>,
}

#[derive(Debug, Args)]
pub(crate) struct LayoutFlags {
    /// What to show: auto, shape, communities or distances
    ///
    /// auto shows the communities of networks, and the shape of meshes, trees, roads and DOT input.
    /// distances takes the lengths of edges from len.
    #[arg(long, value_name = "WHAT", value_parser = choice(names::FOCUSES))]
    pub(crate) focus: Option<Focus>,

    /// Above 1 for smaller communities, below for larger
    #[arg(long, value_name = "R", value_parser = values::finite)]
    pub(crate) resolution: Option<f64>,

    /// Give each value of KEY, or each subgraph, a region
    ///
    /// KEY is a vertex attribute, cluster, component or another key of --export. With subgraph, the
    /// clusters of a DOT file get their boxes and labels, as under -Kfdp.
    #[arg(long, value_name = "KEY")]
    pub(crate) group_by: Option<String>,

    /// What repeated edges weigh: their mean or their sum
    #[arg(long, value_name = "HOW", value_parser = choice(names::REPEATS))]
    pub(crate) repeats: Option<Repeats>,

    /// fast, default or best
    #[arg(long, value_name = "EFFORT", value_parser = choice(names::PRESETS))]
    pub(crate) preset: Option<Preset>,

    /// Another seed gives another drawing
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,

    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=names::MOST_THREADS.into()))]
    pub(crate) threads: Option<u16>,

    /// Dimensions, from 1 to 10 [default: 2]
    ///
    /// Pictures show the two principal axes.
    #[arg(long, value_name = "N")]
    pub(crate) dim: Option<usize>,

    /// pack separate drawings, or join them by gravity
    #[arg(long, value_name = "HOW", value_parser = choice(names::COMPONENTS))]
    pub(crate) components: Option<Disconnected>,

    /// Start from an earlier output, and stay in its frame
    ///
    /// Vertices are matched by name, and new ones are placed beside their neighbours. FILE may be
    /// - for standard input.
    #[arg(long, value_name = "FILE")]
    pub(crate) positions: Option<PathBuf>,

    /// Start from the input's own pos attributes
    #[arg(long, conflicts_with = "positions")]
    pub(crate) use_pos: bool,

    /// Hold the vertices that FILE names, one a line
    ///
    /// They stay exactly where --positions puts them, or else their pos attributes. With "all",
    /// every vertex that has a position is held.
    #[arg(long, value_name = "FILE|all")]
    pub(crate) pin: Option<PathBuf>,

    /// How firmly the others hold, from 0 to 1 [default: 0.5]
    #[arg(long, value_name = "X", value_parser = values::finite, hide_short_help = true)]
    pub(crate) firmness: Option<f64>,
}

#[derive(Debug, Args)]
pub(crate) struct MethodFlags {
    /// The forces: fr, hooke-coulomb or eades
    ///
    /// Under fr a heavier edge pulls harder. The other two take an edge's length from len.
    #[arg(long, value_name = "NAME", value_parser = choice(names::MODELS))]
    pub(crate) model: Option<Model>,

    /// In fr, repulsion falls as 1/d^P
    #[arg(long, value_name = "auto|P", value_parser = values::repulsion)]
    pub(crate) repulsion: Option<Repulsion>,

    /// The spring constant of the other two models
    #[arg(long, value_name = "K1", value_parser = values::finite)]
    pub(crate) spring: Option<f64>,

    /// Their repulsion constant
    #[arg(long, value_name = "K2", value_parser = values::finite)]
    pub(crate) charge: Option<f64>,

    /// The initial placement: cn, random or sa
    ///
    /// Coordinate Newton steps on a lattice, uniformly at random, or an annealed circle.
    #[arg(long, value_name = "NAME", value_parser = choice(names::INITS))]
    pub(crate) init: Option<Init>,

    /// Its number of steps
    #[arg(long, value_name = "N")]
    pub(crate) init_steps: Option<u64>,

    /// The refiner: lbfgs or sim
    #[arg(long, value_name = "NAME", value_parser = choice(names::REFINERS))]
    pub(crate) refine: Option<Refiner>,

    /// Its iterations; 0 shows the initial placement
    #[arg(long, value_name = "N")]
    pub(crate) iterations: Option<u32>,

    /// The most levels; 1 turns coarsening off
    #[arg(long, value_name = "N", value_parser = values::levels)]
    pub(crate) levels: Option<NonZeroUsize>,

    /// Sum the repulsion over all pairs
    #[arg(long)]
    pub(crate) exact: bool,
}

#[derive(Debug, Args)]
pub(crate) struct SfdpFlags {
    /// A graph attribute; -N for nodes, -E for edges, -A for all
    ///
    /// These beat the file's top-level attributes and defaults.
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = values::attribute)]
    pub(crate) graph: Vec<(String, String)>,

    /// Set a default node attribute
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = values::attribute)]
    #[arg(hide_short_help = true)]
    pub(crate) node: Vec<(String, String)>,

    /// Set a default edge attribute
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = values::attribute)]
    #[arg(hide_short_help = true)]
    pub(crate) edge: Vec<(String, String)>,

    /// Set an attribute of the graph, its nodes and its edges
    #[arg(short = 'A', value_name = "NAME=VALUE", value_parser = values::attribute)]
    #[arg(hide_short_help = true)]
    pub(crate) all: Vec<(String, String)>,

    /// sfdp, neato or fdp
    #[arg(short = 'K', value_name = "ENGINE")]
    #[arg(value_parser = names::ENGINES)]
    pub(crate) engine: Option<String>,

    /// Under neato, draw the nodes at their pos; -n2 also keeps the edges' curves
    #[arg(short = 'n', value_name = "N", hide_short_help = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    pub(crate) no_layout: Option<u8>,

    /// Units to the inch in the pos of pinned nodes [default: 72]
    #[arg(short = 's', value_name = "SCALE", hide_short_help = true)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "72")]
    #[arg(value_parser = values::finite)]
    pub(crate) input_scale: Option<f64>,

    /// Mirror y in dot, plain and json output
    #[arg(short = 'y')]
    pub(crate) invert_y: bool,

    #[arg(short = 'x', hide = true)]
    _reduce: bool,

    #[arg(short = 'L', hide = true)]
    _fdp_setting: Vec<String>,

    #[arg(short = 'l', hide = true)]
    _library: Vec<String>,
}

#[derive(Debug, Args)]
struct AboutFlags {
    /// Print the usual flags; --help has more
    #[arg(short, long, short_alias = '?', action = ArgAction::HelpShort)]
    help: Option<bool>,

    /// Print the version; -V in Graphviz's words
    #[arg(long, action = ArgAction::Version)]
    version: Option<bool>,

    /// Print the version on standard error, in the form that Graphviz's clients parse
    #[arg(short = 'V', hide_short_help = true)]
    graphviz_version: bool,

    /// Print the man page, or completions for a shell
    #[arg(long, value_name = "man|SHELL")]
    #[arg(value_parser = ["man", "bash", "zsh", "fish", "elvish", "powershell"])]
    generate: Option<String>,
}
