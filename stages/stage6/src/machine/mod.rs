//! Stage 5's system with two more stacks, a heap, files, and a faster inner interpreter.

mod exceptions;
mod heap;
mod image;
mod inner;
pub mod library;
pub mod ops;
mod registers;
pub mod services;

use heap::Heap;
use services::{Closure, Files, Sources};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;
use transforth_common::{Entry, Error, Io, Line, Panel, Result, Stack, Stage, limits};
use transforth_stage4::layout::{FENCE, LINK};
use transforth_stage5::System;

pub use image::Hooks;

/// An inner interpreter that takes the place of ours. It runs until the machine is halted.
pub type Engine = Rc<dyn Fn(&mut Machine) -> Result>;

/// Stage 6's machine.
pub struct Machine {
    /// What it is built on.
    pub system: System,
    /// Each cell holds the bits of an `f64`.
    floats: Stack,
    locals: Stack,
    heap: Heap,
    files: Files,
    sources: Sources,
    closures: Vec<Closure>,
    hooks: Hooks,
    /// For `ALLOT` and `ALLOCATE` together, in bytes.
    pub(crate) memory_limit: usize,
    /// How many more words may run before the host hears of it.
    fuel: u32,
    /// Whether the word `HALT` has run since the machine was last resumed.
    pub is_halted: bool,
    /// What runs the threads, if we do not.
    pub engine: Option<Engine>,
    /// The files of any built-in words that are not ours.
    pub extensions: transforth_common::Sources,
    /// The latest fault, so that to throw its code again is to give its message again.
    fault: Option<Error>,
}

impl Machine {
    fn new(mut system: System, hooks: Hooks) -> Self {
        Self {
            floats: Stack::new(exceptions::thrown(-45), exceptions::thrown(-44)),
            locals: Stack::returns(),
            heap: Heap::new(system.forth.memory.unchecked().0.len()),
            files: Files::default(),
            sources: Sources::default(),
            closures: Vec::new(),
            memory_limit: limits::MEMORY_BYTES,
            fuel: 0,
            is_halted: false,
            engine: None,
            extensions: Default::default(),
            fault: None,
            system,
            hooks,
        }
    }

    /// Gives the machine the next line of a script or a session, or tells it that none will come.
    fn run_on(&mut self, line: Option<Arc<Line>>) -> Result {
        let (is_last, is_traced) = (line.is_none(), self.io().host.is_tracing());
        self.fault = None;
        let result = self.system.supply(line).and_then(|()| self.serve(is_traced));
        let result = result.map_err(|error| self.system.forth.explain(error));
        match &result {
            Ok(()) if is_last => {}
            Ok(()) | Err(Error::Paused) => return result,
            Err(error) => {
                self.system.blame(error);
                self.system.forth.stack.clear();
            }
        }
        // A block that cannot be saved matters more than whatever ended the program.
        match self.call(self.hooks.at_exit) {
            Err(error @ Error::Thrown(..)) => Err(error),
            _ => result,
        }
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

    /// Makes a word that runs a closure.
    pub fn define(
        &mut self,
        name: &str,
        action: impl FnMut(&mut Self) -> Result + 'static,
    ) -> Result {
        self.push(self.closures.len() as i64)?;
        self.closures.push(Rc::new(RefCell::new(action)));
        self.system.forth.push_text(name)?;
        self.call(self.hooks.make_closure)
    }

    /// The stacks of data, return addresses, floats and locals.
    pub fn stacks(&mut self) -> [&mut Stack; 4] {
        let forth = &mut self.system.forth;
        [&mut forth.stack, &mut forth.returns, &mut self.floats, &mut self.locals]
    }

    /// Drops whatever was running, and runs a word that ends with `DONE`.
    fn call(&mut self, token: i64) -> Result {
        self.system.waiting = None;
        self.system.forth.returns.clear();
        self.system.forth.memory.store(self.hooks.handler, 0)?;
        self.system.forth.start(token);
        self.serve(false)
    }

    /// How far down the search order a word's wordlist is, if it is there at all.
    fn rank(&self, token: i64) -> Option<i64> {
        let (memory, Hooks { order, wordlists, .. }) = (&self.system.forth.memory, self.hooks);
        let entry = memory.fetch(wordlists + (token + LINK) / 32 * 4).ok()? as u32;
        let wordlist = if token < memory.fetch(FENCE).ok()? { 1 } else { i64::from(entry) + 1 };
        let count = memory.fetch(order).ok()?.clamp(0, 16);
        (0..count).find(|rank| memory.fetch(order + 8 * (count - rank)) == Ok(wordlist))
    }
}

impl Stage for Machine {
    fn interpret_line(&mut self) -> Result {
        self.system.forth.note_checkpoint()?;
        let line = self.io().line();
        self.run_on(Some(line))
    }

    fn end_input(&mut self) -> Result {
        if self.system.waiting.is_some() { self.run_on(None) } else { Ok(()) }
    }

    fn recover(&mut self) {
        self.floats.clear();
        self.system.recover();
    }

    fn view(&self) -> Vec<Panel> {
        let stacks = [
            Panel::of_stack("Float stack", &self.floats()),
            Panel::of_stack("Locals", self.locals.cells()),
        ];
        stacks
            .into_iter()
            .filter(|panel| !panel.rows.is_empty())
            .chain(self.system.view())
            .collect()
    }

    fn sources(&self) -> transforth_common::Sources {
        self.system.sources().and(library::sources()).and(self.extensions.clone())
    }

    fn words(&self) -> Vec<Entry> {
        let mut words = self.system.words();
        words.retain(|word| self.rank(word.address as i64).is_some());
        words.sort_by_cached_key(|word| self.rank(word.address as i64).map(|rank| -rank));
        words
    }

    fn floats(&self) -> Vec<f64> {
        self.floats.cells().iter().map(|&bits| f64::from_bits(bits as u64)).collect()
    }

    fn takes_arguments(&self) -> bool {
        true
    }

    fn is_reading(&mut self) -> bool {
        self.system.is_reading()
    }

    fn is_defining(&self) -> bool {
        self.system.is_defining()
    }

    fn io(&mut self) -> &mut Io {
        self.system.io()
    }

    fn stack(&self) -> &[i64] {
        self.system.stack()
    }
}
