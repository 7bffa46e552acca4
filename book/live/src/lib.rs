//! The stages in a browser. The page's worker sends a request as JSON, and gets JSON back.

mod binding;
mod check;
mod clock;
mod keyboard;
mod page;
mod session;
mod stepping;
mod terminal;
mod watch;

use serde::Deserialize;
use serde_json::{Value, json};
use session::{Line, Session};
use std::collections::HashMap;
use stepping::{Move, Program, Stepper};
use terminal::Terminal;
use transforth_common::glossary;

/// `script/protocol.js` has the same, with the replies.
#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "lowercase")]
enum Request {
    /// Starts a session in a slot, on a machine that has read `given`.
    Start { slot: u8, stage: String, given: String },
    /// Types a line into it.
    Enter { slot: u8, line: Line },
    /// Tells it that no more will come.
    Finish { slot: u8 },
    /// Lists its words, with their stack effects.
    Words { slot: u8 },
    /// Moves through a run from the step that has this number, and shows the machine.
    Step { program: Program, number: u64, go: Move },
    /// Runs each case after `given` and the answer.
    Check { stage: String, given: String, answer: Vec<String>, cases: String },
    /// Sets up a program that is to run on a terminal.
    Launch { given: String, lines: Vec<Line>, rows: u16, columns: u16 },
    /// Gives it the keys that have been pressed, and has it go on.
    Resume { keys: String },
}

/// What is kept from one request to the next.
#[derive(Default)]
struct State {
    sessions: HashMap<u8, Session>,
    stepper: Option<Stepper>,
    terminal: Option<Terminal>,
}

impl State {
    fn serve(&mut self, request: Request) -> Result<Value, String> {
        Ok(match request {
            Request::Start { slot, stage, given } => {
                // A machine is large, so the old one goes before the new one comes.
                self.sessions.remove(&slot);
                let mut session = Session::start(&stage, &given)?;
                session.offers_terminal = stage == "stage6";
                self.sessions.insert(slot, session);
                json!({})
            }
            Request::Enter { slot, line } => json!(self.session(slot)?.enter(&line)),
            Request::Finish { slot } => json!(self.session(slot)?.finish()),
            Request::Words { slot } => {
                let effect = |name: &str| glossary::find(name).map_or("", |gloss| gloss.effect);
                let words = self.session(slot)?.stage.words().into_iter();
                words.map(|word| json!([word.name, effect(&word.name)])).collect()
            }
            Request::Step { program, number, go } => {
                let known = self.stepper.take().filter(|stepper| stepper.is_for(&program));
                let stepper = known.map_or_else(|| Stepper::new(program), Ok)?;
                self.stepper.insert(stepper).go(number, go)?
            }
            Request::Check { stage, given, answer, cases } => {
                check::check(&stage, &given, &answer, &cases)?
            }
            Request::Launch { given, lines, rows, columns } => {
                self.terminal = None;
                self.terminal = Some(Terminal::launch(&given, lines, rows, columns)?);
                json!({})
            }
            Request::Resume { keys } => {
                json!(self.terminal.as_mut().ok_or("no program has been launched")?.resume(&keys))
            }
        })
    }

    fn session(&mut self, slot: u8) -> Result<&mut Session, &'static str> {
        self.sessions.get_mut(&slot).ok_or("no session has been started")
    }
}
