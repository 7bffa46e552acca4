//! The scribe keeps the book true. It writes each listing, transcript, table and figure from the
//! code, runs each exercise, and wraps the prose. `cargo book bless`, `check` and `solutions`
//! call it.
//!
//! `page.rs` lists the kinds of part that a chapter can ask for.

#[path = "../../builder/catalogue.rs"]
mod catalogue;
mod console;
mod course;
mod examples;
#[path = "../../builder/excerpt.rs"]
mod excerpt;
mod exercise;
mod figure;
#[path = "../../builder/files.rs"]
mod files;
mod glossary;
mod inventory;
mod listing;
mod markdown;
mod names;
mod native;
mod page;
#[path = "../../builder/part.rs"]
mod part;
mod reference;
mod sides;
mod speed;
mod transcript;
mod wrap;

use anyhow::{Result, anyhow, bail, ensure};
use catalogue::Catalogue;
use files::{checkout, files, read, short};
use part::Part;
use similar::TextDiff;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use transforth::Rung;

/// Each file that the scribe looks after, with the text that it should have.
type Texts = BTreeMap<PathBuf, String>;

fn main() -> ExitCode {
    let arguments = Vec::<OsString>::from_iter(std::env::args_os().skip(1));
    let book = arguments.get(1).map(Path::new);
    let result = match arguments.first().and_then(|task| task.to_str()) {
        // The book's console sessions run this program again, as one of these two commands.
        Some("transforth") => return transforth::main(arguments),
        Some("quick") => return transforth_quick::main(arguments),
        Some("bless") => bless(book),
        Some("check") => check(book),
        Some("solutions") => pages(book).and_then(|pages| exercise::run_rust_solutions(&pages)),
        _ => Err(anyhow!("usage: scribe bless|check|solutions [FOLDER]")),
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn bless(book: Option<&Path>) -> Result<()> {
    for (path, text) in stale(book)? {
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        fs::write(&path, text)?;
        println!("rewrote {}", short(&path));
    }
    Ok(())
}

fn check(book: Option<&Path>) -> Result<()> {
    let mut diffs = String::new();
    for (path, text) in stale(book)? {
        let (name, written) = (short(&path), read(&path).unwrap_or_default());
        let diff = TextDiff::from_lines(&written, &text);
        diffs += &diff.unified_diff().header(&name, "what the code says").to_string();
    }
    ensure!(diffs.is_empty(), "the book is stale, and `cargo book bless` rewrites it\n{diffs}");
    println!("The book says what the code does");
    Ok(())
}

/// The files that do not say what they should.
fn stale(book: Option<&Path>) -> Result<Texts> {
    let (mut texts, mut errors) = (Texts::new(), Vec::new());
    let catalogue = Catalogue::of(&chapters(book));
    for path in pages(book)? {
        let error = page::write(&path, &catalogue, &mut texts).err();
        errors.extend(error.map(|error| format!("{error:#}")));
    }
    ensure!(errors.is_empty(), "{}", errors.join("\n\n"));
    if book.is_none() {
        inventory::check_all(&texts)?;
        texts.insert(checkout().join(examples::FILE), examples::write(&texts)?);
        texts.insert(checkout().join(glossary::INDEX), glossary::index(&catalogue));
    }
    for figure in files(&chapters(book), "svg")? {
        let name = figure.file_name().unwrap_or_default().to_string_lossy();
        if !texts.values().any(|text| text.contains(&format!("/{name})"))) {
            bail!("no chapter shows {}", short(&figure));
        }
    }
    texts.retain(|path, text| read(path).ok().as_ref() != Some(text));
    Ok(texts)
}

fn chapters(book: Option<&Path>) -> PathBuf {
    book.map_or_else(|| checkout().join("book"), Path::to_owned).join("src")
}

/// The chapters, and with our own book, the README.
fn pages(book: Option<&Path>) -> Result<Vec<PathBuf>> {
    let mut pages = files(&chapters(book), "md")?;
    pages.extend(book.is_none().then(|| checkout().join("README.md")));
    Ok(pages)
}

impl Part<'_> {
    fn stage(&self, index: usize) -> Result<&'static Rung> {
        Rung::named(self.argument(index)?).map_err(|error| anyhow!(error))
    }

    /// The text of [`Part::file`].
    fn given(&self) -> Result<String> {
        self.file().map_or(Ok(String::new()), |path| read(&checkout().join(path)))
    }
}
