//! The world outside a machine: where its output goes, and who may tell it to stop.

use crate::{Error, Result, Source, limits};
use std::cell::RefCell;
use std::rc::Rc;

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

    /// Opens a source file. `readers` names the files being interpreted, outermost first.
    fn open(&mut self, name: &str, _readers: &[&str]) -> Result<Source> {
        Err(Error::Message(format!("cannot open {name}: there are no files here")))
    }

    /// Called before each word runs. An error stops the program.
    fn step(&mut self) -> Result {
        Ok(())
    }

    /// Whether [`Host::trace`] should be called.
    fn is_tracing(&self) -> bool {
        false
    }

    /// Takes a word that has just finished, `depth` calls down, and the stack that it left.
    fn trace(&mut self, _depth: usize, _word: &str, _stack: &[i64]) -> Result {
        Ok(())
    }
}

/// A host that keeps the output, and stops a program that runs or prints without end.
///
/// Its clones share the output, so keep one and give the other to the stage.
#[derive(Clone, Debug)]
pub struct Recorder {
    output: Rc<RefCell<Vec<u8>>>,
    steps_left: u64,
}

impl Recorder {
    /// A recorder that allows `steps` words to run.
    pub fn new(steps: u64) -> Self {
        Self { output: Rc::default(), steps_left: steps }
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

    fn step(&mut self) -> Result {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Error::OutOfSteps)?;
        Ok(())
    }
}
