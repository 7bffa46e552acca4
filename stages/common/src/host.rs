//! The world outside a machine: where its output goes, and who may tell it to stop.

use crate::disk::{self, Disk, RamDisk};
use crate::{Error, Place, Result, Source, limits};
use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, SystemTime};

/// A terminal, a test, or anything else that runs a stage.
pub trait Host {
    /// Takes what the program prints.
    fn write(&mut self, bytes: &[u8]) -> Result;

    /// Called after each line of source, when the output should become visible.
    fn flush(&mut self) -> Result {
        Ok(())
    }

    /// The next byte of input for `KEY`, or `None` at its end.
    fn key(&mut self) -> Result<Option<u8>> {
        Ok(None)
    }

    /// Whether [`Host::key`] would return at once.
    fn is_key_ready(&mut self) -> Result<bool> {
        Ok(true)
    }

    /// Takes back the byte that [`Host::key`] has just given, to give it again, if it can.
    fn put_back(&mut self, _key: u8) -> bool {
        false
    }

    /// The same as [`Host::key`], but a person types and edits a whole line first.
    fn typed(&mut self) -> Result<Option<u8>> {
        self.key()
    }

    /// Takes what the program writes to its standard error.
    fn write_error(&mut self, _bytes: &[u8]) -> Result {
        Ok(())
    }

    /// The next argument of the command line that is meant for the program.
    fn next_argument(&mut self) -> Option<String> {
        None
    }

    /// The name of the command, and then all that [`Host::next_argument`] has still to give.
    fn arguments(&mut self) -> Result<Vec<String>> {
        Err(Error::Message("there is no command line here".into()))
    }

    /// The value of a variable of the environment, if it is set.
    fn variable(&mut self, _name: &str) -> Result<Option<String>> {
        Err(Error::Message("there is no environment here".into()))
    }

    /// The rows and columns of the screen, if there is one.
    fn screen_size(&mut self) -> Option<(u16, u16)> {
        None
    }

    /// The time since 1970 began.
    fn now(&self) -> Duration {
        SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    /// Lets time pass, if anyone is watching.
    fn sleep(&mut self, _duration: Duration) -> Result {
        Ok(())
    }

    /// The files that the program may reach.
    fn disk(&mut self) -> Option<&mut dyn Disk> {
        None
    }

    /// Opens a source file. `readers` names the files being interpreted, outermost first.
    fn open(&mut self, name: &str, readers: &[&str]) -> Result<Source> {
        disk::include(self.disk(), name, readers).map_err(Error::Message)
    }

    /// Called before each word runs. An error stops the program.
    fn step(&mut self) -> Result {
        Ok(())
    }

    /// The same, from a machine that runs many words between two calls.
    fn steps(&mut self, _count: u64) -> Result {
        self.step()
    }

    /// Takes the word of the source that the outer interpreter is about to run or compile.
    fn begin_word(&mut self, _word: &Place) {}

    /// Whether [`Host::trace`] should be called.
    fn is_tracing(&self) -> bool {
        false
    }

    /// Takes a word that has just finished, `depth` calls down, and the stack that it left.
    fn trace(&mut self, _depth: usize, _word: &str, _stack: &[i64]) -> Result {
        Ok(())
    }
}

/// The steps that a program may still take. A host spends from it in [`Host::steps`].
#[derive(Clone, Copy, Debug)]
pub struct Budget(u64);

impl Budget {
    /// A budget of this many steps.
    pub fn new(steps: u64) -> Self {
        Self(steps)
    }

    /// Takes steps from it. If it has too few, it keeps them and gives [`Error::OutOfSteps`].
    pub fn spend(&mut self, steps: u64) -> Result {
        self.0 = self.0.checked_sub(steps).ok_or(Error::OutOfSteps)?;
        Ok(())
    }
}

/// A host that keeps the output, and stops a program that runs or prints without end.
/// Its files are kept in memory.
///
/// Its clones share the output, so keep one and give the other to the stage.
#[derive(Clone, Debug)]
pub struct Recorder {
    output: Rc<RefCell<Vec<u8>>>,
    budget: Budget,
    disk: RamDisk,
}

impl Recorder {
    /// A recorder that allows `steps` words to run.
    pub fn new(steps: u64) -> Self {
        Self { output: Rc::default(), budget: Budget::new(steps), disk: RamDisk::default() }
    }

    /// The output since the last call.
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&self.output.take()).into_owned()
    }
}

impl Default for Recorder {
    fn default() -> Self {
        Self::new(limits::CASE_STEPS)
    }
}

impl Host for Recorder {
    fn write(&mut self, bytes: &[u8]) -> Result {
        let mut output = self.output.borrow_mut();
        if output.len() + bytes.len() > limits::CASE_OUTPUT {
            return Err(Error::Unwritable(format!("more than {} bytes", limits::CASE_OUTPUT)));
        }
        output.extend_from_slice(bytes);
        Ok(())
    }

    fn arguments(&mut self) -> Result<Vec<String>> {
        Ok(vec!["forth".into()])
    }

    fn variable(&mut self, _: &str) -> Result<Option<String>> {
        Ok(None)
    }

    /// A case must give the same result each time, so its clock stands still, early in 2025.
    fn now(&self) -> Duration {
        Duration::from_secs(1_736_000_000)
    }

    fn disk(&mut self) -> Option<&mut dyn Disk> {
        Some(&mut self.disk)
    }

    fn step(&mut self) -> Result {
        self.steps(1)
    }

    fn steps(&mut self, count: u64) -> Result {
        self.budget.spend(count)
    }
}
