//! The seam: all that stages 5, 6 and 7 need of this machine, and that it has no use for itself.
//!
//! A reader of stage 4 can stop here. Each part says which stage it serves.

use crate::dictionary::{FLAGS, LINK};
use crate::memory::{BOTTOM, END, LATEST, PARSED, TEXT};
use crate::{Forth, Guard, Memory, Primitive, primitives};
use transforth_common::{Error, Result, limits};

/// Where things are, for a machine that runs these threads in its own way.
pub mod layout {
    pub use crate::dictionary::{BODY, COMPILE_ONLY, DOER, FLAGS, HIDDEN, LINK};
    pub use crate::inner::{DOCON, FIRST_CODE};
    pub use crate::memory::{BASE, BOTTOM, CELL, DP, END as SPARE, FENCE, LATEST};
}

// Stage 5 adds memory and primitives, does its own interpreting, and starts from a saved image.
impl Forth {
    /// A machine that has loaded [`KERNEL`](crate::KERNEL), with `spare` bytes from `SPARE` on.
    pub fn with_kernel(spare: usize) -> Self {
        let mut forth = Self::kernel(Memory::new(END + spare as i64));
        let most = limits::TEXT_BYTES as i64;
        for (name, value) in [("SPARE", END), ("TEXT", TEXT), ("/TEXT", most), ("PARSED", PARSED)] {
            forth.constant(name, value).expect("the kernel leaves room");
        }
        forth
    }

    /// A machine whose dictionary is a copy of another's memory, from its first address on.
    pub fn from_image(image: &[u8], spare: usize) -> Result<Self> {
        let mut forth = Self::new(Memory::new(END + spare as i64), Vec::new());
        primitives::install(&mut forth)?;
        forth.routines.extend(primitives::FASTER.iter().map(|&(_, routine)| routine));
        forth.memory.disturbed = true;
        forth.memory.store_bytes(BOTTOM, image).map(|()| forth)
    }

    /// Adds a primitive.
    pub fn define(&mut self, name: &str, routine: Primitive) -> Result {
        let code = self.add_routine(routine);
        self.header(name, 0, code)
    }

    /// The token of the newest built-in word that has exactly this name, even if it is hidden.
    pub fn built_in(&self, name: &str) -> Result<i64> {
        let sealed = Some(self.checkpoint.built_in + LINK).filter(|_| self.is_sealed());
        let length = |token| self.memory.fetch(token + FLAGS).map_or(0, |flags| flags >> 8);
        let tokens = self.tokens(sealed.unwrap_or(self.memory.fetch(LATEST)?));
        let mut likely = tokens.filter(|&token| length(token) == name.len() as i64);
        let found = likely.find(|&token| self.name_bytes(token) == Ok(name.as_bytes()));
        found.ok_or_else(|| Error::Unknown(name.to_owned()))
    }

    /// `EXECUTE` for an outer interpreter: the word appears in the trace.
    pub fn execute_traced(&mut self) -> Result {
        self.trace.is_typed = self.io.host.is_tracing();
        self.stack.pop().and_then(|token| self.execute(token))
    }
}

// Stage 6 has an inner interpreter of its own.
impl Forth {
    /// Has a machine that is built on this one take a step, and reports what has finished.
    pub fn traced<M>(
        machine: &mut M,
        forth: fn(&mut M) -> &mut Self,
        next: fn(&mut M) -> Result,
    ) -> Result {
        let call = forth(machine).before_step()?;
        next(machine).and_then(|()| forth(machine).after_step(call))
    }
}

// Stages 6 and 7 check their own accesses. Stage 7 puts `Guard::Compiled` on each cell that it has
// built into machine code, and learns from `rewritten` where one of them has been written to.
impl Memory {
    /// Every byte and guard, for a machine that does its own checking.
    #[inline]
    pub fn unchecked(&mut self) -> (&mut Vec<u8>, &[Guard]) {
        (&mut self.bytes, &self.guards)
    }

    /// [`Memory::write`], made quick for many bytes, and quicker when they are written again.
    #[inline(always)]
    pub fn write_many(&mut self, address: i64, length: i64) -> Result<&mut [u8]> {
        let range = self.range(address, length)?;
        if range.start < self.clear.start || range.end > self.clear.end {
            let guards = self.guards.get(range.start..).unwrap_or_default();
            if is_any_set(&guards[..range.len().min(guards.len())]) {
                return self.write(address, length);
            }
            self.clear = range.clone();
        }
        Ok(&mut self.bytes[range])
    }

    pub(crate) fn tell_later_stage(&mut self, address: i64) {
        (self.disturbed, self.rewritten) = (true, Some(address));
    }
}

/// Looks at eight guards at a time, or more if the processor can. The last eight overlap the rest.
#[inline]
fn is_any_set(guards: &[Guard]) -> bool {
    let number = |eight: &[Guard; 8]| u64::from_ne_bytes(eight.map(|guard| guard as u8));
    match guards.last_chunk() {
        Some(last) => {
            guards.as_chunks().0.iter().fold(number(last), |any, it| any | number(it)) != 0
        }
        None => guards.iter().any(|&guard| guard != Guard::None),
    }
}
