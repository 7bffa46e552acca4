//! Between Rust's errors and Forth's `THROW` codes. `CATCH` and `THROW` are in `exception.fth`.

use crate::{Machine, Position};
use transforth_common::limits::STACK_CELLS;
use transforth_common::{Error, Result};
use transforth_stage4::layout::BODY;

/// The codes that ops and services throw. Each becomes an `Error` that carries it.
pub enum Throw {
    Abort = -2,
    ReturnOverflow = -5,
    ReturnUnderflow = -6,
    OutOfRange = -11,
    File = -37,
    NoFile = -38,
    FloatOverflow = -44,
    FloatUnderflow = -45,
    Allocate = -59,
    Free = -60,
    Resize = -61,
}

impl Throw {
    pub fn saying(self, message: impl Into<String>) -> Error {
        Error::Thrown(self as i64, message.into())
    }
}

impl From<Throw> for Error {
    fn from(throw: Throw) -> Self {
        thrown(throw as i64)
    }
}

#[derive(Default)]
pub struct Faults {
    /// Kept so that to throw its code again is to give its message again.
    pub latest: Option<Error>,
    /// The return addresses that were cut off to catch it, innermost first.
    cut_off: Vec<i64>,
    /// Those of the fault that has just been thrown again, and not caught.
    pub resumed: Vec<i64>,
    /// The bodies of `HANDLER` and `THROW`, once a fault has needed them.
    catcher: Option<(i64, i64)>,
}

/// The standard's code for a fault. What has none is meant to end the program, and is not caught.
fn code_of(error: &Error) -> Option<i64> {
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
        Error::Exit(_) | Error::Closed | Error::Damaged => return None,
        _ => -21,
    })
}

/// The error for a code that comes with no message of its own.
fn thrown(code: i64) -> Error {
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
        -77 => "malformed UTF-8",
        _ => return Error::Thrown(code, format!("uncaught exception {code}")),
    };
    Error::Thrown(code, message.to_owned())
}

impl Machine {
    /// Goes on as if the word that failed had called `THROW`, if a `CATCH` is waiting.
    pub(crate) fn throw(&mut self, error: Error) -> Result {
        let body = |name| self.built_in(name).ok().map(|token| token + BODY);
        self.faults.catcher = self.faults.catcher.or_else(|| body("HANDLER").zip(body("THROW")));
        let Some((handler, throw)) = self.faults.catcher else { return Err(error) };
        let frame = self.fetch(handler)?;
        if code_of(&error).is_none() || !(1..=self.return_cells().len() as i64).contains(&frame) {
            return Err(error);
        }
        // A loop of faults must use up a budget like any other.
        self.host().steps(64)?;
        let cut_off = self.addresses_above(frame as usize);
        // Either stack may be full, and THROW needs a little of both.
        let [data, returns, ..] = self.stacks();
        returns.set_depth(frame as usize);
        data.set_depth(data.cells().len().min(STACK_CELLS - 8));
        self.go_to(Position { ip: throw, pending: None });
        self.report(Err(error)).map(|()| self.faults.cut_off = cut_off)
    }

    /// `UNCAUGHT ( n -- )`: nothing is waiting for this code.
    pub(crate) fn uncaught(&mut self) -> Result {
        let code = self.pop()?;
        let fault = self.faults.latest.take().filter(|fault| code_of(fault) == Some(code));
        if fault.is_some() {
            self.faults.resumed = std::mem::take(&mut self.faults.cut_off);
        }
        Err(fault.unwrap_or_else(|| thrown(code)))
    }

    /// 0, or a code that still has its message if it is thrown.
    #[inline]
    pub(crate) fn ior(&mut self, outcome: Result) -> Result<i64> {
        outcome.map_or_else(|error| self.keep_fault(error), |()| Ok(0))
    }

    #[cold]
    fn keep_fault(&mut self, error: Error) -> Result<i64> {
        let Some(code) = code_of(&error) else { return Err(error) };
        (self.faults.latest, self.faults.cut_off) = (Some(error), Vec::new());
        Ok(code)
    }

    /// Pushes the `ior`.
    pub(crate) fn report(&mut self, outcome: Result) -> Result {
        self.ior(outcome).and_then(|ior| self.push(ior))
    }

    /// Pushes the results, or as many zeros, and then the `ior`.
    pub(crate) fn answer<const N: usize>(&mut self, results: Result<[i64; N]>) -> Result {
        self.push_all(results.as_ref().map_or([0; N], |results| *results))?;
        self.report(results.map(drop))
    }
}
