//! Chooses for each word the chapter and the example that the REPL's `HELP` gives.

use crate::{Texts, chapters, part};
use anyhow::{Context, Result};
use transforth::{Chapter, Topic, topics};
use transforth_common::cases::{Case, Expected};
use transforth_common::glossary::{self, Gloss};

/// `stages/terminal/src/help.rs` describes it.
pub const FILE: &str = "stages/terminal/examples.tsv";

/// Of the cases that have no more tokens than this, the first is the best: it is the plainest.
const SHORT: usize = 16;

/// `pages` holds the chapters as they should be.
pub fn write(pages: &Texts) -> Result<String> {
    let listings =
        topics().iter().map(|topic| Ok((topic.chapter, listings(topic.chapter, pages)?)));
    let listings = listings.collect::<Result<Vec<_>>>()?;

    let mut text = String::new();
    for gloss in glossary::all() {
        let (chapter, example) = match choose(gloss, &listings) {
            Some((chapter, case)) => {
                let source = case.source.trim_end().replace('\n', "␤").replace('\t', " ");
                let first = *case.stages.start();
                let late = (first > gloss.stage).then(|| format!(" from stage {first}"));
                (chapter, format!("\t{source}\t{}{}", case.expected, late.unwrap_or_default()))
            }
            // What `WORDS` prints differs on every stage, so no case can hold it.
            None => {
                let code = format!("`{}`", gloss.name);
                let has_it = |chapter: &Chapter| {
                    page(*chapter, pages).is_ok_and(|page| page.contains(&code))
                };
                let chapter = topics().iter().map(|topic| topic.chapter).find(has_it);
                (chapter.with_context(|| format!("no case or chapter has {code}"))?, String::new())
            }
        };
        text += &format!("{}\t{}\t{}{example}\n", gloss.name, chapter.title, chapter.file);
    }
    Ok(text)
}

fn page(chapter: Chapter, pages: &Texts) -> Result<&String> {
    pages.get(&chapters(None).join(chapter.file)).context("a topic's chapter is missing")
}

fn listings(chapter: Chapter, pages: &Texts) -> Result<String> {
    let mut text = String::new();
    part::rewrite(chapter.file, page(chapter, pages)?, |part| {
        text += if part.kind == "listing" { part.body } else { "" };
        Ok(String::new())
    })?;
    Ok(text)
}

/// The chapter is the first that lists the word's definition, or else the one whose cases use it
/// most. The example is a short case that prints something, and holds as early as can be.
fn choose(gloss: &Gloss, listings: &[(Chapter, String)]) -> Option<(Chapter, &'static Case)> {
    let lateness = |case: &Case| {
        (
            matches!(case.expected, Expected::Fails(_)),
            case.is_only(),
            (*case.stages.start()).max(gloss.stage),
        )
    };
    let cases = topics().iter().flat_map(|topic| topic.cases.iter().map(move |case| (topic, case)));
    let mut cases = Vec::from_iter(cases.filter(|(_, case)| shows(case, gloss.name)));
    let earliest = cases.iter().map(|(_, case)| lateness(case)).min()?;
    cases.retain(|(_, case)| lateness(case) == earliest);

    let heads = [format!("\n: {} ", gloss.name), format!("({:?}, ", gloss.name)];
    let has_cases = |chapter: &Chapter| cases.iter().any(|(topic, _)| topic.chapter == *chapter);
    let listed = listings
        .iter()
        .find(|(chapter, text)| has_cases(chapter) && heads.iter().any(|head| text.contains(head)));
    let uses = |topic: &Topic| cases.iter().filter(|(it, _)| it.chapter == topic.chapter).count();
    let busiest = cases.iter().rev().max_by_key(|(topic, _)| uses(topic))?.0.chapter;
    let chapter = listed.map_or(busiest, |(chapter, _)| *chapter);

    let rank = |(topic, case): &&(&Topic, &Case)| {
        let is_dull = matches!(&case.expected, Expected::Prints(text) if text.trim().is_empty());
        (is_dull, topic.chapter != chapter, case.source.split_whitespace().count().max(SHORT))
    };
    cases.iter().min_by_key(rank).map(|&(_, case)| (chapter, case))
}

/// Whether a case runs the built-in word, and does not just define it anew or speak of it.
fn shows(case: &Case, name: &str) -> bool {
    let tokens = Vec::from_iter(case.source.split_whitespace());
    let after = |words: &[&str]| {
        tokens.windows(2).filter(|pair| pair[1] == name && words.contains(&pair[0])).count()
    };
    let quoted = after(&["'", "[']", "POSTPONE", "SEE", "FORGET"]);
    after(&[":", "VARIABLE", "CONSTANT", "CREATE"]) == 0
        && tokens.iter().filter(|&&token| token == name).count() > quoted
}
