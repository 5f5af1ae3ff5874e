//! Pairs `-T` with `-o`, and names the outputs of `-O`.

use std::path::{Path, PathBuf};

use hexfdp_formats::{Compression, Needs, OutputFormat};
use hexfdp_render::ImageFormat;

use super::Destination;
use crate::console::Console;
use crate::flags::{OutputFlags, lookup};

/// Someone who names such a file expects a picture, and would be puzzled by DOT text in it.
const FOREIGN_EXTENSIONS: &[&str] =
    &["bmp", "eps", "gif", "jpeg", "jpg", "ps", "svgz", "tif", "tiff", "webp"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Format {
    Data(OutputFormat),
    Image(ImageFormat),
    Html,
}

impl Format {
    /// Whether it shows an overview, given whether still pictures have Graphviz's look.
    pub(crate) fn is_overview(self, graphviz_look: bool) -> bool {
        match self {
            Self::Data(_) => false,
            Self::Image(_) => !graphviz_look,
            Self::Html => true,
        }
    }

    /// Whether it is a table of coordinates, which says nothing of the edges.
    pub(crate) fn has_no_edges(self) -> bool {
        ["csv", "tsv", "parquet"].iter().any(|name| Self::named(name) == Some(self))
    }

    /// Whether other programs expect a file of it to hold a single graph.
    fn holds_one_graph(self) -> bool {
        !matches!(self, Self::Data(format) if format.needs() != Needs::Positions)
    }

    const PICTURES: &[(&str, Self)] = &[
        ("svg", Self::Image(ImageFormat::Svg)),
        ("png", Self::Image(ImageFormat::Png)),
        ("pdf", Self::Image(ImageFormat::Pdf)),
        ("html", Self::Html),
    ];

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        let data = OutputFormat::ALL.iter().map(|&(name, _)| name);
        Self::PICTURES.iter().map(|&(name, _)| name).chain(data)
    }

    /// What the format has to know of the drawing, in Graphviz's look.
    pub(crate) fn needs(self) -> Needs {
        match self {
            Self::Data(format) => format.needs(),
            Self::Image(_) => Needs::Geometry,
            Self::Html => Needs::Positions,
        }
    }

    fn named(name: &str) -> Option<Self> {
        lookup(Self::PICTURES, name).or(OutputFormat::from_name(name).map(Self::Data))
    }

    pub(crate) fn of_extension(path: &Path) -> Option<Self> {
        match extension(path).as_str() {
            "htm" => Some(Self::Html),
            other => Self::named(other),
        }
    }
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

/// The value of a `-T`.
#[derive(Clone, Debug)]
pub(crate) struct FormatName {
    format: Format,
    /// What `-O` appends: `cairo.png` for `png:cairo`. The renderer means nothing else here.
    suffix: String,
}

impl FormatName {
    /// Reads `FORMAT[:RENDERER]`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let format = Format::named(text.split(':').next()?)?;
        Some(Self { format, suffix: text.rsplit(':').collect::<Vec<_>>().join(".") })
    }
}

/// What is written for each graph, and where to.
pub(crate) struct Targets {
    list: Vec<(FormatName, Destination)>,
    auto_name: bool,
}

impl Targets {
    pub(crate) fn new(flags: &OutputFlags, console: &Console) -> Self {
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
        Format::of_extension(path).is_some_and(|format| format != name.format)
    };
    if let Some((name, path)) = names.iter().zip(paths).find(clashes)
        && paths.len() > names.len()
    {
        let (path, name) = (path.display(), &name.suffix);
        console.warn(format_args!("{path} gets {name}, as the first -T goes with the first -o"));
    }
}

fn implied_format(path: Option<&PathBuf>, console: &Console) -> Format {
    if let Some(path) = path.filter(|path| FOREIGN_EXTENSIONS.contains(&extension(path).as_str())) {
        let path = path.display();
        console
            .warn(format_args!("{path} gets DOT text; the picture formats are svg, png and pdf"));
    }
    path.and_then(|path| Format::of_extension(path)).unwrap_or(Format::Data(OutputFormat::Dot))
}
