//! The inner interpreter: indirect threading.
//!
//! A thread is a row of execution tokens. A token is the address of a code field, and the code
//! field says which routine runs the word.

use crate::Forth;
use crate::dictionary::{BODY, DOER};
use crate::memory::{CELL, HALT};
use transforth_common::{Error, Result};

/// A routine that a code field can name.
pub type Primitive = fn(&mut Forth) -> Result;

/// A code field holds this plus an index into `routines`, so no small number is mistaken for code.
pub const FIRST_CODE: i64 = 0xC0DE_0000;
pub const DOCOL: i64 = FIRST_CODE;
pub const DOVAR: i64 = FIRST_CODE + 1;
/// The code of a constant.
pub const DOCON: i64 = FIRST_CODE + 2;
pub const DODOES: i64 = FIRST_CODE + 3;
pub const DODEFER: i64 = FIRST_CODE + 4;

/// The routines of those five codes. Each serves many words; a primitive's serves only one.
pub const KINDS: [(&str, Primitive); 5] = [
    ("^DOCOL", Forth::docol),
    ("^DOVAR", Forth::dovar),
    ("^DOCON", Forth::docon),
    ("^DODOES", Forth::dodoes),
    ("^DODEFER", Forth::dodefer),
];

impl Forth {
    /// Makes a word the next to run, with nothing to do after it but stop.
    pub fn start(&mut self, token: i64) {
        (self.pending, self.ip) = (Some(token), HALT);
    }

    /// Runs until the word `HALT` does.
    pub fn resume(&mut self) -> Result {
        let step = if self.io.host.is_tracing() { Self::traced_next } else { Self::next };
        self.running = true;
        while self.running {
            self.io.host.step()?;
            step(self)?;
        }
        Ok(())
    }

    /// `NEXT`: fetches a token, and runs the routine that its code field names.
    #[expect(clippy::should_implement_trait, reason = "every Forth calls it NEXT")]
    pub fn next(&mut self) -> Result {
        self.word = match self.pending.take() {
            Some(token) => token,
            None => self.operand()?,
        };
        let code = self.memory.fetch(self.word)?;
        let index = usize::try_from(code.wrapping_sub(FIRST_CODE)).unwrap_or(usize::MAX);
        let routine = self.routines.get(index).ok_or(Error::InvalidToken(self.word))?;
        routine(self)
    }

    /// Takes the next cell of the thread.
    #[inline]
    pub(crate) fn operand(&mut self) -> Result<i64> {
        let cell = self.memory.fetch(self.ip)?;
        self.ip += CELL;
        Ok(cell)
    }

    /// Saves our place in this thread, and goes on in another.
    fn call(&mut self, thread: i64) -> Result {
        self.returns.push(self.ip)?;
        self.ip = thread;
        Ok(())
    }

    fn docol(&mut self) -> Result {
        self.call(self.word + BODY)
    }

    pub(crate) fn exit(&mut self) -> Result {
        self.ip = self.returns.pop()?;
        Ok(())
    }

    pub(crate) fn branch_if(&mut self, taken: bool) -> Result {
        let target = self.operand()?;
        self.ip = if taken { target } else { self.ip };
        Ok(())
    }

    fn dovar(&mut self) -> Result {
        self.stack.push(self.word + BODY)
    }

    fn docon(&mut self) -> Result {
        self.stack.push(self.memory.fetch(self.word + BODY)?)
    }

    fn dodoes(&mut self) -> Result {
        self.dovar()?;
        self.call(self.memory.fetch(self.word + DOER)?)
    }

    fn dodefer(&mut self) -> Result {
        match self.memory.fetch(self.word + DOER)? {
            0 => {
                Err(Error::Message(format!("deferred word `{}` is not set", self.name(self.word)?)))
            }
            token => self.execute(token),
        }
    }

    /// Runs a word as if its token came next in the thread.
    pub(crate) fn execute(&mut self, token: i64) -> Result {
        self.pending = Some(token);
        Ok(())
    }

    pub(crate) fn halt(&mut self) -> Result {
        self.running = false;
        Ok(())
    }
}
