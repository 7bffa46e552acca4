//! Which parts of the heap are taken. The heap itself is the end of the machine's memory.
//!
//! None of this is kept in that memory, so a program that writes past a block cannot damage it.

use std::collections::{BTreeMap, BTreeSet};

/// Every block's size is a multiple of this.
const GRAIN: usize = 32;
/// A block of up to this many bytes is small. Programs take and free those by the million.
const SMALL: usize = 1 << 16;
const CLASSES: usize = class_of(SMALL) + 1;

/// Small blocks come in a few sizes: each number of grains up to 16, then eight sizes to a doubling.
const fn class_of(size: usize) -> usize {
    let last = size.saturating_sub(1) / GRAIN;
    let doublings = (last | 8).ilog2() as usize - 3;
    1 + 8 * doublings + (last >> doublings)
}

fn size_in(class: usize) -> usize {
    let doublings = ((class - 1) / 8).saturating_sub(1);
    ((class - 8 * doublings) << doublings) * GRAIN
}

#[derive(Default)]
pub struct Heap {
    start: usize,
    /// Where the last block that is in use, or is spare, ends.
    pub end: usize,
    /// For each grain, the class of the small block that is in use there, or 0.
    small: Vec<u8>,
    /// The size of each other block, by its address.
    large: BTreeMap<usize, usize>,
    /// By class, small blocks that have been freed. They are not holes until we tidy up.
    spare: Vec<Vec<usize>>,
    spare_bytes: usize,
    holes: BTreeMap<usize, usize>,
    /// The same holes as sizes and addresses, to find the smallest that will do.
    holes_by_size: BTreeSet<(usize, usize)>,
}

impl Heap {
    pub fn new(start: usize) -> Self {
        Self { start, end: start, spare: vec![Vec::new(); CLASSES], ..Self::default() }
    }

    /// The bytes from the first block to the end of the last.
    pub fn extent(&self) -> usize {
        self.end - self.start
    }

    fn grain(&self, address: usize) -> usize {
        let offset = address.wrapping_sub(self.start);
        if offset.is_multiple_of(GRAIN) { offset / GRAIN } else { usize::MAX }
    }

    pub fn size_of(&self, address: usize) -> Option<usize> {
        match self.small.get(self.grain(address)) {
            Some(&class @ 1..) => Some(size_in(class.into())),
            _ => self.large.get(&address).copied(),
        }
    }

    /// Returns the address of a spare block, if there is one of the class of this size.
    #[inline]
    pub fn reuse(&mut self, size: usize) -> Option<usize> {
        let class = class_of(size);
        let address = self.spare.get_mut(class)?.pop()?;
        let grain = self.grain(address);
        (self.small[grain], self.spare_bytes) = (class as u8, self.spare_bytes - size_in(class));
        Some(address)
    }

    /// Returns the address of a new block. The heap may grow by `room` bytes for it.
    pub fn allocate(&mut self, size: usize, room: usize) -> Option<usize> {
        let size = if size > SMALL {
            size.checked_next_multiple_of(GRAIN)?
        } else {
            size_in(class_of(size))
        };
        let limit = self.end.saturating_add(room);
        if size > SMALL || size > room || self.spare_bytes > self.extent() / 2 + (1 << 20) {
            self.tidy();
        }
        let address = match self.holes_by_size.range((size, 0)..).next() {
            Some(&(larger, address)) => {
                self.fill(address);
                self.dig(address + size, larger - size);
                address
            }
            None if size > limit - self.end => return None,
            None => {
                self.end += size;
                self.end - size
            }
        };
        if size > SMALL {
            self.large.insert(address, size);
        } else {
            let grain = self.grain(address);
            self.small.resize(self.small.len().max(grain + 1), 0);
            self.small[grain] = class_of(size) as u8;
        }
        Some(address)
    }

    #[inline]
    pub fn free(&mut self, address: usize) -> Option<()> {
        let grain = self.grain(address);
        match self.small.get_mut(grain).map(std::mem::take) {
            Some(class @ 1..) => {
                self.spare[usize::from(class)].push(address);
                self.spare_bytes += size_in(class.into());
            }
            _ => self.large.remove(&address).map(|size| self.join(address, size))?,
        }
        Some(())
    }

    /// Makes holes of the spare blocks, so that they can be of use for another size.
    pub fn tidy(&mut self) {
        if std::mem::take(&mut self.spare_bytes) == 0 {
            return;
        }
        for class in 1..CLASSES {
            while let Some(address) = self.spare[class].pop() {
                self.join(address, size_in(class));
            }
        }
    }

    /// Makes a hole, as one with those beside it.
    fn join(&mut self, address: usize, size: usize) {
        let end = address + size;
        let end = end + self.fill(end);
        let before = self.holes.range(..address).next_back();
        let start =
            before.filter(|&(at, size)| at + size == address).map_or(address, |(&at, _)| at);
        self.fill(start);
        if end == self.end {
            self.end = start;
        } else {
            self.dig(start, end - start);
        }
    }

    fn dig(&mut self, address: usize, size: usize) {
        if size > 0 {
            self.holes.insert(address, size);
            self.holes_by_size.insert((size, address));
        }
    }

    /// Removes the hole at an address, if there is one, and returns its size.
    fn fill(&mut self, address: usize) -> usize {
        let size = self.holes.remove(&address).unwrap_or(0);
        self.holes_by_size.remove(&(size, address));
        size
    }
}
