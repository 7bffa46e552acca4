//! The machine as an op sees it. What every op needs is passed along in the CPU's registers.

use Stop::*;
use std::array::from_fn;
use std::cell::Cell;
use std::hint::cold_path;
use std::sync::atomic::{Ordering, compiler_fence};
use transforth_common::limits::{DICTIONARY_BYTES, STACK_CELLS};
use transforth_stage4::Guard;
use transforth_stage4::layout::{BOTTOM, CELL};

/// Why the ops cannot simply go on. An `Error` would be too large to pass around here.
#[derive(Clone, Copy)]
pub enum Stop {
    OutOfFuel,
    /// `word` must run before the next word of the thread.
    Execute,
    /// The word is no op.
    Slow,
    /// The store in `Memory::failed` touches a guarded byte, or none that exists.
    Guarded,
    /// The address in `Memory::failed` is outside memory.
    Address,
    /// An `EXIT` has taken the return stack below the `floor`.
    Returned,
    Halt,
    Abort,
    DivisionByZero,
    Underflow,
    Overflow,
    ReturnUnderflow,
    ReturnOverflow,
    FloatUnderflow,
    FloatOverflow,
    LocalUnderflow,
    LocalOverflow,
}

pub type Step<T = ()> = Result<T, Stop>;

/// A fetch or a store that an op could not make.
#[derive(Default)]
pub struct Access {
    pub address: i64,
    pub value: i64,
    pub length: usize,
}

/// The start of memory, where threads are. Its size is a constant, so one comparison checks an
/// address in it. Its bytes are `Cell`s because [`Memory`] has them too.
pub type Dictionary = [Cell<u8>; DICTIONARY_BYTES];

pub struct Registers<'a, 'b> {
    pub dictionary: &'a Dictionary,
    pub ip: i64,
    pub word: i64,
    pub data: Cells<'a, 0>,
    pub returns: &'a mut Cells<'b, 1>,
    pub floats: &'a mut Cells<'b, 2>,
    pub locals: &'a mut Cells<'b, 3>,
    pub memory: &'a mut Memory<'b>,
    pub floor: &'a usize,
}

/// All for which there is no register.
pub struct Rest<'a> {
    pub data: Cells<'a, 0>,
    pub returns: Cells<'a, 1>,
    pub floats: Cells<'a, 2>,
    pub locals: Cells<'a, 3>,
    pub memory: Memory<'a>,
    pub parked: Parked,
    /// It is 0, unless somebody wants to know when the running word returns.
    pub floor: usize,
}

/// The registers, while no op is running.
#[derive(Clone, Copy)]
pub struct Parked {
    pub ip: i64,
    pub word: i64,
    pub fuel: u32,
}

pub struct Memory<'a> {
    /// Both start at the first valid address.
    pub bytes: &'a [Cell<u8>],
    pub guards: &'a [Guard],
    pub failed: Access,
}

/// One of the four stacks.
pub struct Cells<'a, const STACK: usize> {
    pub array: &'a mut [i64; STACK_CELLS],
    pub depth: usize,
}

fn stop<T>(why: Stop) -> Step<T> {
    cold_path();
    Err(why)
}

