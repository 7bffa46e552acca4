//! Lists and tables that are drawn from the code: cases and limits.

use crate::markdown::{block, hidden};
use crate::wrap;
use anyhow::{Result, ensure};
use transforth::{TINY, topics};
use transforth_common::cases::quote;
use transforth_common::limits;

/// `gained`: the cases of the topics that this chapter covers.
pub fn gained(path: &str, page: &str) -> Result<String> {
    let mut markdown = String::new();
    for topic in topics().iter().filter(|topic| path == format!("book/src/{}", topic.chapter.file))
    {
        let title = topic.chapter.title;
        ensure!(page.starts_with(&format!("# {title}\n")), "`check` calls this chapter {title:?}");
        let lines = Vec::from_iter(topic.cases.iter().map(|case| case.place.line.text.as_str()));
        let summary = format!("The {} cases of tests/cases/{}.cases", lines.len(), topic.name);
        markdown += &hidden(&summary, &list(&lines));
    }
    ensure!(!markdown.is_empty(), "no topic of the table belongs to this chapter");
    Ok(markdown)
}

/// `shortfall`: the cases that `tiny` fails, by cause. Each line of the input is a cause, then
/// ` | `, then the texts of which a case's source or result has one. None may be left over.
pub fn shortfall(causes: &str) -> Result<String> {
    let due = topics().iter().flat_map(|topic| &topic.cases).filter(|case| TINY.is_due(case));
    let results = Vec::from_iter(due.map(|case| (case, TINY.run(&case.source))));
    let failures = results.iter().filter(|(case, outcome)| !case.accepts(outcome));
    let mut lines = Vec::from_iter(
        failures.map(|(case, outcome)| format!("{} gives {outcome}", quote(&case.source))),
    );
    let (passed, all) = (results.len() - lines.len(), results.len());

    let share = passed * 100 / all;
    let mut markdown =
        format!("<p>It passes {passed} of those {all} cases, or {share}%. The rest:</p>\n");
    for (cause, signs) in causes.lines().filter_map(|line| line.split_once(" | ")) {
        let matching = Vec::from_iter(
            lines.extract_if(.., |line| signs.split(" | ").any(|sign| line.contains(sign))),
        );
        ensure!(!matching.is_empty(), "no case fails because of this: {cause}");
        markdown += &hidden(&format!("{cause}: {}", matching.len()), &list(&matching));
    }
    ensure!(lines.is_empty(), "these failures have no cause:\n{}", lines.join("\n"));
    Ok(markdown)
}

/// A block of cases. A long one is folded, so that it can be read without scrolling.
fn list(lines: &[impl AsRef<str>]) -> String {
    block("cases", &String::from_iter(lines.iter().map(|line| wrap::case(line.as_ref()) + "\n")))
}

/// `limits`: the constants of `limits.rs`.
pub fn limits() -> String {
    let rows = [
        ("Cells on the data stack", limits::STACK_CELLS, "stack overflow"),
        ("Cells on the return stack", limits::STACK_CELLS, "return stack overflow"),
        (
            "Stages 1 to 3: nested calls (later, each takes a cell of the return stack)",
            limits::CALL_DEPTH,
            "call stack overflow",
        ),
        ("Stages 1 and 2: words, plus the items in them", limits::MEMORY_ITEMS, "out of memory"),
        ("Stage 3: cells, plus the addresses in lists", limits::MEMORY_ITEMS, "out of memory"),
        (
            "From stage 4: the address at which the dictionary ends",
            limits::DICTIONARY_BYTES,
            "out of memory",
        ),
        (
            "From stage 4: bytes in a name or a string",
            limits::TEXT_BYTES,
            "name or string longer than",
        ),
        ("From stage 5: open files, and so nested includes", limits::OPEN_FILES, "files are open"),
        (
            "From stage 6: cells on the float stack, and on that of locals",
            limits::STACK_CELLS,
            "stack overflow",
        ),
        (
            "From stage 6: bytes from `ALLOT` and `ALLOCATE` together",
            limits::MEMORY_BYTES,
            "out of memory",
        ),
        ("From stage 6: files open through the File words", limits::OPEN_FILES, "too many files"),
        ("Bytes in the files of one case", limits::RAM_DISK_BYTES, "no storage space"),
        ("Bytes in a line (in UTF-16, pairs of bytes)", limits::LINE_BYTES, "line longer than"),
        ("Steps of one case, or of `compare`", limits::CASE_STEPS as usize, "step budget used up"),
        (
            "Bytes printed by one case, or by `compare`",
            limits::CASE_OUTPUT,
            "cannot write the output",
        ),
    ];
    let row = |(what, limit, error): (&str, usize, &str)| {
        format!("| {what} | {} | {error} |\n", with_commas(limit))
    };
    format!("| What | Limit | The error says |\n|---|--:|---|\n{}", rows.map(row).concat())
}

fn with_commas(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
