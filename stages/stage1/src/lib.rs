//! Stage 1: a word is a record that holds a closure.
//!
//! Read `word.rs` first, then `primitives.rs`, `outer.rs`, `dictionary.rs` and `inner.rs`.

mod dictionary;
mod inner;
mod outer;
mod primitives;
mod tools;
mod word;

use dictionary::Dictionary;
use inner::Call;
use transforth_common::{Entry, Io, Result, Sources, Stack, Stage, prelude, sources};

/// The whole machine. Every word's closure is handed all of it.
#[derive(Default)]
struct Forth {
    stack: Stack,
    dictionary: Dictionary,
    calls: Vec<Call>,
    compiling: bool,
    io: Io,
}

/// Starts a machine: first the words written in Rust, then those written in Forth.
pub fn boot() -> Box<dyn Stage> {
    let mut forth = Forth::default();
    primitives::install(&mut forth);
    forth.load_prelude(&[prelude::STACK, prelude::ARITHMETIC, prelude::LOGIC, prelude::OUTPUT]);
    forth.dictionary.seal();
    Box::new(forth)
}

impl Stage for Forth {
    fn io(&mut self) -> &mut Io {
        &mut self.io
    }

    fn interpret_line(&mut self) -> Result {
        while let Some(token) = self.io.next_word() {
            self.interpret_token(&token)?;
        }
        Ok(())
    }

    fn recover(&mut self) {
        self.stack.clear();
        self.calls.clear();
        self.compiling = false;
        self.dictionary.abandon();
    }

    fn is_defining(&self) -> bool {
        self.compiling || self.dictionary.is_open()
    }

    fn stack(&self) -> &[i64] {
        self.stack.cells()
    }

    fn sources(&self) -> Sources {
        sources!["primitives.rs", "outer.rs", "tools.rs"]
    }

    fn words(&self) -> Vec<Entry> {
        self.entries()
    }
}
