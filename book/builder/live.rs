//! What makes the book live: the stages as WebAssembly, the page's script, and the table as data.

use crate::files::{checkout, files};
use crate::table;
use anyhow::{Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";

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
    let folder = site.join("live");
    fs::create_dir_all(&folder)?;
    fs::copy(stages, folder.join("stages.wasm"))?;
    for script in files(&checkout().join("book/live/script"), "js")? {
        fs::copy(&script, folder.join(script.file_name().unwrap_or_default()))?;
    }
    Ok(fs::write(folder.join("table.json"), table::json()?.to_string())?)
}
