//! Where graphs come from: files, standard input or `--example`.

use std::path::Path;

use hexfdp_formats::{InputFormat, Network, ReadOptions, Source, read};

use crate::error::Error;
use crate::examples::Example;
use crate::flags::Flags;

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

    /// Each graph, with the vertex table of `--nodes` added.
    pub(crate) fn graphs(&self, flags: &Flags) -> impl Iterator<Item = Result<Network, Error>> {
        let options = read_options(flags);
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
            if let Some(path) = &flags.input.nodes {
                network.add_vertex_table(Source::Path(path), &options)?;
            }
            Ok(network)
        })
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

fn read_options(flags: &Flags) -> ReadOptions {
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
    options
}
