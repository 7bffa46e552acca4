//! The outer interpreter, which runs or compiles each token, and the words that steer it.

use crate::Forth;
use crate::inner::interpret;
use crate::word::{Code, Item, Word};
use transforth_common::{Error, Result, Stage, number};

impl Forth {
    pub fn interpret_token(&mut self, token: &str) -> Result {
        let (item, immediate) = match self.dictionary.find(token) {
            Some(index) => (Item::Call(index), self.dictionary.get(index)?.immediate),
            None => (Item::Push(number::parse(token)?), false),
        };
        if self.compiling && !immediate {
            self.dictionary.compile(item)
        } else {
            self.execute(item)
        }
    }

    /// Adds a word that can be found at once.
    pub fn add(&mut self, name: &str, code: Code) -> Result {
        self.dictionary.begin(Word::new(name, code))?;
        self.dictionary.reveal();
        Ok(())
    }

    /// Reads a name, and finds the index of its word.
    pub fn named_word(&mut self) -> Result<usize> {
        let name = self.io.name()?;
        self.dictionary.find(&name).ok_or(Error::Unknown(name))
    }

    pub fn colon(&mut self) -> Result {
        self.set_compiling(true)?;
        let name = self.io.name()?;
        let code = interpret(self.dictionary.next_index());
        self.dictionary.begin(Word::new(&name, code))
    }

    pub fn semicolon(&mut self) -> Result {
        if !self.compiling {
            return Err(Error::CompileOnly(";".to_owned()));
        }
        self.dictionary.reveal();
        self.set_compiling(false)
    }

    pub fn set_compiling(&mut self, compiling: bool) -> Result {
        if !self.is_defining() {
            self.io.mark_opening();
        }
        self.compiling = compiling;
        Ok(())
    }
}
