//! Tries the reader's answer to an exercise on its cases.

use crate::session::{Limit, Line, Session, boot};
use serde_json::{Value, json};
use transforth_common::Source;
use transforth_common::cases::{self, Outcome, quote};

/// The answer is read by itself first. An error in it would show in every case as something else.
pub fn check(stage: &str, given: &str, answer: &[String], cases: &str) -> Result<Value, String> {
    let mut session = Session::start(stage, given)?;
    let lines = answer.iter().map(|text| Line { text: text.clone(), limit: Some(Limit::Budget) });
    let failed = lines.map(|line| session.feed(&line)).find(|answer| answer.fault.is_some());
    let ending = failed.unwrap_or_else(|| session.finish());
    if ending.fault.is_some() {
        return Ok(json!({ "refusal": ending, "verdicts": [] }));
    }

    let (boot, answer) =
        (boot(stage)?, String::from_iter(answer.iter().map(|it| format!("{it}\n"))));
    let cases = cases::parse(Source::text("cases", cases)).map_err(|it| it.to_string())?;
    let verdicts = cases.iter().map(|case| {
        let outcome = Outcome::of(boot, &format!("{given}{answer}{}", case.source));
        json!({
            "source": quote(&case.source),
            "expected": case.expected.to_string(),
            "actual": outcome.to_string(),
            "passed": case.accepts(&outcome),
        })
    });
    Ok(json!({ "verdicts": Vec::from_iter(verdicts) }))
}
