//! The binary of this stage.

fn main() -> std::process::ExitCode {
    transforth_terminal::main(env!("CARGO_BIN_NAME"), transforth_stage7::boot)
}
