//! The machine's verbs. Services, and later stages, use these and know nothing of its layers.

use crate::Machine;
use crate::registers::{bits, join, real};
use transforth_common::{Error, Host, Result, Stack, limits};
use transforth_stage4::layout::FENCE;
use transforth_stage4::{Forth, Memory};
use transforth_stage5::File;

/// A string, as it lies on the stack: an address and a length.
pub type Span = (i64, i64);

/// What the machine will run next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Position {
    /// The address of the next token in the running thread.
    pub ip: i64,
    /// A token to run before that one.
    pub pending: Option<i64>,
}

// The stacks
impl Machine {
    /// Puts a cell on the data stack.
    pub fn push(&mut self, cell: i64) -> Result {
        self.data().push(cell)
    }

    /// Takes a cell from the data stack.
    pub fn pop(&mut self) -> Result<i64> {
        self.data().pop()
    }

    pub(crate) fn push_all(&mut self, cells: impl IntoIterator<Item = i64>) -> Result {
        cells.into_iter().try_for_each(|cell| self.push(cell))
    }

    pub(crate) fn pop_pair(&mut self) -> Result<(i64, i64)> {
        self.data().pop_pair()
    }

    pub(crate) fn pop_double(&mut self) -> Result<i128> {
        self.pop_pair().map(|(low, high)| join(low, high))
    }

    /// Puts a number on the float stack.
    pub fn push_float(&mut self, float: f64) -> Result {
        self.floats.push(bits(float))
    }

    /// Takes a number from the float stack.
    pub fn pop_float(&mut self) -> Result<f64> {
        self.floats.pop().map(real)
    }

    /// Pushes the address and length of a copy of the text.
    pub fn push_text(&mut self, text: &str) -> Result {
        self.forth().push_text(text)
    }

    /// Takes an address and a length, and copies the text there.
    pub fn pop_text(&mut self) -> Result<String> {
        self.pop_pair().and_then(|span| self.text(span))
    }

    /// The stacks of data, return addresses, floats and locals.
    #[inline]
    pub fn stacks(&mut self) -> [&mut Stack; 4] {
        let Forth { stack, returns, .. } = &mut self.system.forth;
        [stack, returns, &mut self.floats, &mut self.locals]
    }

    pub(crate) fn data(&mut self) -> &mut Stack {
        &mut self.forth().stack
    }

    pub(crate) fn return_cells(&self) -> &[i64] {
        self.system.forth.returns.cells()
    }

    pub(crate) fn returns(&mut self) -> &mut Stack {
        &mut self.forth().returns
    }
}

// Memory and the dictionary
impl Machine {
    /// The cell at an address.
    #[inline]
    pub fn fetch(&self, address: i64) -> Result<i64> {
        self.system.forth.memory.fetch(address)
    }

    pub(crate) fn store(&mut self, address: i64, cell: i64) -> Result {
        self.memory().store(address, cell)
    }

    #[inline]
    pub(crate) fn bytes(&self, (address, length): Span) -> Result<&[u8]> {
        self.system.forth.memory.read(address, length)
    }

    #[inline(always)]
    pub(crate) fn buffer(&mut self, (address, length): Span) -> Result<&mut [u8]> {
        self.memory().write_many(address, length)
    }

    /// Work on many bytes may take long, so the host gets a chance to stop it.
    #[inline]
    pub(crate) fn paced(&mut self, bytes: i64) -> Result<&mut Self> {
        if bytes > 1024 {
            self.host().step()?;
        }
        Ok(self)
    }

    pub(crate) fn text(&self, span: Span) -> Result<String> {
        match self.bytes(span)? {
            bytes if bytes.len() > limits::TEXT_BYTES => Err(Error::TextTooLong),
            bytes => Ok(String::from_utf8_lossy(bytes).into_owned()),
        }
    }

    /// All of memory, with its guards.
    #[inline]
    pub fn memory(&mut self) -> &mut Memory {
        &mut self.forth().memory
    }

    /// The name of the word that has this token.
    pub fn name(&self, token: i64) -> Result<String> {
        self.system.forth.name(token)
    }

    /// The token of the newest built-in word that has this name, even if it is hidden.
    pub fn built_in(&self, name: &str) -> Result<i64> {
        self.system.forth.built_in(name)
    }

    /// Whether an address lies among the built-in words, which cannot change.
    pub fn is_built_in(&self, address: i64) -> bool {
        self.fetch(FENCE).is_ok_and(|fence| address < fence)
    }
}

// Running, and the world outside
impl Machine {
    /// What the machine will run next.
    #[inline]
    pub fn position(&self) -> Position {
        let Forth { ip, pending, .. } = self.system.forth;
        Position { ip, pending }
    }

    /// The token of the word that ran last.
    pub(crate) fn running(&self) -> i64 {
        self.system.forth.word
    }

    /// Makes it go on from there.
    #[inline]
    pub fn go_to(&mut self, Position { ip, pending }: Position) {
        (self.forth().ip, self.forth().pending) = (ip, pending);
    }

    /// Whoever runs the machine.
    pub fn host(&mut self) -> &mut dyn Host {
        &mut *self.forth().io.host
    }

    /// The source file that has this handle.
    pub(crate) fn source(&mut self, handle: i64) -> Result<&mut File> {
        self.system.files.get(handle)
    }

    #[inline]
    pub(crate) fn forth(&mut self) -> &mut Forth {
        &mut self.system.forth
    }
}
