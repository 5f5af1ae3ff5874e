//! Where graphs come from: files, standard input or `--example`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hexfdp_api::{Network, Settings, front_end, read};

use crate::error::Error;
use crate::examples::Example;
use crate::flags::Flags;

pub(crate) enum Input<'a> {
    File(&'a Path),
    Stdin,
    /// What has been read from a pipe with this path, or from standard input.
    Kept {
        path: Option<&'a Path>,
        bytes: Arc<[u8]>,
    },
    Example(&'a Example),
    /// Several that are one graph.
    Merged(Vec<Self>),
}

impl<'a> Input<'a> {
    pub(crate) fn all(flags: &'a Flags) -> Vec<Self> {
        match (&flags.example, flags.files.as_slice()) {
            (Some(example), _) => vec![Self::Example(example)],
            (None, []) => vec![Self::Stdin],
            (None, files) if flags.settings.input.merge => {
                vec![Self::Merged(files.iter().map(|path| Self::at(path)).collect())]
            }
            (None, files) => files.iter().map(|path| Self::at(path)).collect(),
        }
    }

    fn at(path: &'a Path) -> Self {
        if path == "-" { Self::Stdin } else { Self::File(path) }
    }

    /// Reads standard input or a pipe into memory, so that it can be used more than once.
    pub(crate) fn keep_in_memory(&mut self) -> Result<(), Error> {
        let mut bytes = Vec::new();
        let is_pipe = |path: &Path| path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
        let (path, outcome) = match *self {
            Self::Stdin => (None, io::stdin().read_to_end(&mut bytes)),
            Self::File(path) if is_pipe(path) => {
                (Some(path), File::open(path).and_then(|mut pipe| pipe.read_to_end(&mut bytes)))
            }
            _ => return Ok(()),
        };
        outcome.map_err(|cause| {
            Error::message(format_args!("{}: cannot read: {cause}", shown(path)))
        })?;
        *self = Self::Kept { path, bytes: bytes.into() };
        Ok(())
    }

    /// What `-O` builds its names on.
    pub(crate) fn name(&self) -> &Path {
        match self {
            Self::File(path) | Self::Kept { path: Some(path), .. } => path,
            Self::Stdin | Self::Kept { .. } => Path::new("noname.gv"),
            Self::Example(example) => Path::new(example.name()),
            Self::Merged(inputs) => inputs[0].name(),
        }
    }

    pub(crate) fn graphs<'s>(
        &self,
        settings: &'s Settings,
    ) -> Box<dyn Iterator<Item = Result<Network, hexfdp_api::Error>> + 's> {
        match (self, &self.sources()[..]) {
            (Self::Example(example), _) => Box::new(std::iter::once(example.network(settings))),
            (_, [source]) => Box::new(read(source, settings)),
            (_, sources) => Box::new(std::iter::once(front_end::merged(sources, settings))),
        }
    }

    /// What the library is to read.
    pub(crate) fn sources(&self) -> Vec<hexfdp_api::Input> {
        match *self {
            Self::File(path) => vec![hexfdp_api::Input::Path(path.into())],
            Self::Stdin => vec![hexfdp_api::Input::Stdin],
            Self::Kept { path, ref bytes } => {
                vec![hexfdp_api::Input::Bytes { name: shown(path), bytes: bytes.clone() }]
            }
            Self::Example(_) => Vec::new(),
            Self::Merged(ref inputs) => inputs.iter().flat_map(Self::sources).collect(),
        }
    }

    pub(crate) fn reads_stdin(&self) -> bool {
        self.sources().iter().any(|source| matches!(source, hexfdp_api::Input::Stdin))
    }

    /// The files that hold the graph.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let files = |source| match source {
            hexfdp_api::Input::Path(path) => hexfdp_formats::Source::Path(&path).files(),
            // Where there is no such link, it matches no output.
            hexfdp_api::Input::Stdin => vec!["/dev/stdin".into()],
            _ => Vec::new(),
        };
        self.sources().into_iter().flat_map(files).collect()
    }
}

/// The name in messages of a pipe or of standard input.
fn shown(path: Option<&Path>) -> String {
    path.map_or("<stdin>".into(), |path| path.display().to_string())
}

/// Reads standard input if `--nodes` or `--positions` names it, as each graph needs it again.
pub(crate) fn keep_side_input(inputs: &[Input<'_>], settings: &mut Settings) -> Result<(), Error> {
    let sides = settings.input.nodes.iter_mut().chain(&mut settings.layout.positions);
    let named = Vec::from_iter(
        sides.filter(|side| matches!(side, hexfdp_api::Input::Path(path) if path == "-")),
    );
    let is_taken = named.len() > 1 || inputs.iter().any(Input::reads_stdin);
    for side in named {
        if is_taken {
            return Err(Error::message(
                "standard input can hold only one of the graph, --nodes and --positions",
            ));
        }
        let bytes = hexfdp_formats::Source::Stdin.to_vec().map_err(Error::message)?;
        *side = hexfdp_api::Input::Bytes { name: shown(None), bytes: bytes.into() };
    }
    Ok(())
}
