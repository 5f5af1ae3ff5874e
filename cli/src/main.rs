//! The `hexfdp` command.

mod allocator;

use std::io::Write;

fn main() {
    allocator::configure();
    let code = hexfdp::run(std::env::args_os()).into();
    // Any failure to write has been reported by now.
    let _ = std::io::stdout().flush();
    // Skips the exit handlers. Where mimalloc is the allocator, one would free its pages one by one.
    #[cfg(unix)]
    signal_hook::low_level::exit(code);
    #[cfg(not(unix))]
    std::process::exit(code);
}
