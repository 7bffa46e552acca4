//! The `transforth` command.

fn main() -> std::process::ExitCode {
    transforth::main(std::env::args_os().collect())
}
