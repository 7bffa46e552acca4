//! The inner interpreter. It lends the machine to the ops, and does for them what they cannot.

use crate::next::next;
use crate::ops::{Op, routines};
use crate::registers::Stop::{self, *};
use crate::registers::{Access, Cells, Memory, Parked, Registers, Rest};
use crate::throw::Throw;
use crate::{Machine, services};
use std::cell::Cell;
use transforth_common::{Error, Result, Stack};
use transforth_stage4::Forth;
use transforth_stage4::layout::BOTTOM;

/// How many words run between two calls to the host, which may want to stop them.
const TANK: u32 = 4096;

/// Rust does not promise to make a tail call a jump. Where it does not, each op takes a frame
/// of Rust's stack, so no more than this many run in one go.
const BURST: u32 = 256;

fn borrow<const STACK: usize>(stack: &mut Stack) -> Cells<'_, STACK> {
    Cells { depth: stack.cells().len(), array: stack.array() }
}

impl Machine {
    /// Runs until the word `HALT` does.
    pub(crate) fn resume(&mut self, is_traced: bool) -> Result {
        self.is_halted = false;
        if let Some(engine) = self.engine.clone().filter(|_| !is_traced) {
            return engine(self);
        }
        while !self.is_halted {
            if is_traced {
                Forth::traced(self, Self::forth, |machine| machine.burn(1, 0).map(drop))?;
                self.host().step()?;
            } else {
                self.run_for(TANK)?;
            }
        }
        Ok(())
    }

    /// Takes this many steps, or fewer if it halts, and tells the host. Returns how many.
    pub fn run_for(&mut self, steps: u32) -> Result<u32> {
        let mut fuel = steps;
        while fuel > 0 && !self.is_halted {
            fuel = self.burn(fuel, 0)?;
        }
        self.files.catch_up()?;
        self.host().steps((steps - fuel).into()).map(|()| steps - fuel)
    }

    /// What a token's code field stands for, if it holds a code.
    pub(crate) fn op(&self, token: i64) -> Option<Op> {
        Op::of(self.fetch(token).ok()?)
    }

    /// Runs a word as if it were next in the thread.
    pub fn perform(&mut self, token: i64) -> Result {
        if Op::of(self.fetch(token)?) == Some(Op::Slow) {
            self.forth().word = token;
            return self.run_slowly();
        }
        self.forth().pending = Some(token);
        self.burn(1, 0).map(drop)
    }

    /// The same, but a definition runs on until it returns or has taken `steps`. Returns how many.
    pub fn perform_whole(&mut self, token: i64, steps: u32) -> Result<u32> {
        let (depth, mut fuel) = (self.return_cells().len(), steps);
        match self.op(token) {
            Some(Op::Slow) => self.perform(token)?,
            _ => self.forth().pending = Some(token),
        }
        while fuel > 0 && !self.is_halted {
            fuel = match self.position().pending {
                _ if self.return_cells().len() > depth => self.burn(fuel, depth + 1)?,
                Some(word) if self.op(word) == Some(Op::Docol) => self.burn(fuel, depth + 1)?,
                Some(_) => fuel - 1 + self.burn(1, 0)?,
                None => break,
            };
        }
        Ok(steps - fuel)
    }

    /// Lends the machine to the ops, and takes it back. Returns the fuel that is left.
    fn burn(&mut self, mut fuel: u32, floor: usize) -> Result<u32> {
        let Forth { memory, stack, returns, ip, word, pending, .. } = &mut self.system.forth;
        let (bytes, guards) = memory.unchecked();
        let bytes = Cell::from_mut(&mut bytes[BOTTOM as usize..]).as_slice_of_cells();
        let guards = guards.get(BOTTOM as usize..).unwrap_or_default();
        let dictionary = bytes.first_chunk().expect("memory begins with the dictionary");
        let mut rest = Rest {
            data: borrow(stack),
            returns: borrow(returns),
            floats: borrow(&mut self.floats),
            locals: borrow(&mut self.locals),
            memory: Memory { bytes, guards, failed: Access::default() },
            parked: Parked { ip: *ip, word: pending.unwrap_or(*word), fuel: 0 },
            floor,
        };
        let mut stop = if pending.take().is_some() { Execute } else { OutOfFuel };
        while matches!(stop, Execute | OutOfFuel) && fuel > 0 {
            let (start, depth) = (Parked { fuel: fuel.min(BURST), ..rest.parked }, rest.data.depth);
            let begin =
                |_: &mut Registers| if matches!(stop, Execute) { Err(stop) } else { Ok(()) };
            stop = next(&mut rest, dictionary, start, depth, routines(), begin);
            fuel -= start.fuel - rest.parked.fuel;
        }

        let Rest { data, returns, floats, locals, memory: Memory { failed, .. }, parked, .. } =
            rest;
        let depths = [data.depth, returns.depth, floats.depth, locals.depth];
        (*ip, *word) = (parked.ip, parked.word);
        self.stacks().into_iter().zip(depths).for_each(|(stack, depth)| stack.set_depth(depth));
        // A service takes a step as an op does, or one step could run two words.
        self.attend(stop, failed).map(|()| fuel.saturating_sub(matches!(stop, Slow).into()))
    }

    /// Does what the ops could not.
    fn attend(&mut self, stop: Stop, Access { address, value, length }: Access) -> Result {
        match stop {
            OutOfFuel | Returned => {}
            Execute => self.forth().pending = Some(self.forth().word),
            Halt => self.is_halted = true,
            Abort => Err(Throw::Abort.saying(self.pop_text()?))?,
            Slow => self.run_slowly()?,
            Guarded => self.memory().store_bytes(address, &value.to_le_bytes()[..length])?,
            Address => Err(Error::InvalidAddress(address))?,
            DivisionByZero => Err(Error::DivisionByZero)?,
            Underflow => Err(Error::Underflow)?,
            Overflow => Err(Error::Overflow)?,
            ReturnUnderflow => Err(Error::ReturnUnderflow)?,
            ReturnOverflow => Err(Error::ReturnOverflow)?,
            FloatUnderflow => Err(Throw::FloatUnderflow)?,
            FloatOverflow => Err(Throw::FloatOverflow)?,
            LocalUnderflow => Err(Throw::ReturnUnderflow.saying("locals stack underflow"))?,
            LocalOverflow => Err(Throw::ReturnOverflow.saying("locals stack overflow"))?,
        }
        Ok(())
    }

    /// The word is a service of this stage, a primitive of an earlier one, or no word at all.
    fn run_slowly(&mut self) -> Result {
        // One such word can take long, so the host gets a chance to stop each.
        self.host().step()?;
        let (word, depth) = (self.forth().word, self.data().cells().len());
        let result = services::perform(self.fetch(word)?, self).unwrap_or_else(|| {
            self.forth().pending = Some(word);
            self.forth().next()
        });
        // A host that cannot wait, such as a web page, pauses us. The word will ask it again.
        if let Err(Error::Paused) = result {
            self.data().set_depth(depth);
            self.forth().pending = Some(word);
        }
        result
    }
}
