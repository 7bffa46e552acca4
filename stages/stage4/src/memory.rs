//! One array of bytes. Every access is checked, so any number is safe to use as an address.

use std::ops::Range;
use transforth_common::{Error, Result, limits};

/// The bytes in a cell.
pub const CELL: i64 = 8;

/// Nothing lies below this address, so a small number that is used as one gives an error.
pub const BOTTOM: i64 = 0x1000;

// The variables that Rust and Forth share.
pub const STATE: i64 = BOTTOM;
/// The base in which numbers are read and printed.
pub const BASE: i64 = BOTTOM + CELL;
/// The address of the newest header.
pub const LATEST: i64 = BOTTOM + 2 * CELL;
/// The first free address of the dictionary.
pub const DP: i64 = BOTTOM + 3 * CELL;
/// Where the open definition began, or 0.
pub const OPEN: i64 = BOTTOM + 4 * CELL;
/// How many bytes of text have been parsed.
pub const PARSED: i64 = BOTTOM + 5 * CELL;
/// Where the built-in words end.
pub const FENCE: i64 = BOTTOM + 6 * CELL;
/// A thread of one token, which stops the machine.
pub const HALT: i64 = BOTTOM + 7 * CELL;

pub const DICTIONARY: Range<i64> = BOTTOM + 8 * CELL..limits::DICTIONARY_BYTES as i64;
/// Parsed names and strings go round this ring, so each stays for a good while.
/// One that starts near the end of the ring runs on past it.
pub const TEXT: i64 = DICTIONARY.end;
pub const RING: i64 = 2 * limits::TEXT_BYTES as i64;
/// The first address beyond this stage's memory.
pub const END: i64 = TEXT + RING + limits::TEXT_BYTES as i64;

/// What a write to a byte sets off.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Guard {
    /// Nothing.
    None,
    /// It sets `disturbed`.
    Watched,
    /// Only `seam.rs` has a use for this one.
    Compiled,
    /// It is an error.
    ReadOnly,
}

/// The machine's memory.
pub struct Memory {
    pub(crate) bytes: Vec<u8>,
    /// One for each byte, as far up as any is guarded, and for at least a cell more.
    pub(crate) guards: Vec<Guard>,
    /// Whether a watched byte has been written.
    pub disturbed: bool,
    /// Only `seam.rs` has a use for this.
    pub rewritten: Option<i64>,
    /// And for this: bytes that have been found to have no guards.
    pub(crate) clear: Range<usize>,
}

impl Memory {
    pub(crate) fn new(end: i64) -> Self {
        let bytes = vec![0; end as usize];
        Self { bytes, guards: Vec::new(), disturbed: false, rewritten: None, clear: 0..0 }
    }

    /// Copies the dictionary. What lies above it does not outlast a line.
    pub(crate) fn copy(&self) -> Self {
        let (used, mut copy) =
            (self.fetch(DP).unwrap_or(0) as usize, Self::new(self.bytes.len() as i64));
        copy.bytes[..used].copy_from_slice(&self.bytes[..used]);
        Self { guards: self.guards.clone(), disturbed: true, ..copy }
    }

    #[inline]
    pub(crate) fn range(&self, address: i64, length: i64) -> Result<Range<usize>> {
        match address.checked_add(length) {
            _ if length <= 0 => Ok(0..0),
            Some(end) if address >= BOTTOM && end <= self.bytes.len() as i64 => {
                Ok(address as usize..end as usize)
            }
            _ => Err(Error::InvalidAddress(address)),
        }
    }

    /// The bytes from an address on.
    #[inline]
    pub fn read(&self, address: i64, length: i64) -> Result<&[u8]> {
        Ok(&self.bytes[self.range(address, length)?])
    }

    /// The same, to be written to.
    #[inline]
    pub fn write(&mut self, address: i64, length: i64) -> Result<&mut [u8]> {
        let range = self.range(address, length)?;
        match self.guards.iter().skip(range.start).take(range.len()).max() {
            None | Some(Guard::None) => {}
            Some(Guard::Watched) => self.disturbed = true,
            Some(Guard::ReadOnly) => return Err(Error::ReadOnly(range.start)),
            Some(_) => self.tell_later_stage(address),
        }
        Ok(&mut self.bytes[range])
    }

    /// The cell at an address, low byte first.
    #[inline]
    pub fn fetch(&self, address: i64) -> Result<i64> {
        let mut cell = [0; 8];
        cell.copy_from_slice(self.read(address, CELL)?);
        Ok(i64::from_le_bytes(cell))
    }

    /// Changes the cell at an address.
    #[inline]
    pub fn store(&mut self, address: i64, cell: i64) -> Result {
        self.store_bytes(address, &cell.to_le_bytes())
    }

    /// Changes the bytes from an address on.
    #[inline]
    pub fn store_bytes(&mut self, address: i64, bytes: &[u8]) -> Result {
        self.write(address, bytes.len() as i64)?.copy_from_slice(bytes);
        Ok(())
    }

    /// Guards some bytes, unless they have a stronger guard already.
    pub fn guard(&mut self, address: i64, length: i64, guard: Guard) -> Result {
        let range = self.range(address, length)?;
        let reach = (range.end + 8).next_multiple_of(1 << 15);
        self.guards.resize(self.guards.len().max(reach), Guard::None);
        self.clear = 0..0;
        match guard {
            Guard::ReadOnly => self.guards[range].fill(guard),
            _ => self.guards[range].iter_mut().for_each(|old| *old = guard.max(*old)),
        }
        Ok(())
    }

    /// Removes every guard of one kind.
    pub fn lift(&mut self, kind: Guard) {
        self.guards.iter_mut().for_each(|old| *old = if *old == kind { Guard::None } else { *old });
    }

    /// Stops watching every byte.
    pub fn unwatch(&mut self) {
        self.lift(Guard::Watched);
        self.disturbed = false;
    }
}
