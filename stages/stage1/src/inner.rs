//! The inner interpreter, which runs definitions that have been compiled.

use crate::Forth;
use crate::word::{Code, Item};
use std::rc::Rc;
use transforth_common::{Error, Result, limits};

/// A colon word that is running: its index, and how many of its items have been done.
pub struct Call {
    pub word: usize,
    done: usize,
}

/// The code of the colon word at `index`. It only notes the call; `execute` does the work.
pub fn interpret(index: usize) -> Code {
    Rc::new(move |forth| {
        if forth.calls.len() >= limits::CALL_DEPTH {
            return Err(Error::CallOverflow);
        }
        forth.calls.push(Call { word: index, done: 0 });
        Ok(())
    })
}

impl Forth {
    /// Runs an item, and every call that follows from it, to the end.
    pub fn execute(&mut self, item: Item) -> Result {
        self.perform(item)?;
        while let Some(Call { word, done }) = self.calls.pop() {
            match self.dictionary.get(word)?.definition.get(done) {
                Some(&next) => {
                    self.calls.push(Call { word, done: done + 1 });
                    self.perform(next)?;
                }
                None => self.trace(Item::Call(word))?,
            }
        }
        Ok(())
    }

    fn perform(&mut self, item: Item) -> Result {
        self.io.host.step()?; // the host's chance to stop us, on Ctrl-C for instance
        let depth = self.calls.len();
        match item {
            Item::Push(number) => self.stack.push(number)?,
            Item::Call(index) => {
                let code = Rc::clone(&self.dictionary.get(index)?.code);
                code(self)?;
            }
        }
        // A colon word has only begun. `execute` traces it when it ends.
        if self.calls.len() > depth { Ok(()) } else { self.trace(item) }
    }
}
