//! The files of the repository, and text made safe for a page. The scribe shares this file.

use anyhow::{Context, Result};
use std::fs;
use std::path::{Path, PathBuf};

/// The root of the repository. Every path in a chapter is relative to it.
pub fn checkout() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.find(|folder| folder.join("stages").is_dir()).expect("the book is in the repository")
}

/// The text of a file, with the same line ends on every system.
pub fn read(path: &Path) -> Result<String> {
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()));
    Ok(text?.replace("\r\n", "\n"))
}

/// The files below `folder` that have this extension, in a fixed order.
pub fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()));
    let mut found = Vec::new();
    for entry in entries? {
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

/// A path as a chapter would write it.
pub fn short(path: &Path) -> String {
    path.strip_prefix(checkout()).unwrap_or(path).display().to_string().replace('\\', "/")
}

/// The start of a link that leads from a page, such as `appendix/words.md`, to the top of its folders.
pub fn upwards(page: &str) -> String {
    "../".repeat(page.matches('/').count())
}

/// Text as HTML or SVG. It is one line, because a blank line would hand HTML back to Markdown.
pub fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\n', "&#10;")
}
