//! The inner interpreter. It runs stage 4's threads, and each op jumps straight to the next.

use super::exceptions::thrown;
use super::ops::{Op, ROUTINES};
use super::registers::Stop::{self, *};
use super::registers::{Access, Cells, Dictionary, Memory, Registers, Rest, Step};
use super::{Machine, services};
use std::cell::Cell;
use transforth_common::{Error, Result, Stack};
use transforth_stage4::Forth;
use transforth_stage4::layout::{BOTTOM, FIRST_CODE};

/// How many words run between two calls to the host, which may want to stop them.
const TANK: u32 = 4096;

/// Rust does not promise to make a tail call a jump. Where it does not, each op takes a frame
/// of Rust's stack, so no more than this many run in one go.
const BURST: u32 = 256;

/// An op. It takes the [`Registers`] one by one, so that they stay in registers, and the fuel.
pub type Routine = fn(&mut Rest, &Dictionary, i64, i64, usize, u32) -> Stop;

/// Does what an op is for, and then `NEXT`. Every op ends with a copy of this.
#[inline(always)]
pub fn next(
    rest: &mut Rest,
    dictionary: &Dictionary,
    ip: i64,
    word: i64,
    depth: usize,
    fuel: u32,
    action: impl FnOnce(&mut Registers) -> Step,
) -> Stop {
    let Rest { data, returns, floats, locals, memory, .. } = rest;
    let data = Cells { array: data.array, depth };
    let mut m = Registers { dictionary, ip, word, data, returns, floats, locals, memory };
    let outcome = match action(&mut m) {
        Ok(()) if fuel == 0 => Err(OutOfFuel),
        Ok(()) => m.operand().map(|word| m.word = word),
        Err(Execute) if fuel > 0 => Ok(()),
        Err(stop) => Err(stop),
    };
    let routine = outcome.and_then(|()| routine(&mut m));
    let (ip, word, depth) = (m.ip, m.word, m.data.depth);
    match routine {
        Ok(routine) => routine(rest, dictionary, ip, word, depth, fuel - 1),
        Err(stop) => {
            (rest.parked, rest.data.depth) = ((ip, word, fuel), depth);
            stop
        }
    }
}

#[inline(always)]
fn routine(m: &mut Registers) -> Step<Routine> {
    let index = m.fetch(m.word)?.wrapping_sub(FIRST_CODE) as u64;
    ROUTINES.get(usize::try_from(index).unwrap_or(usize::MAX)).copied().ok_or(Slow)
}

fn borrow<const STACK: usize>(stack: &mut Stack) -> Cells<'_, STACK> {
    Cells { depth: stack.cells().len(), array: stack.array() }
}

impl Machine {
    /// Runs until the word `HALT` does.
    pub(super) fn resume(&mut self, is_traced: bool) -> Result {
        self.is_halted = false;
        if let Some(engine) = self.engine.clone().filter(|_| !is_traced) {
            return engine(self);
        }
        while !self.is_halted {
            if is_traced {
                Forth::traced(self, |machine| &mut machine.system.forth, Self::step)?;
                self.system.forth.io.host.step()?;
            } else {
                self.run_for(TANK)?;
            }
        }
        Ok(())
    }

    fn step(&mut self) -> Result {
        self.fuel = 1;
        self.burn()
    }

    /// Takes this many steps, or fewer if it halts, and tells the host. Returns how many.
    pub fn run_for(&mut self, steps: u32) -> Result<u32> {
        self.fuel = steps;
        while self.fuel > 0 && !self.is_halted {
            self.burn()?;
        }
        self.system.forth.io.host.steps((steps - self.fuel).into())?;
        Ok(steps - self.fuel)
    }

    /// Runs a word as if it were next in the thread.
    pub fn perform(&mut self, token: i64) -> Result {
        let forth = &mut self.system.forth;
        if Op::of(forth.memory.fetch(token)?) == Some(Op::Slow) {
            forth.word = token;
            return self.run_slowly();
        }
        forth.pending = Some(token);
        self.step()
    }

    /// Lends the machine to the ops, and takes it back.
    fn burn(&mut self) -> Result {
        let forth = &mut self.system.forth;
        let (bytes, guards) = forth.memory.unchecked();
        let bytes = Cell::from_mut(&mut bytes[BOTTOM as usize..]).as_slice_of_cells();
        let guards = guards.get(BOTTOM as usize..).unwrap_or_default();
        let dictionary = bytes.first_chunk().expect("memory begins with the dictionary");
        let mut rest = Rest {
            data: borrow(&mut forth.stack),
            returns: borrow(&mut forth.returns),
            floats: borrow(&mut self.floats),
            locals: borrow(&mut self.locals),
            memory: Memory { bytes, guards, failed: Access::default() },
            parked: (forth.ip, forth.pending.unwrap_or(forth.word), 0),
        };
        let mut stop = if forth.pending.take().is_some() { Execute } else { OutOfFuel };
        while matches!(stop, Execute | OutOfFuel) && self.fuel > 0 {
            let ((ip, word, _), depth, fuel) = (rest.parked, rest.data.depth, self.fuel.min(BURST));
            let begin =
                |_: &mut Registers| if matches!(stop, Execute) { Err(stop) } else { Ok(()) };
            stop = next(&mut rest, dictionary, ip, word, depth, fuel, begin);
            self.fuel -= fuel - rest.parked.2;
        }

        let Rest { data, returns, floats, locals, memory, parked } = rest;
        let (depths, access) =
            ([data.depth, returns.depth, floats.depth, locals.depth], memory.failed);
        (forth.ip, forth.word, _) = parked;
        self.stacks().into_iter().zip(depths).for_each(|(stack, depth)| stack.set_depth(depth));
        self.attend(stop, access)
    }

    /// Does what the ops could not.
    fn attend(&mut self, stop: Stop, Access { address, value, length }: Access) -> Result {
        let forth = &mut self.system.forth;
        let locals = |code, what| Error::Thrown(code, format!("locals stack {what}"));
        match stop {
            OutOfFuel => {}
            Execute => forth.pending = Some(forth.word),
            Halt => self.is_halted = true,
            Slow => self.run_slowly()?,
            Guarded => forth.memory.store_bytes(address, &value.to_le_bytes()[..length])?,
            Address => Err(Error::InvalidAddress(address))?,
            DivisionByZero => Err(Error::DivisionByZero)?,
            Underflow => Err(Error::Underflow)?,
            Overflow => Err(Error::Overflow)?,
            ReturnUnderflow => Err(Error::ReturnUnderflow)?,
            ReturnOverflow => Err(Error::ReturnOverflow)?,
            FloatUnderflow => Err(thrown(-45))?,
            FloatOverflow => Err(thrown(-44))?,
            LocalUnderflow => Err(locals(-6, "underflow"))?,
            LocalOverflow => Err(locals(-5, "overflow"))?,
        }
        Ok(())
    }

    /// The word is a service of this stage, a primitive of an earlier one, or no word at all.
    fn run_slowly(&mut self) -> Result {
        let forth = &mut self.system.forth;
        // One such word can take long, so the host gets a chance to stop each.
        forth.io.host.step()?;
        match services::of(forth.memory.fetch(forth.word)?) {
            Some(service) => service(self),
            None => {
                forth.pending = Some(forth.word);
                forth.next()
            }
        }
    }
}
