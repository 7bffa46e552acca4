//! Stage 6's machine: stage 5's system with two more stacks, a heap, files, and a faster `NEXT`.
//!
//! `verbs.rs` has what the rest may ask of it, and `map.rs` says where things are. The words that
//! must be fast are in `ops.rs`, and the others that need Rust in `services/`. It is a crate of its
//! own because stage 6's build script runs it too, to compile `forth/`.

#[doc(hidden)]
pub mod compat;
mod diagnosis;
mod heap;
mod inner;
mod map;
mod next;
mod ops;
mod registers;
mod services;
mod start;
mod throw;
mod verbs;

use std::rc::Rc;
use std::sync::Arc;
use transforth_common::{
    Entry, Error, Line, Panel, Result, Sources, Stack, Stage, inherit, sources,
};
use transforth_stage4::layout::BODY;
use transforth_stage5::System;

pub use ops::Op;
pub use services::{Function, Group, Numbers};
pub use verbs::Position;

/// An inner interpreter that takes the place of ours. It runs until the machine is halted.
pub type Engine = Rc<dyn Fn(&mut Machine) -> Result>;

/// Stage 6's machine.
pub struct Machine {
    system: System,
    /// Each cell holds the bits of an `f64`.
    floats: Stack,
    locals: Stack,
    heap: heap::Heap,
    files: services::Files,
    sources: services::Sources,
    origins: diagnosis::Origins,
    world: services::World,
    closures: Vec<services::Closure>,
    faults: throw::Faults,
    /// The line in which the host has paused a word, until it gives us that line again.
    paused_in: Option<Arc<Line>>,
    /// Whether the word `HALT` has run since the machine was last resumed.
    pub is_halted: bool,
    /// The lowest address to which a marker has cut the dictionary back, for an engine to take.
    pub cut_back: Option<i64>,
    /// The error of a [`Function`] that an engine has run, for that to take.
    pub failure: Option<Error>,
    /// For `ALLOT` and `ALLOCATE` together, in bytes.
    pub memory_limit: usize,
    /// What runs the threads, if we do not.
    pub engine: Option<Engine>,
    /// The files of the built-in words that are not in this crate.
    pub library: Sources,
}

impl Machine {
    /// Gives the machine the next line of a script or a session, or tells it that none will come.
    fn run_on(&mut self, line: Option<Arc<Line>>) -> Result {
        let (is_last, is_traced) = (line.is_none(), self.host().is_tracing());
        self.faults.latest = None;
        self.store(map::TRACING, is_traced.into())?;
        let goes_on = self.paused_in.take().is_some();
        let supplied = if goes_on { Ok(()) } else { self.system.supply(line.clone()) };
        let result = supplied.and_then(|()| self.serve(is_traced));
        let result = self.files.catch_up().and(result);
        let result = result.map_err(|error| self.forth().explain(error));
        match &result {
            Ok(()) if is_last => {}
            Ok(()) => return result,
            Err(Error::Paused) => {
                self.paused_in = line.filter(|_| self.position().pending.is_some());
                return result;
            }
            Err(error) => {
                self.diagnose(error);
                self.data().clear();
            }
        }
        // A block that cannot be saved matters more than whatever ended the program.
        self.save_blocks().and(result)
    }

    /// The host may want to stop us just now, so we ask it more than once.
    fn save_blocks(&mut self) -> Result {
        self.world.reset();
        let mut tries = std::iter::repeat_with(|| self.call("AT-EXIT")).take(4);
        tries.find(|result| matches!(result, Ok(()) | Err(Error::Thrown(..)))).unwrap_or(Ok(()))
    }

    /// Runs until the system is done or needs a line, and turns each fault into a `THROW`.
    fn serve(&mut self, is_traced: bool) -> Result {
        while self.system.waiting.is_none() {
            match self.resume(is_traced).and_then(|()| self.system.answer()) {
                Ok(true) => {}
                Ok(false) => break,
                Err(error) => self.throw(error)?,
            }
        }
        Ok(())
    }

    /// Drops whatever was running, and runs one of the words of `hooks.fth`.
    fn call(&mut self, name: &str) -> Result {
        self.go_to(Position { ip: 0, pending: Some(self.built_in(name)?) });
        self.returns().clear();
        self.system.waiting = None;
        self.serve(false)
    }
}

impl Stage for Machine {
    inherit!(system: io, stack, is_defining, is_reading);

    fn interpret_line(&mut self) -> Result {
        let line = self.io().line();
        self.paused_in.take_if(|it| (it.number, &it.text) != (line.number, &line.text));
        if self.paused_in.is_none() {
            self.forth().note_checkpoint()?;
        }
        self.run_on(Some(line))
    }

    fn end_input(&mut self) -> Result {
        if self.system.waiting.is_some() { self.run_on(None) } else { Ok(()) }
    }

    fn wind_up(&mut self) -> Result {
        if self.system.waiting.is_some() { self.save_blocks() } else { Ok(()) }
    }

    fn recover(&mut self) {
        self.paused_in = None;
        self.floats.clear();
        self.sources.leave_blocks(0);
        self.system.recover();
    }

    fn view(&self) -> Vec<Panel> {
        let floats = Panel::of_stack("Float stack", &self.floats());
        let ours = [floats, Panel::of_stack("Locals", self.locals.cells())].into_iter();
        ours.filter(|panel| !panel.rows.is_empty()).chain(self.system.view()).collect()
    }

    fn sources(&self) -> Sources {
        let ours = sources![
            "map.rs",
            "ops.rs",
            "services/checks.rs",
            "services/files.rs",
            "services/marks.rs",
            "services/floats.rs",
            "services/folders.rs",
            "services/memory.rs",
            "services/mixed.rs",
            "services/sources.rs",
            "services/system.rs",
            "services/text.rs",
            "services/world.rs"
        ];
        self.system.sources().and(ours).and(self.library.clone())
    }

    fn words(&self) -> Vec<Entry> {
        let op = |word: &Entry| self.op(word.address as i64);
        let is_ours = |op| matches!(op, Some(Op::Dosynonym | Op::Dovalue | Op::Dofield));
        let mend = |it: Entry| Entry { is_primitive: it.is_primitive && !is_ours(op(&it)), ..it };
        map::words_in_search_order(&self.system).into_iter().map(mend).collect()
    }

    fn floats(&self) -> Vec<f64> {
        self.floats.cells().iter().map(|&bits| registers::real(bits)).collect()
    }

    fn wants_notes(&self) -> bool {
        let warnings = self.built_in("WARNINGS").and_then(|token| self.fetch(token + BODY));
        warnings != Ok(0)
    }

    fn takes_arguments(&self) -> bool {
        true
    }
}
