//! Pairs `-T` with `-o`, and names the outputs of `-O`.

use std::path::{Path, PathBuf};

use hexfdp_api::{Format, front_end};
use hexfdp_formats::{Compression, is_known_extension};

use crate::console::Console;
use crate::error::Error;
use crate::flags::{Flags, FormatName};
use crate::input::Input;
use crate::output::Destination;

/// The format that a file's extension stands for.
pub(crate) fn format_of(path: &Path) -> Option<Format> {
    match extension(path).as_str() {
        "htm" => "html",
        other => other,
    }
    .parse()
    .ok()
}

/// The extension in lower case, that of a compression aside.
fn extension(path: &Path) -> String {
    let last =
        |path: &Path| path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    match Compression::of_extension(&last(path)) {
        Some(_) => last(&path.with_extension("")),
        None => last(path),
    }
}

/// What is written for each graph, and where to.
pub(crate) struct Targets {
    list: Vec<(FormatName, Destination)>,
    auto_name: bool,
}

impl Targets {
    pub(crate) fn new(flags: &Flags, console: &Console) -> Self {
        let paths = if flags.auto_name { &[] } else { flags.paths.as_slice() };
        warn_of_slip(&flags.formats, paths, console);
        let target = |index: usize| {
            let path = paths.get(index);
            let name = flags.formats.get(index).cloned().unwrap_or_else(|| FormatName {
                format: implied_format(path, console),
                suffix: "dot".into(),
            });
            (name, path.map_or(Destination::Stdout, |path| Destination::of(path)))
        };
        let count = flags.formats.len().max(paths.len()).max(1);
        Self { list: (0..count).map(target).collect(), auto_name: flags.auto_name }
    }

    pub(crate) fn formats(&self) -> impl Iterator<Item = Format> {
        self.list.iter().map(|(name, _)| name.format)
    }

    /// Refuses to replace a graph's own file by one that has lost its edges.
    pub(crate) fn protect(&self, inputs: &[Input<'_>]) -> Result<(), Error> {
        for (name, destination) in &self.list {
            if let Destination::Path(path) = destination
                && !front_end::keeps_edges(name.format)
                && path.is_file()
                && let Ok(output) = path.canonicalize()
                && inputs
                    .iter()
                    .flat_map(Input::files)
                    .any(|file| file.canonicalize().is_ok_and(|it| it == output))
            {
                return Err(Error::message(format_args!(
                    "{destination} holds the graph, and the output would replace it without its edges; give -o another name"
                )));
            }
        }
        Ok(())
    }

    /// Warns if `count` graphs went one after another into an output that is meant for one.
    pub(crate) fn warn_of_several(&self, count: usize, console: &Console) {
        for (name, destination) in &self.list {
            if count > 1 && name.format.holds_one_graph() {
                console.warn(format_args!(
                    "{destination} gets {count} graphs, one after another, where programs expect one; \
                     -O writes a file for each"
                ));
            }
        }
    }

    /// Whether each graph has files of its own.
    pub(crate) fn are_per_graph(&self) -> bool {
        self.auto_name
    }

    /// The outputs of the graph at `index`, from 0, of the input called `input`.
    pub(crate) fn of(&self, input: &Path, index: usize) -> Vec<(Format, Destination)> {
        let named_after_input = |name: &FormatName| {
            let mut path = input.as_os_str().to_owned();
            if index > 0 {
                path.push(format!(".{}", index + 1));
            }
            path.push(format!(".{}", name.suffix));
            Destination::Path(path.into())
        };
        let target = |(name, destination): &(FormatName, Destination)| match self.auto_name {
            true => (name.format, named_after_input(name)),
            false => (name.format, destination.clone()),
        };
        self.list.iter().map(target).collect()
    }
}

/// `-o a.png -Tplain -o b.txt` reads as if the `-T` belonged to the second file.
fn warn_of_slip(names: &[FormatName], paths: &[PathBuf], console: &Console) {
    let clashes = |(name, path): &(&FormatName, &PathBuf)| {
        format_of(path).is_some_and(|format| format != name.format)
    };
    if let Some((name, path)) = names.iter().zip(paths).find(clashes)
        && paths.len() > names.len()
    {
        let (path, name) = (path.display(), &name.suffix);
        console.warn(format_args!("{path} gets {name}, as the first -T goes with the first -o"));
    }
}

/// Someone who asks for `out.gml` would be puzzled by the DOT text that sfdp writes into it.
fn implied_format(path: Option<&PathBuf>, console: &Console) -> Format {
    let format = path.and_then(|path| format_of(path));
    if let Some(path) = path.filter(|path| format.is_none() && is_known_extension(&extension(path)))
    {
        console.warn(format_args!(
            "{} gets DOT text, as .{} is not written; the picture formats are svg, png, pdf, ps, eps and jpg, \
             and graphml, gexf and json keep the graph",
            path.display(),
            extension(path)
        ));
    }
    format.unwrap_or(Format::DOT)
}
