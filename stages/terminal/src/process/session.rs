//! The read-eval-print loop, with a line editor on a terminal and without one on a pipe.

use super::ahead::{self, CTRL_C, CTRL_D, UP};
use super::editor::Editor;
use super::plain::{self, Plain};
use super::{complain, console, report};
use crate::Repl;
use crate::reply::{is_midway, prompt, say};
use std::io::{self, IsTerminal};
use transforth_common::{Error, Failure, Line, Place, Result, Source, Stage};

const ORIGIN: &str = "<input>";

/// What ends the typing of a line.
pub enum Typed {
    /// A paste may hold several.
    Line(Vec<u8>),
    CtrlC,
    CtrlD,
}

/// A way to get a line from a terminal.
pub trait Reader {
    /// `start` has been typed already.
    fn read(&mut self, stage: &dyn Stage, prompt: &str, start: &str) -> io::Result<Typed>;

    fn remember(&mut self, _line: &str) {}

    /// An earlier line. The latest is 0.
    fn recall(&self, _back: usize) -> Option<&str> {
        None
    }
}

pub fn run(name: &str, stage: &mut dyn Stage, mut repl: Repl) -> Result<(), Failure> {
    if io::stdin().is_terminal() {
        let advice = "HELP says how to get about; BYE or Ctrl-D leaves.";
        say(stage, &format!("TransForth {name}. {advice}\n"))?;
        match plain::is_needed() {
            true => on_terminal(stage, &mut repl, &mut Plain::default())?,
            false => on_terminal(stage, &mut repl, &mut Editor::new().map_err(unreadable)?)?,
        }
    } else {
        on_pipe(stage, &mut repl)?;
    }
    repl.catch_up(stage, false);
    stage.finish()
}

fn on_terminal(
    stage: &mut dyn Stage,
    repl: &mut Repl,
    reader: &mut dyn Reader,
) -> Result<(), Failure> {
    let mut numbers = 1..;
    loop {
        match next(stage, reader) {
            Ok(Typed::Line(text)) => {
                reader.remember(&String::from_utf8_lossy(&text));
                let lines = Source::text(ORIGIN, [text, vec![b'\n']].concat()).zip(&mut numbers);
                let lines = lines.map(|(line, number)| Ok(Line { number, ..line? }));
                repl.is_hurried = !ahead::queue().is_empty();
                evaluate(stage, repl, lines.collect::<Result<_, Failure>>()?)?;
            }
            Ok(Typed::CtrlC) if is_midway(stage) => {
                stage.finish().ok(); // it fails, and so drops what was open
                repl.catch_up(stage, true);
                say(stage, "dropped the unfinished input\n")?;
            }
            Ok(Typed::CtrlC) => {}
            Ok(Typed::CtrlD) => return Ok(()),
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                complain("that line is not UTF-8, so it was not run");
            }
            Err(error) => return Err(unreadable(error)),
        }
    }
}

/// A line that was typed ahead is shown after its prompt, as if it had been typed just now.
fn next(stage: &mut dyn Stage, reader: &mut dyn Reader) -> io::Result<Typed> {
    console::take_ctrl_c();
    let (prompt, mut line, mut ups) = (prompt(stage), Vec::new(), 0..);
    while let Some(key) = ahead::next_key() {
        match &key[..] {
            b"\n" => {
                say(stage, &format!("{prompt}{}\n", String::from_utf8_lossy(&line))).ok();
                return Ok(Typed::Line(line));
            }
            [CTRL_C] => return Ok(Typed::CtrlC),
            [CTRL_D | 0] if line.is_empty() => return Ok(Typed::CtrlD),
            UP => line = ups.next().and_then(|back| reader.recall(back)).map_or(line, Vec::from),
            key => drop(ahead::edit(&mut line, key)),
        }
    }
    reader.read(stage, prompt, &String::from_utf8_lossy(&line))
}

fn on_pipe(stage: &mut dyn Stage, repl: &mut Repl) -> Result<(), Failure> {
    let mut source = Source::new(ORIGIN, io::stdin());
    repl.is_hurried = true;
    loop {
        let prompt = prompt(stage);
        say(stage, prompt)?;
        match source.next() {
            Some(line) => evaluate(stage, repl, vec![line?])?,
            None => return say(stage, "\n"),
        }
    }
}

/// Reports a Forth error and goes on. Only what ends the session is returned.
fn evaluate(stage: &mut dyn Stage, repl: &mut Repl, lines: Vec<Line>) -> Result<(), Failure> {
    console::take_ctrl_c(); // it came when nothing was running
    let count = lines.len();
    let mut lines = lines.into_iter();
    let Err(failure) = repl.respond(stage, lines.by_ref()) else { return Ok(()) };
    if matches!(failure.error, Error::Bye | Error::Closed | Error::Unwritable(_)) {
        return Err(failure);
    }
    report(&failure, &stage.words());
    if lines.any(|line| !line.text.trim().is_empty()) {
        let note = format!(
            "note: the rest of the {count} pasted lines was not run; Up brings them back\n"
        );
        stage.io().host.write_error(note.as_bytes()).ok();
    }
    Ok(())
}

fn unreadable(error: impl ToString) -> Failure {
    Failure::new(Error::Unreadable(error.to_string()), Place::default())
}
