//! Taking memory, from the dictionary or from the heap, within one limit for both.

use super::{Function, Machine, NOTHING, Span, Table, Throw, functions};
use transforth_common::limits::DICTIONARY_BYTES;
use transforth_common::{Error, Result};
use transforth_stage4::layout::{DP, FENCE};

pub const WORDS: Table = &[("UNUSED", |m| m.unused().and_then(|n| m.push(n)))];

pub const FUNCTIONS: &[Function] = functions! {
    "ALLOT" => |m, [size]| allot(m, size).and(NOTHING),
    "MOVE" => |m, [from, to, length]| m.copy(from, (to, length)).and(NOTHING),
    "FILL" => |m, [to, length, char]| {
        m.paced(length)?.buffer((to, length))?.fill(char as u8);
        NOTHING
    },
    "ALLOCATE" => |m, [size]| match m.allocate(size)? {
        Some(block) => Ok([block, 0]),
        None => Ok([0, m.ior(Err(Throw::Allocate.into()))?]),
    },
    "FREE" => |m, [block]: [i64; 1]| match m.heap.free(usize::try_from(block).unwrap_or(usize::MAX)) {
        Some(()) => Ok([0]),
        None => Ok([m.ior(Err(Throw::Free.into()))?]),
    },
    "RESIZE" => |m, [block, size]| resize(m, block, size),
};

fn allot(m: &mut Machine, size: i64) -> Result {
    if size > m.room()? as i64 && size > m.unused()? {
        return Err(Error::OutOfMemory);
    }
    m.forth().allot(size).map(drop)
}

/// Gives an address and an `ior`. As in C and gforth, address 0 stands for an empty block.
fn resize(m: &mut Machine, old: i64, size: i64) -> Result<[i64; 2]> {
    let block = usize::try_from(old).unwrap_or(usize::MAX);
    let new = match m.heap.size_of(block).map(|had| had as i64) {
        Some(had) if (had / 4..=had).contains(&size) => Some(old),
        // Twice the room, if it is there, lets a block grow bit by bit without being copied each time.
        Some(had) => {
            let roomy = if size > had { m.allocate(size.max(2 * had))? } else { None };
            let new = if roomy.is_some() { roomy } else { m.allocate(size)? };
            if let Some(new) = new {
                m.copy(old, (new, had.min(size)))?;
                m.heap.free(block);
            }
            new.or((0..had).contains(&size).then_some(old))
        }
        None if old == 0 => m.allocate(size)?,
        None => return Ok([old, m.ior(Err(Throw::Free.into()))?]),
    };
    Ok([new.unwrap_or(old), m.ior(new.map(drop).ok_or_else(|| Throw::Resize.into()))?])
}

impl Machine {
    fn unused(&mut self) -> Result<i64> {
        self.heap.tidy();
        Ok((DICTIONARY_BYTES as i64).wrapping_sub(self.fetch(DP)?).min(self.room()? as i64))
    }

    /// How many more bytes the program may take.
    fn room(&self) -> Result<usize> {
        let allotted = self.fetch(DP)?.wrapping_sub(self.fetch(FENCE)?);
        let taken = allotted.clamp(0, DICTIONARY_BYTES as i64) as usize + self.heap.extent();
        Ok(self.memory_limit.min(isize::MAX as usize).saturating_sub(taken))
    }

    #[inline]
    fn allocate(&mut self, size: i64) -> Result<Option<i64>> {
        match usize::try_from(size).ok().and_then(|size| self.heap.reuse(size)) {
            Some(block) => Ok(Some(block as i64)),
            None => self.allocate_anew(size),
        }
    }

    fn allocate_anew(&mut self, size: i64) -> Result<Option<i64>> {
        let room = self.room()?;
        let block = usize::try_from(size).ok().and_then(|size| self.heap.allocate(size, room));
        if self.grow_to(self.heap.end).is_err() {
            block.and_then(|block| self.heap.free(block));
            self.heap.tidy();
            return Ok(None);
        }
        Ok(block.map(|block| block as i64))
    }

    /// It grows by a little more than it must, and so only now and then.
    fn grow_to(&mut self, end: usize) -> Result<(), std::collections::TryReserveError> {
        let spare = (self.heap.extent() / 8).min(1 << 24);
        let (bytes, _) = self.memory().unchecked();
        let more = if end > bytes.len() { end + spare - bytes.len() } else { 0 };
        bytes.try_reserve(more).or_else(|_| bytes.try_reserve_exact(more))?;
        bytes.resize(bytes.len() + more, 0);
        Ok(())
    }

    #[inline]
    fn copy(&mut self, from: i64, (to, length): Span) -> Result {
        let length = self.paced(length)?.bytes((from, length))?.len();
        if !self.buffer((to, length as i64))?.is_empty() {
            let (bytes, _) = self.memory().unchecked();
            bytes.copy_within(from as usize..from as usize + length, to as usize);
        }
        Ok(())
    }
}
