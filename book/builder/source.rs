//! The pages of source: one a file, with a link above each piece to the section that explains it.
//!
//! They are no chapters, or they would swamp the contents, the search and the page for printing.
//! Each is a copy of the chapter that lists its stage's files, with other text in it.

use crate::catalogue::{Catalogue, STAGES, Sighting, sources};
use crate::excerpt::language;
use crate::files::{checkout, escape, read};
use anyhow::{Context, Result};
use std::collections::BTreeSet;
use std::fs;
use std::ops::Range;
use std::path::Path;

/// Where a file's page is, from the top of the site.
pub fn url(path: &str) -> String {
    format!("source/{}.html", path.replace('/', "-"))
}

pub fn write_pages(catalogue: &Catalogue, site: &Path) -> Result<()> {
    if !site.join("source").is_dir() {
        return Ok(());
    }
    let mut paths = BTreeSet::from_iter(catalogue.all().iter().map(|it| it.path.clone()));
    for stage in STAGES {
        paths.extend(sources(&format!("stages/{stage}"))?);
    }
    for path in paths {
        let is_in = |stage: &&str| path.starts_with(&format!("stages/{stage}/"));
        let list = format!("{}.html", STAGES.into_iter().find(is_in).unwrap_or("common"));
        let page = read(&site.join("source").join(&list))?;
        let page = fill(&page, "title", &escape(&path))?;
        fs::write(site.join(url(&path)), fill(&page, "main", &text(&path, &list, catalogue)?)?)?;
    }
    Ok(())
}

/// The page, with other contents for one of its elements.
fn fill(page: &str, tag: &str, contents: &str) -> Result<String> {
    let (before, rest) =
        page.split_once(&format!("<{tag}>")).context("mdBook's pages have changed")?;
    let (_, after) =
        rest.split_once(&format!("</{tag}>")).context("mdBook's pages have changed")?;
    Ok(format!("{before}<{tag}>{contents}</{tag}>{after}"))
}

fn text(path: &str, list: &str, catalogue: &Catalogue) -> Result<String> {
    let source = read(&checkout().join(path))?;
    let lines = Vec::from_iter(source.lines());
    let sightings = Vec::from_iter(catalogue.in_file(path));
    // The innermost listings that have a line, since those say most about it.
    let sections_at = |line: usize| {
        let around = || sightings.iter().filter(move |it| it.lines.contains(&line));
        let least = around().map(|it| it.lines.len()).min();
        let innermost =
            around().filter(|it| Some(it.lines.len()) == least || it.lines.start == line);
        let mut links = Vec::from_iter(innermost.map(|sighting| link(sighting)));
        links.dedup();
        links
    };

    let mut pieces = Vec::<(Range<usize>, Vec<String>)>::new();
    for (index, line) in lines.iter().enumerate() {
        match (pieces.last_mut(), sections_at(index)) {
            (Some((span, links)), here) if line.is_empty() || *links == here => span.end += 1,
            (_, here) => pieces.push((index..index + 1, here)),
        }
    }
    let pieces = pieces.into_iter().map(|(span, links)| piece(path, &lines, span, &links));
    Ok(format!(
        "<h1 class=\"path\">{}</h1>\n<p><a href=\"{list}\">The other files</a></p>\n{}",
        escape(path),
        String::from_iter(pieces)
    ))
}

fn link(Sighting { section, is_diff, .. }: &Sighting) -> String {
    let verb = if *is_diff { "Compared in" } else { "Explained in" };
    format!("{verb} <a href=\"../{}\">{}</a>", section.url("html"), escape(&section.name()))
}

fn piece(path: &str, lines: &[&str], span: Range<usize>, links: &[String]) -> String {
    let numbers = (span.start + 1..=span.end).map(|n| format!("<span id=\"L{n}\">{n}</span>"));
    let (class, note) = match links {
        [] => ("piece", String::new()),
        _ => ("piece explained", format!("<p>{}</p>", links.join("<br>"))),
    };
    let code = String::from_iter(lines[span].iter().map(|line| escape(line) + "\n"));
    format!(
        "<div class=\"{class}\">{note}<div class=\"numbers\" aria-hidden=\"true\">{}</div>\
         <pre><code class=\"language-{}\">{code}</code></pre></div>\n",
        String::from_iter(numbers),
        language(path),
    )
}
