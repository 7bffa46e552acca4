//! `cargo book`: builds the book into a site, makes its examples live, and serves it.
//!
//! The chapters are whole as they stand, so this program needs no stage, and builds quickly.
//! Whatever has to run a stage is left to the scribe, in `book/scribe`.

mod catalogue;
#[path = "../../stages/cli/src/difference.rs"]
mod difference;
mod excerpt;
mod files;
mod linker;
mod links;
mod live;
mod marks;
mod part;
mod serve;
mod site;
mod source;
mod table;
mod watch;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};
use files::checkout;
use site::Site;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Builds the book into target/book, and checks its links
#[derive(Parser)]
#[command(bin_name = "cargo book")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The folder that holds book.toml
    #[arg(long, global = true)]
    source: Option<PathBuf>,
    /// Build into this folder instead
    #[arg(long, global = true)]
    out: Option<PathBuf>,
    /// Leave out the WebAssembly, so that the examples cannot be run in the page
    #[arg(long = "static", global = true)]
    is_static: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Serve the book on this computer only, and build it again when a chapter is saved
    Serve {
        /// The port on 127.0.0.1
        #[arg(long, default_value_t = 3000)]
        port: u16,
    },
    /// Rewrite each listing, transcript, table and figure from the code, and wrap the prose
    Bless,
    /// Show what `bless` would change, and fail if there is anything
    Check,
    /// Compile and run the solutions that are written in Rust
    Solutions,
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { command, source, out, is_static }: Arguments) -> Result<()> {
    let site = || Site::new(source.clone(), out);
    let compiler = || (!is_static).then(live::Compiler::find).flatten();
    match command {
        None => build(site()?, compiler()),
        Some(Command::Serve { port }) => serve::serve(site()?, compiler(), port),
        Some(Command::Bless) => scribe("bless", source.as_deref()),
        Some(Command::Check) => scribe("check", source.as_deref()),
        Some(Command::Solutions) => scribe("solutions", source.as_deref()),
    }
}

fn build(mut site: Site, compiler: Option<live::Compiler>) -> Result<()> {
    site.stages = compiler.map(live::Compiler::run).transpose()?;
    site.build()?;
    println!("Open {}", site.out.join("index.html").display());
    if site.stages.is_some() {
        println!("A browser runs the examples only if the book is served: cargo book serve");
    }
    Ok(())
}

fn scribe(task: &str, source: Option<&Path>) -> Result<()> {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args(["run", "--bin", "scribe", "--", task]).current_dir(checkout());
    cargo.args(source.map(std::path::absolute).transpose()?);
    ensure!(cargo.status()?.success(), "`cargo book {task}` failed");
    Ok(())
}
