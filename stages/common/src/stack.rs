//! A stack of cells: a `Vec` that answers misuse with an error.

use crate::{Error, Result, limits, number};

/// A data stack, or with [`Stack::returns`] a return stack.
#[derive(Debug)]
pub struct Stack {
    cells: Vec<i64>,
    underflow: Error,
    overflow: Error,
}

impl Default for Stack {
    fn default() -> Self {
        Self { cells: Vec::new(), underflow: Error::Underflow, overflow: Error::Overflow }
    }
}

impl Stack {
    /// An empty stack whose errors speak of the return stack.
    pub fn returns() -> Self {
        let (underflow, overflow) = (Error::ReturnUnderflow, Error::ReturnOverflow);
        Self { cells: Vec::new(), underflow, overflow }
    }

    /// Puts a cell on top.
    #[inline]
    pub fn push(&mut self, cell: i64) -> Result {
        if self.cells.len() >= limits::STACK_CELLS {
            return Err(self.overflow.clone());
        }
        self.cells.push(cell);
        Ok(())
    }

    /// Takes the top cell.
    #[inline]
    pub fn pop(&mut self) -> Result<i64> {
        self.cells.pop().ok_or_else(|| self.underflow.clone())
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
        self.cells[index..].rotate_left(1);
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
        let index = distance.and_then(|n| self.cells.len().checked_sub(n)?.checked_sub(1));
        index.ok_or_else(|| self.underflow.clone())
    }

    /// `DEPTH`: pushes the number of cells that were there before.
    pub fn push_depth(&mut self) -> Result {
        self.push(self.cells.len() as i64)
    }

    /// Drops every cell.
    pub fn clear(&mut self) {
        self.cells.clear();
    }

    /// The cells, bottom first.
    pub fn cells(&self) -> &[i64] {
        &self.cells
    }
}
