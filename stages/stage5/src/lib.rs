//! Stage 5: input comes from streams, and the interpreter that reads them is written in Forth.
//!
//! The machine is stage 4's. Read the files in `forth/` in the order of `KERNEL`, then
//! `init.mind`. The Rust here only opens files and hands over their bytes.
//! Stage 6 is built on this system, and what it needs of it is public.

mod files;
mod services;
mod start;

use start::Built;
use transforth_common::{Entry, Io, Panel, Result, Sources, Stage, sources};
use transforth_stage4::Forth;

pub use files::{File, Files};

/// The machine, and the files that it reads.
pub struct System {
    /// Stage 4's machine.
    pub forth: Forth,
    /// The open files.
    pub files: Files,
    /// The token of the Forth word that interprets a script or a session.
    pub main: i64,
    /// The address of the variable that is true while the interpreter is between two words.
    pub idle: i64,
    /// The handle of the file whose next line the machine is waiting for.
    pub waiting: Option<i64>,
}

/// Starts a machine.
pub fn boot() -> Box<dyn Stage> {
    thread_local!(static BUILT: Built = Built::new());
    Box::new(BUILT.with(Built::copy))
}

impl System {
    fn new(forth: Forth, main: i64, idle: i64) -> Self {
        Self { forth, files: Files::default(), main, idle, waiting: None }
    }
}

impl Stage for System {
    fn interpret_line(&mut self) -> Result {
        self.forth.note_checkpoint()?;
        let line = self.forth.io.line();
        self.run_on(Some(line))
    }

    fn end_input(&mut self) -> Result {
        if self.waiting.is_some() { self.run_on(None) } else { Ok(()) }
    }

    fn is_reading(&mut self) -> bool {
        self.waiting.is_some() && self.forth.memory.fetch(self.idle) == Ok(0)
    }

    fn recover(&mut self) {
        (self.files, self.waiting) = (Files::default(), None);
        self.forth.recover();
    }

    fn is_defining(&self) -> bool {
        self.forth.is_defining()
    }

    fn io(&mut self) -> &mut Io {
        self.forth.io()
    }

    fn view(&self) -> Vec<Panel> {
        self.forth.view()
    }

    fn sources(&self) -> Sources {
        self.forth.sources().and(sources!["start.rs"; start::KERNEL, start::INIT])
    }

    fn words(&self) -> Vec<Entry> {
        self.forth.words()
    }

    fn stack(&self) -> &[i64] {
        self.forth.stack()
    }
}
