//! A stack of cells, which answers misuse with an error.

use crate::limits::STACK_CELLS;
use crate::{Error, Result, number};

/// A data stack, or with [`Stack::returns`] a return stack.
pub struct Stack {
    /// It grows as the stack does, and never shrinks.
    cells: Vec<i64>,
    depth: usize,
    underflow: Error,
    overflow: Error,
}

impl Default for Stack {
    fn default() -> Self {
        Self::new(Error::Underflow, Error::Overflow)
    }
}

impl Stack {
    /// An empty stack that gives these errors.
    pub fn new(underflow: Error, overflow: Error) -> Self {
        Self { cells: Vec::new(), depth: 0, underflow, overflow }
    }

    /// An empty stack whose errors speak of the return stack.
    pub fn returns() -> Self {
        Self::new(Error::ReturnUnderflow, Error::ReturnOverflow)
    }

    /// Puts a cell on top.
    #[inline]
    pub fn push(&mut self, cell: i64) -> Result {
        match self.cells.get_mut(self.depth) {
            Some(free) => *free = cell,
            None if self.depth < STACK_CELLS => self.cells.push(cell),
            None => return Err(self.overflow.clone()),
        }
        self.depth += 1;
        Ok(())
    }

    /// Takes the top cell.
    #[inline]
    pub fn pop(&mut self) -> Result<i64> {
        self.depth = self.index(0)?;
        Ok(self.cells[self.depth])
    }

    /// Takes the top two cells, and returns them in the order in which they were pushed.
    #[inline]
    pub fn pop_pair(&mut self) -> Result<(i64, i64)> {
        let top = self.pop()?;
        Ok((self.pop()?, top))
    }

    /// Takes the top cell as an address.
    pub fn pop_address(&mut self) -> Result<usize> {
        number::address(self.pop()?)
    }

    /// `PICK`: takes n, then copies the cell that lies n below the top.
    pub fn pick(&mut self) -> Result {
        let index = self.pop_index()?;
        self.push(self.cells[index])
    }

    /// `ROLL`: takes n, then moves the cell that lies n below the top.
    pub fn roll(&mut self) -> Result {
        let index = self.pop_index()?;
        self.cells[index..self.depth].rotate_left(1);
        Ok(())
    }

    /// The cell that lies `distance` below the top.
    #[inline]
    pub fn peek(&self, distance: i64) -> Result<i64> {
        Ok(self.cells[self.index(distance)?])
    }

    fn pop_index(&mut self) -> Result<usize> {
        self.pop().and_then(|distance| self.index(distance))
    }

    /// Checks that a cell lies at this distance from the top.
    #[inline]
    fn index(&self, distance: i64) -> Result<usize> {
        let distance = usize::try_from(distance).ok();
        let index = distance.and_then(|n| self.depth.checked_sub(n)?.checked_sub(1));
        index.ok_or_else(|| self.underflow.clone())
    }

    /// `DEPTH`: pushes the number of cells that were there before.
    pub fn push_depth(&mut self) -> Result {
        self.push(self.depth as i64)
    }

    /// Drops every cell.
    pub fn clear(&mut self) {
        self.depth = 0;
    }

    /// The cells, bottom first.
    #[inline]
    pub fn cells(&self) -> &[i64] {
        &self.cells[..self.depth]
    }

    /// Drops cells, or uncovers what was there before.
    #[inline]
    pub fn set_depth(&mut self, depth: usize) {
        self.depth = depth.min(STACK_CELLS);
        if self.depth > self.cells.len() {
            self.cells.resize(self.depth, 0);
        }
    }

    /// The whole array, for a machine that keeps count of the depth itself for a while.
    #[inline]
    pub fn array(&mut self) -> &mut [i64; STACK_CELLS] {
        if self.cells.len() < STACK_CELLS {
            self.grow_to_limit();
        }
        self.cells.first_chunk_mut().expect("the array has this length")
    }

    /// Memory that comes straight from the system is zero, and costs nothing until it is used.
    /// glibc clears old memory instead, unless it is asked for over 32 MiB, and a table of cases
    /// that starts thousands of machines would spend most of its time on that.
    #[cold]
    fn grow_to_limit(&mut self) {
        let is_glibc = cfg!(all(target_os = "linux", target_env = "gnu"));
        let mut array = vec![0; if is_glibc { STACK_CELLS.max(5 << 20) } else { STACK_CELLS }];
        array.truncate(STACK_CELLS);
        array.shrink_to_fit();
        array[..self.cells.len()].copy_from_slice(&self.cells);
        self.cells = array;
    }
}
