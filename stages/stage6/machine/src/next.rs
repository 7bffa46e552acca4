//! `NEXT`. Each op ends with a copy of it, and so jumps straight to the op that follows.

use crate::registers::Stop::{self, Execute, OutOfFuel, Slow};
use crate::registers::{Cells, Dictionary, Parked, Registers, Rest, Step};
use transforth_stage4::layout::FIRST_CODE;

/// An op. It takes the [`Registers`] one by one, so that they stay in registers, and the fuel.
pub type Routine = fn(&mut Rest, &Dictionary, i64, i64, usize, u32) -> Stop;

/// Does what an op is for, and then goes on to the one of `routines` that the thread names.
#[inline(always)]
pub fn next(
    rest: &mut Rest,
    dictionary: &Dictionary,
    Parked { ip, word, fuel }: Parked,
    depth: usize,
    routines: &[Routine],
    action: impl FnOnce(&mut Registers) -> Step,
) -> Stop {
    let Rest { data, returns, floats, locals, memory, floor, .. } = rest;
    let data = Cells { array: data.array, depth };
    let mut m = Registers { dictionary, ip, word, data, returns, floats, locals, memory, floor };
    let outcome = match action(&mut m) {
        Ok(()) if fuel == 0 => Err(OutOfFuel),
        Ok(()) => m.operand().map(|word| m.word = word),
        Err(Execute) if fuel > 0 => Ok(()),
        Err(stop) => Err(stop),
    };
    let routine = outcome.and_then(|()| routine(&mut m, routines));
    let (ip, word, depth) = (m.ip, m.word, m.data.depth);
    match routine {
        Ok(routine) => routine(rest, dictionary, ip, word, depth, fuel - 1),
        Err(stop) => {
            (rest.parked, rest.data.depth) = (Parked { ip, word, fuel }, depth);
            stop
        }
    }
}

#[inline(always)]
fn routine(m: &mut Registers, routines: &[Routine]) -> Step<Routine> {
    let index = m.fetch(m.word)?.wrapping_sub(FIRST_CODE) as u64;
    routines.get(usize::try_from(index).unwrap_or(usize::MAX)).copied().ok_or(Slow)
}
