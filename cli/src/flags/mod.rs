//! The flags, defined once: help, man page and completions all come from here. Most stand for the
//! library's settings, and are made from its table.

mod parse;
mod settings;
mod values;

use std::path::PathBuf;

use clap::builder::TypedValueParser;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use hexfdp_api::{Format, Settings};
use hexfdp_coarsen::MOST_THREADS;
pub(crate) use parse::{Request, parse};
pub(crate) use settings::as_flag;
pub(crate) use values::FormatName;
use values::named;

use crate::error::Error;
use crate::examples::Example;

/// Graphviz's engines, and our own name.
pub(crate) const ENGINES: [&str; 12] = [
    "sfdp",
    "hexfdp",
    "neato",
    "nop",
    "nop1",
    "nop2",
    "dot",
    "fdp",
    "circo",
    "twopi",
    "osage",
    "patchwork",
];

const ABOUT: &str = "Draws large graphs fast, with the command line of Graphviz's sfdp";
const DESCRIPTION: &str = "hexfdp reads each FILE, or standard input, lays out every graph in it by a \
    multilevel force-directed method, and writes coordinates or a picture. The same input, options and \
    seed give the same bytes on any number of threads.";

const EXAMPLES: &str = "\
Examples:
  hexfdp --example carpet -o carpet.png         Draw a built-in graph
  hexfdp edges.csv -o graph.html                Explore your own in a browser
  hexfdp -Goverlap=false -Tsvg in.gv            Stand in for sfdp
  hexfdp old.txt -o old.tsv                     Get coordinates
  hexfdp new.txt --positions old.tsv -o a.png   Keep them as the graph grows";

const TEMPLATE: &str = "{before-help}{usage-heading} {usage}\n\n{all-args}";

/// What a command line that draws asks for.
pub(crate) struct Flags {
    /// Without the formats, which follow from `formats` and `paths` together.
    pub(crate) settings: Settings,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) example: Option<Example>,
    pub(crate) formats: Vec<FormatName>,
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) auto_name: bool,
    pub(crate) describe: bool,
    pub(crate) stats: bool,
    pub(crate) trace: Option<PathBuf>,
    pub(crate) quiet: bool,
    pub(crate) verbose: bool,
    pub(crate) threads: Option<u16>,
}

impl Flags {
    fn of(program: &str, matches: &ArgMatches) -> Result<Self, Error> {
        let paths = |id| matches.get_many(id).into_iter().flatten().cloned().collect();
        Ok(Self {
            settings: settings::of(program, matches)?,
            files: paths("files"),
            example: matches.get_one("example").cloned(),
            formats: matches.get_many("formats").into_iter().flatten().cloned().collect(),
            paths: paths("paths"),
            auto_name: matches.get_flag("auto_name"),
            describe: matches.get_flag("describe"),
            stats: matches.get_flag("stats"),
            trace: matches.get_one("trace").cloned(),
            quiet: matches.get_flag("quiet"),
            verbose: matches.get_flag("verbose"),
            threads: matches.get_one("threads").copied(),
        })
    }
}

#[rustfmt::skip]
fn command() -> Command {
    let switch = |id, flag, help| described(id, flag, help, "").action(ArgAction::SetTrue);
    let files = |arg: Arg| arg.value_name("FILE").value_parser(value_parser!(PathBuf));
    Command::new("hexfdp").version(env!("CARGO_PKG_VERSION")).about(ABOUT)
        .long_about(format!("{ABOUT}\n\n{DESCRIPTION}")).before_help(EXAMPLES).help_template(TEMPLATE)
        .args_override_self(true).disable_help_flag(true).disable_version_flag(true)

        .next_help_heading("Input")
        .arg(files(described("files", "", "Graph files [default: standard input]",
            "They may be compressed with gzip or zstd, and a folder holds the parts of one table. Here, and for --nodes and --positions, - is standard input."))
            .num_args(1..).action(ArgAction::Append))
        .arg(described("example", "--example", "A built-in graph: carpet, mesh, tree, hubs, ...",
            "SIZE is the number of vertices, as nearly as the kind of graph allows.")
            .value_name("NAME[:SIZE]").conflicts_with("files")
            .value_parser(named(Example::names(), Example::parse).try_map(|sized| sized)))
        .arg(switch("describe", "--describe", "Say what was read, and lay nothing out"))
        .args(settings::under("Input"))

        .next_help_heading("Selection").args(settings::under("Selection"))

        .next_help_heading("Output")
        .arg(described("formats", "-T", "svg png pdf html dot plain json csv tsv graphml gexf ...",
            "Also ps, eps, jpg, svgz, parquet, canon, xdot, plain-ext, json0 and dot_json. Without -T, a \
             known extension of -o decides, and otherwise the format is dot. Several -T share one layout.")
            .value_name("FORMAT").action(ArgAction::Append).value_parser(named(Format::names(), FormatName::parse)))
        .arg(files(described("paths", "-o", "Write to FILE; the n-th -o goes with the n-th -T",
            "A file is replaced only once the new one is complete. A name that ends in .gz or .zst gets \
             compressed output."))
            .action(ArgAction::Append).allow_hyphen_values(true))
        .arg(switch("auto_name", "-O", "Name each output after its input: in.gv.svg"))
        .args(settings::under("Output"))
        .arg(switch("stats", "--stats", "Print sizes, times and quality on standard error"))
        .arg(files(described("trace", "--trace", "Write the energy per iteration, as .csv or an .svg plot", "")))
        .arg(switch("quiet", "-q", "Hide warnings and the progress bar"))
        .arg(switch("verbose", "-v", "Say what is read, and which attributes have no effect"))

        .next_help_heading("Pictures").args(settings::under("Pictures"))

        .next_help_heading("Layout").args(settings::under("Layout"))
        .arg(described("threads", "--threads", "Threads to use [default: all cores]", "")
            .value_name("N").value_parser(value_parser!(u16).range(1..=MOST_THREADS.into())))

        .next_help_heading("Method").args(settings::under("Method"))

        .next_help_heading("As in sfdp").args(settings::under("As in sfdp"))
        .arg(described("all", "-A", "Set an attribute of the graph, its nodes and its edges", "")
            .value_name("NAME=VALUE").action(ArgAction::Append))
        // sfdp has these, and they mean nothing here.
        .arg(switch("reduce", "-x", "").hide(true))
        .args(["-L", "-l"].map(|flag| described(flag, flag, "", "").action(ArgAction::Append).hide(true)))

        .next_help_heading("About")
        .arg(described("help", "--help", "Print the usual flags; --help has more", "")
            .short('h').short_alias('?').action(ArgAction::HelpShort))
        .arg(described("version", "--version", "Print the version; -V in Graphviz's words", "").action(ArgAction::Version))
        .arg(switch("graphviz_version", "-V", "The same on standard error, as Graphviz has it"))
        .arg(described("generate", "--generate", "Print the man page, or completions for a shell", "")
            .value_name("man|SHELL").value_parser(["man", "bash", "zsh", "fish", "elvish", "powershell"]))
        .allow_negative_numbers(true)
}

/// An argument, given its flag as it is typed, its line in `--help`, and what the man page adds.
fn described(id: &'static str, flag: &str, help: &str, details: &str) -> Arg {
    let arg = match flag.strip_prefix("--") {
        Some(long) => Arg::new(id).long(long.to_owned()),
        None => Arg::new(id).short(flag.chars().nth(1)),
    };
    let arg = arg.help(help.to_owned());
    if details.is_empty() { arg } else { arg.long_help(format!("{help}\n\n{details}")) }
}
