//! The glossary feeds the hints, `check --standard` and an appendix, so it must be true.

use pretty_assertions::assert_eq;
use std::collections::BTreeSet;
use transforth::{LADDER, topics};
use transforth_common::glossary;

#[test]
fn a_stage_has_its_own_words_and_all_earlier_ones_and_no_more() {
    for rung in LADDER {
        let words = (rung.boot)().words().into_iter().map(|word| word.name.to_ascii_uppercase());
        let due = glossary::all().iter().filter(|gloss| gloss.stage <= rung.number);
        let due = BTreeSet::from_iter(due.map(|gloss| gloss.name.to_owned()));
        assert_eq!(BTreeSet::from_iter(words), due, "{}", rung.name);
    }
}

#[test]
fn words_lists_each_name_once_and_the_newest_first() {
    for rung in LADDER {
        let listed = rung.run(": ONE ; : Two ; : DUP ; : GONE ; FORGET GONE WORDS").output;
        let listed = Vec::from_iter(listed.split_whitespace());
        let built_in = glossary::all().iter().filter(|gloss| gloss.stage <= rung.number).count();
        assert_eq!(listed.len(), built_in + 2, "{}", rung.name);
        let yours = listed.into_iter().filter(|&name| name != "DUP").take(2);
        assert_eq!(Vec::from_iter(yours), ["Two", "ONE"], "{}", rung.name);
    }
}

#[test]
fn every_word_appears_in_the_table() {
    let sources = topics().iter().flat_map(|topic| &topic.cases).map(|case| &case.source);
    let words = sources.flat_map(|source| source.split_whitespace());
    let used = BTreeSet::from_iter(words.map(str::to_ascii_uppercase));
    let unused =
        glossary::all().iter().map(|gloss| gloss.name).filter(|name| !used.contains(*name));
    // What WORDS prints differs on every stage, so it has the test above.
    assert_eq!(Vec::from_iter(unused), ["WORDS"]);
}

/// What an effect such as `( d -- flag ; F: r -- )` takes and leaves on one of the two stacks.
fn items(effect: &str, is_float: bool) -> (Vec<&str>, Vec<&str>) {
    let mut parts = effect.trim_matches(['(', ')']).split(" ; ").map(str::trim);
    let part = parts.find(|part| part.starts_with("F:") == is_float).unwrap_or("--");
    let (takes, leaves) = part.trim_start_matches("F:").split_once("--").unwrap();
    let is_double =
        |item: &str| matches!(item.trim_matches(|c: char| !c.is_alphabetic()), "d" | "ud");
    let cells = |items| {
        let items = str::split_whitespace(items);
        Vec::from_iter(
            items.flat_map(|item| if is_double(item) { vec![item, "high"] } else { vec![item] }),
        )
    };
    (cells(takes), cells(leaves))
}

/// Runs each word whose effect is plain items in and out, and counts what it leaves.
#[test]
fn stack_effects_add_up() {
    let (mut checked, mut wrong) = (0, Vec::new());
    for rung in LADDER {
        for gloss in glossary::all().iter().filter(|gloss| gloss.stage <= rung.number) {
            if ["\"", "...", "|"].iter().any(|mark| gloss.effect.contains(mark)) {
                continue;
            }
            let [(takes, leaves), (floats, results)] =
                [false, true].map(|is_float| items(gloss.effect, is_float));
            let value = |item: &&str| match *item {
                "high" => "0 ",
                _ if item.starts_with("addr") => "V ",
                _ => "1 ",
            };
            let setup =
                if takes.iter().any(|item| value(item) == "V ") { "VARIABLE V" } else { "" };
            let arguments =
                String::from_iter(takes.iter().map(value)) + &"1E ".repeat(floats.len());
            let count_floats = if rung.number >= 6 { "FDEPTH" } else { "0" };
            let source = format!("{setup} {arguments} {} CR DEPTH . {count_floats} .", gloss.name);
            let outcome = rung.run(&source);
            // Words for the compiler cannot run alone, and BYE prints nothing.
            if let (None, Some((_, depths))) = (&outcome.error, outcome.output.rsplit_once('\n')) {
                checked += 1;
                if depths != format!("{} {} ", leaves.len(), results.len()) {
                    wrong.push(format!("{} on {}: {depths}", gloss.name, rung.name));
                }
            }
        }
    }
    assert_eq!(wrong, Vec::<String>::new());
    assert!(checked > 800, "only {checked} effects were checked");
}
