//! Finds the lines that a listing shows. They are known by how they begin, so that the sources need
//! no markers. The builder and the scribe share this file.

use anyhow::{Context, Result, bail};
use std::ops::Range;

/// The indexes of the lines that each of the `anchors` stands for. With none, it is all of them.
pub fn spans(path: &str, lines: &[&str], anchors: &str) -> Result<Vec<Range<usize>>> {
    let find = if path.ends_with(".tiny") { paragraph } else { item };
    match anchors {
        "" => Ok(Vec::from_iter(Some(0..lines.len()))),
        _ => anchors.lines().map(|anchor| find(lines, anchor)).collect(),
    }
}

/// What a file's text is highlighted as.
pub fn language(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("fth" | "fs" | "mind") => "forth",
        Some("rs") => "rust",
        Some("tiny") => "bytecode",
        Some("cases") => "cases",
        _ => "text",
    }
}

/// Bytecode has no items to go by. An anchor takes the paragraph that it begins.
fn paragraph(lines: &[&str], anchor: &str) -> Result<Range<usize>> {
    let begins =
        |&at: &usize| lines[at].starts_with(anchor) && (at == 0 || lines[at - 1].is_empty());
    let start = (0..lines.len()).find(begins);
    let start = start.with_context(|| format!("no paragraph begins with `{anchor}`"))?;
    Ok(start..start + lines[start..].iter().take_while(|line| !line.is_empty()).count())
}

/// The one line that starts with `anchor`, its doc comment, and all that is indented under it.
fn item(lines: &[&str], anchor: &str) -> Result<Range<usize>> {
    let begins = |line: &str| {
        let rest = ["pub ", "pub(crate) ", "pub(super) "]
            .into_iter()
            .fold(line.trim_start(), |rest, word| rest.trim_start_matches(word));
        let rest = rest.strip_prefix(anchor);
        // `: 2DUP` must not find `: 2DUPLICATE`, nor `fn find` find `fn find_all`.
        rest.is_some_and(|rest| match anchor.starts_with(": ") {
            true => rest.starts_with(' '),
            false => !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'),
        })
    };
    let found = Vec::from_iter((0..lines.len()).filter(|&index| begins(lines[index])));
    let [first] = found[..] else { bail!("the anchor `{anchor}` matches {} lines", found.len()) };

    let is_preamble =
        |line: &&&str| ["///", "#["].iter().any(|mark| line.trim_start().starts_with(mark));
    let start = first - lines[..first].iter().rev().take_while(is_preamble).count();
    let is_inside = |line: &&&str| line.is_empty() || indent(line) > indent(lines[first]);
    let closes = |line: &&str| {
        indent(line) == indent(lines[first]) && line.trim_start().starts_with(['}', ']', ')', '"'])
    };
    let after = |line: usize| {
        let end = line + 1 + lines[line + 1..].iter().take_while(is_inside).count();
        end + usize::from(lines.get(end).is_some_and(closes))
    };
    let mut end = after(first);
    // A signature of several lines closes one bracket and opens another.
    if end > first + 1 && lines[end - 1].ends_with('{') {
        end = after(end - 1);
    }
    end -= lines[..end].iter().rev().take_while(|line| line.is_empty()).count();
    Ok(start..end)
}

pub fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
