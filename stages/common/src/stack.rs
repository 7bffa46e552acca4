//! A stack of cells: an array and a depth, which answer misuse with an error.

use crate::limits::STACK_CELLS;
use crate::{Error, Result, number};

/// A data stack, or with [`Stack::returns`] a return stack.
pub struct Stack {
    cells: Box<[i64; STACK_CELLS]>,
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
        let cells = vec![0; STACK_CELLS].try_into().expect("the lengths are the same");
        Self { cells, depth: 0, underflow, overflow }
    }

    /// An empty stack whose errors speak of the return stack.
    pub fn returns() -> Self {
        Self::new(Error::ReturnUnderflow, Error::ReturnOverflow)
    }

    /// Puts a cell on top.
    #[inline]
    pub fn push(&mut self, cell: i64) -> Result {
        *self.cells.get_mut(self.depth).ok_or_else(|| self.overflow.clone())? = cell;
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
    pub fn cells(&self) -> &[i64] {
        &self.cells[..self.depth]
    }

    /// Drops cells, or uncovers what was there before.
    pub fn set_depth(&mut self, depth: usize) {
        self.depth = depth.min(STACK_CELLS);
    }

    /// The whole array, for a machine that keeps count of the depth itself for a while.
    pub fn array(&mut self) -> &mut [i64; STACK_CELLS] {
        &mut self.cells
    }
}
