//! The table of a stage's files. Each must have a row, and so a sentence on what it is or why it may
//! be skipped. Which chapters show it is found out.

use crate::catalogue::{Catalogue, STAGES, sources};
use crate::files::upwards;
use crate::markdown::file_link;
use crate::part::Part;
use crate::{Texts, checkout, read};
use anyhow::{Context, Result, ensure};
use std::collections::BTreeMap;

/// What "nearly all" means, in lines of a hundred.
const NEARLY_ALL: usize = 95;

/// `files FOLDER [whole]`, and after it rows whose first cell is a file and whose last is a sentence.
/// With `whole`, the listings must show nearly all of the code.
pub fn write(part: &Part, page: &str, catalogue: &Catalogue) -> Result<String> {
    let folder = part.argument(0)?;
    let mut unnamed = sources(folder)?;
    if part.has("whole") {
        check_shown(&unnamed, catalogue)?;
    }
    let mut table = "| File | Shown in | |\n|---|---|---|\n".to_owned();
    for row in part.body.lines().filter(|row| row.contains('.')) {
        let cells = Vec::from_iter(row.trim_matches('|').split(" | ").map(str::trim));
        let name = cells[0].trim_start_matches('[').split(']').next().unwrap_or_default();
        let path = format!("{folder}/{name}");
        let index = unnamed.iter().position(|other| *other == path);
        unnamed.remove(index.with_context(|| format!("there is no {path}, or it has two rows"))?);
        let sentence = cells[1..].last().filter(|cell| cell.ends_with('.'));
        let sentence = sentence.with_context(|| format!("{path} needs a sentence"))?;
        let chapters = chapters(&path, page, catalogue);
        table += &format!("| {} | {chapters} | {sentence} |\n", file_link(name, &path, page));
    }
    ensure!(unnamed.is_empty(), "no row says what these are: {}", unnamed.join(", "));
    Ok(table)
}

fn chapters(path: &str, page: &str, catalogue: &Catalogue) -> String {
    let top = upwards(page.trim_start_matches("book/src/"));
    let mut sections = Vec::from_iter(catalogue.in_file(path).map(|it| &it.section));
    sections.dedup_by_key(|section| &section.file);
    let links = sections.iter().map(|it| match page.strip_prefix("book/src/") == Some(&it.file) {
        true => "This page".to_owned(),
        false => format!("[{}]({top}{})", it.chapter, it.url("md")),
    });
    if sections.is_empty() { "*Skip it*".to_owned() } else { Vec::from_iter(links).join(", ") }
}

fn check_shown(paths: &[String], catalogue: &Catalogue) -> Result<()> {
    let (mut all, mut missed) = (0, BTreeMap::<&str, Vec<usize>>::new());
    for path in paths {
        let source = read(&checkout().join(path))?;
        for (index, _) in source.lines().enumerate().filter(|(_, line)| is_code(line)) {
            all += 1;
            if !catalogue.in_file(path).any(|sighting| sighting.lines.contains(&index)) {
                missed.entry(path).or_default().push(index + 1);
            }
        }
    }
    let shown = 100 - (missed.values().map(Vec::len).sum::<usize>() * 100).div_ceil(all.max(1));
    ensure!(shown >= NEARLY_ALL, "the listings show {shown}% of the code, and not {missed:?}");
    Ok(())
}

/// Not a blank line, a comment, an import, or the frame of an `impl`.
fn is_code(line: &str) -> bool {
    !line.is_empty()
        && !["//!", "\\ ", "use ", "mod ", "impl ", "}"].iter().any(|it| line.starts_with(it))
}

/// Checks that every stage has its table.
pub fn check_all(pages: &Texts) -> Result<()> {
    STAGES.into_iter().try_for_each(|stage| {
        let is_whole = ["stage1", "stage2", "stage3"].contains(&stage);
        let part = format!("<!-- files stages/{stage}{} -->", if is_whole { " whole" } else { "" });
        ensure!(pages.values().any(|page| page.contains(&part)), "no page has {part}");
        Ok(())
    })
}
