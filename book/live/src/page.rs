//! The host of a stage that runs in a page. Its files are in memory.

use crate::clock;
use crate::keyboard::Keyboard;
use crate::watch::{Event, Watch};
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;
use transforth_common::disk::{Disk, RamDisk};
use transforth_common::{Budget, Error, Host, Place, Result};

/// More output than this at one go would make the page slow, and nobody would read it.
const MOST_OUTPUT: usize = 50_000;

/// It begins each command to a terminal.
pub const ESCAPE: u8 = 27;

#[derive(Default)]
pub enum Screen {
    /// The input is at its end, and no time passes.
    #[default]
    None,
    /// A program that wants a terminal is paused, so that the page can run it again on one.
    OnOffer,
    Terminal {
        keyboard: Keyboard,
        rows: u16,
        columns: u16,
    },
}

/// What the session and its host both see.
#[derive(Default)]
pub struct Shared {
    pub output: Vec<u8>,
    /// With the error to give when it runs out.
    pub budget: Option<(Budget, Error)>,
    pub watch: Watch,
    pub screen: Screen,
}

#[derive(Default)]
pub struct Page {
    pub shared: Rc<RefCell<Shared>>,
    disk: RamDisk,
}

impl Page {
    fn ask<T>(&self, otherwise: T, question: impl FnOnce(&mut Keyboard) -> Result<T>) -> Result<T> {
        match &mut self.shared.borrow_mut().screen {
            Screen::None => Ok(otherwise),
            Screen::OnOffer => Err(Error::Paused),
            Screen::Terminal { keyboard, .. } => question(keyboard),
        }
    }
}

impl Host for Page {
    fn write(&mut self, bytes: &[u8]) -> Result {
        if bytes.contains(&ESCAPE) {
            self.ask((), |_| Ok(()))?;
        }
        let Shared { output, watch, .. } = &mut *self.shared.borrow_mut();
        // The REPL ends a line that has been cut short, but the program has not.
        if watch.has_paused {
            return Ok(());
        }
        let room = MOST_OUTPUT.saturating_sub(output.len());
        output.extend(bytes.iter().take(room));
        let flood = || Error::Unwritable(format!("a page shows {MOST_OUTPUT} bytes at most"));
        if bytes.len() > room { Err(flood()) } else { Ok(()) }
    }

    fn write_error(&mut self, bytes: &[u8]) -> Result {
        self.write(bytes)
    }

    fn key(&mut self) -> Result<Option<u8>> {
        self.ask(None, |keyboard| keyboard.take("key"))
    }

    fn typed(&mut self) -> Result<Option<u8>> {
        self.ask(None, |keyboard| keyboard.take("line"))
    }

    fn is_key_ready(&mut self) -> Result<bool> {
        self.ask(true, Keyboard::is_ready)
    }

    fn sleep(&mut self, time: Duration) -> Result {
        self.ask((), |keyboard| keyboard.sleep(time))
    }

    fn screen_size(&mut self) -> Option<(u16, u16)> {
        let Screen::Terminal { rows, columns, .. } = self.shared.borrow().screen else {
            return None;
        };
        Some((rows, columns))
    }

    fn arguments(&mut self) -> Result<Vec<String>> {
        Ok(vec!["forth".into()])
    }

    fn variable(&mut self, _: &str) -> Result<Option<String>> {
        Ok(None)
    }

    fn now(&self) -> Duration {
        Duration::from_micros((clock::now() * 1000.0) as u64)
    }

    fn disk(&mut self) -> Option<&mut dyn Disk> {
        Some(&mut self.disk)
    }

    fn step(&mut self) -> Result {
        self.steps(1)
    }

    fn steps(&mut self, count: u64) -> Result {
        let Shared { budget, watch, screen, .. } = &mut *self.shared.borrow_mut();
        if let Screen::Terminal { keyboard, .. } = screen {
            keyboard.begin_word();
        }
        watch.tick()?;
        budget.as_mut().map_or(Ok(()), |(it, error)| it.spend(count).map_err(|_| error.clone()))
    }

    fn begin_word(&mut self, word: &Place) {
        self.shared.borrow_mut().watch.note(|| Event::Begun(word.clone()));
    }

    fn is_tracing(&self) -> bool {
        self.shared.borrow().watch.limit.is_some()
    }

    fn trace(&mut self, depth: usize, word: &str, _: &[i64]) -> Result {
        self.shared.borrow_mut().watch.finish(depth, word)
    }
}
