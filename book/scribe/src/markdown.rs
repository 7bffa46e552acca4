//! The pieces that a part is made of. Each reads well on a repository host and in mdBook alike.

use crate::files::{escape, upwards};

/// A fenced block, whatever `text` holds.
pub fn block(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{}{fence}\n", trim_lines(text))
}

/// Says where the block before it comes from.
pub fn label(text: &str) -> String {
    format!("<sup class=\"file\">{}</sup>\n", escape(text))
}

/// A link from one file of the repository to another. `cargo book` points it at a page of source.
pub fn file_link(text: &str, path: &str, page: &str) -> String {
    format!("[{text}]({}{path})", upwards(page))
}

/// Markdown that stays closed until the reader opens it.
pub fn hidden(summary: &str, markdown: &str) -> String {
    format!("<details><summary>{}</summary>\n\n{markdown}\n</details>\n", escape(summary))
}

/// Text for a cell of a table.
pub fn cell(text: &str) -> String {
    text.replace('|', "\\|")
}

/// A stack effect for a cell of a table, where it must stay on one line.
pub fn effect(text: &str) -> String {
    cell(text).replace(' ', "\u{A0}")
}

/// Editors strip blanks from the ends of lines, so a page cannot be asked to keep them.
pub fn trim_lines(text: &str) -> String {
    text.lines().map(|line| format!("{}\n", line.trim_end())).collect()
}
