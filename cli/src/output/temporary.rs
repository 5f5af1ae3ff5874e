//! Temporary file names that disappear again, on an error and on Ctrl-C alike.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

static EXISTING: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn existing() -> MutexGuard<'static, Vec<PathBuf>> {
    EXISTING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A hidden name that is removed when this is dropped.
pub(super) struct TemporaryName(PathBuf);

impl TemporaryName {
    /// Calls `make` with fresh names in `folder` until it finds one that is not taken.
    pub(super) fn make_in<T>(
        folder: &Path,
        make: impl FnMut(&Path) -> io::Result<T>,
    ) -> io::Result<(T, Self)> {
        // Locked first, so that a signal cannot fall between making the file and listing it.
        let mut existing = existing();
        let mut builder = tempfile::Builder::new();
        let (made, name) =
            builder.prefix(".hexfdp-").disable_cleanup(true).make_in(folder, make)?.into_parts();
        existing.push(name.to_path_buf());
        Ok((made, Self(name.to_path_buf())))
    }

    pub(super) fn path(&self) -> &Path {
        &self.0
    }

    /// From now on, an interrupt removes all such names before it ends the process.
    pub(super) fn remove_on_signals() {
        #[cfg(unix)]
        {
            use signal_hook::consts::{SIGINT, SIGTERM};
            static WATCHER: std::sync::Once = std::sync::Once::new();
            WATCHER.call_once(|| {
                let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]) else {
                    return;
                };
                std::thread::spawn(move || {
                    for signal in signals.forever() {
                        let existing = existing();
                        for path in existing.iter() {
                            let _ = fs::remove_file(path);
                        }
                        let _ = signal_hook::low_level::emulate_default_handler(signal);
                    }
                });
            });
        }
    }
}

impl Drop for TemporaryName {
    fn drop(&mut self) {
        let mut existing = existing();
        // After a successful rename the name is gone already.
        let _ = fs::remove_file(&self.0);
        existing.retain(|path| *path != self.0);
    }
}
