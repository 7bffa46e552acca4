//! What the REPL says, apart from how it reads. The book's transcripts come from here too.

use std::fmt::Debug;
use transforth_common::{Failure, Line, Place, Result, Stage};

/// The prompt, which shows whether a definition or a comment is still open.
pub fn prompt(stage: &mut dyn Stage) -> &'static str {
    if is_midway(stage) { "... " } else { "> " }
}

pub fn is_midway(stage: &mut dyn Stage) -> bool {
    stage.is_defining() || stage.is_reading()
}

/// Interprets what was typed or pasted, then prints `ok` and the stack to the stage's host.
///
/// Whatever happens, the output ends at the start of a line.
pub fn respond(stage: &mut dyn Stage, lines: Vec<Line>) -> Result<(), Failure> {
    stage.io().take_last_printed();
    let result = lines.into_iter().try_for_each(|line| stage.feed(line));
    let last = stage.io().take_last_printed();
    conclude(stage, last, result)
}

/// Says `ok`, if all went well and nothing is left open. `last` is the last byte printed.
pub fn conclude(
    stage: &mut dyn Stage,
    last: Option<u8>,
    result: Result<(), Failure>,
) -> Result<(), Failure> {
    let reply = if result.is_ok() && !is_midway(stage) {
        let gap = if matches!(last, None | Some(b' ' | b'\n')) { "" } else { " " };
        let cells = (!stage.stack().is_empty()).then(|| format!(" {}", show_stack(stage.stack())));
        let floats = Some(stage.floats()).filter(|floats| !floats.is_empty());
        let floats = floats.map(|floats| format!(" F{}", show_stack(&floats)));
        format!("{gap}ok{}{}\n", cells.unwrap_or_default(), floats.unwrap_or_default())
    } else {
        (if matches!(last, None | Some(b'\n')) { "" } else { "\n" }).to_owned()
    };
    result.and(say(stage, &reply))
}

/// Prints the REPL's own text, at once.
pub fn say(stage: &mut dyn Stage, text: &str) -> Result<(), Failure> {
    let host = &mut stage.io().host;
    let written = host.write(text.as_bytes()).and_then(|()| host.flush());
    written.map_err(|error| Failure::new(error, Place::default()))
}

/// The stack in brackets, bottom first. Of a deep one, only the top.
pub fn show_stack(stack: &[impl Debug]) -> String {
    let (hidden, shown) = stack.split_at(stack.len().saturating_sub(16));
    let more = (!hidden.is_empty()).then(|| format!("({} more)", hidden.len()));
    let cells = more.into_iter().chain(shown.iter().map(|cell| format!("{cell:?}")));
    format!("[{}]", Vec::from_iter(cells).join(" "))
}
