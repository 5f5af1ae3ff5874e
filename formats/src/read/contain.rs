//! Turns a panic in code that meets damaged data into an error, without printing it.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::map;
use crate::error::{ReadError, Result};

thread_local! {
    static IS_CONTAINED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`, which calls another crate's decoder. Some of those panic on a damaged file.
#[cfg(any(feature = "arrow", feature = "xlsx"))]
pub(super) fn decoder<T, E: std::fmt::Display>(
    format: &str,
    read: impl FnOnce() -> std::result::Result<T, E>,
) -> Result<T> {
    let damaged = |cause: &dyn std::fmt::Display| {
        ReadError::malformed(format_args!(
            "the {format} data is damaged or cut short: {cause:.200}"
        ))
    };
    silence_expected_panics();
    let was_contained = IS_CONTAINED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_CONTAINED.set(was_contained);
    match outcome {
        Ok(outcome) => outcome.map_err(|error| damaged(&error.to_string())),
        Err(_) => Err(damaged(&"its parts contradict each other")),
    }
}

/// Runs `read` on a mapped file, whose bytes turn to zeros under it if the file is truncated.
pub(super) fn truncation<T>(map: &map::Map, read: impl FnOnce() -> Result<T>) -> Result<T> {
    silence_expected_panics();
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    if map.is_truncated() {
        let cause = "the file was truncated while it was being read";
        return Err(ReadError::new(crate::ReadErrorKind::Io, cause));
    }
    outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))
}

/// All other panics are reported as before.
fn silence_expected_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_CONTAINED.get() && !map::has_fault() {
                report(info);
            }
        }));
    });
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_file_that_is_truncated_under_its_map_gives_an_error() {
        const LENGTH: usize = 1 << 18;
        for kept in [0, 70_000, LENGTH - 1] {
            let mut file = tempfile::tempfile().unwrap();
            file.write_all(&vec![1; LENGTH]).unwrap();
            let map = map::Map::of(&file).unwrap();
            assert!(!map.is_truncated());
            let mut ones = 0;
            let outcome = truncation(&map, || {
                file.set_len(kept as u64).unwrap();
                ones = map.bytes().iter().filter(|&&byte| byte == 1).count();
                Ok(())
            });
            assert!(outcome.unwrap_err().cause().contains("truncated"));
            assert_eq!(ones, kept);
        }
    }
}
