//! The binary of the tiny machine.

fn main() -> std::process::ExitCode {
    transforth_terminal::main(env!("CARGO_BIN_NAME"), transforth_tiny::boot)
}
