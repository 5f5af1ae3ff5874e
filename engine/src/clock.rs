//! The clock. Bare WebAssembly has none, and the standard library's panics there.

#[cfg(not(target_os = "unknown"))]
pub(crate) use std::time::Instant;

/// A clock that stands still.
#[cfg(target_os = "unknown")]
#[derive(Clone, Copy)]
pub(crate) struct Instant;

#[cfg(target_os = "unknown")]
impl Instant {
    pub(crate) fn now() -> Self {
        Self
    }

    pub(crate) fn elapsed(self) -> std::time::Duration {
        std::time::Duration::ZERO
    }
}
