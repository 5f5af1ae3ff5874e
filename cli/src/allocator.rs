//! Memory that is freed stays with the process, for the next buffer.
//!
//! Each level of a layout frees its buffers and asks for larger ones. By default the system's
//! allocator returns them to the kernel every time, and every page is faulted in again.

/// glibc joins freed blocks of any sizes, so it touches a third fewer pages than mimalloc does.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(crate) fn keep_freed_memory() {
    const MEGABYTE: i32 = 1 << 20;
    // Blocks from the most that glibc allows here go back at once, which keeps a large run's peak low.
    let settings = [
        (libc::M_MMAP_THRESHOLD, 32 * MEGABYTE),
        (libc::M_TRIM_THRESHOLD, 256 * MEGABYTE),
        (libc::M_TOP_PAD, 16 * MEGABYTE),
    ];
    for (parameter, bytes) in settings {
        #[allow(unsafe_code)]
        // SAFETY: `mallopt` takes no pointer, refuses a value out of range, and runs before any
        // other thread has started.
        unsafe {
            libc::mallopt(parameter, bytes);
        }
    }
}

/// Other allocators have no such settings, and mimalloc needs none.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn keep_freed_memory() {
    #[global_allocator]
    static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
}
