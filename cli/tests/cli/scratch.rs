//! A scratch folder in which the binary runs, and checks on how a run ended.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::drawing::Drawing;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_hexfdp");
pub(crate) const TRIANGLE: &str = "graph { a -- b -- c -- a }";

pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            scratch.write(name, text);
        }
        scratch
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// The file as text; bytes that are not UTF-8 are replaced.
    pub(crate) fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    /// Every name in the folder, hidden ones too, sorted.
    pub(crate) fn files(&self) -> Vec<String> {
        let name = |entry: std::io::Result<fs::DirEntry>| entry.unwrap().file_name().into_string();
        let mut names: Vec<_> = fs::read_dir(&self.0).unwrap().flat_map(name).collect();
        names.sort();
        names
    }

    /// `program` with the words of `args`, ready to run in this folder.
    pub(crate) fn command(&self, program: impl AsRef<Path>, args: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.args(args.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub(crate) fn run(&self, args: &str) -> Outcome {
        self.pipe(args, "")
    }

    pub(crate) fn pipe(&self, args: &str, input: &str) -> Outcome {
        Outcome::of(&mut self.command(BINARY, args), input)
    }
}

/// Runs the binary on standard input in an empty folder.
pub(crate) fn pipe(args: &str, input: &str) -> Outcome {
    Scratch::with(&[]).pipe(args, input)
}

/// The positions from a run that must succeed in silence.
pub(crate) fn draw(args: &str, input: &str) -> Drawing {
    Drawing::from_tsv(&pipe(&format!("-Ttsv {args}"), input).ok())
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Outcome {
    pub(crate) fn of(command: &mut Command, input: &str) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A run that is refused never reads its input.
            scope.spawn(move || drop(stdin.write_all(input.as_bytes())));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Asserts success with nothing on standard error, and gives the output.
    #[track_caller]
    pub(crate) fn ok(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// Asserts success with exactly one warning, which mentions `topic`, and gives the output.
    #[track_caller]
    pub(crate) fn warns(self, topic: &str) -> String {
        assert_eq!(self.stderr.lines().count(), 1, "{}", self.stderr);
        self.says(0, "Warning: ", topic)
    }

    /// Asserts exit code 1 with an error that mentions `cause`, and gives the output.
    #[track_caller]
    pub(crate) fn fails(self, cause: &str) -> String {
        self.says(1, "Error: ", cause)
    }

    #[track_caller]
    fn says(self, code: i32, prefix: &str, words: &str) -> String {
        let Self { stderr, .. } = &self;
        assert!(stderr.starts_with(prefix) && stderr.contains(words), "no {words:?} in {stderr:?}");
        assert_eq!(self.code, Some(code), "{stderr}");
        self.stdout
    }
}