impl<const STACK: usize> Cells<'_, STACK> {
    const UNDERFLOW: Stop = [Underflow, ReturnUnderflow, FloatUnderflow, LocalUnderflow][STACK];
    const OVERFLOW: Stop = [Overflow, ReturnOverflow, FloatOverflow, LocalOverflow][STACK];

    /// Puts `M` cells in the place of `N`, both in the order of a stack comment.
    #[inline(always)]
    pub fn map<const N: usize, const M: usize>(
        &mut self,
        change: impl FnOnce([i64; N]) -> [i64; M],
    ) -> Step {
        // Too few cells wrap round to a huge number, so one comparison checks both ends.
        let base = self.depth.wrapping_sub(N);
        if base > STACK_CELLS - N.max(M) {
            return stop(if self.depth < N { Self::UNDERFLOW } else { Self::OVERFLOW });
        }
        let cells = change(from_fn(|n| one_by_one(self.array[base + n])));
        (0..M).for_each(|n| self.array[base + n] = cells[n]);
        self.depth = base + M;
        Ok(())
    }

    #[inline(always)]
    pub fn take<const N: usize>(&mut self) -> Step<[i64; N]> {
        let mut taken = [0; N];
        self.map(|cells| {
            taken = cells;
            []
        })?;
        Ok(taken)
    }

    #[inline(always)]
    pub fn push(&mut self, cell: i64) -> Step {
        self.map(|[]| [cell])
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Step<i64> {
        self.take().map(|[cell]| cell)
    }

    /// The cell that lies `distance` below the top.
    #[inline(always)]
    pub fn at(&mut self, distance: i64) -> Step<&mut i64> {
        let index = (self.depth as i64 - 1).wrapping_sub(distance) as u64;
        if distance < 0 || index >= STACK_CELLS as u64 {
            return stop(Self::UNDERFLOW);
        }
        Ok(&mut self.array[index as usize])
    }

    /// Moves that cell to the top.
    #[inline(always)]
    pub fn roll(&mut self, distance: i64) -> Step {
        self.at(distance)?;
        self.array[self.depth - 1 - distance as usize..self.depth].rotate_left(1);
        Ok(())
    }

    #[inline(always)]
    pub fn set_depth(&mut self, depth: i64) {
        self.depth = depth.clamp(0, STACK_CELLS as i64) as usize;
    }

    /// Adds cells, or drops cells if the count is negative.
    #[inline(always)]
    pub fn grow(&mut self, count: i64) -> Step {
        match usize::try_from(count.saturating_add(self.depth as i64)) {
            Ok(depth) if depth <= STACK_CELLS => self.depth = depth,
            Ok(_) => return stop(Self::OVERFLOW),
            Err(_) => return stop(Self::UNDERFLOW),
        }
        Ok(())
    }
}

/// Keeps the compiler from joining two loads into a wide one, which would have to wait until
/// the stores of the ops before it had reached the cache.
#[inline(always)]
fn one_by_one(cell: i64) -> i64 {
    compiler_fence(Ordering::SeqCst);
    cell
}

#[inline(always)]
fn offset(address: i64) -> usize {
    usize::try_from(address.wrapping_sub(BOTTOM) as u64).unwrap_or(usize::MAX)
}

#[inline(always)]
fn number(bytes: &[Cell<u8>]) -> i64 {
    i64::from_le_bytes(from_fn(|n| bytes.get(n).map_or(0, Cell::get)))
}

impl Memory<'_> {
    /// The `N` bytes at an address, as a number without a sign.
    #[inline(always)]
    pub fn load<const N: usize>(&mut self, address: i64) -> Step<i64> {
        let bytes = self.bytes.get(offset(address)..).and_then(<[_]>::first_chunk::<N>);
        bytes.map_or_else(|| self.fail(address, Address), |bytes| Ok(number(bytes)))
    }

    /// Stores the low `N` bytes of a cell. An op must do this last, for it may not come back.
    #[inline(always)]
    pub fn store<const N: usize>(&mut self, address: i64, value: i64) -> Step {
        let at = offset(address);
        let is_free = |guards: &[Guard; N]| guards.map(|guard| guard as u8) == [0; N];
        if (at >= self.guards.len() || self.guards[at..].first_chunk().is_some_and(is_free))
            && let Some(bytes) = self.bytes.get(at..).and_then(<[_]>::first_chunk::<N>)
        {
            bytes.iter().zip(value.to_le_bytes()).for_each(|(cell, byte)| cell.set(byte));
            return Ok(());
        }
        (self.failed.value, self.failed.length) = (value, N);
        self.fail(address, Guarded)
    }

    #[inline(always)]
    fn fail<T>(&mut self, address: i64, why: Stop) -> Step<T> {
        self.failed.address = address;
        stop(why)
    }
}

impl Registers<'_, '_> {
    /// A cell of a thread or a header.
    #[inline(always)]
    pub fn fetch(&mut self, address: i64) -> Step<i64> {
        match offset(address) {
            at if at <= DICTIONARY_BYTES - 8 => {
                Ok(i64::from_le_bytes(from_fn(|n| self.dictionary[at + n].get())))
            }
            _ => self.memory.fail(address, Address),
        }
    }

    /// Takes the next cell of the thread.
    #[inline(always)]
    pub fn operand(&mut self) -> Step<i64> {
        let cell = self.fetch(self.ip)?;
        self.ip += CELL;
        Ok(cell)
    }
}

/// A double is two cells, with the high one on top.
pub fn split(double: i128) -> [i64; 2] {
    [double as i64, (double >> 64) as i64]
}

pub fn join(low: i64, high: i64) -> i128 {
    i128::from(high) << 64 | i128::from(low as u64)
}

pub fn real(cell: i64) -> f64 {
    f64::from_bits(cell as u64)
}

pub fn bits(real: f64) -> i64 {
    real.to_bits() as i64
}
