//! The `transforth` command, without stages 6 and 7.

fn main() -> std::process::ExitCode {
    transforth_quick::main(std::env::args_os().collect())
}
