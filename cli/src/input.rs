//! Where graphs come from: files, standard input or `--example`.

use std::path::Path;

use hexfdp_api::examples::Example;
use hexfdp_api::{Network, Settings, read};

use crate::error::Error;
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
            Self::Example(example) => Path::new(example.name()),
        }
    }

    pub(crate) fn graphs<'s>(
        &self,
        settings: &'s Settings,
    ) -> Box<dyn Iterator<Item = Result<Network, hexfdp_api::Error>> + 's> {
        match *self {
            Self::File(path) => Box::new(read(&hexfdp_api::Input::Path(path.into()), settings)),
            Self::Stdin => Box::new(read(&hexfdp_api::Input::Stdin, settings)),
            Self::Example(example) => {
                Box::new(std::iter::once(Network::example(example, settings)))
            }
        }
    }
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
