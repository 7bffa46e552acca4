//! What makes the book live: the stages as WebAssembly, the page's scripts, and their data.

use crate::files::{checkout, files, read};
use crate::table;
use anyhow::{Result, ensure};
use serde_json::{Value, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";

/// The playground's: a title, a stage, a file of `book/programs`, and what to run after it.
const SAMPLES: [(&str, &str, &str, &str); 7] = [
    ("A first word", "stage6", "first.fth", ""),
    ("FizzBuzz", "stage3", "fizzbuzz.fth", ""),
    ("Primes", "stage3", "sieve.fth", ""),
    ("Arrays", "stage4", "array.fth", ""),
    ("A sum, by the instruction", "tiny", "tiny/sum.fth", ""),
    ("The Mandelbrot set", "stage6", "mandelbrot.fth", ""),
    ("Snake", "stage6", "snake.fth", "\nPLAY\n"),
];

/// A cargo that can build for the browser.
pub struct Compiler(Command);

impl Compiler {
    /// Ours if it has the target, or else Debian's. With neither, it says what to install.
    pub fn find() -> Option<Self> {
        let cargo = our_cargo().or_else(debians_cargo);
        if cargo.is_none() {
            eprintln!("The examples are static. To make them live, run: {}", remedy());
        }
        cargo.map(Self)
    }

    /// Builds the stages, and returns where they are.
    pub fn run(self) -> Result<PathBuf> {
        let (Self(mut cargo), folder) = (self, checkout().join("target").join("live"));
        cargo.args(["--package", "transforth-live", "--profile", "live", "--target", TARGET]);
        let status = cargo.arg("--target-dir").arg(&folder).current_dir(checkout()).status()?;
        ensure!(
            status.success(),
            "the WebAssembly did not build; `--static` builds the book without it"
        );
        Ok(folder.join(TARGET).join("live").join("transforth_live.wasm"))
    }
}

fn our_cargo() -> Option<Command> {
    ask("rustc", "target-libdir").filter(|folder| folder.is_dir())?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo.arg("build");
    Some(cargo)
}

/// Debian has the source of the standard library, which is built along with our crates.
fn debians_cargo() -> Option<Command> {
    let (rustc, linker) = ("/usr/bin/rustc", "/usr/bin/wasm-ld-22");
    let has_source = ask(rustc, "sysroot")?.join("lib/rustlib/src/rust/library").is_dir();
    (has_source && Path::new(linker).exists()).then(|| {
        let mut cargo = Command::new("/usr/bin/cargo");
        cargo.args(["build", "-Zbuild-std=std,panic_abort"]).env_remove("LD_LIBRARY_PATH");
        cargo.env("RUSTC", rustc).env("RUSTC_BOOTSTRAP", "1");
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        cargo
    })
}

fn ask(rustc: &str, what: &str) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--print", what, "--target", TARGET]).output().ok()?;
    Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim()))
}

/// The one command that gives [`Compiler::find`] what it needs.
fn remedy() -> &'static str {
    let has_rustup = Command::new("rustup").arg("--version").output().is_ok();
    match has_rustup || !Path::new("/etc/debian_version").exists() {
        true => "rustup target add wasm32-unknown-unknown",
        false => "sudo apt-get install rustc-web cargo-web rust-web-src lld-22",
    }
}

pub fn install(stages: &Path, site: &Path) -> Result<()> {
    let (from, to) = (checkout().join("book").join("live"), site.join("live"));
    for (folder, extension) in
        [("script", "js"), ("vendor", "js"), ("vendor", "css"), ("vendor", "txt")]
    {
        fs::create_dir_all(to.join(folder))?;
        for file in files(&from.join(folder), extension)? {
            fs::copy(&file, to.join(file.strip_prefix(&from)?))?;
        }
    }
    fs::copy(stages, to.join("stages.wasm"))?;
    fs::write(to.join("samples.json"), samples()?.to_string())?;
    Ok(fs::write(to.join("table.json"), table::json()?.to_string())?)
}

fn samples() -> Result<Value> {
    let sample = |(title, stage, file, command): (&str, &str, &str, &str)| {
        let text = read(&checkout().join("book").join("programs").join(file))? + command;
        Ok(json!({ "title": title, "stage": stage, "text": text }))
    };
    SAMPLES.into_iter().map(sample).collect()
}
