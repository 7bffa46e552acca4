//! The read-eval-print loop, with a line editor on a terminal and without one on a pipe.

use super::completion::Names;
use super::{console, report};
use crate::reply::{is_midway, prompt, respond, say};
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{CompletionType, Config, Editor};
use std::io::{self, IsTerminal};
use transforth_common::{Error, Failure, Line, Place, Result, Source, Stage};

const ORIGIN: &str = "<input>";

pub fn run(name: &str, stage: &mut dyn Stage) -> Result<(), Failure> {
    if io::stdin().is_terminal() {
        say(stage, &format!("TransForth {name}. WORDS lists the words; BYE or Ctrl-D leaves.\n"))?;
        on_terminal(stage)?;
    } else {
        on_pipe(stage)?;
    }
    stage.finish()
}

fn on_terminal(stage: &mut dyn Stage) -> Result<(), Failure> {
    let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List);
    let config = config.max_history_size(10_000).map_err(unreadable)?.build();
    let mut editor = Editor::<Names, MemHistory>::with_config(config).map_err(unreadable)?;
    let mut numbers = 1..;
    loop {
        editor.set_helper(Some(Names::of(stage)));
        match editor.readline(prompt(stage)) {
            Ok(text) => {
                // A paste arrives whole, with its line ends.
                let lines = Source::text(ORIGIN, text + "\n").zip(&mut numbers);
                let lines = lines.map(|(line, number)| Ok(Line { number, ..line? }));
                evaluate(stage, lines.collect::<Result<_, Failure>>()?)?;
            }
            Err(ReadlineError::Interrupted) if is_midway(stage) => {
                stage.finish().ok(); // it fails, and so drops what was open
                say(stage, "dropped the unfinished input\n")?;
            }
            Err(ReadlineError::Interrupted) => {}
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                super::complain("that line is not UTF-8, so it was not run");
            }
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(unreadable(error)),
        }
    }
}

fn on_pipe(stage: &mut dyn Stage) -> Result<(), Failure> {
    let mut source = Source::new(ORIGIN, io::stdin());
    loop {
        let prompt = prompt(stage);
        say(stage, prompt)?;
        match source.next() {
            Some(line) => evaluate(stage, vec![line?])?,
            None => return say(stage, "\n"),
        }
    }
}

/// Reports a Forth error and goes on. Only what ends the session is returned.
fn evaluate(stage: &mut dyn Stage, lines: Vec<Line>) -> Result<(), Failure> {
    console::forget_ctrl_c();
    respond(stage, lines).or_else(|failure| match failure.error {
        Error::Bye | Error::Closed | Error::Unwritable(_) => Err(failure),
        _ => {
            report(&failure, &stage.words());
            Ok(())
        }
    })
}

fn unreadable(error: ReadlineError) -> Failure {
    Failure::new(Error::Unreadable(error.to_string()), Place::default())
}
