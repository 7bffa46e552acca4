//! A program on stage 6 that has a screen and a keyboard. It runs until it has to wait.

use crate::keyboard::{Keyboard, Wait};
use crate::page::Screen;
use crate::session::{Line, Session, numbered};
use serde::Serialize;
use transforth_common::Error;
use transforth_terminal::diagnose;

pub struct Terminal {
    session: Session,
    lines: Vec<Line>,
    /// How many of them have run to their ends.
    done: usize,
}

#[derive(Serialize)]
pub struct Burst {
    /// As bytes, since a pause may come in the middle of a character.
    output: Vec<u8>,
    /// None, if the program is over.
    wait: Option<Wait>,
}

impl Terminal {
    pub fn launch(given: &str, lines: Vec<Line>, rows: u16, columns: u16) -> Result<Self, String> {
        let session = Session::start("stage6", given)?;
        let keyboard = Keyboard::default();
        session.shared.borrow_mut().screen = Screen::Terminal { keyboard, rows, columns };
        Ok(Self { session, lines, done: 0 })
    }

    pub fn resume(&mut self, keys: &str) -> Burst {
        self.with_keyboard(|keyboard| keyboard.press(keys));
        let mut output = Vec::new();
        while let Some(Line { text, limit }) = self.lines.get(self.done) {
            // A line that has had to be stopped would never let us come to the next.
            let text = if limit.is_some() { "" } else { text };
            let stage = &mut self.session.stage;
            let result = numbered(text, self.done + 1).and_then(|line| stage.feed(line));
            output.append(&mut self.session.shared.borrow_mut().output);
            match result {
                Ok(()) => self.done += 1,
                Err(failure) if failure.error == Error::Paused => break,
                Err(failure) if matches!(failure.error, Error::Bye | Error::Exit(_)) => {
                    self.done = self.lines.len();
                }
                Err(failure) => {
                    output.extend(format!("\n{}\n", diagnose(&failure, &stage.words())).bytes());
                    self.done += 1;
                }
            }
        }
        Burst { output, wait: self.with_keyboard(|keyboard| keyboard.wait.take()).flatten() }
    }

    fn with_keyboard<T>(&self, action: impl FnOnce(&mut Keyboard) -> T) -> Option<T> {
        match &mut self.session.shared.borrow_mut().screen {
            Screen::Terminal { keyboard, .. } => Some(action(keyboard)),
            _ => None,
        }
    }
}
