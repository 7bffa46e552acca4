//! `transforth compare`: one piece of Forth on every stage.

use crate::Rung;
use crate::report::{BAD, GOOD, Report};
use serde_json::{Value, json};
use std::io::{self, Write};
use transforth_common::cases::Outcome;

pub struct Comparison {
    source: String,
    results: Vec<(&'static Rung, Outcome)>,
}

pub fn run(source: String) -> Comparison {
    let results = Rung::all().map(|rung| (rung, rung.run(&source))).collect();
    Comparison { source, results }
}

impl Report for Comparison {
    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.results.iter().try_for_each(|(rung, outcome)| {
            let style = if outcome.error.is_some() { BAD } else { GOOD };
            writeln!(out, "{:<6}  {style}{outcome}{style:#}", rung.name)
        })
    }

    fn json(&self) -> Value {
        let result = |(rung, outcome): &(&Rung, Outcome)| json!({ "stage": rung.name, "output": outcome.output, "error": outcome.error });
        json!({ "source": self.source, "results": Value::from_iter(self.results.iter().map(result)) })
    }
}
