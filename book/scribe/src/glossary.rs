//! Each word's entry, as a row of Appendix A and as data for the search. The stages say where they
//! define it, and the listings say which sections show those lines.

use crate::catalogue::{Catalogue, Section, entry_id};
use crate::files::upwards;
use crate::markdown::{cell, effect, file_link};
use serde_json::json;
use std::collections::HashMap;
use std::sync::LazyLock;
use transforth::{LADDER, Rung};
use transforth_common::glossary::{self, Gloss};
use transforth_common::{Line, Recorder};
use transforth_terminal::Repl;

/// `book/live/words.js` reads it.
pub const INDEX: &str = "book/src/appendix/word-index.js";

/// How one stage defines a word.
struct Definition {
    stage: u32,
    language: &'static str,
    /// Paths, each with the index of a line.
    places: Vec<(String, usize)>,
}

static DEFINITIONS: LazyLock<HashMap<&str, Vec<Definition>>> = LazyLock::new(|| {
    let mut definitions = HashMap::<_, Vec<_>>::new();
    for rung in LADDER {
        let (mut stage, recorder) = ((rung.boot)(), Recorder::default());
        let (mut repl, words) = (Repl::new(stage.as_ref()), stage.words());
        for gloss in glossary::all() {
            let found = words.iter().rfind(|word| word.name.eq_ignore_ascii_case(gloss.name));
            let Some(word) = found else { continue };
            stage.io().host = Box::new(recorder.clone());
            let line = Line { text: format!("LOCATE {}", gloss.name), ..Line::default() };
            _ = repl.respond(stage.as_mut(), [line]);
            let places = recorder.take().lines().filter_map(place).collect();
            let language = if word.is_primitive { "Rust" } else { "Forth" };
            let definition = Definition { stage: rung.number, language, places };
            definitions.entry(gloss.name).or_default().push(definition);
        }
    }
    definitions
});

/// A line such as `stages/common/forth/stack.fth:5`.
fn place(line: &str) -> Option<(String, usize)> {
    let (path, number) = line.split_once(':').filter(|_| line.starts_with("stages/"))?;
    Some((path.to_owned(), number.parse::<usize>().ok()? - 1))
}

fn definitions(gloss: &Gloss) -> &'static [Definition] {
    DEFINITIONS.get(gloss.name).map_or(&[], Vec::as_slice)
}

/// For each definition, the first section that shows it, if any does. A chapter is named once.
fn sections<'a>(gloss: &Gloss, catalogue: &'a Catalogue) -> Vec<&'a Section> {
    let mut sections = Vec::<&Section>::new();
    for Definition { places, .. } in definitions(gloss) {
        let first = catalogue.all().iter().find(|it| {
            !it.is_diff
                && places.iter().any(|(path, line)| it.path == *path && it.lines.contains(line))
        });
        let is_new = |new: &&Section| sections.iter().all(|old| old.file != new.file);
        sections.extend(first.map(|sighting| &sighting.section).filter(is_new));
    }
    sections
}

/// `glossary STAGE`: the words that a stage brings.
pub fn table(rung: &Rung, page: &str, catalogue: &Catalogue) -> String {
    let top = upwards(page.trim_start_matches("book/src/"));
    let mut markdown =
        "| Word | Stack effect | Written in | Meaning |\n|---|---|---|---|\n".to_owned();
    for gloss in glossary::all().iter().filter(|gloss| gloss.stage == rung.number) {
        let mark = match (gloss.is_from_gforth, gloss.is_standard) {
            (true, _) => " ‡",
            (_, true) => "",
            _ => " †",
        };
        let word = format!("<a id=\"{}\"></a>`{}`{mark}", entry_id(gloss.name), cell(gloss.name));
        let link = |section: &Section| format!("[{}]({top}{})", section.chapter, section.url("md"));
        let built =
            match Vec::from_iter(sections(gloss, catalogue).into_iter().map(link)).join(", ") {
                links if links.is_empty() => links,
                links => format!("<br><small>Explained in {links}</small>"),
            };
        let (effect, origin, meaning) =
            (effect(gloss.effect), origin(gloss, page), cell(gloss.meaning));
        markdown += &format!("| {word} | `{effect}` | {origin} | {meaning}{built} |\n");
    }
    markdown
}

/// Such as "Rust; Forth from 3", with links to the files.
fn origin(gloss: &Gloss, page: &str) -> String {
    let mut changes = Vec::from_iter(definitions(gloss));
    changes.dedup_by_key(|definition| definition.language);
    let phrase = |Definition { stage, language, places }: &Definition| {
        let link = places.first().map(|(path, _)| file_link(language, path, page));
        let since = (*stage != gloss.stage).then(|| format!(" from {stage}"));
        link.unwrap_or(language.to_string()) + &since.unwrap_or_default()
    };
    Vec::from_iter(changes.into_iter().map(phrase)).join("; ")
}

/// It is a script, since a page that is opened from a file may not fetch data.
pub fn index(catalogue: &Catalogue) -> String {
    let row = |gloss: &Gloss| {
        let sections = sections(gloss, catalogue).into_iter();
        let sections = Vec::from_iter(sections.map(|it| [it.name(), it.url("html")]));
        let Gloss { name, effect, meaning, .. } = gloss;
        format!("{},\n", json!([name, entry_id(name), effect, meaning, sections]))
    };
    let rows = String::from_iter(glossary::all().iter().map(row));
    format!("// `cargo book bless` writes this, for the search.\nwindow.wordIndex = [\n{rows}];\n")
}
