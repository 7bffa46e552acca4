//! Builds the book, and refuses to if it says something that the code does not.
//!
//! A chapter's fenced blocks are instructions to this program. `expand.rs` lists them.

mod block;
mod console;
mod exercise;
mod expand;
mod figure;
mod html;
mod links;
mod listing;
mod live;
mod names;
mod native;
mod reference;
mod serve;
mod speed;
mod transcript;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use expand::Expander;
use mdbook_driver::MDBook;
use mdbook_preprocessor::Preprocessor;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

/// Builds the book into target/book, and checks it
#[derive(Parser)]
#[command(bin_name = "cargo book")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The folder that holds book.toml
    #[arg(long, default_value = env!("CARGO_MANIFEST_DIR"), hide_default_value = true)]
    source: PathBuf,
    /// Build into this folder instead
    #[arg(long)]
    out: Option<PathBuf>,
    /// Leave out the WebAssembly, so that the examples cannot be run in the page
    #[arg(long = "static")]
    is_static: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Build the book, and serve it on this computer only
    Serve {
        /// The port on 127.0.0.1
        #[arg(long, default_value_t = 3000)]
        port: u16,
    },
    /// Rewrite each wrong transcript with what really happens
    Bless,
    /// Compile and run the solutions that are written in Rust
    Solutions,
    /// Act as a preprocessor for the `mdbook` command
    #[command(hide = true)]
    Preprocess { supports: Vec<String> },
}

fn main() -> ExitCode {
    // The book's console sessions run this program again, as the `transforth` command.
    let arguments = Vec::<OsString>::from_iter(std::env::args_os().skip(1));
    if arguments.first().is_some_and(|first| first == "transforth") {
        return transforth::main(arguments);
    }
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(Arguments { command, source, out, is_static }: Arguments) -> Result<()> {
    match command {
        None => build(&source, out, is_static).map(|out| {
            println!("Open {}", out.join("index.html").display());
            if out.join("live").exists() {
                println!(
                    "A browser runs the examples only if the book is served: cargo book serve"
                );
            }
        }),
        Some(Command::Serve { port }) => serve::serve(&build(&source, out, is_static)?, port),
        Some(Command::Bless) => pages(&source)?.iter().try_for_each(|page| expand::bless(page)),
        Some(Command::Solutions) => exercise::run_rust_solutions(&pages(&source)?),
        Some(Command::Preprocess { supports }) if !supports.is_empty() => Ok(()),
        Some(Command::Preprocess { .. }) => {
            let (context, book) = mdbook_preprocessor::parse_input(io::stdin())?;
            Ok(serde_json::to_writer(
                io::stdout(),
                &Expander { is_live: false }.run(&context, book)?,
            )?)
        }
    }
}

fn build(source: &Path, out: Option<PathBuf>, is_static: bool) -> Result<PathBuf> {
    let mut book = MDBook::load(source)?;
    let out = std::path::absolute(out.unwrap_or_else(|| checkout().join("target").join("book")))?;
    // mdBook empties the folder that it builds into.
    let is_empty = fs::read_dir(&out).map_or(true, |mut entries| entries.next().is_none());
    anyhow::ensure!(
        is_empty || out.join(".nojekyll").exists(),
        "{} holds other files",
        out.display()
    );
    book.config.build.build_dir = out.clone();
    let stages = (!is_static).then(live::cargo).flatten().map(live::compile).transpose()?;
    book.with_preprocessor(Expander { is_live: stages.is_some() }).build()?;
    match stages {
        Some(stages) => live::install(&stages, &out)?,
        None if is_static => {}
        None => eprintln!("The examples are static. To make them live, run: {}", live::remedy()),
    }
    links::check_site(&out)?;
    links::check_readme()?;
    Ok(out)
}

/// The root of the repository. Every path in a chapter is relative to it.
fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the book is a folder of the checkout")
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// The files below `folder` that have this extension, in a fixed order.
fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// The chapters, and the README.
fn pages(source: &Path) -> Result<Vec<PathBuf>> {
    Ok([files(&source.join("src"), "md")?, vec![checkout().join("README.md")]].concat())
}
