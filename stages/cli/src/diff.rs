//! `transforth diff`: what the step from one stage to another does to the table.

use crate::report::{BAD, GOOD, HEADING, NOTE, Report, outcome_json};
use crate::{Rung, Topic, table};
use anstyle::Style;
use serde_json::{Value, json};
use std::io::{self, Write};
use transforth_common::cases::{Case, Outcome, quote};

pub struct Diff {
    from: &'static Rung,
    to: &'static Rung,
    differences: Vec<Difference>,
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

pub fn between(from: &'static Rung, to: &'static Rung, topics: &[&'static Topic]) -> Diff {
    let mut differences: Vec<Difference> = Vec::new();
    for (topic, case) in table::select(topics) {
        let (before, after) = (from.run(&case.source), to.run(&case.source));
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
    Diff { from, to, differences }
}

impl Diff {
    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Difference> {
        self.differences.iter().filter(move |difference| difference.kind == kind)
    }
}

impl Report for Diff {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (from, to) = (self.from.name, self.to.name);
        for (kind, _, sign, style) in KINDS {
            for Difference { case, before, after, .. } in self.of_kind(kind) {
                let comment = if case.comment.is_empty() { "" } else { "  // " };
                writeln!(
                    out,
                    "{style}{sign} {}{style:#}{comment}{}",
                    quote(&case.source),
                    case.comment
                )?;
                writeln!(out, "    {from:<6}  {before}\n    {to:<6}  {after}")?;
            }
        }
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
        let mut report = json!({ "from": self.from.name, "to": self.to.name });
        for (kind, name, ..) in KINDS {
            report[name] = self.of_kind(kind).map(entry).collect();
        }
        report
    }
}
