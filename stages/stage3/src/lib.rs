//! Stage 3: one memory holds data and definitions, so Forth can extend its own compiler.
//!
//! Read `memory.rs` first, then `inner.rs` and `outer.rs`, then the files in `forth/` in the
//! order of `PRELUDE`.

mod dictionary;
mod inner;
mod memory;
mod outer;
mod primitives;
mod tools;

use dictionary::Dictionary;
use inner::Call;
use memory::Memory;
use transforth_common::{Entry, Io, Panel, Result, Sources, Stack, Stage, prelude, sources};

const PRELUDE: &[(&str, &str)] = &[
    prelude::STACK,
    prelude::ARITHMETIC,
    prelude::LOGIC,
    prelude::OUTPUT,
    prelude::VARIABLES,
    ("memory.fth", include_str!("../forth/memory.fth")),
    ("compiler.fth", include_str!("../forth/compiler.fth")),
    prelude::LITERALS,
    prelude::BALANCE,
    prelude::CONTROL,
    prelude::DECISIONS,
    prelude::CROSSING,
    ("loops.fth", include_str!("../forth/loops.fth")),
    ("does.fth", include_str!("../forth/does.fth")),
    ("finish.fth", include_str!("../forth/finish.fth")),
];

#[derive(Default)]
struct Forth {
    memory: Memory,
    dictionary: Dictionary,
    stack: Stack,
    /// What `>R` and `DO` put aside. Return addresses are not here, but in `calls`.
    returns: Stack,
    calls: Vec<Call>,
    /// The address that runs next, ahead of anything in `calls`.
    pending: Option<usize>,
    /// The address of the list that `COMPILE,` appends to. Between definitions there is none.
    list: Option<usize>,
    /// Where the newest definition ends. `ALLOT` gives back nothing below this.
    floor: usize,
    compiling: bool,
    io: Io,
}

/// Starts a machine: first the words written in Rust, then those written in Forth.
pub fn boot() -> Box<dyn Stage> {
    let mut forth = Forth { returns: Stack::returns(), ..Forth::default() };
    primitives::install(&mut forth);
    forth.load_prelude(PRELUDE);
    forth.memory.seal();
    forth.floor = forth.memory.here();
    Box::new(forth)
}

impl Stage for Forth {
    fn interpret_line(&mut self) -> Result {
        self.interpret()
    }

    fn is_defining(&self) -> bool {
        self.dictionary.unfinished().is_some()
    }

    fn recover(&mut self) {
        if let Some(address) = self.dictionary.unfinished() {
            self.remove_from(address);
        }
        self.stack.clear();
        self.returns.clear();
        self.calls.clear();
        (self.pending, self.compiling) = (None, false);
    }

    fn view(&self) -> Vec<Panel> {
        self.panels()
    }

    fn sources(&self) -> Sources {
        sources!["primitives.rs", "outer.rs", "tools.rs"; PRELUDE]
    }

    fn words(&self) -> Vec<Entry> {
        self.entries()
    }

    fn stack(&self) -> &[i64] {
        self.stack.cells()
    }

    fn io(&mut self) -> &mut Io {
        &mut self.io
    }
}
