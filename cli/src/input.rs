//! Where graphs come from: files, standard input or `--example`.

use std::path::Path;
use std::sync::OnceLock;

use hexfdp_formats::{InputFormat, Network, ReadOptions, Source, read};

use crate::error::Error;
use crate::examples::Example;
use crate::flags::Flags;
use crate::output::Targets;

pub(crate) enum Input<'a> {
    File(&'a Path),
    Stdin,
    Example(&'a Example),
}

impl<'a> Input<'a> {
    pub(crate) fn all(flags: &'a Flags) -> Vec<Self> {
        match (&flags.input.example, flags.input.files.as_slice()) {
            (Some(example), _) => vec![Self::Example(example)],
            (None, []) => vec![Self::Stdin],
            (None, files) => files.iter().map(|path| Self::at(path)).collect(),
        }
    }

    fn at(path: &'a Path) -> Self {
        if path == "-" { Self::Stdin } else { Self::File(path) }
    }

    /// What `-O` builds its names on.
    pub(crate) fn name(&self) -> &Path {
        match self {
            Self::File(path) => path,
            Self::Stdin => Path::new("noname.gv"),
            Self::Example(example) => Path::new(example.name),
        }
    }

    /// Each graph, with the vertex tables of `--nodes` added.
    pub(crate) fn graphs<'f>(
        &self,
        flags: &'f Flags,
        targets: &Targets,
    ) -> impl Iterator<Item = Result<Network, Error>> + use<'f> {
        let options = read_options(flags, targets);
        let graphs: Box<dyn Iterator<Item = _>> = match self {
            Self::File(path) => Box::new(read(Source::Path(path), &options)),
            Self::Stdin => Box::new(read(Source::Stdin, &options)),
            Self::Example(example) => {
                let graph = example.generate();
                let (name, count) = (example.name, graph.vertex_count);
                let network = Network::from_edges(name, count, graph.edges, &options.overrides);
                Box::new(std::iter::once(network))
            }
        };
        graphs.map(move |network| {
            let mut network = network?;
            for path in &flags.input.nodes {
                network.add_vertex_table(side_source(path)?, &options)?;
            }
            Ok(network)
        })
    }
}

/// The file of `--nodes` or `--positions`. Standard input is kept, as each graph needs it again.
pub(crate) fn side_source(path: &Path) -> Result<Source<'_>, Error> {
    static STDIN: OnceLock<Result<Vec<u8>, hexfdp_formats::ReadError>> = OnceLock::new();
    if path != "-" {
        return Ok(Source::Path(path));
    }
    let bytes = STDIN.get_or_init(|| Source::Stdin.to_vec()).as_ref().map_err(Clone::clone)?;
    Ok(Source::Bytes { name: "<stdin>", bytes })
}

/// Refuses to read two different things from standard input.
pub(crate) fn check_stdin(inputs: &[Input<'_>], flags: &Flags) -> Result<(), Error> {
    let sides = flags.input.nodes.iter().chain(&flags.layout.positions).filter(|path| *path == "-");
    match sides.count() + usize::from(inputs.iter().any(|input| matches!(input, Input::Stdin))) {
        0 | 1 => Ok(()),
        _ => Err(Error::message(
            "standard input can hold only one of the graph, --nodes and --positions",
        )),
    }
}

/// What was read, for `-v`.
pub(crate) fn describe(network: &Network) -> String {
    let format = InputFormat::ALL.iter().find(|(_, format)| Some(*format) == network.format());
    format!(
        "read {} vertices and {} {} edges{}",
        network.vertex_count(),
        network.edges().len(),
        if network.weights().is_some() { "weighted" } else { "unweighted" },
        format.map_or(String::new(), |(name, _)| format!(" as {name}")),
    )
}

fn read_options(flags: &Flags, targets: &Targets) -> ReadOptions {
    let (input, sfdp) = (&flags.input, &flags.sfdp);
    let after_all = |own: &[(String, String)]| [&sfdp.all, own].concat();
    let mut options = ReadOptions::default();
    options.overrides.graph = after_all(&sfdp.graph);
    options.overrides.vertex = after_all(&sfdp.node);
    options.overrides.edge = after_all(&sfdp.edge);
    options.format = input.from;
    options.weights = input.weights.unwrap_or_default();
    options.encoding.clone_from(&input.encoding);
    options.delimiter = input.delimiter;
    options.header = input.header;
    options.columns.clone_from(&input.columns);
    options.bipartite = input.bipartite;
    options.numeric_attributes.extend(flags.picture.size_by.clone());
    if targets.formats().all(|format| format.has_no_edges()) {
        options.edge_attributes = Some(vec!["len".into()]);
    }
    options
}
