//! `transforth diff`: what the step from one stage to another does to the table.

use crate::report::{BAD, GOOD, HEADING, NOTE, Report, outcome_json};
use crate::{Rung, Topic, parallel, table};
use anstyle::Style;
use serde_json::{Value, json};
use std::collections::HashSet;
use std::io::{self, Write};
use transforth_common::cases::{Case, Outcome, quote};

pub struct Diff {
    from: &'static Rung,
    to: &'static Rung,
    differences: Vec<Difference>,
    words_gained: Vec<String>,
    words_lost: Vec<String>,
    /// Whether to leave out the cases themselves.
    is_summary: bool,
}

struct Difference {
    kind: Kind,
    topic: &'static str,
    case: &'static Case,
    before: Outcome,
    after: Outcome,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The table accepts only the second stage's result.
    Gained,
    /// The table accepts both results, because it has a case for each.
    Changed,
    /// The table accepts only the first stage's result.
    Lost,
}

const KINDS: [(Kind, &str, char, Style); 3] = [
    (Kind::Gained, "gained", '+', GOOD),
    (Kind::Changed, "changed", '~', NOTE),
    (Kind::Lost, "lost", '-', BAD),
];

pub fn between(
    from: &'static Rung,
    to: &'static Rung,
    topics: &[&'static Topic],
    is_summary: bool,
) -> Diff {
    let (differences, words_gained, words_lost) =
        (differences(from, to, topics), words_beyond(to, from), words_beyond(from, to));
    Diff { from, to, differences, words_gained, words_lost, is_summary }
}

fn differences(from: &Rung, to: &Rung, topics: &[&'static Topic]) -> Vec<Difference> {
    let cases = Vec::from_iter(table::select(topics));
    let outcomes = parallel::map(&cases, |(_, case)| [from, to].map(|rung| rung.run(&case.source)));
    let mut differences: Vec<Difference> = Vec::new();
    for ((topic, case), [before, after]) in cases.into_iter().zip(outcomes) {
        let twins = || table::select(&[]).filter(|(_, twin)| twin.source == case.source);
        let is_accepted = |outcome| twins().any(|(_, twin)| twin.accepts(outcome));
        let kind = match (case.accepts(&before), case.accepts(&after)) {
            (false, false) | (true, true) => continue,
            _ if is_accepted(&before) && is_accepted(&after) => Kind::Changed,
            (false, true) => Kind::Gained,
            (true, false) => Kind::Lost,
        };
        // Of a source's two cases, the later has the comment that explains the change.
        differences.retain(|earlier| earlier.case.source != case.source);
        differences.push(Difference { kind, topic: topic.name, case, before, after });
    }
    differences
}

/// The names that one stage has and the other lacks, oldest first.
fn words_beyond(rung: &Rung, other: &Rung) -> Vec<String> {
    let names = |rung: &Rung| (rung.boot)().words().into_iter().map(|word| word.name);
    let mut known = HashSet::<String>::from_iter(names(other));
    names(rung).filter(|name| known.insert(name.clone())).collect()
}

impl Diff {
    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Difference> {
        self.differences.iter().filter(move |difference| difference.kind == kind)
    }

    /// Each topic in which anything differs, with a count for each of the [`KINDS`].
    fn by_topic(&self) -> impl Iterator<Item = (&'static str, [usize; 3])> {
        self.differences.chunk_by(|a, b| a.topic == b.topic).map(|chunk| {
            let count = |kind| chunk.iter().filter(|difference| difference.kind == kind).count();
            (chunk[0].topic, KINDS.map(|(kind, ..)| count(kind)))
        })
    }

    fn write_cases(&self, out: &mut dyn Write) -> io::Result<()> {
        let (from, to) = (self.from.name, self.to.name);
        for (kind, _, sign, style) in KINDS {
            for Difference { case, before, after, .. } in self.of_kind(kind) {
                let comment = if case.comment.is_empty() { "" } else { "  // " };
                let source = quote(&case.source);
                writeln!(out, "{style}{sign} {source}{style:#}{comment}{}", case.comment)?;
                writeln!(out, "    {from:<6}  {before}\n    {to:<6}  {after}")?;
            }
        }
        writeln!(out)
    }

    fn write_topics(&self, out: &mut dyn Write) -> io::Result<()> {
        let kinds = KINDS.map(|(_, name, ..)| format!("{name:>9}")).concat();
        writeln!(out, "{HEADING}{:<12}{kinds}{HEADING:#}", "topic")?;
        for (topic, counts) in self.by_topic() {
            write!(out, "{topic:<12}")?;
            for (count, (.., style)) in counts.into_iter().zip(KINDS) {
                let style = if count == 0 { Style::new().dimmed() } else { style };
                write!(out, "{style}{count:>9}{style:#}")?;
            }
            writeln!(out)?;
        }
        writeln!(out)
    }
}

/// A heading, and under it the names in lines that fit a terminal.
fn write_words(out: &mut dyn Write, heading: &str, names: &[String]) -> io::Result<()> {
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut().filter(|line| line.len() + name.len() < 78) {
            Some(line) => *line += &format!(" {name}"),
            None => lines.push(format!("  {name}")),
        }
    }
    writeln!(out, "{HEADING}{heading}: {}{HEADING:#}", names.len())?;
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

impl Report for Diff {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        if !self.differences.is_empty() {
            if !self.is_summary {
                self.write_cases(out)?;
            }
            self.write_topics(out)?;
        }
        if self.words_gained.len() + self.words_lost.len() > 0 {
            write_words(out, "words gained", &self.words_gained)?;
            write_words(out, "words lost", &self.words_lost)?;
            writeln!(out)?;
        }
        let (from, to) = (self.from.name, self.to.name);
        let counts = KINDS.map(|(kind, name, ..)| format!("{} {name}", self.of_kind(kind).count()));
        writeln!(out, "{HEADING}{from} -> {to}: {}{HEADING:#}", counts.join(", "))
    }

    fn json(&self) -> Value {
        let entry = |difference: &Difference| {
            json!({
                "topic": difference.topic,
                "source": difference.case.source,
                "comment": difference.case.comment,
                "from": outcome_json(&difference.before),
                "to": outcome_json(&difference.after),
            })
        };
        let row = |(topic, [gained, changed, lost]): (&str, [usize; 3])| {
            json!({
                "topic": topic,
                "gained": gained,
                "changed": changed,
                "lost": lost,
            })
        };
        let mut report = json!({ "from": self.from.name, "to": self.to.name });
        if !self.is_summary {
            for (kind, name, ..) in KINDS {
                report[name] = self.of_kind(kind).map(entry).collect();
            }
        }
        report["topics"] = self.by_topic().map(row).collect();
        report["words"] = json!({ "gained": self.words_gained, "lost": self.words_lost });
        report
    }
}
