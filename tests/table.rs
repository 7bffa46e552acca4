//! Every stage runs every case.

use pretty_assertions::assert_eq;
use std::collections::HashSet;
use transforth::{LADDER, Rung, topics};
use transforth_common::cases::{Case, quote};

fn cases() -> impl Iterator<Item = &'static Case> {
    topics().iter().flat_map(|topic| &topic.cases)
}

#[test]
fn a_case_passes_on_the_stages_that_it_names() {
    let (mut actual, mut expected) = (String::new(), String::new());
    for rung in LADDER {
        for case in cases().filter(|case| case.stages.contains(&rung.number)) {
            let outcome = rung.run(&case.source);
            if !case.accepts(&outcome) {
                let heading = format!("{} {} {}", rung.name, case.place, quote(&case.source));
                actual += &format!("{heading}\n    {outcome}\n");
                expected += &format!("{heading}\n    {}\n", case.expected);
            }
        }
    }
    assert_eq!(actual, expected);
}

#[test]
fn a_case_fails_on_the_stages_just_outside_those() {
    let mut too_modest = Vec::new();
    for rung in LADDER {
        let is_neighbour = |case: &&Case| {
            *case.stages.start() == rung.number + 1 || *case.stages.end() == rung.number - 1
        };
        let passing =
            cases().filter(is_neighbour).filter(|case| case.accepts(&rung.run(&case.source)));
        too_modest.extend(passing.map(|case| format!("{} passes on {}", case.place, rung.name)));
    }
    assert_eq!(too_modest, Vec::<String>::new());
}

#[test]
fn each_stage_does_what_its_snapshot_says() {
    for rung in Rung::all() {
        let mut lines = String::new();
        for topic in topics() {
            for case in &topic.cases {
                let outcome = rung.run(&case.source);
                let mark = if case.accepts(&outcome) { "pass" } else { "FAIL" };
                lines += &format!("{mark} {}: {} -> {outcome}\n", topic.name, quote(&case.source));
            }
        }
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(rung.name, lines);
        });
    }
}

#[test]
fn every_file_of_cases_is_built_in() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let mut files =
        Vec::from_iter(files.map(|file| file.unwrap().file_name().into_string().unwrap()));
    let mut built_in = Vec::from_iter(topics().iter().map(|topic| format!("{}.cases", topic.name)));
    files.sort();
    built_in.sort();
    assert_eq!(files, built_in);
}

#[test]
fn no_case_is_written_twice() {
    let mut seen = HashSet::new();
    for case in cases() {
        assert!(seen.insert((&case.source, case.expected.to_string())), "{}", case.place);
    }
}
