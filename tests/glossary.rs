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

/// Runs each word whose effect is plain cells in and out, and counts what it leaves.
#[test]
fn stack_effects_add_up() {
    let mut checked = 0;
    for rung in LADDER {
        for gloss in glossary::all().iter().filter(|gloss| gloss.stage <= rung.number) {
            let (takes, leaves) = gloss.effect.trim_matches(['(', ')']).split_once("--").unwrap();
            if ["\"", "...", "|"].iter().any(|mark| gloss.effect.contains(mark)) {
                continue;
            }
            let cells =
                takes.split_whitespace().map(|item| if item == "addr" { "V " } else { "1 " });
            let setup = if takes.contains("addr") { "VARIABLE V" } else { "" };
            let outcome = rung.run(&format!(
                "{setup} {} {} CR DEPTH .",
                String::from_iter(cells),
                gloss.name
            ));
            // Words for the compiler cannot run alone, and BYE prints nothing.
            if let (None, Some((_, depth))) = (&outcome.error, outcome.output.rsplit_once('\n')) {
                let expected = leaves.split_whitespace().count().to_string();
                assert_eq!(depth.trim(), expected, "{} on {}", gloss.name, rung.name);
                checked += 1;
            }
        }
    }
    assert!(checked > 55 * LADDER.len(), "only {checked} effects were checked");
}
