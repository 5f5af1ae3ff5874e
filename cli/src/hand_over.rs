//! Under one of Graphviz's names, leaves to the real Graphviz what hexfdp cannot do.
//!
//! That makes it safe to link hexfdp as `dot`: hierarchies and GIFs still come out.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;

use hexfdp_api::Settings;
use hexfdp_api::front_end::needs_graphviz;

use crate::error::Error;
use crate::flags::{ENGINES, FormatName};
use crate::input::Input;

/// Lists the programs that a run has been handed to. One of them may be hexfdp again, as a copy or
/// behind a script, and must not hand it back.
const TRIED: &str = "HEXFDP_HANDED_TO";

/// The next program on `PATH` with the name that hexfdp was run under.
pub(crate) struct RealProgram<'a> {
    name: &'a str,
    path: PathBuf,
    arguments: &'a [OsString],
    /// The programs that are known to be hexfdp.
    own: Vec<PathBuf>,
}

impl<'a> RealProgram<'a> {
    /// `words` is the command line, with the program's name first.
    pub(crate) fn behind(words: &'a [OsString]) -> Option<Self> {
        let (called, arguments) = words.split_first()?;
        let name = Path::new(called).file_stem()?.to_str()?;
        if name == "hexfdp" || !ENGINES.contains(&name) {
            return None;
        }
        let mut own = Vec::from_iter(env::split_paths(&env::var_os(TRIED).unwrap_or_default()));
        own.extend(env::current_exe().and_then(fs::canonicalize));
        // The command of the Python package is a script, which the interpreter's path does not show.
        own.extend(
            Some(called)
                .filter(|it| it.len() > name.len())
                .and_then(|it| fs::canonicalize(it).ok()),
        );

        let file_name = format!("{name}{}", env::consts::EXE_SUFFIX);
        let folders = Vec::from_iter(env::split_paths(&env::var_os("PATH")?));
        let programs = folders.iter().filter(|folder| !folder.as_os_str().is_empty());
        let programs = programs.map(|folder| folder.join(&file_name)).filter(|it| is_program(it));
        let is_own = |path: &PathBuf| fs::canonicalize(path).map_or(true, |it| own.contains(&it));
        let mut programs = Vec::from_iter(programs);
        let place = programs.iter().position(is_own).unwrap_or(0);
        programs.rotate_left(place);
        let path = programs.into_iter().find(|path| !is_own(path))?;
        Some(Self { name, path, arguments, own })
    }

    /// For a command line that hexfdp refuses: hands it over if it asks for a format or an engine
    /// that hexfdp lacks. Returns only if it does not, or if that fails.
    pub(crate) fn take_refused_flags(&self) -> Result<(), Error> {
        let mut settings = Settings::default();
        settings.graphviz.engine = Some(self.values_of("-K").last().unwrap_or(self.name).into());
        let lacks_format = self.values_of("-T").any(|name| FormatName::parse(name).is_none());
        if lacks_format || needs_graphviz(&settings, None) { Err(self.run(None)) } else { Ok(()) }
    }

    /// Hands the run over if any graph needs an engine that hexfdp lacks. Returns only if none
    /// does, or if that fails. A lone input that can be read only once is replaced by its bytes.
    pub(crate) fn take_other_engines(
        &self,
        inputs: &mut [Input],
        settings: &Settings,
    ) -> Result<(), Error> {
        if let [input] = inputs {
            input.keep_in_memory()?;
        }
        match inputs.iter().any(|input| needs_other_engine(input, settings)) {
            true => Err(self.run(inputs.first())),
            false => Ok(()),
        }
    }

    /// The values of a flag such as `-T`, whether they are joined to it or follow it.
    fn values_of(&self, flag: &str) -> impl Iterator<Item = &'a str> {
        let words = Vec::from_iter(self.arguments.iter().map(|word| word.to_str().unwrap_or("")));
        (0..words.len()).filter_map(move |at| match words[at].strip_prefix(flag)? {
            "" => words.get(at + 1).copied(),
            joined => Some(joined),
        })
    }

    /// Ends this process as the real program ends, and so returns only on failure. If `input` has
    /// been read already, the program gets its bytes on standard input.
    fn run(&self, input: Option<&Input>) -> Error {
        let (mut arguments, mut stdin) = (self.arguments.to_vec(), None);
        if let Some(Input::Kept { path, bytes }) = input {
            let word = path.map_or(OsStr::new("-"), Path::as_os_str);
            let is_input =
                |&at: &usize| arguments[at] == word && (at == 0 || arguments[at - 1] != "-o");
            if let Some(at) = (0..arguments.len()).rfind(is_input) {
                arguments.remove(at);
            }
            stdin = Some(bytes);
        }
        let mut command = Command::new(&self.path);
        let tried = self.own.iter().cloned().chain(fs::canonicalize(&self.path));
        let outcome = env::join_paths(tried)
            .map_err(io::Error::other)
            .and_then(|tried| become_program(command.args(arguments).env(TRIED, tried), stdin));
        match outcome {
            Ok(code) => std::process::exit(code),
            Err(cause) => {
                Error::message(format_args!("cannot run {}: {cause}", self.path.display()))
            }
        }
    }
}

fn needs_other_engine(input: &Input, settings: &Settings) -> bool {
    let has_default = !needs_graphviz(settings, None);
    let names_none = |bytes: &[u8]| {
        !bytes.windows(6).any(|word| word == b"layout")
            && settings.graphviz.graph.iter().all(|(name, _)| name != "layout")
    };
    match input {
        Input::Example(_) | Input::Merged(_) => return false,
        // A search for the attribute's name spares most inputs a second parse.
        Input::Kept { bytes, .. } if has_default && names_none(bytes) => return false,
        Input::File(path) if path.is_file() => {
            if has_default && fs::read(path).is_ok_and(|bytes| names_none(&bytes)) {
                return false;
            }
        }
        Input::Kept { .. } => {}
        Input::File(_) | Input::Stdin => return !has_default,
    }
    let mut graphs = input.graphs(settings).peekable();
    graphs.peek().is_none() && !has_default
        || graphs.any(|graph| needs_graphviz(settings, graph.as_ref().ok()))
}

/// Replaces this process by `command`. Where that cannot be done, runs it and returns its exit code.
fn become_program(command: &mut Command, stdin: Option<&Arc<[u8]>>) -> io::Result<i32> {
    #[cfg(unix)]
    let in_file = |bytes: &Arc<[u8]>| -> io::Result<fs::File> {
        let mut file = tempfile::tempfile()?;
        file.write_all(bytes)?;
        file.rewind().map(|()| file)
    };
    #[cfg(unix)]
    if let Ok(file) = stdin.map(in_file).transpose() {
        use std::os::unix::process::CommandExt;
        return Err(command.stdin(file.map_or(Stdio::inherit(), Stdio::from)).exec());
    }
    let mut child = command.stdin(stdin.map_or(Stdio::inherit(), |_| Stdio::piped())).spawn()?;
    if let Some((mut pipe, bytes)) = child.stdin.take().zip(stdin) {
        // A program that stops reading says why by itself.
        let _ = pipe.write_all(bytes);
    }
    Ok(child.wait()?.code().unwrap_or(1))
}

fn is_program(path: &Path) -> bool {
    let Ok(metadata) = fs::metadata(path) else { return false };
    #[cfg(unix)]
    if std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o111 == 0 {
        return false;
    }
    metadata.is_file()
}
