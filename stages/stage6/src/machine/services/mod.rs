//! The words that need Rust and need not be fast. Each is a function of the whole machine.

mod files;
mod floats;
mod memory;
mod mixed;
mod sources;
mod system;
mod text;

use super::Machine;
use super::ops::{self, bits, join, real, split};
use std::sync::LazyLock;
use transforth_common::{Error, Result, limits};
use transforth_stage4::layout::FIRST_CODE;

pub use files::Files;
pub use sources::Sources;
pub use system::Closure;

type Service = fn(&mut Machine) -> Result;
type Table = &'static [(&'static str, Service)];

static ALL: LazyLock<Vec<(&str, Service)>> = LazyLock::new(|| {
    let numbers = [mixed::WORDS, floats::WORDS];
    let rest = [memory::WORDS, text::WORDS, files::WORDS, sources::WORDS, system::WORDS];
    [numbers.concat(), rest.concat()].concat()
});

const FIRST: i64 = FIRST_CODE + ops::CODES as i64;

/// Each service's name and code.
#[allow(dead_code, reason = "only the build script makes words of them")]
pub fn codes() -> impl Iterator<Item = (&'static str, i64)> {
    ALL.iter().map(|&(name, _)| name).zip(FIRST..)
}

/// The service that a code field stands for.
pub fn of(code: i64) -> Option<Service> {
    Some(ALL.get(usize::try_from(code.wrapping_sub(FIRST)).ok()?)?.1)
}

/// A string, as it lies on the stack: an address and a length.
type Span = (i64, i64);

impl Machine {
    /// Puts a cell on the data stack.
    pub fn push(&mut self, cell: i64) -> Result {
        self.system.forth.stack.push(cell)
    }

    /// Takes a cell from the data stack.
    pub fn pop(&mut self) -> Result<i64> {
        self.system.forth.stack.pop()
    }

    fn push_all(&mut self, cells: impl IntoIterator<Item = i64>) -> Result {
        cells.into_iter().try_for_each(|cell| self.push(cell))
    }

    fn pop_pair(&mut self) -> Result<(i64, i64)> {
        self.system.forth.stack.pop_pair()
    }

    fn push_double(&mut self, double: i128) -> Result {
        self.push_all(split(double))
    }

    fn pop_double(&mut self) -> Result<i128> {
        self.pop_pair().map(|(low, high)| join(low, high))
    }

    pub(crate) fn push_float(&mut self, float: f64) -> Result {
        self.floats.push(bits(float))
    }

    pub(crate) fn pop_float(&mut self) -> Result<f64> {
        self.floats.pop().map(real)
    }

    fn bytes(&self, (address, length): Span) -> Result<&[u8]> {
        self.system.forth.memory.read(address, length)
    }

    pub(crate) fn pop_text(&mut self) -> Result<String> {
        match self.pop_pair().and_then(|span| self.bytes(span))? {
            bytes if bytes.len() > limits::TEXT_BYTES => Err(Error::TextTooLong),
            bytes => Ok(String::from_utf8_lossy(bytes).into_owned()),
        }
    }
}
