//! Between Rust's errors and Forth's `THROW` codes. `CATCH` and `THROW` are in `exception.fth`.

use super::Machine;
use transforth_common::limits::STACK_CELLS;
use transforth_common::{Error, Result};

/// The standard's code for a fault. What has none is meant to end the program, and is not caught.
pub fn code_of(error: &Error) -> Option<i64> {
    Some(match error {
        Error::Thrown(code, _) => *code,
        Error::Overflow => -3,
        Error::Underflow => -4,
        Error::ReturnOverflow => -5,
        Error::ReturnUnderflow => -6,
        Error::OutOfMemory => -8,
        Error::InvalidAddress(_) | Error::InvalidToken(_) => -9,
        Error::DivisionByZero => -10,
        Error::NumberTooLarge => -11,
        Error::Unknown(_) => -13,
        Error::CompileOnly(_) => -14,
        Error::BuiltIn(_) => -15,
        Error::MissingName => -16,
        Error::TextTooLong | Error::LineTooLong => -18,
        Error::ReadOnly(_) => -20,
        Error::InvalidBase => -24,
        Error::StillDefining => -29,
        Error::NoWord => -32,
        Error::Unreadable(_) => -37,
        Error::Unclosed(_) | Error::Unfinished => -39,
        Error::Unwritable(_) => -57,
        Error::Bye | Error::Interrupted | Error::OutOfSteps | Error::Paused => return None,
        Error::Closed | Error::Damaged => return None,
        _ => -21,
    })
}

/// The error for a code that comes with no message of its own.
pub fn thrown(code: i64) -> Error {
    let message = match code {
        -1 | -2 => "aborted",
        -3 => "stack overflow",
        -4 => "stack underflow",
        -5 => "return stack overflow",
        -6 => "return stack underflow",
        -8 | -59 | -61 => "out of memory",
        -9 => "invalid address",
        -10 => "division by zero",
        -11 => "result out of range",
        -13 => "unknown word",
        -21 => "unsupported operation",
        -24 => "invalid numeric argument",
        -37 => "cannot read or write the file",
        -38 => "no such file",
        -44 => "float stack overflow",
        -45 => "float stack underflow",
        -60 => "that address did not come from ALLOCATE",
        _ => return Error::Thrown(code, format!("uncaught exception {code}")),
    };
    Error::Thrown(code, message.to_owned())
}

impl Machine {
    /// Goes on as if the word that failed had called `THROW`, if a `CATCH` is waiting.
    pub(super) fn throw(&mut self, error: Error) -> Result {
        let forth = &mut self.system.forth;
        let handler = forth.memory.fetch(self.hooks.handler).unwrap_or(0);
        let is_waiting = (1..=forth.returns.cells().len() as i64).contains(&handler);
        let Some(code) = code_of(&error).filter(|_| is_waiting) else { return Err(error) };

        // A loop of faults must use up a budget like any other.
        forth.io.host.steps(64)?;
        // Either stack may be full, and THROW needs a little of both.
        forth.returns.set_depth(handler as usize);
        forth.stack.set_depth(forth.stack.cells().len().min(STACK_CELLS - 8));
        forth.stack.push(code)?;
        (forth.pending, forth.ip) = (None, self.hooks.throw);
        self.fault = Some(error);
        Ok(())
    }

    /// `UNCAUGHT ( n -- )`: nothing is waiting for this code.
    pub(super) fn uncaught(&mut self) -> Result {
        let code = self.pop()?;
        let fault = self.fault.take().filter(|fault| code_of(fault) == Some(code));
        Err(fault.unwrap_or_else(|| thrown(code)))
    }

    /// Pushes an `ior`: 0, or a code that still has its message if it is thrown.
    pub(super) fn report(&mut self, outcome: Result) -> Result {
        let Err(error) = outcome else { return self.push(0) };
        let Some(code) = code_of(&error) else { return Err(error) };
        self.fault = Some(error);
        self.push(code)
    }
}
