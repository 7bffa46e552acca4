//! The inner interpreter, which runs the cell at an address.

use crate::Forth;
use crate::memory::Cell;
use std::rc::Rc;
use transforth_common::{Error, Result, limits, number};

/// A list that is running: its address, and the position in it of what runs next.
pub struct Call {
    pub list: usize,
    pub position: usize,
}

impl Forth {
    /// Runs a cell, and every call that follows from it, to the end.
    pub fn execute(&mut self, address: usize) -> Result {
        self.pending = Some(address);
        while let Some(address) = self.next()? {
            self.io.host.step()?;
            self.perform(address)?;
        }
        if self.returns.cells().is_empty() { Ok(()) } else { Err(Error::ReturnLeftover) }
    }

    fn perform(&mut self, address: usize) -> Result {
        match self.memory.get(address)? {
            Cell::Int(number) => self.stack.push(*number)?,
            Cell::Callable(callable) => (Rc::clone(callable).code)(self)?,
            Cell::List(_) => return self.enter(address),
        }
        self.trace(address)
    }

    fn enter(&mut self, list: usize) -> Result {
        if self.calls.len() == limits::CALL_DEPTH {
            return Err(Error::CallOverflow);
        }
        self.calls.push(Call { list, position: 0 });
        Ok(())
    }

    /// The address to run next. A list that has no more is left, and its caller is asked.
    fn next(&mut self) -> Result<Option<usize>> {
        loop {
            if let Some(address) = self.pending.take() {
                return Ok(Some(address));
            } else if let Some(address) = self.advance()? {
                return Ok(Some(address));
            }
            let Some(finished) = self.calls.pop() else { return Ok(None) };
            self.trace(finished.list)?;
        }
    }

    /// Steps over the next address in the running list, and returns it.
    fn advance(&mut self) -> Result<Option<usize>> {
        let Some(call) = self.calls.last_mut() else { return Ok(None) };
        let address = self.memory.list(call.list)?.get(call.position).copied();
        call.position += usize::from(address.is_some());
        Ok(address)
    }

    /// After a branch comes an int cell that is not run. It holds the position to jump to.
    pub fn branch(&mut self, taken: bool) -> Result {
        let cell = self.advance()?.ok_or(Error::NoTarget)?;
        let target = number::address(self.memory.fetch(cell)?)?;
        if taken { self.jump(target) } else { Ok(()) }
    }

    /// Moves within the running list. A position past its end leaves it.
    pub fn jump(&mut self, position: usize) -> Result {
        let call = self.calls.last_mut().ok_or(Error::ReturnUnderflow)?;
        call.position = position;
        Ok(())
    }
}
