//! A file that is written out of sight and then takes its place in one step.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Seek};
use std::path::{Path, PathBuf};

use super::temporary::TemporaryName;

/// New contents for the regular file at `target`. Dropping it leaves no trace.
pub(super) struct StagedFile {
    file: File,
    target: PathBuf,
    place: Place,
}

/// Where the contents wait.
enum Place {
    /// In the target's folder, without a name, so that not even `kill -9` leaves a file.
    #[cfg(target_os = "linux")]
    Unnamed,
    /// In the target's folder, under a hidden name.
    Named(TemporaryName),
    /// In the system's temporary folder or in memory, because the target's folder takes no new files.
    Elsewhere,
}

impl StagedFile {
    /// Fails at once if `target` could not be written later.
    pub(super) fn create(target: PathBuf) -> io::Result<Self> {
        // Renaming would replace even a write-protected file, so ask first.
        let old = match OpenOptions::new().write(true).open(&target) {
            Ok(old) => Some(old.metadata()?),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let (file, place) = match create_in(folder_of(&target)) {
            Err(error) if takes_no_files(&error) && old.is_some() => {
                (create_elsewhere()?, Place::Elsewhere)
            }
            created => created?,
        };
        if let Some(old) = old {
            inherit_access(&file, &old);
        }
        Ok(Self { file, target, place })
    }

    pub(super) fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Whether committing would replace a file.
    pub(super) fn would_replace(&self) -> bool {
        self.target.exists()
    }

    /// Puts the contents in place.
    pub(super) fn commit(self) -> io::Result<()> {
        let Self { mut file, target, place } = self;
        let name = match place {
            #[cfg(target_os = "linux")]
            Place::Unnamed => unnamed::link(&file, folder_of(&target))?,
            Place::Named(name) => name,
            Place::Elsewhere => return overwrite(&mut file, &target),
        };
        match fs::rename(name.path(), &target) {
            // A file mounted into a container, or another user's in a sticky folder, can be
            // written but not replaced.
            Err(e) if matches!(e.kind(), ErrorKind::ResourceBusy | ErrorKind::PermissionDenied) => {
                overwrite(&mut file, &target)
            }
            renamed => renamed,
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn create_in(folder: &Path) -> io::Result<(File, Place)> {
    #[cfg(target_os = "linux")]
    if let Some(file) = unnamed::create(folder) {
        return Ok((file, Place::Unnamed));
    }
    create_named(folder)
}

/// Whether an error in making a file is about its folder, in which a file may still be writable.
fn takes_no_files(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
}

fn create_elsewhere() -> io::Result<File> {
    let file = tempfile::tempfile();
    // In a read-only container, the temporary folder is read-only too.
    #[cfg(target_os = "linux")]
    if file.is_err() {
        return Ok(rustix::fs::memfd_create("hexfdp", rustix::fs::MemfdFlags::CLOEXEC)?.into());
    }
    file
}

fn create_named(folder: &Path) -> io::Result<(File, Place)> {
    TemporaryName::remove_on_signals();
    let (file, name) = TemporaryName::make_in(folder, |path| File::create_new(path))?;
    Ok((file, Place::Named(name)))
}

fn overwrite(contents: &mut File, target: &Path) -> io::Result<()> {
    contents.rewind()?;
    io::copy(contents, &mut File::create(target)?).map(drop)
}

/// Copies owner and permissions as far as this user and this file system allow.
fn inherit_access(file: &File, old: &fs::Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(file, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(file, None, Some(old.gid())));
    }
    let _ = file.set_permissions(old.permissions());
}

/// Linux's `O_TMPFILE`.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, PathBuf, TemporaryName, io};

    /// `None` where the file system has no such files, or `/proc` is missing to name one later.
    pub(super) fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(folder, flags, Mode::from(0o666)).ok()?);
        handle(&file).exists().then_some(file)
    }

    pub(super) fn link(file: &File, folder: &Path) -> io::Result<TemporaryName> {
        let link = |path: &Path| {
            Ok(rustix::fs::linkat(CWD, handle(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
        };
        TemporaryName::make_in(folder, link).map(|((), name)| name)
    }

    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn the_fallbacks_replace_the_file_only_on_commit_and_leave_nothing_else() {
        for (named, commit) in [(true, true), (true, false), (false, true), (false, false)] {
            let folder = tempfile::tempdir().unwrap();
            let target = folder.path().join("out");
            fs::write(&target, "old and longer").unwrap();
            let (file, place) = match named {
                true => create_named(folder.path()).unwrap(),
                false => (tempfile::tempfile().unwrap(), Place::Elsewhere),
            };
            let mut staged = StagedFile { file, target: target.clone(), place };
            staged.file().write_all(b"new").unwrap();
            if commit {
                staged.commit().unwrap()
            } else {
                drop(staged)
            }

            let expected = if commit { "new" } else { "old and longer" };
            assert_eq!(fs::read_to_string(&target).unwrap(), expected);
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}
