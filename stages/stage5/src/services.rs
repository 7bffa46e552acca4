//! What Forth cannot do for itself. It pushes a request and halts; we serve it, and resume.
//!
//! A thread keeps nothing on Rust's stack, so the machine can just as well stay halted until
//! the user has typed another line.

use crate::System;
use crate::files::Byte;
use std::sync::Arc;
use transforth_common::{Error, Line, Place, Result, Stage};

type Service = fn(&mut System) -> Result;

/// Forth has each of these names as a constant for its number, counted from 1. 0 is for `DONE`.
pub const REQUESTS: &[(&str, Service)] = &[
    ("#OPEN-FILE", System::open),
    ("#CLOSE-FILE", |system| system.forth.stack.pop().map(|handle| system.files.close(handle))),
    ("#READ", |system| system.forth.stack.pop().and_then(|handle| system.read(handle))),
    ("#MARK", System::mark),
];

impl System {
    pub(crate) fn run_on(&mut self, line: Option<Arc<Line>>) -> Result {
        let result = self.supply(line).and_then(|()| self.serve());
        result.map_err(|error| self.forth.explain(error)).inspect_err(|error| self.blame(error))
    }

    /// Gives the machine the next line of a script or a session, or tells it that none will come.
    pub fn supply(&mut self, line: Option<Arc<Line>>) -> Result {
        match (self.waiting.take(), line) {
            (Some(handle), line) => {
                self.files.get(handle)?.supply(line);
                self.read(handle)
            }
            (None, Some(line)) => {
                // The last script ended by halting, inside two calls.
                self.forth.returns.clear();
                self.forth.start(self.main);
                self.forth.stack.push(line.number as i64)?;
                self.forth.push_text(&line.origin)?;
                self.files = Default::default();
                self.forth.stack.push(self.files.open_supplied(line)?)
            }
            (None, None) => Ok(()),
        }
    }

    /// Runs the machine until it is done, or needs a line that has not come yet.
    pub(crate) fn serve(&mut self) -> Result {
        while self.waiting.is_none() && self.forth.resume().and_then(|()| self.answer())? {}
        Ok(())
    }

    /// Serves the request on which the machine has halted. Returns whether it has more to do.
    pub fn answer(&mut self) -> Result<bool> {
        let request = self.forth.stack.pop()?;
        match (1..).zip(REQUESTS).find(|&(number, _)| number == request) {
            Some((_, (_, service))) => service(self).map(|()| true),
            None if request == 0 => Ok(false),
            None => Err(Error::Message(format!("there is no service {request}"))),
        }
    }

    /// `( addr u -- addr2 u2 handle )`. The second name is the one under which it was found.
    pub fn open(&mut self) -> Result {
        let name = String::from_utf8_lossy(&self.forth.pop_bytes()?).into_owned();
        let source = self.forth.io.host.open(&name, &self.files.readers())?;
        self.forth.push_text(source.origin())?;
        self.forth.stack.push(self.files.open(source)?)
    }

    fn read(&mut self, handle: i64) -> Result {
        match self.files.get(handle)?.next_byte()? {
            Byte::Is(byte) => self.forth.stack.push(byte.into())?,
            Byte::End => self.forth.stack.push(-1)?,
            Byte::NotYet => self.waiting = Some(handle),
        }
        Ok(())
    }

    /// `( handle -- )`. A word starts at the file's current byte.
    pub fn mark(&mut self) -> Result {
        let word = self.files.get(self.forth.stack.pop()?)?.mark();
        self.begin(word);
        Ok(())
    }

    /// Notes that this word runs next, since it may open a definition that is never closed.
    pub fn begin(&mut self, word: Place) {
        self.forth.io.host.begin_word(&word);
        if !self.is_defining() {
            self.forth.io.point_at(word, Vec::new());
            self.forth.io.mark_opening();
        }
    }

    /// Points the error at the running word of the innermost file.
    pub fn blame(&mut self, error: &Error) {
        self.blame_last(self.files.words(), error);
    }

    /// Points the error at the last of some words, each of which is waiting for the next.
    pub fn blame_last(&mut self, mut words: Vec<Place>, error: &Error) {
        let Some(word) = words.pop() else { return };
        let word = if let Error::Unknown(name) = error { named_after(word, name) } else { word };
        self.forth.io.point_at(word, words.into_iter().rev().collect());
    }
}

/// The unknown word may be a name that the running word went on to read, as in `SEE TYPO`.
fn named_after(word: Place, name: &str) -> Place {
    let text = &word.line.text;
    let after = text[word.span.end..].trim_start();
    let start = text.len() - after.len();
    let is_next = after.split_whitespace().next() == Some(name) && text[word.span.clone()] != *name;
    if is_next { Place { span: start..start + name.len(), ..word } } else { word }
}
