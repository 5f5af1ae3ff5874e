//! The `hexfdp` command.

use std::io::Write;

/// Each level of a layout frees its buffers and asks for larger ones. The system allocator returns
/// them to the kernel every time, and faults them in again.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let code = hexfdp::run(std::env::args_os()).into();
    // Any failure to write has been reported by now.
    let _ = std::io::stdout().flush();
    // The allocator's exit handler would hand its pages back one by one.
    #[cfg(unix)]
    signal_hook::low_level::exit(code);
    #[cfg(not(unix))]
    std::process::exit(code);
}
