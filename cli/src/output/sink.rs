//! An open output: standard output, a device or pipe, or a file that is replaced atomically.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use hexfdp_formats::Compression;

use super::staged::StagedFile;

const BUFFER_BYTES: usize = 1 << 16;

/// The kernel's own limit on a chain of symbolic links.
const MAX_LINKS: usize = 40;

/// Where output goes, as the user named it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Stdout,
    Path(PathBuf),
}

impl Destination {
    pub(crate) fn of(path: &Path) -> Self {
        let stdout = ["-", "/dev/stdout"].iter().any(|name| path == Path::new(name));
        if stdout { Self::Stdout } else { Self::Path(path.to_owned()) }
    }

    /// The compression that its name asks for.
    fn compression(&self) -> Option<Compression> {
        let Self::Path(path) = self else { return None };
        Compression::of_extension(path.extension()?.to_str()?)
    }
}

impl std::fmt::Display for Destination {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Stdout => f.write_str("<stdout>"),
            Self::Path(path) => path.display().fmt(f),
        }
    }
}

pub(super) struct Sink {
    kind: Kind,
    compression: Option<Compression>,
    /// The reader of a pipe has gone, which is no error: it has seen all that it wants.
    closed: bool,
    /// Whether every write was completed; `None` before the first.
    whole: Option<bool>,
}

enum Kind {
    Stream(Box<dyn Write + Send>),
    File(StagedFile),
}

impl Sink {
    pub(super) fn open(destination: &Destination) -> io::Result<Self> {
        let kind = match destination {
            Destination::Stdout => Kind::Stream(raw_stdout()?),
            Destination::Path(path) => open_path(path)?,
        };
        Ok(Self { kind, compression: destination.compression(), closed: false, whole: None })
    }

    /// Lets `write` add to the output through a buffer.
    pub(super) fn append<E: From<io::Error>>(
        &mut self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.closed {
            return Ok(());
        }
        let compression = self.compression;
        let mut buffer = BufWriter::with_capacity(BUFFER_BYTES, &mut *self);
        let written = match compression {
            Some(compression) => compression.write(&mut buffer, write),
            None => write(&mut buffer),
        };
        let written = written.and_then(|()| Ok(buffer.flush()?));
        // Taken apart, because dropping it would try the failed write once more.
        drop(buffer.into_parts());
        self.whole = Some(written.is_ok() && self.whole != Some(false));
        if self.closed { Ok(()) } else { written }
    }

    /// Whether it holds something, and nothing that broke off.
    pub(super) fn is_whole(&self) -> bool {
        self.whole == Some(true)
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether [`Sink::commit`] would replace a file.
    pub(super) fn would_replace(&self) -> bool {
        matches!(&self.kind, Kind::File(staged) if staged.would_replace())
    }

    /// Makes a file visible. Without this call it stays as it was.
    pub(super) fn commit(self) -> io::Result<()> {
        match self.kind {
            Kind::Stream(_) => Ok(()),
            Kind::File(staged) => staged.commit(),
        }
    }

    fn watch<T>(&mut self, act: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let result = match &mut self.kind {
            Kind::Stream(stream) => act(stream),
            Kind::File(staged) => act(staged.file()),
        };
        result.inspect_err(|error| self.closed |= error.kind() == ErrorKind::BrokenPipe)
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.watch(|out| out.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.watch(|out| out.flush())
    }
}

/// Standard output without the standard library's search for line ends.
fn raw_stdout() -> io::Result<Box<dyn Write + Send>> {
    #[cfg(unix)]
    return Ok(Box::new(File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?)));
    #[cfg(not(unix))]
    Ok(Box::new(io::stdout()))
}

/// Follows symbolic links, dangling ones too, so that the file is replaced and the link stays.
fn open_path(path: &Path) -> io::Result<Kind> {
    let stream = |path| Ok(Kind::Stream(Box::new(OpenOptions::new().append(true).open(path)?)));
    let mut path = path.to_path_buf();
    for _ in 0..MAX_LINKS {
        // Even where these lead to a regular file, the shell holds it open and it must stay.
        if ["/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| path == Path::new(name)) {
            return raw_stdout().map(Kind::Stream);
        }
        if path.starts_with("/dev/fd") || path.starts_with("/proc") {
            return stream(path);
        }
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = path.with_file_name(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return stream(path),
            _ => return StagedFile::create(path).map(Kind::File),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
