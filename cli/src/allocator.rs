//! The command's allocator, which keeps freed memory for the next buffer.
//!
//! Each level of a layout frees its buffers and asks for larger ones. By default the system's
//! allocator returns them to the kernel every time, and every page is faulted in again.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) use glibc::configure;

/// Other systems' allocators lack glibc's settings, and mimalloc needs none.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn configure() {
    #[global_allocator]
    static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
}
