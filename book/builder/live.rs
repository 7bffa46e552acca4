//! What makes the book live: the stages as WebAssembly, the page's script, and the table as data.

use crate::{checkout, files};
use anyhow::{Result, ensure};
use serde_json::{Map, json};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use transforth::{Rung, topics};

const TARGET: &str = "wasm32-unknown-unknown";

/// A browser can run every stage but the one that makes machine code.
pub fn can_run(rung: &Rung) -> bool {
    rung.number <= 6
}

/// A cargo that can build for the browser: ours if it has the target, or else Debian's.
pub fn cargo() -> Option<Command> {
    let ask = |rustc: &str, what: &str| {
        let output =
            Command::new(rustc).args(["--print", what, "--target", TARGET]).output().ok()?;
        Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim()))
    };
    if ask("rustc", "target-libdir").is_some_and(|folder| folder.is_dir()) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("build");
        return Some(cargo);
    }
    // Debian has the source of the standard library, which is built along with our crates.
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

/// The one command that gives [`cargo`] what it needs.
pub fn remedy() -> &'static str {
    let has_rustup = Command::new("rustup").arg("--version").output().is_ok();
    match has_rustup || !Path::new("/etc/debian_version").exists() {
        true => "rustup target add wasm32-unknown-unknown",
        false => "sudo apt-get install rustc-web cargo-web rust-web-src lld-22",
    }
}

/// Builds the stages, and returns where they are.
pub fn compile(mut cargo: Command) -> Result<PathBuf> {
    let folder = checkout().join("target").join("live");
    cargo.args(["--package", "transforth-live", "--profile", "live", "--target", TARGET]);
    let status = cargo.arg("--target-dir").arg(&folder).current_dir(checkout()).status()?;
    ensure!(
        status.success(),
        "the WebAssembly did not build; `--static` builds the book without it"
    );
    Ok(folder.join(TARGET).join("live").join("transforth_live.wasm"))
}

pub fn install(stages: &Path, site: &Path) -> Result<()> {
    let folder = site.join("live");
    fs::create_dir_all(&folder)?;
    fs::copy(stages, folder.join("stages.wasm"))?;
    for script in files(&checkout().join("book/live/script"), "js")? {
        fs::copy(&script, folder.join(script.file_name().unwrap_or_default()))?;
    }
    Ok(fs::write(folder.join("table.json"), table())?)
}

/// What each case does on each stage. `script/table.js` describes the fields.
fn table() -> String {
    let cases = topics().iter().flat_map(|topic| topic.cases.iter().map(move |case| (topic, case)));
    let rows = cases.map(|(topic, case)| {
        let results = Rung::all().map(|rung| {
            let outcome = rung.run(&case.source);
            (rung.name.to_owned(), json!([case.accepts(&outcome), outcome.to_string()]))
        });
        json!({
            "topic": topic.name,
            "source": case.source,
            "line": case.place.line.text,
            "expected": case.expected.to_string(),
            "stage": format!("stage{}", case.stages.start().min(&6)),
            "results": Map::from_iter(results),
        })
    });
    serde_json::Value::from_iter(rows).to_string()
}

/// Opens an element for the script to find. A blank line lets Markdown go on inside it.
pub fn open(class: &str, data: &[(&str, &str)]) -> String {
    let data = data
        .iter()
        .map(|(name, value)| format!(r#" data-{name}="{}""#, crate::html::escape(value)));
    format!("<div class=\"{class}\"{}>\n\n", String::from_iter(data))
}

/// Markdown that the script hides once it has something better to show.
pub fn fallback(markdown: &str) -> String {
    format!("<div class=\"checked\">\n\n{markdown}\n\n</div>")
}
