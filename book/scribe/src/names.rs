//! Checks that the files and Rust names in a chapter's prose still exist.

use crate::{checkout, files, read};
use anyhow::{Result, ensure};
use pulldown_cmark::{Event, Parser};

pub fn check(file: &str, page: &str) -> Result<()> {
    let mut rust = String::new();
    for path in files(&checkout().join("stages"), "rs")? {
        rust += &read(&path)?;
    }
    for event in Parser::new(page) {
        let Event::Code(name) = event else { continue };
        let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "_:./-".contains(c));
        let is_path = ["stages/", "tests/", "book/"].iter().any(|top| name.starts_with(top));
        if is_plain && is_path {
            ensure!(checkout().join(&*name).exists(), "{file}: there is no `{name}`");
        } else if is_plain
            && (name.contains('_') || name.contains("::"))
            && name.contains(char::is_lowercase)
        {
            let exists = name.split([':', '.']).all(|part| rust.contains(part));
            ensure!(exists, "{file}: the stages have no `{name}`");
        }
    }
    Ok(())
}
