//! Listings, cut from the sources, and the diff of two folders.

use crate::excerpt::{indent, language, spans};
use crate::markdown::{block, file_link};
use crate::part::Part;
use crate::{checkout, files, read, short};
use anyhow::{Result, ensure};
use similar::TextDiff;
use std::collections::BTreeSet;

/// `listing PATH`. Each line of the input is an anchor; with none, the whole file is shown.
pub fn write(part: &Part, page: &str) -> Result<String> {
    let path = part.argument(0)?;
    let text = cut(path, &read(&checkout().join(path))?, &part.input)?;
    let label = format!("<sup class=\"file\">{}</sup>\n", file_link(path, path, page));
    Ok(block(language(path), &text) + &label)
}

fn cut(path: &str, source: &str, anchors: &str) -> Result<String> {
    let lines = Vec::from_iter(source.lines());
    let (mut text, mut previous_end) = (String::new(), None);
    for span in spans(path, &lines, anchors)? {
        if previous_end.replace(span.end).is_some_and(|end| end != span.start) {
            text.push('\n');
        }
        let written = lines[span.clone()].iter().filter(|line| !line.is_empty());
        let margin = written.map(|line| indent(line)).min().unwrap_or(0);
        text.extend(
            lines[span].iter().map(|line| format!("{}\n", line.get(margin..).unwrap_or(""))),
        );
    }
    Ok(text)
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
    fn cut(source: &str, anchors: &str) -> anyhow::Result<String> {
        super::cut("any.rs", source, anchors)
    }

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
    fn a_file_that_begins_indented_loses_nothing() {
        let source = "    $x\n:x  ;\n";
        assert_eq!(cut(source, "").unwrap(), source);
    }

    #[test]
    fn forth_words_that_are_apart_stay_apart() {
        let source = ": A 1 ;\n: A+ ( -- n )\n    2 ;\n\n: C 3 ;\n";
        assert_eq!(cut(source, ": A\n: A+\n: C").unwrap(), source);
        assert!(cut(source, ":").unwrap_err().to_string().contains("matches 3 lines"));
    }
}
