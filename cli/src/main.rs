//! The `hexfdp` command.

fn main() -> std::process::ExitCode {
    hexfdp::run(std::env::args_os()).into()
}
