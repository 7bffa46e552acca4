//! `transforth table`: how many cases of each topic each stage passes.

use crate::report::{GOOD, HEADING, NOTE, Report};
use crate::{Rung, Topic, parallel, topics};
use anstyle::Style;
use serde_json::{Value, json};
use std::io::{self, Write};

pub struct Overview(Vec<Row>);

struct Row {
    topic: &'static str,
    cases: usize,
    /// One count a stage, in the order of the ladder.
    passed: Vec<usize>,
}

pub fn count() -> Overview {
    let cells = Rung::all().flat_map(|rung| topics().iter().map(move |topic| (rung, topic)));
    let counts = parallel::map(&Vec::from_iter(cells), |(rung, topic)| {
        topic.cases.iter().filter(|case| case.accepts(&rung.run(&case.source))).count()
    });
    let row = |(index, topic): (usize, &'static Topic)| Row {
        topic: topic.name,
        cases: topic.cases.len(),
        passed: counts.chunks(topics().len()).map(|column| column[index]).collect(),
    };
    Overview(topics().iter().enumerate().map(row).collect())
}

impl Overview {
    fn total(&self) -> Row {
        let passed = |column: usize| self.0.iter().map(|row| row.passed[column]).sum();
        let cases = self.0.iter().map(|row| row.cases).sum();
        Row { topic: "all", cases, passed: (0..Rung::all().count()).map(passed).collect() }
    }
}

impl Report for Overview {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        let stages = String::from_iter(Rung::all().map(|rung| format!("{:>8}", rung.name)));
        writeln!(out, "{HEADING}{:<12}{:>6}{stages}{HEADING:#}", "topic", "cases")?;
        for row in self.0.iter().chain([&self.total()]) {
            write!(out, "{:<12}{:>6}", row.topic, row.cases)?;
            for &passed in &row.passed {
                let style = match passed {
                    0 => Style::new().dimmed(),
                    _ if passed == row.cases => GOOD,
                    _ => NOTE,
                };
                write!(out, "{style}{passed:>8}{style:#}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn json(&self) -> Value {
        let names = || Rung::all().map(|rung| rung.name);
        let row = |row: &Row| {
            let passed = Value::from_iter(names().zip(row.passed.iter().copied()));
            json!({ "topic": row.topic, "cases": row.cases, "passed": passed })
        };
        json!({ "stages": Value::from_iter(names()), "topics": Value::from_iter(self.0.iter().map(row)) })
    }
}
