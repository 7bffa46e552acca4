//! Listings, cut from the sources by how they begin, so that the sources need no markers.

use crate::markdown::{block, label};
use crate::part::Part;
use crate::{checkout, files, read, short};
use anyhow::{Context, Result, bail, ensure};
use similar::TextDiff;
use std::collections::BTreeSet;
use std::ops::Range;

/// `listing PATH`. Each line of the input is an anchor; with none, the whole file is shown.
pub fn write(part: &Part) -> Result<String> {
    let path = part.argument(0)?;
    let source = read(&checkout().join(path))?;
    let text = match part.input.as_str() {
        "" => source,
        anchors if path.ends_with(".tiny") => paragraphs(&source, anchors)?,
        anchors => cut(&source, anchors)?,
    };
    let language = match path.rsplit('.').next() {
        Some("fth" | "mind") => "forth",
        Some("rs") => "rust",
        Some("tiny") => "bytecode",
        Some("cases") => "cases",
        _ => "text",
    };
    Ok(block(language, &text) + &label(path))
}

/// Bytecode has no items to go by. An anchor takes the paragraph that it begins.
fn paragraphs(source: &str, anchors: &str) -> Result<String> {
    let paragraph = |anchor: &str| {
        let found = source
            .split("\n\n")
            .map(|text| text.trim_start_matches('\n'))
            .find(|text| text.starts_with(anchor));
        found
            .map(|text| format!("{text}\n"))
            .with_context(|| format!("no paragraph begins with `{anchor}`"))
    };
    Ok(anchors.lines().map(paragraph).collect::<Result<Vec<_>>>()?.join("\n"))
}

fn cut(source: &str, anchors: &str) -> Result<String> {
    let lines = Vec::from_iter(source.lines());
    let (mut text, mut previous_end) = (String::new(), None);
    for anchor in anchors.lines() {
        let item = item(&lines, anchor)?;
        if previous_end.is_some_and(|end| end != item.start) {
            text.push('\n');
        }
        let margin = indent(lines[item.start]);
        text.extend(
            lines[item.clone()]
                .iter()
                .map(|line| format!("{}\n", line.get(margin..).unwrap_or(""))),
        );
        previous_end = Some(item.end);
    }
    Ok(text)
}

/// The one line that starts with `anchor`, its doc comment, and all that is indented under it.
fn item(lines: &[&str], anchor: &str) -> Result<Range<usize>> {
    let begins = |line: &str| {
        let rest = line.trim_start().trim_start_matches("pub ").trim_start_matches("pub(crate) ");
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

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// `changes OLD NEW`: every difference between the Rust files of two folders.
pub fn changes(part: &Part) -> Result<String> {
    let folders = [part.argument(0)?, part.argument(1)?].map(|folder| checkout().join(folder));
    let mut names = BTreeSet::new();
    for folder in &folders {
        for file in files(folder, "rs")? {
            names.insert(file.strip_prefix(folder)?.to_owned());
        }
    }
    let mut diff = String::new();
    for name in names {
        let paths = folders.each_ref().map(|folder| folder.join(&name));
        let [old, new] = paths.each_ref().map(|path| read(path).unwrap_or_default());
        let [from, to] = paths.each_ref().map(|path| short(path));
        let lines = TextDiff::from_lines(&old, &new);
        diff += &lines.unified_diff().context_radius(1).header(&from, &to).to_string();
    }
    ensure!(!diff.is_empty(), "the folders are the same");
    Ok(block("diff", &diff))
}

#[cfg(test)]
mod tests {
    use super::cut;

    #[test]
    fn an_item_is_cut_whole_with_its_doc_comment() {
        let source = "impl A {\n    /// Doc.\n    pub fn a() {\n        x;\n\n        y;\n    }\n\n    fn ab() {}\n}\n";
        assert_eq!(cut(source, "fn a").unwrap(), "/// Doc.\npub fn a() {\n    x;\n\n    y;\n}\n");
        assert_eq!(cut(source, "fn ab").unwrap(), "fn ab() {}\n");
    }

    #[test]
    fn a_long_signature_keeps_its_body() {
        let function = "fn a(\n    b: u8,\n) -> u8 {\n    b\n}\n";
        assert_eq!(cut(&format!("{function}\nfn c() {{}}\n"), "fn a").unwrap(), function);
    }

    #[test]
    fn forth_words_that_are_apart_stay_apart() {
        let source = ": A 1 ;\n: A+ ( -- n )\n    2 ;\n\n: C 3 ;\n";
        assert_eq!(cut(source, ": A\n: A+\n: C").unwrap(), source);
        assert!(cut(source, ":").unwrap_err().to_string().contains("matches 3 lines"));
    }
}
