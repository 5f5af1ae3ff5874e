//! The `hexfdp` command.

/// Each level of a layout frees its buffers and asks for larger ones. The system allocator returns
/// them to the kernel every time, and faults them in again a small page at a time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    hexfdp::run(std::env::args_os()).into()
}
